"""Brute force and small instances. Nothing here shares code with the solvers."""

import random
from itertools import product

import networkx as nx

import labelkit as lk

NUMBERS = {
    "small": lambda rng: rng.randint(0, 9),
    "ties": lambda rng: 1,
    "floats": lambda rng: rng.random() * 3,
    "tiny": lambda rng: rng.random() * 1e-12,
    "mixed sizes": lambda rng: rng.choice([1e15, 1, 1, 1]) * (0.5 + rng.random()),
    "must-link": lambda rng: rng.choice([10**30, rng.randint(1, 9), rng.randint(1, 9)]),
    "huge": lambda rng: 2**60 + rng.randint(0, 3),
}


def value(problem, labels):
    edges = problem.graph.edges(data="weight")
    cut = sum(weight for u, v, weight in edges if labels[u] != labels[v])
    return cut + sum(row.get(labels[v], 0) for v, row in problem.costs.items())


def labelings(problem):
    return (dict(zip(problem.allowed, choice)) for choice in product(*problem.allowed.values()))


def optimum(problem):
    return min(value(problem, labels) for labels in labelings(problem))


def dressed(graph, seed, numbers="small", colors=4):
    """Lists, weights and, for odd seeds, assignment costs. Lists of two make the LP fractional."""
    rng, draw = random.Random(seed), NUMBERS[numbers]
    graph = nx.Graph(graph)
    for _, _, edge in graph.edges(data=True):
        edge["weight"] = draw(rng)
    sizes = [min(size, colors) for size in ((2,) if seed % 3 == 0 else (1, 2, 2, 3))]
    allowed = {v: rng.sample("abcdefg"[:colors], rng.choice(sizes)) for v in graph}
    costs = {v: {c: draw(rng) for c in allowed[v]} for v in graph if seed % 2}
    return lk.MetricLabeling(graph, allowed, costs)


def general(seed, numbers="small", colors=4):
    graph = nx.gnp_random_graph(3 + seed % 7, (0.3, 0.6, 0.9, 1)[seed % 4], seed=seed)
    return dressed(graph, seed, numbers, colors)


def example_2_8():
    weights = {12: 2, 13: 4, 14: 9, 23: 8, 24: 7, 25: 5, 34: 6, 35: 10, 45: 3}
    graph = nx.Graph((*divmod(ends, 10), {"weight": w}) for ends, w in weights.items())
    lists = {1: "YR", 2: "BY", 3: "Y", 4: "BY", 5: "BR"}
    return lk.MetricLabeling(graph, {v: list(colors) for v, colors in lists.items()})


def assert_solved(result, best):
    if isinstance(best, int):
        assert (result.status, result.value, result.lower_bound) == ("optimal", best, best)
    else:
        assert result.status == "optimal"
        assert result.lower_bound <= best * (1 + 1e-12)
        assert result.value <= best * (1 + 1e-6)
