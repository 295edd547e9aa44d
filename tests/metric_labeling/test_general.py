"""Section 3's bounds and search, and the methods from cuts and linear programs."""

import random
from itertools import product

import networkx as nx
import pytest

import labelkit as lk
from labelkit.engines.flow import sink_side
from labelkit.metric_labeling import linear, paper
from labelkit.metric_labeling.cuts import Moves
from tests.metric_labeling import oracle

SUBTREE_BOUNDS = ["tree", "neighborhood", "tree-family"]


@pytest.mark.parametrize("numbers", ["small", "floats"])
def test_the_lp_lies_between_the_subtree_bounds_and_the_optimum(numbers):
    for seed in range(30):
        problem = oracle.general(seed, numbers)
        lp = lk.lower_bound(problem, "lp")
        assert max(lk.lower_bound(problem, name) for name in SUBTREE_BOUNDS) <= lp + 1e-6
        assert lp <= oracle.optimum(problem) + 1e-9


def test_the_bounds_of_a_triangle_with_three_different_pairs():
    problem = lk.MetricLabeling(nx.cycle_graph(3), {0: [1, 2], 1: [2, 3], 2: [1, 3]})
    bounds = [lk.lower_bound(problem, name) for name in (*SUBTREE_BOUNDS, "lp")]
    assert bounds == pytest.approx([1, 1.5, 1, 1.5])
    assert lk.solve(problem, "lp-rounding").status == "optimal"


def test_any_family_of_forests_gives_a_bound():
    for seed in range(1, 40, 2):
        problem, rng = oracle.general(seed), random.Random(seed)
        edges = list(problem.graph.edges)
        samples = (nx.Graph(rng.sample(edges, len(edges) // 2)) for _ in range(3))
        family = list(map(nx.minimum_spanning_tree, samples))
        bound = lk.lower_bound(problem, "tree-family", family=family)
        assert bound <= oracle.optimum(problem) + 1e-9


def test_a_vertex_pays_its_cost_once_however_many_stars_hold_it():
    problem = lk.MetricLabeling(nx.star_graph(5), {}, {0: {"a": 6}})
    assert lk.lower_bound(problem, "neighborhood") == pytest.approx(6)


@pytest.mark.parametrize(
    ("family", "cause"),
    [
        ([[(1, 5)]], "not an edge"),
        ([[(1, 2), (2, 3), (1, 3)]], "cycle"),
        ([(1, 2)], "list of"),
        (3, "list of"),
    ],
)
def test_a_bad_family_is_refused(family, cause):
    with pytest.raises(lk.InputError, match=cause):
        lk.lower_bound(oracle.example_2_8(), "tree-family", family=family)


@pytest.mark.parametrize("numbers", ["small", "floats", "huge"])
@pytest.mark.parametrize("bound", SUBTREE_BOUNDS)
def test_branch_and_bound_matches_brute_force(bound, numbers):
    for seed in range(12):
        problem = oracle.general(seed, numbers)
        result = lk.solve(problem, "branch-and-bound", bound=bound, time_limit=60)
        oracle.assert_solved(result, oracle.optimum(problem))


@pytest.mark.parametrize("numbers", ["small", "floats", "tiny"])
def test_the_mip_matches_brute_force(numbers):
    for seed in range(12):
        problem = oracle.general(seed, numbers)
        oracle.assert_solved(lk.solve(problem, "mip", time_limit=60), oracle.optimum(problem))


@pytest.mark.parametrize("numbers", oracle.NUMBERS)
def test_one_minimum_cut_solves_two_colors(numbers):
    for seed in range(20):
        problem = oracle.general(seed, numbers, colors=2)
        oracle.assert_solved(lk.solve(problem, "min-cut"), oracle.optimum(problem))


def test_a_minimum_cut_is_exact_beyond_64_bits():
    big = 10**40
    arcs = [(0, 1, big + 2), (1, 2, big + 1), (2, 3, big + 3)]
    assert sorted(sink_side(arcs, 0, 3)) == [2, 3]


def test_an_expansion_move_is_the_best_of_its_kind():
    for seed in range(25):
        problem, rng = oracle.general(seed), random.Random(seed)
        labels = {v: rng.choice(colors) for v, colors in problem.allowed.items()}
        color = rng.choice(problem.colors)
        options = [{labels[v], color} & set(problem.allowed[v]) for v in labels]
        best = min(oracle.value(problem, dict(zip(labels, pick))) for pick in product(*options))
        moved = Moves(problem, lk.Run(problem, time_limit=60)).best(labels, color)
        assert problem.evaluate(moved) == best


def test_expansion_ends_within_twice_the_optimum_and_proves_nothing():
    for seed in range(25):
        problem = oracle.general(seed)
        result = lk.solve(problem, "expansion", time_limit=60)
        assert result.value <= 2 * oracle.optimum(problem)
        assert result.lower_bound == 0


def test_rounding_gives_each_color_with_the_probability_of_its_share():
    shares = {"u": {1: 0.2, 2: 0.8}, "v": {1: 0.3, 2: 0.6, 3: 0.1}}
    rng, run = random.Random(0), lk.Run(oracle.example_2_8())
    draws = [linear.round_shares(shares, rng, run) for _ in range(4000)]
    assert sum(labels["v"] == 1 for labels in draws) / 4000 == pytest.approx(0.3, abs=0.03)
    assert sum(labels["u"] != labels["v"] for labels in draws) / 4000 <= 2 * 0.2


def test_the_spanning_tree_heuristic_is_exact_on_a_tree():
    problem = lk.MetricLabeling.random_tree(9, max_cost=5)
    best = oracle.optimum(problem)
    assert lk.solve(problem, "spanning-tree").value == lk.lower_bound(problem, "tree") == best


def test_a_model_that_is_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(linear, "MOST_VARIABLES", 5)
    with pytest.raises(lk.NotApplicable, match=r"variables.*use auto"):
        lk.solve(oracle.example_2_8(), "mip")


def test_section_4_has_forty_instances_in_the_papers_range():
    builders = list(paper.EXPERIMENTS["section-4"].instances(None).values())
    assert len(builders) == 40
    sizes = [builders[end]().graph.number_of_edges() for end in (0, -1)]
    assert 1100 <= sizes[0] < 1200 and 39_000 <= sizes[1] < 40_000
