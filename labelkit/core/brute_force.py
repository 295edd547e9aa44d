"""The one method that every problem has."""

from contextlib import suppress

from labelkit.core.errors import InvalidLabeling, NotApplicable
from labelkit.core.problem import Problem
from labelkit.core.run import Run

MOST_CANDIDATES = 5_000_000


def brute_force(problem: Problem, run: Run) -> None:
    """Try every labeling, and keep the best valid one."""
    if problem._candidate_count() > MOST_CANDIDATES:
        raise NotApplicable(
            f"brute-force would try more than {MOST_CANDIDATES:,} labelings of these "
            f"{len(problem.graph)} vertices: use auto"
        )
    for tried, labels in enumerate(problem._candidates(), 1):
        run.stats["iterations"] = tried
        with suppress(InvalidLabeling):
            if run.offer(labels):
                run.step(f"Labeling {tried} is the best so far: {run.value}.", labels=labels)
        if run.done:
            return
    run.exhausted()
