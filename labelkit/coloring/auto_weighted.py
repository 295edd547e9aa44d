"""The `auto` solvers for max-coloring and bin packing. Their parts are in `weighted`."""

import numpy as np

from labelkit.coloring.fast.greedy import is_small
from labelkit.coloring.fast.turns import Team, finish, race, surcharged
from labelkit.coloring.problem import BinPacking, MaxColoring
from labelkit.coloring.weighted import bins, caps, classes, floors, swaps
from labelkit.coloring.weighted.completion import backtrack
from labelkit.coloring.weighted.encoding import sat_search
from labelkit.coloring.weighted.packing import Packing, largest_clique, quick_bounds
from labelkit.coloring.weighted.profile import Profile
from labelkit.core import Run
from labelkit.graphs.compact import Compact


def max_coloring(problem: MaxColoring, run: Run) -> None:
    """Put a floor under each class, then let local search and exact searches close the gap."""
    profile = Profile(problem, run)
    profile.start()
    profile.raise_floors(floors.greedy_floors(profile))
    if is_small(profile.graph):
        finish(run, sat_search(profile), head_start(profile.graph))

    def finders(rng: np.random.Generator) -> Team:
        return [(4, caps.improve(profile, rng)), (2, caps.leap(profile, rng))]

    provers: Team = [
        (6, profile.doubting(floors.clique_floors(profile))),
        (1, profile.doubting(floors.chromatic_floors(profile))),
        (2, profile.doubting(sat_search(profile))),
        (2, surcharged(classes.fractional_bound(profile), 2_000_000, lambda: 3)),
    ]
    race(run, finders, provers)


def bin_packing(problem: BinPacking, run: Run) -> None:
    """Bound by weight and by cliques, then let local search and column generation close the gap."""
    packing = Packing(problem, run)
    packing.start()
    quick_bounds(packing)
    provers: Team = []
    if is_small(packing.graph):
        finish(run, backtrack(packing), head_start(packing.graph))
        provers.append((0.2, backtrack(packing)))
    provers += [
        (2, surcharged(largest_clique(packing), 100_000, lambda: 20)),
        (3, bins.fractional_bound(packing, np.random.default_rng(run.seed))),
    ]
    race(run, lambda rng: [(2, swaps.improve(packing, rng))], provers)


def head_start(graph: Compact) -> float:
    """The effort that an exact search gets alone on a small graph, before any kernel is called."""
    return 400_000 if len(graph) <= 30 else 30_000
