import subprocess
import sys

import networkx as nx
import pytest

import labelkit as lk
from labelkit.s_labeling import auto
from tests.s_labeling import oracle
from tests.s_labeling.fast.helpers import graphs


def test_auto_matches_brute_force():
    for graph in oracle.small_graphs(120, 11, seed=11):
        result = lk.solve(lk.SLabeling(graph), time_limit=600)
        assert result.value == result.lower_bound == oracle.optimum(graph)


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("limit", ["TINY", "SMALL"])
def test_auto_matches_brute_force_without_its_shortcuts(limit, workers, monkeypatch):
    monkeypatch.setattr(auto, limit, 0)
    for graph in graphs(15, 12, seed=12, least=9):
        result = lk.solve(lk.SLabeling(graph), time_limit=600, workers=workers)
        assert result.value == result.lower_bound == oracle.optimum(graph)


def test_the_two_searches_agree_beyond_brute_force(monkeypatch):
    problems = [lk.SLabeling.random(30, 0.12, seed=seed) for seed in range(5)]
    by_prefixes = [lk.solve(problem, time_limit=600).value for problem in problems]
    monkeypatch.setattr(auto, "SMALL", 0)
    assert [lk.solve(problem, time_limit=600).lower_bound for problem in problems] == by_prefixes


@pytest.mark.parametrize(("side", "optimum"), [(3, 30), (4, 96), (5, 242)])
def test_auto_proves_the_papers_grids(side, optimum):
    result = lk.solve(lk.SLabeling(nx.grid_2d_graph(side, side)), time_limit=600)
    assert (result.status, result.value) == ("optimal", optimum)


def test_auto_proves_a_long_cycle_by_its_closed_form():
    result = lk.solve(lk.SLabeling(oracle.disguised(nx.cycle_graph(2001))), time_limit=600)
    assert result.value == result.lower_bound == 1001**2


def test_a_proof_of_a_larger_graph_depends_on_the_seed_alone():
    problem = lk.SLabeling(nx.random_geometric_graph(130, 0.1, seed=1))
    first, second = (lk.solve(problem, time_limit=600) for _ in range(2))
    assert first.status == "optimal"
    assert (first.labels, first.stats) == (second.labels, second.stats)


@pytest.mark.parametrize("seconds", [0, 0.01, 0.3])
def test_a_solve_that_is_cut_short_stays_honest(seconds):
    """The 60 cliques each give a vertex that covers 3 edges, then one for 2, then one for 1."""
    problem = lk.SLabeling(nx.disjoint_union_all([nx.complete_graph(4)] * 60))
    optimum = sum((3 - place // 60) * (place + 1) for place in range(180))
    result = lk.solve(problem, time_limit=seconds)
    assert result.lower_bound <= optimum <= result.value
    assert lk.lower_bound(problem, "levels", time_limit=seconds) <= optimum


def test_a_graph_for_a_widget_needs_no_compiler():
    script = """
import sys
import labelkit as lk
for density in (0.1, 0.3, 0.6, 0.9):
    problem = lk.SLabeling.random(20, density)
    assert lk.solve(problem, time_limit=600).value >= lk.lower_bound(problem, "levels")
print("numba" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
