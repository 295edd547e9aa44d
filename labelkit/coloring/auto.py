"""The `auto` solvers for coloring and equitable coloring. Their parts are in `fast`."""

from functools import partial

import numpy as np

from labelkit.coloring.fast import chromatic, sizes
from labelkit.coloring.fast.balance import Balance
from labelkit.coloring.fast.bracket import Bracket
from labelkit.coloring.fast.filling import filling_bound
from labelkit.coloring.fast.greedy import is_small
from labelkit.coloring.fast.mycielski import mycielski_bound
from labelkit.coloring.fast.turns import finish, race, scaled
from labelkit.coloring.problem import Coloring, EquitableColoring
from labelkit.core import Run
from labelkit.graphs.compact import Compact

HEAD_START = 150_000
"""The effort that SAT gets alone on a small graph, before any compiled code is called."""


def coloring(problem: Coloring, run: Run) -> None:
    """Start from greedy bounds, then let local searches and exact searches close the gap."""
    bracket = Bracket(Compact.of(problem.graph), run)
    bracket.start()
    if is_small(bracket.graph):
        finish(run, mycielski_bound(bracket))
        finish(run, chromatic.sat_from_below(bracket), HEAD_START)
    race(run, partial(chromatic.finders, bracket), chromatic.provers(bracket))


def equitable(problem: EquitableColoring, run: Run) -> None:
    """Bound by the chromatic number and by class sizes, and even out ordinary colorings."""
    balance = Balance(problem, run)
    bracket = balance.bracket
    bracket.start()
    sizes.count_out(bracket, sizes.room_by_degree(bracket.graph))
    balance.start()
    if is_small(bracket.graph):
        finish(run, mycielski_bound(bracket))
        finish(run, balance.sat_from_below(), HEAD_START)
    provers = [
        (3, filling_bound(bracket, np.random.default_rng(run.seed))),
        (1, sizes.class_size_bound(bracket)),
        (2.5, balance.sat_from_below()),
        *scaled(0.5, chromatic.provers(bracket)),
    ]
    race(run, balance.finders, provers)
