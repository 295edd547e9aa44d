"""Orders and gains: what the parts of `auto` share."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from labelkit.core import Labels, Run
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.greedy import greedy_order
from labelkit.s_labeling.problem import SLabeling

MOST_PRICES = 40

MOST_COMPARISONS = 3_000_000
"""The work that `precedences` may do. What it has not found by then is merely unused."""


class Incumbent:
    """A graph without its isolated vertices, numbered by falling degree, and its best order."""

    def __init__(self, whole: Compact, run: Run) -> None:
        self.run = run
        self._vertices = whole.vertices
        self._by_degree = falling(whole.degrees)
        self.graph = whole.induced(self._by_degree[: np.count_nonzero(whole.degrees)])
        self.order = np.arange(len(self.graph))
        self.value = np.iinfo(np.int64).max

    @classmethod
    def greedy(cls, problem: SLabeling, run: Run) -> Self:
        """Start from the greedy order."""
        best = cls(Compact.of(problem.graph), run)
        best.offer(greedy_order(best.graph, run))
        return best

    def offer(self, order: Sequence[int] | np.ndarray) -> bool:
        """Sort an order by its gains, and pass it to the run if it is the best so far."""
        order = np.asarray(order, np.int64)
        for _ in range(8):
            gains = gains_of(self.graph, order)[order]
            if np.all(gains[:-1] >= gains[1:]):
                break
            order = order[falling(gains)]
        value = int(gains_of(self.graph, order)[order] @ np.arange(1, len(order) + 1))
        if value >= self.value:
            return False
        with self.run._lock:
            if value < self.value:
                self.order, self.value = order, value
            return self.run.offer(self.labels(order))

    def labels(self, order: np.ndarray) -> Labels:
        """The labeling for an order. The isolated vertices come last."""
        labels = np.empty(len(self._vertices), np.int64)
        whole_order = np.concatenate([self._by_degree[order], self._by_degree[len(order) :]])
        labels[whole_order] = np.arange(1, len(labels) + 1)
        return dict(zip(self._vertices, labels.tolist()))

    @property
    def gains(self) -> np.ndarray:
        """Each vertex's gain in the best order."""
        return gains_of(self.graph, self.order)


def falling(keys: np.ndarray) -> np.ndarray:
    """The indices by falling key. Ties keep their order."""
    return np.argsort(-keys, kind="stable")


def comes_first(graph: Compact, order: np.ndarray) -> np.ndarray:
    """For each entry of `graph.targets`, whether the vertex that lists it has the smaller label."""
    place = np.empty(len(graph), np.int32)
    place[order] = np.arange(len(graph))
    return place[graph.sources] < place[graph.targets]


def gains_of(graph: Compact, order: np.ndarray) -> np.ndarray:
    """For each vertex, the number of edges that it is the first to cover."""
    return np.bincount(graph.sources[comes_first(graph, order)], minlength=len(graph))


def reach_of(gains: np.ndarray, length: int) -> np.ndarray:
    """For t = 0, 1, ..., the number of vertices whose gain is t or more."""
    return np.bincount(gains, minlength=length)[::-1].cumsum()[::-1].copy()


def prices_of(gains: np.ndarray) -> np.ndarray:
    """The levels worth bounding, rising: those that these gains use, thinned if they are many."""
    used = np.unique(gains[gains > 0])
    if len(used) <= MOST_PRICES:
        return np.union1d(used, np.intersect1d(np.append(0, used) + 1, used - 1))
    shares = np.linspace(0, 1, MOST_PRICES // 2)
    picks = [np.quantile(some, shares, method="lower") for some in (used, gains[gains > 0])]
    return np.unique(picks)


def precedences(graph: Compact) -> list[tuple[int, int]]:
    """Pairs u < v such that one optimal order has u before v in all of them.

    If every other neighbor of v is a neighbor of u, then no prefix is the worse for holding u in
    place of v. So the optimal order that is first in dictionary order keeps all such pairs.
    """
    around = [set(graph.neighbors(v).tolist()) for v in range(len(graph))]
    pairs, work = [], 0
    for v, neighbors in enumerate(around):
        poorest = max(neighbors)
        rivals = [u for u in (*around[poorest], poorest) if u < v]
        work += len(around[poorest]) * len(neighbors)
        if work > MOST_COMPARISONS:
            break
        # The nearest few are enough: the rest mostly follow by transitivity.
        above = sorted(u for u in rivals if neighbors - around[u] <= {u})
        pairs += [(u, v) for u in above[-3:]]
    return pairs
