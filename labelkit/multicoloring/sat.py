"""Relaxed multicoloring as satisfiability: can it be done with p colors?"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import TypeAlias

from labelkit.core import NotApplicable, Run
from labelkit.core.pacing import stops_in_time
from labelkit.engines.sat import Sat
from labelkit.multicoloring.cliques import demanding_clique
from labelkit.multicoloring.counting import counting_bound
from labelkit.multicoloring.greedy import greedy
from labelkit.multicoloring.problem import Multicoloring
from labelkit.multicoloring.reduction import Core, Sets

Clauses: TypeAlias = Iterator[list[int]]

MOST_CLAUSES = 3_000_000


@stops_in_time
def sat(problem: Multicoloring, run: Run) -> None:
    """Start from greedy and a clique's counting bound, and ask for one color fewer each time."""
    largest = max(problem.demand.values())
    _require_room(largest * len(problem.overlap))
    run.prove(largest)
    core = Core.of(problem, run)
    clique = demanding_clique(core, run)
    run.prove(counting_bound(core, clique))
    _require_room(clause_count(core, int(run.lower_bound)))
    greedy(problem, run)
    run.stats["conflicts"] = 0
    while not run.done:
        colors = int(run.cutoff) - 1
        _require_room(clause_count(core, colors))
        with Sat(run) as solver:
            Formula(solver, core, colors, clique).settle(run)
            run.stats["conflicts"] += solver.conflicts


def _require_room(clauses: int) -> None:
    if clauses > MOST_CLAUSES:
        raise NotApplicable(f"sat would need more than {MOST_CLAUSES:,} clauses: use auto")


def clause_count(core: Core, colors: int) -> int:
    """About how many clauses the formula has."""
    counters = 4 * sum(core.demand) + sum(2 * c + 1 for _, _, c in core.edges())
    return colors * counters


class Formula:
    """The clauses for one number of colors. `x[v][j]` says that vertex v has color j."""

    def __init__(
        self, solver: Sat, core: Core, colors: int, clique: Sequence[int], counters: bool = False
    ) -> None:
        self.solver, self.core, self.colors = solver, core, colors
        self.x = [[solver.variable() for _ in range(colors)] for _ in core.demand]
        self._whole = solver.add_all(self._clauses(clique, counters))

    def settle(self, run: Run, conflicts: float = math.inf) -> bool:
        """Offer a labeling or prove that there is none. Returns whether either happened."""
        answer = self.solver.solve(conflicts=conflicts) if self._whole else None
        if answer:
            run.offer(self.core.labels(self._sets()))
        elif answer is not None:
            run.prove(self.colors + 1)
        return answer is not None

    def _sets(self) -> Sets:
        return [[j for j, x in enumerate(row) if self.solver.holds(x)] for row in self.x]

    def _clauses(self, clique: Sequence[int], counters: bool) -> Clauses:
        core = self.core
        for row, demand in zip(self.x, core.demand):
            yield from self._exactly(row, demand)
        for overlap in core.overlaps:
            edges = [(u, v) for u, v, c in core.edges() if c == overlap]
            subsets = math.comb(self.colors, overlap + 1)
            if counters or subsets > 300 or subsets * len(edges) > MOST_CLAUSES // 3:
                yield from self._count_shared_colors(edges, overlap)
            else:
                yield from self._forbid_shared_subsets(edges, overlap)
        others = sorted(set(range(len(core))) - set(clique), key=lambda v: -len(core.overlap[v]))
        rows = [self.x[v] for v in (*clique, *others)][:100]
        for left, right in pairwise(zip(*rows)):
            yield from self._not_before(left, right)

    def _forbid_shared_subsets(self, edges: list[tuple[int, int]], overlap: int) -> Clauses:
        """For any c + 1 colors, at most one end of an edge has them all."""
        ends = dict.fromkeys(v for edge in edges for v in edge)
        for subset in combinations(range(self.colors), overlap + 1):
            has_all = {}
            for v in ends:
                parts = [self.x[v][j] for j in subset]
                has_all[v] = self.solver.variable() if overlap else parts[0]
                if overlap:
                    yield [has_all[v], *(-part for part in parts)]
                    yield from ([-has_all[v], part] for part in parts)
            yield from ([-has_all[u], -has_all[v]] for u, v in edges)

    def _count_shared_colors(self, edges: list[tuple[int, int]], overlap: int) -> Clauses:
        """Along the colors, `before[i]` follows from more than i shared ones so far."""
        for u, v in edges:
            before: list[int] = []
            for x_u, x_v in zip(self.x[u], self.x[v]):
                after = [self.solver.variable() for _ in range(min(overlap, len(before) + 1))]
                yield from ([-old, new] for old, new in zip(before, after))
                for i in range(len(before) + 1):
                    # One more shared color counts up by one, which past the overlap is false.
                    yield [-x_u, -x_v, *([-before[i - 1]] if i else []), *after[i : i + 1]]
                before = after

    def _exactly(self, literals: list[int], number: int) -> Clauses:
        """Along the literals, `before[i]` says that at least i so far are true."""
        true = self.solver.variable()
        yield [true]
        before = [true] + [-true] * (number + 1)
        for literal in literals:
            after = [true] + [self.solver.variable() for _ in range(number + 1)]
            for i in range(1, number + 2):
                yield [-before[i], after[i]]
                yield [-before[i - 1], -literal, after[i]]
                yield [-after[i], before[i], literal]
                yield [-after[i], before[i - 1]]
            before = after
        yield [before[number]]
        yield [-before[number + 1]]

    def _not_before(self, left: Sequence[int], right: Sequence[int]) -> Clauses:
        """At the first vertex that has just one of two colors, it is the left one.

        Renaming the colors can sort them so. It keeps one of each labeling's symmetric copies.
        """
        differed: list[int] = []
        for a, b in zip(left, right):
            same = self.solver.variable()
            yield [*differed, a, -b]
            yield [*differed, a, same]
            yield [*differed, -b, same]
            differed = [-same]
