"""The auxiliary graph of Cornaz and Jost (2008), whose stable sets are the colorings of a graph.

Put the vertices in some order, and let the first vertex of each class lead it. For each pair u
before v that is not an edge, the arc (u, v) means "v joins the class that u leads".
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, TypeAlias

import networkx as nx

from labelkit.coloring.problem import Coloring
from labelkit.core import InputError, InvalidLabeling, Labels, NotApplicable, Vertex, checks

Arc: TypeAlias = tuple[Vertex, Vertex]

MOST_PAIRS = 5_000_000


def arcs_of(graph: nx.Graph, order: Sequence[Vertex]) -> list[Arc]:
    """Every pair of vertices that could share a color, the earlier one first."""
    return [(u, v) for u, v in combinations(order, 2) if not graph.has_edge(u, v)]


def clash(graph: nx.Graph, first: Arc, second: Arc) -> bool:
    """Whether two different arcs rule each other out."""
    (u, v), (other_u, other_v) = first, second
    if u == other_u:  # v and other_v would be in one class
        return graph.has_edge(v, other_v)
    # A vertex cannot follow two leaders, nor both lead and follow.
    return v in (other_u, other_v) or u == other_v


def clashes(graph: nx.Graph, arcs: Iterable[Arc]) -> Iterator[tuple[Arc, Arc]]:
    """The edges of the auxiliary graph. Only arcs with a common end can clash."""
    touching: dict[Vertex, list[Arc]] = {vertex: [] for vertex in graph}
    for arc in arcs:
        for end in arc:
            touching[end].append(arc)
    for group in touching.values():
        yield from (pair for pair in combinations(group, 2) if clash(graph, *pair))


def touching_pairs(graph: nx.Graph) -> int:
    """How many pairs of arcs have a common end: at least the auxiliary graph's edges."""
    return sum(math.comb(len(graph) - 1 - degree, 2) for _, degree in graph.degree)


def auxiliary_graph(graph: nx.Graph, order: Iterable[Vertex] | None = None) -> nx.Graph:
    """The graph whose vertices are the arcs (u, v), adjacent if they rule each other out.

    `order` lists every vertex once, and is the graph's own order by default.

    >>> list(auxiliary_graph(nx.path_graph("abcd")).edges)
    [(('a', 'c'), ('a', 'd')), (('a', 'd'), ('b', 'd'))]
    """
    graph = checks.frozen_graph(graph)
    if (pairs := touching_pairs(graph)) > MOST_PAIRS:
        raise NotApplicable(
            f"the auxiliary graph would have up to {pairs:,} edges, and the limit is "
            f"{MOST_PAIRS:,}: to color this graph, use auto"
        )
    arcs = arcs_of(graph, checked_order(graph, order))
    auxiliary = nx.empty_graph(arcs)
    auxiliary.add_edges_from(clashes(graph, arcs))
    return auxiliary


def to_stable_set(
    graph: nx.Graph, labels: Mapping[Any, int], order: Iterable[Vertex] | None = None
) -> list[Arc]:
    """A coloring's stable set: an arc from the first vertex of each class to each other one.

    >>> to_stable_set(nx.path_graph("abcd"), {"a": 1, "b": 2, "c": 1, "d": 2})
    [('a', 'c'), ('b', 'd')]
    """
    Coloring(graph).evaluate(labels)
    leader = leaders(labels, checked_order(graph, order))
    return [(u, v) for v, u in leader.items() if u != v]


def to_coloring(graph: nx.Graph, arcs: Iterable[Arc]) -> Labels:
    """A stable set's coloring. Raises `InvalidLabeling` if the arcs are not a stable set.

    >>> to_coloring(nx.path_graph("abcd"), [("a", "d")])
    {'a': 1, 'b': 2, 'c': 3, 'd': 1}
    """
    graph = checks.frozen_graph(graph)
    chosen = list(dict.fromkeys(_checked_arc(graph, arc) for arc in arcs))
    for first, second in clashes(graph, chosen):
        raise InvalidLabeling(f"the arcs {first!r} and {second!r} rule each other out")
    return merged(graph, chosen)


def leaders(labels: Mapping[Any, int], order: Iterable[Vertex]) -> dict[Vertex, Vertex]:
    """For each vertex, the first vertex of its class."""
    first: dict[int, Vertex] = {}
    return {v: first.setdefault(labels[v], v) for v in order}


def merged(vertices: Iterable[Vertex], arcs: Iterable[Arc]) -> Labels:
    """Give each arc's head the color of its tail, and every other vertex a color of its own."""
    leader = {v: u for u, v in arcs}
    color: dict[Vertex, int] = {}
    return {v: color.setdefault(leader.get(v, v), len(color) + 1) for v in vertices}


def checked_order(graph: nx.Graph, order: Iterable[Vertex] | None) -> list[Vertex]:
    """The order as a list. Raises unless it names every vertex once."""
    if order is None:
        return list(graph)
    if not isinstance(order, Iterable):
        raise InputError(f"order must list the vertices, but it is {order!r}")
    vertices = list(order)
    if unknown := [v for v in vertices if v not in graph]:
        raise InputError(f"order names {checks.listed(unknown)}, not in the graph")
    named = set(vertices)
    if missing := [v for v in graph if v not in named]:
        raise InputError(f"order leaves out vertex {checks.listed(missing)}")
    if len(vertices) > len(graph):
        raise InputError("order names a vertex twice: it must list each vertex once")
    return vertices


def _checked_arc(graph: nx.Graph, arc: Any) -> Arc:
    if not (isinstance(arc, Sequence) and len(arc) == 2 and all(end in graph for end in arc)):
        raise InputError(f"an arc is a pair of vertices of the graph, but got {arc!r}")
    u, v = arc
    if u == v or graph.has_edge(u, v):
        raise InvalidLabeling(f"{arc!r} is no arc: its ends must be different and not adjacent")
    return u, v
