"""The reduced form of a problem that `auto` works on: arrays, with few arcs and free edges.

Vertex v of n has a mirror image 2n - 1 - v, for which time runs backward and arcs are reversed.
So one loop serves both directions: a vertex's tail is the head of its image.
"""

from dataclasses import dataclass

import numpy as np

from labelkit.core import Run
from labelkit.mixed_coloring.fast.mirror_kernels import Links, classify, link
from labelkit.mixed_coloring.network import contracted
from labelkit.mixed_coloring.problem import MixedColoring

BLOCK = 4096
"""Paths are followed inside blocks of this many vertices, so that memory grows linearly."""


@dataclass(frozen=True, eq=False)
class Mirrored:
    """`heads[u]` is the earliest time of u, for the 2n vertices and images."""

    size: int
    links: Links
    heads: np.ndarray

    @property
    def colors(self) -> int:
        """The colors that the critical path needs."""
        return int(self.heads.max()) + 1

    @property
    def earliest(self) -> list[int]:
        """The heads of the n real vertices."""
        return self.heads[: self.size].tolist()

    @property
    def tails(self) -> list[int]:
        """The tails of the n real vertices."""
        return self.heads[::-1][: self.size].tolist()

    @property
    def work(self) -> int:
        """About how many steps one pass over the graph takes."""
        return 8 * self.size + (len(self.links.arc_targets) + len(self.links.edge_targets)) // 2


def reduce(problem: MixedColoring, run: Run, block: int = BLOCK) -> Mirrored | None:
    """Contract circuits, turn edges along paths into arcs, and drop what other arcs imply.

    Returns `None` if time runs out.
    """
    size, arcs, edges = contracted(problem)
    keys = 2 * np.concatenate([pairs[:, 0] * size + pairs[:, 1] for pairs in (arcs, edges)])
    keys[len(arcs) :] += 1
    keys.sort()
    kinds = np.zeros(len(keys), np.int64)
    for low in range(0, size, block):
        if run.done:
            return None
        high = min(size, low + block)
        start, end = keys.searchsorted([2 * low * size, 2 * high * size])
        classify(keys[start:end], size, low, high, kinds[start:end])
    return Mirrored(size, *link(keys, kinds, size))
