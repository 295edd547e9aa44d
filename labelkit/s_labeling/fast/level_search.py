"""Branch and bound for one level of a small graph, on sets held as the bits of an integer.

The level problem chooses vertices at a price t each, and pays 1 for each edge left uncovered.
Seen from the other side: a vertex that is *spared* saves t, less 1 for each spared neighbor.
"""

from collections.abc import Iterator

from labelkit.core import Run
from labelkit.graphs.compact import Compact


class LevelSearch:
    """A depth-first search that can be resumed. `known` is the cost of some set."""

    def __init__(self, graph: Compact, price: int, known: int) -> None:
        n = len(graph)
        self.around = [sum(1 << u for u in graph.neighbors(v).tolist()) for v in range(n)]
        self.full_price = price * n
        self.most_saved = self.full_price - known
        # A node: its parent's ceiling, the saving so far, the open vertices, and what each saves.
        self.stack = [(self.full_price, 0, (1 << n) - 1, [price] * n)]

    @property
    def bound(self) -> int:
        """No set costs less. Once the stack is empty, some set costs this."""
        return self.full_price - max([self.most_saved, *(node[0] for node in self.stack)])

    def advance(self, nodes: int, run: Run) -> None:
        around, stack = self.around, self.stack
        while stack and nodes > 0 and not run.done:
            nodes -= 1
            _, saved, free, worth = stack.pop()
            saved, free = _spare_the_obvious(around, saved, free, worth)
            self.most_saved = max(self.most_saved, saved)
            ceiling = saved + _most_saving(around, free, worth)
            if ceiling > self.most_saved:
                vertex = max(members(free), key=lambda v: (around[v] & free).bit_count() - worth[v])
                free ^= 1 << vertex
                spared = worth.copy()
                for neighbor in members(around[vertex] & free):
                    spared[neighbor] -= 1
                stack.append((ceiling, saved + worth[vertex], free, spared))
                stack.append((ceiling, saved, free, worth))


def members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def _spare_the_obvious(
    around: list[int], saved: int, free: int, worth: list[int]
) -> tuple[int, int]:
    """Drop each vertex that saves nothing, and spare each that is worth all its open edges."""
    before = 0
    while free != before:
        before = free
        for vertex in members(before):
            if worth[vertex] <= 0:
                free ^= 1 << vertex
            elif worth[vertex] >= (around[vertex] & free).bit_count():
                free ^= 1 << vertex
                saved += worth[vertex]
                for neighbor in members(around[vertex] & free):
                    worth[neighbor] -= 1
    return saved, free


def _most_saving(around: list[int], free: int, worth: list[int]) -> int:
    """A ceiling on what the open vertices can save, from cliques that share no edge.

    Sparing f vertices of a clique leaves at least a f - a (a + 1) / 2 of its edges uncovered. So
    its edges can be traded for a cut of a in each member's worth, and a refund of a (a + 1) / 2.
    """
    unused, worth, ceiling = around.copy(), worth.copy(), 0
    for first in sorted(members(free), key=lambda v: (around[v] & free).bit_count() - worth[v]):
        while worth[first] and (common := unused[first] & free):
            clique, bits, least = [first], 1 << first, worth[first]
            while common:
                vertex = common.bit_length() - 1
                clique.append(vertex)
                bits |= 1 << vertex
                common &= unused[vertex]
                if worth[vertex] < least:
                    least = worth[vertex]
            cut = min(least, len(clique) // 2)
            ceiling += cut * (cut + 1) // 2
            for vertex in clique:
                unused[vertex] &= ~bits
                worth[vertex] -= cut
                if not worth[vertex]:
                    free ^= 1 << vertex
        ceiling += worth[first]
        free &= ~(1 << first)
    return ceiling
