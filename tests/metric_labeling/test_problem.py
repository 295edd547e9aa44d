import math

import networkx as nx
import pytest

import labelkit as lk
from tests.metric_labeling import oracle


def edge(weight):
    return nx.Graph([(0, 1, {"weight": weight})])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((edge(1), {0: []}), "vertex 0 has an empty color list"),
        ((edge(-1), {0: [1]}), r"edge \(0, 1\).*negative"),
        ((edge(math.nan), {0: [1]}), "NaN"),
        ((edge("3"), {0: [1]}), "must be a number"),
        ((edge(10**400), {0: [1]}), "scale them down"),
        ((edge(1), {7: [1]}), "unknown vertex.*7"),
        ((edge(1), {0: [1]}, {7: {1: 2}}), "unknown vertex.*7"),
        ((edge(1), {0: [1]}, {0: {1: -2}}), "color 1 at vertex 0.*negative"),
        ((edge(1), {0: [1]}, {0: [3]}), "mapping from color to cost"),
        ((edge(1), {0: "red"}), r"such as \['red'\]"),
        ((edge(1), {0: [[1]]}), "hashable"),
        ((edge(1), {}), "no color is named"),
        ((nx.DiGraph([(0, 1)]), {0: [1]}), "directed"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(lk.InputError, match=cause):
        lk.MetricLabeling(*arguments)


def test_a_forbidden_color_is_named():
    with pytest.raises(lk.InvalidLabeling, match="vertex 5 has the color 'Y'"):
        oracle.example_2_8().evaluate(dict.fromkeys(range(1, 6), "Y"))


def test_parallel_edges_add_up_and_loops_cost_nothing_in_every_method():
    graph = nx.MultiGraph([(0, 1), (0, 1), (1, 1), (1, 2), (2, 0), (3, 3)])
    problem = lk.MetricLabeling(graph, {0: ["a"], 1: ["b"]})
    for method in set(lk.methods(problem)) - {"tree"}:
        assert lk.solve(problem, method, time_limit=60).value == 3, method


def test_a_vertex_without_a_list_may_take_a_color_that_only_the_costs_name():
    problem = lk.MetricLabeling(edge(1), {0: ["a"]}, {1: {"a": 5, "b": 1}})
    assert lk.solve(problem).labels == {0: "a", 1: "b"}


def test_the_generators_make_what_they_say():
    assert nx.is_tree(lk.MetricLabeling.random_tree(20).graph)
    assert nx.is_isomorphic(lk.MetricLabeling.random_cycle(7).graph, nx.cycle_graph(7))
    assert nx.is_connected(lk.MetricLabeling.random_cactus(20).graph)
    whole, partial = (lk.MetricLabeling.random_k_tree(12, 3, keep=keep) for keep in (1, 0.5))
    assert nx.is_chordal(whole.graph)
    assert all(whole.graph.has_edge(*pair) for pair in partial.graph.edges)
    assert partial.graph.number_of_edges() == 15
    problem = lk.MetricLabeling.random(20, 0.5, 10, max_weight=3)
    assert problem.graph.number_of_edges() == 95
    assert {len(colors) for colors in problem.allowed.values()} <= {1, 2, 3, 4, 5}
    assert {weight for _, _, weight in problem.graph.edges(data="weight")} == {1, 2, 3}


def test_lists_longer_than_the_palette_are_refused():
    with pytest.raises(lk.InputError, match="lists of 1 to 5 from 3"):
        lk.MetricLabeling.random(5, 0.5, 3, longest=5)
