"""Column generation for bin packing (Gilmore and Gomory, 1961), with a dive for a packing.

If no bin can hold more than UNIT of the items' prices, their sum over UNIT is a lower bound. An LP
only suggests the prices: they are whole numbers, checked by an exact search.
"""

from collections.abc import Generator
from dataclasses import dataclass
from itertools import count
from typing import Self

import numpy as np

from labelkit.coloring.fast.covering import UNIT, branch_and_cover
from labelkit.coloring.fast.simplex import CoverLp
from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.coloring.weighted import knapsack_kernels as kernels
from labelkit.coloring.weighted.packing import Packing

MOST_ITEMS = 1200
MOST_BINS = 50_000


@dataclass
class Rest:
    """Some `items`, and `prices` for them at which no bin holds more than UNIT."""

    items: np.ndarray
    conflicts: np.ndarray
    sizes: np.ndarray
    room: int
    prices: np.ndarray

    @property
    def bound(self) -> int:
        return -(-int(self.prices.sum()) // UNIT)

    def keeping(self, kept: np.ndarray) -> Self:
        conflicts = self.conflicts[kept][:, kept]
        return type(self)(
            self.items[kept], conflicts, self.sizes[kept], self.room, self.prices[kept]
        )

    def bins(
        self, prices: np.ndarray, floor: int, *, every: bool
    ) -> Generator[float, None, np.ndarray | None]:
        """Bins that hold more than `floor`, as rows of truth values, or `None` if too many do."""
        n, order = len(prices), np.argsort(-prices, kind="stable")
        sizes, prices, shift = self.sizes[order], prices[order], max(0, self.room.bit_length() - 10)
        table = kernels.limits(sizes >> shift, prices, self.room >> shift)
        fixed = (self.conflicts[order][:, order].copy(), sizes, prices, table, shift, floor, every)
        state, path = np.zeros(3, np.int64), np.zeros((n + 1, 3), np.int64)
        path[0, kernels.FREE] = self.room
        found = np.empty((MOST_BINS if every else n + 1, n), bool)
        yield 100 + (table.size + 3 * n * n) / 700
        while state[kernels.DEPTH] >= 0:
            if state[kernels.FOUND] == len(found):
                return None
            yield 10 + kernels.search(*fixed, state, path, found, 5_000_000) / 700
        return found[: state[kernels.FOUND], np.argsort(order)]

    def relax(self, bins: np.ndarray, k: int) -> Generator[float, None, CoverLp]:
        """Improve the prices, from these bins, until they are the best or rule out k bins.

        The LP's prices swing wildly, so bins are sought halfway between them and the safe ones.
        """
        lp = CoverLp(np.ones(len(self.items)))
        while self.bound <= k:
            if len(bins):
                lp.add(bins)
            yield from lp.steps()
            duals = (np.nan_to_num(lp.prices).clip(0, 1) * UNIT).astype(np.int64)
            if duals.sum() - self.prices.sum() < UNIT // 200:
                break
            prices = (self.prices + duals) // 2
            found = yield from self.bins(prices, UNIT + 1, every=False)
            assert found is not None
            bins = found
            highest = (bins @ prices).max(initial=UNIT + 1)
            self.prices = max(self.prices, prices * UNIT // highest, key=np.sum)
        return lp

    def pack(self, k: int) -> Generator[float, None, np.ndarray | bool | None]:
        """A packing into k bins, `False` if there is none, or `None` if too many bins qualify."""
        if (slack := k * UNIT - int(self.prices.sum())) < 0:
            return False
        bins = yield from self.bins(self.prices, max(-1, UNIT - slack - 1), every=True)
        return None if bins is None else (yield from branch_and_cover(bins, self.prices, k))


def fractional_bound(packing: Packing, rng: np.random.Generator) -> Task:
    """Raise the bound to the LP's. Then dive for a packing that meets it, and try to refute it."""
    n, sizes = len(packing.graph), packing.sizes
    if n > MOST_ITEMS:
        return
    yield 3000 + n * n / 20  # an easy instance ends before its turn comes again
    prices = np.array([size * UNIT // packing.room for size in sizes.tolist()], np.int64)
    whole = Rest(np.arange(n), packing.conflicts(), sizes, packing.room, prices)
    colors = packing.colors
    lp = yield from whole.relax(colors == np.unique(colors)[:, None], packing.count - 1)
    packing.prove(whole.bound, "fractional")
    for attempt in count(1):
        k, effort = packing.lower, attempt * 100_000
        if not packing.open:
            return
        yield from _dive(packing, whole, lp, k, rng, effort)
        answer = yield from as_long_as(lambda: packing.open, whole.pack(k), attempt * effort)
        if answer is False:
            packing.prove(k + 1, "cover")
        elif isinstance(answer, np.ndarray):
            packing.offer(answer, "cover")
            if packing.count > k:
                return


def _dive(
    packing: Packing, rest: Rest, lp: CoverLp, k: int, rng: np.random.Generator, effort: float
) -> Task:
    """Fix the bins that the LP uses most, and solve it again, for as long as k bins may do.

    The last choices are the likeliest to be wrong. So then it takes them back, step by step, and
    searches what is left in full.
    """
    colors, trail = np.full(len(rest.items), -1), []
    while rest.bound <= k:
        bins, shares = lp.solution
        left, quota = np.ones(len(rest.items), bool), 1 + k // 3
        wastes, slack = UNIT - bins @ rest.prices, k * UNIT - rest.prices.sum()
        for i in np.argsort(-shares - 0.2 * rng.random(len(shares)), kind="stable"):
            wanted = (quota > 0 or shares[i] > 0.99) and wastes[i] <= slack
            if wanted and k > 0 and left[bins[i]].all():
                k, quota, slack = k - 1, quota - 1, slack - wastes[i]
                colors[rest.items[bins[i]]], left[bins[i]] = k, False
        if not left.any():
            packing.offer(colors, "diving")
            return
        if left.all():
            break
        trail.append((rest := rest.keeping(left), k))
        lp = yield from rest.relax(bins[bins[:, left].any(axis=1)][:, left], k)
    for rest, k in reversed(trail):
        answer = yield from as_long_as(lambda: packing.open, rest.pack(k), effort)
        if isinstance(answer, np.ndarray):
            colors[rest.items] = answer
            packing.offer(colors, "diving")
        if answer is not False:
            return
