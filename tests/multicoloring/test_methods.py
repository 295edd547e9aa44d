import math
from itertools import count

import networkx as nx
import pytest

import labelkit as lk
from labelkit.core import Run
from labelkit.multicoloring.greedy import ORDERS, rotating_list, round_fractions

from .oracle import AWKWARD, SMALL, optimum, with_budget

EXACT = ["auto", "sat", "mip", "model1", "model2"]


def proved(problem, method="auto", **options):
    result = lk.solve(problem, method, time_limit=600, progress=False, **options)
    assert result.status == "optimal"
    return result


@pytest.mark.parametrize("method", EXACT)
def test_exact_methods_match_the_oracle(method):
    for problem in SMALL[:: 5 if method == "mip" else 1]:
        assert proved(problem, method).value == optimum(problem)


def test_brute_force_matches_the_oracle():
    for problem in SMALL:
        if len(problem.graph) == 4:
            assert proved(problem, "brute-force").value == optimum(problem)


@pytest.mark.parametrize("method", EXACT)
def test_a_budget_is_met_at_the_optimum_and_refuted_below_it(method):
    for problem in SMALL[::12] + AWKWARD[:4]:
        best = optimum(problem)
        assert proved(with_budget(problem, best), method).value == best
        assert lk.solve(with_budget(problem, best - 1), method, time_limit=600).reason


@pytest.mark.parametrize("method", EXACT)
def test_seven_triples_fit_in_seven_colors(method):
    assert proved(lk.Multicoloring(nx.complete_graph(7), 3, 1), method).value == 7


@pytest.mark.parametrize("method", [*EXACT, "greedy"])
def test_no_demand_needs_no_color(method):
    assert proved(lk.Multicoloring(nx.path_graph(3), 0), method).value == 0


@pytest.mark.parametrize("cuts", [(), (1,), (2,), (3,), (4,)])
def test_branch_and_cut_uses_just_the_chosen_families(cuts):
    problem = lk.Multicoloring.random(10, 0.5, 3, 1, seed=10)
    result = proved(problem, "model1", cuts=cuts)
    assert result.value == proved(problem, "sat").value
    assert tuple(family for family in (1, 2, 3, 4) if result.stats[f"cuts_{family}"]) == cuts
    assert result.stats["nodes"] >= 1
    assert result.stats["root_bound"] <= result.value


@pytest.mark.parametrize("method", ["model1", "model2"])
def test_branch_and_cut_matches_sat_where_it_has_to_search(method):
    searched = 0
    for seed in range(12):
        problem = lk.Multicoloring.random(10, 0.4, *[(2, 1), (3, 2)][seed % 2], seed=seed)
        result = proved(problem, method)
        assert result.value == proved(problem, "sat").value
        searched += result.stats["nodes"] > 0
    assert searched >= 3


@pytest.mark.parametrize("cuts", [(5,), 1, "12", [True], None])
def test_unknown_families_are_refused(cuts):
    with pytest.raises(lk.InputError, match="families from 1 to 4"):
        lk.solve(SMALL[0], "model1", cuts=cuts)


@pytest.mark.parametrize("method", ["mip", "model1", "model2", "brute-force"])
def test_a_model_that_is_too_large_is_refused(method):
    with pytest.raises(lk.NotApplicable, match="auto"):
        lk.solve(lk.Multicoloring(nx.cycle_graph(40), 2000), method)


def test_the_list_rotates():
    problem = lk.Multicoloring(nx.complete_graph(4), 2, 1)
    labels = rotating_list(problem, Run(problem), "most unlabeled neighbors")
    # The list goes [1, 2], [2, 1, 3], [1, 2, 3]. A fixed list would give vertex 2 the set {1, 4}.
    assert list(labels.values()) == [{1, 2}, {1, 3}, {2, 3}, {1, 4}]


def test_greedy_keeps_the_better_of_its_two_orders():
    outcomes = set()
    for seed in range(30):
        problem = lk.Multicoloring.random(15, 0.5, 3, 1, seed=seed)
        first, second = (problem.evaluate(rotating_list(problem, Run(problem), o)) for o in ORDERS)
        assert lk.solve(problem, "greedy").value == min(first, second)
        outcomes.add((first > second) - (first < second))
    assert outcomes == {-1, 0, 1}


def test_rounding_takes_the_largest_fractions_that_fit():
    problem, order = lk.Multicoloring(nx.path_graph(2), 2, 1), next(iter(ORDERS))
    fractions = {0: [0.3, 0.9, 0.8], 1: [0.4, 0.7, 0.9]}
    assert round_fractions(problem, fractions, order) == {0: {2, 3}, 1: {1, 3}}
    assert round_fractions(problem, {0: [1, 1], 1: [1, 1]}, order) is None


@pytest.mark.parametrize("demand", [2, 3, 4])
def test_with_overlap_one_below_demand_the_chromatic_number_decides(demand):
    for seed in range(4):
        problem = lk.Multicoloring.random(18, 0.6, demand, demand - 1, seed=seed)
        chromatic = proved(lk.Coloring(problem.graph)).value
        expected = next(p for p in count() if math.comb(p, demand) >= chromatic)
        assert proved(problem).value == proved(problem, "sat").value == expected


@pytest.mark.parametrize("demand", [6, 25, 1001])
def test_auto_copes_with_large_demands(demand):
    """A stable set of the 7-cycle has 3 vertices at most."""
    assert proved(lk.Multicoloring(nx.cycle_graph(7), demand)).value == math.ceil(7 * demand / 3)


def test_auto_copes_with_large_overlaps():
    """Three sets of 100 that share 20 in pairs cover at least 300 - 3 * 20 colors."""
    assert proved(lk.Multicoloring(nx.complete_graph(3), 100, 20)).value == 240


@pytest.mark.parametrize("workers", [1, 2])
def test_auto_matches_sat_at_the_papers_size(workers):
    for seed in range(8):
        problem = lk.Multicoloring.random(20, 0.5, 3 + seed % 2, 1 + seed % 2, seed=seed)
        assert proved(problem, workers=workers).value == proved(problem, "sat").value
