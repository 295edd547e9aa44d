"""What both problems start from: the vertices by falling weight, and weights as whole numbers."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from labelkit.coloring.fast.greedy import numbered
from labelkit.coloring.problem import BinPacking, MaxColoring
from labelkit.core import Run
from labelkit.core.result import number_text
from labelkit.graphs.compact import Compact


class Ranked:
    """A run's problem as `graph` and `weights`, by falling weight and then by falling degree."""

    def __init__(self, problem: MaxColoring | BinPacking, run: Run) -> None:
        graph = Compact.of(problem.graph)
        weights = [problem.weights[vertex] for vertex in graph.vertices]
        order = np.argsort(-graph.degrees, kind="stable").tolist()
        order.sort(key=weights.__getitem__, reverse=True)
        graph = graph.induced(np.array(order))
        self.names, self.graph = graph.vertices, numbered(graph)
        self.weights = [weights[v] for v in order]
        self.run = run

    def report(self, colors: np.ndarray, source: str) -> None:
        """Offer a coloring to the run."""
        if self.run.offer(dict(zip(self.names, (colors + 1).tolist()))):
            self.credit(source)

    def credit(self, source: str) -> None:
        """Note which search found the run's labeling."""
        self.run.stats["found_by"] = source
        caption = f"The {source} search finds a labeling of value {number_text(self.run.cutoff)}."
        self.run.step(caption, labels=self.run.labels)

    def prove(self, bound: float, source: str) -> None:
        """Prove a bound, and note which argument gave it."""
        before = self.run.lower_bound
        self.run.prove(bound)
        if self.run.lower_bound > before:
            self.run.stats["proved_by"] = source
            caption = f"The {source} bound: no value is below {number_text(self.run.lower_bound)}."
            self.run.step(caption, labels=self.run.labels or {})


def unit_for(largest: float, whole: bool, most: int) -> Fraction:
    """A power of two in which `largest` has `most` bits, or 1 for whole numbers with fewer."""
    bits = largest.bit_length() if isinstance(largest, int) else math.frexp(largest)[1]
    return Fraction(2) ** (max(0, bits - most) if whole else bits - most)


def in_units(weights: Sequence[float], unit: Fraction) -> np.ndarray:
    """The weights rounded down, exactly. A bound for lighter weights holds for the true ones."""
    above, below = unit.as_integer_ratio()
    ratios = (weight.as_integer_ratio() for weight in weights)
    return np.array([top * below // (bottom * above) for top, bottom in ratios], np.int64)
