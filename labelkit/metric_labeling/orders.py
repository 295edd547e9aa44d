"""Elimination orders, for Section 2.4 of Nicosia and Pacifici.

To eliminate a vertex is to join its neighbors to one another and remove it. Those neighbors are
its clique K(v), and the size of the largest such clique is the order's width.
"""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, TypeAlias

from labelkit.core import Vertex

Neighbors: TypeAlias = dict[Vertex, dict[Vertex, Any]]
Elimination: TypeAlias = Iterator[tuple[Vertex, list[Vertex]]]
"""Each vertex with its clique. It is lazy, so that a caller can give up on a wide order early."""

WIDEST = 31
"""No table spans more vertices than this, plus one."""


def maximum_cardinality_search(graph: Mapping[Any, Iterable[Any]]) -> list[Vertex]:
    """Visit a vertex with the most visited neighbors, again and again. Return the reverse order.

    On a chordal graph that is a perfect elimination order. It takes O(n + m) time.
    """
    seen_neighbors = dict.fromkeys(graph, 0)  # for the vertices not visited yet
    buckets = [dict.fromkeys(graph)]  # the same vertices, by that count
    visited = []
    while seen_neighbors:
        while not buckets[-1]:
            buckets.pop()
        vertex, _ = buckets[-1].popitem()
        del seen_neighbors[vertex]
        visited.append(vertex)
        buckets.append({})
        for u in graph[vertex]:
            if u in seen_neighbors:
                del buckets[seen_neighbors[u]][u]
                seen_neighbors[u] += 1
                buckets[seen_neighbors[u]][u] = None
    return visited[::-1]


def is_perfect(graph: Mapping[Any, Any], order: Sequence[Vertex]) -> bool:
    """Whether each vertex's later neighbors form a clique.

    It is enough that the first of them is adjacent to the others: its own test does the rest.
    """
    place = {vertex: i for i, vertex in enumerate(order)}
    for vertex in order:
        later = sorted(
            (u for u in graph[vertex] if place[u] > place[vertex]), key=place.__getitem__
        )
        if any(u not in graph[later[0]] for u in later[1:]):
            return False
    return True


def in_order(neighbors: Neighbors, order: Iterable[Vertex]) -> Elimination:
    """Eliminate the vertices in a given order."""
    graph = {vertex: dict(around) for vertex, around in neighbors.items()}
    for vertex in order:
        yield vertex, list(graph[vertex])
        _eliminate(graph, vertex)


def greedily(neighbors: Neighbors, score: Callable[[Neighbors, Vertex], float]) -> Elimination:
    """Always eliminate a vertex of least score, such as `degree` or `fill`."""
    graph = {vertex: dict(around) for vertex, around in neighbors.items()}
    place = {vertex: i for i, vertex in enumerate(graph)}
    scores = {vertex: score(graph, vertex) for vertex in graph}
    heap = [(scores[vertex], place[vertex], vertex) for vertex in graph]
    heapq.heapify(heap)
    while graph:
        queued, _, vertex = heapq.heappop(heap)
        if vertex not in graph or queued != scores[vertex]:
            continue
        clique = list(graph[vertex])
        yield vertex, clique
        changed = set(clique)
        for u, v in _eliminate(graph, vertex):
            if score is not degree:
                changed |= graph[u].keys() & graph[v].keys()
        for u in changed:
            scores[u] = score(graph, u)
            heapq.heappush(heap, (scores[u], place[u], u))


def degree(graph: Neighbors, vertex: Vertex) -> float:
    return len(graph[vertex])


def fill(graph: Neighbors, vertex: Vertex) -> float:
    """How many edges the elimination of this vertex would add."""
    if len(graph[vertex]) > WIDEST:
        return math.inf
    return sum(v not in graph[u] for u, v in combinations(graph[vertex], 2))


def _eliminate(graph: Neighbors, vertex: Vertex) -> list[tuple[Vertex, Vertex]]:
    """Remove a vertex and join its neighbors. Returns the new edges."""
    clique = graph.pop(vertex)
    for u in clique:
        del graph[u][vertex]
    added = [(u, v) for u, v in combinations(clique, 2) if v not in graph[u]]
    for u, v in added:
        graph[u][v] = graph[v][u] = 0
    return added
