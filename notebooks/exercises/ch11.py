"""Questions and exercises for notebook 11."""

import math
import random
from collections.abc import Iterator
from typing import Any

import networkx as nx

import labelkit as lk
from labelkit.classroom import Exercise, Question

lost_rows = Question(
    "A reader silently skips three rows of your file, so three edges are missing. You solve a "
    "coloring problem and get `optimal, value 4`. What still holds for the true graph?",
    right={
        "It needs at least 4 colors.": "More edges can only make coloring harder, so the bound "
        "survives. The labeling may not: it can break one of the lost edges.",
    },
    wrong={
        "4 colors are enough.": "The two ends of a lost edge may have the same color.",
        "Its optimum is 4.": "The proof is about the graph that was read, not the one you meant.",
        "Nothing.": "A coloring of the true graph also colors the smaller one, so something does.",
    },
)

full_gap = Question(
    "`lk.solve(problem, leaves_first)` reports the value 320 and a gap of 100%. Why is the gap "
    "so large?",
    right={
        "The method proved no bound.": "It never calls `run.prove`, so its bound stays 0. The gap "
        "measures what was proved, not how good the labeling is. This one is optimal.",
    },
    wrong={
        "The labeling is twice the optimum.": "The solve does not know the optimum.",
        "The labeling breaks a rule.": "Then `run.offer` would have raised an error.",
    },
)

tuned = Question(
    "You try 50 settings of a heuristic on 20 graphs. The best setting beats the paper on 15 of "
    "them. What should you report?",
    right={
        "Its score on new graphs.": "The best of 50 was partly lucky on those 20 graphs, and its "
        "luck will not follow it to new ones.",
    },
    wrong={
        "15 wins out of 20.": "Those graphs chose the setting, so they flatter it. Even among 50 "
        "settings that are no better than the paper, one is likely to score this well.",
        "The best setting's result for each graph.": "That is a new method, which runs 50 times "
        "as long. The paper's method would deserve 50 tries too.",
    },
)

time_outs = Question(
    "With a 60-second limit, A proves 10 of 20 instances, in 1 second on average. B proves all "
    "20, in 5 seconds on average. Which is faster on the 10 that A proved?",
    right={
        "These figures do not say.": "B's average includes the 10 hard instances, and A's does "
        "not. B might take 0.1 seconds on each easy one and 9.9 on each hard one.",
    },
    wrong={
        "A, five times over.": "The two averages are over different instances.",
        "B, because it proves more.": "B might take 5 seconds on every instance.",
    },
)


def _value_lists() -> Iterator[tuple[list[int], list[int]]]:
    rng = random.Random(11)
    for size in range(1, 13):
        yield [rng.randint(5, 8) for _ in range(size)], [rng.randint(5, 8) for _ in range(size)]


def _tally(mine: list[int], theirs: list[int]) -> tuple[int, int, int]:
    wins = sum(a < b for a, b in zip(mine, theirs))
    losses = sum(a > b for a, b in zip(mine, theirs))
    return wins, len(mine) - wins - losses, losses


tally = Exercise(
    cases=_value_lists,
    solution=_tally,
    mistake=lambda mine, theirs: _tally(sorted(mine), sorted(theirs)),
    hint="Walk through `zip(mine, theirs)`. We minimize, so the smaller value wins.",
)


def _timings() -> Iterator[tuple[dict[str, list[float]], str, float]]:
    rng = random.Random(11)
    yield {"A": [math.inf], "B": [math.inf]}, "A", 2
    for size in range(1, 21):
        seconds = {
            method: [rng.choice([1, 2, 3, 8, math.inf]) for _ in range(1 + size // 3)]
            for method in "ABC"
        }
        yield seconds, rng.choice("ABC"), rng.choice([1, 2, 4])


def _share_within(seconds: dict[str, list[float]], method: str, factor: float) -> float:
    fastest = [min(times) for times in zip(*seconds.values())]
    close = [
        own < float("inf") and own <= factor * best for own, best in zip(seconds[method], fastest)
    ]
    return sum(close) / len(close)


def _counts_shared_failures(seconds: dict[str, list[float]], method: str, factor: float) -> float:
    fastest = [min(times) for times in zip(*seconds.values())]
    return sum(own <= factor * best for own, best in zip(seconds[method], fastest)) / len(fastest)


share_within = Exercise(
    cases=_timings,
    solution=_share_within,
    mistake=_counts_shared_failures,
    hint="`zip(*seconds.values())` gives the times instance by instance. Take care where every "
    "method failed: in Python, `inf <= 2 * inf` is true.",
)


def _moves(problem: lk.SLabeling, run: lk.Run) -> None:
    order = list(problem.graph)
    run.offer({v: label for label, v in enumerate(order, 1)})
    improved = True
    while improved and not run.done:
        improved = False
        for vertex in list(order):
            for place in range(len(order)):
                moved = [v for v in order if v != vertex]
                moved.insert(place, vertex)
                if run.offer({v: label for label, v in enumerate(moved, 1)}):
                    order, improved = moved, True


def _better_move(result: Any, problem: lk.SLabeling) -> str | None:
    if result.labels is None:
        return "It offered no labeling: call run.offer(labels)."
    order = sorted(result.labels, key=result.labels.get)
    for vertex in order:
        others = [v for v in order if v != vertex]
        for place in range(len(order)):
            moved = [*others[:place], vertex, *others[place:]]
            value = problem.evaluate({v: label for label, v in enumerate(moved, 1)})
            if value < result.value:
                return (
                    f"It ends with the order {order}, of value {result.value}. "
                    f"Moving vertex {vertex} to label {place + 1} gives {value}."
                )
    return None


moves = Exercise(
    cases=lambda: (
        lk.SLabeling(nx.gnm_random_graph(n, n + seed, seed=seed))
        for n in range(5, 11)
        for seed in range(4)
    ),
    solution=_moves,
    mistake=lambda problem, run: run.offer(
        {v: i for i, v in enumerate(sorted(problem.graph, key=problem.graph.degree)[::-1], 1)}
    ),
    call=lambda method, problem: lk.solve(problem, method),
    judge=_better_move,
    hint="Keep a list `order`. For each vertex and each place, build the moved list and offer its "
    "labeling: `run.offer` returns `True` if it is the best so far. Repeat until a whole round "
    "brings nothing.",
)
