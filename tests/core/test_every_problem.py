"""What the design promises of all eight problems, and of all their methods."""

import pickle

import networkx as nx
import pytest

import labelkit as lk
from labelkit.core.registry import bounds


def weights(graph):
    return {vertex: 1 + i % 3 for i, vertex in enumerate(graph)}


BUILDERS = {
    lk.MetricLabeling: lambda g: lk.MetricLabeling(g, dict(zip(g, [["a"], ["b"], ["a", "b"]]))),
    lk.MixedColoring: lambda g: lk.MixedColoring(g, list(zip(g, list(g)[1:]))[:2]),
    lk.Coloring: lk.Coloring,
    lk.MaxColoring: lambda g: lk.MaxColoring(g, weights(g)),
    lk.EquitableColoring: lk.EquitableColoring,
    lk.BinPacking: lambda g: lk.BinPacking(g, weights(g), 4),
    lk.SLabeling: lk.SLabeling,
    lk.Multicoloring: lambda g: lk.Multicoloring(g, 2, 1),
}
ODD_NAMES = nx.Graph([(0, "a"), ("a", (1, 2)), ((1, 2), 0), (2.5, frozenset("x"))])
GRAPHS = {
    "empty": nx.Graph(),
    "one vertex": nx.empty_graph(1),
    "no edges": nx.empty_graph(3),
    "odd names in two components": ODD_NAMES,
}
kinds = pytest.mark.parametrize("kind", BUILDERS, ids=lambda kind: kind.__name__)


@kinds
@pytest.mark.parametrize("name", GRAPHS)
def test_every_method_and_bound_is_honest_on_unusual_graphs(kind, name):
    problem = BUILDERS[kind](GRAPHS[name])
    optimum = lk.solve(problem, "brute-force", time_limit=60).value
    for method in lk.methods(problem).values():
        try:
            result = lk.solve(problem, method.name, time_limit=60 if method.exact else 0.3)
        except lk.NotApplicable:
            assert method.name != "auto"
            continue
        assert result.lower_bound <= optimum <= problem.evaluate(result.labels) == result.value
        assert result.status == "optimal" or not method.exact, method.name
    for bound in bounds(problem):
        assert lk.lower_bound(problem, bound) <= optimum + 1e-6, bound


@kinds
def test_every_method_returns_a_labeling_without_any_time(kind):
    problem = BUILDERS[kind](nx.petersen_graph())
    for name in lk.methods(problem):
        try:
            result = lk.solve(problem, name, time_limit=0)
        except lk.NotApplicable:
            continue
        assert problem.evaluate(result.labels) == result.value, name


@kinds
def test_a_problem_keeps_a_frozen_copy_that_pickles(kind):
    graph = nx.path_graph(4)
    problem = BUILDERS[kind](graph)
    graph.add_edge(0, 3)
    copy = pickle.loads(pickle.dumps(problem))
    assert nx.is_frozen(copy.graph)
    assert list(copy.graph.edges) == [(0, 1), (1, 2), (2, 3)]


@kinds
def test_a_directed_graph_is_refused_with_the_fix(kind):
    with pytest.raises(lk.InputError, match="to_undirected"):
        BUILDERS[kind](nx.DiGraph([(0, 1)]))


@kinds
def test_a_missing_label_is_named(kind):
    problem = BUILDERS[kind](nx.path_graph("abc"))
    labels = lk.solve(problem).labels
    del labels["b"]
    with pytest.raises(lk.InvalidLabeling, match="'b'"):
        problem.evaluate(labels)


@kinds
def test_the_same_seed_gives_the_same_result(kind):
    first, second = (lk.solve(kind.random(12, 0.4, seed=3), time_limit=60) for _ in range(2))
    assert first.status == "optimal"
    assert first.labels == second.labels


@kinds
@pytest.mark.parametrize("name", GRAPHS)
def test_problems_and_results_can_be_drawn(kind, name):
    problem = BUILDERS[kind](GRAPHS[name])
    for thing in (problem, lk.solve(problem)):
        assert lk.draw(thing)._repr_png_().startswith(b"\x89PNG")


@kinds
def test_a_vertex_name_is_never_read_as_a_formula(kind):
    problem = BUILDERS[kind](nx.path_graph([r"$\nosuch$", "$_$", "<b>"]))
    for thing in (problem, lk.solve(problem)):
        assert lk.draw(thing)._repr_png_().startswith(b"\x89PNG")
