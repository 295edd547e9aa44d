"""Quick colorings, cliques and orders."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from labelkit.coloring.fast import greedy_kernels as kernels
from labelkit.graphs.compact import Compact

F = TypeVar("F", bound=Callable[..., Any])

SMALL = 60
"""Up to this many vertices the first steps run uncompiled, so a lecture never waits for Numba."""


def is_small(graph: Compact) -> bool:
    return len(graph) <= SMALL


def sized(kernel: F, graph: Compact) -> F:
    """A kernel, or on a small graph the plain Python function that it is compiled from."""
    return getattr(kernel, "py_func", kernel) if is_small(graph) else kernel


def numbered(graph: Compact) -> Compact:
    """The same graph on the vertices 0..n-1. Its subgraphs then list their original numbers."""
    return Compact(list(range(len(graph))), graph.starts, graph.targets)


def uncolored(graph: Compact) -> np.ndarray:
    return np.full(len(graph), -1, np.int32)


def largest_first(graph: Compact) -> np.ndarray:
    """The vertices by falling degree."""
    return np.argsort(-graph.degrees, kind="stable")


def smallest_last(graph: Compact) -> np.ndarray:
    """An order in which each vertex has the least degree among itself and those before it."""
    order = np.argsort(graph.degrees, kind="stable")
    first = np.searchsorted(graph.degrees[order], np.arange(len(graph) + 1))
    sized(kernels.smallest_last, graph)(graph.starts, graph.targets, order, first)
    return order[::-1].copy()


def first_fit(graph: Compact, order: np.ndarray, colors: np.ndarray | None = None) -> np.ndarray:
    """Extend a partial coloring: each vertex of `order` takes the lowest free color."""
    colors = uncolored(graph) if colors is None else colors.copy()
    sized(kernels.first_fit, graph)(graph.starts, graph.targets, order.copy(), colors)
    return colors


def dsatur(graph: Compact) -> np.ndarray:
    """The DSATUR coloring. It has at most two colors if the graph is bipartite."""
    return sized(kernels.dsatur, graph)(graph.starts, graph.targets, largest_first(graph))


def greedy_clique(graph: Compact) -> np.ndarray:
    """A large clique, grown greedily from the vertices in the densest part of the graph."""
    work = 5_000 if is_small(graph) else 20_000_000
    grow = sized(kernels.greedy_clique, graph)
    return grow(graph.starts, graph.targets, smallest_last(graph), work)


def largest_classes(colors: np.ndarray, k: int) -> np.ndarray:
    """Keep the k largest classes of a full coloring, as colors 0..k-1, and uncolor the rest."""
    by_size = np.argsort(-np.bincount(colors), kind="stable")
    rank = np.argsort(by_size)[colors]
    return np.where(rank < k, rank, -1).astype(np.int32)
