"""Answers by plain enumeration, sharing nothing with the package's solvers."""

import random
from functools import cache
from itertools import combinations, count

import networkx as nx

import labelkit as lk


def labelings(problem, colors, fix_first=False):
    """Every valid labeling from the colors 1 to `colors`, or those with the first set fixed."""
    vertices = list(problem.graph)

    def extend(labels):
        if len(labels) == len(vertices):
            yield labels
            return
        v = vertices[len(labels)]
        limits = [(labels[u], problem.overlap[u, v]) for u in problem.graph[v] if u in labels]
        for subset in combinations(range(1, colors + 1), problem.demand[v]):
            if all(len(held.intersection(subset)) <= c for held, c in limits):
                yield from extend(labels | {v: frozenset(subset)})
            if fix_first and not labels:
                return

    return extend({})


@cache
def optimum(problem):
    start = max(problem.demand.values(), default=0)
    return next(p for p in count(start) if next(labelings(problem, p, True), None) is not None)


def with_budget(problem, colors):
    return lk.Multicoloring(problem.graph, problem.demand, problem.overlap, max_colors=colors)


def uniform(seed):
    rng = random.Random(seed)
    demand, overlap = rng.choice([(1, 0), (2, 0), (2, 1), (3, 1), (3, 1), (3, 2), (4, 2), (2, 2)])
    vertices = rng.randint(4, 5 if demand - overlap > 1 else 7)
    return lk.Multicoloring.random(vertices, rng.uniform(0.5, 0.9), demand, overlap, seed=seed)


def mixed(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(4, 6), rng.uniform(0.6, 1), seed=seed)
    demand = {v: rng.choice([0, 1, 2, 2, 2, 3, 3]) for v in graph}
    return lk.Multicoloring(graph, demand, {e: rng.choice([0, 1, 1, 1, 2]) for e in graph.edges})


# On these, a clique's bound is too low, so a method has to search for its proof.
AWKWARD = [
    lk.Multicoloring(nx.cycle_graph(5), 2, 0),
    lk.Multicoloring(nx.cycle_graph(5), 3, 0),
    lk.Multicoloring(nx.wheel_graph(6), 2, 1),
    lk.Multicoloring(nx.wheel_graph(6), 1, 0),
    lk.Multicoloring(nx.cycle_graph(5), 3, 1),
    lk.Multicoloring(nx.wheel_graph(6), {0: 2, 1: 3, 2: 3, 3: 3, 4: 3, 5: 3}, 1),
]
SMALL = [*map(uniform, range(30)), *map(mixed, range(40)), *AWKWARD]
