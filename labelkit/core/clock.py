"""A clock that stands still during a process's one-time imports and compilation."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class Clock:
    """Monotonic seconds, less the time spent between `pause` and `resume`. Pauses may nest."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pauses = 0
        self._paused_at = 0.0
        self._skipped = 0.0

    def now(self) -> float:
        with self._lock:
            return (self._paused_at if self._pauses else time.perf_counter()) - self._skipped

    def pause(self) -> None:
        with self._lock:
            if not self._pauses:
                self._paused_at = time.perf_counter()
            self._pauses += 1

    def resume(self) -> None:
        with self._lock:
            self._pauses -= 1
            if not self._pauses:
                self._skipped += time.perf_counter() - self._paused_at


CLOCK = Clock()


@contextmanager
def uncounted() -> Iterator[None]:
    """Keep a block off every run's clock. Only for one-time work, such as importing an engine."""
    CLOCK.pause()
    try:
        yield
    finally:
        CLOCK.resume()
