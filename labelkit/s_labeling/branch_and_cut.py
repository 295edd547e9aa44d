"""Branch-and-cut on F1 and F2, in the paper's six settings (Sinnl, Sections 2 and 5.2)."""

from collections.abc import Callable
from typing import Any

import numpy as np
from pyscipopt import SCIP_HEURTIMING, SCIP_PARAMSETTING

from labelkit.core import Run
from labelkit.engines.scip import solve_scip, to_scip
from labelkit.graphs.compact import Compact
from labelkit.s_labeling import plugins
from labelkit.s_labeling.dual import extended_ascent
from labelkit.s_labeling.greedy import greedy_order, labels_of
from labelkit.s_labeling.local_search import polished
from labelkit.s_labeling.models import F1, F2, Assignment, require_room
from labelkit.s_labeling.problem import SLabeling
from labelkit.s_labeling.triangles import Triangles

SCIP_ERROR = 1e-4
"""Taken off SCIP's bounds before they are rounded up. SCIP itself prunes with this margin."""


def f1(
    problem: SLabeling,
    run: Run,
    *,
    lazy: bool = False,
    branching: bool = False,
    heuristics: bool = True,
) -> None:
    """Solve F1. If `lazy`, start from the one row for each edge that dual ascent points to."""
    if lazy:
        require_room(run, "F1I", 3 * len(problem.graph), "lagrangian or auto")
    else:
        require_room(run, "F1", len(problem.graph) ** 2, "f1i or auto")
    graph = Compact.of(problem.graph)
    start = _start(graph, run) if heuristics else None
    formulation = F1(graph, extended_ascent(graph, run).gamma.tolist() if lazy else None)

    def add_rows(search: plugins.Search) -> None:
        if lazy:
            search.scip.includeConshdlr(
                plugins.LazyRows(search, formulation),
                "rows",
                "F1's rows",
                sepapriority=1,
                enfopriority=-1,
                chckpriority=-1,
                sepafreq=1,
                needscons=False,
            )

    _search(formulation, run, start, branching, add_rows)


def f2(
    problem: SLabeling,
    run: Run,
    *,
    triangles: bool = False,
    branching: bool = False,
    heuristics: bool = True,
) -> None:
    """Solve F2. With `triangles`, separate triangle cuts at every node."""
    require_room(run, "F2", 10 * len(problem.graph), "f1i or auto")
    graph = Compact.of(problem.graph)
    cuts = Triangles(graph) if triangles else None
    start = _start(graph, run) if heuristics else None
    formulation = F2(graph)

    def add_cuts(search: plugins.Search) -> None:
        if cuts:
            separator = plugins.TriangleCuts(search, formulation, cuts)
            search.scip.includeSepa(separator, "triangles", "triangle cuts", priority=1, freq=1)
            search.scip.setParam("separating/triangles/expbackoff", 1)  # or it skips most depths

    _search(formulation, run, start, branching, add_cuts)


def _start(graph: Compact, run: Run) -> list[int]:
    """The labeling of Algorithm 1."""
    order = polished(graph, greedy_order(graph, run), run)
    run.offer(labels_of(graph, order))
    run.step(f"Greedy and swaps give a labeling of value {run.value} to beat.", labels=run.labels)
    return order


def _search(
    formulation: Assignment,
    run: Run,
    start: list[int] | None,
    branching: bool,
    add_separator: Callable[[plugins.Search], None],
) -> None:
    """Load the formulation and the plug-ins into SCIP, and search."""
    run.stats.update(nodes=0, cuts=0, root_bound=0.0)
    if (loaded := to_scip(formulation.model, run)) is None:
        return
    scip, variables = loaded
    _configure(scip)
    search = plugins.Search(run, formulation, scip, variables)
    add_separator(search)
    if start is not None:
        scip.addSol(search.solution(start))
        timing = SCIP_HEURTIMING.DURINGLPLOOP | SCIP_HEURTIMING.AFTERLPNODE
        heuristic = plugins.AssignmentHeuristic(search)
        scip.includeHeur(heuristic, "assignment", "rounds the LP", "A", timingmask=timing)
    if branching:
        rule = plugins.LabelSetBranching(search)
        scip.includeBranchrule(rule, "label-sets", "splits a vertex's labels", 10**6, -1, 1)

    def on_solution(value: Callable[[Any], float]) -> None:
        x = np.array([[value(variables[i]) for i in row] for row in formulation.x.tolist()])
        run.offer(labels_of(formulation.graph, x.argmax(axis=0).tolist()))

    def on_bound(bound: float) -> None:
        if scip.getNNodes() <= 1:
            run.stats["root_bound"] = bound
        run.prove(bound - SCIP_ERROR)

    run.stats["nodes"] = solve_scip(scip, run, on_solution, on_bound).nodes
    if run.value == run.lower_bound:
        run.step(f"No open node can beat {run.value}, so it is optimal.", labels=run.labels)


def _configure(scip: Any) -> None:
    """Leave SCIP the LPs and the tree, so that settings differ only in the paper's ingredients."""
    scip.setObjIntegral()
    scip.setHeuristics(SCIP_PARAMSETTING.OFF)
    scip.setSeparating(SCIP_PARAMSETTING.OFF)
    scip.setParam("separating/maxstallroundsroot", -1)
    # These two would draw conclusions from a model that still lacks rows, or merge its variables.
    scip.setPresolve(SCIP_PARAMSETTING.OFF)
    scip.setParam("misc/usesymmetry", 0)
