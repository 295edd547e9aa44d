"""SCIP, with our own separators, heuristics and branching rules."""

import functools
import math
from collections.abc import Callable
from typing import Any, TypeAlias

from pyscipopt import SCIP_EVENTTYPE, SCIP_RESULT, Eventhdlr, Model, quicksum

from labelkit.core import Run
from labelkit.engines.linear import LinearModel
from labelkit.engines.outcome import Outcome
from labelkit.engines.threads import supervise

ValueOf: TypeAlias = Callable[[Any], float]

_ERRORS: dict[Any, list[Exception]] = {}


def new_model() -> Model:
    """An empty model that prints nothing."""
    model = Model()
    model.hideOutput()
    return model


def guarded(fallback: Any = SCIP_RESULT.DIDNOTRUN) -> Callable[[Callable[..., Any]], Any]:
    """Decorate a plug-in's callback, so that an exception in it reaches `solve_scip`'s caller.

    PySCIPOpt would print the exception and lose it. SCIP gets `fallback` as the result, and is
    told to stop.
    """

    def decorate(callback: Callable[..., Any]) -> Any:
        @functools.wraps(callback)
        def wrapper(plugin: Any, *arguments: Any) -> Any:
            try:
                return callback(plugin, *arguments)
            except Exception as error:
                model = plugin.model
                _ERRORS.get(model, []).append(error)
                model.interruptSolve()
                return {"result": fallback}

        return wrapper

    return decorate


def solve_scip(
    model: Model,
    run: Run,
    on_solution: Callable[[ValueOf], object] | None = None,
    on_bound: Callable[[float], object] | None = None,
) -> Outcome:
    """Minimize until the search is complete, `run` is done, or a limit on the model is reached.

    `on_solution` gets a function from a variable to its value, for each better solution.
    `on_bound` gets each better bound, and the last. The model is freed, so do not use it again.
    """
    reporter = _Reporter(on_solution, on_bound)
    errors = _ERRORS[model] = []
    try:
        if run.done:
            return Outcome(False, -math.inf)
        return _search(model, run, reporter, errors)
    finally:
        # Freeing an unfinished tree raises SCIP's bound without a proof, so nobody may listen.
        # Left to the garbage collector, it could also call a plug-in after Python has shut down.
        reporter.closed = True
        del _ERRORS[model]
        model.free()


def _search(model: Model, run: Run, reporter: "_Reporter", errors: list[Exception]) -> Outcome:
    model.setParam("misc/catchctrlc", False)
    model.setParam("randomization/randomseedshift", run.seed % 2**30)
    model.setParam("limits/time", min(run.remaining, 1e7))
    model.includeEventhdlr(reporter, "labelkit", "reports solutions and bounds")
    supervise(model.optimizeNogil, _stopper(model), lambda: run.done)
    if errors:
        raise errors[0]
    nodes = model.getNTotalNodes()
    if model.getStatus() == "infeasible":
        return Outcome(True, math.inf, nodes)
    if model.getNSols() > 0:
        reporter.report_solution(model)
    reporter.report_bound(model)
    return Outcome(model.getStatus() == "optimal", reporter.bound, nodes)


def _stopper(model: Model) -> Callable[[], None]:
    def stop() -> None:
        # Setting a parameter is legal in every stage, which interruptSolve is not.
        model.setParam("limits/time", 0)
        if model.getStageName() in ("PRESOLVING", "SOLVING"):
            model.interruptSolve()

    return stop


class _Reporter(Eventhdlr):
    EVENTS = SCIP_EVENTTYPE.BESTSOLFOUND | SCIP_EVENTTYPE.DUALBOUNDIMPROVED

    def __init__(
        self,
        on_solution: Callable[[ValueOf], object] | None,
        on_bound: Callable[[float], object] | None,
    ) -> None:
        self.on_solution = on_solution
        self.on_bound = on_bound
        self.bound = -math.inf
        self.closed = False

    def eventinit(self) -> None:
        self.model.catchEvent(self.EVENTS, self)

    @guarded()
    def eventexec(self, event: Any) -> None:
        if self.closed:
            return
        if event.getType() == SCIP_EVENTTYPE.BESTSOLFOUND:
            self.report_solution(self.model)
        else:
            self.report_bound(self.model)

    def report_solution(self, model: Model) -> None:
        if self.on_solution is not None:
            solution = model.getBestSol()
            self.on_solution(lambda variable: model.getSolVal(solution, variable))

    def report_bound(self, model: Model) -> None:
        bound = model.getDualbound()
        if bound > self.bound and not model.isInfinity(abs(bound)):
            self.bound = bound
            if self.on_bound is not None:
                self.on_bound(bound)


def to_scip(linear: LinearModel, run: Run, scale: float = 1) -> tuple[Model, list[Any]] | None:
    """A linear model and its variables in SCIP, or `None` if time runs out first.

    The objective is divided by `scale`.
    """
    model = new_model()
    variables: list[Any] = []
    for cost, low, high, integer in zip(linear.costs, linear.lower, linear.upper, linear.integer):
        if len(variables) % 256 == 0 and run.done:
            return None
        kind = "C" if not integer else "B" if (low, high) == (0, 1) else "I"
        variables.append(model.addVar(vtype=kind, lb=low, ub=high, obj=cost / scale))
    for number, (indices, factors, low, high) in enumerate(linear.rows()):
        if number % 64 == 0 and run.done:
            return None
        total = quicksum(factor * variables[i] for i, factor in zip(indices, factors))
        if low == -math.inf:
            model.addCons(total <= high)
        elif high == math.inf:
            model.addCons(total >= low)
        else:
            model.addCons(low <= (total <= high))
    model.addObjoffset(linear.offset / scale)
    return model, variables
