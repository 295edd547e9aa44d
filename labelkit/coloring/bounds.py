"""Lower bounds for the four problems: a clique, and the LP relaxation of each model."""

import math
from contextlib import suppress
from typing import Any

from labelkit.coloring.builders import build, starts_for
from labelkit.coloring.conflicts import conflict_sets
from labelkit.coloring.models import Order, color_ranges, enough_colors, prepare
from labelkit.coloring.problem import ColoringProblem, EquitableColoring, MaxColoring, total
from labelkit.core import Run, Vertex
from labelkit.core.pacing import OutOfTime
from labelkit.engines.lp import solve_lp
from labelkit.graphs.bit_sets import heaviest_clique
from labelkit.graphs.cliques import greedy_clique

MOST_FOR_BIT_SETS = 5000


def clique(problem: ColoringProblem, run: Run) -> float:
    """The vertices of a clique are in different classes: count them, or add up their weights."""
    members = best_clique(problem, run)
    if isinstance(problem, MaxColoring):
        return total(problem.weights[v] for v in members)
    return len(members)


def best_clique(problem: ColoringProblem, run: Run) -> list[Vertex]:
    """A heavy clique, and on a small graph a heaviest. Items that overfill a bin are adjacent."""
    graph = problem.graph
    weights = problem.weights if isinstance(problem, MaxColoring) else dict.fromkeys(graph, 1)
    found = [greedy_clique(graph, weights.__getitem__, starts=starts_for(problem))]
    if len(graph) <= MOST_FOR_BIT_SETS:
        degree = dict(graph.degree)
        order = sorted(graph, key=lambda v: (-weights[v], -degree[v]))
        with suppress(OutOfTime):
            conflicts = conflict_sets(problem, run, order)
            best, _ = heaviest_clique(conflicts, [weights[v] for v in order], run, 300_000)
            found.append([order[i] for i in best])
    return max(found, key=lambda members: total(weights[v] for v in members))


def stable_set_lp(
    problem: ColoringProblem, run: Run, *, order: Order = None, rows: str = "cliques"
) -> float:
    """The stable-set model, with arcs that may be chosen in part."""
    return _relaxation(problem, run, "stable-set", order, rows=rows)


def representatives_lp(problem: ColoringProblem, run: Run, *, order: Order = None) -> float:
    """The representatives model. For one order it has the value of `stable_set_lp`."""
    return _relaxation(problem, run, "representatives", order, rows="cliques")


def assignment_lp(
    problem: ColoringProblem, run: Run, *, rows: str = "edges", break_symmetry: bool = False
) -> float:
    """The assignment model, with vertices that may be spread over several colors."""
    return _relaxation(problem, run, "assignment", None, rows=rows, break_symmetry=break_symmetry)


def _relaxation(
    problem: ColoringProblem, run: Run, name: str, order: Order, **options: Any
) -> float:
    order = prepare(problem, run, name, order, options["rows"])
    colors = enough_colors(problem, run) if name == "assignment" else None
    equitable = isinstance(problem, EquitableColoring)
    for fewest, most in color_ranges(problem, run, colors):
        floor = fewest if equitable else 0
        try:
            built = build(problem, run, name, order=order, fewest=fewest, most=most, **options)
        except OutOfTime:
            return floor
        # Later ranges have more colors, so the first LP with a solution gives the least value.
        if (bound := solve_lp(built.model, run).bound) < math.inf:
            return max(floor, bound)
    return math.inf if run.value is None else run.value
