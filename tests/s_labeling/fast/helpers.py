"""Starting points that are poor on purpose, so that the part under test has work to do."""

from itertools import combinations

import labelkit as lk
from labelkit.core import Run
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.fast.orders import Incumbent
from tests.s_labeling import oracle


def graphs(count, most, seed, least=4):
    return [g for g in oracle.small_graphs(count, most, seed, least) if g.number_of_edges()]


def poor_start(graph, **settings):
    best = Incumbent(Compact.of(graph), Run(lk.SLabeling(graph), time_limit=600, **settings))
    best.offer(best.order[::-1])
    return best


def fewest_uncovered(graph):
    """For each k, the fewest edges that k vertices leave uncovered."""
    return [
        min(
            sum(u not in chosen and v not in chosen for u, v in graph.edges)
            for chosen in map(set, combinations(graph, k))
        )
        for k in range(len(graph) + 1)
    ]


def level_cost(fewest, price):
    return min(left + price * k for k, left in enumerate(fewest))
