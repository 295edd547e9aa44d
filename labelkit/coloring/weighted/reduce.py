"""Shrink a max-coloring to the vertices that can affect its value."""

import numpy as np

from labelkit.coloring.fast.cliques import adjacency, packed
from labelkit.coloring.fast.greedy import first_fit, uncolored
from labelkit.graphs.compact import Compact

MOST_FOR_DOMINATION = 1000


class Reduced:
    """What is left, as `graph` with `costs`, on the vertices `kept`.

    The floors count as paid: the class in place c costs at least `floors[c]`, even if it is empty.
    With that rule, the reduced graph has the optimum of the whole, under any color budget.
    """

    def __init__(self, whole: Compact, costs: np.ndarray, floors: np.ndarray) -> None:
        self.floors, self._whole = floors, whole
        paid = np.searchsorted(-floors, -costs, side="right")  # classes that take v for free
        self.kept, self.graph = np.arange(len(whole)), whole
        self._removed: list[np.ndarray] = []
        while len(self.graph):
            gone = self.graph.degrees < paid[self.kept]
            if not gone.any() and len(self.graph) <= MOST_FOR_DOMINATION:
                gone = _dominated(self.graph, costs[self.kept])
            if not gone.any():
                break
            self._removed.append(self.kept[gone])
            self.kept, self.graph = self.kept[~gone], self.graph.induced(np.flatnonzero(~gone))
            if len(self._removed) * len(self.graph.targets) > 5_000_000:
                break
        self.costs = costs[self.kept]

    def lift(self, colors: np.ndarray) -> np.ndarray:
        """Extend a coloring, with its heaviest classes first, to the whole graph at no cost.

        In reverse order of removal, each vertex takes the heaviest class without a neighbor.
        """
        partial = uncolored(self._whole)
        partial[self.kept] = colors
        order = np.concatenate([self.kept[:0], *self._removed])[::-1]
        return first_fit(self._whole, order, partial)


def _dominated(graph: Compact, costs: np.ndarray) -> np.ndarray:
    """The vertices that can copy a color: some vertex, no lighter, has all their neighbors."""
    rows = [int.from_bytes(row.tobytes(), "little") for row in packed(adjacency(graph))]
    heavy_enough = np.searchsorted(-costs, -costs, side="right").tolist()
    gone, alive = np.zeros(len(graph), bool), (1 << len(graph)) - 1
    for v in reversed(range(len(graph))):
        rivals = alive & ~(1 << v) & ((1 << heavy_enough[v]) - 1)
        for u in graph.neighbors(v).tolist():
            if not (rivals := rivals & rows[u]):
                break
        if rivals:
            gone[v], alive = True, alive ^ (1 << v)
    return gone
