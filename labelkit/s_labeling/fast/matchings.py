"""A quick bound on one level of a graph of any size.

Give each edge a share from 0 to 1, so that the shares at a vertex add up to at most the price.
Any set pays for every share: a chosen vertex for those at it, an uncovered edge for its own.
"""

import numpy as np

from labelkit.core import Run
from labelkit.graphs.compact import Compact

ROUNDS = 30


def matching_bound(graph: Compact, price: int, run: Run) -> float:
    """The total of such shares. An edge's share is the product of its ends' appetites."""
    n, crowded = len(graph), graph.degrees > price
    u, v = graph.edges[crowded[graph.edges].any(axis=1)].T.astype(np.intp, order="C")
    easy = len(graph.edges) - len(u)
    appetite = np.sqrt(price / graph.degrees)
    for rounds in range(1, ROUNDS + 1):
        shares = np.minimum(appetite[u] * appetite[v], 1)
        load = (np.bincount(u, shares, n) + np.bincount(v, shares, n)) / price
        if rounds == ROUNDS or run.done:
            break
        # A vertex with room to spare grows hungrier, up to a ceiling that rises.
        appetite = np.minimum(appetite / np.maximum(load, 0.5) ** 0.9, 1.3**rounds)
    return easy + float(np.sum(shares / np.maximum(np.maximum(load[u], load[v]), 1)))
