"""`auto`, `sat` and `tabu` for coloring and equitable coloring, as a user calls them."""

import subprocess
import sys

import networkx as nx
import pytest

import labelkit as lk
from labelkit.coloring import queen_graph
from tests.coloring.fast.oracle import colorable, fewest_colors, varied_graph
from tests.coloring.oracle import assert_solved, small_problem

kinds = pytest.mark.parametrize("kind", [lk.Coloring, lk.EquitableColoring])


@pytest.fixture(params=["auto", "all searches", "two workers", "sat"])
def how(request, monkeypatch):
    """Keywords for an exact solve. Two of the ways treat even a tiny graph as a large one."""
    if request.param in ("all searches", "two workers"):
        monkeypatch.setattr("labelkit.coloring.fast.greedy.SMALL", 0)
    return {"two workers": {"workers": 2}, "sat": {"method": "sat"}}.get(request.param, {})


@kinds
def test_exact_methods_match_brute_force_with_odd_names_and_budgets(kind, how):
    for seed in range(60):
        problem = small_problem(kind, seed)
        assert_solved(problem, lk.solve(problem, time_limit=60, **how))


@kinds
def test_exact_methods_match_backtracking(kind, how):
    for seed in range(100):
        graph = varied_graph(seed)
        result = lk.solve(kind(graph), time_limit=60, seed=seed, **how)
        assert result.status == "optimal"
        assert result.value == fewest_colors(graph, kind is lk.EquitableColoring), seed


def test_each_exact_number_of_equitable_colors_is_decided(how):
    for seed in range(25):
        graph = varied_graph(seed, most=10)
        for k in range(1, len(graph) + 1):
            result = lk.solve(lk.EquitableColoring(graph, colors=k), time_limit=60, **how)
            assert result.status == ("optimal" if colorable(graph, k, True) else "infeasible")


@kinds
def test_auto_and_sat_agree_on_graphs_that_need_the_kernels(kind):
    for seed, density in enumerate([0.08, 0.12, 0.2]):
        problem = kind.random(64, density, seed=seed)
        auto, sat = (lk.solve(problem, method, time_limit=120) for method in ("auto", "sat"))
        assert (auto.status, sat.status, auto.value) == ("optimal", "optimal", sat.value)


@pytest.mark.parametrize(
    ("graph", "colors"), [(queen_graph(8), 9), (nx.mycielski_graph(8), 8)], ids=["queen", "myciel"]
)
def test_auto_proves_published_chromatic_numbers(graph, colors):
    result = lk.solve(lk.Coloring(graph), time_limit=120)
    assert (result.status, result.value) == ("optimal", colors)


@kinds
def test_a_solve_that_ends_early_depends_on_the_seed_alone(kind):
    problem = kind.random(90, 0.1, seed=1)
    first, second = (lk.solve(problem, time_limit=120, seed=5) for _ in range(2))
    assert first.status == "optimal"
    assert (first.labels, first.stats) == (second.labels, second.stats)


@kinds
def test_tabu_improves_on_greedy_and_claims_no_bound(kind):
    problem = kind.random(70, 0.5, seed=2)
    result = lk.solve(problem, "tabu", moves=5000, time_limit=120)
    assert result.value < lk.solve(problem, "greedy").value
    assert (result.status, result.lower_bound) == ("feasible", 0)


@kinds
def test_tabu_reaches_the_optimum_of_small_graphs(kind):
    for seed in range(0, 100, 5):
        graph = varied_graph(seed)
        result = lk.solve(kind(graph), "tabu", moves=2000, time_limit=60)
        assert result.value == fewest_colors(graph, kind is lk.EquitableColoring)


@kinds
@pytest.mark.parametrize("moves", [-1, 2.5, "many"])
def test_tabu_names_a_bad_number_of_moves(kind, moves):
    with pytest.raises(lk.InputError, match="moves"):
        lk.solve(kind(nx.cycle_graph(5)), "tabu", moves=moves)


def test_tabu_does_not_call_a_missed_budget_infeasible():
    for problem in (
        lk.Coloring(nx.cycle_graph(5), max_colors=2),
        lk.EquitableColoring(nx.complete_bipartite_graph(3, 3), colors=3),
    ):
        assert lk.solve(problem, "tabu", time_limit=60).status == "unknown"


@kinds
def test_sat_refuses_a_formula_that_is_too_large(kind, monkeypatch):
    monkeypatch.setattr("labelkit.coloring.fast.sat.MOST_CLAUSES", 10)
    with pytest.raises(lk.NotApplicable, match="use auto"):
        lk.solve(kind.random(40, 0.5), "sat", time_limit=60)


def test_auto_says_who_found_and_who_proved():
    result = lk.solve(lk.Coloring(nx.mycielski_graph(4)), trace=True, time_limit=60)
    assert result.stats == {"found_by": "greedy", "clique": 2, "proved_by": "Mycielski"}
    assert "3 colors are too few" in result.steps[-1].caption


def test_a_large_sparse_graph_gets_no_more_colors_than_networkx_gives_it():
    graph = nx.gnm_random_graph(5000, 25_000, seed=1)
    result = lk.solve(lk.Coloring(graph), time_limit=0)
    assert result.value <= max(nx.greedy_color(graph).values()) + 1


def test_an_equitable_coloring_without_any_time_is_better_than_the_trivial_one():
    assert lk.solve(lk.EquitableColoring(nx.grid_2d_graph(20, 20)), time_limit=0).value <= 5


def test_a_large_star_is_settled_by_counting():
    result = lk.solve(lk.EquitableColoring(nx.star_graph(3000)), time_limit=120)
    assert (result.status, result.value) == ("optimal", 1501)


def test_small_instances_need_no_compiled_code():
    script = """
import sys, labelkit as lk
for kind in (lk.Coloring, lk.EquitableColoring):
    for density in (0.2, 0.5, 0.8):
        assert lk.solve(kind.random(25, density), time_limit=60).status == "optimal"
kernels = [m for name, m in sys.modules.items() if name.endswith("_kernels")]
print([f for m in kernels for f in vars(m).values() if getattr(f, "signatures", None)])
"""
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (output.stdout.strip(), output.stderr) == ("[]", "")


@kinds
def test_two_workers_prove_the_same_with_sat_in_its_own_process(kind):
    problem = kind.random(50, 0.5, seed=1)
    one, two = (lk.solve(problem, "sat", time_limit=120, workers=count) for count in (1, 2))
    assert (one.status, two.status, one.value) == ("optimal", "optimal", two.value)
