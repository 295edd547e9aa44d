"""CP-SAT."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

from ortools.sat.python import cp_model

from labelkit.core import Run
from labelkit.engines.linear import LinearModel
from labelkit.engines.outcome import Outcome
from labelkit.engines.threads import supervise

CpModel: TypeAlias = cp_model.CpModel
LinearExpr: TypeAlias = cp_model.LinearExpr
ValueOf: TypeAlias = Callable[[Any], int]


def solve_cpsat(
    model: CpModel,
    run: Run,
    on_solution: Callable[[ValueOf], object] | None = None,
    on_bound: Callable[[float], object] | None = None,
    *,
    effort: float = math.inf,
    **parameters: Any,
) -> Outcome:
    """Minimize until the search is complete, `run` is done, or `effort` is spent.

    `on_solution` gets a function from a variable to its value, for each better solution.
    `on_bound` gets each better bound, and the last. `effort` is in CP-SAT's deterministic
    seconds, so a search that it ends is repeatable. `parameters` are CP-SAT's own.
    """
    if run.done:
        return Outcome(False, -math.inf)
    solver = cp_model.CpSolver()
    settings = {
        "catch_sigint_signal": False,
        "num_workers": run.workers,
        "random_seed": run.seed,
        "max_time_in_seconds": run.remaining,
        "max_deterministic_time": effort,
    }
    for name, value in (settings | parameters).items():
        setattr(solver.parameters, name, value)
    errors: list[Exception] = []

    def report(listener: Callable[[Any], object] | None, news: Any) -> None:
        try:
            if listener is not None and not errors:
                listener(news)
        except Exception as error:
            errors.append(error)

    class Solutions(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            report(on_solution, self.value)

    bounds = [-math.inf]

    def new_bound(bound: float) -> None:
        bounds.append(bound)
        report(on_bound, bound)

    solver.best_bound_callback = new_bound
    status = supervise(
        lambda: solver.solve(model, Solutions()),
        solver.stop_search,
        lambda: run.done or bool(errors),
    )
    if errors:
        raise errors[0]
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the model: {solver.solution_info()}")
    if status == cp_model.INFEASIBLE:
        return Outcome(True, math.inf, solver.num_branches)
    if status != cp_model.OPTIMAL and effort == math.inf:
        run._stop()  # time is up, though CP-SAT may give up a little before the limit
    # A search that stops in presolve leaves a bound of 0 in its response, whether or not it holds.
    bound = max(bounds) if status == cp_model.UNKNOWN else solver.best_objective_bound
    if on_bound is not None and math.isfinite(bound):
        on_bound(bound)
    return Outcome(status == cp_model.OPTIMAL, bound, solver.num_branches)


def to_cpsat(linear: LinearModel, run: Run) -> tuple[CpModel, list[Any]] | None:
    """An integral linear model and its variables in CP-SAT, or `None` if time runs out first."""
    model = CpModel()
    variables = [
        model.new_int_var(int(low), int(high), "") for low, high in zip(linear.lower, linear.upper)
    ]
    for number, (indices, factors, low, high) in enumerate(linear.rows()):
        if number % 256 == 0 and run.done:
            return None
        model.add_linear_constraint(
            LinearExpr.weighted_sum([variables[i] for i in indices], list(map(int, factors))),
            int(low) if math.isfinite(low) else cp_model.INT_MIN,
            int(high) if math.isfinite(high) else cp_model.INT_MAX,
        )
    objective = LinearExpr.weighted_sum(variables, list(map(int, linear.costs)))
    model.minimize(objective + int(linear.offset))
    return model, variables
