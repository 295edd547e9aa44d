"""Triangle cuts for F2 (Sinnl, Theorem 1 and Section 2.3).

One vertex of a triangle covers two of its edges, and it takes a second to cover the third. So for
the labels 1 to k: (the three edges' d) <= 1 + (the three vertices' x).
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from labelkit.core import NotApplicable
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.models import F2, VIOLATION, Row

MOST_CUTS = 8_000_000


class Cut(NamedTuple):
    """The cut for a triangle, by its number, and the labels 1 to k."""

    triangle: int
    k: int


class Triangles:
    """Row i of `vertices` and of `edges` holds the numbers of triangle i's corners and sides."""

    def __init__(self, graph: Compact) -> None:
        n = len(graph)
        number = np.full((n, n), -1)
        number[graph.edges[:, 0], graph.edges[:, 1]] = np.arange(len(graph.edges))
        later = number >= 0
        found = [np.zeros((0, 3), int)]
        total = 0
        for u in range(n):
            around = np.flatnonzero(later[u])
            pairs = around[np.argwhere(later[np.ix_(around, around)])]
            found.append(np.column_stack([np.full(len(pairs), u), pairs]))
            if (total := total + len(pairs)) * n > MOST_CUTS:
                raise NotApplicable(
                    f"this graph has more than {MOST_CUTS:,} triangle cuts: "
                    "pass triangles=False, or use auto"
                )
        self.vertices = np.concatenate(found)
        self.edges = number[self.vertices[:, [0, 0, 1]], self.vertices[:, [1, 2, 2]]]

    def __len__(self) -> int:
        return len(self.vertices)

    def excess(self, x: np.ndarray, d: np.ndarray) -> np.ndarray:
        """For each triangle and each k, the left side of the cut less its right side."""
        labeled, covered = x.cumsum(axis=1), d.cumsum(axis=1)
        excess = covered[self.edges[:, 0]] - labeled[self.vertices[:, 0]] - 1
        for corner in 1, 2:
            excess += covered[self.edges[:, corner]] - labeled[self.vertices[:, corner]]
        return excess

    def violated(self, x: np.ndarray, d: np.ndarray) -> Iterator[Cut]:
        """For each triangle, the cut that this point violates most. The worst come first."""
        excess = self.excess(x, d)
        worst = excess.max(axis=1)
        for triangle in np.argsort(-worst.round(6), kind="stable")[: np.sum(worst > VIOLATION)]:
            yield Cut(int(triangle), int(excess[triangle].round(6).argmax()) + 1)

    def row(self, f2: F2, cut: Cut) -> Row:
        """A cut in the variables of a model."""
        x = f2.x[self.vertices[cut.triangle], : cut.k].ravel().tolist()
        d = f2.d[self.edges[cut.triangle], : cut.k].ravel().tolist()
        return Row({**dict.fromkeys(x, 1.0), **dict.fromkeys(d, -1.0)}, -1)
