"""An exact search over the starts of an order, which NumPy extends by the thousand.

It looks for the optimal order that is first in dictionary order. So it may drop a prefix whenever
a change to it would give a cheaper order, or an equally cheap one that is earlier.
"""

from dataclasses import dataclass

import numpy as np

from labelkit.s_labeling.fast.orders import Incumbent, precedences

CELLS = 400_000
"""Prefixes times vertices in one block."""

MOST_DEBT = 10_000
"""Debts are cut here to fit 16 bits. A debt that is too low only prunes less."""


@dataclass
class Block:
    """Prefixes of one length, a row each, in dictionary order."""

    order: np.ndarray
    degree: np.ndarray
    """Each vertex's uncovered edges."""
    debt: np.ndarray
    """Twice what a vertex would save by jumping from next place to its best earlier one, plus 1
    if it would pass a higher number there. A vertex in debt cannot come next."""
    cost: np.ndarray
    """The uncovered edges, summed over this prefix and all shorter ones."""
    bound: np.ndarray

    def rows(self, kept: np.ndarray) -> "Block":
        return Block(*(array[kept] for array in vars(self).values()))


class PrefixSearch:
    """Depth first over blocks, so memory stays bounded and the first dive is a beam search.

    `floor[k]` is a lower bound on the edges that any k vertices leave uncovered. It may be
    raised between calls of `advance`.
    """

    def __init__(self, best: Incumbent, floor: np.ndarray) -> None:
        self.best, self.run, self.floor = best, best.run, floor
        graph = best.graph
        self.n = n = len(graph)
        self.adjacent = np.zeros((n, n), np.int16)
        self.adjacent[graph.sources, graph.targets] = 1
        self.pairs = precedences(graph)
        self.width = max(1, CELLS // n)
        degree, cost = graph.degrees[None].astype(np.int16), np.array([len(graph.edges)])
        self.stack = [Block(np.zeros((1, 0), np.int16), degree, 0 * degree, cost, cost)]

    def advance(self, work: int) -> None:
        """Extend prefixes for about this much work, and report what that proves."""
        stats = self.run.stats
        while self.stack and work > 0 and not self.run.done:
            block = self.stack.pop()
            allowed = self._allowed(block)
            if len(allowed) > 1 and np.count_nonzero(allowed) > 3 * self.width:
                halves = np.array_split(np.argsort(block.bound, kind="stable"), 2)
                self.stack += [block.rows(np.sort(half)) for half in reversed(halves)]
                continue
            stats["prefixes"] = stats.get("prefixes", 0) + len(block.cost)
            longer = self._extend(block, allowed)
            self._push(longer)
            work -= 300 + 2 * len(self.pairs) + (block.degree.size + longer.degree.size) // 40
        self.run.prove(min([self.best.value, *(int(block.bound.min()) for block in self.stack)]))

    def _allowed(self, block: Block) -> np.ndarray:
        """For each prefix, the vertices that may come next."""
        allowed = (block.debt <= 0) & (block.degree > 0) & (block.bound < self.best.value)[:, None]
        for earlier, later in self.pairs:
            allowed[:, later] &= block.degree[:, earlier] == 0
        return allowed

    def _extend(self, block: Block, allowed: np.ndarray) -> Block:
        """The prefixes that are one vertex longer, and may still beat the best order."""
        row, vertex = np.nonzero(allowed)
        length = block.order.shape[1] + 1
        gain = block.degree[row, vertex]
        left = (block.degree.sum(axis=1) // 2)[row] - gain
        cost = block.cost[row] + left
        hopeful = cost + self._quick_rest(length, left, gain) < self.best.value
        row, vertex, gain, left, cost = (a[hopeful] for a in (row, vertex, gain, left, cost))

        before = block.degree[row]
        degree = np.maximum(before - self.adjacent[vertex], 0)
        degree[np.arange(len(row)), vertex] = 0
        passes = np.arange(self.n, dtype=np.int16) < vertex.astype(np.int16)[:, None]
        debt = np.maximum(block.debt[row], passes) + 2 * (before - gain[:, None])
        order = np.column_stack([block.order[row], vertex.astype(np.int16)])
        bound = np.maximum(cost + self._rest(length, left, degree, debt), block.bound[row])
        longer = Block(order, degree, np.minimum(debt, MOST_DEBT), cost, bound)
        if len(complete := np.flatnonzero(left == 0)):
            start = order[complete[cost[complete].argmin()]]
            self.best.offer(np.concatenate([start, np.setdiff1d(np.arange(self.n), start)]))
        return longer

    def _quick_rest(self, length: int, left: np.ndarray, gain: np.ndarray) -> np.ndarray:
        """A bound on the cost to come, given only that gains never rise."""
        base = int(gain.max(initial=0)) + 1
        kinds, kind = np.unique(left * base + gain, return_inverse=True)
        floor = self.floor[length + 1 :]
        line = (kinds // base)[:, None] - (kinds % base)[:, None] * np.arange(1, len(floor) + 1)
        return np.maximum(line, floor).sum(axis=1)[kind]

    def _rest(
        self, length: int, left: np.ndarray, degree: np.ndarray, debt: np.ndarray
    ) -> np.ndarray:
        """A bound on the cost to come: j more vertices cover at most the j largest degrees."""
        free = debt <= 0
        top = (degree * free).max(axis=1, keepdims=True)
        # A debt is paid off only while others gain more, so its vertex ends below the top gain.
        capped = np.minimum(degree, np.maximum(top - ~free, 0))
        floor = self.floor[length + 1 : self.n].astype(np.int32)
        covered = np.sort(capped, axis=1)[:, ::-1][:, : len(floor)].cumsum(axis=1, dtype=np.int32)
        return np.maximum(left.astype(np.int32)[:, None] - covered, floor).sum(axis=1)

    def _push(self, block: Block) -> None:
        """Keep the cheapest way to each remaining graph, and stack them with the best on top."""
        alive = np.flatnonzero(block.bound < self.best.value)
        keys = np.packbits(block.degree[alive] > 0, axis=1)
        words = np.zeros((len(keys), -(-self.n // 64) * 8), np.uint8)
        words[:, : keys.shape[1]] = keys
        words = words.view(np.uint64)
        ranked = np.lexsort([block.cost[alive], *words.T])
        first = np.ones(len(ranked), bool)
        first[1:] = np.any(words[ranked[1:]] != words[ranked[:-1]], axis=1)
        kept = np.sort(alive[ranked[first]])
        kept = kept[np.argsort(block.bound[kept], kind="stable")]
        for start in reversed(range(0, len(kept), self.width)):
            self.stack.append(block.rows(np.sort(kept[start : start + self.width])))
