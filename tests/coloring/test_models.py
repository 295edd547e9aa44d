import math
import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.coloring import models, mycielski_graph
from labelkit.coloring.builders import build
from labelkit.coloring.conflicts import clique_cover, conflict_sets
from labelkit.coloring.models import search
from labelkit.coloring.paper import EXPERIMENTS
from tests.coloring.oracle import (
    KINDS,
    as_labels,
    assert_solved,
    colorings,
    optimum,
    small_problem,
    value_of,
)

MODELS = ["stable-set", "representatives", "assignment"]
VARIANTS = [
    ("stable-set", {"rows": "cliques"}),
    ("stable-set", {"rows": "edges"}),
    ("representatives", {}),
    ("assignment", {"rows": "edges"}),
    ("assignment", {"rows": "cliques", "break_symmetry": True}),
]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("method", "options"), VARIANTS)
def test_every_model_matches_brute_force(kind, method, options):
    for seed in range(20):
        problem = small_problem(kind, seed)
        assert_solved(problem, lk.solve(problem, method, time_limit=60, **options))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", MODELS)
def test_a_search_needs_no_labeling_to_start_from(kind, name):
    for seed in range(20, 28):
        problem = small_problem(kind, seed, 6)
        assert_solved(problem, lk.solve(problem, lambda p, run: search(p, run, name)))


@pytest.mark.parametrize("kind", [lk.MaxColoring, lk.BinPacking])
def test_weighted_auto_matches_brute_force(kind):
    for seed in range(40):
        problem = small_problem(kind, seed, 8)
        assert_solved(problem, lk.solve(problem, time_limit=60))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("name", "options"), VARIANTS)
def test_the_rows_admit_exactly_the_valid_labelings(kind, name, options):
    for seed in range(12):
        problem = small_problem(kind, seed, 5)
        if problem._obstacle():
            continue
        for classes in colorings(problem.graph):
            value, used = value_of(problem, classes), len(classes)
            if problem._budget is not None and value is None:
                continue
            run = lk.Run(problem, time_limit=60)
            built = build(problem, run, name, fewest=used, most=used, **options)
            try:
                point = np.array(built.values(as_labels(classes)))
            except KeyError:  # two items too heavy for one bin have no arc
                assert value is None
                continue
            model, sums = built.model, built.model.matrix() @ point
            fits = all(model.row_lower <= sums + 1e-9) and all(sums - 1e-9 <= model.row_upper)
            assert fits == (value is not None)
            if fits:
                assert model.offset + point @ model.costs == pytest.approx(value)
                assert problem.evaluate(built.labels(point)) == pytest.approx(value)


@pytest.mark.parametrize("method", MODELS)
def test_equitable_colorability_is_not_monotone(method):
    k33 = nx.complete_bipartite_graph(3, 3)
    results = [lk.solve(lk.EquitableColoring(k33, colors=k), method) for k in range(1, 7)]
    assert [result.value for result in results] == [None, 2, None, 4, 5, 6]
    assert "exactly 3 colors" in results[2].reason
    assert lk.solve(lk.EquitableColoring(k33), method).value == 2
    star = lk.solve(lk.EquitableColoring(nx.star_graph(5)), method)
    assert (star.value, star.status) == (4, "optimal")


@pytest.mark.parametrize("method", MODELS)
def test_a_max_coloring_budget_limits_colors_and_not_value(method):
    graph, weights = nx.path_graph(4), {0: 30, 1: 10, 2: 10, 3: 30}
    problems = [lk.MaxColoring(graph, weights, max_colors=k) for k in (1, 2, 3)]
    assert [lk.solve(problem, method).value for problem in problems] == [None, 60, 50]


@pytest.mark.parametrize("method", MODELS)
@pytest.mark.parametrize("unit", [0, 1e-9, 0.37, 10**9 + 7, 10**12 + 1, 1e30])
def test_weights_of_any_scale_are_solved(method, unit):
    graph = lk.Coloring.random(7, 0.4, seed=2).graph
    weights = {v: (v + 2) * unit for v in graph}
    for problem in (lk.MaxColoring(graph, weights), lk.BinPacking(graph, weights, 12.5 * unit)):
        assert_solved(problem, lk.solve(problem, method, time_limit=60))


@pytest.mark.parametrize("method", [*MODELS, "auto"])
@pytest.mark.parametrize(
    ("weights", "capacity", "bins"),
    [
        ([0.1, 0.2], 0.3, 1),
        ([0.1, 0.1, 0.1], 0.3, 1),
        ([0.25, 0.25, 0.5 + 1e-10], 1, 2),
        ([10**15, 10**15, 10**15 + 1], 3 * 10**15, 2),
    ],
)
def test_the_capacity_allows_for_rounding_and_no_more(method, weights, capacity, bins):
    problem = lk.BinPacking(nx.empty_graph(len(weights)), dict(enumerate(weights)), capacity)
    result = lk.solve(problem, method, time_limit=60)
    assert (result.value, result.status) == (bins, "optimal")


