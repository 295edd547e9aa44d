from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.graphs.compact import Compact
from labelkit.s_labeling import generators
from labelkit.s_labeling.local_search import helpful_swaps, polished, swap_change
from tests.s_labeling import oracle


def swapped(labels, u, v):
    return {**labels, u: labels[v], v: labels[u]}


def test_greedy_always_takes_a_vertex_that_covers_the_most():
    for seed, graph in enumerate(oracle.small_graphs(40, most=20)):
        labels = lk.solve(lk.SLabeling(graph), "greedy", seed=seed).labels
        left = graph.copy()
        for vertex in sorted(labels, key=labels.get):
            assert left.degree[vertex] == max(degree for _, degree in left.degree)
            left.remove_node(vertex)


def test_no_optimal_labeling_of_the_small_grid_starts_at_its_center():
    grid = nx.grid_2d_graph(3, 3)
    assert oracle.optimum(grid) == 30
    grid.remove_node((1, 1))
    # Label 1 costs every edge 1, and the other eight vertices then form a problem of their own.
    assert 12 + oracle.optimum(grid) == 32
    assert lk.solve(generators.grid(3), "greedy").value >= 32


def test_swap_change_is_the_change_in_value_even_between_neighbors():
    for seed in range(10):
        graph = lk.SLabeling.random(8, 0.5, seed=seed).graph
        labels = dict(enumerate(np.random.default_rng(seed).permutation(8) + 1))
        neighbors = [list(graph[vertex]) for vertex in graph]
        for u, v in combinations(graph, 2):
            change = oracle.value(graph, swapped(labels, u, v)) - oracle.value(graph, labels)
            assert swap_change(neighbors, list(labels.values()), u, v) == change


def test_local_search_ends_where_no_swap_at_all_helps():
    swaps = 0
    for graph in oracle.small_graphs(30, least=8, most=18):
        problem = lk.SLabeling(graph)
        found = lk.solve(problem, "local-search", time_limit=60)
        swaps += found.stats["swaps"]
        assert found.value <= lk.solve(problem, "greedy").value - found.stats["swaps"]
        for u, v in combinations(graph, 2):
            assert oracle.value(graph, swapped(found.labels, u, v)) >= found.value
    assert swaps


@pytest.mark.parametrize("seed", range(4))
def test_the_compiled_swaps_are_the_same_swaps(seed):
    problem = generators.gnm(30, 80, seed=seed)
    graph, run = Compact.of(problem.graph), lk.Run(problem, time_limit=60)
    order = np.random.default_rng(seed).permutation(30).tolist()
    compiled = polished(graph, order, run)
    assert list(helpful_swaps(graph, order, run))
    assert compiled == order
