"""Rule out numbers of colors for an equitable coloring, because the classes cannot be filled.

The vertices of a clique lead different classes, and each leader needs enough followers. Leaders
of high degree may all have to draw on the same few vertices. Split the other vertices into
cliques too: a class takes at most one from each. That is a maximum flow problem.
"""

from itertools import count

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_flow

from labelkit.coloring.fast.bracket import Bracket, report_bound
from labelkit.coloring.fast.cliques import adjacency
from labelkit.coloring.fast.turns import Task

MOST_VERTICES = 2000
MOST_ARCS = 200_000
ATTEMPTS = 100


def filling_bound(bracket: Bracket, rng: np.random.Generator) -> Task:
    """Try the largest clique as the leaders, and then other cliques of high degree."""
    graph = bracket.graph
    if len(graph) > MOST_VERTICES:
        return
    adjacent = adjacency(graph)
    for attempt in range(ATTEMPTS):
        noise = rng.random(len(graph)) * (attempt > 1) * rng.random() ** 2
        order = np.argsort(-graph.degrees * (1 + noise), kind="stable")
        leaders = bracket.clique if attempt % 2 == 0 else _grow(adjacent, order)
        if len(leaders) > bracket.lower or len(leaders) * len(graph) > MOST_ARCS:
            continue
        network = Network(adjacent, leaders, order[~np.isin(order, leaders)])
        for k in count(bracket.lower):
            yield (300 + len(graph) + len(network.tails) / 8) * (1 + attempt / 8)
            if k >= len(graph) or network.can_fill(k):
                break
            report_bound(bracket.run, k + 1, "flow")


class Network:
    """Source -> follower -> (class, the follower's clique) -> class -> sink.

    The classes without a leader are all alike, so one node stands for them together.
    """

    def __init__(self, adjacent: np.ndarray, leaders: np.ndarray, others: np.ndarray) -> None:
        self.n, self.led, self.followers = len(adjacent), len(leaders), len(others)
        part = _split_into_cliques(adjacent, others)
        parts, classes = part.max(initial=0) + 1, self.led + 1
        # Nodes: the source 0, the sink 1, the classes, the seats, and the followers.
        seats = 2 + classes + np.arange(classes * parts).reshape(classes, parts)
        followers = seats.max() + 1 + np.arange(len(others))
        may_join = np.vstack([~adjacent[leaders][:, others], np.ones(len(others), bool)])
        color, who = np.nonzero(may_join)
        class_nodes = 2 + np.arange(classes)
        arcs = [
            (np.zeros_like(followers), followers),
            (followers[who], seats[color, part[who]]),
            (seats.ravel(), class_nodes.repeat(parts)),
            (class_nodes, np.ones_like(class_nodes)),
        ]
        self.tails, self.heads = (np.concatenate(ends).astype(np.int32) for ends in zip(*arcs))
        self._nodes = int(seats.max()) + 1 + len(others)
        self._leaderless_seats = slice(-classes - parts, -classes)

    def can_fill(self, k: int) -> bool:
        """Whether k classes can all reach the smaller size, and the larger size holds everybody."""
        low, high = self.n // k, -(-self.n // k)
        return self._flow(k, low) == k * low - self.led and self._flow(k, high) == self.followers

    def _flow(self, k: int, size: int) -> int:
        capacity = np.ones(len(self.tails), np.int32)
        capacity[self._leaderless_seats] = k - self.led
        capacity[-self.led - 1 : -1] = size - 1
        capacity[-1] = size * (k - self.led)
        matrix = csr_matrix((capacity, (self.tails, self.heads)), (self._nodes, self._nodes))
        return int(maximum_flow(matrix, 0, 1).flow_value)


def _grow(adjacent: np.ndarray, order: np.ndarray) -> np.ndarray:
    """The clique that takes each vertex of `order` that fits."""
    clique = []
    while len(order):
        clique.append(order[0])
        order = order[adjacent[order[0], order]]
    return np.array(clique, np.int64)


def _split_into_cliques(adjacent: np.ndarray, order: np.ndarray) -> np.ndarray:
    """For each vertex of `order`, the number of its clique."""
    part = np.full(len(adjacent), -1)
    for number in count():
        if not len(left := order[part[order] < 0]):
            break
        part[_grow(adjacent, left)] = number
    return part[order]
