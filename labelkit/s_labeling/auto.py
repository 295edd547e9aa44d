"""The fastest exact method: reduce, bound, search, prove. docs/fast-s-labeling.md explains it."""

from labelkit.core import Run, uncounted
from labelkit.s_labeling.closed_form import recognize
from labelkit.s_labeling.fast.levels import Floor
from labelkit.s_labeling.fast.orders import Incumbent
from labelkit.s_labeling.fast.prefixes import PrefixSearch
from labelkit.s_labeling.greedy import completed
from labelkit.s_labeling.problem import SLabeling

TINY = 32
"""Up to this many vertices, a short search with no compiled code comes first."""

SMALL = 100
"""Up to this many vertices, searching levels and prefixes beats a quick bound."""


def auto(problem: SLabeling, run: Run) -> None:
    """Find a good order, bound it level by level, and search whatever could still beat it."""
    best = Incumbent.greedy(problem, run)
    run.step(f"A greedy labeling has the value {best.value}.", labels=run.labels)
    if not run.done and (known := recognize(best.graph)):
        best.offer(completed(best.graph, known.cover))
        run.prove(known.value)

    floor = Floor(best)
    n = len(best.graph)
    if n <= SMALL:
        floor.advance(30 * n * n)
    else:
        floor.raise_by_matchings()
    run.step(f"No labeling has a value below {run.lower_bound}.", labels=run.labels)

    prefixes = PrefixSearch(best, floor.heights) if n <= SMALL and not run.done else None
    if prefixes and n <= TINY:
        prefixes.advance(500_000)
    if not run.done:
        with uncounted():
            from labelkit.s_labeling.fast.rounds import Rounds
        Rounds(best, floor, prefixes).play()
    run.step(
        f"The search ends with the value {best.value} and the lower bound {run.lower_bound}.",
        labels=run.labels,
    )
