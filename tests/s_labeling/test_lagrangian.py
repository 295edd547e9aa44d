from itertools import permutations

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.graphs.compact import Compact
from labelkit.s_labeling import generators
from labelkit.s_labeling.lagrangian import Relaxation
from labelkit.s_labeling.triangles import Triangles
from tests.s_labeling import oracle


@pytest.mark.parametrize("seed", range(5))
def test_at_any_prices_the_relaxation_undercuts_every_labeling(seed):
    rng = np.random.default_rng(seed)
    graph = Compact.of(nx.house_x_graph())
    relaxation = Relaxation(graph, Triangles(graph))
    relaxation.prices = prices = rng.exponential(0.3, relaxation.prices.shape)
    relaxed = relaxation.solve()
    for labels in permutations(range(1, 6)):
        assert relaxed.bound <= oracle.value(nx.house_x_graph(), labels)
    # The excess is a subgradient: no other prices give more than it predicts.
    for _ in range(20):
        relaxation.prices = other = np.maximum(0, prices + rng.normal(0, 0.02, prices.shape))
        predicted = relaxed.bound + np.sum(relaxed.excess * (other - prices))
        assert relaxation.solve().bound <= predicted + 1e-9


@pytest.mark.parametrize("triangles", [False, True])
def test_the_bound_lies_between_dual_ascent_and_the_lp(triangles):
    for graph in oracle.small_graphs(15, most=9, seed=4):
        problem = lk.SLabeling(graph)
        found = lk.solve(problem, "lagrangian", time_limit=60, triangles=triangles)
        lp = lk.lower_bound(problem, "f2-lp", triangles=triangles)
        assert lk.lower_bound(problem, "dual-extended") <= found.stats["bound"] <= lp + 1e-6
        assert found.lower_bound <= oracle.optimum(graph) <= found.value


def test_it_proves_the_small_grid_where_algorithm_1_and_dual_ascent_leave_a_gap():
    found = lk.solve(generators.grid(3), "lagrangian", time_limit=60)
    assert found.value == found.lower_bound == 30


def test_iterations_limits_the_steps_and_is_checked():
    problem = lk.SLabeling(nx.complete_graph(7))
    assert lk.solve(problem, "lagrangian", iterations=9).stats["iterations"] == 9
    with pytest.raises(lk.InputError, match="iterations"):
        lk.solve(problem, "lagrangian", iterations=0)
