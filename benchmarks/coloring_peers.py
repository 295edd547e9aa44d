"""What a Python user would color graphs with instead: networkx, GCol, or a CP-SAT model."""

import random
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import networkx as nx

from labelkit.coloring import BinPacking, Coloring, EquitableColoring, MaxColoring
from labelkit.coloring.problem import ColoringProblem
from labelkit.core import Labels, NotApplicable, Run, uncounted
from labelkit.engines.cpsat import CpModel, LinearExpr, ValueOf, solve_cpsat
from labelkit.graphs.cliques import greedy_clique


def networkx_greedy(problem: Coloring, run: Run) -> None:
    """networkx's default: largest degree first."""
    run.offer(_from_one(nx.greedy_color(problem.graph, "largest_first")))


def gcol_heuristic(problem: Coloring, run: Run, *, opt_alg: int = 4) -> None:
    """GCol's hybrid evolutionary algorithm, which its manual ranks first, until time is up.

    It may finish the tabu search that it has begun, so it often gets some seconds extra.
    """
    with uncounted():
        import gcol
    random.seed(run.seed)
    run.offer(_from_one(gcol.node_coloring(problem.graph, "dsatur", opt_alg, _Iterations(run))))


def gcol_exact(problem: Coloring, run: Run) -> None:
    """GCol's backtracking. It returns a coloring only when it has proved that none is better."""
    with uncounted():
        import gcol
    random.seed(run.seed)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 3 * len(problem.graph) + 1000))
    colors = None
    with suppress(TimeoutError), _alarm(run.remaining):
        colors = gcol.node_coloring(problem.graph, opt_alg=1)
    if colors is not None and not run.done:
        run.offer(_from_one(colors))
        run.exhausted()


def cp_sat(problem: ColoringProblem, run: Run) -> None:
    """The assignment model, as a careful user would write it.

    It has as many colors as a greedy labeling shows to be enough, and starts from that labeling.
    A greedy clique takes the first colors, and the other colors are used in order.
    """
    if not problem._integral or not isinstance(getattr(problem, "_room", 0), int):
        raise NotApplicable("CP-SAT needs whole weights: use auto")
    graph = problem.graph
    most, start = _enough_colors(problem)
    if start is not None:
        run.offer(start)
    clique = greedy_clique(graph)
    most = max(most, len(clique))

    model, colors = CpModel(), range(most)
    used = [model.new_bool_var("") for _ in colors]
    has: dict[Any, list[Any]] = {}
    for v in graph:
        if run.done:
            return
        has[v] = [model.new_bool_var("") for _ in colors]
        model.add_exactly_one(has[v])
        for c in colors:
            model.add_implication(has[v][c], used[c])
    for u, v in graph.edges:
        if run.done:
            return
        for c in colors:
            model.add_at_most_one(has[u][c], has[v][c])
    for c, v in enumerate(clique):
        model.add(has[v][c] == 1)
    for c in range(len(clique) + 1, most):
        model.add_implication(used[c], used[c - 1])
    model.minimize(_rules_and_value(problem, model, has, used))

    if start is not None:
        order = dict.fromkeys([*(start[v] for v in clique), *start.values()])
        renamed = {color: c for c, color in enumerate(order)}
        for v in graph:
            model.add_hint(has[v][renamed[start[v]]], True)

    def offer(value: ValueOf) -> None:
        run.offer({v: next(c + 1 for c in colors if value(has[v][c])) for v in graph})

    solve_cpsat(model, run, offer, run.prove)


def _rules_and_value(
    problem: ColoringProblem, model: CpModel, has: dict[Any, list[Any]], used: list[Any]
) -> Any:
    """Add what sets this problem apart from plain coloring, and return its objective."""
    classes = list(zip(*has.values()))
    if isinstance(problem, MaxColoring):
        weights = [problem.weights[v] for v in has]
        heaviest = [model.new_int_var(0, max(weights), "") for _ in used]
        for members, top in zip(classes, heaviest):
            for member, weight in zip(members, weights):
                model.add(top >= weight * member)
        return sum(heaviest)
    if isinstance(problem, BinPacking):
        weights = [problem.weights[v] for v in has]
        for members, is_used in zip(classes, used):
            model.add(LinearExpr.weighted_sum(members, weights) <= problem._room * is_used)
    if isinstance(problem, EquitableColoring):
        low = model.new_int_var(1, len(has), "")
        for members, is_used in zip(classes, used):
            model.add(LinearExpr.sum(members) >= low).only_enforce_if(is_used)
            model.add(LinearExpr.sum(members) <= low + 1)
    return sum(used)


def _enough_colors(problem: ColoringProblem) -> tuple[int, Labels | None]:
    """A number of colors within which an optimum lies, and a greedy labeling if one is at hand."""
    if problem._budget is not None:
        raise NotApplicable("this model has no color budget: use auto")
    graph = problem.graph
    above_degree = 1 + max((degree for _, degree in graph.degree), default=0)
    if isinstance(problem, EquitableColoring):
        return above_degree, None  # the theorem of Hajnal and Szemeredi
    if isinstance(problem, MaxColoring):
        heaviest_first = sorted(graph, key=lambda v: -problem.weights[v])
        return above_degree, _from_one(nx.greedy_color(graph, lambda *_: heaviest_first))
    if isinstance(problem, BinPacking):
        start = _first_fit_decreasing(problem)
    else:
        start = _from_one(nx.greedy_color(graph))
    return max(start.values(), default=0), start


def _first_fit_decreasing(problem: BinPacking) -> Labels:
    labels: Labels = {}
    loads = dict.fromkeys(range(1, len(problem.graph) + 1), 0.0)
    for item in sorted(problem.graph, key=lambda item: -problem.weights[item]):
        taken = {labels.get(other) for other in problem.graph[item]}
        room = problem._room - problem.weights[item]
        labels[item] = next(b for b, load in loads.items() if load <= room and b not in taken)
        loads[labels[item]] += problem.weights[item]
    return labels


def _from_one(colors: dict[Any, int]) -> Labels:
    return {vertex: color + 1 for vertex, color in colors.items()}


class _Iterations(int):
    """An iteration limit that is above every count until the run's time is up, and then below.

    GCol has no clock. It only subtracts from its limit and compares it, so this gives it the same
    time as the other methods, in one uninterrupted search.
    """

    run: Run

    def __new__(cls, run: Run) -> "_Iterations":
        limit = super().__new__(cls, sys.maxsize)
        limit.run = run
        return limit

    def __sub__(self, _: int) -> "_Iterations":
        return self

    def __gt__(self, _: int) -> bool:
        return not self.run.done

    def __le__(self, _: int) -> bool:
        return self.run.done


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Raise `TimeoutError` after this long. Windows has no alarm: there the sweep ends the run."""
    if sys.platform == "win32":
        yield
        return

    def ring(*_: object) -> None:
        raise TimeoutError

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, min(max(seconds, 1e-3), 1e6))
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
