"""What a reader finds in a file, before anyone says which problem it poses."""

from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from labelkit.core import Problem, Vertex
from labelkit.formats.source import Source

Edge = tuple[Vertex, Vertex]


@dataclass
class Contents:
    """A graph, and whatever else its file gives."""

    graph: nx.Graph
    vertex_data: dict[str, dict[Vertex, Any]] = field(default_factory=dict)
    """By name ("weight", "demand" or "allowed"), a value for some or all of the vertices."""
    edge_data: str | None = None
    """The attribute that holds the file's number for each edge: "weight" or "overlap"."""
    capacity: float | None = None
    arcs: list[Edge] | None = None
    lists_every_vertex: bool = True
    """False for a list of edges, to which a second table may add vertices without an edge."""
    problem: Problem | None = None
    """The problem, if the file is a saved one."""


def require_all_listed(source: Source, found: int, declared: int, what: str, line: int) -> None:
    """Raise unless a file has as many entries as its header line declares."""
    if found < declared:
        raise source.error(
            f"this line declares {declared} {what}, but the file has only {found}: it looks "
            "truncated; copy it again, or correct the count",
            line,
        )
    if found > declared:
        raise source.error(
            f"this line declares {declared} {what}, but the file has more: correct the count", line
        )
