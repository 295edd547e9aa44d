"""The mixed coloring problem (Definition 1), and the ways to build one."""

import math
import random
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from functools import cached_property
from itertools import chain, combinations, islice, pairwise, permutations
from typing import Any, Self, TypeAlias

import networkx as nx
import numpy as np

from labelkit.core import InputError, InvalidLabeling, Labels, OverBudget, Problem, Vertex
from labelkit.core.checks import count, fraction, frozen_graph
from labelkit.graphs.generators import random_graph, random_pairs
from labelkit.graphs.partitions import partitions
from labelkit.mixed_coloring.circuits import circuit_through, contract

Arc: TypeAlias = tuple[Any, Any]


class MixedColoring(Problem):
    """Color with 1, 2, ... so that edges join different colors, and no arc leads to a lower one.

    The value is the largest color. Read a color as a time slot: an edge says "not together", an
    arc (u, v) says "u no later than v", and the two at once say "u strictly before v".

    Parameters
    ----------
    graph : networkx.Graph
        All the vertices, and the edges.
    arcs : iterable of pairs, or networkx.DiGraph
        Each (u, v) requires color(u) <= color(v). Circuits are allowed.
    max_colors : int, optional
        A color budget.

    Examples
    --------
    >>> problem = MixedColoring(nx.path_graph("abc"), [("a", "b"), ("b", "c")])
    >>> problem.evaluate({"a": 1, "b": 2, "c": 3})
    3
    """

    _name = "mixed-coloring"

    def __init__(
        self, graph: nx.Graph, arcs: Iterable[Arc], *, max_colors: int | None = None
    ) -> None:
        self.graph = frozen_graph(graph, loops="keep")
        numbered = _numbered_arcs(self.graph, arcs)
        vertices = list(self.graph)
        self.arcs = tuple((vertices[u], vertices[v]) for u, v in numbered)
        self.max_colors = None if max_colors is None else count(max_colors, "max_colors")
        self._arc_ends = np.array(numbered, np.int64).reshape(-1, 2)
        position = {vertex: i for i, vertex in enumerate(vertices)}
        ends = map(position.__getitem__, chain.from_iterable(self.graph.edges))
        self._edge_ends = np.fromiter(ends, np.int64).reshape(-1, 2)

    @classmethod
    def random(
        cls,
        vertices: int,
        density: float,
        arc_density: float = 0.2,
        *,
        max_colors: int | None = None,
        seed: int = 0,
    ) -> Self:
        """The paper's instances: edges and arcs are independent samples of the vertex pairs.

        `density` is that of the edges. An arc points from the lower number to the higher.
        """
        rng = random.Random(count(seed, "seed"))
        graph = random_graph(vertices, density, rng)
        arcs = random_pairs(vertices, fraction(arc_density, "arc_density"), rng)
        return cls(graph, arcs, max_colors=max_colors)

    @classmethod
    def from_job_shop(
        cls, jobs: Iterable[Iterable[Hashable]], *, max_colors: int | None = None
    ) -> Self:
        """A job shop in which every operation takes one time slot.

        Each job lists the machines that it visits, in order. The vertex (j, k) is operation k of
        job j, both from 0, and has the attributes `job` and `machine`.
        """
        graph = nx.Graph()
        arcs: list[Arc] = []
        queues: dict[Hashable, list[Vertex]] = {}
        for job, route in enumerate(_items(jobs, "jobs", "routes")):
            machines = _names(route, f"job {job}", "machines")
            for step, machine in enumerate(machines):
                graph.add_node((job, step), job=job, machine=machine)
                queues.setdefault(machine, []).append((job, step))
            arcs += pairwise((job, step) for step in range(len(machines)))
        graph.add_edges_from(arcs)
        for queue in queues.values():
            graph.add_edges_from(combinations(queue, 2))
        return cls(graph, arcs, max_colors=max_colors)

    @classmethod
    def from_exams(
        cls,
        students: Mapping[Any, Iterable[Hashable]] | Iterable[Iterable[Hashable]],
        *,
        before: Iterable[Arc] = (),
        not_after: Iterable[Arc] = (),
        max_colors: int | None = None,
    ) -> Self:
        """An exam period in which nobody has two exams in one slot.

        `students` gives each student's exams. A pair (u, v) in `before` puts u in an earlier slot
        than v, and one in `not_after` allows the same slot too.
        """
        if not isinstance(students, Mapping):
            students = dict(enumerate(_items(students, "students", "lists of exams")))
        graph = nx.Graph()
        for student, listing in students.items():
            exams = _names(listing, f"the entry of student {student!r}", "exams", ordered=False)
            graph.add_nodes_from(exams)
            graph.add_edges_from(combinations(dict.fromkeys(exams), 2))
        names = list(graph)
        strict = [(names[u], names[v]) for u, v in _numbered_arcs(graph, before, "before")]
        loose = [(names[u], names[v]) for u, v in _numbered_arcs(graph, not_after, "not_after")]
        graph.add_edges_from(strict)
        return cls(graph, strict + loose, max_colors=max_colors)

    def evaluate(self, labels: Mapping[Any, Any]) -> int:
        """The largest color. Raises `InvalidLabeling` if an edge, an arc or the budget objects."""
        self._require_numbered(labels)
        given = [int(labels[vertex]) for vertex in self.graph]
        largest = max(given, default=0)
        colors = np.array(given, np.int64 if largest < 2**63 else object)
        edges, arcs = colors[self._edge_ends], colors[self._arc_ends]
        for i in np.flatnonzero(edges[:, 0] == edges[:, 1]):
            u, v = next(islice(self.graph.edges, int(i), None))
            raise InvalidLabeling(
                f"the ends of an edge must differ, but {u!r} and {v!r} both have color {labels[u]}"
            )
        for i in np.flatnonzero(arcs[:, 0] > arcs[:, 1]):
            u, v = self.arcs[i]
            raise InvalidLabeling(
                f"the arc from {u!r} to {v!r} must not lead to a lower color, "
                f"but it goes from {labels[u]} to {labels[v]}"
            )
        if largest > self._ceiling():
            raise OverBudget(f"color {largest} is above the budget, max_colors={self.max_colors}")
        return largest

    @cached_property
    def _groups(self) -> np.ndarray:
        """Each vertex's number once circuits are contracted. No arc leads to a lower number."""
        return contract(len(self.graph), self._arc_ends)

    def _labels(self, times: Iterable[int]) -> Labels:
        """The coloring that gives each group its time plus one."""
        return dict(zip(self.graph, (np.asarray(times)[self._groups] + 1).tolist()))

    def _members(self, groups: Iterable[int]) -> list[Vertex]:
        """The vertices of these groups."""
        wanted = set(groups)
        return [v for v, group in zip(self.graph, self._groups.tolist()) if group in wanted]

    def _obstacle(self) -> str | None:
        """Theorem 1: a coloring exists unless an edge is a loop, or has both ends on a circuit."""
        for vertex in nx.nodes_with_selfloops(self.graph):
            return f"vertex {vertex!r} has a loop edge, so its color would differ from itself"
        if self.max_colors == 0 and len(self.graph):
            return "the color budget is 0, but every vertex needs a color"
        if self._groups.max(initial=-1) + 1 == len(self.graph):
            return None
        vertices = list(self.graph)
        group = dict(zip(vertices, self._groups.tolist()))
        for u, v in self.graph.edges:
            if group[u] == group[v]:
                ends = vertices.index(u), vertices.index(v)
                walk = circuit_through(*ends, len(vertices), self._arc_ends)
                names = [repr(vertices[i]) for i in walk]
                if len(names) > 40:
                    names[20:-20] = ["..."]
                return (
                    f"the circuit {' -> '.join(names)} forces one color on {u!r} and {v!r}, "
                    "but an edge joins them"
                )
        return None

    def _arguments(self) -> dict[str, Any]:
        return {"arcs": self.arcs, "max_colors": self.max_colors}

    def _ceiling(self) -> float:
        return math.inf if self.max_colors is None else self.max_colors

    def _trivial(self) -> Labels:
        return self._labels(np.arange(len(self.graph)))

    def _candidates(self) -> Iterator[Labels]:
        for classes in partitions(list(self.graph)):
            for colors in permutations(range(1, max(classes.values(), default=0) + 1)):
                yield {vertex: colors[number - 1] for vertex, number in classes.items()}

    def _candidate_count(self) -> float:
        """The ordered partitions of n things number about n! / (2 ln(2)^(n + 1))."""
        size = len(self.graph)
        return math.inf if size > 30 else math.factorial(size) / (2 * math.log(2) ** (size + 1))

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, {len(self.arcs)} arcs>"


