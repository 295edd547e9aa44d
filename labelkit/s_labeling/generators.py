"""The graph classes of the paper's experiments (Sinnl, Section 5), each as a problem."""

import math
import random
from itertools import product

import networkx as nx

from labelkit.core import InputError
from labelkit.core.checks import count, fraction
from labelkit.s_labeling.problem import SLabeling


def grid(side: int) -> SLabeling:
    """A square grid. Each vertex is named (row, column)."""
    side = count(side, "side")
    return SLabeling(nx.grid_2d_graph(side, side))


def bipartite(side: int, probability: float, *, seed: int = 0) -> SLabeling:
    """Two sides of this many vertices. Each pair across is an edge with this probability."""
    side, probability, rng = count(side, "side"), fraction(probability, "probability"), _rng(seed)
    graph = nx.empty_graph(2 * side)
    pairs = product(range(side), range(side, 2 * side))
    graph.add_edges_from(pair for pair in pairs if rng.random() < probability)
    return SLabeling(graph)


def caterpillar(spine: int, probability: float, *, seed: int = 0) -> SLabeling:
    """A path of `spine` vertices. Each keeps growing one more leaf with this probability."""
    return _grown(spine, probability, 1, seed)


def lobster(spine: int, probability: float, *, seed: int = 0) -> SLabeling:
    """A caterpillar whose new leaves grow leaves in the same way."""
    return _grown(spine, probability, 2, seed)


def tree(vertices: int, *, seed: int = 0) -> SLabeling:
    """A uniform choice among the trees on the vertices 0, 1, ..."""
    n, rng = count(vertices, "vertices"), _rng(seed)
    if n < 2:
        return SLabeling(nx.empty_graph(n))
    return SLabeling(nx.from_prufer_sequence([rng.randrange(n) for _ in range(n - 2)]))


def gnm(vertices: int, edges: int, *, seed: int = 0) -> SLabeling:
    """A uniform choice among the graphs with this many vertices and edges."""
    pairs = math.comb(count(vertices, "vertices"), 2)
    if count(edges, "edges") > pairs:
        raise InputError(f"edges is {edges}: {vertices} vertices have at most {pairs}")
    return SLabeling.random(vertices, edges / max(pairs, 1), seed=seed)


def _grown(spine: int, probability: float, generations: int, seed: int) -> SLabeling:
    if fraction(probability, "probability") == 1:
        raise InputError("probability is 1, so the leaves would never stop: it must be below 1")
    graph, rng = nx.path_graph(count(spine, "spine")), _rng(seed)
    first = 0
    for _ in range(generations):
        parents, first = range(first, len(graph)), len(graph)
        for parent in parents:
            while rng.random() < probability:
                graph.add_edge(parent, len(graph))
    return SLabeling(graph)


def _rng(seed: int) -> random.Random:
    return random.Random(count(seed, "seed"))
