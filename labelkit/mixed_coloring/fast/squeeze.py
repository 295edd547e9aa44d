"""The stages of `auto`, which take turns to lower the value and to raise the bound."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from labelkit.core import Run, uncounted
from labelkit.engines.compiled import random_state
from labelkit.engines.threads import side_by_side
from labelkit.mixed_coloring.cliques import colors_needed, greedy_cliques, worth_counting
from labelkit.mixed_coloring.fast.learning import Question, fits
from labelkit.mixed_coloring.fast.mirror_kernels import justify
from labelkit.mixed_coloring.fast.mirrored import Mirrored
from labelkit.mixed_coloring.problem import MixedColoring

SLICE = 500_000
"""Steps of work in one turn: some ten milliseconds."""
CLIQUE_WORK = 10_000_000
MOST_ROWS = 5000
"""A larger linear program would hold up the other stages for too long."""


class Squeeze:
    """Each stage is a generator that does one slice of work at a time."""

    def __init__(self, problem: MixedColoring, graph: Mirrored, run: Run) -> None:
        self.problem, self.graph, self.run = problem, graph, run
        self.best = np.full(graph.size, graph.size)
        self.cliques: list[list[int]] = []
        self.conflicts = {"above": 0, "below": 0}

    def close(self) -> None:
        """Run until the gap is closed or time is up. Most instances end in the first turn."""
        self._keep(self.best, random_state(self.run.seed), 16)
        above, below = self._ask("above"), self._ask("below")
        cliques, polish = self._cliques(), self._polish()
        if self.run.workers == 1:
            self._take_turns(above, cliques, polish, above, above, below, above, above)
        elif not self.run.done:
            side_by_side(
                self.run,
                lambda: self._take_turns(above),
                lambda: self._take_turns(cliques, polish, below, below, below),
            )
        self.run.stats["conflicts"] = sum(self.conflicts.values())

    def _take_turns(self, *stages: Iterator[None]) -> None:
        for turn in count():
            if self.run.done:
                return
            next(stages[turn % len(stages)], None)

    def _keep(self, times: np.ndarray, state: np.ndarray, rounds: int) -> np.ndarray:
        """Improve these times by some greedy passes, and offer them if they are the best so far."""
        graph, times = self.graph, times.copy()
        justify(
            graph.links, graph.heads, times, max(2, min(rounds, 20 * SLICE // graph.work)), state
        )
        if times.max() < self.best.max():
            self.best = times
            if self.run.offer(self.problem._labels(times)):
                self.run.step(f"A coloring with {self.run.value} colors.", labels=self.run.labels)
        return times

    def _polish(self) -> Iterator[None]:
        """Greedy passes alone, which do well where the windows are too wide to search."""
        state = random_state(self.run.seed + 1)
        # The first passes began with the longest tails. In a shop, job after job is often better.
        times = self._keep(np.arange(self.graph.size), state, 16)
        while True:
            if self.best.max() < times.max():
                times = self.best
            times = self._keep(times, state, 2 * SLICE // self.graph.work)
            yield

    def _cliques(self) -> Iterator[None]:
        """Clause learning counts badly, so cliques give bounds, and then join the search."""
        heads, tails = self.graph.earliest, self.graph.tails
        found = []
        for clique in greedy_cliques(self.problem, heads, tails, self.run, CLIQUE_WORK):
            self.run.prove(colors_needed(clique, heads, tails))
            found.append(clique)
            if len(found) % 100 == 0:
                yield
        self.cliques = worth_counting(found)
        yield
        if self.cliques and self.graph.size + len(self.graph.links.arc_targets) // 2 <= MOST_ROWS:
            with uncounted():
                from labelkit.mixed_coloring.fast.averages import average_bounds
            for bound in average_bounds(self.graph, self.cliques, self.run):
                self.run.prove(bound)
                yield

    def _ask(self, side: str) -> Iterator[None]:
        """Ask for one color fewer than the record, or for just as many as the lower bound."""
        run, state = self.run, random_state(self.run.seed + 2)
        question, cliques, spent = None, self.cliques, 0
        while True:
            most = int(min(run.cutoff, self.graph.size + 1)) - 1
            colors = most if side == "above" else int(run.lower_bound)
            if run.done or (side == "below" and colors == most and run.workers == 1):
                yield
                continue
            if question is None or question.colors != colors or cliques != self.cliques:
                if not fits(self.graph, colors):
                    self._keep(self.best, state, SLICE // self.graph.work)
                    yield
                    continue
                cliques = self.cliques
                question = Question(self.graph, colors, self.best, cliques)
            conflicts, work = question.conflicts, question.work
            answer = question.advance(SLICE)
            self.conflicts[side] += question.conflicts - conflicts
            spent += question.work - work
            if answer:
                self._keep(question.times(), state, 4)
            elif answer is False:
                run.prove(colors + 1)
            if spent >= SLICE or run.done:
                spent = 0
                yield
