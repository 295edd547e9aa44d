"""The random graphs that the papers' generators build on."""

import math
import random

import networkx as nx

from labelkit.core.checks import count, fraction


def random_pairs(vertices: int, density: float, rng: random.Random) -> list[tuple[int, int]]:
    """A uniform sample of this share of the pairs u < v, over the vertices 0, 1, ..."""
    pairs = math.comb(count(vertices, "vertices"), 2)
    ranks = rng.sample(range(pairs), round(fraction(density, "density") * pairs))
    return sorted(map(_pair, ranks))


def _pair(rank: int) -> tuple[int, int]:
    v = (1 + math.isqrt(1 + 8 * rank)) // 2
    return rank - v * (v - 1) // 2, v


def random_graph(vertices: int, density: float, rng: random.Random) -> nx.Graph:
    """A graph on the vertices 0, 1, ... with this share of all possible edges."""
    graph = nx.empty_graph(count(vertices, "vertices"))
    graph.add_edges_from(random_pairs(vertices, density, rng))
    return graph
