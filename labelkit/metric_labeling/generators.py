"""Random graphs of the classes in Section 2, on the vertices 0, 1, ..."""

import random
from itertools import combinations

import networkx as nx

from labelkit.core.checks import count, fraction


def tree(vertices: int, seed: int) -> nx.Graph:
    """Hang each vertex from a random earlier one."""
    rng = random.Random(count(seed, "seed"))
    graph = nx.empty_graph(count(vertices, "vertices"))
    graph.add_edges_from((rng.randrange(v), v) for v in range(1, len(graph)))
    return graph


def cactus(vertices: int, seed: int) -> nx.Graph:
    """Hang one block after another, an edge or a short cycle, from a random earlier vertex."""
    rng = random.Random(count(seed, "seed"))
    graph = nx.empty_graph(count(vertices, "vertices"))
    placed = 1
    while placed < len(graph):
        end = min(placed + rng.randint(1, 5), len(graph))
        nx.add_cycle(graph, [rng.randrange(placed), *range(placed, end)])
        placed = end
    return graph


def k_tree(vertices: int, k: int, keep: float, seed: int) -> nx.Graph:
    """Start from a k-clique, join each new vertex to a random k-clique, then keep some edges."""
    rng = random.Random(count(seed, "seed"))
    graph = nx.empty_graph(count(vertices, "vertices"))
    k = count(k, "k", 1)
    cliques = [tuple(range(min(k, len(graph))))]
    edges = list(combinations(cliques[0], 2))
    for v in range(k, len(graph)):
        clique = rng.choice(cliques)
        edges += [(u, v) for u in clique]
        cliques += [(*others, v) for others in combinations(clique, k - 1)]
    graph.add_edges_from(sorted(rng.sample(edges, round(fraction(keep, "keep") * len(edges)))))
    return graph
