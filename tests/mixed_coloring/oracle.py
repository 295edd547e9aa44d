"""Mixed coloring by plain backtracking, and small awkward instances. Uses no solver code."""

import random
from functools import cache
from itertools import combinations

import networkx as nx

import labelkit as lk


def colorings(problem, colors):
    """Every valid coloring with the colors 1..colors."""
    vertices = list(problem.graph)
    arcs = {v: [arc for arc in problem.arcs if v in arc] for v in vertices}

    def extend(f):
        if len(f) == len(vertices):
            yield f
            return
        v = vertices[len(f)]
        for color in range(1, colors + 1):
            g = {**f, v: color}
            differ = all(g.get(u) != color for u in problem.graph[v])
            if differ and all(g[a] <= g[b] for a, b in arcs[v] if a in g and b in g):
                yield from extend(g)

    return extend({})


@cache
def optimum(problem):
    """The fewest colors, whatever the budget, or None if there is no coloring."""
    counts = range(1, len(problem.graph) + 1)
    return next((k for k in counts if next(colorings(problem, k), None)), None)


def awkward(seed):
    """Up to 7 vertices in any order, with circuits, loops, and arcs that are also edges."""
    rng = random.Random(seed)
    names = rng.sample([0, 1, "a", "b", (0, 1), 2.5, "z"], rng.randint(1, 7))
    graph = nx.empty_graph(rng.sample(names, len(names)))
    density, arc_density = rng.random(), 0.6 * rng.random()
    graph.add_edges_from(pair for pair in combinations(names, 2) if rng.random() < density)
    arcs = [pair for pair in combinations(names, 2) if rng.random() < arc_density]
    arcs += [(rng.choice(names), rng.choice(names)) for _ in range(rng.choice([0, 0, 1, 3]))]
    if arcs and rng.random() < 0.3:
        u, v = rng.choice(arcs)
        arcs.append((v, u))
        graph.remove_edges_from([(u, v)])
    if rng.random() < 0.03:
        graph.add_edge(names[0], names[0])
    return lk.MixedColoring(graph, arcs)


def shop(jobs, machines, seed):
    rng = random.Random(seed)
    return lk.MixedColoring.from_job_shop(
        [rng.sample(range(machines), machines) for _ in range(jobs)]
    )


def with_budget(problem, colors):
    return lk.MixedColoring(problem.graph, problem.arcs, max_colors=colors)


AWKWARD = [awkward(seed) for seed in range(250)]
SOLVABLE = [
    *(problem for problem in AWKWARD if optimum(problem)),
    *(lk.MixedColoring.random(10, 0.45, 0.15, seed=seed) for seed in range(40)),
    *(shop(3, 3, seed) for seed in range(10)),
]
