"""Chapter 2: metric labeling and treewidth."""

import random
from functools import cache
from itertools import combinations

import networkx as nx

from labelkit.classroom import Exercise, Question
from labelkit.metric_labeling import generators, orders

table_rows = Question(
    "A vertex has 5 colors. When it is eliminated, it has three neighbors, with 2, 3 and 4 "
    "colors. How many rows does its new table have?",
    right={"24": "One for each coloring of the neighbors: 2 × 3 × 4."},
    wrong={
        "5": "The vertex's own color is the one thing that the table no longer depends on.",
        "9": "The neighbors' colors act together, so their counts multiply.",
        "120": "That is the work: 5 colors are tried for each row, and only the best is kept.",
    },
)

bad_order = Question(
    "You eliminate the vertices in a very poor order, on a computer with enough memory. "
    "What goes wrong?",
    right={
        "It takes longer, but the answer is optimal.": "Each step keeps the optimum, whichever "
        "vertex it removes. The order decides only how large the tables get.",
    },
    wrong={
        "The value may be above the optimum.": "No step makes a choice. It tabulates them all.",
        "The value may be below the optimum.": "Each edge's table is used exactly once, so no "
        "cost is lost.",
        "The fill edges add to the value.": "A fill edge has no weight. It only records that two "
        "vertices share a table.",
    },
)

cycle_width = Question(
    "What is the treewidth of a cycle with 1,000 vertices?",
    right={
        "2": "Each vertex has two neighbors. Eliminating it joins them, and leaves a shorter "
        "cycle.",
    },
    wrong={
        "1": "Whichever vertex goes first has two neighbors.",
        "3": "The width counts the neighbors, not the vertex itself.",
        "999": "That is the complete graph. On a cycle, no vertex ever has more than two "
        "neighbors.",
    },
)

what_is_known = Question(
    "Min-fill finds an order of width 7. What do you know about the treewidth?",
    right={"It is at most 7.": "The treewidth is the least width of any order, and we hold one."},
    wrong={
        "It is exactly 7.": "Min-fill is a heuristic. Another order may be narrower.",
        "It is at least 7.": "An order shows what is possible. A lower bound needs an argument, "
        "such as a clique of 8 vertices.",
    },
)


def _graphs() -> list[nx.Graph]:
    return [nx.gnp_random_graph(3 + seed % 5, 0.55, seed=seed) for seed in range(30)]


def _ordered_graphs() -> list[tuple[nx.Graph, list]]:
    rng = random.Random(0)
    return [(graph, rng.sample(list(graph), len(graph))) for graph in _graphs()]


def width_of(graph: nx.Graph, order: list) -> int:
    graph, width = nx.Graph(graph), 0
    for v in order:
        width = max(width, len(graph[v]))
        graph.add_edges_from(combinations(graph[v], 2))
        graph.remove_node(v)
    return width


def _without_fill_edges(graph: nx.Graph, order: list) -> int:
    return max(sum(u in graph[v] for u in order[turn:]) for turn, v in enumerate(order))


width = Exercise(
    cases=_ordered_graphs,
    solution=width_of,
    mistake=_without_fill_edges,
    hint="Work on a copy, `nx.Graph(graph)`. Before you remove a vertex, count its neighbors and "
    "join them: `combinations(graph[v], 2)` gives the pairs.",
)


def perfect_order(graph: nx.Graph) -> list | None:
    graph, order = nx.Graph(graph), []
    while graph:
        simplicial = [
            v for v in graph if all(graph.has_edge(a, b) for a, b in combinations(graph[v], 2))
        ]
        if not simplicial:
            return None
        order.append(simplicial[0])
        graph.remove_node(simplicial[0])
    return order


def _by_degree(graph: nx.Graph) -> list | None:
    return sorted(graph, key=graph.degree) if nx.is_chordal(graph) else None


def _judge_order(order: list | None, graph: nx.Graph) -> str | None:
    if not nx.is_chordal(graph):
        return None if order is None else "This graph is not chordal, so the answer is None."
    if order is None or sorted(order) != sorted(graph):
        return "This graph is chordal, so the answer is a list that has each vertex once."
    for turn, v in enumerate(order):
        for a, b in combinations([u for u in order[turn:] if u in graph[v]], 2):
            if not graph.has_edge(a, b):
                return f"In the order {order}, eliminating {v} adds the fill edge {a}-{b}."
    return None


perfect = Exercise(
    cases=lambda: [
        *_graphs(),
        nx.barbell_graph(4, 1),
        *(generators.k_tree(9, k, 1, k) for k in (1, 2, 3)),
    ],
    solution=perfect_order,
    mistake=_by_degree,
    judge=_judge_order,
    hint="Remove any simplicial vertex, and repeat. That is always safe, because what remains of "
    "a chordal graph is chordal. If there is none, give up.",
)


def treewidth(graph: nx.Graph) -> int:
    @cache
    def least_width(gone: frozenset) -> int:
        """The least width with which exactly these vertices can be eliminated."""
        widths = []
        for last in gone:
            reached = nx.node_connected_component(graph.subgraph(gone), last)
            neighbors = len(nx.node_boundary(graph, reached))
            widths.append(max(least_width(gone - {last}), neighbors))
        return min(widths, default=0)

    return least_width(frozenset(graph))


def _min_degree_width(graph: nx.Graph) -> int:
    return max(len(clique) for _, clique in orders.greedily(graph.adj, orders.degree))


def _misleading_graph() -> nx.Graph:
    """Min-degree finds width 4 here, and 3 is possible."""
    graph = nx.empty_graph(7)
    graph.update(nx.Graph({0: [3, 5, 6], 1: [2, 5, 6], 2: [3, 4], 4: [3, 5, 6]}))
    return graph


exact_width = Exercise(
    cases=lambda: [*_graphs()[:15], _misleading_graph()],
    solution=treewidth,
    mistake=_min_degree_width,
    hint="The graph that remains depends on which vertices are gone, not on their order. So keep "
    "one table entry for each set of eliminated vertices. The neighbors of the last one to go "
    "are the remaining vertices that it can reach through eliminated ones.",
)
