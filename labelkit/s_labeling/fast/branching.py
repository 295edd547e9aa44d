"""Branch and bound on the chain bound: is this vertex's gain above that price, or not?"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from labelkit.core.run import round_up
from labelkit.s_labeling.fast.chain import Chain
from labelkit.s_labeling.fast.clusters import DOUBT, HOT
from labelkit.s_labeling.fast.orders import Incumbent

Steps: TypeAlias = Iterator[int]
"""A part of the search that pauses after each step, to yield the work that it took."""

STAGE = 50
"""The steps at one temperature."""

SHARES = (0.8, 0.2)
"""The shares of the gap that the temperature may explain: first to climb, then to sharpen."""

STALLED = 0.96
"""A stage or a tightening has failed if it leaves this much of the gap."""

COOLING = 0.6
"""The steepest fall in temperature. Steps shrink with it, so a quick fall would freeze them."""

MOST_CHARGES = 10_000_000
"""Once the waiting nodes hold this many, no clusters are added, and the newest node goes first."""


@dataclass(eq=False)
class Node:
    chain: Chain
    bound: float
    temperature: float

    @property
    def reheated(self) -> float:
        """A temperature at which the multipliers can adapt to a change."""
        return min(HOT, max(0.002, 4 * self.temperature))


class ChainSearch:
    """`polish` gets the order that a bound suggests, every few stages and after a cooling."""

    def __init__(
        self, best: Incumbent, root: Chain, polish: Callable[[np.ndarray], object]
    ) -> None:
        self.best, self.run, self.polish = best, best.run, polish
        self.waiting = [Node(root, 0, HOT / 3)]
        self._stuck = math.inf  # the least bound of an open node with nothing left to branch on
        self._steps = self._search()

    def advance(self, work: int) -> None:
        """Go on for about this much work, and report what that proves."""
        while work > 0 and self.waiting and not self.run.done:
            work -= next(self._steps, 0)
            bounds = [node.bound for node in self.waiting]
            self.run.prove(min(self.best.value, self._stuck, *bounds))

    def _search(self) -> Steps:
        root = self.waiting[0]
        while self.waiting:
            node = self.waiting[-1] if self._full else min(self.waiting, key=lambda x: x.bound)
            self.run.stats["nodes"] = self.run.stats.get("nodes", 0) + 1
            yield from self._cool(node)
            if node is root:
                yield from self._tighten(node)
            if self._open(node):
                yield from self._branch(node)
            self.waiting.remove(node)

    @property
    def _full(self) -> bool:
        levels = (level for node in self.waiting for level in node.chain.levels)
        return sum(level.charges.size for level in levels) > MOST_CHARGES

    def _open(self, node: Node) -> bool:
        return round_up(node.bound) < self.best.value

    def _cool(self, node: Node) -> Steps:
        """Climb until the bound stalls, at a temperature that falls with the gap."""
        chain, work = node.chain, node.chain.work
        for share in SHARES:
            gap = math.inf
            while True:
                reached = -math.inf
                for _ in range(STAGE):
                    if not self._open(node):
                        return
                    reached = max(reached, chain.step(node.temperature))
                    node.bound = max(node.bound, reached)
                    yield work
                if chain.steps % (4 * STAGE) == 0:
                    self.polish(chain.order())
                before, gap = gap, self.best.value - reached
                wanted, coldest = share * gap / chain.blur, node.temperature * COOLING
                node.temperature = min(HOT, max(wanted, coldest))
                if gap >= STALLED * before and wanted >= coldest:
                    break
        self.polish(chain.order())

    def _tighten(self, node: Node) -> Steps:
        """Add clusters where the levels are undecided, until that fails twice in a row."""
        failures = 0
        while failures < 2 and self._open(node) and not self._full:
            gap = self.best.value - node.bound
            for level in node.chain.levels:
                level.tighten()
                yield 20 * level.work
            node.temperature = node.reheated
            yield from self._cool(node)
            failures = failures + 1 if self.best.value - node.bound > STALLED**2 * gap else 0

    def _branch(self, node: Node) -> Steps:
        """Split on an undecided vertex that responds when the lines move to the best order.

        The bound mixes several orders. A vertex that does not respond is most often in a mere tie.
        """
        chain, probe = node.chain, node.chain.copy()
        probe.aim_at(self.best.gains)
        for _ in range(2 * STAGE):
            probe.step(node.reheated, steady=True)
            yield probe.work
        doubt = chain.spared * (1 - chain.spared) * (chain.fines == 0)
        scores = doubt * (np.abs(probe.spared - chain.spared) + DOUBT)
        scores *= chain.weights @ scores
        row, vertex = divmod(int(scores.argmax()), len(chain.graph))
        if doubt[row, vertex] < DOUBT / 10:
            self._stuck = min(self._stuck, node.bound)
            return
        for spared in (True, False):
            part = chain.restricted(row, vertex, spared=spared)
            self.waiting.append(Node(part, node.bound, node.reheated))
