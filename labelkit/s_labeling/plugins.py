"""What the paper adds to a MIP solver, as SCIP plug-ins (Sinnl, Sections 2.2 and 2.3)."""

import math
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from pyscipopt import SCIP_BRANCHDIR, SCIP_RESULT, Branchrule, Conshdlr, Heur, Sepa
from scipy.optimize import linear_sum_assignment

from labelkit.core import Run, Vertex
from labelkit.engines.scip import guarded
from labelkit.s_labeling.greedy import labels_of
from labelkit.s_labeling.local_search import polished
from labelkit.s_labeling.models import F1, F2, Assignment, Row
from labelkit.s_labeling.triangles import Triangles

FRACTIONAL = 1e-6
LEAST_SCORE = 0.001


class Branching(NamedTuple):
    """A node of the search tree and its two children, by SCIP's numbers, for the player."""

    node: int
    children: list[int]
    bound: float
    vertex: Vertex
    split: int


class Search:
    """What the plug-ins share: the run, the formulation, and its variables in SCIP."""

    def __init__(self, run: Run, formulation: Assignment, scip: Any, variables: list[Any]) -> None:
        self.run = run
        self.formulation = formulation
        self.scip = scip
        self.variables = variables

    def values(self, solution: Any = None) -> np.ndarray:
        """All variables' values in a solution, or else in the current LP."""
        return np.array([self.scip.getSolVal(solution, variable) for variable in self.variables])

    def solution(self, order: Sequence[int], finder: Heur | None = None) -> Any:
        """An order as a solution for SCIP."""
        solution = self.scip.createOrigSol(finder)
        values = self.formulation.point(order)
        for i in np.flatnonzero(values).tolist():
            self.scip.setSolVal(solution, self.variables[i], values[i])
        return solution

    def add_cuts(self, rows: Iterable[Row], what: str) -> dict[str, Any]:
        """Add rows that every labeling keeps to the LP. Returns the result for SCIP."""
        scip, added, cutoff = self.scip, 0, False
        for terms, at_least in rows:
            row = scip.createEmptyRowUnspec(what, lhs=at_least, rhs=None, local=False)
            scip.cacheRowExtensions(row)
            for i, factor in terms.items():
                scip.addVarToRow(row, self.variables[i], factor)
            scip.flushRowExtensions(row)
            cutoff = scip.addCut(row, forcecut=True)
            scip.releaseRow(row)
            added += 1
            if cutoff or self.run.done:
                break
        if not added:
            return {"result": SCIP_RESULT.DIDNOTFIND}
        self.run.stats["cuts"] += added
        self.narrate(f"Its solution is cut off by {added} new {what}{'s' * (added > 1)}.")
        return {"result": SCIP_RESULT.CUTOFF if cutoff else SCIP_RESULT.SEPARATED}

    def narrate(self, event: str, **data: Any) -> None:
        """Record the current node's LP solution, and what happens to it."""
        if self.run.trace:
            node = self.scip.getCurrentNode()
            self.run.step(
                f"Node {self.scip.getNNodes()}, at depth {node.getDepth()}: "
                f"the LP gives {self.scip.getLPObjVal():.2f}. {event}",
                labels=self.run.labels,
                x=self.values()[self.formulation.x],
                **data,
            )


class LazyRows(Conshdlr):
    """F1's rows, added when violated. They define the problem, so whole points are checked too."""

    def __init__(self, search: Search, f1: F1) -> None:
        self.search, self.f1 = search, f1

    def _separate(self) -> dict[str, Any]:
        return self.search.add_cuts(self.f1.violated(self.search.values()), "F1 row")

    def _holds(self, solution: Any) -> bool:
        return next(self.f1.violated(self.search.values(solution)), None) is None

    @guarded()
    def conssepalp(self, *_: Any) -> dict[str, Any]:
        return self._separate()

    @guarded(SCIP_RESULT.INFEASIBLE)
    def consenfolp(self, *_: Any) -> dict[str, Any]:
        outcome = self._separate()
        kept = outcome["result"] == SCIP_RESULT.DIDNOTFIND
        return {"result": SCIP_RESULT.FEASIBLE} if kept else outcome

    @guarded(SCIP_RESULT.INFEASIBLE)
    def consenfops(self, *_: Any) -> dict[str, Any]:
        return {"result": SCIP_RESULT.FEASIBLE if self._holds(None) else SCIP_RESULT.SOLVELP}

    @guarded(SCIP_RESULT.INFEASIBLE)
    def conscheck(self, _constraints: Any, solution: Any, *_: Any) -> dict[str, Any]:
        return {"result": SCIP_RESULT.FEASIBLE if self._holds(solution) else SCIP_RESULT.INFEASIBLE}

    def conslock(self, _constraint: Any, kind: Any, positive: int, negative: int) -> None:
        # All factors are positive, so only lowering a variable can break a missing row.
        for variable in self.search.variables:
            self.model.addVarLocksType(variable, kind, positive, negative)


