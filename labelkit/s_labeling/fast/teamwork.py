"""The use of a second core."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from labelkit.core import Run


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
