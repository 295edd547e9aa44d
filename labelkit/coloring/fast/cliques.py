"""Exact searches for cliques. A stable set is a clique of the complement."""

from collections.abc import Generator

import numpy as np

from labelkit.coloring.fast import clique_kernels as kernels
from labelkit.coloring.fast.bracket import Bracket
from labelkit.coloring.fast.greedy import smallest_last
from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.graphs.compact import Compact

MOST_VERTICES = 5000
"""The searches here keep an adjacency matrix."""

ALL = 1 << 62
"""The margin that lists every clique above the floor."""


def adjacency(graph: Compact) -> np.ndarray:
    """The adjacency matrix, as truth values."""
    matrix = np.zeros((len(graph), len(graph)), bool)
    matrix[graph.sources, graph.targets] = True
    return matrix


def complement(matrix: np.ndarray) -> np.ndarray:
    return ~(matrix | np.eye(len(matrix), dtype=bool))


def packed(rows: np.ndarray) -> np.ndarray:
    """Rows of truth values as rows of 64-bit words."""
    padded = np.zeros((len(rows), -(-rows.shape[1] // 64) * 64), bool)
    padded[:, : rows.shape[1]] = rows
    return np.packbits(padded, axis=1, bitorder="little").view("<u8")


def unpacked(words: np.ndarray, size: int) -> np.ndarray:
    return np.unpackbits(words.view(np.uint8), axis=1, count=size, bitorder="little").view(bool)


class CliqueSearch:
    """A search for the maximal cliques that weigh more than `floor`, which can be resumed.

    Weights are whole numbers, 1 by default. Each find lifts the floor to within `margin` of its
    weight, so with the default the last find is a heaviest clique. The search is quickest if the
    vertices of high degree come first.
    """

    def __init__(
        self,
        matrix: np.ndarray,
        weights: np.ndarray | None = None,
        *,
        floor: int = 0,
        margin: int = 0,
    ) -> None:
        n = self._size = len(matrix)
        levels = int(matrix.sum(axis=1).max(initial=0)) + 2
        self._rows = packed(matrix)
        self._weights = np.ones(n, np.int64) if weights is None else weights.astype(np.int64)
        self._margin = margin
        self._state = np.array([0 if n else -1, floor, 0], np.int64)
        candidates = np.empty((levels, self._rows.shape[1]), np.uint64)
        candidates[0] = packed(np.ones((1, n), bool))
        path = np.zeros((levels, 3), np.int64)
        path[0, 0] = -1
        order, bounds = np.empty((levels, 2 * n), np.int64), np.empty((levels, n), np.int64)
        self._stack = (candidates, order, bounds, path)
        self._found = np.empty((1, self._rows.shape[1]), np.uint64)

    @property
    def count(self) -> int:
        """How many cliques have been found."""
        return int(self._state[kernels.FOUND])

    @property
    def found(self) -> np.ndarray:
        """The cliques found so far, each a row of truth values."""
        return unpacked(self._found[: self.count], self._size)

    def steps(self, most: float = np.inf) -> Generator[float, None, bool]:
        """The search as a task. Returns whether it ended before it had found `most` cliques."""
        while self._state[kernels.DEPTH] >= 0:
            if self.count >= most:
                return False
            if self.count == len(self._found):
                self._found = np.concatenate([self._found, self._found])
            graph = (self._rows, self._weights, self._margin)
            yield 5 + kernels.search(*graph, self._state, *self._stack, self._found, 5 << 20) / 900
        return True


def largest_clique(bracket: Bracket) -> Task:
    """Raise the bound to the clique number. A larger clique survives in the bound's core."""
    core = bracket.core(bracket.lower).graph
    if len(core) > MOST_VERTICES:
        return
    core = core.induced(smallest_last(core))
    search = CliqueSearch(adjacency(core), floor=bracket.lower)
    for effort in as_long_as(lambda: bracket.open, bracket.doubting(search.steps())):
        if search.count:
            bracket.offer_clique(np.array(core.vertices)[search.found[-1]])
        yield effort
