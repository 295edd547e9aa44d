"""The Kleinberg-Tardos LP as arrays, and its dual, which `auto` climbs without an LP solver.

The dual. For each edge uv and color i, choose a transfer t between -w/2 and w/2. Add it to u's
cost for i, and take it from v's. If u and v share a color, their transfers cancel. If they differ,
the transfers add at most w, which the edge would have cost. So for any transfers, the sum over
the vertices of their cheapest adjusted cost is a lower bound. The best such bound is the LP's.

Dual ascent improves one edge at a time. Let A and B be the adjusted costs of u and v without this
edge's transfers, each less its own minimum, and infinite for a color that is not allowed. Then

    t(i) = (B(i) - A(i)) / 2, clipped to [-w/2, w/2]

is the best choice for this edge, so the bound never falls. It can stall below the LP's optimum,
by some percent on dense graphs. Primal-dual steps (Chambolle and Pock, 2011) then go on to it.

The arrays. A slot is a vertex with one of its colors. A link joins the slots of one color at the
ends of an edge, and costs w/2 times the difference of their shares. A color that only one end
allows needs no link: its slot simply costs w/2 more.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np

from labelkit.core import Labels, Run
from labelkit.core.pacing import paced
from labelkit.metric_labeling.problem import MetricLabeling

BATCH = 1_000_000
TINY = 1e-290
"""A step would overflow on a lighter edge. Leaving it out only lowers the bound."""


class Relaxation(NamedTuple):
    """Vertex v has the slots `first[v]` to `first[v + 1] - 1`. An edge's links are adjacent."""

    constant: float
    first: np.ndarray
    # By slot:
    owner: np.ndarray
    origin: np.ndarray  # its number in the relaxation that this one was cut from
    cost: np.ndarray
    share: np.ndarray
    # By link:
    tail: np.ndarray
    head: np.ndarray
    half: np.ndarray
    transfer: np.ndarray


def relax(problem: MetricLabeling, run: Run, cap: float) -> tuple[Relaxation, np.ndarray]:
    """The relaxation with no weight or cost above `cap`, and the color number of each slot."""
    number = {color: i for i, color in enumerate(problem.colors)}
    index = {vertex: i for i, vertex in enumerate(problem.allowed)}
    lists = problem.allowed.values()
    sizes = np.fromiter(map(len, lists), np.int64)
    first = np.concatenate([[0], np.cumsum(sizes)])
    owner = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    color = np.fromiter(map(number.__getitem__, chain.from_iterable(paced(lists, run))), np.int32)
    cost = np.zeros(len(color))
    for vertex, row in paced(problem.costs.items(), run):
        v = index[vertex]
        cost[first[v] : first[v + 1]] = [row.get(c, 0) for c in problem.allowed[vertex]]

    rows = ((index[u], index[v], w) for u, v, w in paced(problem._edges, run, 4096) if w > TINY)
    edges = np.fromiter(chain.from_iterable(rows), float).reshape(-1, 3)
    us, vs = edges[:, :2].T.astype(np.int64)
    us, vs = np.where(sizes[us] <= sizes[vs], [us, vs], [vs, us])  # look up the shorter list
    halves = np.minimum(edges[:, 2], float(cap)) / 2
    load = np.bincount(us, halves, len(sizes)) + np.bincount(vs, halves, len(sizes))
    cost = np.minimum(cost, float(cap)) + load[owner]

    keys = owner.astype(np.int64) * len(number) + color
    by_key = np.argsort(keys, kind="stable")
    keys = np.append(keys[by_key], -1)
    links = []
    for batch in paced(np.array_split(np.arange(len(us)), 1 + sizes[us].sum() // BATCH), run, 1):
        counts = sizes[us[batch]]
        edge = np.repeat(batch, counts)
        tail = np.arange(len(edge)) + np.repeat(first[us[batch] + 1] - np.cumsum(counts), counts)
        wanted = vs[edge] * len(number) + color[tail]
        found = np.searchsorted(keys[:-1], wanted)
        shared = keys[found] == wanted
        tail, head, half = tail[shared], by_key[found[shared]], halves[edge[shared]]
        np.subtract.at(cost, tail, half)
        np.subtract.at(cost, head, half)
        links.append((tail.astype(np.int32), head.astype(np.int32), half))
    tail, head, half = map(np.concatenate, zip(*links))
    origin, share = np.arange(len(color), dtype=np.int32), 1 / sizes[owner]
    transfer = np.zeros(len(half))
    return Relaxation(0.0, first, owner, origin, cost, share, tail, head, half, transfer), color


def labeling(problem: MetricLabeling, colors: np.ndarray) -> Labels:
    """The labeling with these color numbers."""
    return dict(zip(problem.allowed, map(problem.colors.__getitem__, colors.tolist())))
