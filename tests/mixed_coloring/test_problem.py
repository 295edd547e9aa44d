import random
import re
from itertools import pairwise

import networkx as nx
import pytest

import labelkit as lk
from tests.mixed_coloring.oracle import AWKWARD, optimum

P = lk.MixedColoring


def test_theorem_1_decides_whether_a_coloring_exists():
    verdicts = [lk.solve(problem, "greedy").status == "infeasible" for problem in AWKWARD]
    assert verdicts == [optimum(problem) is None for problem in AWKWARD]
    assert 20 < sum(verdicts) < 150


def test_the_reason_is_a_circuit_through_the_ends_of_an_edge():
    arcs = [(5, 0), (0, 1), (1, 2), (2, 3), (3, 0), (3, 4)]
    graph = nx.empty_graph(6)
    graph.add_edges_from([(1, 3), (4, 5)])
    reason = lk.solve(P(graph, arcs)).reason
    walk = list(map(int, re.search(r"circuit (.*) forces", reason)[1].split(" -> ")))
    assert walk[0] == walk[-1]
    assert {1, 3} <= set(walk)
    assert set(pairwise(walk)) <= set(arcs)


def test_a_loop_edge_is_fatal_and_a_loop_arc_means_nothing():
    assert "loop" in lk.solve(P(nx.Graph([(0, 0)]), [])).reason
    assert lk.solve(P(nx.path_graph(2), [(0, 0), (1, 1)])).value == 2


@pytest.mark.parametrize(
    ("labels", "complaint"),
    [
        ({"a": 1, "b": 1, "c": 2}, "'a' and 'b'"),
        ({"a": 3, "b": 1, "c": 2}, "from 'a' to 'c'"),
        ({"a": 0, "b": 1, "c": 2}, "from 1"),
        ({"a": 1, "b": 4, "c": 1}, "budget"),
    ],
)
def test_evaluate_names_the_broken_rule(labels, complaint):
    with pytest.raises(lk.InvalidLabeling, match=complaint):
        P(nx.path_graph("abc"), [("a", "c")], max_colors=3).evaluate(labels)


def test_evaluate_accepts_just_the_labelings_that_keep_every_rule():
    rng = random.Random(0)
    for problem in AWKWARD * 4:
        f = {v: rng.choice([1, 2, 3, 2**70, 2**70 + 1]) for v in problem.graph}
        differ = all(f[u] != f[v] for u, v in problem.graph.edges)
        if differ and all(f[u] <= f[v] for u, v in problem.arcs):
            assert problem.evaluate(f) == max(f.values())
        else:
            with pytest.raises(lk.InvalidLabeling):
                problem.evaluate(f)


def test_the_value_is_the_largest_color_even_if_some_are_unused():
    assert P(nx.path_graph(2), []).evaluate({0: 2, 1: 7}) == 7


@pytest.mark.parametrize(
    ("build", "complaint"),
    [
        (lambda: P(nx.path_graph(2), [(0, 5)]), "unknown vertex"),
        (lambda: P(nx.path_graph("ab"), ["ab"]), "ordered pair"),
        (lambda: P(nx.path_graph(3), [(0, 1, 2)]), "ordered pair"),
        (lambda: P(nx.path_graph(2), nx.path_graph(2)), "undirected"),
        (lambda: P(nx.path_graph(2), None), "list of pairs"),
        (lambda: P(nx.path_graph(2), [], max_colors=-1), "max_colors"),
        (lambda: P.random(5, 0.5, 1.5), "arc_density"),
        (lambda: P.from_job_shop([{1, 2}]), "no order"),
        (lambda: P.from_job_shop([[[1]]]), "job 0"),
        (lambda: P.from_exams({"s": "math"}), "student 's'"),
        (lambda: P.from_exams([["x"]], before=[("x", "y")]), "'y'"),
    ],
)
def test_bad_input_is_refused_with_its_cause(build, complaint):
    with pytest.raises(lk.InputError, match=complaint):
        build()


def test_arcs_may_come_as_a_digraph():
    assert P(nx.path_graph(3), nx.DiGraph([(2, 1), (1, 0)])).arcs == ((2, 1), (1, 0))


def test_the_generator_has_exact_densities_and_arcs_that_point_up():
    problem = P.random(40, 0.1, 0.3, seed=4)
    assert (problem.graph.number_of_edges(), len(problem.arcs)) == (78, 234)
    assert all(u < v for u, v in problem.arcs)
    assert problem.arcs == P.random(40, 0.1, 0.3, seed=4).arcs != P.random(40, 0.1, 0.3).arcs


def test_a_job_shop_orders_each_job_and_separates_each_machine():
    problem = P.from_job_shop([["saw", "drill"], ["saw", "paint", "saw"]])
    assert set(problem.arcs) == {((0, 0), (0, 1)), ((1, 0), (1, 1)), ((1, 1), (1, 2))}
    assert problem.graph.number_of_edges() == 3 + 3
    assert lk.solve(problem).value == 3


def test_exams_may_be_strictly_or_loosely_ordered():
    students = [["a", "b"], ["c"]]
    assert lk.solve(P.from_exams(students, before=[("a", "b"), ("b", "c")])).value == 3
    assert lk.solve(P.from_exams(students, before=[("a", "b")], not_after=[("b", "c")])).value == 2
