"""Solve a linear model with its integrality, on the engine that suits its data."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Literal

from labelkit.core import Run, uncounted
from labelkit.engines.linear import LinearModel
from labelkit.engines.outcome import Outcome


def solve_mip(
    model: LinearModel,
    run: Run,
    on_solution: Callable[[list[float]], object] | None = None,
    on_bound: Callable[[float], object] | None = None,
    *,
    engine: Literal["cp-sat", "scip"] | None = None,
    hint: Sequence[float] | None = None,
    parameters: dict[str, Any] | None = None,
) -> Outcome:
    """Minimize. `on_solution` gets all variables' values, and `on_bound` each better bound.

    By default an integral model goes to CP-SAT, whose proofs are exact, and any other to SCIP,
    so that no number is rounded. `hint` is a solution to start from. `parameters` are the
    engine's own.
    """
    engine = engine or ("cp-sat" if model.integral else "scip")
    search = _on_cpsat if engine == "cp-sat" else _on_scip
    outcome = search(
        model, run, on_solution or _ignore, on_bound or _ignore, hint, parameters or {}
    )
    return outcome or Outcome(False, -math.inf)


def _ignore(_: Any) -> None:
    pass


def _on_cpsat(
    linear: LinearModel,
    run: Run,
    on_solution: Callable[[list[float]], object],
    on_bound: Callable[[float], object],
    hint: Sequence[float] | None,
    parameters: dict[str, Any],
) -> Outcome | None:
    with uncounted():
        from labelkit.engines.cpsat import solve_cpsat, to_cpsat
    if (built := to_cpsat(linear, run)) is None:
        return None
    model, variables = built
    for variable, value in zip(variables, () if hint is None else hint):
        model.add_hint(variable, round(value))
    return solve_cpsat(
        model, run, lambda value: on_solution(list(map(value, variables))), on_bound, **parameters
    )


def _on_scip(
    linear: LinearModel,
    run: Run,
    on_solution: Callable[[list[float]], object],
    on_bound: Callable[[float], object],
    hint: Sequence[float] | None,
    parameters: dict[str, Any],
) -> Outcome | None:
    with uncounted():
        from labelkit.engines.scip import solve_scip, to_scip
    scale = _objective_scale(linear.costs)
    if (built := to_scip(linear, run, scale)) is None:
        return None
    model, variables = built
    model.setParams(parameters)
    if hint is not None:
        start = model.createSol()
        for variable, value in zip(variables, hint):
            model.setSolVal(start, variable, value)
        model.addSol(start)
    outcome = solve_scip(
        model,
        run,
        lambda value: on_solution(list(map(value, variables))),
        lambda bound: on_bound(bound * scale),
    )
    return replace(outcome, bound=outcome.bound * scale)


def _objective_scale(costs: list[float]) -> float:
    """A power of two that brings tiny or huge costs to where SCIP's absolute tolerances work."""
    sizes = [abs(cost) for cost in costs if cost] or [1]
    return 2.0 ** max(min(0, math.frexp(min(sizes))[1] - 1), math.frexp(max(sizes))[1] - 40)
