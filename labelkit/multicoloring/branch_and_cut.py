"""Branch-and-cut on Models 1 and 2, and a plain MIP solver (Méndez-Díaz and Zabala, Section 3)."""

from collections.abc import Callable, Iterable
from typing import Any

from pyscipopt import SCIP_HEURTIMING, SCIP_PARAMSETTING

from labelkit.core import Run
from labelkit.core.checks import count
from labelkit.engines.scip import solve_scip, to_scip
from labelkit.multicoloring.clique_bound import colors_for_clique, large_clique
from labelkit.multicoloring.cuts import FAMILIES, checked_families
from labelkit.multicoloring.greedy import greedy, greedy_colors
from labelkit.multicoloring.models import Formulation, require_room
from labelkit.multicoloring.plugins import Rounding, Search, Separator
from labelkit.multicoloring.problem import Multicoloring

ROOT_ROUNDS, NODE_ROUNDS = 10, 2

ENUMERATION_STEPS = 300_000
"""With large demands even a small clique takes too long. The paper's instances need far fewer."""

SCIP_ERROR = 1e-4
"""Taken off SCIP's bounds before they are rounded up. SCIP itself prunes with this margin."""


def model1(
    problem: Multicoloring, run: Run, *, cuts: Iterable[int] = FAMILIES, trials: int = 3
) -> None:
    """Branch-and-cut where the colors in use come first."""
    branch_and_cut(problem, run, False, checked_families(cuts), count(trials, "trials", 1))


def model2(
    problem: Multicoloring, run: Run, *, cuts: Iterable[int] = FAMILIES, trials: int = 3
) -> None:
    """Branch-and-cut where no color is used more often than the one before it."""
    branch_and_cut(problem, run, True, checked_families(cuts), count(trials, "trials", 1))


def mip(problem: Multicoloring, run: Run) -> None:
    """Model 1 in SCIP as it comes. Greedy only says how many colors the model needs to have."""
    require_room(problem)
    run.stats.update(nodes=0, root_bound=0.0)
    if search := _load(Formulation(problem, greedy_colors(problem, run)), run):
        _solve(search)


def branch_and_cut(
    problem: Multicoloring, run: Run, sorted_by_use: bool, families: list[int], trials: int
) -> None:
    """Start from both bounds, then search the labelings that would beat greedy's."""
    require_room(problem)
    run.stats.update(nodes=0, cuts=0, **{f"cuts_{family}": 0 for family in FAMILIES})
    _initial_bounds(problem, run)
    run.stats["root_bound"] = float(run.lower_bound)
    if run.done:
        return
    formulation = Formulation(problem, int(run.cutoff) - 1, sorted_by_use=sorted_by_use)
    for w in formulation.w[: int(run.lower_bound)]:
        formulation.model.lower[w] = 1
    if search := _load(formulation, run):
        _configure(search, families, trials)
        _branch_vertex_by_vertex(search)
        _solve(search)


def _initial_bounds(problem: Multicoloring, run: Run) -> None:
    start = run._part()  # untraced: greedy has a trace of its own
    greedy(problem, start)
    if start.labels is not None:
        run.offer(start.labels)
        run.step(f"Greedy uses {run.value} colors: the number to beat.", labels=run.labels)
    clique = large_clique(problem)
    run.prove(bound := colors_for_clique(problem, clique, run, ENUMERATION_STEPS))
    caption = f"Enumeration shows that this clique of {len(clique)} alone needs {bound} colors."
    run.step(caption, labels=run.labels, vertices=clique)


def _load(formulation: Formulation, run: Run) -> Search | None:
    loaded = None if run.done else to_scip(formulation.model, run)
    return loaded and Search(run, formulation, *loaded)


def _configure(search: Search, families: list[int], trials: int) -> None:
    """Leave SCIP the LPs and the tree. The cuts and the heuristic are the paper's alone."""
    scip = search.scip
    scip.setObjIntegral()
    scip.setHeuristics(SCIP_PARAMSETTING.OFF)
    scip.setSeparating(SCIP_PARAMSETTING.OFF)
    # The cuts need y = x(u) x(v). Reasoning from the model's rows alone, these three could keep
    # just those copies of a labeling that the cuts remove.
    scip.setPresolve(SCIP_PARAMSETTING.OFF)
    scip.setParam("misc/usesymmetry", 0)
    scip.setParam("misc/allowstrongdualreds", False)
    scip.setParam("separating/maxroundsroot", ROOT_ROUNDS)
    scip.setParam("separating/maxrounds", NODE_ROUNDS)
    scip.setParam("separating/maxstallroundsroot", -1)
    scip.setParam("separating/maxstallrounds", -1)
    if families:
        separator = Separator(search, families, trials)
        scip.includeSepa(separator, "paper", "families 1 to 4", priority=1, freq=1)
        scip.setParam("separating/paper/expbackoff", 1)  # or it skips most depths
    timing = SCIP_HEURTIMING.DURINGLPLOOP | SCIP_HEURTIMING.AFTERLPNODE
    scip.includeHeur(Rounding(search), "paper", "rounds the LP", "P", timingmask=timing)


def _branch_vertex_by_vertex(search: Search) -> None:
    """Settle w, then x on the clique, then x on the vertex with the most settled neighbors.

    The paper names no rule. Finishing a vertex lets the rows rule out colors at its neighbors.
    """
    formulation, scip = search.formulation, search.scip
    neighbors = formulation.edge_number
    clique = set(large_clique(formulation.problem))
    urgency = {
        v: [vertex in clique, 0, len(neighbors[v])] for v, vertex in enumerate(formulation.vertices)
    }
    for i in formulation.w:
        scip.chgVarBranchPriority(search.variables[i], len(urgency) + 1)
    while urgency and not search.run.done:
        v = max(urgency, key=urgency.__getitem__)
        for i in formulation.x[v]:
            scip.chgVarBranchPriority(search.variables[i], len(urgency))
        del urgency[v]
        for u in neighbors[v].keys() & urgency.keys():
            urgency[u][1] += 1
    scip.setParam("branching/pscost/priority", 10**6)  # strong branching costs more than it saves


def _solve(search: Search) -> None:
    """Search. A labeling outside the model has more colors than the model, which caps a bound."""
    run, formulation = search.run, search.formulation

    def on_solution(value: Callable[[Any], float]) -> None:
        if run.offer(formulation.labels([value(variable) for variable in search.variables])):
            run.step(f"The search finds a labeling with {run.value} colors.", labels=run.labels)

    def prove(bound: float, nodes: int) -> None:
        bound = min(bound, formulation.colors + 1.0)
        if nodes <= 1:
            run.stats["root_bound"] = max(run.stats["root_bound"], bound)
        run.prove(bound - SCIP_ERROR)

    scip = search.scip
    outcome = solve_scip(scip, run, on_solution, lambda bound: prove(bound, scip.getNNodes()))
    run.stats["nodes"] = outcome.nodes
    if outcome.complete:
        prove(outcome.bound, outcome.nodes)
    if run.value == run.lower_bound:
        run.step(f"No open node can beat {run.value} colors: optimal.", labels=run.labels)
