"""A bound on one level, from small overlapping clusters of vertices that are solved by enumeration.

The level's cost is split among the clusters. Any split gives a bound, and gradient steps on a
smoothed bound look for the split under which the clusters agree on what they share.
"""

import copy
from typing import Self

import numpy as np

from labelkit.graphs.compact import Compact
from labelkit.s_labeling.fast import cluster_kernels as kernels

MOMENTUM = 0.98
STRIDE = 0.6
"""The length of a step, in temperatures."""

DOUBT = 0.02
"""A vertex is undecided if the clusters both spare it and choose it at least this often."""

HOT = 0.05
"""The highest temperature. A warm bound is smooth and quick to climb, a cold one is sharp."""

SIZES = {10: 150_000, 6: 600_000, 4: 2_500_000}
"""For each size of cluster, the most edges, summed over the levels, that it can afford."""


def cluster_size(graph: Compact, prices: np.ndarray) -> int:
    """The largest size of cluster that these levels can afford, or 0 if none is worth it."""
    cover_work, tolls = graph.degrees @ graph.degrees, len(graph) * len(prices)
    if cover_work > 50_000_000 or tolls > 3_000_000:
        return 0
    edges = np.searchsorted(prices, graph.degrees[graph.edges[:, 1]]).sum()
    size = max((size for size, most in SIZES.items() if edges <= most), default=0)
    # Small clusters beat the matching bound only where they find triangles.
    return size if size == max(SIZES) or _has_many_triangles(graph) else 0


def _has_many_triangles(graph: Compact) -> bool:
    sample = graph.edges[:: 1 + len(graph.edges) // 200]
    closed = sum(np.isin(graph.neighbors(u), graph.neighbors(v)).any() for u, v in sample)
    return bool(closed > len(sample) / 10)


class LevelClusters:
    """The clusters of one price. Vertices are numbered by falling degree.

    A vertex whose degree is at most the price is not worth choosing. So only the first `live`
    vertices are in clusters, and they are also the first `live` features.
    """

    def __init__(self, graph: Compact, price: int, size: int, rng: np.ndarray) -> None:
        self.price, self.rng = price, rng
        self.live = int(np.count_nonzero(graph.degrees > price))
        self.size = min(size, self.live)
        self.graph = graph.induced(np.arange(self.live))
        # An edge is uncovered (x + y - [x differs from y]) / 2 times if x and y say "spared".
        self.sparing = graph.degrees[: self.live] - self.graph.degrees / 2 - price
        self.constant = price * self.live + np.count_nonzero(graph.edges[:, 0] >= self.live)
        self.clusters = np.zeros((0, self.size), np.int32)
        self.charges = np.zeros((0, self.size * (self.size + 1) // 2))
        self._add(kernels.cover(self.graph.starts, self.graph.targets, self.size, rng))

    @property
    def spared(self) -> np.ndarray:
        """For each live vertex, how often the clusters spare it."""
        return self.means[: self.live]

    @property
    def estimate(self) -> float:
        """The level's cost at the clusters' average choice. It is not a bound."""
        return float(self.constant + self.costs @ self.means)

    @property
    def work(self) -> int:
        """The work of one step."""
        return 20 + (self.charges.size * 8 + (len(self.clusters) << self.size) * 2) // 1000

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.charges, twin.means = self.charges.copy(), self.means.copy()
        twin.speeds = np.zeros_like(self.speeds)
        return twin

    def step(self, temperature: float, tolls: np.ndarray) -> float:
        """Take a step. Returns a bound on the level's cost, with a toll for each spared vertex."""
        costs = self.costs.copy()
        costs[: self.live] += tolls[: self.live]
        split = (self.features, self.sharers, costs, self.charges, self.speeds, self.size)
        pace = (temperature, STRIDE * temperature, MOMENTUM)
        return self.constant + kernels.ascend(*split, *pace, self.means)

    def tighten(self) -> None:
        """Cover the undecided vertices once more. Without the others, a cluster reaches further."""
        undecided = np.flatnonzero(np.abs(self.spared - 0.5) < 0.5 - DOUBT)
        if len(undecided) > 2:
            others = np.setdiff1d(np.arange(self.size), undecided)
            padding = others[: max(0, self.size - len(undecided))]
            chosen = np.random.default_rng(self.rng).permutation(np.append(undecided, padding))
            part = self.graph.induced(chosen)
            self._add(chosen[kernels.cover(part.starts, part.targets, self.size, self.rng)])

    def _add(self, clusters: np.ndarray) -> None:
        """New clusters start free of charge, so the bound does not fall."""
        self.clusters = np.vstack([self.clusters, np.sort(clusters, axis=1)]).astype(np.int64)
        self.charges = np.pad(self.charges, [(0, len(clusters)), (0, 0)])
        self.speeds = np.zeros(self.charges.shape, np.float32)
        i, j = np.array([(i, j) for i in range(self.size) for j in (i, *range(i))]).T
        keys = self.clusters[:, j] + (i != j) * self.live * self.clusters[:, i]
        known, features, sharers = np.unique(keys, return_inverse=True, return_counts=True)
        self.features = features.reshape(keys.shape).astype(np.uint32)
        self.sharers = sharers.astype(float)
        self.costs = np.zeros(len(known))
        self.costs[: self.live] = self.sparing
        self.costs[np.searchsorted(known, self.graph.edges @ [1, self.live])] = -0.5
        self.means = np.full(len(known), 0.5)
