"""The question "do k colors suffice?" as clauses, and its answer from a SAT solver."""

from collections.abc import Generator, Iterator, Sequence
from itertools import combinations, islice
from typing import Literal

import numpy as np

from labelkit.coloring.fast.turns import as_long_as
from labelkit.core import Run
from labelkit.engines.sat import Sat
from labelkit.engines.sat_process import SatProcess
from labelkit.graphs.compact import Compact

Clauses = Iterator[list[int]]

ORDERED = 60
"""Symmetry is broken on this many vertices. Hardly any color is still unused after them."""


class Formula:
    """A variable for each vertex and each color that the vertex may still take.

    Colors are interchangeable, and a solver that does not know it refutes each coloring k! times.
    So the vertices of a clique get the first colors, and the other colors must make their first
    appearances in order.
    """

    def __init__(self, graph: Compact, k: int, clique: np.ndarray, equitable: bool = False) -> None:
        self.graph, self.k, self.clique, self.equitable = graph, k, clique, equitable
        self.allowed = np.ones((len(graph), k), bool)
        for color, vertex in enumerate(clique):
            self.allowed[vertex] = np.arange(k) == color
            self.allowed[graph.neighbors(vertex), color] = False

    @property
    def size(self) -> int:
        """About how many clauses there are."""
        sample = self.graph.edges[:: 1 + len(self.graph.edges) // 1000]
        shared = np.count_nonzero(self.allowed[sample[:, 0]] & self.allowed[sample[:, 1]])
        size = len(self.graph) + int(shared) * len(self.graph.edges) // max(1, len(sample))
        if self.equitable:
            size += int(self.allowed.sum()) * 4 * (len(self.graph) // self.k + 3)
        return size

    def solve(self, run: Run) -> Generator[float, None, np.ndarray | Literal[False]]:
        """A task that returns a coloring, or `False` if there is none."""
        if not self.allowed.any(axis=1).all():
            return False
        yield 500 + self.size / 4  # paying in advance lets the other tasks go first
        engine = SatProcess if run.workers > 1 else Sat
        if engine is SatProcess and self.size < 50_000:
            # Most questions are settled before a process could start.
            answer = yield from as_long_as(lambda: True, self._search(Sat, run), 30_000)
            if answer is not None:
                return answer
        return (yield from self._search(engine, run))

    def _search(
        self, engine: type[Sat], run: Run
    ) -> Generator[float, None, np.ndarray | Literal[False]]:
        # `lucky` would try the same few assignments again at the start of every slice.
        with engine(run, lucky=0) as sat:
            has = np.zeros(self.allowed.shape, np.int64)
            variables = int(self.allowed.sum())
            has[self.allowed] = sat.block(variables) + np.arange(variables)
            clauses = self._clauses(sat, has)
            while batch := list(islice(clauses, 20_000)):
                while not sat.add_all(batch):
                    yield 0  # the run is done, and half a formula must not be solved
                yield len(batch)
            conflicts = 125
            while (answer := sat.solve(conflicts=conflicts)) is None:
                yield conflicts * (30 + sat.clauses / 2000)
                conflicts = min(2 * conflicts, 2000)
            if not answer:
                return False
            holds = np.zeros(has.shape, bool)
            holds[self.allowed] = list(map(sat.holds, has[self.allowed].tolist()))
            return holds.argmax(axis=1).astype(np.int32)

    def _clauses(self, sat: Sat, has: np.ndarray) -> Clauses:
        for row in has:
            choices = row[row > 0].tolist()
            yield choices
            if self.equitable:
                yield from _between(sat, choices, 1, 1)
        for column in has.T:
            ends = column[self.graph.edges]
            yield from (-ends[ends.all(axis=1)]).tolist()
        yield from self._colors_in_order(sat, has)
        if self.equitable:
            yield from self._equal_sizes(sat, has)

    def _colors_in_order(self, sat: Sat, has: np.ndarray) -> Clauses:
        """A vertex takes a free color only if an earlier vertex has the color before it."""
        free = self.k - len(self.clique)
        if free < 2:
            return
        used: list[int] = []  # for each free color: some vertex so far has it
        for vertex in self._most_constrained():
            takes = has[vertex, len(self.clique) :].tolist()
            if free <= 12:
                yield from ([-one, -other] for one, other in combinations(takes, 2))
            for color in range(1, free):
                yield [-takes[color], *used[color - 1 : color]]
            before, used = used, [sat.variable() for _ in takes[: len(used) + 1]]
            for color, variable in enumerate(used):
                yield [-variable, takes[color], *before[color : color + 1]]

    def _most_constrained(self) -> Iterator[int]:
        """Vertices outside the clique, each with the most neighbors among those before it."""
        n = len(self.graph)
        score = self.graph.degrees.astype(float)
        for place in range(min(n, len(self.clique) + ORDERED)):
            vertex = int(self.clique[place] if place < len(self.clique) else score.argmax())
            score[self.graph.neighbors(vertex)] += n
            score[vertex] = -np.inf
            if place >= len(self.clique):
                yield vertex

    def _equal_sizes(self, sat: Sat, has: np.ndarray) -> Clauses:
        low, larger = divmod(len(self.graph), self.k)
        large = []
        for column in has.T:
            reaches = yield from _between(sat, column[column > 0].tolist(), low, low + (larger > 0))
            large += reaches[low : low + 1]
        # This follows from the sizes, but a SAT solver is poor at adding up.
        yield from _between(sat, large, larger, larger)


def _between(
    sat: Sat, literals: Sequence[int], low: int, high: int
) -> Generator[list[int], None, list[int]]:
    """Require that `low` to `high` of the literals hold, with Sinz's sequential counter.

    Returns the counter: its entry i holds exactly if more than i of the literals do.
    """
    counter: list[int] = []
    for literal in literals:
        before, counter = counter, [sat.variable() for _ in range(min(len(counter), high) + 1)]
        for i, more in enumerate(counter):
            already = before[i : i + 1]
            yield [-more, literal, *already]
            yield [more, -literal, -before[i - 1]] if i else [more, -literal]
            if i:
                yield [-more, before[i - 1]]
            if already:
                yield [more, -already[0]]
    if low > len(counter):
        never = sat.variable()
        yield from ([never], [-never])
    elif low > 0:
        yield [counter[low - 1]]
    if high < len(counter):
        yield [-counter[high]]
    return counter
