"""Files: one module for each format."""

from labelkit.formats.reading import read, read_graph

__all__ = ["read", "read_graph"]
