"""What a reader finds in a file, before anyone says which problem it poses."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from labelkit.core import Problem, Vertex
from labelkit.core.checks import listed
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


@contextmanager
def paused_collector() -> Iterator[None]:
    """Python's cycle collector would walk a large graph again and again while it grows."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def build_graph(
    source: Source,
    vertices: Iterable[Vertex],
    edges: Sequence[Edge],
    weights: Sequence[float] | None = None,
) -> nx.Graph:
    """A simple graph. Loops are dropped, and the weights of a repeated edge add up."""
    graph = nx.Graph()
    graph.add_nodes_from(vertices)
    if weights is None:
        graph.add_edges_from(edges)
    else:
        graph.add_edges_from((u, v, {"weight": w}) for (u, v), w in zip(edges, weights))
    drop_loops(source, graph)
    if weights is not None and graph.number_of_edges() < sum(u != v for u, v in edges):
        nx.set_edge_attributes(graph, 0, "weight")
        for (u, v), weight in zip(edges, weights):
            if u != v:
                graph[u][v]["weight"] += weight
        source.warn("some edges are listed more than once: their weights were added up")
    return graph


def drop_loops(source: Source, graph: nx.Graph) -> None:
    """Remove the edges from a vertex to itself, with one warning for all of them."""
    if looped := list(nx.nodes_with_selfloops(graph)):
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        loops = "a self-loop" if len(looped) == 1 else f"{len(looped)} self-loops"
        source.warn(f"dropped {loops}, at vertex {listed(looped)}")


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
