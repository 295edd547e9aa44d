"""Each part of `auto` by itself."""

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.core import Run
from labelkit.engines.compiled import random_state
from labelkit.mixed_coloring import auto
from labelkit.mixed_coloring.fast import learning
from labelkit.mixed_coloring.fast.averages import average_bounds
from labelkit.mixed_coloring.fast.learning import Question
from labelkit.mixed_coloring.fast.mirror_kernels import justify
from labelkit.mixed_coloring.fast.mirrored import reduce
from labelkit.mixed_coloring.network import Network, contracted
from tests.mixed_coloring.oracle import SOLVABLE, optimum, shop

P = lk.MixedColoring


def cliques_of(problem):
    return list(nx.find_cliques(nx.Graph(contracted(problem)[2].tolist())))


def ask(problem, colors, *, counting, block=4096, room=2000):
    """The answer to one question, reached in tiny slices. A yes is checked."""
    graph = reduce(problem, Run(problem), block)
    if graph.colors > colors:
        return False
    cliques = cliques_of(problem) if counting else []
    question = Question(graph, colors, np.zeros(graph.size, np.int64), cliques, room)
    while (answer := question.advance(5000)) is None:
        pass
    if answer:
        assert problem.evaluate(problem._labels(question.times())) <= colors
    return answer


@pytest.mark.parametrize("counting", [False, True])
@pytest.mark.parametrize(("block", "room"), [(4096, 2000), (3, 1)])
def test_the_search_matches_the_oracle(counting, block, room):
    for problem in SOLVABLE:
        best = optimum(problem)
        for colors in (best - 1, best, best + 2):
            answer = ask(problem, colors, counting=counting, block=block, room=room)
            assert answer == (colors >= best)


@pytest.mark.parametrize("counting", [False, True])
def test_the_search_matches_sat_while_it_forgets(counting):
    problems = [P.random(45, 0.35, 0.08, seed=seed) for seed in range(15)]
    for problem in problems + [shop(7, 7, seed) for seed in range(15)]:
        best = lk.solve(problem, "sat", time_limit=120).lower_bound
        assert ask(problem, best, counting=counting, block=16, room=4)
        assert not ask(problem, best - 1, counting=counting, block=16, room=4)


def test_counting_refutes_a_pigeonhole_at_once():
    problem = P(nx.complete_graph(30), [])
    graph = reduce(problem, Run(problem))
    question = Question(graph, 29, np.zeros(30, np.int64), [range(30)])
    assert question.advance(10_000) is False


def test_the_reduction_keeps_heads_and_tails():
    for problem in [*SOLVABLE, P.random(200, 0.1, 0.1)]:
        graph, network = reduce(problem, Run(problem)), Network.of(problem)
        assert (graph.earliest, graph.tails) == (network.earliest, network.tails)


def test_greedy_passes_stay_valid_and_never_get_worse():
    for seed, problem in enumerate([*SOLVABLE, P.random(200, 0.1, 0.1)]):
        graph = reduce(problem, Run(problem))
        times, values = np.full(graph.size, graph.size), []
        for rounds in (1, 2, 9):
            justify(graph.links, graph.heads, times, rounds, random_state(seed))
            values.append(problem.evaluate(problem._labels(times)))
        assert values == sorted(values, reverse=True)


def test_the_average_bound_never_exceeds_the_optimum():
    for problem in SOLVABLE[::2]:
        run = Run(problem, time_limit=120)
        for bound in average_bounds(reduce(problem, run), cliques_of(problem), run):
            assert bound <= optimum(problem) + 1e-6


def test_the_average_bound_sees_delays_between_two_machines():
    # Twelve jobs go from the saw to the oven. One goes straight there, and the others dry first.
    jobs = [["saw", *((job, day) for day in range(4 * (job > 0))), "oven"] for job in range(12)]
    problem = P.from_job_shop(jobs + [["saw", "oven"]] * 5)
    run = Run(problem, time_limit=120)
    bound = max(average_bounds(reduce(problem, run), cliques_of(problem), run))
    result = lk.solve(problem, time_limit=120)
    assert lk.lower_bound(problem, "clique") + 1 < bound <= result.value == result.lower_bound


def test_auto_repeats_itself_and_agrees_with_two_workers():
    problem = P.random(120, 0.2, 0.1, seed=3)
    first, second = (lk.solve(problem, time_limit=120) for _ in range(2))
    assert (first.labels, first.stats) == (second.labels, second.stats)
    paired = lk.solve(problem, time_limit=120, workers=2)
    assert first.value == first.lower_bound == paired.value == paired.lower_bound


def test_auto_goes_on_where_sat_gives_up(monkeypatch):
    problem = P.random(40, 0.5, 0.05)
    best = lk.solve(problem, "sat", time_limit=120).value
    monkeypatch.setattr(auto, "SMALL_CONFLICTS", 1)
    assert lk.solve(problem, time_limit=120).lower_bound == best


def test_auto_still_colors_when_no_question_fits(monkeypatch):
    monkeypatch.setattr(learning, "MOST_LITERALS", 0)
    result = lk.solve(P.random(100, 0.3, 0.1), time_limit=0.2)
    assert result.status == "feasible"
    assert result.stats.get("conflicts", 0) == 0
