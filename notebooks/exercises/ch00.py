"""Questions and exercises for "Start here"."""

import math
import random
from collections.abc import Iterator
from typing import Any

import networkx as nx

from labelkit.classroom import Exercise, Question

what_greedy_shows = Question(
    "Greedy used 4 slots. What does that alone tell you about the best timetable?",
    right={"It has at most 4 slots.": "We hold one with 4, so the best can be no worse."},
    wrong={
        "It has exactly 4 slots.": "Greedy never undoes a choice, so it can miss a better one.",
        "It has at least 4 slots.": "A timetable shows what is possible, not what is impossible.",
    },
)

between_the_bounds = Question(
    "A solver stops with value 12 and lower bound 10. Which statement is certain?",
    right={"The optimum is 10, 11 or 12.": "The labeling caps it at 12, and the bound excludes 9."},
    wrong={
        "Some labeling has the value 10.": "The bound only says that none is below 10.",
        "The labeling is not optimal.": "It may be optimal, with the proof still missing.",
        "The solver has a bug.": "A gap is an honest answer when time runs out.",
    },
)

unknown_status = Question(
    "You ask for a coloring with `max_colors=20`, and the status is `unknown`. What happened?",
    right={
        "The solver found neither a coloring nor a proof that none exists.": (
            "The question is still open. More time or another method may settle it."
        )
    },
    wrong={
        "The graph needs more than 20 colors.": "With a proof of that, it would say `infeasible`.",
        "The solver found a coloring, but maybe not the best.": "That would be `feasible`.",
    },
)


def _graphs() -> Iterator[nx.Graph]:
    for seed in range(40):
        yield nx.gnp_random_graph(3 + seed % 7, (0.25, 0.35, 0.6)[seed % 3], seed=seed)
    yield nx.disjoint_union(nx.path_graph(3), nx.cycle_graph(5))
    yield nx.cycle_graph(9)


def _timetables() -> Iterator[tuple[nx.Graph, dict[int, int]]]:
    rng = random.Random(0)
    for graph in _graphs():
        yield graph, {vertex: rng.randint(1, 3) for vertex in graph}


def count_clashes(graph: nx.Graph, labels: dict[Any, int]) -> int:
    return sum(labels[u] == labels[v] for u, v in graph.edges)


clashes = Exercise(
    cases=_timetables,
    solution=count_clashes,
    mistake=lambda graph, labels: sum(labels[u] == labels[v] for u in graph for v in graph[u]),
    hint="`for u, v in graph.edges` visits each edge once.",
)


def counting_bound(graph: nx.Graph) -> int:
    largest = max(map(len, nx.find_cliques(nx.complement(graph))))
    return math.ceil(len(graph) / largest)


counting = Exercise(
    cases=_graphs,
    solution=counting_bound,
    mistake=lambda graph: len(graph) // max(map(len, nx.find_cliques(nx.complement(graph)))),
    hint="A stable set is a clique of `nx.complement(graph)`. If one slot holds at most 3 exams, "
    "how many slots do 7 exams need?",
)


def odd_cycle(graph: nx.Graph) -> list[Any]:
    for component in nx.connected_components(graph):
        paths = nx.single_source_shortest_path(graph, min(component))
        for u, v in graph.edges(component):
            if len(paths[u]) == len(paths[v]):
                shared = sum(a == b for a, b in zip(paths[u], paths[v]))
                return paths[u][shared - 1 :] + paths[v][shared:][::-1]
    return []


def _judge_cycle(cycle: list[Any], graph: nx.Graph) -> str | None:
    if len(cycle) == 0:
        return None if nx.is_bipartite(graph) else "It returned [], but there is an odd cycle."
    if len(set(cycle)) < len(cycle):
        return f"{cycle} visits a vertex twice."
    for u, v in nx.utils.pairwise(cycle, cyclic=True):
        if not graph.has_edge(u, v):
            return f"{cycle} is no cycle: {u} and {v} are not neighbors."
    return None if len(cycle) % 2 else f"{cycle} has an even length."


certificate = Exercise(
    cases=_graphs,
    solution=odd_cycle,
    mistake=lambda graph: next((c[:3] for c in nx.find_cliques(graph) if len(c) > 2), []),
    judge=_judge_cycle,
    hint="In each component, find shortest paths from one vertex. If an edge joins two vertices "
    "at the same distance, their paths and that edge close an odd cycle. Leave out the part that "
    "the two paths share.",
)
