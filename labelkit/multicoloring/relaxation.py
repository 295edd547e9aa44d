"""The LP relaxation of Model 1, tightened by rounds of cuts."""

from collections.abc import Iterable

from labelkit.core import Run
from labelkit.core.checks import count
from labelkit.engines.lp import solve_lp
from labelkit.multicoloring.cuts import checked_families, separate, terms
from labelkit.multicoloring.greedy import greedy_colors
from labelkit.multicoloring.models import Formulation, require_room
from labelkit.multicoloring.problem import Multicoloring


def lp_bound(
    problem: Multicoloring, run: Run, *, cuts: Iterable[int] = (), rounds: int = 10, trials: int = 3
) -> float:
    """Solve the LP, add the cuts that its solution violates, and repeat."""
    families = checked_families(cuts)
    rounds, trials = count(rounds, "rounds"), count(trials, "trials", 1)
    require_room(problem)
    if not any(problem.demand.values()):
        return 0
    formulation = Formulation(problem, greedy_colors(problem, run))
    solution = solve_lp(formulation.model, run)
    bound = max(solution.bound, *problem.demand.values())  # in case time ran out
    for _ in range(rounds):
        if solution.values is None:
            break
        if not (violated := separate(formulation, solution.values, families, trials, run)):
            break
        for cut in violated:
            formulation.model.row(terms(formulation, cut), at_most=0)
        solution = solve_lp(formulation.model, run)
        bound = max(bound, solution.bound)
    return bound
