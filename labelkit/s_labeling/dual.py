"""Dual ascent: lower bounds from solutions of F2's dual, with no LP solver (Sinnl, Section 3.1).

    maximize    sum of gamma(e) - sum of alpha(k) - sum of beta(v)
    subject to  gamma(e) - delta(e, k) <= k                            each edge and label
                sum of delta(e, k) at v <= alpha(k) + beta(v)          each vertex and label
                delta >= 0

All gamma start at 1. Step k adds 1 to gamma on the active edges. If no vertex has more than `cap`
of those, adding `cap` to alpha(1), ..., alpha(k) keeps the solution feasible. So the step gains
(active edges) - k * cap. Beta stays 0.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from labelkit.core import Run
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.problem import SLabeling


@dataclass(frozen=True, eq=False)
class DualSolution:
    """`gamma` has an entry for each edge, in the graph's order, and `caps` one for each step."""

    gamma: np.ndarray
    caps: list[int]

    @property
    def value(self) -> int:
        """The lower bound that this solution proves."""
        return int(self.gamma.sum()) - sum(step * cap for step, cap in enumerate(self.caps, 1))

    def alpha(self, labels: int) -> np.ndarray:
        """For each label from 1, the caps of that step and all later ones, summed."""
        caps = np.zeros(labels, int)
        caps[: len(self.caps)] = self.caps
        return caps[::-1].cumsum()[::-1]

    def delta(self, labels: int) -> np.ndarray:
        """For each edge and each label from 1, the least value that gamma allows."""
        return np.maximum(0, self.gamma[:, None] - np.arange(1, labels + 1))


def dual(problem: SLabeling, run: Run) -> int:
    """The bound of Algorithm 2."""
    graph = Compact.of(problem.graph)
    return _reported(graph, simple_ascent(graph), run)


def dual_extended(problem: SLabeling, run: Run) -> int:
    """The bound of the extended ascent."""
    graph = Compact.of(problem.graph)
    return _reported(graph, extended_ascent(graph, run), run)


def simple_ascent(graph: Compact) -> DualSolution:
    """Keep every edge active. The value is the sum of max(0, m - k * largest degree) over k."""
    m, cap = len(graph.edges), int(graph.degrees.max(initial=1))
    steps = max(0, m - 1) // cap
    return DualSolution(np.full(m, 1 + steps), [cap] * steps)


def extended_ascent(graph: Compact, run: Run) -> DualSolution:
    """At each step, take the cap that gains most, and drop edges for good to meet it."""
    gamma = np.ones(len(graph.edges), int)
    caps: list[int] = []
    active = ActiveEdges(graph, np.arange(len(graph.edges)))
    while not run.done and (cap := active.best_cap(len(caps) + 1, run)):
        if cap < active.top:
            gamma[active.edges] = 1 + len(caps)
            active = ActiveEdges(graph, active.trimmed(cap))
        caps.append(cap)
    # If time ran out, the steps that drop no more edges still come for free.
    caps += [active.top] * ((len(active.edges) - 1) // active.top - len(caps))
    gamma[active.edges] = 1 + len(caps)
    return DualSolution(gamma, caps)


class ActiveEdges:
    """A set of edge numbers, and what is left of it under each cap on the degrees."""

    def __init__(self, graph: Compact, edges: np.ndarray) -> None:
        self.edges = edges
        self._ends = graph.edges[edges]
        self._degrees = np.bincount(self._ends.ravel(), minlength=len(graph))
        self.top = int(self._degrees.max(initial=1))
        self._trimmed = {self.top: edges}
        self._caps = np.arange(1, self.top + 1)
        at_least = np.bincount(self._degrees, minlength=self.top + 1)[:0:-1].cumsum()[::-1]
        # Under a cap each vertex keeps at most `cap` edge ends, and the busiest loses top - cap.
        self._most_kept = np.minimum(at_least.cumsum() // 2, len(edges) - self.top + self._caps)

    def best_cap(self, step: int, run: Run) -> int:
        """The cap with the largest gain, the smallest on ties, or 0 if none gains."""
        best_gain, best = 0, 0
        hopes = self._most_kept - step * self._caps
        for cap in (np.argsort(-hopes, kind="stable") + 1).tolist():
            if hopes[cap - 1] < max(1, best_gain) or run.done:
                break
            gain = len(self.trimmed(cap, run)) - step * cap
            if (gain, -cap) > (best_gain, -best):
                best_gain, best = gain, cap
        return best

    def trimmed(self, cap: int, run: Run | None = None) -> np.ndarray:
        """Drop edges until no degree is above the cap, first those between busy vertices."""
        if cap not in self._trimmed:
            degree = self._degrees.tolist()
            kept = np.ones(len(self.edges), bool)
            for vertex, incident in self._crowded(cap):
                if run is not None and run.done:
                    return self.edges[:0]
                left = [(edge, other) for edge, other in incident if kept[edge]]
                left.sort(key=lambda pair: -degree[pair[1]])
                for edge, other in left[: max(0, len(left) - cap)]:
                    kept[edge] = False
                    degree[vertex] -= 1
                    degree[other] -= 1
            self._trimmed[cap] = self.edges[kept]
        return self._trimmed[cap]

    def _crowded(self, cap: int) -> Iterator[tuple[int, list[tuple[int, int]]]]:
        """The vertices above the cap, busiest first, each with its (edge, other end) pairs."""
        ends = self._ends.ravel()
        by_vertex, stops = np.argsort(ends, kind="stable"), self._degrees.cumsum()
        busiest = np.argsort(-self._degrees, kind="stable")[: np.sum(self._degrees > cap)]
        for vertex in busiest.tolist():
            own = by_vertex[stops[vertex] - self._degrees[vertex] : stops[vertex]]
            yield vertex, list(zip((own // 2).tolist(), ends[own ^ 1].tolist()))


def _reported(graph: Compact, solution: DualSolution, run: Run) -> int:
    """Prove the solution's value, and replay its steps for the player."""
    run.prove(solution.value)
    if not run.trace:
        return solution.value
    gains = [len(graph.edges)]
    caption = f"Every edge costs at least 1, so the bound starts at {gains[0]}."
    for step, cap in enumerate([0, *solution.caps]):
        if step:
            active = int(np.sum(solution.gamma > step))
            dropped = int(np.sum(solution.gamma == step))
            gains.append(active - step * cap)
            caption = (
                f"{f'Drop {dropped} of the edges. ' if dropped else ''}No vertex has more than "
                f"{cap} of the {active} active edges, so by label {step} at most {step} × {cap} "
                f"of them are covered. The bound gains {gains[-1]}, to {sum(gains)}."
            )
        if step == len(solution.caps):
            met = solution.value == run.value
            caption += " It meets the labeling: optimal." if met else " No further step gains."
        gamma = np.minimum(solution.gamma, step + 1)
        run.step(caption, labels=run.labels, gamma=gamma, gains=gains)
        if "steps_dropped" in run.stats:
            break
    return solution.value
