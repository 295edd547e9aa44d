"""The LP of column generation: cover each vertex with fractions of some sets, at least cost.

It is solved hundreds of times, with a few more sets each time, so it keeps its basis. Its prices
are floats and only suggestions: whoever proves a bound with them must check them exactly.
"""

from collections.abc import Generator

import numpy as np

from labelkit.coloring.fast import simplex_kernels as kernels


class CoverLp:
    """It starts with each vertex as a set of its own, at the cost `alone`. Keep costs near 1."""

    def __init__(self, alone: np.ndarray) -> None:
        n = len(alone)
        self.prices = np.zeros(n)
        # The first n columns take away what is covered twice. The next n are the single vertices.
        self._sets = np.tile(np.eye(n, dtype=bool), (2, 1))
        self._costs = np.concatenate([np.zeros(n), alone])
        self._basis = np.arange(n, 2 * n)
        self._inverse = np.eye(n)
        # Slightly unequal demands break the ties on which the simplex method stalls.
        self._values = 1 + 1e-5 * np.random.default_rng(0).random(n)

    def add(self, sets: np.ndarray, costs: np.ndarray | float = 1) -> None:
        """Add sets, each a row of truth values. If there are many, forget the least promising."""
        n = len(self.prices)
        if len(self._sets) > 8 * n:
            loss = self._costs - self._sets @ self.prices
            loss[: 2 * n] = loss[self._basis] = -np.inf
            kept = np.sort(np.argsort(loss, kind="stable")[: 6 * n])
            self._sets, self._costs = self._sets[kept], self._costs[kept]
            self._basis = np.searchsorted(kept, self._basis)
        self._sets = np.concatenate([self._sets, sets])
        self._costs = np.concatenate([self._costs, np.broadcast_to(costs, len(sets))])

    @property
    def solution(self) -> tuple[np.ndarray, np.ndarray]:
        """The sets in use, and the fraction of each."""
        used = (self._basis >= len(self.prices)) & (self._values > 1e-3)
        return self._sets[self._basis[used]], self._values[used]

    def steps(self) -> Generator[float, None, None]:
        """A task that solves the LP, and leaves its dual values in `prices`."""
        n = len(self.prices)
        owners, members = np.divmod(np.flatnonzero(self._sets), n)
        starts = np.searchsorted(owners, np.arange(len(self._sets) + 1))
        factors = np.where(np.arange(len(self._sets)) < n, -1.0, 1.0)
        columns = (starts, members.astype(np.uint32), factors, self._costs)
        state = (self._basis, self._inverse, self._values, self.prices)
        solved = False
        while not solved:
            solved, work = kernels.pivots(*columns, *state, 10**8 + 8 * n * n)
            yield 100 + work / 4000
