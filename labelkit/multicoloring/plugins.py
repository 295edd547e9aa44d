"""The cuts and the rounding heuristic as SCIP plug-ins (Méndez-Díaz and Zabala, Section 3)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pyscipopt import SCIP_RESULT, Heur, Sepa

from labelkit.core import Run
from labelkit.core.checks import listed
from labelkit.engines.scip import guarded
from labelkit.multicoloring.cuts import Cut, separate, terms
from labelkit.multicoloring.greedy import ORDERS, color_count, round_fractions
from labelkit.multicoloring.models import Formulation


@dataclass
class Search:
    """What the plug-ins share: the run, the formulation, and its variables in SCIP."""

    run: Run
    formulation: Formulation
    scip: Any
    variables: list[Any]

    def lp_values(self) -> np.ndarray:
        return np.array([variable.getLPSol() for variable in self.variables])

    def narrate(self, event: str, **data: Any) -> None:
        """Record the current node's LP solution, and what happens to it."""
        if self.run.trace:
            self.run.step(
                f"Node {self.scip.getNNodes()}, at depth {self.scip.getDepth()}. {event}",
                fractions=self.formulation.fractions(self.lp_values()),
                lp=self.scip.getLPObjVal(),
                **data,
            )


class Separator(Sepa):
    """One round of cuts."""

    def __init__(self, search: Search, families: Sequence[int], trials: int) -> None:
        self.search, self.families, self.trials = search, families, trials

    @guarded()
    def sepaexeclp(self) -> dict[str, Any]:
        search, run = self.search, self.search.run
        cuts = separate(search.formulation, search.lp_values(), self.families, self.trials, run)
        if not cuts:
            return {"result": SCIP_RESULT.DIDNOTFIND}
        self._narrate(cuts)
        for cut in cuts:
            run.stats["cuts"] += 1
            run.stats[f"cuts_{cut.family}"] += 1
            if self._add(cut):
                return {"result": SCIP_RESULT.CUTOFF}
        return {"result": SCIP_RESULT.SEPARATED}

    def _add(self, cut: Cut) -> bool:
        """Hand a cut to SCIP. Returns whether it shows at once that the node has no solution."""
        scip = self.model
        row = scip.createEmptyRowSepa(self, f"family {cut.family}", lhs=None, rhs=0, local=False)
        scip.cacheRowExtensions(row)
        for i, factor in terms(self.search.formulation, cut).items():
            scip.addVarToRow(row, self.search.variables[i], factor)
        scip.flushRowExtensions(row)
        infeasible = scip.addCut(row)
        scip.releaseRow(row)
        return infeasible

    def _narrate(self, cuts: list[Cut]) -> None:
        tally = sorted(Counter(cut.family for cut in cuts).items())
        vertices = [self.search.formulation.vertices[v] for v in cuts[0].vertices]
        colors = [j + 1 for j in cuts[0].colors]
        self.search.narrate(
            f"Violated cuts: {', '.join(f'{n} of family {family}' for family, n in tally)}. "
            f"The deepest is framed: family {cuts[0].family}, on the clique {listed(vertices)}.",
            vertices=vertices,
            colors=colors,
        )


class Rounding(Heur):
    """Round each LP solution, once for each of the two vertex orders."""

    def __init__(self, search: Search) -> None:
        self.search = search

    @guarded()
    def heurexec(self, *_: Any) -> dict[str, Any]:
        search, run, formulation = self.search, self.search.run, self.search.formulation
        fractions = formulation.fractions(search.lp_values())
        rounded = [round_fractions(formulation.problem, fractions, order) for order in ORDERS]
        labels = min(filter(None, rounded), key=color_count, default=None)
        if labels is None or not run.offer(labels):
            return {"result": SCIP_RESULT.DIDNOTFIND}
        search.narrate("Round this solution: each vertex takes its largest fractions that fit.")
        run.step(f"Rounding gives a better labeling: {run.value} colors.", labels=labels)
        solution = self.model.createOrigSol(self)
        for i in np.flatnonzero(formulation.point(labels)).tolist():
            self.model.setSolVal(solution, search.variables[i], 1)
        stored = self.model.trySol(solution, printreason=False)
        return {"result": SCIP_RESULT.FOUNDSOL if stored else SCIP_RESULT.DIDNOTFIND}
