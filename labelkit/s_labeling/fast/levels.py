"""The level bound.

Let F(t) be the least that a set of vertices can cost, at t for each of its vertices and 1 for each
edge that it leaves uncovered. Then any k vertices leave at least F(t) - t k edges uncovered, and a
labeling's value is the number of edges that its first k vertices leave, summed over k.
"""

import numpy as np

from labelkit.core import Run
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.fast.level_search import search_level
from labelkit.s_labeling.fast.orders import Incumbent
from labelkit.s_labeling.greedy import greedy_order
from labelkit.s_labeling.problem import SLabeling


def levels(problem: SLabeling, run: Run) -> int:
    """The sum over k of the highest line F(t) - t k."""
    best = Incumbent(Compact.of(problem.graph), run)
    best.offer(greedy_order(best.graph, run))
    return int(floor_of(best, 10**9).sum())


def floor_of(best: Incumbent, nodes: int) -> np.ndarray:
    graph, gains = best.graph, best.gains
    k = np.arange(len(graph) + 1)
    floor = np.maximum(0, len(graph.edges) - np.append(0, graph.degrees.cumsum()))
    for price in range(1, gains.max(initial=0)):
        if len(graph) <= 150 and not best.run.done:
            known = int(np.minimum(gains, price).sum())
            cost, _ = search_level(graph, price, known, nodes, best.run)
            floor = np.maximum(floor, cost - price * k)
    return floor
