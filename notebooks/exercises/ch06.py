"""Questions and exercises for notebook 06."""

import math
from collections.abc import Iterator

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question

saving = Question(
    "A piece that needs 4 hours joins the batch led by a piece that needs 9. "
    "How many hours does this arc save?",
    right={"4": "Alone they took 9 + 4 hours, and together 9. An arc saves its head's weight."},
    wrong={
        "5": "That is how long the short piece waits in the kiln. Compare 9 + 4 with 9.",
        "9": "The leader's 9 hours are paid either way.",
        "13": "That is the cost of two separate batches. The joint batch is not free.",
    },
)

star = Question(
    "One person cannot work with any of 9 others, who all get along. "
    "What is the fewest number of teams whose sizes differ by at most one?",
    right={"6": "The loner is a team of 1, so no team exceeds 2. The other 9 need 5 teams."},
    wrong={
        "2": "That is the chromatic number, but the teams have sizes 1 and 9.",
        "5": "Four teams for the other 9 would include a team of 3, beside the loner's team of 1.",
        "10": "That works, but a team of 2 is allowed beside a team of 1.",
    },
)

follower = Question(
    "Item u follows some leader, so r(u) = 0. What does the capacity row of u say then?",
    right={
        "Nothing with a positive weight may follow u": "The right side is 0. The weight of u "
        "itself is counted in the row of its leader."
    },
    wrong={
        "Item u weighs nothing": "Its weight is data. It is counted in the row of its leader.",
        "The followers of u must fit beside u": "That is the row for r(u) = 1. Multiply by 0.",
        "The model has no solution": "Both sides can be 0, and then the row holds.",
    },
)

one_more = Question(
    "A valid labeling has k classes, and k is less than n. We move one vertex from a largest "
    "class into a new class of its own. In which problem can this break a rule?",
    right={"Equitable coloring": "Sizes 3 and 3 become 3, 2 and 1, which are out of balance."},
    wrong={
        "Bin packing": "The old bin gets lighter, and an item that fitted before fits alone.",
        "Max-coloring with no color budget": "The cost may rise, but no class gains an edge.",
        "None of them": "Try two classes of 3 vertices. One problem compares their sizes.",
    },
)


def _packings() -> Iterator[lk.BinPacking]:
    for seed in range(30):
        yield lk.BinPacking.random(3 + seed % 6, 0.1 * (seed % 4), capacity=120, seed=seed)
    yield lk.BinPacking(nx.empty_graph(3), {0: 5, 1: 5, 2: 6}, 10)


def useful_arcs(problem: lk.BinPacking) -> int:
    weights = problem.weights
    return sum(weights[u] + weights[v] <= problem.capacity for u, v in nx.non_edges(problem.graph))


arcs_that_fit = Exercise(
    cases=_packings,
    solution=useful_arcs,
    mistake=lambda problem: len(list(nx.non_edges(problem.graph))),
    hint="`nx.non_edges(problem.graph)` lists the pairs without a conflict. "
    "A bin that is exactly full is allowed.",
)


def can_balance(a: int, b: int, k: int) -> bool:
    # No class mixes the two sides, so share the k classes out between them.
    small = (a + b) // k
    return any(
        left * small <= a <= left * (small + 1)
        and (k - left) * small <= b <= (k - left) * (small + 1)
        for left in range(1, k)
    )


def _divides_evenly(a: int, b: int, k: int) -> bool:
    return k > 1 and a % math.ceil((a + b) / k) == 0


two_sides = Exercise(
    cases=lambda: [
        (a, b, k) for a in range(1, 8) for b in range(a, 8) for k in range(1, a + b + 1)
    ],
    solution=can_balance,
    mistake=_divides_evenly,
    hint="Every class lies within one side, and has `(a + b) // k` vertices or one more. "
    "Try each way to share the k classes between the sides. How many vertices can j classes hold?",
)


def _firings() -> Iterator[lk.MaxColoring]:
    for seed in range(30):
        yield lk.MaxColoring.random(3 + seed % 7, 0.3 + 0.1 * (seed % 4), max_weight=9, seed=seed)


def layer_bound(problem: lk.MaxColoring) -> float:
    bound = below = 0.0
    for level in sorted(set(problem.weights.values())):
        heavy = problem.graph.subgraph(v for v, w in problem.weights.items() if w >= level)
        # At least this many batches are still running between the times `below` and `level`.
        batches = max(len(clique) for clique in nx.find_cliques(heavy))
        bound += batches * (level - below)
        below = level
    return bound


layers = Exercise(
    cases=_firings,
    solution=layer_bound,
    mistake=lambda problem: lk.lower_bound(problem, "clique"),
    hint="The cost is the sum, over t = 1, 2, ..., of the number of batches that last at least t "
    "hours. The pieces that need at least t hours all lie in those batches. "
    "`nx.find_cliques` lists the maximal cliques of a subgraph.",
)
