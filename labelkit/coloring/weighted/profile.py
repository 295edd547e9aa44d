"""What the searches for a max-coloring share.

Sort a coloring's classes by weight. The list of their weights is its *profile*, and the value is
the profile's sum. A *floor* is a weight that the class in one place reaches in every coloring.
"""

import math
import threading
from collections.abc import Generator, Sequence
from fractions import Fraction
from typing import TypeVar

import numpy as np

from labelkit.coloring.fast import greedy
from labelkit.coloring.fast.bracket import doubted
from labelkit.coloring.problem import MaxColoring
from labelkit.coloring.weighted.ranked import Ranked, in_units, unit_for
from labelkit.coloring.weighted.reduce import Reduced
from labelkit.core import Run

T = TypeVar("T")


class Profile(Ranked):
    """The best coloring so far (`colors`, heaviest class first) and the `floors`.

    `costs` are the weights in whole units, and `cost` is the value of `colors` in them. Until a
    coloring keeps to `most_colors`, `colors` is one that does not, and `cost` exceeds all values.
    """

    def __init__(self, problem: MaxColoring, run: Run) -> None:
        super().__init__(problem, run)
        self.most_colors = min(
            int(self.graph.degrees.max()) + 1, problem._budget or len(self.graph)
        )
        bits = 61 - self.most_colors.bit_length()  # so that every value fits into a kernel's 64
        self.unit = unit_for(self.weights[0], problem._integral, bits)
        self.costs = in_units(self.weights, self.unit)
        self.colors = np.arange(len(self.graph), dtype=np.int32)
        self.cost = self.most_colors * int(self.costs[0]) + 1
        self.floors = self.costs[:0]
        self.bound = 0
        self._reduced: Reduced | None = None
        self._lock = threading.RLock()

    @property
    def open(self) -> bool:
        """Whether anything is left to find out, and time to do it."""
        return self.bound < self.cost and not self.run.done

    @property
    def reduced(self) -> Reduced:
        """The part of the graph that matters, given today's floors."""
        with self._lock:
            if self._reduced is None or self._reduced.floors is not self.floors:
                self._reduced = Reduced(self.graph, self.costs, self.floors)
            return self._reduced

    def doubting(self, question: Generator[float, None, T]) -> Generator[float, None, T]:
        """`doubted`, by the gap in steps of 4%."""
        return doubted(question, lambda: 1 + 25 * (self.cost - self.bound) // max(1, self.cost))

    def start(self) -> None:
        """Color the heaviest vertices first. DSATUR does better if the weights hardly differ."""
        self.offer(greedy.first_fit(self.graph, np.arange(len(self.graph))), "greedy")
        if not self.run.done:
            self.offer(greedy.dsatur(self.graph), "greedy")

    def offer(self, colors: np.ndarray, source: str) -> None:
        """Keep a proper coloring of the whole graph, if it is the best so far."""
        colors, leaders = by_leader(colors)
        cost = sum(self.costs[leaders].tolist())
        with self._lock:
            if len(leaders) > self.most_colors:
                # Each vertex moves to the heaviest class without a neighbor, which costs nothing.
                colors = greedy.first_fit(self.graph, np.argsort(colors, kind="stable"))
                colors, leaders = by_leader(colors)
                cost = sum(self.costs[leaders].tolist())
            if len(leaders) <= self.most_colors and cost < self.cost:
                self.colors, self.cost = colors, cost
                self.report(colors, source)
            elif self.run.labels is None and len(leaders) <= self.colors.max():
                self.colors = colors

    def raise_floors(self, costs: Sequence[int] | np.ndarray) -> None:
        """Record that every profile is at least this falling list, place by place."""
        with self._lock:
            floors = np.zeros(max(len(costs), len(self.floors)), np.int64)
            floors[: len(costs)] = costs
            floors[: len(self.floors)] = np.maximum(floors[: len(self.floors)], self.floors)
            if not np.array_equal(floors, self.floors):
                self.floors = floors
            too_many = len(floors) > self.most_colors
            self.prove_cost(self.cost if too_many else sum(floors.tolist()), "threshold")

    def prove_cost(self, bound: int, source: str) -> None:
        """Record that no coloring within the budget costs fewer units than this."""
        with self._lock:
            self.bound = max(self.bound, min(bound, self.cost))
            if self.run.labels is None and self.bound == self.cost:
                self.run.infeasible(
                    f"the {source} bound shows that no coloring has at most "
                    f"{self.most_colors} colors"
                )
            else:
                self.prove(self._weight(self.bound * self.unit), source)

    def _weight(self, amount: Fraction) -> float:
        return math.ceil(amount) if self.run._integral else float(amount)


def by_leader(colors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The same classes, numbered in the order of their first vertices, and those vertices."""
    _, first, classes = np.unique(colors, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[classes].astype(np.int32), np.sort(first)
