import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.metric_labeling import auto, search
from labelkit.metric_labeling import dual_kernels as kernels
from labelkit.metric_labeling.relaxation import relax
from tests.metric_labeling import oracle


@pytest.mark.parametrize("numbers", oracle.NUMBERS)
@pytest.mark.parametrize("shortcuts", [True, False])
def test_auto_matches_brute_force(numbers, shortcuts):
    for seed in range(30):
        problem = oracle.general(seed, numbers)
        run = lk.Run(problem, time_limit=60, seed=seed)
        auto.auto(problem, run, _shortcuts=shortcuts)
        oracle.assert_solved(run._result("auto"), oracle.optimum(problem))


@pytest.mark.parametrize("numbers", oracle.NUMBERS)
def test_auto_is_exact_on_small_graphs_that_are_too_wide_for_tables(numbers, monkeypatch):
    monkeypatch.setattr(auto, "ENTRIES_PER_VERTEX", 0)
    for seed in range(3, 30, 3):
        problem = oracle.general(seed, numbers)
        oracle.assert_solved(lk.solve(problem, time_limit=60), oracle.optimum(problem))


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("saved_bytes", [0, 10**6])
def test_the_search_finds_the_optimum_without_its_heuristic(workers, saved_bytes, monkeypatch):
    monkeypatch.setattr(search.Search, "_descend", lambda *_: None)
    monkeypatch.setattr(search, "MOST_SAVED_BYTES", saved_bytes)
    nodes = 0
    for seed in range(12):
        problem = oracle.dressed(nx.complete_graph(13), 3 * seed, colors=3 + seed % 2)
        run = lk.Run(problem, time_limit=60, workers=workers)
        auto.bound_and_search(problem, run)
        oracle.assert_solved(run._result("auto"), lk.solve(problem, "treewidth").value)
        nodes += run.stats["nodes"]
    assert nodes > 50


@pytest.mark.parametrize("seed", range(4))
def test_auto_agrees_with_the_mip_beyond_brute_force(seed):
    problem = lk.MetricLabeling.random(45, 0.25, 5, shortest=2, max_cost=seed % 2 * 5, seed=seed)
    best = lk.solve(problem, "mip", time_limit=120)
    assert best.status == "optimal"
    oracle.assert_solved(lk.solve(problem, time_limit=120), best.value)


@pytest.mark.parametrize("climb", [kernels.ascend, kernels.primal_dual])
def test_no_labeling_costs_less_than_the_bound_plus_a_penalty_of_its_own(climb):
    for seed in range(25):
        problem = oracle.general(seed)
        lp, _ = relax(problem, lk.Run(problem, time_limit=60), 1e9)
        climb(lp, 1 + seed % 5)
        bound, _, penalty = kernels.measure(lp)
        for labels in oracle.labelings(problem):
            slots = lp.first[:-1] + [problem.allowed[v].index(labels[v]) for v in labels]
            assert bound + penalty[slots].max() <= oracle.value(problem, labels) + 1e-9


def test_dual_ascent_never_falls_and_primal_dual_steps_reach_the_lp():
    problem = lk.MetricLabeling.random(20, 0.6, 5, shortest=2, seed=1)
    lp, _ = relax(problem, lk.Run(problem, time_limit=60), 1e9)
    bounds = []
    for _ in range(10):
        bounds.append(kernels.measure(lp)[0])
        kernels.ascend(lp, 1)
    assert np.diff(bounds).min() > -1e-9 and bounds[-1] > bounds[0]
    kernels.primal_dual(lp, 5000)
    assert kernels.measure(lp)[0] == pytest.approx(lk.lower_bound(problem, "lp"), rel=1e-4)


def test_a_large_narrow_graph_is_finished_by_tables():
    problem = lk.MetricLabeling.random_k_tree(600, 3, 3, shortest=2, max_weight=2)
    result = lk.solve(problem, time_limit=60)
    oracle.assert_solved(result, lk.solve(problem, "treewidth", time_limit=60).value)
    assert result.stats["width"] == 3


def test_auto_is_still_exact_when_the_relaxation_would_not_fit_in_memory(monkeypatch):
    for name in ("MOST_LINKS", "SMALL_VERTICES"):
        monkeypatch.setattr(auto, name, 0)
    for seed in range(10):
        problem = oracle.general(seed)
        oracle.assert_solved(lk.solve(problem, time_limit=60), oracle.optimum(problem))


def test_a_search_that_is_cut_short_has_a_valid_bound():
    problem = oracle.dressed(nx.complete_graph(15), 6, "ties", colors=3)
    best = lk.solve(problem, "treewidth").value
    result = lk.solve(problem, auto.bound_and_search, time_limit=60)
    assert len(result.history) > 2
    assert all(moment.lower_bound <= best for moment in result.history)
