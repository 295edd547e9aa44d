"""Brelaz's DSATUR rule (1979): color next the vertex that sees the most colors."""

import heapq
from collections.abc import Callable, Iterator
from itertools import count

import networkx as nx

from labelkit.core import Vertex


def lowest_free(vertex: Vertex, taken: set[int]) -> int:
    """The first color that no neighbor has."""
    return next(color for color in count(1) if color not in taken)


def dsatur(
    graph: nx.Graph, choose: Callable[[Vertex, set[int]], int] = lowest_free
) -> Iterator[tuple[Vertex, int]]:
    """Yield each vertex with its color, most saturated first, and by degree on ties.

    `choose` picks a color, given a vertex and its neighbors' colors. Time: O(m log n).
    """
    rank = {v: (-degree, i) for i, (v, degree) in enumerate(graph.degree)}
    taken: dict[Vertex, set[int]] = {vertex: set() for vertex in graph}
    queue = [(0, rank[vertex], vertex) for vertex in graph]
    heapq.heapify(queue)
    while taken:
        *_, vertex = heapq.heappop(queue)
        if vertex not in taken:
            continue
        color = choose(vertex, taken.pop(vertex))
        yield vertex, color
        for neighbor in graph[vertex]:
            if neighbor in taken and color not in taken[neighbor]:
                taken[neighbor].add(color)
                heapq.heappush(queue, (-len(taken[neighbor]), rank[neighbor], neighbor))
