"""The relaxed multicoloring problem (Méndez-Díaz and Zabala, Section 1)."""

import itertools
import math
import random
from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cache, cached_property
from typing import Any, Self

import networkx as nx

from labelkit.core import InputError, InvalidLabeling, Labels, OverBudget, Problem, Vertex
from labelkit.core.checks import by_vertex, count, fraction, frozen_graph, is_whole, listed
from labelkit.multicoloring.enumeration import count_labelings, distinct_labelings
from labelkit.multicoloring.picking import first_fit

MOST_DEMAND = 10_000_000
"""A labeling lists every color of every vertex, so the demands' sum must fit in memory."""


class Multicoloring(Problem):
    """Give each vertex a set of colors, so that neighbors share few, with the fewest colors.

    Parameters
    ----------
    graph : networkx.Graph
    demand : int, or mapping from vertex to int
        How many colors a vertex gets.
    overlap : int, or mapping from edge to int
        How many colors the ends of an edge may share. An edge left out shares none.
    max_colors : int, optional
        A color budget.

    The attributes `demand[v]` and `overlap[u, v]` are mappings, however they were given.

    Examples
    --------
    >>> import networkx as nx
    >>> import labelkit as lk
    >>> lk.solve(lk.Multicoloring(nx.complete_graph(7), demand=3, overlap=1)).value
    7
    """

    _name = "multicoloring"

    def __init__(
        self,
        graph: nx.Graph,
        demand: int | Mapping[Any, int],
        overlap: int | Mapping[Any, int] = 0,
        *,
        max_colors: int | None = None,
    ) -> None:
        self.graph = frozen_graph(graph)
        self.demand = _demands(self.graph, demand)
        self.overlap = _overlaps(self.graph, overlap)
        self.max_colors = None if max_colors is None else count(max_colors, "max_colors")

    @classmethod
    def random(
        cls,
        vertices: int,
        density: float,
        demand: int = 2,
        overlap: int = 1,
        *,
        max_colors: int | None = None,
        seed: int = 0,
    ) -> Self:
        """The paper's instances: each pair is an edge with probability `density`."""
        density = fraction(density, "density")
        rng = random.Random(count(seed, "seed"))
        graph = nx.gnp_random_graph(count(vertices, "vertices"), density, seed=rng)
        return cls(graph, demand, overlap, max_colors=max_colors)

    def evaluate(self, labels: Mapping[Any, Any]) -> int:
        """The number of colors used. Raises `InvalidLabeling` if a rule is broken."""
        self._require_all_labeled(labels)
        sets = self._checked_sets(labels)
        for (u, v), overlap in self.overlap.items():
            if len(shared := sets[u] & sets[v]) > overlap:
                raise InvalidLabeling(
                    f"neighbors {u!r} and {v!r} share {len(shared)} "
                    f"color{'s' * (len(shared) > 1)} ({listed(sorted(shared))}), "
                    f"but their overlap allows {overlap}"
                )
        used = len(set().union(*sets.values()))
        if used > self._ceiling():
            raise OverBudget(f"{used} colors are used, but max_colors is {self.max_colors}")
        return used

    def _checked_sets(self, labels: Mapping[Any, Any]) -> dict[Vertex, frozenset[int]]:
        """Vertices often share one frozenset, which then needs only one close look."""
        sets: dict[Vertex, frozenset[int]] = {}
        passed: set[int] = set()  # ids of sets that `sets` keeps alive
        for vertex, demand in self.demand.items():
            label = labels[vertex]
            if id(label) not in passed or len(label) != demand:
                label = self._checked_set(vertex, label)
                passed.add(id(label))
            sets[vertex] = label
        return sets

    def _checked_set(self, vertex: Vertex, label: Any) -> frozenset[int]:
        if not _lists_colors(label):
            raise InvalidLabeling(
                f"a label is a set of whole numbers from 1, but vertex {vertex!r} has {label!r}"
            )
        colors = frozenset(label)
        if len(colors) != len(label):
            raise InvalidLabeling(f"vertex {vertex!r} has a color twice: {label!r}")
        if len(colors) != self.demand[vertex]:
            raise InvalidLabeling(
                f"vertex {vertex!r} has {len(colors)} color{'s' * (len(colors) != 1)}, "
                f"but its demand is {self.demand[vertex]}"
            )
        return colors

    @cached_property
    def _allowances(self) -> dict[Vertex, dict[Vertex, int]]:
        """For each vertex, how many colors it may share with each neighbor."""
        allowances: dict[Vertex, dict[Vertex, int]] = {vertex: {} for vertex in self.graph}
        for (u, v), overlap in self.overlap.items():
            allowances[u][v] = allowances[v][u] = overlap
        return allowances

    def _arguments(self) -> dict[str, Any]:
        return {
            "demand": _condensed(self.demand),
            "overlap": _condensed(self.overlap),
            "max_colors": self.max_colors,
        }

    def _ceiling(self) -> float:
        return math.inf if self.max_colors is None else self.max_colors

    def _obstacle(self) -> str | None:
        for vertex, demand in self.demand.items():
            if demand > self._ceiling():
                return f"vertex {vertex!r} has demand {demand}, but max_colors is {self.max_colors}"
        return None

    @cached_property
    def _classes(self) -> dict[Vertex, int]:
        """A plain coloring with 0, 1, ..., by first fit."""
        classes: dict[Vertex, int] = {}
        for vertex, neighbors in self.graph.adjacency():
            taken = set(map(classes.get, neighbors))
            classes[vertex] = next(itertools.filterfalse(taken.__contains__, itertools.count()))
        return classes

    def _from_words(self, words: Sequence[Sequence[int]]) -> Labels:
        """Each vertex takes the first colors of its class's word."""
        part = cache(lambda number, demand: frozenset(words[number][:demand]))
        return {vertex: part(self._classes[vertex], k) for vertex, k in self.demand.items()}

    def _trivial(self) -> Labels:
        widths: dict[int, int] = {}
        for vertex, number in self._classes.items():
            widths[number] = max(widths.get(number, 0), self.demand[vertex])
        starts = itertools.accumulate(widths.values(), initial=1)
        return self._from_words([range(*ends) for ends in itertools.pairwise(starts)])

    def _enough_colors(self) -> int:
        """A number of colors that the optimum does not exceed. Only for small problems."""
        labels = dict(first_fit(self.demand, self._allowances))
        return int(min(self._ceiling(), len(set().union(*labels.values()))))

    def _candidates(self) -> Iterator[Labels]:
        for sets in distinct_labelings(list(self.demand.values()), self._enough_colors()):
            yield dict(zip(self.demand, sets))

    def _candidate_count(self) -> float:
        if len(self.graph) > 30 or sum(self.demand.values()) > 10_000:
            return math.inf
        return count_labelings(list(self.demand.values()), self._enough_colors())