class TriangleCuts(Sepa):
    """Triangle cuts for F2, found by enumeration."""

    def __init__(self, search: Search, f2: F2, triangles: Triangles) -> None:
        self.search, self.f2, self.triangles = search, f2, triangles

    @guarded()
    def sepaexeclp(self) -> dict[str, Any]:
        values = self.search.values()
        cuts = self.triangles.violated(values[self.f2.x], values[self.f2.d])
        rows = (self.triangles.row(self.f2, cut) for cut in islice(cuts, len(self.f2.d)))
        return self.search.add_cuts(rows, "triangle cut")


class AssignmentHeuristic(Heur):
    """The labeling that agrees most with the LP's x, improved by swaps."""

    def __init__(self, search: Search) -> None:
        self.search = search

    @guarded()
    def heurexec(self, *_: Any) -> dict[str, Any]:
        search, graph = self.search, self.search.formulation.graph
        x = search.values()[search.formulation.x]
        _, vertices = linear_sum_assignment(x.T, maximize=True)
        order = polished(graph, vertices.tolist(), search.run)
        if not search.run.offer(labels_of(graph, order)):
            return {"result": SCIP_RESULT.DIDNOTFIND}
        search.narrate(f"Rounding it and swapping gives a better labeling: {search.run.value}.")
        stored = self.model.trySol(search.solution(order, self), printreason=False)
        return {"result": SCIP_RESULT.FOUNDSOL if stored else SCIP_RESULT.DIDNOTFIND}


class LabelSetBranching(Branchrule):
    """Split one vertex's labels in two at its mean label in the LP."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.tree: list[Branching] = []

    @guarded()
    def branchexeclp(self, _allow_constraints: bool) -> dict[str, Any]:
        search, scip = self.search, self.model
        x = search.values()[search.formulation.x]
        scores = [self._score(vertex, shares) for vertex, shares in enumerate(x)]
        vertex = int(np.argmax(scores))
        used = np.flatnonzero(x[vertex] > FRACTIONAL) + 1
        if scores[vertex] < LEAST_SCORE or len(used) < 2:
            return {"result": SCIP_RESULT.DIDNOTRUN}
        mean = x[vertex] @ np.arange(1, len(x) + 1)
        # Each child must lose a label that the LP uses, whatever the rounding errors in the mean.
        split = int(np.clip(math.floor(mean + FRACTIONAL), used[0], used[-1] - 1))
        own = search.formulation.x[vertex].tolist()
        children = [self._child(forbidden) for forbidden in (own[split:], own[:split])]
        if search.run.trace:
            name = search.formulation.graph.vertices[vertex]
            node = scip.getCurrentNode().getNumber()
            self.tree.append(Branching(node, children, scip.getLPObjVal(), name, split))
            search.narrate(
                f"Vertex {name} has the mean label {mean:.2f}. "
                f"Branch: its label is at most {split}, or above {split}.",
                vertices=[name],
                split=split,
                tree=self.tree,
            )
        return {"result": SCIP_RESULT.BRANCHED}

    def _child(self, forbidden: list[int]) -> int:
        """Add a node in which these variables are 0, and return its number."""
        scip = self.model
        child = scip.createChild(0, scip.getLocalEstimate())
        for i in forbidden:
            variable = scip.getTransformedVar(self.search.variables[i])
            if variable.getUbLocal() > 0.5:
                scip.chgVarUbNode(child, variable, 0)
        return child.getNumber()

    def _score(self, vertex: int, shares: np.ndarray) -> float:
        """What SCIP has learned to expect from rounding this vertex's fractions up and down."""
        score = 0.0
        for k in np.flatnonzero((shares > FRACTIONAL) & (shares < 1 - FRACTIONAL)):
            variable = self.search.variables[self.search.formulation.x[vertex, k]]
            up = self.model.getVarPseudocost(variable, SCIP_BRANCHDIR.UPWARDS)
            down = self.model.getVarPseudocost(variable, SCIP_BRANCHDIR.DOWNWARDS)
            score += up * (1 - shares[k]) + down * shares[k]
        return score

    def branchexecps(self, _allow_constraints: bool) -> dict[str, Any]:
        return {"result": SCIP_RESULT.DIDNOTRUN}

    def branchexecext(self, _allow_constraints: bool) -> dict[str, Any]:
        return {"result": SCIP_RESULT.DIDNOTRUN}
