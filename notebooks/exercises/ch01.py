"""Chapter 1: metric labeling on trees."""

import random

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question

one_number = Question(
    "The wheel's own part of the tree costs 3 on machine A and 4 on machine B. "
    "Why do we keep the 4?",
    right={
        "B may save more than 1 on the edge to the parent.": "That edge weighs 5. If the front "
        "is built on B, the dearer way to build the wheel is the cheaper way to deliver it.",
    },
    wrong={
        "In case machine A is busy.": "Machines have no capacity in this problem. Any number "
        "of steps may share one.",
        "The children might change their minds.": "The entries already allow for the best "
        "choices of the children. What is still unknown lies above the wheel.",
        "We need not: the cheapest entry is enough.": "That is what the greedy rule does, and "
        "it ended at 14.",
    },
)

fold_by_hand = Question(
    "A child has the table A: 2, B: 9, and its edge weighs 4. What does it add to the parent's "
    "entry for B?",
    right={"6": "Keeping B costs 9. Taking A and cutting the edge costs 2 + 4."},
    wrong={
        "2": "The child can have its entry 2 only with color A, and then the edge is cut.",
        "9": "That is the price of sharing B. The child has a cheaper way.",
        "13": "If the child takes B too, the edge is not cut.",
    },
)

opening_a_cycle = Question(
    "A cycle has 100 vertices. One of them has a list of 2 colors, and the others have 10 each. "
    "How many paths must we solve, if we open it at the best place?",
    right={"2": "One path for each color of the vertex that we split. Split the shortest list."},
    wrong={
        "4": "The two copies are the same vertex, so they take the same color.",
        "10": "That works, but we may choose where to open the cycle.",
        "100": "Opening the cycle at one place already covers every labeling.",
    },
)

which_cactus = Question(
    "Which of these graphs is not a cactus?",
    right={
        "A square with one diagonal": "The diagonal lies on two triangles. No single vertex "
        "separates them.",
    },
    wrong={
        "Two triangles that share a vertex": "Cycles may share a vertex, as long as they share "
        "no edge.",
        "A path": "Every tree is a cactus: its blocks are single edges.",
        "A cycle with a leaf on each vertex": "Its blocks are one cycle and some single edges.",
    },
)


def _trees(**options: int) -> list[lk.MetricLabeling]:
    return [lk.MetricLabeling.random_tree(2 + seed % 8, seed=seed, **options) for seed in range(32)]


def _labeled_trees() -> list[tuple[lk.MetricLabeling, dict]]:
    rng = random.Random(0)
    problems = _trees() + _trees(max_cost=5)
    return [(p, {v: rng.choice(colors) for v, colors in p.allowed.items()}) for p in problems]


def value_of(problem: lk.MetricLabeling, labels: dict) -> float:
    edges = problem.graph.edges(data="weight")
    cut = sum(w for u, v, w in edges if labels[u] != labels[v])
    return cut + sum(row.get(labels[v], 0) for v, row in problem.costs.items())


def _forgets_the_costs(problem: lk.MetricLabeling, labels: dict) -> float:
    return sum(w for u, v, w in problem.graph.edges(data="weight") if labels[u] != labels[v])


value = Exercise(
    cases=_labeled_trees,
    solution=value_of,
    mistake=_forgets_the_costs,
    hint="`problem.graph.edges(data='weight')` gives triples `(u, v, w)`. "
    "`problem.costs` maps some of the vertices, or none, to a dict from color to cost.",
)


def optimum_in_a_row(problem: lk.MetricLabeling) -> int:
    F = {v: dict.fromkeys(problem.allowed[v], 0) for v in problem.graph}
    for parent, child in reversed(list(nx.bfs_edges(problem.graph, 0))):
        w = problem.graph[parent][child]["weight"]
        for i in F[parent]:
            F[parent][i] += min(F[child][j] + w * abs(i - j) for j in F[child])
    return min(F[0].values())


def _keeps_or_takes_its_cheapest(problem: lk.MetricLabeling) -> int:
    F = {v: dict.fromkeys(problem.allowed[v], 0) for v in problem.graph}
    for parent, child in reversed(list(nx.bfs_edges(problem.graph, 0))):
        w, best = problem.graph[parent][child]["weight"], min(F[child], key=F[child].get)
        for i in F[parent]:
            F[parent][i] += min(F[child][j] + w * abs(i - j) for j in {i, best} & set(F[child]))
    return min(F[0].values())


in_a_row = Exercise(
    cases=lambda: _trees(colors=6),
    solution=optimum_in_a_row,
    mistake=_keeps_or_takes_its_cheapest,
    hint="Start from `fill`, and change what the edge costs. The keep-or-switch shortcut no "
    "longer holds: a child may prefer a machine that is near the parent's to its own cheapest.",
)


def count_optima(problem: lk.MetricLabeling) -> int:
    F = {v: dict.fromkeys(problem.allowed[v], 0) for v in problem.graph}
    ways = {v: dict.fromkeys(problem.allowed[v], 1) for v in problem.graph}
    for parent, child in reversed(list(nx.bfs_edges(problem.graph, 0))):
        w = problem.graph[parent][child]["weight"]
        for i in F[parent]:
            price = {j: F[child][j] + w * (i != j) for j in F[child]}
            least = min(price.values())
            F[parent][i] += least
            ways[parent][i] *= sum(ways[child][j] for j in price if price[j] == least)
    return sum(ways[0][i] for i in F[0] if F[0][i] == min(F[0].values()))


def _counts_ties_at_the_root(problem: lk.MetricLabeling) -> int:
    values = [
        lk.solve(lk.MetricLabeling(problem.graph, problem.allowed | {0: [color]}), "tree").value
        for color in problem.allowed[0]
    ]
    return values.count(min(values))


counting = Exercise(
    cases=lambda: [*_trees(max_weight=2), lk.MetricLabeling.random_tree(16, 5, max_weight=1)],
    solution=count_optima,
    mistake=_counts_ties_at_the_root,
    hint="Keep a second table: in how many ways can the subtree reach `F[v][i]`? Counts add up "
    "over the tied colors of one child, and multiply over different children.",
)