def _lists_colors(label: Any) -> bool:
    if not isinstance(label, (frozenset, Set, list, tuple, range)):
        return False
    whole = {int}.issuperset(map(type, label)) or all(map(is_whole, label))
    return whole and min(label, default=1) >= 1


class _ByEdge(dict[tuple[Vertex, Vertex], int]):
    """Lists each edge once, and finds it under either order of its ends."""

    def __missing__(self, edge: tuple[Vertex, Vertex]) -> int:
        if edge[::-1] not in self:
            raise KeyError(edge)
        return self[edge[1], edge[0]]


def _demands(graph: nx.Graph, demand: Any) -> dict[Vertex, int]:
    if hasattr(demand, "items"):
        demands = {
            vertex: count(value, f"the demand of vertex {vertex!r}")
            for vertex, value in by_vertex(graph, demand, "demand").items()
        }
    else:
        demands = dict.fromkeys(graph, count(demand, "demand"))
    if (total := sum(demands.values())) > MOST_DEMAND:
        raise InputError(f"the demands add up to {total:,}: the limit is {MOST_DEMAND:,}")
    return demands


def _overlaps(graph: nx.Graph, overlap: Any) -> _ByEdge:
    if not hasattr(overlap, "items"):
        return _ByEdge(zip(graph.edges, itertools.repeat(count(overlap, "overlap"))))
    given: dict[frozenset[Vertex], int] = {}
    for edge, value in overlap.items():
        if not (isinstance(edge, tuple | frozenset) and len(edge) == 2 and graph.has_edge(*edge)):
            raise InputError(f"overlap names {edge!r}, which is not an edge of the graph")
        value = count(value, f"the overlap of edge {edge!r}")
        if (earlier := given.setdefault(frozenset(edge), value)) != value:
            raise InputError(f"overlap gives edge {edge!r} twice, as {earlier} and as {value}")
    return _ByEdge((edge, given.get(frozenset(edge), 0)) for edge in graph.edges)


def _condensed(values: Mapping[Any, int]) -> int | dict[Any, int]:
    """One number if all the values are equal."""
    distinct = set(values.values())
    return dict(values) if len(distinct) > 1 else max(distinct, default=0)
