"""Let several searches share one clock.

Nobody knows in advance which search will settle an instance, so they take turns. Each is a
generator that does a slice of work and yields its effort: an estimate, in microseconds, made
from counts such as moves or conflicts. No clock is read, so the turns depend on the seed alone.
"""

import math
from collections.abc import Callable, Generator
from contextlib import closing
from typing import Any, TypeAlias, TypeVar

from labelkit.core import Run
from labelkit.engines.threads import side_by_side

T = TypeVar("T")
Task: TypeAlias = Generator[float, None, Any]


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


def finish(run: Run, task: Generator[float, None, T], effort: float = math.inf) -> T | None:
    """A task's result, or `None` if the run is done or the effort is spent before it ends."""
    limited = as_long_as(lambda: not run.done, task, effort)
    while True:
        try:
            next(limited)
        except StopIteration as end:
            return end.value


def race(run: Run, finder: Task, prover: Task) -> None:
    """Run two tasks to their ends: on a core each if there are two, and by turns if not."""
    if run.workers > 1:
        side_by_side(run, lambda: finish(run, prover), lambda: finish(run, finder))
    else:
        finish(run, interleave((1, finder), (1, prover)))
