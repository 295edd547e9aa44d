"""Linear programs, through OR-Tools."""

import math
from dataclasses import dataclass

import numpy as np
from ortools.linear_solver.python import model_builder_helper as ortools_lp

from labelkit.core import Run
from labelkit.engines.linear import LinearModel
from labelkit.engines.threads import supervise


@dataclass(frozen=True)
class LpSolution:
    """`values` and `duals` are `None` if time ran out or the LP is infeasible.

    `bound` is valid in every case, and infinite for an infeasible LP.
    """

    bound: float
    values: np.ndarray | None = None
    duals: np.ndarray | None = None


def solve_lp(
    model: LinearModel, run: Run, *, solver: str = "glop", parameters: str = ""
) -> LpSolution:
    """Solve the model without its integrality. `solver` is "glop" (simplex) or "pdlp"."""
    unsolved = LpSolution(dual_bound(model, np.zeros(len(model.row_lower))))
    if run.done:
        return unsolved
    # The solvers' tolerances are absolute, so very small or very large costs must be rescaled.
    costs = np.array(model.costs, float)
    scale = 2.0 ** math.frexp(np.abs(costs).max(initial=0))[1]
    native = ortools_lp.ModelBuilderHelper()
    native.fill_model_from_sparse_data(
        np.array(model.lower, float),
        np.array(model.upper, float),
        costs / scale,
        np.array(model.row_lower, float),
        np.array(model.row_upper, float),
        model.matrix(),
    )
    engine = ortools_lp.ModelSolverHelper(solver)
    engine.set_solver_specific_parameters(parameters)
    engine.set_time_limit_in_seconds(min(run.remaining, 1e7))
    supervise(lambda: engine.solve(native), engine.interrupt_solve, lambda: run.done)
    if engine.status() == ortools_lp.SolveStatus.INFEASIBLE:
        return LpSolution(math.inf)
    if engine.status() != ortools_lp.SolveStatus.OPTIMAL:
        return unsolved
    duals = engine.dual_values() * scale if model.row_lower else np.zeros(0)
    return LpSolution(dual_bound(model, duals), np.array(engine.variable_values()), duals)


def dual_bound(model: LinearModel, duals: np.ndarray) -> float:
    """The bound that these row prices prove, however inexact they are.

    For any prices y, cost x = y (A x) + (cost - y A) x, and each part is bounded by the sides of
    the rows or of the variables. So the proof does not rest on a solver's tolerances.
    """
    sides = np.where(duals > 0, model.row_lower, model.row_upper)
    usable = np.isfinite(sides)
    prices = np.where(usable, duals, 0.0)
    reduced = np.array(model.costs, float) - model.matrix().T @ prices
    ends = np.where(reduced > 0, model.lower, model.upper)
    return math.fsum([model.offset, *(prices[usable] * sides[usable]), *(reduced * ends)])
