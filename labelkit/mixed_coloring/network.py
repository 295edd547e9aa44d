"""A mixed graph as a project network: the paper's section "Conflict edges".

Times count from 0, as in the paper, so a vertex's color is its time plus one.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from labelkit.core import NotApplicable
from labelkit.mixed_coloring.circuits import rows, topological_order
from labelkit.mixed_coloring.problem import MixedColoring

Pair: TypeAlias = tuple[int, int]

MOST_VERTICES = 5000
MOST_LINKS = 150_000
"""Finding all paths takes n² bits, and one pass over the edges and arcs cannot be cut short."""


def contracted(problem: MixedColoring) -> tuple[int, np.ndarray, np.ndarray]:
    """The number of vertices, the arcs and the edges, once each circuit is a single vertex.

    Every pair has its lower number first. Contraction may repeat a pair.
    """
    group = problem._groups
    arcs = group[problem._arc_ends]
    edges = np.sort(group[problem._edge_ends], axis=1)
    return int(group.max(initial=-1)) + 1, arcs[arcs[:, 0] != arcs[:, 1]], edges


class Conflicts(NamedTuple):
    """The free edges whose ends have equal times: equalities (2), (3) and (4)."""

    early: list[Pair]
    late: list[Pair]
    both: list[Pair]
    strong: list[Pair]


@dataclass(frozen=True, eq=False)
class Network:
    """Arcs without a circuit, and the free edges: those whose ends no path joins.

    `successors[u][v]` is the weight of the arc (u, v): 1 if u must come strictly before v, and
    otherwise 0. `order` lists the vertices so that all arcs point forward.
    """

    successors: list[dict[int, int]]
    free: list[Pair]
    order: list[int]

    @staticmethod
    def of(problem: MixedColoring) -> "Network":
        """The network of a problem that has a coloring."""
        links = len(problem._edge_ends) + len(problem.arcs)
        if len(problem.graph) > MOST_VERTICES or links > MOST_LINKS:
            raise NotApplicable(
                f"finding every path takes too long above {MOST_VERTICES:,} vertices or "
                f"{MOST_LINKS:,} edges and arcs: use auto or greedy"
            )
        size, arcs, edges = contracted(problem)
        successors = [dict.fromkeys(row, 0) for row in rows(size, arcs)]
        free = list(dict.fromkeys(zip(*edges.T.tolist())))
        return _preprocess(successors, free, list(range(size)))

    def oriented(self, arcs: Iterable[Pair]) -> "Network | None":
        """This network with some free edges turned into arcs, or `None` if a circuit closes."""
        successors = [row.copy() for row in self.successors]
        for u, v in arcs:
            successors[u][v] = 1
        order = topological_order(successors)
        return _preprocess(successors, self.free, order) if len(order) == len(successors) else None

    @cached_property
    def earliest(self) -> list[int]:
        """The weight of the heaviest path that ends at each vertex: the paper's r."""
        earliest = [0] * len(self.order)
        for u in self.order:
            for v, weight in self.successors[u].items():
                if earliest[u] + weight > earliest[v]:
                    earliest[v] = earliest[u] + weight
        return earliest

    @cached_property
    def tails(self) -> list[int]:
        """The weight of the heaviest path that starts at each vertex: the paper's l - p."""
        tails = [0] * len(self.order)
        for u in reversed(self.order):
            for v, weight in self.successors[u].items():
                if weight + tails[v] > tails[u]:
                    tails[u] = weight + tails[v]
        return tails

    @cached_property
    def length(self) -> int:
        """The weight of a critical path, a heaviest one: the paper's l."""
        return max(self.earliest, default=0)

    @cached_property
    def latest(self) -> list[int]:
        """The last time for each vertex that does not delay the end: the paper's p."""
        return [self.length - tail for tail in self.tails]

    @cached_property
    def conflicts(self) -> Conflicts:
        """The free edges that the early and the late coloring break."""
        earliest, latest = self.earliest, self.latest
        early = [(u, v) for u, v in self.free if earliest[u] == earliest[v]]
        late = [(u, v) for u, v in self.free if latest[u] == latest[v]]
        both = [(u, v) for u, v in early if latest[u] == latest[v]]
        strong = [(u, v) for u, v in both if earliest[u] == latest[u]]
        return Conflicts(early, late, both, strong)

    def critical_path(self) -> list[int]:
        """The vertices of one heaviest path."""
        tails = self.tails
        path = [max(self.order, key=tails.__getitem__)]
        while tails[u := path[-1]]:
            arcs = self.successors[u].items()
            path.append(next(v for v, weight in arcs if weight + tails[v] == tails[u]))
        return path


def _preprocess(successors: list[dict[int, int]], edges: list[Pair], order: list[int]) -> Network:
    """Turn each edge whose ends a path joins into an arc of weight 1. The other edges are free."""
    reach = [1 << v for v in range(len(order))]  # bit v of reach[u]: a path leads from u to v
    for u in reversed(order):
        for v in successors[u]:
            reach[u] |= reach[v]
    free = []
    for edge in edges:
        u, v = edge
        if reach[u] >> v & 1:
            successors[u][v] = 1
        elif reach[v] >> u & 1:
            successors[v][u] = 1
        else:
            free.append(edge)
    return Network(successors, free, order)
