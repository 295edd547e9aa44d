"""The ways in: `solve`, `lower_bound` and `compare`."""

import inspect
import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, TypeAlias

from labelkit.core import registry
from labelkit.core.checks import amount, count
from labelkit.core.errors import InputError, NotApplicable
from labelkit.core.problem import Problem
from labelkit.core.progress import showing_progress
from labelkit.core.result import Result
from labelkit.core.run import Run

if TYPE_CHECKING:
    import pandas as pd

MethodLike: TypeAlias = str | Callable[..., Any]

_ENCLOSING_LIMIT: ContextVar[Callable[[], float] | None] = ContextVar("limit", default=None)
_INTERRUPTED: ContextVar[list[Result] | None] = ContextVar("interrupted", default=None)


def solve(
    problem: Problem,
    method: MethodLike = "auto",
    *,
    time_limit: float = 10,
    seed: int = 0,
    workers: int = 1,
    trace: bool = False,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """Look for the best labeling, and for a proof that it is the best.

    Parameters
    ----------
    problem : Problem
    method : str or function
        A name from `methods(problem)`, or your own function `(problem, run)`.
    time_limit : float
        Seconds. The solve returns within this plus 10% plus half a second.
    seed : int
        With one worker, a solve that ends before its limit depends on nothing else.
    workers : int
        How many cores the method may use.
    trace : bool
        Whether to record `steps` for the step player.
    progress : bool or None
        Whether to show a progress bar. `None` shows one after two seconds.
    **options
        The method's own options.

    Examples
    --------
    >>> import networkx as nx
    >>> import labelkit as lk
    >>> lk.solve(lk.Coloring(nx.petersen_graph())).value
    3
    """
    name, function, options = resolve(problem, method, options)
    run = _start(problem, time_limit, seed, workers, trace)
    if (reason := problem._obstacle()) is not None:
        run.infeasible(reason)
        return run._result(name)
    try:
        with showing_progress(run, name, progress if _ENCLOSING_LIMIT.get() is None else False):
            if callable(method):
                _run_own_method(function, run, options)
            elif len(problem.graph) == 0:
                run.offer({})
                run.exhausted()
            else:
                function(problem, run, **options)
                _fall_back(run)
    except KeyboardInterrupt:
        run._stop()
        if (caught := _INTERRUPTED.get()) is not None:
            if not callable(method):
                _fall_back(run)
            caught.append(run._result(name))
        raise
    return run._result(name)


def lower_bound(problem: Problem, name: str, *, time_limit: float = 10, **options: Any) -> float:
    """A named lower bound on the optimum, not rounded.

    If time runs out it is weaker, but still valid. It is infinite if the quick tests show that
    no labeling exists.
    """
    _require_problem(problem)
    bound = registry.look_up(registry.bounds(problem), name, "bound", problem)
    function = bound._load()
    registry.check_options(function, name, options)
    run = _start(problem, time_limit)
    if problem._obstacle() is not None:
        return math.inf
    if len(problem.graph) == 0:
        return 0
    value = function(problem, run, **{**bound._presets, **options})
    return value.item() if hasattr(value, "item") else value


def compare(
    problem: Problem,
    methods: Iterable[MethodLike] | None = None,
    *,
    time_limit: float = 10,
    seed: int = 0,
) -> "pd.DataFrame":
    """Run several methods on one problem, all of them by default: a table with a row for each.

    A method that does not fit has the status "not applicable", and the cause under `reason`.
    """
    import pandas as pd

    _require_problem(problem)
    if methods is None:
        methods = registry.methods(problem)
    chosen = [methods] if isinstance(methods, str) or callable(methods) else list(methods)
    names = [resolve(problem, method, {})[0] for method in chosen]
    columns = ["method", "status", "value", "lower_bound", "gap", "seconds", "reason"]
    rows = []
    for name, method in zip(names, chosen):
        try:
            result = solve(problem, method, time_limit=time_limit, seed=seed)
            rows.append({column: getattr(result, column) for column in columns})
        except NotApplicable as error:
            rows.append({"method": name, "status": "not applicable", "reason": str(error)})
    table = pd.DataFrame(rows, columns=columns)
    table["reason"] = table["reason"].fillna("")
    return table


def resolve(
    problem: Problem, method: MethodLike, options: dict[str, Any]
) -> tuple[str, Callable[..., Any], dict[str, Any]]:
    """A method's name, its function, and the checked options to call it with."""
    _require_problem(problem)
    if callable(method):
        name = method_name(method)
        try:
            inspect.signature(method).bind_partial(problem, None)
        except TypeError:
            raise InputError(f"{name} must take two arguments: (problem, run)") from None
        registry.check_options(method, name, options)
        return name, method, options
    found = registry.look_up(registry.methods(problem), method, "method", problem)
    function = found._load()
    registry.check_options(function, found.name, options)
    return found.name, function, {**found._presets, **options}


def method_name(method: MethodLike) -> str:
    """What results and tables call a method."""
    if isinstance(method, str):
        return method
    function = getattr(method, "func", method)
    return getattr(method, "__name__", getattr(function, "__name__", type(function).__name__))


@contextmanager
def limited(remaining: Callable[[], float]) -> Iterator[None]:
    """Inside this block no solve shows progress, or takes longer than `remaining()` seconds."""
    token = _ENCLOSING_LIMIT.set(remaining)
    try:
        yield
    finally:
        _ENCLOSING_LIMIT.reset(token)


@contextmanager
def keeping_interrupted() -> Iterator[list[Result]]:
    """Yield a list. A solve that is interrupted in this block adds its best result to it."""
    caught: list[Result] = []
    token = _INTERRUPTED.set(caught)
    try:
        yield caught
    finally:
        _INTERRUPTED.reset(token)


def _require_problem(problem: Any) -> None:
    if not isinstance(problem, Problem):
        raise registry.not_a_problem(problem)


def _start(
    problem: Problem, time_limit: float, seed: int = 0, workers: int = 1, trace: bool = False
) -> Run:
    if time_limit != math.inf:
        time_limit = amount(time_limit, "time_limit")
    if (remaining := _ENCLOSING_LIMIT.get()) is not None:
        time_limit = min(time_limit, remaining())
    return Run(
        problem,
        time_limit=time_limit,
        seed=count(seed, "seed") % 2**31,  # the engines take 32-bit seeds
        workers=count(workers, "workers", 1),
        trace=bool(trace),
    )


def _run_own_method(function: Callable[..., Any], run: Run, options: dict[str, Any]) -> None:
    """Run a learner's method. Solves that it starts in turn share its time limit."""
    with limited(lambda: run.remaining):
        returned = function(run.problem, run, **options)
    if isinstance(returned, dict) and run.labels is None and run._reason is None:
        run.offer(returned)


def _fall_back(run: Run) -> None:
    """Supply a trivial labeling if the method ran out of time without one."""
    if run.labels is None and run._reason is None and run.done:
        labels = run.problem._trivial()
        if labels is not None and run.offer(labels):
            run.stats["fallback"] = True
