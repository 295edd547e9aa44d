"""Build a networkx graph from a file's edges, quickly enough for millions of them."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice

import networkx as nx
import numpy as np

from labelkit.core import Vertex
from labelkit.core.checks import listed
from labelkit.formats.contents import Edge
from labelkit.formats.source import Source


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
    position = {vertex: i for i, vertex in enumerate(vertices)}
    ends = np.fromiter(map(position.__getitem__, chain.from_iterable(edges)), np.int64)
    return build_from_positions(source, list(position), ends[::2], ends[1::2], weights)


def build_from_positions(
    source: Source,
    vertices: Sequence[Vertex],
    first: np.ndarray,
    second: np.ndarray,
    weights: Sequence[float] | None = None,
) -> nx.Graph:
    """As `build_graph`, with the ends given as positions among the vertices.

    Each vertex lists its neighbors in the order of the vertices, whatever the order of the edges.
    """
    size, proper = len(vertices), first != second
    warn_of_loops(source, [vertices[i] for i in np.unique(first[~proper])])
    source.require_within_limits(size, 0)
    pairs = (np.minimum(first, second) * size + np.maximum(first, second))[proper]
    pairs, edge_of_row = np.unique(pairs, return_inverse=True)
    source.require_within_limits(size, len(pairs))
    if weights is None:
        attributes: list[dict[str, float]] = [{} for _ in range(len(pairs))]
    else:
        totals = np.zeros(len(pairs), object)  # Python's numbers, so that integers stay exact
        np.add.at(totals, edge_of_row, np.array(weights, object)[proper])
        attributes = [{"weight": total} for total in totals]
        if len(pairs) < len(edge_of_row):
            source.warn("some edges are listed more than once: their weights were added up")

    low, high = np.divmod(pairs, max(size, 1))
    owners, others = np.concatenate([high, low]), np.concatenate([low, high])
    order = np.argsort(owners, kind="stable")
    names = np.fromiter(vertices, object)[others[order]]
    entries = zip(names, np.tile(np.fromiter(attributes, object), 2)[order])
    graph = nx.Graph()
    graph.add_nodes_from(vertices)
    # Filling one vertex's dict at a time is several times faster than `add_edges_from`.
    for (_, neighbors), degree in zip(graph.adjacency(), np.bincount(owners).tolist()):
        neighbors.update(islice(entries, degree))
    return graph


def warn_of_loops(source: Source, looped: Sequence[Vertex]) -> None:
    """One warning for all the loops that were dropped."""
    if looped:
        loops = "a self-loop" if len(looped) == 1 else f"{len(looped)} self-loops"
        source.warn(f"dropped {loops}, at vertex {listed(looped)}")
