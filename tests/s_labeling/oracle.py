"""Exact answers for small graphs, from code that shares nothing with the package."""

import random
from itertools import combinations, permutations

import networkx as nx


def value(graph, labels):
    return sum(min(labels[u], labels[v]) for u, v in graph.edges)


def all_labelings(graph):
    for order in permutations(graph):
        yield {vertex: label for label, vertex in enumerate(order, 1)}


def brute_force(graph):
    """The optimum by the definition. For up to 8 vertices."""
    return min(value(graph, labels) for labels in all_labelings(graph))


def optimum(graph):
    """The optimum by a table over the sets that can come first. For up to 16 vertices."""
    bit = {vertex: 1 << i for i, vertex in enumerate(graph)}
    around = {bit[u]: sum(bit[v] for v in graph[u]) for u in graph}
    best = [0] * (1 << len(graph))
    for first in range(1, len(best)):
        best[first] = min(
            best[first ^ last] + first.bit_count() * (neighbors & ~first).bit_count()
            for last, neighbors in around.items()
            if first & last
        )
    return best[-1]


def disguised(graph, seed=0):
    """The same graph in a shuffled order, under names of mixed types."""
    rng = random.Random(seed)
    vertices = rng.sample(list(graph), len(graph))
    name = {v: [f"v{i}", (i, "x"), i, frozenset({i})][i % 4] for i, v in enumerate(vertices)}
    copy = nx.empty_graph(name.values())
    edges = rng.sample(list(graph.edges), graph.number_of_edges())
    copy.add_edges_from((name[u], name[v]) for u, v in edges)
    return copy


def small_graphs(count, most=7, seed=0, least=1):
    """Seeded random graphs of all densities. Some are disconnected or have isolated vertices."""
    rng = random.Random(seed)
    for number in range(count):
        n, density = rng.randint(least, most), rng.uniform(0.15, 0.9)
        graph = nx.empty_graph(n)
        graph.add_edges_from(pair for pair in combinations(range(n), 2) if rng.random() < density)
        yield disguised(graph, number)
