"""Files: one module for each format."""

from labelkit.formats.loading import load
from labelkit.formats.reading import read, read_graph
from labelkit.formats.saving import save

__all__ = ["load", "read", "read_graph", "save"]
