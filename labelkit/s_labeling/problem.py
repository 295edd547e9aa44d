"""The S-labeling problem, also known as min sum vertex cover (Sinnl, Definition 1)."""

import math
import random
from collections.abc import Iterator, Mapping
from itertools import permutations
from typing import Any, Self

import networkx as nx

from labelkit.core import InvalidLabeling, Labels, Problem
from labelkit.core.checks import count, frozen_graph
from labelkit.graphs.generators import random_graph


class SLabeling(Problem):
    """Number the vertices from 1 to n. Each edge costs the smaller label of its two ends.

    Parameters
    ----------
    graph : networkx.Graph
        Undirected, with no self-loop. Edge weights play no part.

    Examples
    --------
    >>> import networkx as nx
    >>> SLabeling(nx.path_graph("abc")).evaluate({"a": 2, "b": 1, "c": 3})
    2
    """

    _name = "s-labeling"

    def __init__(self, graph: nx.Graph) -> None:
        self.graph = frozen_graph(graph)

    @classmethod
    def random(cls, vertices: int, density: float, *, seed: int = 0) -> Self:
        """The paper's G(n, m): a uniform choice of this share of all possible edges."""
        return cls(random_graph(vertices, density, random.Random(count(seed, "seed"))))

    def evaluate(self, labels: Mapping[Any, Any]) -> int:
        """The sum over the edges of the smaller label."""
        self._require_numbered(labels)
        n = len(self.graph)
        owner: dict[int, Any] = {}
        for vertex, label in labels.items():
            if label > n:
                raise InvalidLabeling(
                    f"labels run from 1 to {n}, but vertex {vertex!r} has {label}"
                )
            if label in owner:
                raise InvalidLabeling(
                    f"each label is used once, but vertices {owner[label]!r} and {vertex!r} "
                    f"both have {label}"
                )
            owner[label] = vertex
        plain = {vertex: int(label) for label, vertex in owner.items()}
        return sum(
            label
            for vertex, neighbors in self.graph.adjacency()
            for label in [plain[vertex]]
            for neighbor in neighbors
            if label < plain[neighbor]
        )

    def _arguments(self) -> dict[str, Any]:
        return {}

    def _trivial(self) -> Labels:
        busiest_first = sorted(self.graph.adjacency(), key=lambda item: -len(item[1]))
        return {vertex: label for label, (vertex, _) in enumerate(busiest_first, 1)}

    def _candidates(self) -> Iterator[Labels]:
        for labels in permutations(range(1, len(self.graph) + 1)):
            yield dict(zip(self.graph, labels))

    def _candidate_count(self) -> float:
        return math.factorial(min(len(self.graph), 20))
