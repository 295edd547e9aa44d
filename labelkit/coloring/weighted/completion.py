"""Backtracking that fills one bin at a time, in plain Python: enough for a few dozen items.

A set of items is a number with one bit for each.
"""

from bisect import bisect_left
from collections.abc import Generator
from contextlib import suppress
from typing import TypeAlias

import numpy as np

from labelkit.coloring.fast.turns import Task
from labelkit.coloring.weighted.packing import Packing
from labelkit.core.pacing import OutOfTime
from labelkit.graphs.bit_sets import bits

Search: TypeAlias = Generator[float, None, list[int] | None]
"""A task that returns the bins, or `None` if there is no way to fill them."""


def backtrack(packing: Packing) -> Task:
    """Ask for one bin less than the best packing has, until the answer is no."""
    with suppress(OutOfTime):
        search, everyone = Completion(packing), (1 << len(packing.graph)) - 1
        while packing.open:
            k = packing.count - 1
            bins = yield from search.pack(everyone, k, k * packing.room - sum(search.sizes))
            if bins is None:
                packing.prove(k + 1, "backtracking")
                return
            colors = np.zeros(len(packing.graph), np.int32)
            for color, items in enumerate(bins):
                colors[list(bits(items))] = color
            packing.offer(colors, "backtracking")
            if packing.count > k:
                return


class Completion:
    """`slack` is the room that the bins may leave empty, all together."""

    def __init__(self, packing: Packing) -> None:
        self.sizes, self.room = packing.sizes.tolist(), packing.room
        self.negated = (-packing.sizes).tolist()
        self.conflicts = packing.conflict_sets()
        self.too_few: dict[int, int] = {}

    def pack(self, left: int, k: int, slack: int) -> Search:
        """Pack the items `left` into k bins. The one with the fewest partners goes first."""
        if not left:
            return []
        if slack < 0 or k <= self.too_few.get(left, 0):
            return None
        partners = {i: left & ~self.conflicts[i] & ~(1 << i) for i in bits(left)}
        order = sorted(partners, key=lambda i: partners[i].bit_count())
        yield 5 + 1.5 * len(order)
        if self._needed(order, partners, left) <= k:
            first = order[0]
            free, fitting = self.room - self.sizes[first], partners[first]
            bins = yield from self._fill(1 << first, free, fitting, fitting, left, k, slack)
            if bins is not None:
                return bins
        self.too_few[left] = k
        return None

    def _needed(self, order: list[int], partners: dict[int, int], left: int) -> int:
        """A clique's bins, and more for whatever those bins cannot take."""
        clique, candidates, welcome, spare = 0, left, 0, 0
        for i in order:
            if candidates >> i & 1:
                clique, candidates = clique | 1 << i, candidates & self.conflicts[i]
                welcome |= partners[i]
                spare += self.room - self.sizes[i] if partners[i] else 0
        others = sum(self.sizes[i] for i in bits(left & ~clique))
        outside = sum(self.sizes[i] for i in bits(left & ~clique & ~welcome))
        return clique.bit_count() - (-max(outside, others - spare) // self.room)

    def _fill(
        self, items: int, free: int, fitting: int, untried: int, left: int, k: int, slack: int
    ) -> Search:
        """Add to the open bin. It is closed only when nothing fits: an item never does harm."""
        too_large = bisect_left(self.negated, -free)
        fitting = fitting >> too_large << too_large
        yield 3
        if not fitting:
            bins = yield from self.pack(left & ~items, k - 1, slack - free)
            return None if bins is None else [items, *bins]
        for i in bits(untried & fitting):
            untried ^= 1 << i
            rest = fitting & ~self.conflicts[i] & ~(1 << i)
            bins = yield from self._fill(
                items | 1 << i, free - self.sizes[i], rest, untried, left, k, slack
            )
            if bins is not None:
                return bins
        return None
