"""Optima by dynamic programming over sets of vertices. It shares no code with the package."""

import math
import random
from fractions import Fraction
from functools import cache

import networkx as nx

import labelkit as lk


def optimum(problem):
    """The least value, or None if there is no labeling. Quick up to about 13 vertices."""
    vertices = list(problem.graph)
    weight = {v: Fraction(str(problem.weights[v])) for v in vertices}
    packing = isinstance(problem, lk.BinPacking)
    room = Fraction(str(problem.capacity)) if packing else math.inf
    classes = [((), 0)]
    for v in vertices:
        classes += [
            ((*members, v), load + weight[v])
            for members, load in classes
            if load + weight[v] <= room and not any(problem.graph.has_edge(u, v) for u in members)
        ]
    led_by = {v: [] for v in vertices}
    for members, _ in classes[1:]:
        cost = 1 if packing else max(problem.weights[v] for v in members)
        led_by[members[0]].append((frozenset(members), cost))

    @cache
    def least(left, colors):
        if not left or colors == 0:
            return math.inf if left else 0
        options = led_by[next(v for v in vertices if v in left)]
        rests = (cost + least(left - some, colors - 1) for some, cost in options if some <= left)
        return min(rests, default=math.inf)

    budget = getattr(problem, "max_colors", None)
    value = least(frozenset(vertices), math.inf if budget is None else budget)
    return None if value == math.inf else value


def instance(kind, seed):
    """A seeded instance of 7 to 12 vertices, with one of several kinds of weights."""
    rng = random.Random(seed)
    n = rng.randint(7, 12)
    if kind is lk.BinPacking:
        graph = nx.gnp_random_graph(n, rng.choice([0, 0.2, 0.4, 0.6]), seed)
        low, high = rng.choice([(0, 60), (20, 70), (25, 50), (1, 30)])
        unit = rng.choice([lambda w: w, lambda w: w / 100, lambda w: w * 10**9])
        return kind(graph, {v: unit(rng.randint(low, high)) for v in graph}, unit(100))
    graph = nx.gnp_random_graph(n, rng.choice([0.3, 0.45, 0.6, 0.75]), seed)
    weight = rng.choice(
        [
            lambda: rng.randint(0, 3),
            lambda: rng.randint(1, 20),
            lambda: rng.randint(1, 10**12),
            lambda: rng.random() * 1e-9,
            lambda: 2.0 ** rng.randint(-8, 8) / 3,
        ]
    )
    budget = rng.choice([None, None, rng.randint(2, 6)])
    return kind(graph, {v: weight() for v in graph}, max_colors=budget)


def assert_optimal(result, best):
    if best is None:
        assert result.status == "infeasible"
    else:
        assert result.status == "optimal"
        assert math.isclose(result.value, best, rel_tol=1e-6)
        assert result.lower_bound <= best * (1 + 1e-12)
