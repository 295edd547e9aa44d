"""The level bound.

Let F(t) be the least that a set of vertices can cost, at a price of t for each of its vertices and
1 for each edge that it leaves uncovered. Then any k vertices leave at least F(t) - t k edges
uncovered. A labeling's value is the number that its first k vertices leave, summed over k.
"""

from itertools import product

import numpy as np

from labelkit.core import Run, uncounted
from labelkit.core.run import round_up
from labelkit.s_labeling.fast.level_search import LevelSearch
from labelkit.s_labeling.fast.matchings import matching_bound
from labelkit.s_labeling.fast.orders import Incumbent, prices_of
from labelkit.s_labeling.problem import SLabeling

SEARCHABLE = 64
"""Up to this many vertices, `levels` finds each F(t) exactly."""

COOLINGS = np.geomspace([0.03, 0.005, 0.002], [0.002, 0.001, 0.0001], 200).T
"""The temperatures for a level's clusters. Before each row but the first, more are added."""


def levels(problem: SLabeling, run: Run) -> int:
    """The sum over k of the highest line F(t) - t k."""
    floor = Floor(Incumbent.greedy(problem, run))
    if len(floor.graph) <= SEARCHABLE:
        while not (floor.exact or run.done):
            floor.advance(100_000)
    else:
        floor.raise_by_matchings()
        floor.raise_by_clusters()
    return int(floor.heights.sum())


class Floor:
    """Any k vertices leave at least `heights[k]` edges uncovered. The run gets the sum."""

    def __init__(self, best: Incumbent) -> None:
        self.best, self.run, self.graph = best, best.run, best.graph
        covered = np.append(0, self.graph.degrees.cumsum())
        self.heights = np.maximum(0, len(self.graph.edges) - covered)
        self.run.prove(int(self.heights.sum()))
        self._searches: dict[int, LevelSearch] = {}
        self._open = list(range(1, self.graph.degrees.max(initial=0)))

    @property
    def exact(self) -> bool:
        """Whether the searches have found every F(t)."""
        return not self._open

    def add_line(self, price: int, cost: float) -> None:
        """Use that no set costs less than `cost` at this price."""
        line = round_up(cost) - price * np.arange(len(self.heights))
        np.maximum(self.heights, line, out=self.heights)
        self.run.prove(int(self.heights.sum()))

    def advance(self, work: int) -> None:
        """Share this much work among the searches of the levels that are still open."""
        nodes = 1 + work // (3 * len(self.graph) * len(self._open) + 1)
        gains = self.best.gains
        for price in self._open.copy():
            if self.run.done:
                return
            if price not in self._searches:
                known = int(np.minimum(gains, price).sum())
                self._searches[price] = LevelSearch(self.graph, price, known)
            search = self._searches[price]
            search.advance(nodes, self.run)
            self.add_line(price, search.bound)
            if not search.stack:
                self._open.remove(price)

    def raise_by_matchings(self) -> None:
        for price in prices_of(self.best.gains).tolist():
            if not self.run.done:
                self.add_line(price, matching_bound(self.graph, price, self.run))

    def raise_by_clusters(self) -> None:
        """Cool each level's clusters, and then twice more with further clusters."""
        with uncounted():
            from labelkit.engines.compiled import random_state
            from labelkit.s_labeling.fast.clusters import LevelClusters, cluster_size
        prices, rng = prices_of(self.best.gains), random_state(self.run.seed)
        size, tolls = cluster_size(self.graph, prices), np.zeros(len(self.graph))
        prices = prices[prices < self.graph.degrees[0]] if size else prices[:0]
        parts: dict[int, LevelClusters] = {}
        for temperatures, price in product(COOLINGS, prices.tolist()):
            if self.run.done:
                return
            if price in parts:
                parts[price].tighten()
            else:
                parts[price] = LevelClusters(self.graph, price, size, rng)
            steps = (parts[price].step(heat, tolls) for heat in temperatures if not self.run.done)
            self.add_line(price, max(steps, default=0))
