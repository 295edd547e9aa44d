"""Questions and exercises for notebook 09."""

import random
from collections.abc import Iterator
from itertools import combinations, count, product
from math import comb

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question

one_edge = Question(
    "Two neighbors each need 5 frequencies, and may share 2. How many frequencies does that take?",
    right={"8": "Two shared, and three more for each: 2k - c in general."},
    wrong={
        "5": "Then both would hold the same five.",
        "7": "Two sets of 5 among 7 have at least 3 in common.",
        "10": "That shares nothing. Each shared frequency saves one.",
    },
)

fixing_a_clique = Question(
    "In plain coloring we may fix a clique's colors as 1, 2, 3, ... at no loss. Why not here?",
    right={
        "A clique has labelings that are not renamings of each other.": (
            "Renaming never changes how many colors two vertices share. Fixing the sets fixes "
            "those numbers, and the rest of the graph may need other ones."
        )
    },
    wrong={
        "Renaming the colors can break a rule.": "A renaming keeps every intersection's size.",
        "The clique we found may not be the largest.": (
            "In plain coloring any clique may be fixed, however small."
        ),
    },
)

one_below = Question(
    "A graph has chromatic number 10. With demand 2 and overlap 1, how many colors does it need?",
    right={"5": "Five colors give exactly 10 pairs, one for each class. Four give only 6."},
    wrong={
        "4": "Four colors give 6 pairs. They would color the graph with 6 classes.",
        "11": "That works, with one color shared by all. But any two different pairs will do.",
        "20": "That would be needed if nothing could be shared and the graph were a clique.",
    },
)

what_model_2_keeps = Question(
    "In the Fano labeling each of the 7 colors is used 3 times. With 7 colors in the model, "
    "how many of its 5,040 copies does Model 2 keep?",
    right={"5,040": "Sorting by use decides nothing among ties, and here everything ties."},
    wrong={
        "1": "That happens only if no two colors are used equally often.",
        "7": "Every renaming has the uses 3, 3, 3, 3, 3, 3, 3, which are in order.",
        "720": "Nothing singles out a first color either.",
    },
)

what_a_cut_removes = Question(
    "We add a valid cut to the LP, and solve it again. What is certain?",
    right={
        "The LP's value does not fall, and it is still a lower bound.": (
            "The LP has fewer solutions, and every labeling of the model is still among them."
        )
    },
    wrong={
        "The LP's value rises.": "Another solution may have the same value, as we just saw.",
        "The new solution is whole.": "A cut removes some fractional points, rarely all.",
        "The search gets faster.": "Each LP gets larger. Only an experiment can tell.",
    },
)


def _broken_edges(problem: lk.Multicoloring, labels: dict) -> list:
    return [
        (u, v) for u, v in problem.graph.edges if len(labels[u] & labels[v]) > problem.overlap[u, v]
    ]


def _edges_that_share(problem: lk.Multicoloring, labels: dict) -> list:
    return [(u, v) for u, v in problem.graph.edges if labels[u] & labels[v]]


def _random_labelings() -> Iterator[tuple]:
    for seed in range(25):
        rng, graph = random.Random(seed), nx.gnp_random_graph(3 + seed // 5, 0.7, seed=seed)
        problem = lk.Multicoloring(graph, 3, {edge: rng.randint(0, 2) for edge in graph.edges})
        yield problem, {v: frozenset(rng.sample(range(1, 7), 3)) for v in graph}


broken_edges = Exercise(
    cases=_random_labelings,
    solution=_broken_edges,
    mistake=_edges_that_share,
    call=lambda function, *case: sorted(tuple(sorted(edge)) for edge in function(*case)),
    hint="`labels[u] & labels[v]` is what u and v share. Compare its size with the edge's overlap.",
)


def _from_coloring(graph: nx.Graph, coloring: dict, k: int) -> dict:
    from itertools import combinations, count
    from math import comb

    classes = sorted(set(coloring.values()))
    p = next(p for p in count(k) if comb(p, k) >= len(classes))
    word = dict(zip(classes, combinations(range(1, p + 1), k)))
    return {v: frozenset(word[coloring[v]]) for v in graph}


def _sliding_window(graph: nx.Graph, coloring: dict, k: int) -> dict:
    return {v: frozenset(range(coloring[v], coloring[v] + k)) for v in graph}


def _colored_graphs() -> Iterator[tuple]:
    for n, k in product(range(2, 13), (2, 3)):
        graph = nx.gnp_random_graph(n, 0.85, seed=n)
        yield graph, {v: number + 1 for v, number in nx.greedy_color(graph).items()}, k


def _judge_words(labels: dict, graph: nx.Graph, coloring: dict, k: int) -> str | None:
    used = lk.Multicoloring(graph, k, k - 1).evaluate(labels)
    enough = next(p for p in count(k) if comb(p, k) >= max(coloring.values()))
    return f"It uses {used} colors, but {enough} are enough." if used > enough else None


from_coloring = Exercise(
    cases=_colored_graphs,
    solution=_from_coloring,
    mistake=_sliding_window,
    judge=_judge_words,
    hint="Find the least p with `comb(p, k)` at least the number of classes. Then pair the "
    "classes with `combinations(range(1, p + 1), k)`.",
)


def _most_words(p: int, k: int, c: int) -> int:
    if c == 0:
        return p // k
    return p * _most_words(p - 1, k - 1, c - 1) // k


def _counting_subsets(p: int, k: int, c: int) -> int:
    return comb(p, c + 1) // comb(k, c + 1)


most_words = Exercise(
    cases=lambda: [(p, k, c) for k in range(2, 6) for c in range(k) for p in range(k, 14)],
    solution=_most_words,
    mistake=_counting_subsets,
    hint="With c = 0 the words are disjoint. Otherwise each color is in at most "
    "`most_words(p - 1, k - 1, c - 1)` words. Count the filled cells of the grid by columns "
    "and by rows, and round down.",
)


def _worst_violation(loads: list[float], w: list[float], q: int, c: int) -> float:
    def best_with(last: int) -> float:
        parts = sorted((loads[j] - q * w[j] for j in range(last)), reverse=True)
        return sum(parts[:c]) + loads[last] - w[last]

    return max(best_with(last) for last in range(c, len(w)))


def _heaviest_colors(loads: list[float], w: list[float], q: int, c: int) -> float:
    *others, last = sorted(sorted(range(len(w)), key=lambda j: -loads[j])[: c + 1])
    return sum(loads[j] - q * w[j] for j in others) + loads[last] - w[last]


def _fractional_cliques() -> Iterator[tuple]:
    for seed, (colors, c) in enumerate(product(range(4, 12), range(4))):
        rng, q = random.Random(seed), 2 + seed % 5
        w = sorted((rng.randint(2, 10) / 10 for _ in range(colors)), reverse=True)
        yield [round(q * share * rng.random(), 1) for share in w], w, q, c


def _judge_violation(
    answer: float, loads: list[float], w: list[float], q: int, c: int
) -> str | None:
    worst = max(
        sum(loads[j] - q * w[j] for j in others) + loads[last] - w[last]
        for *others, last in combinations(range(len(w)), c + 1)
    )
    if abs(answer - worst) > 1e-6:
        return f"It returned {answer:.2f}, but trying all sets of colors gives {worst:.2f}."
    return None


worst_violation = Exercise(
    cases=_fractional_cliques,
    solution=_worst_violation,
    mistake=_heaviest_colors,
    judge=_judge_violation,
    hint="Fix the last color. Each earlier color j then adds `loads[j] - q * w[j]`, whichever "
    "others you pick. So take the c largest of those.",
)
