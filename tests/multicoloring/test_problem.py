import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.multicoloring.paper import EXPERIMENTS, PUBLISHED, Cell

PATH = nx.path_graph("abc")


@pytest.mark.parametrize(
    ("demand", "overlap", "cause"),
    [
        (-1, 0, "demand"),
        (1.5, 0, "demand"),
        ({"a": 1, "b": 1}, 0, "'c'"),
        ({"a": 1, "b": 1, "c": "2"}, 0, "vertex 'c'"),
        (10**7, 0, "add up to"),
        (2, -1, "overlap"),
        (2, {("a", "c"): 1}, "not an edge"),
        (2, {("a", "b"): 1, ("b", "a"): 0}, "twice"),
    ],
)
def test_bad_input_is_refused_with_its_cause(demand, overlap, cause):
    with pytest.raises(lk.InputError, match=cause):
        lk.Multicoloring(PATH, demand, overlap)


@pytest.mark.parametrize(
    ("label", "cause"),
    [
        ({1, 2}, "'a' and 'b' share 2 colors"),
        ({3}, "demand is 2"),
        ({0, 3}, "from 1"),
        ({"x", 3}, "from 1"),
        ([3, 3], "twice"),
        (3, "a set"),
        ({1, 4}, "'b' and 'c' share 1 color"),
    ],
)
def test_evaluate_names_the_broken_rule(label, cause):
    problem = lk.Multicoloring(PATH, 2, {("b", "a"): 1})
    with pytest.raises(lk.InvalidLabeling, match=cause):
        problem.evaluate({"a": {1, 2}, "b": label, "c": {4, 5}})


def test_the_value_counts_the_colors_in_use():
    labels = {"a": {1, 90}, "b": [np.int64(7), 1], "c": (7, 90)}
    assert lk.Multicoloring(PATH, 2, 1).evaluate(labels) == 3


def test_a_demand_above_the_budget_is_infeasible_at_once():
    result = lk.solve(lk.Multicoloring(PATH, 3, max_colors=2), "greedy")
    assert result.status == "infeasible"
    assert "demand 3" in result.reason


@pytest.mark.parametrize(("table", "cells"), [("table-1", 12), ("table-2", 6)])
def test_an_experiment_has_thirty_instances_for_each_published_cell(table, cells):
    builders = EXPERIMENTS[table].instances(None)
    assert len(builders) == 30 * cells
    problem = list(builders.values())[-1]()
    assert Cell(len(problem.graph), 0.8, problem.demand[0], 2) in PUBLISHED


def test_a_set_that_two_vertices_share_must_meet_both_demands():
    problem, shared = lk.Multicoloring(PATH, {"a": 2, "b": 1, "c": 1}), frozenset([1, 2])
    with pytest.raises(lk.InvalidLabeling, match="'c' has 2 colors"):
        problem.evaluate({"a": shared, "b": {3}, "c": shared})
