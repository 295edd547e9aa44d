import networkx as nx
import pytest

import labelkit as lk
from tests.coloring.oracle import KINDS, optimum, small_problem


@pytest.mark.parametrize("kind", KINDS)
def test_greedy_is_valid_and_claims_no_bound(kind):
    for seed in range(60):
        problem = small_problem(kind, seed)
        result, best = lk.solve(problem, "greedy", trace=True), optimum(problem)
        assert result.lower_bound == 0
        assert "fallback" not in result.stats
        if result.value is None:
            assert best is None or problem._budget is not None
        else:
            assert result.value >= best - 1e-9
            assert result.steps[-1].data["labels"] == result.labels


def test_dsatur_colors_a_bipartite_graph_with_two_colors():
    for seed in range(10):
        graph = nx.bipartite.random_graph(12, 12, 0.3, seed=seed)
        assert lk.solve(lk.Coloring(graph), "greedy").value == 2


def test_max_coloring_keeps_a_budget_that_heaviest_first_misses():
    graph, weights = nx.path_graph(4), {0: 3, 1: 1, 2: 1, 3: 3}
    assert lk.solve(lk.MaxColoring(graph, weights), "greedy").value == 5
    assert lk.solve(lk.MaxColoring(graph, weights, max_colors=2), "greedy").value == 6


def test_equitable_greedy_copes_with_a_star_that_needs_many_colors():
    assert 151 <= lk.solve(lk.EquitableColoring(nx.star_graph(300)), "greedy").value <= 160


def test_best_fit_fills_the_fullest_bin():
    problem = lk.BinPacking(nx.empty_graph(4), {0: 7, 1: 5, 2: 4, 3: 1}, 10)
    assert lk.solve(problem, "greedy").labels == {0: 1, 1: 2, 2: 2, 3: 2}


def test_a_packing_without_any_time_is_valid_and_shares_bins():
    for weight, capacity in [(1, 3), (0.1, 0.3), (0, 0), (0.0, 0.0)]:
        graph = nx.cycle_graph(60)
        problem = lk.BinPacking(graph, dict.fromkeys(graph, weight), capacity)
        result = lk.solve(problem, "greedy", time_limit=0)
        assert result.stats["fallback"]
        assert problem.evaluate(result.labels) <= 30