def _items(thing: Any, what: str, content: str) -> list[Any]:
    if isinstance(thing, str | bytes | Mapping) or not isinstance(thing, Iterable):
        raise InputError(f"{what} must be a list of {content}, not {type(thing).__name__}")
    return list(thing)


def _names(thing: Any, what: str, content: str, *, ordered: bool = True) -> list[Hashable]:
    names = _items(thing, what, content)
    if isinstance(thing, Set):
        if ordered:
            raise InputError(f"{what} is a set, which has no order: list its {content}")
        names.sort(key=repr)
    for name in names:
        if name is None or not isinstance(name, Hashable):
            raise InputError(f"{what} lists {name!r}: name {content} by numbers or strings")
    return names


def _numbered_arcs(graph: nx.Graph, arcs: Any, what: str = "arcs") -> list[tuple[int, int]]:
    """Each arc once, as the positions of its ends among the graph's vertices."""
    if isinstance(arcs, nx.Graph):
        if not arcs.is_directed():
            raise InputError(f"{what} is an undirected graph: pass a DiGraph or a list of pairs")
        arcs = list(arcs.edges())
    elif isinstance(arcs, nx.reportviews.OutEdgeView):
        arcs = list(arcs)
    position = {vertex: i for i, vertex in enumerate(graph)}
    numbered = {}
    for arc in _items(arcs, what, "pairs (u, v)"):
        try:
            u, v = [] if isinstance(arc, str | set | frozenset) else list(arc)
            numbered[position[u], position[v]] = True
        except (TypeError, ValueError):
            raise InputError(f"{what} holds {arc!r}: an arc is an ordered pair (u, v)") from None
        except KeyError as unknown:
            raise InputError(
                f"the arc {arc!r} names an unknown vertex, not in the graph: {unknown.args[0]!r}"
            ) from None
    return sorted(numbered) if isinstance(arcs, set | frozenset) else list(numbered)
