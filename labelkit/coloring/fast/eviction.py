"""Local search with learned vertex weights. A move costs O(degree), so it suits any size."""

from collections.abc import Generator

import numpy as np

from labelkit.coloring.fast import eviction_kernels as kernels
from labelkit.coloring.fast.greedy import sized
from labelkit.graphs.compact import Compact


def eviction_search(
    graph: Compact,
    k: int,
    start: np.ndarray,
    rng: np.random.Generator,
    *,
    equitable: bool = False,
    compiled: bool = True,
) -> Generator[float, None, np.ndarray]:
    """Complete a proper partial coloring with k colors. The task ends only when it succeeds."""
    colors = start.copy()
    members = _trim_classes(graph, colors, k) if equitable else np.zeros((k, 0), np.int32)
    sizes = np.bincount(colors[colors >= 0], minlength=k)
    # Vertices leave from the end of the line, so those of high degree choose first.
    waiting = np.lexsort((graph.degrees, colors >= 0))
    state = np.array([np.count_nonzero(colors < 0), rng.integers(1, 2**31 - 1)], np.int64)
    weights = np.ones(len(graph), np.int64)
    evict = kernels.evict if compiled else sized(kernels.evict, graph)
    budget = 2_000
    while True:
        search = (colors, weights, waiting, state, members, sizes)
        work = evict(graph.starts, graph.targets, *search, budget)
        if state[kernels.WAITING] == 0:
            return colors
        if compiled:
            budget = min(4 * budget, 10_000_000)
        yield 20 + work / (500 if compiled else 10)


def _trim_classes(graph: Compact, colors: np.ndarray, k: int) -> np.ndarray:
    """Uncolor vertices of low degree until no class is too large. Returns each class's members."""
    low, larger = divmod(len(graph), k)
    order = np.lexsort((-graph.degrees, colors))
    order = order[colors[order] >= 0]
    color = colors[order]
    place = np.arange(len(order)) - np.searchsorted(color, color)
    fits = place < low
    fits[np.flatnonzero(place == low)[:larger]] = True
    colors[order[~fits]] = -1
    members = np.zeros((k, low + 1), np.int32)
    members[color[fits], place[fits]] = order[fits]
    return members
