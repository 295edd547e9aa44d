"""Shrink the question "do k colors suffice?" to the part of the graph that decides it."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from labelkit.coloring.fast import greedy_kernels as kernels
from labelkit.coloring.fast.greedy import first_fit, is_small, sized, uncolored
from labelkit.graphs.compact import Compact


class Core:
    """What is left without low-degree and dominated vertices: `graph`, on the vertices `kept`.

    It has a coloring with k colors if and only if the whole graph has one.
    """

    def __init__(self, whole: Compact, k: int) -> None:
        work = 10_000 if is_small(whole) else 30_000_000
        self._whole = whole
        self._removed = sized(kernels.removable, whole)(whole.starts, whole.targets, k, work)
        self.kept = np.delete(np.arange(len(whole)), self._removed)
        self.graph = whole.induced(self.kept) if len(self._removed) else whole

    def lift(self, colors: np.ndarray) -> np.ndarray:
        """Extend a coloring of the core to the whole graph, with no new color beyond the k-th.

        In reverse order of removal, each vertex sees just the neighbors that it had when it left.
        """
        partial = uncolored(self._whole)
        partial[self.kept] = colors
        return first_fit(self._whole, self._removed[::-1], partial)


def components(graph: Compact) -> Iterator[tuple[np.ndarray, Compact]]:
    """Each component's vertex numbers and its graph, from the smallest to the largest."""
    n = len(graph)
    if n == 0:
        return
    matrix = csr_matrix((np.ones(len(graph.targets), bool), graph.targets, graph.starts), (n, n))
    count, component = connected_components(matrix, directed=False)
    if count == 1:
        yield np.arange(n), graph
        return
    sizes = np.bincount(component)
    order = np.lexsort((component, sizes[component]))
    grouped, low = graph.induced(order), 0
    for high in np.cumsum(np.sort(sizes)).tolist():
        starts = grouped.starts[low : high + 1]
        targets = grouped.targets[starts[0] : starts[-1]] - np.int32(low)
        yield order[low:high], Compact(grouped.vertices[low:high], starts - starts[0], targets)
        low = high