@pytest.mark.parametrize("method", MODELS[:2])
def test_any_order_gives_the_optimum(method):
    for seed in range(8):
        for kind in (lk.Coloring, lk.EquitableColoring, lk.BinPacking):
            problem = small_problem(kind, seed)
            order = random.Random(seed).sample(list(problem.graph), len(problem.graph))
            assert_solved(problem, lk.solve(problem, method, order=iter(order), time_limit=60))


def test_bad_options_are_refused():
    problem = lk.MaxColoring(nx.path_graph(2), {0: 1, 1: 2})
    with pytest.raises(lk.InputError, match="falling weight"):
        lk.solve(problem, "stable-set", order=[0, 1])
    with pytest.raises(lk.InputError, match="cliques, edges"):
        lk.solve(problem, "stable-set", rows="triangles")


@pytest.mark.parametrize(
    ("method", "graph"),
    [
        ("stable-set", nx.path_graph(2000)),
        ("representatives", nx.path_graph(2000)),
        ("stable-set", nx.gnp_random_graph(400, 0.3, seed=0)),
        ("assignment", nx.complete_graph(250)),
    ],
)
def test_a_model_too_large_is_refused_with_its_size(method, graph):
    with pytest.raises(lk.NotApplicable, match=r"about [\d,]{9,} .*auto"):
        lk.solve(lk.Coloring(graph), method, time_limit=60)


@pytest.mark.parametrize("kind", KINDS)
def test_without_time_a_model_still_gives_a_labeling(kind):
    for method in MODELS:
        result = lk.solve(kind.random(30, 0.5), method, time_limit=0)
        assert (result.status, result.stats["fallback"]) == ("feasible", True)


def test_the_trace_ends_with_the_chosen_arcs():
    result = lk.solve(lk.Coloring(nx.cycle_graph(7)), "stable-set", trace=True)
    assert len(result.steps[-1].data["arcs"]) == 7 - 3


@pytest.mark.parametrize("kind", KINDS)
def test_no_bound_exceeds_the_optimum(kind):
    for seed in range(25):
        problem = small_problem(kind, seed)
        best = optimum(problem)
        for name, options in [("clique", {}), *((f"{m}-lp", o) for m, o in VARIANTS)]:
            bound = lk.lower_bound(problem, name, **options)
            assert 0 <= bound <= (math.inf if best is None else best + 1e-7)


@pytest.mark.parametrize("kind", KINDS)
def test_the_stable_set_and_representatives_lps_agree(kind):
    for seed in range(6):
        problem = kind.random(14, 0.2 + 0.1 * seed, seed=seed)
        stable = lk.lower_bound(problem, "stable-set-lp", time_limit=60)
        assert stable == pytest.approx(lk.lower_bound(problem, "representatives-lp", time_limit=60))


def test_lp_values_that_are_known_by_hand():
    assert lk.lower_bound(lk.Coloring(nx.cycle_graph(5)), "stable-set-lp") == pytest.approx(2.5)
    assert lk.lower_bound(lk.Coloring(nx.complete_graph(6)), "assignment-lp") == pytest.approx(2)
    assert lk.lower_bound(lk.Coloring(mycielski_graph(4)), "clique") == 2


def test_the_clique_bound_is_the_heaviest_clique_of_a_small_graph():
    for seed in range(15):
        problem = lk.MaxColoring.random(25, 0.6, seed=seed)
        cliques = list(nx.find_cliques(problem.graph))
        heaviest = max(sum(problem.weights[v] for v in clique) for clique in cliques)
        assert lk.lower_bound(problem, "clique") == heaviest
        assert lk.lower_bound(lk.Coloring(problem.graph), "clique") == max(map(len, cliques))


def test_the_clique_cover_holds_every_vertex_and_conflict():
    for seed in range(15):
        problem = lk.BinPacking.random(12, 0.3, seed=seed)
        conflicts = conflict_sets(problem, lk.Run(problem), range(12))
        cover = list(clique_cover(conflicts, 2**10 - 1))
        assert {v for clique in cover for v in clique} == set(range(10))
        assert {pair for clique in cover for pair in combinations(sorted(clique), 2)} == {
            (u, v)
            for u, v in combinations(range(10), 2)
            if problem.graph.has_edge(u, v) or problem.weights[u] + problem.weights[v] > 150
        }


def test_an_engine_that_gives_up_just_before_the_limit_still_leaves_a_labeling(monkeypatch):
    monkeypatch.setitem(models.CP_SAT, "max_time_in_seconds", 0)
    result = lk.solve(lk.Coloring(nx.cycle_graph(5)), "stable-set", time_limit=60)
    assert (result.status, result.stats["fallback"]) == ("feasible", True)


def test_every_experiment_poses_its_problems_to_methods_that_exist():
    for experiment in EXPERIMENTS.values():
        problem = next(iter(experiment.instances(None).values()))()
        for method, options in experiment.methods.values():
            assert lk.solve(problem, method, time_limit=0, **options).status == "feasible"
