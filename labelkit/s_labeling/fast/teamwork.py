"""The use of a second core."""

from collections.abc import Callable

from labelkit.core import Run
from labelkit.engines.threads import side_by_side


def both(run: Run, first: Callable[[], object], second: Callable[[], object]) -> None:
    """Do two jobs: at the same time if the run has two workers, or else in turn."""
    if run.workers > 1:
        side_by_side(run, first, second)
    else:
        first()
        second()
