"""Let several searches share one clock.

Nobody knows in advance which search will settle an instance, so they take turns. Each is a
generator that does a slice of work and yields its effort: an estimate, in microseconds, made
from counts such as moves or conflicts. No clock is read, so the turns depend on the seed alone.
"""

import math
from collections.abc import Callable, Generator
from contextlib import closing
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
    wanted: Callable[[], bool], task: Generator[float, None, T], effort: float = math.inf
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
    limited = as_long_as(lambda: not run.done, task, effort)
    while True:
        try:
            next(limited)
        except StopIteration as end:
            return end.value


def scaled(factor: float, team: Team) -> Team:
    """The same tasks, with their shares multiplied."""
    return [(factor * share, task) for share, task in team]


def race(run: Run, finders: Callable[[np.random.Generator], Team], provers: Team) -> None:
    """Run the finders and the provers to their ends: by turns, or on a core each.

    The provers' core also runs finders with other random choices. They get few turns at first,
    and nearly all once the provers have ended or are surcharged.
    """
    first, second = np.random.default_rng(run.seed).spawn(2)
    if run.workers > 1:
        proving = interleave(*provers, *scaled(0.2, finders(second)))
        finding = interleave(*finders(first))
        side_by_side(run, lambda: finish(run, proving), lambda: finish(run, finding))
    else:
        finish(run, interleave(*provers, *finders(first)))
