"""Questions and exercises for notebook 07, S-labeling by hand."""

import random
from collections.abc import Iterator
from typing import Any

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question

triangle = Question(
    "Three junctions form a triangle of three pipes. What is the least possible loss?",
    right={"4": "Label 1 covers two edges and label 2 the third: 1 + 1 + 2. All orders tie."},
    wrong={
        "3": "That would need every edge to cost 1, but one vertex touches only two of them.",
        "5": "The first vertex covers two edges, not one: 1 + 1 + 2.",
        "6": "That adds the labels of the vertices. We add the smaller label of each edge.",
    },
)

stuck = Question(
    "Local search stops at a labeling of value 40, because no swap helps. What do we know?",
    right={
        "The optimum is at most 40.": "We hold a labeling of that value. Only a lower bound can "
        "tell us more.",
    },
    wrong={
        "The optimum is 40.": "A better labeling may be several swaps away, as on the grid.",
        "The optimum is at least 40.": "A labeling limits the optimum from above, never below.",
    },
)

counting = Question(
    "A graph has 10 edges, and its largest degree is 3. What is the simple bound?",
    right={"22": "The columns hold at least 10, 7, 4 and 1 edges."},
    wrong={
        "10": "That is only column 0. After one label at least 7 edges are left, and so on.",
        "12": "7 + 4 + 1 leaves out column 0: every edge costs at least 1.",
        "20": "The sum stops at 1. A column cannot hold -2 edges.",
    },
)

weak_duality = Question(
    "A friend finds a feasible solution of the dual, of value 17.2, but has no idea whether it is "
    "the best one. What follows for the S-labeling problem?",
    right={
        "Every labeling has a value of at least 18.": "Any feasible dual solution is a proof, and "
        "values are whole numbers.",
    },
    wrong={
        "Nothing, until the dual is solved to optimality.": "Weak duality holds for every feasible "
        "solution. A better one would only prove more.",
        "Some labeling has a value of at most 18.": "The dual says what is impossible. It promises "
        "no labeling.",
    },
)

dropping = Question(
    "How can dropping edges raise a lower bound?",
    right={
        "The largest degree falls, and it is subtracted k times.": "Column k gets (active edges) - "
        "k × cap. Giving up a few edges once can save k for each unit of the cap.",
    },
    wrong={
        "A graph with fewer edges has a larger optimum.": "Its optimum is smaller. But our "
        "estimate of it can be so much sharper that we still gain.",
        "It cannot: the extended bound is only a guess.": "It is a proof. Edges that stay "
        "uncovered among the active ones stay uncovered in the whole graph.",
    },
)


def _graphs(most: int) -> Iterator[nx.Graph]:
    for n in range(2, most + 1):
        for density in (0.3, 0.5, 0.8):
            yield nx.Graph(lk.SLabeling.random(n, density, seed=n).graph)
    yield nx.grid_2d_graph(3, 3)


def _orders() -> Iterator[tuple[nx.Graph, list[Any]]]:
    rng = random.Random(0)
    for graph in _graphs(8):
        yield graph, rng.sample(list(graph), len(graph))


def uncovered_counts(graph: nx.Graph, order: list[Any]) -> list[int]:
    left = graph.copy()
    counts = [left.number_of_edges()]
    for vertex in order:
        left.remove_node(vertex)
        counts.append(left.number_of_edges())
    return counts


def _counts_edges_twice(graph: nx.Graph, order: list[Any]) -> list[int]:
    m = graph.number_of_edges()
    return [m - sum(graph.degree[v] for v in order[:k]) for k in range(len(order) + 1)]


staircase = Exercise(
    cases=_orders,
    solution=uncovered_counts,
    mistake=_counts_edges_twice,
    hint="Copy the graph. Remove the vertices one by one, and ask for `number_of_edges()` before "
    "the first and after each.",
)


def _rings() -> Iterator[nx.Graph]:
    rng = random.Random(0)
    for n in range(3, 13):
        names = list("ABCDEFGHIJKL"[:n])
        ring = nx.empty_graph(names)
        nx.add_cycle(ring, rng.sample(names, n))
        yield ring


def label_cycle(graph: nx.Graph) -> dict[Any, int]:
    around = [u for u, _ in nx.find_cycle(graph)]
    order = around[::2] + around[1::2]
    return {vertex: label for label, vertex in enumerate(order, 1)}


def _trusts_the_listing(graph: nx.Graph) -> dict[Any, int]:
    listed = list(graph)
    return {vertex: label for label, vertex in enumerate(listed[::2] + listed[1::2], 1)}


def _judge_cycle(labels: Any, graph: nx.Graph) -> str | None:
    value, best = lk.SLabeling(graph).evaluate(labels), (len(graph) + 1) ** 2 // 4
    return (
        None if value == best else f"Your labeling has the value {value}, but {best} is possible."
    )


cycle = Exercise(
    cases=_rings,
    solution=label_cycle,
    mistake=_trusts_the_listing,
    judge=_judge_cycle,
    hint="`nx.find_cycle` gives the edges in order around the cycle. Take every second vertex "
    "first, and then the others.",
)


def degree_bound(graph: nx.Graph) -> int:
    left, bound = graph.number_of_edges(), 0
    for degree in sorted(dict(graph.degree).values(), reverse=True):
        bound += max(0, left)
        left -= degree
    return bound


def _largest_degree_only(graph: nx.Graph) -> int:
    return int(lk.lower_bound(lk.SLabeling(graph), "dual"))


degrees = Exercise(
    cases=lambda: _graphs(10),
    solution=degree_bound,
    mistake=_largest_degree_only,
    hint="Sort the degrees, largest first. Column k holds at least m less the first k of them, "
    "and never less than 0.",
)


def optimum(graph: nx.Graph) -> int:
    from functools import cache

    @cache
    def area(rest: frozenset[Any]) -> int:
        """The least area of the columns to come, when `rest` has no labels yet."""
        column = sum(u in rest and v in rest for u, v in graph.edges)
        if column == 0:
            return 0
        return column + min(area(rest - {vertex}) for vertex in rest)

    return area(frozenset(graph))


def _busiest_first(graph: nx.Graph) -> Any:
    return lk.solve(lk.SLabeling(graph), "greedy").value


subsets = Exercise(
    cases=lambda: [*_graphs(8), nx.Graph(nx.petersen_graph()), nx.grid_2d_graph(3, 4)],
    solution=optimum,
    mistake=_busiest_first,
    hint="Write `area(rest)` for a frozenset of vertices without labels: the edges inside `rest`, "
    "plus the least `area(rest - {v})`. Put `functools.cache` on it.",
)
