"""Questions and exercises for notebook 05."""

import random
from collections.abc import Iterator
from itertools import combinations

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question
from labelkit.coloring import auxiliary_graph

copies = Question(
    "A timetable uses 5 slots, and the assignment model offers exactly 5 colors. "
    "How many of the model's solutions describe this one grouping of the exams?",
    right={"120": "The 5 groups can take the 5 color names in 5! = 120 ways."},
    wrong={
        "1": "Swap the names of two colors. The groups are the same, but the variables differ.",
        "5": "That counts the names for the first group. The second then has 4 choices, and so on.",
        "3125": "That is 5 to the power 5, which lets two groups take the same name.",
    },
)

chain = Question(
    "No edge joins any two of A, C and G. Which arcs put all three into one class?",
    right={"A→C and A→G": "A comes first, so it leads, and both others point back to it."},
    wrong={
        "A→C and C→G": "C would follow and lead. If chains counted too, one class would have "
        "several descriptions, and nothing would check the two ends of a chain for an edge.",
        "A→G and C→G": "G would follow two leaders. Each vertex has at most one arc coming in.",
        "A→C, A→G and C→G": "Each arc saves one color. Three vertices in one class save only two.",
    },
)

size = Question(
    "A graph has 20 vertices and 170 edges. How many vertices has its auxiliary graph?",
    right={"20": "Of the 190 pairs, 170 are edges. The other 20 are the arcs."},
    wrong={
        "40": "A pair gives one arc only, from its earlier vertex to its later one.",
        "170": "The arcs are the pairs that are not edges.",
        "190": "That counts all pairs. Adjacent vertices never share a class, so they get no arc.",
    },
)

reorder = Question(
    "We put the vertices in a different order. Which of these can change?",
    right={
        "The LP bound": "The whole solutions are the same colorings as before. But other pairs of "
        "arcs clash, so the clique rows differ, and they let other fractions through."
    },
    wrong={
        "The number of arcs": "There is one for each pair that is not an edge, in any order.",
        "The number of stable sets": "There is one for each coloring, in any order.",
        "The number of clashes": "Surprisingly, no. Other pairs clash, but just as many. "
        "Exercise 2 asks you why.",
    },
)


def _graphs() -> Iterator[nx.Graph]:
    for seed in range(40):
        yield lk.Coloring.random(3 + seed % 6, 0.2 + 0.15 * (seed % 5), seed=seed).graph


def _colorings() -> Iterator[tuple]:
    for seed, graph in enumerate(_graphs()):
        order = random.Random(seed).sample(list(graph), len(graph))
        yield order, lk.solve(lk.Coloring(graph), "greedy").labels


def arcs_of_coloring(order: list, labels: dict) -> set[tuple]:
    leader_of_color: dict = {}
    arcs = set()
    for v in order:
        leader = leader_of_color.setdefault(labels[v], v)
        if leader != v:
            arcs.add((leader, v))
    return arcs


def _all_pairs_in_a_class(order: list, labels: dict) -> set[tuple]:
    return {(u, v) for u, v in combinations(order, 2) if labels[u] == labels[v]}


def _judge_arcs(answer: set[tuple], order: list, labels: dict) -> str | None:
    expected = arcs_of_coloring(order, labels)
    if set(answer) != expected:
        return f"It returned {sorted(answer)}, but the arcs are {sorted(expected)}."
    return None


to_arcs = Exercise(
    cases=_colorings,
    solution=arcs_of_coloring,
    mistake=_all_pairs_in_a_class,
    judge=_judge_arcs,
    hint="Walk along `order`, and remember the first vertex that you meet of each color.",
)


def count_clashes(graph: nx.Graph) -> int:
    # Two arcs with a common end span three vertices. If the third pair is an edge, they clash.
    # If not, the three vertices carry three arcs, and just one pair of those does not clash:
    # the two that leave the first vertex. Neither count depends on the order.
    missing = nx.complement(graph)
    touching = sum(arcs * (arcs - 1) // 2 for _, arcs in missing.degree)
    stable_triples = sum(nx.triangles(missing).values()) // 3
    return touching - stable_triples


def _pairs_with_a_common_end(graph: nx.Graph) -> int:
    arcs_at = [len(graph) - 1 - degree for _, degree in graph.degree]
    return sum(count * (count - 1) // 2 for count in arcs_at)


def _judge_clashes(answer: int, graph: nx.Graph) -> str | None:
    expected = auxiliary_graph(graph).number_of_edges()
    return None if answer == expected else f"It returned {answer}, but {expected} pairs clash."


clash_count = Exercise(
    cases=_graphs,
    solution=count_clashes,
    mistake=_pairs_with_a_common_end,
    judge=_judge_clashes,
    hint="Count all pairs of arcs with a common end, and subtract those that do not clash. "
    "How many such pairs lie within three vertices that have no edge among them?",
)


def _crowded_graphs() -> Iterator[nx.Graph]:
    """Complements of graphs without a triangle."""
    for seed in range(30):
        rng = random.Random(seed)
        compatible = nx.empty_graph(4 + seed if seed < 28 else 60)
        for _ in range(2 * len(compatible)):
            u, v = rng.sample(list(compatible), 2)
            if not set(compatible[u]) & set(compatible[v]):
                compatible.add_edge(u, v)
        yield nx.complement(compatible)


def color_in_pairs(graph: nx.Graph) -> dict:
    # No leader can have two followers, so any two arcs with a common end clash.
    # A stable set of arcs is then a matching in the complement.
    pairs = nx.max_weight_matching(nx.complement(graph))
    labels = {v: color for color, v in enumerate(graph, 1)}
    for u, v in pairs:
        labels[v] = labels[u]
    return labels


def _first_pairs_that_fit(graph: nx.Graph) -> dict:
    labels = {v: color for color, v in enumerate(graph, 1)}
    for u, v in nx.maximal_matching(nx.complement(graph)):
        labels[v] = labels[u]
    return labels


def _judge_pairs(labels: dict, graph: nx.Graph) -> str | None:
    used, fewest = (lk.Coloring(graph).evaluate(f) for f in (labels, color_in_pairs(graph)))
    return None if used == fewest else f"It uses {used} colors, but {fewest} are enough."


pairs = Exercise(
    cases=_crowded_graphs,
    solution=color_in_pairs,
    mistake=_first_pairs_that_fit,
    judge=_judge_pairs,
    hint="Can two chosen arcs still share an end? A set of pairs with no common end is a "
    "matching, and `nx.max_weight_matching` finds a largest one in polynomial time.",
)
