"""The part of a problem that can need a search, over the vertices 0, 1, ..."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Self, TypeAlias

from labelkit.core import Labels, Run, Vertex
from labelkit.core.pacing import paced
from labelkit.multicoloring.picking import pick_colors
from labelkit.multicoloring.problem import Multicoloring

Sets: TypeAlias = Sequence[Collection[int]]
"""The colors of each vertex of a core."""


@dataclass(eq=False)
class Core:
    """Vertex v needs `demand[v]` colors, and may share `overlap[v][u]` with its neighbor u."""

    problem: Multicoloring
    vertices: list[Vertex]
    demand: list[int]
    overlap: list[dict[int, int]]
    set_aside: list[Vertex] = field(default_factory=list)

    @classmethod
    def of(cls, problem: Multicoloring, run: Run, colors: float = 0) -> Self:
        """Drop edges that forbid nothing, and vertices that always find room among `colors`.

        A neighbor with demand k and overlap c makes `pick_colors` skip at most k - c colors. If
        that leaves enough, the vertex can be set aside and labeled last. Raises `OutOfTime` if
        the run is done first.
        """
        demand = problem.demand
        binding: dict[Vertex, dict[Vertex, int]] = {v: {} for v in demand}
        need = dict(demand)
        for (u, v), c in paced(problem.overlap.items(), run, 4096):
            if c < demand[u] and c < demand[v]:
                binding[u][v] = binding[v][u] = c
                need[u] += demand[v] - c
                need[v] += demand[u] - c
        set_aside = [v for v in demand if need[v] <= colors]
        for v in paced(set_aside, run, 1024):  # the list grows as we go
            for u, c in binding.pop(v).items():
                del binding[u][v]
                if need[u] > colors >= need[u] - (demand[v] - c):
                    set_aside.append(u)
                need[u] -= demand[v] - c
        number = {vertex: i for i, vertex in enumerate(binding)}
        rows = paced(binding.values(), run, 1024)
        overlap = [{number[u]: c for u, c in row.items()} for row in rows]
        return cls(problem, list(binding), [demand[v] for v in binding], overlap, set_aside)

    def __len__(self) -> int:
        return len(self.vertices)

    def edges(self) -> Iterator[tuple[int, int, int]]:
        """Each edge's ends and overlap."""
        return ((u, v, c) for u, row in enumerate(self.overlap) for v, c in row.items() if u < v)

    @cached_property
    def size(self) -> int:
        """The number of edges."""
        return sum(map(len, self.overlap)) // 2

    @cached_property
    def overlaps(self) -> list[int]:
        """The different overlaps, from the smallest."""
        return sorted({c for row in self.overlap for c in row.values()})

    @property
    def uniform(self) -> bool:
        """Whether there is one demand k and one overlap c."""
        return len(self.overlaps) == 1 and min(self.demand) == max(self.demand)

    def sets(self, labels: Labels) -> Sets:
        """A labeling of the problem, restricted to the core."""
        return [labels[vertex] for vertex in self.vertices]

    def labels(self, sets: Sets) -> Labels:
        """Extend a labeling of the core to the whole problem, with colors 1, 2, ..."""
        number = dict(zip(sorted(set().union(*sets)), count(1)))
        labels = {v: frozenset(number[j] for j in held) for v, held in zip(self.vertices, sets)}
        demand, allowances = self.problem.demand, self.problem._allowances
        for v in reversed(self.set_aside):
            labels[v] = frozenset(pick_colors(demand[v], allowances[v], labels, count(1)))
        return labels
