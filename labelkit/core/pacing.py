"""Keep the time limit without cluttering the algorithms with checks."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import wraps
from typing import ParamSpec, TypeVar

from labelkit.core.run import Run

T = TypeVar("T")
P = ParamSpec("P")


class OutOfTime(Exception):
    """The run ended in the middle of a loop."""


def paced(items: Iterable[T], run: Run, every: int = 64) -> Iterator[T]:
    """The same items, but raise `OutOfTime` if the run ends on the way."""
    for number, item in enumerate(items, 1):
        if number % every == 0 and run.done:
            raise OutOfTime
        yield item


def stops_in_time(method: Callable[P, None]) -> Callable[P, None]:
    """Let a method end quietly when one of its paced loops runs out of time."""

    @wraps(method)
    def guarded(*arguments: P.args, **options: P.kwargs) -> None:
        with suppress(OutOfTime):
            method(*arguments, **options)

    return guarded
