import random
from itertools import combinations

import networkx as nx
import pytest

import labelkit as lk
from labelkit.coloring import auxiliary_graph, to_coloring, to_stable_set
from tests.coloring.oracle import as_labels, colorings, small_graph


def stable_sets(graph):
    found = [frozenset()]
    for v in graph:
        found += [chosen | {v} for chosen in found if chosen.isdisjoint(graph[v])]
    return found


def partition(labels):
    return {frozenset(v for v in labels if labels[v] == color) for color in labels.values()}


@pytest.mark.parametrize("seed", range(25))
def test_stable_sets_and_colorings_correspond_one_to_one(seed):
    rng = random.Random(seed)
    graph = small_graph(rng, 6)
    order = rng.sample(list(graph), len(graph))
    every_coloring = list(map(as_labels, colorings(graph)))
    every_stable_set = stable_sets(auxiliary_graph(graph, order))
    images = [frozenset(to_stable_set(graph, labels, order)) for labels in every_coloring]
    assert len(every_coloring) == len(every_stable_set)
    assert set(images) == set(every_stable_set)
    for labels, arcs in zip(every_coloring, images):
        assert partition(to_coloring(graph, arcs)) == partition(labels)
        assert len(partition(labels)) == len(graph) - len(arcs)


def test_a_graph_without_edges_gives_a_bell_number():
    assert len(stable_sets(auxiliary_graph(nx.empty_graph(6)))) == 203


def test_arcs_that_clash_make_no_coloring():
    graph = nx.path_graph(5)
    auxiliary = auxiliary_graph(graph)
    for pair in combinations(auxiliary, 2):
        if auxiliary.has_edge(*pair):
            with pytest.raises(lk.InvalidLabeling, match="rule each other out"):
                to_coloring(graph, pair)
    with pytest.raises(lk.InvalidLabeling, match="no arc"):
        to_coloring(graph, [(0, 1)])
    with pytest.raises(lk.InputError, match="pair of vertices"):
        to_coloring(graph, [(0, 9)])


@pytest.mark.parametrize(
    ("order", "message"),
    [([0, 1], "leaves out vertex 2"), ([0, 1, 2, 2], "twice"), ([0, 1, 5], "5"), (3, "must list")],
)
def test_a_bad_order_is_refused(order, message):
    with pytest.raises(lk.InputError, match=message):
        auxiliary_graph(nx.path_graph(3), order)


def test_a_huge_auxiliary_graph_is_refused_with_its_size():
    with pytest.raises(lk.NotApplicable, match=r"[\d,]{9} edges.*auto"):
        auxiliary_graph(nx.path_graph(1000))


def test_the_size_of_the_auxiliary_graph_does_not_depend_on_the_order():
    for seed in range(25):
        rng = random.Random(seed)
        graph = small_graph(rng, 9)
        shuffled = auxiliary_graph(graph, rng.sample(list(graph), len(graph)))
        assert shuffled.size() == auxiliary_graph(graph).size()
