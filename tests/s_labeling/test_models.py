from itertools import permutations

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.graphs.compact import Compact
from labelkit.s_labeling import generators, paper
from labelkit.s_labeling.models import F1, F2
from labelkit.s_labeling.triangles import Cut, Triangles
from tests.s_labeling import oracle

HOUSE = nx.house_x_graph()


@pytest.mark.parametrize("name", ["f1-lp", "f2-lp"])
@pytest.mark.parametrize("side", [3, 4, 5])
def test_the_lps_give_the_papers_values_on_grids(name, side):
    bound = lk.lower_bound(generators.grid(side), name, time_limit=60)
    assert round(bound, 2) == paper.PUBLISHED_GRIDS[side].lp


def test_triangle_cuts_raise_the_lp_on_ten_mutual_neighbors():
    problem = lk.SLabeling(nx.complete_graph(10))
    assert lk.lower_bound(problem, "f2-lp", time_limit=60) == pytest.approx(135)
    assert lk.lower_bound(problem, "f2-lp", time_limit=60, triangles=True) == pytest.approx(148.5)


@pytest.mark.parametrize("kind", [F1, F2])
def test_every_labeling_is_a_point_of_the_model_at_its_own_value(kind):
    formulation = kind(Compact.of(HOUSE))
    model = formulation.model
    for order in permutations(HOUSE):
        point = formulation.point(order)
        sums = model.matrix() @ point
        assert np.all(model.row_lower <= sums) and np.all(sums <= model.row_upper)
        assert point @ model.costs == oracle.value(HOUSE, {v: k for k, v in enumerate(order, 1)})


def test_no_triangle_cut_removes_a_labeling_and_each_is_a_row_of_its_excess():
    graph = Compact.of(HOUSE)
    f2, triangles = F2(graph), Triangles(graph)
    for order in permutations(HOUSE):
        point = f2.point(order)
        excess = triangles.excess(point[f2.x], point[f2.d])
        assert excess.max() <= 0
        for triangle, column in np.ndindex(excess.shape):
            terms, at_least = triangles.row(f2, Cut(triangle, column + 1))
            assert at_least - point[list(terms)] @ list(terms.values()) == excess[triangle, column]


def test_every_triangle_is_listed_once_with_its_own_edges():
    for graph in oracle.small_graphs(20, most=12):
        compact = Compact.of(graph)
        triangles = Triangles(compact)
        assert len(set(map(frozenset, triangles.vertices.tolist()))) == len(triangles)
        assert 3 * len(triangles) == sum(nx.triangles(graph).values())
        for corners, sides in zip(triangles.vertices, triangles.edges):
            assert sorted(compact.edges[sides].ravel()) == sorted([*corners, *corners])


@pytest.mark.parametrize("seed", range(5))
def test_separation_finds_each_edges_most_violated_f1_row(seed):
    rng = np.random.default_rng(seed)
    f1 = F1(Compact.of(HOUSE))
    point = rng.dirichlet([1] * 3) @ [f1.point(rng.permutation(5)) for _ in range(3)]
    point[f1.t] = rng.uniform(1, 2.5, len(f1.t))

    def violation(row):
        return row.at_least - point[list(row.terms)] @ list(row.terms.values())

    worst = [max(violation(f1.row(edge, k)) for k in range(1, 6)) for edge in range(len(f1.t))]
    assert list(map(violation, f1.violated(point))) == pytest.approx([w for w in worst if w > 0])
