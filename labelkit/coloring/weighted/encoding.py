"""The question "is there a cheaper max-coloring?" as clauses.

Call what a class costs above its floor its *excess*. A better coloring has less excess in all
than the gap between the best value and the floors, so a small gap makes a small formula.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from labelkit.coloring.fast.chromatic import MOST_CLAUSES
from labelkit.coloring.fast.evolution import MOST_CELLS
from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.coloring.weighted.profile import Profile, by_leader
from labelkit.engines.sat import Sat
from labelkit.engines.sat_process import SatProcess

Clauses = Iterator[list[int]]

STEPS = 64
"""The excess is added up in at most this many steps."""


def sat_search(profile: Profile, most_clauses: int = MOST_CLAUSES) -> Task:
    """Close the gap by SAT, with a new and smaller formula whenever the gap has halved."""
    while profile.open:
        formula = ProfileFormula(profile)
        yield 300 + len(profile.graph.targets) / 10
        if formula.size > most_clauses:
            return
        yield from as_long_as(formula.is_fresh, formula.solve())


class ProfileFormula:
    """`has[v, c]`: v is in class c. `begun[v, c]`: one of the vertices up to v is.

    The classes come in the order of their first vertices, so no two solutions are the same
    coloring, and a column of `begun` is the order encoding of its class's weight.
    """

    def __init__(self, profile: Profile) -> None:
        self.profile, self.reduced = profile, profile.reduced
        graph, costs, floors = self.reduced.graph, self.reduced.costs, self.reduced.floors
        self.paid = sum(floors.tolist())
        self.gap = max(1, profile.cost - self.paid)
        self.step = -(-self.gap // STEPS)
        k = min(profile.most_colors, int(graph.degrees.max(initial=0)) + 1)
        if len(graph) and costs[-1]:
            k = min(k, len(floors) + (self.gap - 1) // int(costs[-1]))
        self.size = len(graph) * k
        if self.size > MOST_CELLS:
            return
        padded = np.concatenate([floors, np.zeros(k, np.int64)])[:k]
        self.excess = np.maximum(0, costs[:, None] - padded)
        # With v in class c, the classes before c weigh as much as v, and each holds a neighbor of
        # v: otherwise v could move there for free.
        last = np.minimum(graph.degrees, np.arange(len(graph)))
        self.allowed = (self.excess.cumsum(axis=1) < self.gap) & (np.arange(k) <= last[:, None])
        self.size = 5 * int(self.allowed.sum()) + k * min(self.gap, STEPS) * 8
        self.size += int(self.allowed.sum(axis=1)[graph.edges].min(axis=1).sum())

    def is_fresh(self) -> bool:
        """Whether the gap is open, and still over half of what the formula was built for."""
        profile = self.profile
        return profile.open and 2 * (profile.cost - sum(profile.floors.tolist())) > self.gap

    def solve(self) -> Task:
        """Ask for a coloring with little excess, and allow more after each refusal."""
        profile, run = self.profile, self.profile.run
        yield 500 + self.size / 2  # paying in advance lets the other tasks go first
        engine = SatProcess if run.workers > 1 and self.size > 20_000 else Sat
        with engine(run, lucky=0) as sat:
            self._variables(sat)
            clauses = self._clauses(sat)
            while batch := list(islice(clauses, 20_000)):
                while not sat.add_all(batch):
                    yield 0  # the run is done, and half a formula must not be solved
                yield len(batch)
            cost = 25 + sat.clauses / 2000
            while profile.open:
                low, high = max(0, profile.bound - self.paid), profile.cost - self.paid
                steps = min(self.gap - 1, low + (high - low) // 2 * (low > 0)) // self.step
                before = sat.conflicts
                answer = sat.solve([-self.over[steps]], conflicts=500)
                spent = sat.conflicts - before
                if answer is False:
                    bound = self.paid + (steps + 1) * self.step
                    profile.prove_cost(bound, "SAT")
                elif answer:
                    self._take(sat)
                yield 300 + spent * cost

    def _take(self, sat: Sat) -> None:
        """Offer the solution, and forbid its profile: rounding to steps may have let it through."""
        holds = np.zeros(self.allowed.shape, bool)
        holds[self.allowed] = list(map(sat.holds, self.has[self.allowed].tolist()))
        colors, leaders = by_leader(holds.argmax(axis=1) if holds.size else holds.sum(axis=1))
        self.profile.offer(self.reduced.lift(colors), "SAT")
        costs = self.reduced.costs
        ends = np.searchsorted(-costs, -costs[leaders], side="right") - 1
        dear = [(v, c) for c, v in enumerate(ends) if self.excess[v, c]]
        sat.add([-self.true, *(-int(self.begun[v, c]) for v, c in dear)])

    def _variables(self, sat: Sat) -> None:
        count = int(self.allowed.sum())
        self.true = sat.variable()
        self.has = np.full(self.allowed.shape, -self.true)
        self.has[self.allowed] = sat.block(count) + np.arange(count)
        # Variables rise down each column, so a vertex that cannot join repeats the one above it.
        self.begun = np.maximum.accumulate(np.where(self.allowed, self.has + count, self.has))
        sat.block(count)

    def _clauses(self, sat: Sat) -> Clauses:
        yield [self.true]
        for row in self.has:
            yield [-self.true, *row[row > 0].tolist()]
        for column in self.has.T:
            ends = column[self.reduced.graph.edges]
            yield from (-ends[(ends > 0).all(axis=1)]).tolist()
        v, c = self.allowed.nonzero()
        earlier = np.vstack([np.full_like(self.begun[:1], -self.true), self.begun])
        has, begun, before = self.has[v, c], self.begun[v, c], earlier[v, c]
        yield from np.column_stack([-has, begun]).tolist()
        yield from np.column_stack([-before, begun]).tolist()
        yield from np.column_stack([-begun, before, has]).tolist()
        yield from np.column_stack([-has, earlier[v, c - 1]])[c > 0].tolist()
        yield from np.column_stack([-begun, earlier[v, c - 1]])[c > 0].tolist()
        yield from self._total_excess(sat)

    def _total_excess(self, sat: Sat) -> Clauses:
        """Add up class by class. `over[s]` follows if the sum so far is above s steps."""
        size = -(-self.gap // self.step)
        self.over = [-self.true] * size
        for c in range(self.allowed.shape[1]):
            members = self.allowed[:, c].nonzero()[0]
            steps = (self.excess[members, c] // self.step).tolist()
            reaches = dict(zip(steps, self.begun[members, c].tolist())) | {0: self.true}
            if len(reaches) == 1:
                continue
            before = [self.true, *(literal for literal in self.over if literal != -self.true)]
            self.over = [sat.variable() for _ in range(size)]
            yield from ([-more, less] for less, more in zip(self.over, self.over[1:]))
            for added, reached in reaches.items():
                for already, literal in enumerate(before[: size - added + 1]):
                    if added + already:
                        yield [-reached, -literal, self.over[added + already - 1]]
