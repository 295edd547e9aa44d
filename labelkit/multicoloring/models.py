"""The integer programs (Méndez-Díaz and Zabala, Section 2)."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from labelkit.core import Labels, NotApplicable, Vertex
from labelkit.engines.linear import LinearModel
from labelkit.multicoloring.problem import Multicoloring

MOST_ROWS = 60_000


class Formulation:
    """Model 1 or Model 2 over `colors` colors. Vertices, edges and colors count from 0 here.

    `x[v, j]`: vertex v has color j. `y[e, j]`: both ends of edge e have it. `w[j]`: it is in use.
    """

    def __init__(self, problem: Multicoloring, colors: int, *, sorted_by_use: bool = False) -> None:
        require_room(problem, colors)
        self.problem, self.colors = problem, colors
        self.vertices = list(problem.graph)
        number = {vertex: v for v, vertex in enumerate(self.vertices)}
        self.edges = [(number[u], number[v]) for u, v in problem.overlap]
        self.overlap = list(problem.overlap.values())
        self.edge_number: list[dict[int, int]] = [{} for _ in self.vertices]
        for e, (u, v) in enumerate(self.edges):
            self.edge_number[u][v] = self.edge_number[v][u] = e
        self.model = LinearModel()
        self.w = self._variables(1, cost=1)[0]
        self.x = self._variables(len(self.vertices))
        self.y = self._variables(len(self.edges))
        self._add_rules()
        self._break_symmetry(sorted_by_use)

    def _variables(self, rows: int, cost: int = 0) -> np.ndarray:
        indices = [self.model.variable(cost) for _ in range(rows * self.colors)]
        return np.array(indices, int).reshape(rows, self.colors)

    def _add_rules(self) -> None:
        """The paper's rows (1) to (4)."""
        model, x, y, w = self.model, self.x.tolist(), self.y.tolist(), self.w.tolist()
        for v, demand in enumerate(self.problem.demand.values()):
            model.equation(dict.fromkeys(x[v], 1), demand)
            for j in range(self.colors):
                model.row({x[v][j]: 1, w[j]: -1}, at_most=0)
        for e, (u, v) in enumerate(self.edges):
            model.row(dict.fromkeys(y[e], 1), at_most=self.overlap[e])
            for j in range(self.colors):
                model.row({x[u][j]: 1, x[v][j]: 1, y[e][j]: -1}, at_most=1)

    def _break_symmetry(self, sorted_by_use: bool) -> None:
        """Model 2 keeps Model 1's rows, because the clique cuts hold only with them."""
        for w_j, w_next in pairwise(self.w.tolist()):
            self.model.row({w_j: 1, w_next: -1}, at_least=0)
        if sorted_by_use:
            for x_j, x_next in pairwise(self.x.T.tolist()):
                self.model.row(dict.fromkeys(x_j, 1) | dict.fromkeys(x_next, -1), at_least=0)

    def point(self, labels: Labels) -> np.ndarray:
        """A labeling as a solution of both models: its colors renamed, the most used first."""
        uses = Counter(color for vertex in self.vertices for color in sorted(labels[vertex]))
        place = {color: j for j, (color, _) in enumerate(uses.most_common())}
        values = np.zeros(len(self.model.costs))
        values[self.w[: len(place)]] = 1
        for v, vertex in enumerate(self.vertices):
            values[self.x[v, [place[color] for color in labels[vertex]]]] = 1
        for e, (u, v) in enumerate(self.edges):
            values[self.y[e]] = values[self.x[u]] * values[self.x[v]]
        return values

    def fractions(self, values: Sequence[float] | np.ndarray) -> dict[Vertex, list[float]]:
        """For each vertex, how much of each color it holds in a solution."""
        return dict(zip(self.vertices, np.asarray(values)[self.x].tolist()))

    def labels(self, values: Sequence[float] | np.ndarray) -> Labels:
        """The labeling of a whole solution."""
        return {
            vertex: frozenset(j for j, share in enumerate(shares, 1) if share > 0.5)
            for vertex, shares in self.fractions(values).items()
        }


def require_room(problem: Multicoloring, colors: int = 0) -> None:
    """Refuse a model that could not be built, let alone solved, in a few seconds."""
    colors = max(1, colors, *problem.demand.values())
    if colors * (len(problem.demand) + len(problem.overlap)) > MOST_ROWS:
        raise NotApplicable(
            f"the integer program would have more than {MOST_ROWS:,} rows: "
            "use auto, whose lower_bound is a bound too"
        )
