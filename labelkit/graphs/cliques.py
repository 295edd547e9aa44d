"""Quick greedy cliques. Ties fall by the graph's order, so no result depends on hashing."""

from collections.abc import Callable, Iterable, Iterator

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


def edge_clique_cover(graph: nx.Graph) -> Iterator[list[Vertex]]:
    """Maximal cliques that together contain every edge. Each prefers edges not yet covered."""
    neighbors = {vertex: dict(graph[vertex]) for vertex in graph}
    uncovered = {vertex: set(neighbors[vertex]) - {vertex} for vertex in graph}
    for u, v in graph.edges:
        if v not in uncovered[u]:
            continue
        clique = [u, v]
        candidates = [w for w in neighbors[u] if w in neighbors[v] and w not in (u, v)]
        while candidates:
            best = max(candidates, key=lambda w: len(uncovered[w].intersection(clique)))
            clique.append(best)
            candidates = [w for w in candidates if w in neighbors[best] and w != best]
        for member in clique:
            uncovered[member].difference_update(clique)
        yield clique
