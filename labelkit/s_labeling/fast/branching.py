"""Branch and bound on the chain bound: is this vertex's gain above that price, or not?"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from labelkit.core.run import round_up
from labelkit.s_labeling.fast.chain import Chain
from labelkit.s_labeling.fast.clusters import COLD, DOUBT, HOT, STAGE
from labelkit.s_labeling.fast.orders import Incumbent

TIGHTENINGS = 4
"""How often the root gets further clusters before it is split."""

PATIENCE = 4
"""Cooling goes on while this many stages like the last would close the gap."""

REHEAT, BRANCH_HEAT = 4, 0.004

MOST_CHARGES = 10_000_000
"""Once the waiting nodes hold this many numbers, the newest goes first, not the weakest."""


@dataclass(eq=False)
class Node:
    chain: Chain
    bound: float
    temperature: float
    depth: int = 0


class ChainSearch:
    """`polish` gets the order that a bound suggests, whenever a cooling ends."""

    def __init__(
        self, best: Incumbent, root: Chain, polish: Callable[[np.ndarray], object]
    ) -> None:
        self.best, self.run, self.polish = best, best.run, polish
        self.waiting = [Node(root, 0, HOT)]
        self.stuck = math.inf
        """The least bound of a node that stayed open with nothing left to branch on."""
        self._steps = self._search()

    def advance(self, work: int) -> None:
        """Go on for about this much work, and report what that proves."""
        while work > 0 and self.waiting and not self.run.done:
            work -= next(self._steps, 0)
            bounds = (node.bound for node in self.waiting)
            self.run.prove(min(self.best.value, self.stuck, *bounds))

    def _search(self) -> Iterator[int]:
        """The search, which pauses after each step to yield its work."""
        while self.waiting:
            node = self._next()
            self.run.stats["nodes"] = self.run.stats.get("nodes", 0) + 1
            yield from self._cool(node)
            for _ in range(0 if node.depth else TIGHTENINGS):
                if self._open(node):
                    for level in node.chain.levels:
                        level.tighten()
                        yield 20 * level.work
                    node.temperature = min(HOT, node.temperature * REHEAT)
                    yield from self._cool(node)
            if self._open(node):
                self._branch(node)
            self.waiting.remove(node)

    def _next(self) -> Node:
        held = sum(level.charges.size for node in self.waiting for level in node.chain.levels)
        if held > MOST_CHARGES:
            return self.waiting[-1]
        return min(self.waiting, key=lambda node: node.bound)

    def _open(self, node: Node) -> bool:
        return round_up(node.bound) < self.best.value

    def _cool(self, node: Node) -> Iterator[int]:
        """Halve the temperature again and again, while that may yet close the node's gap."""
        before, work = -math.inf, node.chain.work
        while node.temperature > COLD:
            reached = -math.inf
            for temperature in node.temperature * STAGE:
                if not self._open(node):
                    return
                reached = max(reached, node.chain.step(temperature))
                node.bound = max(node.bound, reached)
                yield work
            node.temperature /= 2
            if reached + PATIENCE * (reached - before) < self.best.value - 1:
                break
            before = reached
        if DEBUG:
            print(
                node.depth,
                round(self.best.value - reached, 1),
                f"{node.temperature:.5f} {self.run.elapsed:.1f}",
                end=" | ",
            )
        self.polish(node.chain.order())

    def _branch(self, node: Node) -> None:
        """Split on a vertex whose label is in much doubt, and whose neighbors' labels are too."""
        chain, graph = node.chain, self.best.graph
        doubt = chain.spared * (1 - chain.spared) * (chain.fines == 0)
        own = chain.weights @ doubt
        around = np.bincount(graph.sources, own[graph.targets], len(graph))
        scores = doubt * own * (own + around)
        row, vertex = divmod(int(scores.argmax()), len(graph))
        if doubt[row, vertex] < DOUBT / 10:
            self.stuck = min(self.stuck, node.bound)
            return
        for spared in (True, False):
            part = chain.restricted(row, vertex, spared=spared)
            self.waiting.append(
                Node(part, node.bound, max(BRANCH_HEAT, 2 * node.temperature), node.depth + 1)
            )


DEBUG = 0
