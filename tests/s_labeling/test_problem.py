import pickle

import networkx as nx
import pytest

import labelkit as lk
from labelkit.s_labeling import generators, paper
from tests.s_labeling import oracle


def test_the_two_oracles_and_brute_force_agree():
    for graph in oracle.small_graphs(20, most=6):
        found = lk.solve(lk.SLabeling(graph), "brute-force", time_limit=60)
        assert found.value == oracle.brute_force(graph) == oracle.optimum(graph)


def test_evaluate_follows_the_definition():
    for graph in oracle.small_graphs(10, most=5):
        problem = lk.SLabeling(graph)
        for labels in oracle.all_labelings(graph):
            assert problem.evaluate(labels) == oracle.value(graph, labels)


@pytest.mark.parametrize(
    ("labels", "cause"),
    [
        ({"a": 1, "b": 1, "c": 2}, "'a' and 'b' both have 1"),
        ({"a": 1, "b": 2, "c": 4}, "from 1 to 3.*'c' has 4"),
        ({"a": 0, "b": 1, "c": 2}, "'a' has 0"),
        ({"a": 1, "b": 2.5, "c": 3}, "'b' has 2.5"),
        ({"a": 1, "b": 2}, "'c' has none"),
    ],
)
def test_a_broken_rule_is_named_with_its_vertices(labels, cause):
    with pytest.raises(lk.InvalidLabeling, match=cause):
        lk.SLabeling(nx.path_graph("abc")).evaluate(labels)


def test_parallel_edges_count_once_and_a_loop_is_refused():
    assert lk.SLabeling(nx.MultiGraph([(0, 1), (0, 1)])).evaluate({0: 1, 1: 2}) == 1
    with pytest.raises(lk.InputError, match="self-loop"):
        lk.SLabeling(nx.Graph([(0, 0)]))


def without_leaves(graph):
    return graph.subgraph(vertex for vertex, degree in graph.degree if degree > 1)


def is_path(graph):
    return nx.is_tree(graph) and max(degree for _, degree in graph.degree) <= 2


@pytest.mark.parametrize("seed", range(5))
def test_each_generator_stays_in_its_class(seed):
    assert is_path(without_leaves(generators.caterpillar(12, 0.5, seed=seed).graph))
    legs = without_leaves(generators.lobster(20, 0.6, seed=seed).graph)
    assert is_path(without_leaves(legs)) and not is_path(legs)
    tree = generators.tree(15, seed=seed).graph
    assert nx.is_tree(tree) and len(tree) == 15
    assert all(u < 6 <= v for u, v in generators.bipartite(6, 0.5, seed=seed).graph.edges)
    assert generators.gnm(50, 150 + seed, seed=seed).graph.number_of_edges() == 150 + seed


def test_a_generator_depends_on_its_seed_alone():
    first, again, other = (list(generators.tree(20, seed=seed).graph.edges) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("size", [0, 1, 2])
def test_generators_take_the_smallest_sizes(size):
    problems = [generators.tree(size), generators.gnm(size, 0), generators.lobster(size, 0)]
    assert [len(problem.graph) for problem in problems] == [size] * 3


@pytest.mark.parametrize(
    ("generator", "arguments", "cause"),
    [
        (generators.gnm, (4, 7), "at most 6"),
        (generators.caterpillar, (4, 1), "below 1"),
        (generators.bipartite, (4, 1.5), "probability"),
        (generators.grid, (-1,), "side"),
    ],
)
def test_a_generator_names_a_bad_argument(generator, arguments, cause):
    with pytest.raises(lk.InputError, match=cause):
        generator(*arguments)


def two_components(name):
    return nx.Graph([(0, 1), (2, 3), (3, 4)])


@pytest.mark.parametrize(
    ("name", "rows"),
    {
        "table-1": 50,
        "figure-2": 31,
        "table-2": 16,
        "table-3": 15,
        "table-4": 12,
        "table-5": 15,
    }.items(),
)
def test_an_experiment_has_the_papers_rows(name, rows):
    experiment = paper.EXPERIMENTS[name]
    builders = pickle.loads(pickle.dumps(experiment.instances(two_components)))
    assert len(builders) == rows
    assert all(nx.number_of_edges(build().graph) for build in builders.values())
    assert {method for method, _ in experiment.methods.values()} <= set(lk.methods(lk.SLabeling))


def test_a_matrix_stands_for_its_largest_component():
    build = paper.EXPERIMENTS["table-2"].instances(two_components)["dwt__234"]
    assert list(build().graph) == [2, 3, 4]
