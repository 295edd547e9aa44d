"""Run native code in a worker thread, so that the calling thread stays free to be interrupted.

Called in the main thread, CP-SAT and SCIP swallow an interrupt, and CaDiCaL hangs on it.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import TypeVar

from labelkit.core import Run

T = TypeVar("T")
POLL_SECONDS = 0.02


def supervise(work: Callable[[], T], stop: Callable[[], object], expired: Callable[[], bool]) -> T:
    """Return `work()`, run in a thread. Call `stop` once `expired()`, or on an interrupt.

    `stop` is called again and again until the work ends, because an engine that has not started
    its search yet may forget the request.
    """
    outcome: Future[T] = Future()
    finished = threading.Event()

    def target() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)
        finally:
            finished.set()

    worker = threading.Thread(target=target, daemon=True)
    try:
        worker.start()
        while not finished.wait(POLL_SECONDS):
            if expired():
                stop()
    except BaseException:
        # The engine's memory must outlive its thread, so wait through further interrupts.
        while worker.is_alive():
            with suppress(KeyboardInterrupt):
                stop()
                finished.wait(POLL_SECONDS)
        raise
    return outcome.result()


def side_by_side(run: Run, main: Callable[[], object], helper: Callable[[], object]) -> None:
    """Run two searches that share `run`, until both return. Each must watch `run.done`.

    This gains only if at least one of them spends its time outside the interpreter lock: in a
    kernel, CP-SAT, SCIP or an LP. An error or an interrupt in either ends the run.
    """
    errors: list[BaseException] = []

    def target() -> None:
        try:
            helper()
        except BaseException as error:
            errors.append(error)
            run._stop()

    thread = threading.Thread(target=target, daemon=True)
    thread.start()
    try:
        main()
        while thread.is_alive():
            thread.join(POLL_SECONDS)
    except BaseException:
        run._stop()
        thread.join()
        raise
    if errors:
        raise errors[0]


class Partner:
    """A thread that takes jobs if the run has two workers. It lasts, as some jobs are brief."""

    def __init__(self, run: Run) -> None:
        self._run, self._thread = run, ThreadPoolExecutor(1)

    def both(self, offered: Callable[[], object], own: Callable[[], object]) -> None:
        """Do two jobs. The partner does the first, unless it has not begun when the second ends."""
        if self._run.workers == 1:
            offered()
            own()
            return
        job = self._thread.submit(offered)
        try:
            own()
            if job.cancel():
                offered()
            else:
                job.result()
        except BaseException:
            self._run._stop()
            raise

    def close(self) -> None:
        self._thread.shutdown()
