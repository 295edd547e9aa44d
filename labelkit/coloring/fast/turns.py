"""Let several searches share one clock.

Nobody knows in advance which search will settle an instance, so they take turns. Each is a
generator that does a slice of work and yields its effort: an estimate, in microseconds, made
from counts such as moves or conflicts. No clock is read, so the turns depend on the seed alone.
"""

import math
from collections.abc import Callable, Generator
from contextlib import closing, suppress
from queue import Empty, PriorityQueue
from typing import Any, TypeAlias, TypeVar

import numpy as np

from labelkit.core import Run
from labelkit.engines.threads import side_by_side

T = TypeVar("T")
Task: TypeAlias = Generator[float, None, Any]
Team: TypeAlias = list[tuple[float, Task]]
"""Tasks, each with its share of the effort."""


def interleave(*tasks: tuple[float, Task]) -> Task:
    """Advance (share, task) pairs until all have ended: always the one furthest below its share."""
    spent = dict.fromkeys(range(len(tasks)), 0.0)
    try:
        while spent:
            turn = min(spent, key=spent.__getitem__)
            share, task = tasks[turn]
            if (effort := next(task, None)) is None:
                del spent[turn]
            else:
                spent[turn] += effort / share
                yield effort
    finally:
        for _, task in tasks:
            task.close()


def as_long_as(
    wanted: Callable[..., bool], task: Generator[float, None, T], effort: float = math.inf
) -> Generator[float, None, T | None]:
    """Advance a task while it is wanted and effort is left. Returns its result, if it ended."""
    with closing(task):
        while effort > 0 and wanted():
            try:
                spent = next(task)
            except StopIteration as end:
                return end.value
            effort -= spent
            yield spent
    return None


def surcharged(
    task: Generator[float, None, T], patience: float, factor: Callable[[], float]
) -> Generator[float, None, T]:
    """A task whose effort, past `patience`, counts `factor()` times. It then gets fewer turns."""
    with closing(task):
        while True:
            try:
                spent = next(task)
            except StopIteration as end:
                return end.value
            patience -= spent
            yield spent if patience > 0 else spent * factor()


def finish(run: Run, task: Generator[float, None, T], effort: float = math.inf) -> T | None:
    """A task's result, or `None` if the run is done or the effort is spent before it ends."""
    with closing(as_long_as(lambda: not run.done, task, effort)) as limited:
        while True:
            try:
                next(limited)
            except StopIteration as end:
                return end.value


def scaled(factor: float, team: Team) -> Team:
    """The same tasks, with their shares multiplied."""
    return [(factor * share, task) for share, task in team]


def race(run: Run, finders: Callable[[np.random.Generator], Team], provers: Team) -> None:
    """Run the finders and the provers to their ends, on one core or on two.

    A task can use only one core at a time. So for two cores each finder gets a twin, which makes
    other random choices.
    """
    first, second = np.random.default_rng(run.seed).spawn(2)
    if run.workers > 1:
        on_two_cores(run, provers + scaled(0.25, finders(first) + finders(second)))
    else:
        finish(run, interleave(*provers, *finders(first)))


def on_two_cores(run: Run, team: Team) -> None:
    """Like `interleave`: a core that is free takes the waiting task furthest below its share."""
    waiting: PriorityQueue[tuple[float, int]] = PriorityQueue()
    for turn in range(len(team)):
        waiting.put((0, turn))

    def work() -> None:
        with suppress(Empty):
            while not run.done:
                spent, turn = waiting.get_nowait()
                share, task = team[turn]
                if (effort := next(task, None)) is not None:
                    waiting.put((spent + effort / share, turn))

    try:
        side_by_side(run, work, work)
    finally:
        for _, task in team:
            task.close()
