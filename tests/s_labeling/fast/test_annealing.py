import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.s_labeling.fast.annealing import Annealer
from labelkit.s_labeling.fast.orders import reach_of
from tests.s_labeling import oracle
from tests.s_labeling.fast.helpers import graphs, poor_start


def test_annealing_finds_small_optima_and_proves_nothing():
    for graph in graphs(25, 10, seed=9):
        result = lk.solve(lk.SLabeling(graph), "annealing", time_limit=600, sweeps=400)
        assert (result.value, result.lower_bound) == (oracle.optimum(graph), 0)


def test_a_state_stays_consistent_and_never_understates_its_labeling():
    for graph in graphs(15, 40, seed=10, least=10):
        best = poor_start(graph)
        annealer = Annealer(best)
        annealer.improve(300)
        annealer.polish(best.order[::-1], 5)
        state, compact = annealer.state, best.graph
        assert np.all(state.owns + state.owns[annealer.mate] == 1)
        assert np.array_equal(state.gain, np.bincount(compact.sources, state.owns))
        assert np.array_equal(state.reach[1:], reach_of(state.gain, len(state.reach))[1:])
        assert best.run.value == best.value <= state.cost


def test_annealing_beats_greedy_and_repeats_itself_traced_or_not():
    problem = lk.SLabeling.random(150, 0.05)
    plain, traced = (
        lk.solve(problem, "annealing", time_limit=600, sweeps=300, trace=trace)
        for trace in (False, True)
    )
    assert plain.labels == traced.labels
    assert plain.value < lk.solve(problem, "greedy").value


def test_a_trace_has_a_few_dozen_steps_at_falling_temperatures():
    problem = lk.SLabeling.random(20, 0.3)
    steps = lk.solve(problem, "annealing", time_limit=600, trace=True).steps
    assert 24 <= len(steps) <= 48
    heats = [step.data["temperature"] for step in steps[1:-1]]
    assert heats == sorted(heats, reverse=True)
    assert all(f"value {problem.evaluate(step.data['labels'])}." in step.caption for step in steps)


@pytest.mark.parametrize("sweeps", [1, 2, 11])
def test_a_few_sweeps_are_enough_to_run(sweeps):
    problem = lk.SLabeling(nx.petersen_graph())
    result = lk.solve(problem, "annealing", sweeps=sweeps, trace=True)
    assert result.value <= lk.solve(problem, "greedy").value


@pytest.mark.parametrize("sweeps", [0, -1, 2.5, "many"])
def test_bad_sweeps_are_refused(sweeps):
    with pytest.raises(lk.InputError, match="sweeps"):
        lk.solve(lk.SLabeling(nx.path_graph(3)), "annealing", sweeps=sweeps)
