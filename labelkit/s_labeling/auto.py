"""The fastest exact method: reduce, bound, search, prove."""

from labelkit.core import Run, uncounted
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.fast.levels import floor_of
from labelkit.s_labeling.fast.orders import Incumbent
from labelkit.s_labeling.fast.prefixes import PrefixSearch
from labelkit.s_labeling.greedy import greedy_order
from labelkit.s_labeling.problem import SLabeling


def auto(problem: SLabeling, run: Run) -> None:
    """Find a good order, bound it level by level, and search the prefixes that could beat it."""
    best = Incumbent(Compact.of(problem.graph), run)
    best.offer(greedy_order(best.graph, run))
    floor = floor_of(best, 30 if len(best.graph) <= 24 else 500)
    run.prove(int(floor.sum()))
    if run.done:
        return
    search = PrefixSearch(best, floor) if len(best.graph) <= 1000 else None
    if search and len(best.graph) <= 40:
        search.search(30_000)
    if run.done:
        return
    with uncounted():
        from labelkit.s_labeling.fast.annealing import Annealer
    annealer, effort = Annealer(best), 200
    while not run.done:
        annealer.improve(effort)
        if search:
            search.search(effort * 50)
        effort *= 2
