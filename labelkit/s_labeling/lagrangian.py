"""The Lagrangian heuristic (Sinnl, Section 4.1).

F2's rows d(e, k) <= x(u, k) + x(v, k) and its triangle cuts move into the objective, at prices
that are never negative. What remains falls apart: an assignment problem for x, and a choice of
the cheapest label for each edge. Its optimum is a lower bound, and its x is a labeling.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_matrix

from labelkit.core import NotApplicable, Run
from labelkit.core.checks import count
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.dual import extended_ascent
from labelkit.s_labeling.greedy import greedy_order, labels_of
from labelkit.s_labeling.local_search import polished
from labelkit.s_labeling.problem import SLabeling
from labelkit.s_labeling.triangles import Triangles

MOST_VERTICES = 1000
MOST_PRICES = 5_000_000
PATIENCE = 7
LEAST_STEP = 1e-5


class Relaxed(NamedTuple):
    """The relaxation's optimum, its labeling, and by how much it violates each priced row."""

    bound: float
    order: list[int]
    excess: np.ndarray


class Relaxation:
    """`prices` has a column for each label, and a row for each edge and then for each triangle."""

    def __init__(self, graph: Compact, triangles: Triangles | None) -> None:
        self.graph, self.triangles = graph, triangles
        n, m = len(graph), len(graph.edges)
        self.prices = np.zeros((m + len(triangles or ()), n))
        self._edges_at = _incidence(graph.edges, n)
        if triangles:
            self._triangles_at = _incidence(triangles.vertices, n)
            self._triangles_on = _incidence(triangles.edges, m)

    def solve(self) -> Relaxed:
        """Edges buy the cheapest label, and vertices take the labels that earn most."""
        n, m = len(self.graph), len(self.graph.edges)
        links, cuts = self.prices[:m], self.prices[m:]
        cost = np.arange(1, n + 1) + links
        income = self._edges_at @ links
        if self.triangles:
            # Label k takes part in the cuts for k and for all later labels.
            cost += _sums_from(self._triangles_on @ cuts)
            income += _sums_from(self._triangles_at @ cuts)
        choice = cost.argmin(axis=1)
        vertices, place = linear_sum_assignment(income, maximize=True)
        bound = cost.min(axis=1).sum() - income[vertices, place].sum() - cuts.sum()
        identity = np.eye(n, dtype=np.int16)
        x, d = identity[place], identity[choice]
        excess = d - x[self.graph.edges].sum(axis=1, dtype=np.int16)
        if self.triangles:
            excess = np.vstack([excess, self.triangles.excess(x, d)])
        return Relaxed(float(bound), np.argsort(place).tolist(), excess)

    def move(self, excess: np.ndarray, wanted_gain: float) -> float:
        """Raise the prices of violated rows, and lower those of slack ones. Returns the step."""
        # A price of 0 cannot fall, so its slack should not shorten the step.
        moving = np.flatnonzero((excess > 0) | ((excess < 0) & (self.prices > 0)))
        direction = excess.flat[moving].astype(float)
        step = wanted_gain / max(1, direction @ direction)
        self.prices.flat[moving] = np.maximum(0, self.prices.flat[moving] + step * direction)
        return step


def lagrangian(
    problem: SLabeling, run: Run, *, iterations: int = 500, triangles: bool = True
) -> None:
    """Adjust the prices by subgradient steps, and improve each step's labeling by swaps."""
    iterations = count(iterations, "iterations", 1)
    relaxation = _relaxation(problem, run, triangles)
    graph = relaxation.graph
    _start(relaxation, run)
    bounds: list[float] = []
    pace, idle = 2.0, 0
    while len(bounds) < iterations and not run.done:
        bound, order, excess = relaxation.solve()
        run.offer(labels_of(graph, polished(graph, order, run)))
        run.prove(bound)
        idle = 0 if bound > max(bounds, default=0) + 1e-9 else idle + 1
        bounds.append(bound)
        run.stats.update(iterations=len(bounds), bound=max(bounds))
        if idle == PATIENCE:
            pace, idle = pace / 2, 0
        if run.trace:
            _narrate(run, bounds, excess, pace)
        if run.done or relaxation.move(excess, pace * (run.cutoff - bound)) < LEAST_STEP:
            break


def _relaxation(problem: SLabeling, run: Run, triangles: bool) -> Relaxation:
    """The relaxation, unless one iteration, which nothing can cut short, would take too long."""
    n, m = len(problem.graph), problem.graph.number_of_edges()
    if n > MOST_VERTICES or n * m > MOST_PRICES:
        raise NotApplicable(
            f"lagrangian takes up to {MOST_VERTICES:,} vertices and {MOST_PRICES:,} pairs of an "
            f"edge and a label, and this graph has {n:,} and {n * m:,}: use annealing or auto"
        )
    graph = Compact.of(problem.graph)
    relaxation = Relaxation(graph, Triangles(graph) if triangles else None)
    if relaxation.prices.size > 2_000_000 + 600_000 * run.time_limit:
        raise NotApplicable(
            f"lagrangian has {relaxation.prices.size:,} prices on this graph, too many for this "
            "time limit: raise it, or use annealing or auto"
        )
    return relaxation


def _start(relaxation: Relaxation, run: Run) -> None:
    """Offer the labeling of Algorithm 1, and take the first prices from dual ascent."""
    graph = relaxation.graph
    run.offer(labels_of(graph, polished(graph, greedy_order(graph, run), run)))
    ascent = extended_ascent(graph, run)
    relaxation.prices[: len(graph.edges)] = ascent.delta(len(graph))
    run.prove(ascent.value)
    run.stats.update(iterations=0, bound=float(ascent.value))
    run.step(
        f"Greedy and swaps give the value {run.value}. "
        f"Dual ascent gives the bound {ascent.value}, and the first prices.",
        labels=run.labels,
    )


def _narrate(run: Run, bounds: list[float], excess: np.ndarray, pace: float) -> None:
    outlook = (
        "It rounds up to the value: optimal."
        if run.lower_bound == run.value
        else f"Prices rise on {np.sum(excess > 0)} violated rows, at pace {pace:.3g}."
    )
    run.step(
        f"Iteration {len(bounds)}: the bound is {bounds[-1]:.1f} (best {max(bounds):.1f}), and "
        f"the best labeling has {run.value}. {outlook}",
        labels=run.labels,
        bounds=bounds,
        value=run.value,
    )


def _incidence(members: np.ndarray, size: int) -> csr_matrix:
    """The 0-1 matrix with a 1 at (i, j) if row j of `members` contains i."""
    owners = np.repeat(np.arange(len(members)), members.shape[1])
    return csr_matrix((np.ones(members.size), (members.ravel(), owners)), (size, len(members)))


def _sums_from(table: np.ndarray) -> np.ndarray:
    """Each entry plus all those to its right."""
    return table[:, ::-1].cumsum(axis=1)[:, ::-1]
