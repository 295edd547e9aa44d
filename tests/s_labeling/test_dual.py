import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.graphs.compact import Compact
from labelkit.s_labeling import generators
from labelkit.s_labeling.dual import extended_ascent, simple_ascent
from tests.s_labeling import oracle


def checked_value(graph, solution):
    """The objective of F2's dual, once every one of its rows is seen to hold."""
    n = len(graph)
    alpha, delta = solution.alpha(n), solution.delta(n)
    assert np.all(delta >= 0)
    assert np.all(solution.gamma[:, None] - delta <= np.arange(1, n + 1))
    for vertex in graph:
        own = [number for number, edge in enumerate(graph.edges) if vertex in edge]
        assert np.all(delta[own].sum(axis=0) <= alpha)
    return solution.gamma.sum() - alpha.sum()


@pytest.mark.parametrize("seconds", [0, 60])
def test_both_ascents_give_feasible_dual_solutions_even_without_time(seconds):
    for graph in oracle.small_graphs(60, most=25):
        problem = lk.SLabeling(graph)
        compact = Compact.of(problem.graph)
        simple = simple_ascent(compact)
        extended = extended_ascent(compact, lk.Run(problem, time_limit=seconds))
        assert checked_value(problem.graph, simple) == simple.value
        assert checked_value(problem.graph, extended) == extended.value >= simple.value


def test_the_ascents_on_the_papers_example():
    grid = generators.grid(3)
    assert lk.lower_bound(grid, "dual") == 12 + 8 + 4
    assert lk.lower_bound(grid, "dual-extended") == 12 + 8 + 5 + 2


def test_the_bounds_form_a_ladder_up_to_the_optimum():
    for graph in oracle.small_graphs(40, most=9, seed=1):
        problem = lk.SLabeling(graph)
        names = ("dual", "dual-extended", "f1-lp", "f2-lp")
        ladder = [lk.lower_bound(problem, name, time_limit=60) for name in names]
        ladder += [lk.lower_bound(problem, "f2-lp", triangles=True), oracle.optimum(graph)]
        assert np.all(np.diff(ladder) >= -1e-6), ladder
        assert ladder[2] == pytest.approx(ladder[3], abs=1e-6)


def test_the_ascent_is_exact_on_a_star():
    assert lk.lower_bound(lk.SLabeling(nx.star_graph(2000)), "dual-extended") == 2000
