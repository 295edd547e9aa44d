"""Questions and exercises for notebook 08, S-labeling by optimization."""

import random
from collections.abc import Iterator
from itertools import permutations
from typing import Any

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question

gap = Question(
    "The LP gives 241.67 on the 5 × 5 grid, and our labeling has 242. Must we search on?",
    right={"No: 242 is optimal.": "Values are whole numbers, so the bound rounds up to 242."},
    wrong={
        "Yes: there is an integrality gap.": "There is, but no whole number fits inside it.",
        "Yes: the LP's solution is fractional.": "We need only its value. The labeling may come "
        "from anywhere.",
    },
)

strength = Question(
    "F1 has far fewer variables than F2. How do their LP bounds compare?",
    right={
        "They are always equal.": "For every x, fractional or not, the highest F1 row of an edge "
        "is exactly what the edge pays in F2.",
    },
    wrong={
        "F2's can be higher.": "Not until we add cuts to it. Projection loses nothing.",
        "F1's can be higher.": "Each F1 row follows from F2's rows, so it adds nothing to them.",
    },
)

cut = Question(
    "By label 3, an LP solution has labeled half of each corner of a triangle. How much of its "
    "three edges does the triangle cut let it cover?",
    right={"2.5": "1 + 3 × 0.5. Without the cut, all three edges could count as covered."},
    wrong={
        "1.5": "That is the sum of the corners' shares. The cut allows 1 more.",
        "2": "One whole corner covers 2 edges. Here we have one and a half corners.",
        "3": "F2 alone allows this. The cut is there to forbid it.",
    },
)

branch = Question(
    "The LP gives vertex v half of label 2 and half of label 7. Which split removes this solution "
    "from both children, and loses no labeling?",
    right={
        "f(v) ≤ 4, or f(v) > 4": "The mean is 4.5. Each child forbids one of the two halves, and "
        "every label is in one child.",
    },
    wrong={
        "f(v) = 2, or f(v) = 7": "That loses the labelings in which v has any other label.",
        "f(v) ≤ 7, or f(v) > 7": "The first child still allows the same fractional solution.",
    },
)

prices = Question(
    "With the best possible prices, and no triangle cuts, how high does the Lagrangian bound get?",
    right={
        "To the LP bound.": "The two easy problems have whole optimal solutions even as LPs, so "
        "the best prices are an optimal solution of the dual.",
    },
    wrong={
        "To the optimum.": "Its x is a true labeling, but its edges need not follow that labeling.",
        "To the bound of dual ascent.": "That is where the package's version starts.",
    },
)


def _coverings() -> Iterator[tuple[list[float]]]:
    rng = random.Random(0)
    for n in range(2, 9):
        for _ in range(4):
            quarters = [rng.randrange(n) for _ in range(8)]
            yield ([quarters.count(label) / 4 for label in range(n)],)


def edge_cost(shares: list[float]) -> float:
    needed, cost = 1.0, 0.0
    for label, share in enumerate(shares, 1):
        taken = min(needed, share)
        cost += label * taken
        needed -= taken
    return cost


edge = Exercise(
    cases=_coverings,
    solution=edge_cost,
    mistake=lambda shares: sum(label * share for label, share in enumerate(shares, 1)) / 2,
    hint="The edge needs one unit in all. Take as much as is offered of label 1, then of label 2, "
    "and stop when you have enough.",
)


def _points() -> Iterator[tuple[nx.Graph, dict[Any, float]]]:
    rng = random.Random(0)
    for n in range(3, 9):
        for _ in range(4):
            graph = nx.Graph(lk.SLabeling.random(n, 0.75, seed=rng.randrange(99)).graph)
            yield graph, {vertex: rng.choice([0, 0.25, 0.5, 0.5, 0.75, 1]) for vertex in graph}


