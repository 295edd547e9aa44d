"""A progress bar for long solves: best value, bound and time, on standard error."""

import math
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from labelkit.core.result import number_text
from labelkit.core.run import Run

QUIET_SECONDS = 2.0


@contextmanager
def showing_progress(run: Run, name: str, progress: bool | None) -> Iterator[None]:
    """Show a bar at once (`True`), never (`False`), or once the solve has grown long (`None`)."""
    if progress is None and os.environ.get("LABELKIT_PROGRESS") == "0":
        progress = False
    if progress is not None and not progress:
        yield
        return
    finished = threading.Event()
    delay = 0.0 if progress else QUIET_SECONDS
    ticker = threading.Thread(target=_tick, args=(run, name, delay, finished), daemon=True)
    ticker.start()
    try:
        yield
    finally:
        finished.set()
        ticker.join()


def _tick(run: Run, name: str, delay: float, finished: threading.Event) -> None:
    if delay and finished.wait(delay):
        return
    from tqdm import tqdm

    def describe() -> str:
        value = "none yet" if run.value is None else number_text(run.value)
        return f"{name}: best {value}, bound {number_text(run.lower_bound)}, {run.elapsed:.1f} s"

    total = run.time_limit if 0 < run.time_limit < math.inf else None
    layout = "{desc} of {total:g} |{bar:20}|" if total else "{desc}"
    with tqdm(total=total, desc=describe(), bar_format=layout) as bar:
        last = False
        while not last:
            last = finished.wait(0.25)
            bar.n = min(run.elapsed, run.time_limit)
            bar.set_description_str(describe())
