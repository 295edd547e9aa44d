"""A lower bound from small overlapping clusters of vertices, each solved by enumeration.

Prices make the clusters agree on the vertices and pairs that they share. Further prices make the
levels agree: a vertex that is spared at one level is spared at all higher ones.
"""

from collections import Counter

import numpy as np

from labelkit.core import Run
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.fast.cluster_kernels import ascend
from labelkit.s_labeling.fast.orders import Incumbent, reach_of

MOMENTUM = 0.95
STRIDE = 0.5
NEST = 0.5
HOT, COLD = 0.15, 0.01
EXTRA = 0
RATE = 0.02


def cover(graph: Compact, size: int, run: Run) -> np.ndarray:
    """Dense sets of `size` vertices, a row each, that hold every edge unless time runs out."""
    around = [graph.neighbors(v).tolist() for v in range(len(graph))]
    uncovered = [set(neighbors) for neighbors in around]
    clusters: dict[tuple[int, ...], None] = {}

    def grow(members: list[int]) -> None:
        pull = Counter[int]()
        for i in range(size):
            if i == len(members):
                for member in members:
                    pull.pop(member, None)
                spare = (v for v in range(size) if v not in members)
                members.append(max(pull, key=pull.__getitem__) if pull else next(spare))
            for v in around[members[i]]:
                pull[v] += size + (v in uncovered[members[i]])
        for member in members:
            uncovered[member].difference_update(members)
        clusters[tuple(sorted(members))] = None

    for u in reversed(range(len(graph))):
        if EXTRA: grow([u])
        while uncovered[u] and not run.done:
            grow([u, min(uncovered[u])])
    return np.array(list(clusters), np.int64).reshape(-1, size)


class ClusterBound:
    def __init__(self, best: Incumbent, size: int) -> None:
        self.best, self.run, self.size = best, best.run, size
        graph = best.graph
        self.n = n = len(graph)
        clusters = cover(graph, size, self.run)
        i, j = np.array([(i, j) for i in range(size) for j in (i, *range(i))]).T
        keys = np.where(i == j, clusters[:, i], n * clusters[:, i] + clusters[:, j])
        known, features, sharers = np.unique(keys, return_inverse=True, return_counts=True)
        self.features = features.reshape(keys.shape).astype(np.int32)
        self.sharers = sharers.astype(float)
        self.costs = -0.5 * np.isin(known, graph.edges @ [1, n])
        self.reach = reach_of(best.gains, 0)[1:].astype(float)
        self.prices = np.arange(1, len(self.reach) + 1)
        self.shifts = np.zeros((len(self.prices), *keys.shape))
        self.speeds = np.zeros_like(self.shifts)
        self.tolls = np.zeros((len(self.prices) + 1, n))

    def go(self, steps):
        n, graph = self.n, self.best.graph
        L = len(self.prices)
        means = np.zeros((L, len(self.costs)))
        speed = np.zeros((L-1, n)); tolls=self.tolls
        top = 0; out=[]
        for it,T in enumerate(np.geomspace(HOT, COLD, steps)):
            w = self.reach
            sizes = np.maximum(w - np.append(w[1:], 0), 0.5)
            w = sizes[::-1].cumsum()[::-1]
            # penalty tolls[t] * (x_t - x_{t+1}) <= 0
            F = np.zeros(L); soft=np.zeros(L)
            for l, price in enumerate(self.prices):
                costs = self.costs.copy()
                costs[:n] = graph.degrees / 2 - price
                plain = costs.copy()
                costs[:n] += (tolls[l + 1] - tolls[l]) / sizes[l]
                F[l] = price * n + ascend(self.features, self.sharers, costs, self.shifts[l], self.speeds[l], self.size, T, STRIDE * T, MOMENTUM, means[l])
                soft[l] = price*n + (plain*means[l]).sum()
            bound = sizes @ F - ((w - 0.5) ** 2).sum() / 2
            top = max(top, bound)
            push = NEST * T * (means[:-1, :n] - means[1:, :n]) * self.sharers[:n] / (1 / sizes[:-1] + 1 / sizes[1:])[:, None]
            speed = MOMENTUM * speed + push
            tolls[1:-1] += MOMENTUM * speed + push
            speed[tolls[1:-1] < 0] = 0
            np.maximum(tolls, 0, out=tolls)
            if it > steps // 4:
                self.reach = w + RATE * (np.diff(soft, prepend=0) + 0.5 - w)
            if (it+1) % (steps//4) == 0: out.append(round(float(self.best.value-top),1))
        return out
