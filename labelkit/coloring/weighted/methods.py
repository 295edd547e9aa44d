"""The parts that stand alone: `tabu` for both problems, and `sat` for max-coloring."""

import numpy as np

from labelkit.coloring.fast.evolution import MOST_CELLS
from labelkit.coloring.fast.sat import MOST_CLAUSES
from labelkit.coloring.fast.turns import finish
from labelkit.coloring.problem import BinPacking, MaxColoring
from labelkit.coloring.weighted import swaps
from labelkit.coloring.weighted.caps import CapSearch
from labelkit.coloring.weighted.encoding import sat_search
from labelkit.coloring.weighted.floors import greedy_floors
from labelkit.coloring.weighted.packing import Packing, weight_bound
from labelkit.coloring.weighted.profile import Profile
from labelkit.core import NotApplicable, Run, checks

LONGEST = 10**12


def max_coloring_sat(problem: MaxColoring, run: Run) -> None:
    """From a greedy coloring and greedy cliques, a SAT solver does the rest."""
    profile = Profile(problem, run)
    profile.start()
    profile.raise_floors(greedy_floors(profile))
    finish(run, sat_search(profile, MOST_CLAUSES))
    if profile.open:
        raise NotApplicable(
            f"sat would need more than {MOST_CLAUSES:,} clauses for this graph: use auto"
        )


def max_coloring_tabu(problem: MaxColoring, run: Run, *, moves: int | None = None) -> None:
    """Cut the classes' caps and fit everyone in again, until `moves` moves do not suffice."""
    moves = _checked(moves, len(problem.graph))
    profile = Profile(problem, run)
    profile.start()
    profile.floors = np.array(greedy_floors(profile), np.int64)
    if run.done or len(profile.floors) > profile.most_colors:
        return
    search = CapSearch(profile, np.random.default_rng(run.seed), 30)
    if search.size > MOST_CELLS:
        raise NotApplicable(
            f"tabu would need a table of {search.size:,} vertices times colors: use auto"
        )
    finish(run, search.steps(moves=moves))


def bin_packing_tabu(problem: BinPacking, run: Run, *, moves: int | None = None) -> None:
    """Drop the emptiest bin and repair the others, until `moves` moves do not suffice."""
    moves = _checked(moves, len(problem.graph))
    packing = Packing(problem, run)
    packing.start()
    fewest = weight_bound(packing.sizes, packing.room)
    finish(run, swaps.improve(packing, np.random.default_rng(run.seed), moves, fewest))


def _checked(moves: int | None, vertices: int) -> int:
    return min(LONGEST, 100 * vertices**2 if moves is None else checks.count(moves, "moves"))
