"""The stages of `auto`, which take turns to lower the value and to raise the bound."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from labelkit.core import Run
from labelkit.engines.compiled import random_state
from labelkit.engines.threads import side_by_side
from labelkit.mixed_coloring.cliques import clique_bounds
from labelkit.mixed_coloring.learning import Question, fits
from labelkit.mixed_coloring.mirror_kernels import justify
from labelkit.mixed_coloring.mirrored import Mirrored
from labelkit.mixed_coloring.problem import MixedColoring

SLICE = 500_000
"""Steps of work in one turn: some ten milliseconds."""
CLIQUE_WORK = 10_000_000


class Squeeze:
    """Each stage is a generator that does one slice of work at a time."""

    def __init__(self, problem: MixedColoring, graph: Mirrored, run: Run) -> None:
        self.problem, self.graph, self.run = problem, graph, run
        self.best = np.full(graph.size, graph.size)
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
        """Greedy passes alone. They find good colorings where the windows are too wide to search."""
        state, times = random_state(self.run.seed + 1), self.best
        while True:
            if self.best.max() < times.max():
                times = self.best
            times = self._keep(times, state, 2 * SLICE // self.graph.work)
            yield

    def _cliques(self) -> Iterator[None]:
        """Clause learning counts badly, so cliques get a bound of their own."""
        heads, size = self.graph.heads, self.graph.size
        bounds = clique_bounds(
            self.problem, heads[:size].tolist(), heads[::-1][:size].tolist(), self.run, CLIQUE_WORK
        )
        for number, bound in enumerate(bounds, 1):
            self.run.prove(bound)
            if number % 50 == 0:
                yield

    def _ask(self, side: str) -> Iterator[None]:
        """Ask for one color fewer than the record, or for just as many as the lower bound."""
        run, state = self.run, random_state(self.run.seed + 2)
        question, spent = None, 0
        while True:
            most = int(min(run.cutoff, self.graph.size + 1)) - 1
            colors = most if side == "above" else int(run.lower_bound)
            if run.done or (side == "below" and colors == most and run.workers == 1):
                yield
                continue
            if question is None or question.colors != colors:
                if not fits(self.graph, colors):
                    self._keep(self.best, state, SLICE // self.graph.work)
                    yield
                    continue
                question = Question(self.graph, colors, self.best)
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
