"""Chapter 3: metric labeling in general."""

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question

why_half = Question(
    "Why does the neighborhood bound take half of the stars' sum?",
    right={
        "Each edge lies in two stars.": "One at each of its ends. A labeling pays for a cut edge "
        "once, and the stars together pay for it twice.",
    },
    wrong={
        "About half of the edges are cut.": "The bound holds however many edges are cut.",
        "The stars may disagree on a vertex's color.": "They may, but that only lowers their "
        "sum. It makes the bound weaker, not wrong.",
        "It is a safety margin.": "The factor is exact. If every list has one color, the bound "
        "equals the value.",
    },
)

what_to_prune = Question(
    "The best labeling so far has the value 36, and all weights are whole numbers. Three nodes "
    "have the bounds 34, 35.5 and 36. Which can we prune?",
    right={
        "Those with 35.5 and 36": "Every value is a whole number, so at least 35.5 means at "
        "least 36. Neither node can beat 36.",
    },
    wrong={
        "Only the one with 36": "That one can go. But can a labeling have the value 35.5?",
        "None of them": "A node that can at best tie is of no use: we need only one optimum.",
        "All three": "The node with the bound 34 may hold a labeling of value 34 or 35.",
    },
)

no_move_helps = Question(
    "No expansion move improves a labeling of value 100. What does that prove?",
    right={
        "The optimum is between 50 and 100.": "The labeling is within a factor of two. It is "
        "often much closer, but the moves cannot show that.",
    },
    wrong={
        "The labeling is optimal.": "A better one may need two colors to spread at once.",
        "Nothing about the optimum.": "The labeling itself is an upper bound, and the guarantee "
        "gives a lower one.",
    },
)

whole_shares = Question(
    "You solve the LP, and every share happens to be 0 or 1. What follows?",
    right={
        "The shares are an optimal labeling.": "They are a labeling, and its value equals a "
        "lower bound. No search is needed.",
    },
    wrong={
        "They are a labeling, but maybe not the best.": "Every labeling is a solution of the LP "
        "too, and the LP found nothing cheaper.",
        "The graph must be a tree.": "The LP is exact on trees, but on many other instances too.",
    },
)


def _problems() -> list[lk.MetricLabeling]:
    return [
        lk.MetricLabeling.random(3 + seed % 6, 0.8, 4, shortest=1 + seed % 2, seed=seed)
        for seed in range(30)
    ]


def edge_bound(problem: lk.MetricLabeling) -> float:
    lists = problem.allowed
    edges = problem.graph.edges(data="weight")
    return sum(w for u, v, w in edges if set(lists[u]).isdisjoint(lists[v]))


def _different_lists(problem: lk.MetricLabeling) -> float:
    lists = problem.allowed
    return sum(w for u, v, w in problem.graph.edges(data="weight") if lists[u] != lists[v])


single_edges = Exercise(
    cases=_problems,
    solution=edge_bound,
    mistake=_different_lists,
    hint="By itself, an edge must be cut only if the lists of its ends have no color in common.",
)


def two_colors(problem: lk.MetricLabeling) -> float:
    network = nx.Graph()
    network.add_weighted_edges_from(problem.graph.edges(data="weight"))
    for v in problem.graph:
        network.add_edge("side 1", v, weight=problem.costs[v][2])
        network.add_edge("side 2", v, weight=problem.costs[v][1])
    return nx.minimum_cut_value(network, "side 1", "side 2", capacity="weight")


def _cheapest_colors(problem: lk.MetricLabeling) -> float:
    return problem.evaluate({v: min(row, key=row.get) for v, row in problem.costs.items()})


cut_with_costs = Exercise(
    cases=lambda: [
        lk.MetricLabeling.random(2 + seed % 7, 0.6, 2, shortest=2, max_cost=20, seed=seed)
        for seed in range(30)
    ],
    solution=two_colors,
    mistake=_cheapest_colors,
    hint="Add one new vertex for each color, and join both to every vertex. If `v` ends up on "
    "the side of color 1, which of its two new edges is cut, and what should that edge weigh?",
)


def hopeless_colors(problem: lk.MetricLabeling, best: float) -> set[tuple]:
    lists, removed = dict(problem.allowed), set()
    while True:
        found = set()
        for v in lists:
            for i in lists[v]:
                trial = lk.MetricLabeling(problem.graph, lists | {v: [i]})
                if lk.lower_bound(trial, "neighborhood") > best:
                    found.add((v, i))
        if not found:
            return removed
        removed |= found
        lists = {v: [i for i in lists[v] if (v, i) not in found] for v in lists}


def _one_pass(problem: lk.MetricLabeling, best: float) -> set[tuple]:
    lists = problem.allowed
    trials = {(v, i): lists | {v: [i]} for v in lists for i in lists[v]}
    return {
        pair
        for pair, trial in trials.items()
        if lk.lower_bound(lk.MetricLabeling(problem.graph, trial), "neighborhood") > best
    }


probing = Exercise(
    cases=lambda: [(p, lk.solve(p, "treewidth").value) for p in _problems()[:18]],
    solution=hopeless_colors,
    mistake=_one_pass,
    hint="Try `lists | {v: [i]}` for each vertex and color, as a branch would. Each removal can "
    "raise other bounds, so repeat until a whole pass removes nothing.",
)
