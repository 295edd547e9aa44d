"""Quick greedy cliques. Ties fall by the graph's order, so no result depends on hashing."""

from collections.abc import Callable, Iterable

import networkx as nx

from labelkit.core import Vertex


def grow_clique(graph: nx.Graph, clique: Iterable[Vertex], order: Iterable[Vertex]) -> list[Vertex]:
    """Extend a clique by each vertex of `order` that is adjacent to all of it so far."""
    grown = list(clique)
    for vertex in order:
        neighbors = graph[vertex]
        if all(member != vertex and member in neighbors for member in grown):
            grown.append(vertex)
    return grown


def greedy_clique(
    graph: nx.Graph, weight: Callable[[Vertex], float] = lambda _: 1, *, starts: int = 30
) -> list[Vertex]:
    """A heavy clique: the best that grows from one of the `starts` most promising vertices."""
    degree = dict(graph.degree)
    ranked = sorted(graph, key=lambda vertex: -weight(vertex) * (degree[vertex] + 1))
    rank = {vertex: i for i, vertex in enumerate(ranked)}
    cliques = (
        grow_clique(graph, [start], sorted(graph[start], key=rank.__getitem__))
        for start in ranked[:starts]
    )
    return max(cliques, key=lambda clique: sum(map(weight, clique)), default=[])
