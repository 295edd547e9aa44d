"""The formulations F1 and F2 (Sinnl, Section 2).

Both have a binary x(v, k), which is 1 if vertex v has label k. In the arrays, column k - 1 stands
for label k.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from labelkit.core import NotApplicable, Run
from labelkit.engines.linear import LinearModel
from labelkit.graphs.compact import Compact

MOST_ENTRIES = 15_000_000

VIOLATION = 1e-4
"""A row counts as violated only beyond this, which is well above the LP solvers' tolerances."""


class Row(NamedTuple):
    """The sum of factor * variable over `terms` is at least `at_least`."""

    terms: dict[int, float]
    at_least: float


class Assignment:
    """What F1 and F2 share: each vertex has one label, and each label one vertex."""

    def __init__(self, graph: Compact) -> None:
        self.graph = graph
        self.model = LinearModel()
        n = len(graph)
        self.x = np.array([[self.model.variable() for _ in range(n)] for _ in range(n)])
        for line in [*self.x, *self.x.T]:
            self.model.equation(dict.fromkeys(line.tolist(), 1), 1)

    def point(self, order: Sequence[int]) -> np.ndarray:
        """The values of all variables for the labeling that an order stands for."""
        place = np.argsort(order)
        values = np.zeros(len(self.model.costs))
        values[self.x[np.arange(len(place)), place]] = 1
        self._charge(values, place[self.graph.edges].min(axis=1) + 1)
        return values

    def _charge(self, values: np.ndarray, costs: np.ndarray) -> None:
        """Set the variables that say what each edge costs."""
        raise NotImplementedError


class F1(Assignment):
    """Minimize the sum of t(e), where for each edge e = uv and each label k

        t(e) >= k - sum over l < k of (k - l) (x(u, l) + x(v, l)).

    Given `first_rows`, the model starts with only the row for that label of each edge.
    """

    def __init__(self, graph: Compact, first_rows: Sequence[int] | None = None) -> None:
        super().__init__(graph)
        n = len(graph)
        self.t = [self.model.variable(1, lower=1, upper=n, integer=False) for _ in graph.edges]
        for edge in range(len(graph.edges)):
            for k in range(2, n + 1) if first_rows is None else [first_rows[edge]]:
                terms, at_least = self.row(edge, k)
                self.model.row(terms, at_least=at_least)

    def row(self, edge: int, k: int) -> Row:
        """The row for an edge and a label."""
        terms: dict[int, float] = {self.t[edge]: 1}
        for end in self.graph.edges[edge]:
            terms.update(zip(self.x[end].tolist(), range(k - 1, 0, -1)))
        return Row(terms, k)

    def violated(self, values: np.ndarray) -> Iterator[Row]:
        """For each edge, the row that these values violate most, if they violate any."""
        covered = values[self.x].cumsum(axis=1)[self.graph.edges].sum(axis=1)
        # From row k to row k + 1 the right side grows by 1 - covered(k).
        needed = 1 + np.pad((1 - covered[:, :-1]).cumsum(axis=1), [(0, 0), (1, 0)])
        for edge in np.flatnonzero(needed.max(axis=1) > values[self.t] + VIOLATION).tolist():
            yield self.row(edge, int(needed[edge].argmax()) + 1)

    def _charge(self, values: np.ndarray, costs: np.ndarray) -> None:
        values[self.t] = costs


class F2(Assignment):
    """Minimize the sum of k d(e, k), where d(e, k) = 1 if edge e = uv costs k:

        the sum over k of d(e, k) is 1,    d(e, k) <= x(u, k) + x(v, k).

    Once x is whole, the cheapest d is whole too, so d may be continuous.
    """

    def __init__(self, graph: Compact) -> None:
        super().__init__(graph)
        model, labels = self.model, range(1, len(graph) + 1)
        d = [[model.variable(k, integer=False) for k in labels] for _ in graph.edges]
        for (u, v), own in zip(graph.edges, d):
            model.equation(dict.fromkeys(own, 1), 1)
            for d_ek, x_uk, x_vk in zip(own, self.x[u].tolist(), self.x[v].tolist()):
                model.row({d_ek: 1, x_uk: -1, x_vk: -1}, at_most=0)
        self.d = np.array(d, int).reshape(-1, len(graph))

    def _charge(self, values: np.ndarray, costs: np.ndarray) -> None:
        values[self.d[np.arange(len(costs)), costs - 1]] = 1


def require_room(run: Run, name: str, entries_an_edge: int, advice: str) -> None:
    """Refuse a model that memory cannot hold, or that would take most of the time to load."""
    n, m = len(run.problem.graph), run.problem.graph.number_of_edges()
    entries = 6 * n * n + m * entries_an_edge  # a variable weighs about 4 entries
    size = f"{name} on {n:,} vertices and {m:,} edges has about {entries:,} entries"
    if entries > MOST_ENTRIES:
        raise NotApplicable(f"{size}, which is too large: use {advice}")
    if entries > 300_000 + 60_000 * run.time_limit:
        raise NotApplicable(f"{size}, too many for this time limit: raise it, or use {advice}")
