import pickle

import networkx as nx
import pytest

import labelkit as lk
from labelkit.coloring import mycielski_graph, queen_graph
from labelkit.core import OverBudget
from tests.coloring.oracle import (
    KINDS,
    as_labels,
    assert_solved,
    colorings,
    small_problem,
    value_of,
)

PATH = nx.path_graph("abc")
WEIGHTS = {"a": 5, "b": 2, "c": 4}


@pytest.mark.parametrize("kind", KINDS)
def test_evaluate_agrees_with_the_definition(kind):
    for seed in range(30):
        problem = small_problem(kind, seed, 6)
        for classes in colorings(problem.graph):
            if (value := value_of(problem, classes)) is None:
                with pytest.raises(lk.InvalidLabeling):
                    problem.evaluate(as_labels(classes))
            else:
                assert problem.evaluate(as_labels(classes)) == pytest.approx(value)


@pytest.mark.parametrize("kind", KINDS)
def test_brute_force_matches_the_oracle(kind):
    for seed in range(15):
        problem = small_problem(kind, seed, 6)
        assert_solved(problem, lk.solve(problem, "brute-force"))


@pytest.mark.parametrize(
    ("problem", "colors", "message"),
    [
        (lk.Coloring(PATH), (1, 1, 2), "'a' and 'b' both have color 1"),
        (lk.Coloring(PATH), (0, 1, 2), "whole numbers from 1"),
        (lk.Coloring(PATH), (1, 2), "'c' has none"),
        (lk.MaxColoring(PATH, WEIGHTS, max_colors=2), (1, 2, 3), "max_colors is 2"),
        (lk.EquitableColoring(nx.empty_graph("abcd")), (1, 1, 1, 2), "color 1 has 3 vertices"),
        (lk.EquitableColoring(PATH, colors=3), (1, 2, 1), "exactly 3"),
        (lk.BinPacking(PATH, WEIGHTS, 8), (1, 2, 1), r"bin 1 holds 9 \(items 'a', 'c'\)"),
    ],
)
def test_a_broken_rule_is_named(problem, colors, message):
    with pytest.raises(lk.InvalidLabeling, match=message):
        problem.evaluate(dict(zip("abcd", colors)))


def test_a_broken_edge_is_not_taken_for_a_missed_budget():
    with pytest.raises(lk.InvalidLabeling) as caught:
        lk.Coloring(PATH, max_colors=1).evaluate({"a": 1, "b": 1, "c": 2})
    assert not isinstance(caught.value, OverBudget)


def test_skipped_colors_are_not_counted():
    assert lk.EquitableColoring(PATH, colors=2).evaluate({"a": 7, "b": 30, "c": 7}) == 2


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: lk.Coloring(nx.DiGraph(PATH)), "to_undirected"),
        (lambda: lk.Coloring(nx.Graph([(1, 1)])), "self-loop"),
        (lambda: lk.Coloring(PATH, max_colors=-1), "max_colors"),
        (lambda: lk.EquitableColoring(PATH, colors=1.5), "colors"),
        (lambda: lk.MaxColoring(PATH, {"a": 1}), "no entry for vertex 'b'"),
        (lambda: lk.MaxColoring(PATH, WEIGHTS | {"b": -1}), "vertex 'b'.*negative"),
        (lambda: lk.BinPacking(PATH, WEIGHTS | {"c": float("nan")}, 9), "vertex 'c' is NaN"),
        (lambda: lk.BinPacking(PATH, WEIGHTS, "big"), "capacity"),
        (lambda: lk.BinPacking.random(5, 0.5, max_weight=3), "at least 20"),
        (lambda: mycielski_graph(40), "too large"),
        (lambda: queen_graph(0), "rows"),
    ],
)
def test_bad_input_is_refused_with_its_cause(build, message):
    with pytest.raises(lk.InputError, match=message):
        build()


def test_an_item_heavier_than_the_capacity_is_named():
    problem = lk.BinPacking(nx.empty_graph(["lamp", "piano"]), {"lamp": 1, "piano": 11}, 10)
    for method in lk.methods(problem):
        result = lk.solve(problem, method)
        assert result.status == "infeasible"
        assert "'piano'" in result.reason


@pytest.mark.parametrize(
    "problem",
    [
        lk.Coloring(PATH, max_colors=0),
        lk.MaxColoring(PATH, WEIGHTS, max_colors=0),
        lk.EquitableColoring(PATH, colors=0),
        lk.EquitableColoring(PATH, colors=4),
        lk.EquitableColoring(nx.Graph(), colors=1),
    ],
)
def test_an_impossible_budget_is_infeasible_at_once(problem):
    assert lk.solve(problem, "greedy").status == "infeasible"


@pytest.mark.parametrize("kind", KINDS)
def test_random_problems_are_seeded_and_survive_pickling(kind):
    problem = kind.random(10, 0.4, seed=3)
    assert problem.graph.number_of_edges() == 18
    for twin in (kind.random(10, 0.4, seed=3), pickle.loads(pickle.dumps(problem))):
        assert list(twin.graph.edges) == list(problem.graph.edges)
        assert twin._arguments() == problem._arguments()
    assert list(kind.random(10, 0.4, seed=4).graph.edges) != list(problem.graph.edges)


def test_generators_have_the_sizes_of_the_dimacs_graphs():
    sizes = [(len(g), g.size()) for g in (mycielski_graph(5), queen_graph(6), queen_graph(8, 12))]
    assert sizes == [(23, 71), (36, 290), (96, 1368)]
