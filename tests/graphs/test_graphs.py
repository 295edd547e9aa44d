import itertools
import random

import networkx as nx
import numpy as np
import pytest

from labelkit.graphs.cliques import greedy_clique
from labelkit.graphs.compact import Compact
from labelkit.graphs.dsatur import dsatur
from labelkit.graphs.generators import random_graph, random_pairs
from labelkit.graphs.partitions import partition_count, partitions

graphs = pytest.mark.parametrize(
    "graph", [nx.gnp_random_graph(12, density, seed=1) for density in (0, 0.2, 0.5, 0.9)]
)


@graphs
def test_the_greedy_clique_is_a_maximal_clique(graph):
    assert set(greedy_clique(graph)) in map(set, nx.find_cliques(graph))


@graphs
def test_dsatur_colors_properly(graph):
    colors = dict(dsatur(graph))
    assert colors.keys() == set(graph)
    assert all(colors[u] != colors[v] for u, v in graph.edges)


def test_dsatur_is_exact_on_bipartite_graphs():
    crown = nx.Graph((2 * i, 2 * j + 1) for i in range(5) for j in range(5) if i != j)
    assert max(color for _, color in dsatur(crown)) == 2


@graphs
def test_compact_arrays_hold_the_graph_and_its_subgraphs(graph):
    compact = Compact.of(graph)
    assert list(map(tuple, compact.edges)) == list(graph.edges)
    part = compact.induced(np.array([7, 2, 9, 4]))
    found = {frozenset(part.vertices[i] for i in edge) for edge in part.edges}
    assert found == set(map(frozenset, graph.subgraph([7, 2, 9, 4]).edges))


def test_random_graphs_have_the_density_asked_for():
    assert random_pairs(6, 1, random.Random(0)) == list(itertools.combinations(range(6), 2))
    assert random_graph(21, 0.1, random.Random(0)).number_of_edges() == 21


def test_partitions_are_counted_by_the_bell_numbers():
    for size, bell in enumerate([1, 1, 2, 5, 15, 52]):
        distinct = {tuple(labels.values()) for labels in partitions(range(size))}
        assert len(distinct) == partition_count(size) == bell
