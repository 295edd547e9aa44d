"""`auto`, `sat` and `tabu` for max-coloring and bin packing, as a user calls them."""

import random
import subprocess
import sys

import networkx as nx
import pytest

import labelkit as lk
from labelkit.coloring import auto_weighted
from labelkit.coloring.weighted import methods
from tests.coloring.oracle import assert_solved, small_problem
from tests.coloring.weighted.oracle import assert_optimal, instance, optimum

kinds = pytest.mark.parametrize("kind", [lk.MaxColoring, lk.BinPacking])


@kinds
@pytest.mark.parametrize("how", ["as it is", "all searches", "two workers"])
def test_auto_matches_brute_force(kind, how, monkeypatch):
    if how != "as it is":
        monkeypatch.setattr(auto_weighted, "is_small", lambda graph: False)
    options = {"time_limit": 120, "workers": 1 + (how == "two workers")}
    for seed in range(100, 140):
        problem = small_problem(kind, seed)
        assert_solved(problem, lk.solve(problem, **options))
        problem = instance(kind, seed)
        assert_optimal(lk.solve(problem, **options), optimum(problem))


def test_sat_matches_brute_force():
    for seed in range(80):
        problem = small_problem(lk.MaxColoring, seed)
        assert_solved(problem, lk.solve(problem, "sat", time_limit=120))


@kinds
def test_tabu_finds_small_optima_and_proves_nothing(kind):
    for seed in range(40):
        problem = instance(kind, seed)
        result, best = lk.solve(problem, "tabu", time_limit=120), optimum(problem)
        assert result.lower_bound == 0
        assert result.value == (None if best is None else pytest.approx(best))


@kinds
def test_tabu_ends_when_its_moves_are_spent(kind):
    problem = kind.random(80, 0.5, seed=1)
    few, many = (lk.solve(problem, "tabu", moves=moves, time_limit=120) for moves in (0, 5000))
    assert many.value < few.value
    with pytest.raises(lk.InputError, match="moves"):
        lk.solve(problem, "tabu", moves=-1)


@pytest.mark.parametrize(("method", "limit"), [("sat", "MOST_CLAUSES"), ("tabu", "MOST_CELLS")])
def test_a_method_refuses_a_graph_that_is_too_large(method, limit, monkeypatch):
    monkeypatch.setattr(methods, limit, 100)
    with pytest.raises(lk.NotApplicable, match="use auto"):
        lk.solve(lk.MaxColoring.random(40, 0.5), method)


@pytest.mark.parametrize(
    "problem",
    [lk.MaxColoring.random(64, 0.9), lk.MaxColoring.random(40, 0.7), lk.BinPacking.random(62, 0.9)],
)
def test_auto_agrees_with_the_stable_set_model_on_graphs_that_need_the_kernels(problem):
    auto, model = (lk.solve(problem, name, time_limit=120) for name in ("auto", "stable-set"))
    assert (auto.status, model.status, auto.value) == ("optimal", "optimal", model.value)


def test_auto_packs_triplets_that_fill_every_bin():
    rng, weights = random.Random(0), []
    for _ in range(24):
        first = rng.randint(380, 490)
        second = rng.randint(250, (1000 - first) // 2)
        weights += [first, second, 1000 - first - second]
    graph = nx.gnp_random_graph(72, 0.1, seed=0)
    graph.remove_edges_from([(u, v) for u, v in graph.edges if u // 3 == v // 3])
    result = lk.solve(lk.BinPacking(graph, dict(enumerate(weights)), 1000), time_limit=120)
    assert (result.status, result.value) == ("optimal", 24)


def test_a_color_budget_can_raise_the_value():
    weights = dict(enumerate([9, 1, 1, 9]))
    problems = [lk.MaxColoring(nx.path_graph(4), weights, max_colors=k) for k in (3, 2, 1)]
    assert [lk.solve(problem).value for problem in problems] == [11, 18, None]


def test_a_bin_that_is_overfull_by_a_hair_is_never_used():
    weights = dict.fromkeys(range(3), 2**60 + 1)
    result = lk.solve(lk.BinPacking(nx.empty_graph(3), weights, 3 * 2**60 + 2), time_limit=120)
    assert result.lower_bound <= result.value == 2


@pytest.mark.parametrize(
    "problem", [lk.MaxColoring.random(70, 0.08), lk.BinPacking.random(90, 0.5)]
)
def test_a_solve_that_ends_early_depends_on_the_seed_alone(problem):
    first, second = (lk.solve(problem, time_limit=120, seed=5, trace=True) for _ in range(2))
    assert first.status == "optimal"
    assert (first.labels, first.stats) == (second.labels, second.stats)
    assert {"found_by", "proved_by"} <= set(first.stats)
    assert len(first.steps) >= 2


def test_small_instances_need_no_compiled_code_and_no_mip_solver():
    script = """
import sys, labelkit as lk
for kind in (lk.MaxColoring, lk.BinPacking):
    for density in (0.2, 0.5, 0.8):
        assert lk.solve(kind.random(22, density), time_limit=60).status == "optimal"
kernels = [m for name, m in sys.modules.items() if name.endswith("_kernels")]
print([f for m in kernels for f in vars(m).values() if getattr(f, "signatures", None)])
print({"ortools", "pyscipopt"} & set(sys.modules))
"""
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (output.stdout.split(), output.stderr) == (["[]", "set()"], "")