def violated_triangles(graph: nx.Graph, labeled: dict[Any, float]) -> int:
    from itertools import combinations

    found = 0
    for corners in combinations(graph, 3):
        sides = list(combinations(corners, 2))
        if all(graph.has_edge(u, v) for u, v in sides):
            covered = sum(min(1, labeled[u] + labeled[v]) for u, v in sides)
            found += covered > 1 + sum(labeled[v] for v in corners) + 1e-9
    return found


def _covers_edges_twice(graph: nx.Graph, labeled: dict[Any, float]) -> int:
    triangles = (clique for clique in nx.enumerate_all_cliques(graph) if len(clique) == 3)
    return sum(sum(labeled[v] for v in corners) > 1 for corners in triangles)


separation = Exercise(
    cases=_points,
    solution=violated_triangles,
    mistake=_covers_edges_twice,
    hint="Try every three vertices. An edge is covered at most once, however much of its two ends "
    "is labeled. A cut that holds with equality is not violated.",
)


def clique_cut(size: int, j: int) -> tuple[int, int]:
    def covered(labeled: int) -> int:
        return sum(size - i for i in range(1, labeled + 1))

    slope = covered(j + 1) - covered(j)
    return covered(j) - slope * j, slope


clique = Exercise(
    cases=lambda: [(size, j) for size in range(3, 8) for j in range(1, size - 1)],
    solution=clique_cut,
    mistake=lambda size, j: (j, size - j - 1),
    hint="The first labeled vertex covers `size - 1` edges, the second `size - 2`, and so on. Draw "
    "the line through the totals for j and for j + 1 vertices.",
)


def clique_lp(graph: nx.Graph) -> float:
    from pyscipopt import Model, quicksum

    model, days = Model(), range(1, len(graph))
    model.hideOutput()
    labeled = {(v, k): model.addVar(ub=1) for v in graph for k in days}
    left = {(frozenset(e), k): model.addVar(obj=1) for e in graph.edges for k in days}
    for k in days:
        model.addCons(quicksum(labeled[v, k] for v in graph) == k)
        for v in graph if k > 1 else ():
            model.addCons(labeled[v, k - 1] <= labeled[v, k])
        for members in nx.enumerate_all_cliques(graph):
            inside = [frozenset(e) for e in graph.subgraph(members).edges]
            covered = len(inside) - quicksum(left[e, k] for e in inside)
            chosen = quicksum(labeled[v, k] for v in members)
            for j in range(len(members) - 1):  # an edge is a clique too, with j = 0
                model.addCons(covered <= j * (j + 1) / 2 + (len(members) - j - 1) * chosen)
    model.optimize()
    return graph.number_of_edges() + model.getObjVal()


def _judge_bound(bound: Any, graph: nx.Graph) -> str | None:
    optimum = min(
        sum(min(labels[u], labels[v]) for u, v in graph.edges)
        for labels in permutations(range(1, len(graph) + 1))
    )
    if bound > optimum + 1e-5:
        return f"{bound:.2f} is no lower bound: a labeling has the value {optimum}."
    if bound < (target := clique_lp(graph)) - 1e-5:
        return f"Your bound is {bound:.2f}. With all clique cuts the LP reaches {target:.2f}."
    return None


def _triangles_only(graph: nx.Graph) -> float:
    return lk.lower_bound(lk.SLabeling(graph), "f2-lp", triangles=True)


stronger = Exercise(
    cases=lambda: [
        *map(nx.complete_graph, (3, 4, 5, 6)),
        nx.cycle_graph(5),
        nx.wheel_graph(6),
        nx.lollipop_graph(5, 2),
        nx.complete_multipartite_graph(2, 2, 2),
    ],
    solution=clique_lp,
    mistake=_triangles_only,
    judge=_judge_bound,
    hint="Start from `f2(graph)`, and add a row for each clique of `nx.enumerate_all_cliques`, "
    "each j and each k. Or write a smaller LP, with a variable for how much of a vertex is labeled "
    "by label k and one for how much of an edge is then left uncovered.",
)
