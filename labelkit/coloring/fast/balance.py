"""Searches for equitable colorings.

A graph that has one with k colors may have none with k + 1. So a proof must rule out every smaller
number in turn, and the search must not stop at the first number that fails.
"""

from functools import partial
from itertools import count

import numpy as np

from labelkit.coloring.fast import chromatic
from labelkit.coloring.fast.bracket import Bracket, doubted, report_bound, report_labels
from labelkit.coloring.fast.chromatic import MOST_CLAUSES, Search
from labelkit.coloring.fast.encoding import Formula
from labelkit.coloring.fast.eviction import eviction_search
from labelkit.coloring.fast.evolution import MOST_CELLS, evolve
from labelkit.coloring.fast.greedy import is_small, largest_classes
from labelkit.coloring.fast.turns import Task, Team, as_long_as, finish, scaled, surcharged
from labelkit.coloring.problem import EquitableColoring
from labelkit.core import Run
from labelkit.graphs.compact import Compact


class Balance:
    """The best equitable coloring so far, beside a `bracket` on the ordinary chromatic number."""

    def __init__(self, problem: EquitableColoring, run: Run, *, prove: bool = True) -> None:
        if prove:
            run.prove(problem.colors or 1)
        graph = Compact.of(problem.graph)
        self.run = run
        self.bracket = Bracket(graph, run, report=False)
        self.graph = self.bracket.graph
        self.colors: np.ndarray | None = None
        self._labels = graph.labels
        self._exactly = problem.colors

    @property
    def lower(self) -> int:
        """The fewest colors worth trying."""
        return self._exactly or self.bracket.lower

    @property
    def goal(self) -> int:
        """The most colors worth trying."""
        return int(min(self.run.cutoff - 1, len(self.graph)))

    @property
    def open(self) -> bool:
        return self.lower <= self.goal and not self.run.done

    def offer(self, colors: np.ndarray, source: str) -> None:
        if colors.max() < self.goal:
            self.colors = colors
            report_labels(self.run, self._labels(colors + 1), source)

    def start(self) -> None:
        """Even out the greedy coloring, with more and more colors until that is easy."""
        k, step = min(max(self.lower, self.bracket.count), self.goal), 1
        search = partial(eviction_search, compiled=not is_small(self.graph))
        rng = np.random.default_rng(self.run.seed)
        effort = 2000 + (len(self.graph) + len(self.graph.targets)) / 5
        while self.open and self.colors is None and k <= self.goal:
            finish(self.run, self._attempt(search, "eviction", k, self.bracket.colors, rng), effort)
            k, step = max(k + 1, min(k + step, self.goal)), 2 * step
            effort *= 2 if k == len(self.graph) else 1
        if self.colors is None and self.lower <= self.goal:
            # Even with no time left: more colors than any degree suffice, and are quick to find.
            k = min(max(self.lower, int(self.graph.degrees.max()) + 1), self.goal)
            attempt = self._attempt(search, "eviction", k, self.bracket.colors, rng)
            for _ in as_long_as(lambda: True, attempt, effort):
                pass

    def finders(self, rng: np.random.Generator) -> Team:
        """The local searches, and those for ordinary colorings, which give them good starts."""
        eviction = chromatic.eviction_share(self.bracket)
        return [
            (eviction, self.descend(eviction_search, "eviction", rng)),
            (4.5 - eviction, self.descend(evolve, "tabu", rng)),
            (eviction / 3, self.probe(eviction_search, "eviction", rng)),
            ((4.5 - eviction) / 8, self.probe(evolve, "tabu", rng)),
            *scaled(0.2, chromatic.finders(self.bracket, rng)),
        ]

    def descend(self, search: Search, name: str, rng: np.random.Generator) -> Task:
        """Look for one color less than the best equitable coloring has, and repeat."""
        while self.open:
            k, start = self.goal, self.bracket.colors if self.colors is None else self.colors
            attempt = self._attempt(search, name, k, start, rng)
            attempt = surcharged(attempt, len(self.graph) ** 3 / 2, lambda: 4)
            yield from as_long_as(lambda k=k: self.goal == k, attempt)
            if self.goal == k:
                return

    def probe(self, search: Search, name: str, rng: np.random.Generator) -> Task:
        """Try to even out the best ordinary coloring: with its colors, the bound's, or any."""
        for attempt in count():
            if not self.open:
                return
            lower, goal = self.lower, self.goal
            own = min(max(lower, self.bracket.count), goal)
            k = (own, lower, int(rng.integers(own, goal + 1)))[attempt % 3]
            effort = (5000 + 2 * len(self.graph.targets)) * (1 + attempt / 8)
            task = self._attempt(search, name, k, self.bracket.colors, rng)
            yield from as_long_as(lambda: self.open, task, effort)

    def _attempt(
        self, search: Search, name: str, k: int, start: np.ndarray, rng: np.random.Generator
    ) -> Task:
        k = max(1, k)
        task = search(self.graph, k, largest_classes(start, k), rng, equitable=True)
        colors = yield from as_long_as(lambda: self.lower <= k <= self.goal, task)
        if colors is not None:
            self.offer(colors, name)
        yield 200 + len(self.graph.targets) / 10

    def sat_from_below(self, most_clauses: int = MOST_CLAUSES) -> Task:
        """Ask about the bound itself, until the answer is yes or a formula is too large."""
        while self.open:
            k = self.lower
            if len(self.graph) * k > MOST_CELLS or len(self.bracket.clique) > k:
                return
            formula = Formula(self.graph, k, self.bracket.clique, equitable=True)
            if formula.size > most_clauses:
                return
            question = doubted(formula.solve(self.run), lambda: self.goal + 1 - self.lower)
            answer = yield from as_long_as(lambda k=k: self.lower == k, question)
            if answer is False:
                report_bound(self.run, k + 1, "SAT")
            elif answer is not None:
                self.offer(answer, "SAT")
