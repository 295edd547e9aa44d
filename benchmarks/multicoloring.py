"""Relaxed multicoloring: the cells of the paper's Table 1, widened, and the peer."""

from collections.abc import Callable
from itertools import pairwise

from labelkit.core import Problem, Run
from labelkit.engines.cpsat import CpModel, ValueOf, solve_cpsat
from labelkit.multicoloring import Multicoloring
from labelkit.multicoloring.greedy import greedy_colors
from labelkit.multicoloring.paper import DENSITIES, cells, instances


def table_cells() -> dict[str, Callable[[], Problem]]:
    """Thirty seeds for all four pairs of demand and overlap, at both orders, and denser too."""
    return instances(cells((20, 30), (*DENSITIES, 0.9)))


def cp_sat(problem: Multicoloring, run: Run) -> None:
    """The model that a user would write first: Model 1, with as many colors as greedy."""
    model, colors = CpModel(), range(greedy_colors(problem, run))
    used = [model.new_bool_var("") for _ in colors]
    holds = {vertex: [model.new_bool_var("") for _ in colors] for vertex in problem.graph}
    for vertex, demand in problem.demand.items():
        model.add(sum(holds[vertex]) == demand)
        for j in colors:
            model.add_implication(holds[vertex][j], used[j])
    for (u, v), overlap in problem.overlap.items():
        shared = [model.new_bool_var("") for _ in colors]
        for j in colors:
            model.add_bool_or([~holds[u][j], ~holds[v][j], shared[j]])
        model.add(sum(shared) <= overlap)
    for earlier, later in pairwise(used):
        model.add_implication(later, earlier)
    model.minimize(sum(used))

    def offer(value: ValueOf) -> None:
        run.offer({v: {j + 1 for j in colors if value(x[j])} for v, x in holds.items()})

    solve_cpsat(model, run, offer, run.prove)
