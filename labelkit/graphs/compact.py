"""A graph as arrays over the vertices 0..n-1, for NumPy and compiled kernels."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, Self

import networkx as nx
import numpy as np

from labelkit.core import Labels, Vertex


@dataclass(frozen=True, eq=False)
class Compact:
    """Vertex i is `vertices[i]`, and its neighbors are `targets[starts[i]:starts[i + 1]]`.

    `starts` is int64 and `targets` is int32. Loops are left out.
    """

    vertices: list[Vertex]
    starts: np.ndarray
    targets: np.ndarray

    @classmethod
    def of(cls, graph: nx.Graph) -> Self:
        """The arrays for a graph, in its own order of vertices and neighbors."""
        index = {vertex: i for i, vertex in enumerate(graph)}
        rows = [neighbors for _, neighbors in graph.adjacency()]
        ends = chain.from_iterable(rows)
        # On a huge graph the look-ups take most of the time. The vertices 0..n-1 need none.
        numbered = all(type(vertex) is int and vertex == i for vertex, i in index.items())
        targets = np.fromiter(ends if numbered else map(index.__getitem__, ends), np.int32)
        sources = np.repeat(np.arange(len(rows)), np.fromiter(map(len, rows), np.int64))
        proper = sources != targets
        return cls._from_sorted(list(graph), sources[proper], targets[proper])

    @classmethod
    def _from_sorted(cls, vertices: list[Vertex], sources: np.ndarray, targets: np.ndarray) -> Self:
        starts = np.zeros(len(vertices) + 1, np.int64)
        np.cumsum(np.bincount(sources, minlength=len(vertices)), out=starts[1:])
        return cls(vertices, starts, targets.astype(np.int32))

    def __len__(self) -> int:
        return len(self.vertices)

    @cached_property
    def degrees(self) -> np.ndarray:
        return np.diff(self.starts)

    @cached_property
    def sources(self) -> np.ndarray:
        """For each entry of `targets`, the vertex whose neighbor it is."""
        return np.repeat(np.arange(len(self), dtype=np.int32), self.degrees)

    @cached_property
    def edges(self) -> np.ndarray:
        """Each edge once, smaller end first, in the order of the graph's own `edges`."""
        once = self.sources < self.targets
        return np.column_stack([self.sources[once], self.targets[once]])

    def neighbors(self, i: int) -> np.ndarray:
        return self.targets[self.starts[i] : self.starts[i + 1]]

    def induced(self, kept: np.ndarray) -> Self:
        """The subgraph on these vertex numbers, renumbered in the given order."""
        number = np.full(len(self), -1)
        number[kept] = np.arange(len(kept))
        sources, targets = number[self.sources], number[self.targets]
        inside = np.flatnonzero((sources >= 0) & (targets >= 0))
        inside = inside[np.argsort(sources[inside], kind="stable")]
        return self._from_sorted([self.vertices[i] for i in kept], sources[inside], targets[inside])

    def labels(self, values: Iterable[Any]) -> Labels:
        """A labeling from one value for each vertex number."""
        return dict(zip(self.vertices, values.tolist() if hasattr(values, "tolist") else values))
