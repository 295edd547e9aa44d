"""Simulated annealing over which end covers each edge."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from labelkit.core import Run
from labelkit.core.checks import count
from labelkit.engines.compiled import random_state
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.fast import annealing_kernels as kernels
from labelkit.s_labeling.fast.orders import Incumbent, comes_first, falling, reach_of
from labelkit.s_labeling.problem import SLabeling

Arrays: TypeAlias = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]

SLICE = 2_000_000
"""Edge visits in one call of a kernel."""

VISITS_PER_WORK = 22

THOROUGH = 300
"""The sweeps from which a cooling is followed by work on parts of the graph."""

FRAMES = 30

HOT, COLD = 0.7, 0.07
"""Temperatures, as shares of the number of vertices that have the same gain."""


@dataclass
class State:
    """An owner for each edge, and the counts that `annealing_kernels` keeps with it."""

    owns: np.ndarray
    gain: np.ndarray
    reach: np.ndarray

    @classmethod
    def of(cls, graph: Compact, order: np.ndarray) -> "State":
        owns = comes_first(graph, order)
        gain = np.bincount(graph.sources[owns], minlength=len(graph)).astype(np.int32)
        return cls(owns.astype(np.int8), gain, reach_of(gain, graph.degrees.max() + 2))

    def copy(self) -> "State":
        return State(self.owns.copy(), self.gain.copy(), self.reach.copy())

    @property
    def cost(self) -> int:
        """The labeling by falling gain costs no more than this."""
        return int(self.reach[1:] @ (self.reach[1:] + 1)) // 2


class Annealer:
    """Reheat a part of the best labeling, cool it, and keep the patches that turned out well."""

    def __init__(self, best: Incumbent, stream: int = 0) -> None:
        self.best, self.run, self.graph = best, best.run, best.graph
        self.rng = random_state(self.run.seed + (stream << 32))
        self.choices = np.random.default_rng([self.run.seed, stream])
        sources, targets = self.graph.sources.astype(np.int64), self.graph.targets.astype(np.int64)
        self.mate = np.empty(len(targets), np.int32)
        self.mate[np.argsort(sources << 32 | targets)] = np.argsort(targets << 32 | sources)
        self.state = State.of(self.graph, best.order)

    def advance(self, work: int) -> None:
        self.improve(max(8, work * VISITS_PER_WORK // (2 * len(self.graph.targets))))

    def improve(self, sweeps: int, *, narrate: bool = False) -> None:
        """Cool the whole graph in this many sweeps, then spend as much again on its parts."""
        n = len(self.graph)
        if self.best.value < self.state.cost:
            self.state = State.of(self.graph, self.best.order)
        trial, temperatures = self.state.copy(), self.schedule(sweeps)
        for stage in np.array_split(temperatures, min(sweeps, FRAMES) if narrate else 1):
            self.cool(trial, np.arange(n), stage)
            if narrate and not self.run.done:
                self._narrate(trial, float(stage[-1]))
        self.keep(trial)
        # A short cooling gains more from the next, longer one than from work on its parts.
        left = n * sweeps if sweeps >= THOROUGH else 0
        while left > 0 and not self.run.done:
            size = max(min(n, 12), int(n * 2 ** self.choices.uniform(-4, 0)))
            length = int(sweeps * 2 ** self.choices.uniform(-5, -1))
            region = kernels.ball(self.graph.starts, self.graph.targets, size, self.rng)
            trial = self.state.copy()
            self.cool(trial, region, self.schedule(length))
            self.keep(trial)
            left -= size * length

    def polish(self, order: np.ndarray, sweeps: int) -> None:
        """Cool a promising order from halfway down, so that its outline survives."""
        trial = State.of(self.graph, order)
        self.cool(trial, np.arange(len(order)), self.schedule(2 * sweeps)[sweeps:])
        self.keep(trial)

    def keep(self, trial: State) -> None:
        """Merge a trial and the kept state: the cheaper takes the good patches of the other."""
        if trial.cost < self.state.cost:
            self.state, trial = trial, self.state
        kernels.adopt(*self._arrays(self.state), trial.owns)
        if self.state.cost < self.best.value:
            self.best.offer(falling(self.state.gain))

    def schedule(self, sweeps: int) -> np.ndarray:
        """Falling temperatures. A small step costs about as many labels as share one gain."""
        sizes = -np.diff(self.state.reach[1:])
        step = math.sqrt(sizes @ sizes / np.count_nonzero(sizes))
        quench = sweeps // 10 + 1
        return np.concatenate(
            [
                np.geomspace(HOT * step, COLD * step, sweeps - quench),
                np.geomspace(COLD * step, min(COLD * step, 0.1), quench + 1)[1:],
            ]
        )

    def cool(self, state: State, region: np.ndarray, temperatures: np.ndarray) -> None:
        """Sweep over the region once at each temperature, or until the run is done."""
        visits = int(self.graph.degrees[region].sum())
        at_once = max(1, SLICE // visits)
        for first in range(0, len(temperatures), at_once):
            for piece in np.array_split(region, visits // SLICE + 1):
                if self.run.done:
                    return
                now = temperatures[first : first + at_once]
                kernels.sweep(*self._arrays(state), piece, now, self.rng)
                self.run.stats["moves"] = self.run.stats.get("moves", 0) + len(piece) * len(now)

    def _arrays(self, state: State) -> Arrays:
        return self.graph.starts, self.graph.targets, self.mate, state.owns, state.gain, state.reach

    def _narrate(self, state: State, temperature: float) -> None:
        labels = self.best.labels(falling(state.gain))
        value = self.run.problem.evaluate(labels)
        self.run.step(
            f"At temperature {temperature:.2f} the labeling has the value {value}. A move that "
            f"costs 1 more than another is {math.exp(-1 / temperature):.0%} as likely.",
            labels=labels,
            temperature=temperature,
            value=value,
        )


def annealing(problem: SLabeling, run: Run, *, sweeps: int = 2000) -> None:
    """Cool the whole graph in `sweeps` sweeps over its vertices, then reheat and cool its parts."""
    lengths = [count(sweeps, "sweeps", 1)]
    best = Incumbent.greedy(problem, run)
    run.step(f"Start from a greedy labeling, of value {best.value}.", labels=run.labels)
    if len(best.graph) == 0 or run.done:
        return
    # A cooling that the time limit cuts short is of no use, so shorter ones come first.
    while lengths[-1] >= 24 and lengths[-1] * len(best.graph.targets) > SLICE:
        lengths.append(lengths[-1] // 3)
    annealer = Annealer(best)
    while lengths and not run.done:
        length = lengths.pop()
        annealer.improve(length, narrate=run.trace and not lengths)
    run.step(
        f"After reheating parts of the graph, the best labeling has the value {best.value}.",
        labels=run.labels,
    )
