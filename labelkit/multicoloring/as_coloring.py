"""The case c = k - 1, where neighbors only need different sets.

Then p colors give C(p, k) sets, each of which acts as one color of a plain coloring.
"""

import math
from itertools import combinations, islice

import networkx as nx

from labelkit.core import Run, uncounted
from labelkit.core.registry import methods
from labelkit.multicoloring.counting import least
from labelkit.multicoloring.reduction import Core


def solve_as_coloring(core: Core, run: Run) -> None:
    """Ask for a plain coloring with as many classes as one color fewer has sets."""
    with uncounted():
        from labelkit.coloring import Coloring
    coloring = methods(Coloring)["auto"]._load()
    graph = nx.empty_graph(len(core))
    for u, row in enumerate(core.overlap):
        if run.done:
            return
        graph.add_edges_from((u, v) for v in row if u < v)
    while not run.done:
        colors = int(run.cutoff) - 1
        plain = Coloring(graph, max_colors=min(len(core), math.comb(colors, core.demand[0])))
        if run.done:
            return
        part = _Translating(plain, time_limit=run.remaining, seed=run.seed, workers=run.workers)
        part._parent, part.core = run, core
        coloring(plain, part)
        if part._reason is not None:
            run.prove(colors + 1)
        elif part.labels is None:
            return


class _Translating(Run):
    """A run on the plain coloring that hands each labeling and bound on to the multicoloring."""

    core: Core
    _parent: Run

    def _record(self) -> None:
        self._parent.prove(self._colors(self.lower_bound))
        if self.labels is not None and self.value is not None:
            demand, colors = self.core.demand[0], self._colors(self.value)
            if colors < self._parent.cutoff:
                subsets = islice(combinations(range(colors), demand), int(self.value))
                word = dict(zip(sorted(set(self.labels.values())), subsets))
                self._parent.offer(self.core.labels([word[j] for j in self.labels.values()]))
            if demand > 1:  # one class fewer rarely saves a color: start again with a new budget
                self._stop()

    def _colors(self, classes: float) -> int:
        demand = self.core.demand[0]
        return least(lambda p: math.comb(p, demand) >= classes, demand, demand + int(classes))
