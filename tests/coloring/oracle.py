"""Brute force for the four coloring problems. It shares no code with the package."""

import math
import random
from fractions import Fraction
from itertools import combinations

import networkx as nx

import labelkit as lk

KINDS = [lk.Coloring, lk.MaxColoring, lk.EquitableColoring, lk.BinPacking]


def colorings(graph):
    """Every partition of the vertices into stable sets, as a list of lists."""
    found = [[]]
    for v in graph:
        found = [
            [*classes[:i], [*members, v], *classes[i + 1 :]]
            for classes in found
            for i, members in enumerate([*classes, []])
            if not any(graph.has_edge(u, v) for u in members)
        ]
    return found


def as_labels(classes):
    return {v: color for color, members in enumerate(classes, 1) for v in members}


def value_of(problem, classes):
    """The value of a partition into stable sets, or None if it breaks the problem's own rule."""
    budget = getattr(problem, "max_colors", None)
    if budget is not None and len(classes) > budget:
        return None
    if isinstance(problem, lk.MaxColoring):
        return sum(max(problem.weights[v] for v in members) for members in classes)
    if isinstance(problem, lk.EquitableColoring):
        sizes = [len(members) for members in classes] or [0]
        if max(sizes) - min(sizes) > 1 or problem.colors not in (None, len(classes)):
            return None
    if isinstance(problem, lk.BinPacking):
        # Decimal arithmetic, as a person would check it.
        loads = (sum(Fraction(str(problem.weights[v])) for v in members) for members in classes)
        if any(load > Fraction(str(problem.capacity)) for load in loads):
            return None
    return len(classes)


def optimum(problem):
    """The least value, or None if no labeling exists. Quick up to about 9 vertices."""
    values = (value_of(problem, classes) for classes in colorings(problem.graph))
    return min((value for value in values if value is not None), default=None)


def small_graph(rng, most=7):
    """A random graph whose vertices have mixed types, and cannot be sorted."""
    names = [rng.choice([i, f"v{i}", (i, "x")]) for i in range(rng.randint(1, most))]
    rng.shuffle(names)
    density = rng.choice([0.15, 0.3, 0.5, 0.7, 0.9])
    graph = nx.Graph()
    graph.add_nodes_from(names)
    graph.add_edges_from(pair for pair in combinations(names, 2) if rng.random() < density)
    return graph


def small_problem(kind, seed, most=7):
    """A seeded instance. Some have a color budget, and some have zero or float weights."""
    rng = random.Random(seed)
    graph = small_graph(rng, most)
    budget = rng.choice([None, None, rng.randint(1, min(len(graph), 5))])
    if kind is lk.Coloring:
        return kind(graph, max_colors=budget)
    if kind is lk.EquitableColoring:
        return kind(graph, colors=budget)
    unit = rng.choice([1, 1, 10])
    weights = {v: rng.randint(0, 9) / unit for v in graph}
    if kind is lk.MaxColoring:
        return kind(graph, weights, max_colors=budget)
    return kind(graph, weights, rng.choice([8, 9, 10, 12, 12.5, 20]) / unit)


def assert_solved(problem, result):
    """Check that a result is the optimum with its proof, or a true claim that none exists."""
    best = optimum(problem)
    if best is None:
        assert result.status == "infeasible"
        return
    assert result.status == "optimal"
    classes = {}
    for v in problem.graph:
        classes.setdefault(result.labels[v], []).append(v)
    assert all(result.labels[u] != result.labels[v] for u, v in problem.graph.edges)
    assert math.isclose(value_of(problem, list(classes.values())), best)
    assert math.isclose(result.value, best)
