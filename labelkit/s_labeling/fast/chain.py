"""The level bound, with the rule that a vertex spared at one price is spared at all higher ones.

Let w(t) vertices of an optimal order have a gain of t or more. Its value is the sum over t of
w(t) (w(t) + 1) / 2, and its level t costs w(1) + ... + w(t) at the price t. Replace each parabola
by a line below it, and the value is bounded by a weighted sum of the levels' costs. Real levels are
nested, so tolls on breaking that rule cost them nothing, and each level can be bounded alone.
"""

import copy
from typing import Self

import numpy as np

from labelkit.engines.compiled import random_state
from labelkit.engines.threads import Partner
from labelkit.s_labeling.fast.clusters import HOT, MOMENTUM, LevelClusters
from labelkit.s_labeling.fast.orders import Incumbent, reach_of

TOLL_STRIDE, REACH_STRIDE = 0.8, 0.4
NARROWEST = 0.25
"""The least weight of a level. Its tolls are divided by its weight."""

WARM_UP = 50
"""The steps before the clusters' estimates are good enough to move the lines."""

WORTH_A_THREAD = 1000


class Chain:
    """The clusters of all levels, and the multipliers that join them. A row stands for a level.

    `reach` guesses w at each price: the line touches the parabola there. Any guess gives a bound.
    """

    def __init__(self, best: Incumbent, prices: np.ndarray, size: int, partner: Partner) -> None:
        self.run, self.graph, self.prices, self.partner = best.run, best.graph, prices, partner
        self.aim_at(best.gains)
        rng = random_state(self.run.seed)
        # From the largest degree on, the empty set is the cheapest, and needs no clusters.
        self.levels = [
            LevelClusters(self.graph, price, size, rng)
            for price in prices.tolist()
            if price < self.graph.degrees[0] and not self.run.done
        ]
        self.spared = np.ones((len(prices), len(self.graph)))
        self.tolls = np.zeros((len(prices) + 1, len(self.graph)))
        self.speeds = np.zeros_like(self.tolls[1:-1])
        self.fines = np.zeros_like(self.spared)
        self.steps = 0

    @property
    def weights(self) -> np.ndarray:
        """The fall in `reach` to the next price, after lifting it where that is too narrow."""
        least = NARROWEST * np.arange(1, len(self.reach) + 1)
        spare = np.maximum.accumulate(np.maximum(self.reach[::-1] - least, 0))
        return np.diff(spare + least, prepend=0)[::-1]

    @property
    def work(self) -> int:
        """The work of one step."""
        return 60 + self.spared.size // 50 + sum(level.work for level in self.levels)

    @property
    def blur(self) -> float:
        """About what a unit of temperature takes off the bound."""
        return self.weights.max() * (1 + sum(len(level.clusters) for level in self.levels))

    def order(self) -> np.ndarray:
        """The vertices by the label that the clusters give them on average."""
        return np.argsort(self.weights @ self.spared, kind="stable")

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.levels = [level.copy() for level in self.levels]
        twin.spared, twin.tolls = self.spared.copy(), self.tolls.copy()
        twin.fines = self.fines.copy()
        return twin

    def aim_at(self, gains: np.ndarray) -> None:
        """Put each line where it is exact for an order with these gains."""
        self.reach = reach_of(gains, self.prices[-1] + 1)[self.prices] + 0.5

    def restricted(self, row: int, vertex: int, *, spared: bool) -> Self:
        """A copy for the orders that spare, or choose, this vertex at this level.

        A fine falls only on other orders, so the bound holds for these whatever its size.
        """
        twin = self.copy()
        if spared:
            twin.fines[row:, vertex] = -self.graph.degrees[vertex]
        else:
            twin.fines[: row + 1, vertex] = self.graph.degrees[vertex]
        return twin

    def step(self, temperature: float, *, steady: bool = False) -> float:
        """Move all multipliers once. Returns the bound from before. `steady` keeps the lines."""
        weights = self.weights
        reach = weights[::-1].cumsum()[::-1]
        tolls = np.diff(self.tolls, axis=0) / weights[:, None] + self.fines
        heats = np.minimum(HOT, temperature * weights.max() / weights)
        costs = np.full(len(weights), float(len(self.graph.edges)))
        estimates, sharers = costs.copy(), np.ones_like(self.spared)

        pending = iter(list(enumerate(self.levels)))

        def climb() -> None:
            for row, level in pending:
                if self.run.done:
                    costs[row] = -np.inf
                    continue
                refund = np.minimum(self.fines[row, : level.live], 0).sum()
                costs[row] = level.step(heats[row], tolls[row]) - refund
                estimates[row] = level.estimate
                # With no share above 1, no toll arises against a vertex that is always spared.
                self.spared[row, : level.live] = np.minimum(level.spared, 1)
                sharers[row, : level.live] = level.sharers[: level.live]

        if self.work > WORTH_A_THREAD:
            self.partner.both(climb, climb)
        else:
            climb()
        whole, rises = np.floor(reach), np.diff(self.prices, prepend=0)
        bound = weights @ costs - rises @ (whole * (reach - (whole + 1) / 2))
        self._move_tolls(1 / ((heats * weights)[:, None] * sharers))
        self.steps += 1
        if self.steps > WARM_UP and not steady:
            wanted = np.diff(estimates, prepend=0) / rises + 0.5
            self.reach = reach + REACH_STRIDE * min(temperature, 0.01) ** 0.5 * (wanted - reach)
        return float(bound)

    def _move_tolls(self, response: np.ndarray) -> None:
        """Raise a toll where a vertex is spared more often than at the next price."""
        excess = -np.diff(self.spared, axis=0)
        push = TOLL_STRIDE * excess / (response[1:] + response[:-1])
        self.speeds = MOMENTUM * self.speeds + push
        self.tolls[1:-1] += MOMENTUM * self.speeds + push
        self.speeds[self.tolls[1:-1] < 0] = 0
        np.maximum(self.tolls, 0, out=self.tolls)
