import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.engines.compiled import random_state
from labelkit.s_labeling.fast.cluster_kernels import cover
from labelkit.s_labeling.fast.clusters import LevelClusters, cluster_size
from labelkit.s_labeling.fast.level_search import LevelSearch
from labelkit.s_labeling.fast.matchings import matching_bound
from labelkit.s_labeling.fast.orders import MOST_PRICES, prices_of
from tests.s_labeling import oracle
from tests.s_labeling.fast.helpers import fewest_uncovered, graphs, level_cost, poor_start


def each_level(count, seed):
    for graph in graphs(count, 9, seed):
        best, fewest = poor_start(graph), fewest_uncovered(graph)
        for price in range(1, best.graph.degrees[0]):
            yield best, price, level_cost(fewest, price)


def test_levels_is_the_sum_of_the_highest_lines():
    for graph in graphs(60, 9, seed=1):
        fewest, n = fewest_uncovered(graph), len(graph)
        costs = [level_cost(fewest, price) for price in range(n)]
        expected = sum(max(cost - t * k for t, cost in enumerate(costs)) for k in range(n))
        assert lk.lower_bound(lk.SLabeling(graph), "levels") == expected <= oracle.optimum(graph)


def test_a_level_search_is_valid_at_every_pause_and_exact_at_its_end():
    for best, price, cost in each_level(60, seed=2):
        search = LevelSearch(best.graph, price, known=len(best.graph.edges))
        while search.stack:
            assert search.bound <= cost
            search.advance(1, best.run)
        assert search.bound == cost


def test_the_matching_bound_is_valid():
    for best, price, cost in each_level(40, seed=3):
        assert 0 < matching_bound(best.graph, price, best.run) <= cost + 1e-9


def test_the_matching_bound_is_nearly_exact_on_a_tree():
    best = poor_start(nx.random_labeled_tree(50, seed=0))
    for price in (1, 2, 3):
        search = LevelSearch(best.graph, price, known=49)
        search.advance(10**6, best.run)
        assert matching_bound(best.graph, price, best.run) > search.bound - 1


@pytest.mark.parametrize("size", [2, 4, 10])
def test_a_cluster_bound_is_valid_at_every_step_and_exact_with_one_cluster(size):
    for best, price, cost in each_level(20, seed=4):
        level = LevelClusters(best.graph, price, size, random_state(0))
        for _ in range(2):
            bounds = [level.step(heat, np.zeros(9)) for heat in np.geomspace(0.05, 1e-9, 40)]
            assert max(bounds) <= cost + 1e-9
            assert size < 10 or max(bounds) > cost - 1e-3
            level.tighten()


def test_a_cover_holds_every_vertex_and_edge_in_sets_of_the_right_size():
    for graph in graphs(30, 30, seed=5, least=12):
        compact = poor_start(graph).graph
        sets = [set(row) for row in cover(compact.starts, compact.targets, 5, random_state(1))]
        assert {len(members) for members in sets} == {5}
        assert all(any({u, v} <= members for members in sets) for u, v in compact.edges)


def test_clusters_are_for_small_graphs_and_for_large_ones_with_triangles():
    prices = np.arange(1, 7)
    assert cluster_size(poor_start(nx.grid_2d_graph(9, 9)).graph, prices) == 10
    assert cluster_size(poor_start(nx.circulant_graph(12_000, [1, 2, 3])).graph, prices) == 6
    assert cluster_size(poor_start(nx.circulant_graph(12_000, [1, 3, 5])).graph, prices) == 0


def test_levels_meets_the_optimum_of_many_triangles():
    """25 vertices cover two edges each, and the next 25 one each."""
    graph = nx.disjoint_union_all([nx.complete_graph(3)] * 25)
    optimum = 2 * sum(range(1, 26)) + sum(range(26, 51))
    assert lk.lower_bound(lk.SLabeling(graph), "levels", time_limit=600) == optimum


def test_many_prices_are_thinned_and_single_holes_are_filled():
    assert prices_of(np.array([0, 2, 4, 4, 9])).tolist() == [1, 2, 3, 4, 9]
    thinned = prices_of(np.arange(500))
    assert (thinned[0], thinned[-1]) == (1, 499)
    assert len(thinned) <= MOST_PRICES
