"""The LP relaxations of F1 and F2, which are equally strong (Sinnl, Sections 2.1 and 5.1)."""

import numpy as np

from labelkit.core import Run
from labelkit.engines.lp import solve_lp
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.models import F1, F2, require_room
from labelkit.s_labeling.problem import SLabeling
from labelkit.s_labeling.triangles import Cut, Triangles


def f1_lp(problem: SLabeling, run: Run) -> float:
    """The optimum of F1 with all its rows, when x may be fractional."""
    require_room(run, "F1", len(problem.graph) ** 2, "f2-lp or dual-extended")
    graph = Compact.of(problem.graph)
    return solve_lp(F1(graph).model, run).bound


def f2_lp(problem: SLabeling, run: Run, *, triangles: bool = False) -> float:
    """The optimum of F2 when x may be fractional. With `triangles`, add all violated cuts."""
    require_room(run, "F2", 10 * len(problem.graph), "dual-extended")
    graph = Compact.of(problem.graph)
    cuts = Triangles(graph) if triangles else None
    f2 = F2(graph)
    bounds: list[float] = []
    while True:
        solution = solve_lp(f2.model, run)
        bounds.append(solution.bound)
        run.prove(solution.bound)
        if cuts is None or solution.values is None:
            return max(bounds)
        x, d = solution.values[f2.x], solution.values[f2.d]
        violated = list(cuts.violated(x, d))
        if run.trace:
            _narrate(graph, cuts, violated, x, d, bounds, run)
        if not violated:
            return max(bounds)
        for cut in violated[: len(graph.edges)]:
            terms, at_least = cuts.row(f2, cut)
            f2.model.row(terms, at_least=at_least)


def _narrate(
    graph: Compact,
    cuts: Triangles,
    violated: list[Cut],
    x: np.ndarray,
    d: np.ndarray,
    bounds: list[float],
    run: Run,
) -> None:
    caption = f"The LP gives {bounds[-1]:.2f}. "
    if not violated:
        run.step(caption + "Its solution violates no triangle cut.", x=x, bounds=bounds)
        return
    triangle, k = violated[0]
    corners = [graph.vertices[v] for v in cuts.vertices[triangle]]
    labeled = x[cuts.vertices[triangle], :k].sum()
    covered = d[cuts.edges[triangle], :k].sum()
    run.step(
        f"{caption}By label {k}, triangle {', '.join(map(str, corners))} has {labeled:.2f} "
        f"vertices labeled and {covered:.2f} edges covered, more than 1 + {labeled:.2f}. "
        f"Cuts added in this round: {min(len(violated), len(graph.edges))}.",
        x=x,
        bounds=bounds,
        vertices=corners,
        edges=list(zip(corners, corners[1:] + corners[:1])),
        split=k,
    )
