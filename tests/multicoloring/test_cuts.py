from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.core import Run
from labelkit.engines.lp import solve_lp
from labelkit.multicoloring.cuts import FAMILIES, Cut, separate, terms
from labelkit.multicoloring.models import Formulation

from .oracle import SMALL, labelings, optimum

K3, K4 = nx.complete_graph(3), nx.complete_graph(4)
CASES = [
    (lk.Multicoloring(K4, 1, 0), 5),
    (lk.Multicoloring(K3, 2, 0), 6),
    (lk.Multicoloring(nx.complete_graph(5), 2, 1), 4),
    (lk.Multicoloring(K4, 2, 1), 5),
    (lk.Multicoloring(K4, 3, 1), 6),
    (lk.Multicoloring(K4, 3, 2), 5),
    (lk.Multicoloring(K3, 4, 2), 6),
    (lk.Multicoloring(K4, {0: 1, 1: 2, 2: 3, 3: 3}, 1), 5),
    (
        lk.Multicoloring(
            K4, {0: 3, 1: 2, 2: 3, 3: 1}, {(0, 1): 1, (0, 2): 2, (1, 2): 2, (2, 3): 1}
        ),
        5,
    ),
]


def as_point(formulation, labels):
    """A labeling as the model's variables, with its colors as they are."""
    point = np.zeros(len(formulation.model.costs))
    for j in range(formulation.colors):
        holders = {v for v in labels if j + 1 in labels[v]}
        point[formulation.w[j]] = bool(holders)
        point[formulation.x[list(holders), j]] = 1
        point[formulation.y[:, j]] = [holders.issuperset(edge) for edge in formulation.edges]
    return point


def obeys(model, point):
    sums = model.matrix() @ point
    return bool(np.all(model.row_lower <= sums) and np.all(sums <= model.row_upper))


def every_cut(problem, colors, family):
    if family == 4:
        return [Cut(4, t, (j,)) for t in permutations(problem.graph, 3) for j in range(colors)]
    return [
        Cut(family, tuple(clique), chosen)
        for clique in nx.enumerate_all_cliques(problem.graph)
        if len(clique) > 1
        for chosen in combinations(
            range(colors), 1 + max(problem.overlap[edge] for edge in combinations(clique, 2))
        )
    ]


def excess(formulation, cut, points):
    row = terms(formulation, cut)
    return points[..., list(row)] @ list(row.values())


@pytest.mark.parametrize(("problem", "colors"), CASES)
def test_no_cut_removes_a_labeling_of_model_1(problem, colors):
    formulation = Formulation(problem, colors)
    points = np.array([as_point(formulation, labels) for labels in labelings(problem, colors)])
    points = points[np.all(np.diff(points[:, formulation.w]) <= 0, axis=1)]
    assert len(points) > 10
    for family in FAMILIES:
        worst = [excess(formulation, c, points).max() for c in every_cut(problem, colors, family)]
        assert max(worst) == 0, family


def test_the_clique_cuts_need_the_colors_in_order():
    formulation = Formulation(lk.Multicoloring(nx.path_graph(2), 2, 1), 4)
    point = as_point(formulation, {0: {1, 3}, 1: {3, 4}})
    assert excess(formulation, Cut(1, (0, 1), (1, 2)), point) == 1


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_cuts_off_an_lp_point(family):
    problem = lk.Multicoloring(K4, 3, 1)
    formulation, run = Formulation(problem, 6), Run(problem, time_limit=600)
    # The objective rewards what one cut limits, and the LP goes past that limit.
    target = every_cut(problem, 6, family)[-1]
    formulation.model.costs = [0] * len(formulation.model.costs)
    for variable, factor in terms(formulation, target).items():
        formulation.model.costs[variable] = -factor
    point = solve_lp(formulation.model, run).values
    assert excess(formulation, target, point) > 0.1
    cuts = separate(formulation, point, [family], 3, run)
    assert cuts
    assert all(cut.family == family and excess(formulation, cut, point) > 0 for cut in cuts)


@pytest.mark.parametrize(("problem", "colors"), CASES)
def test_separation_finds_the_most_violated_colors_for_a_clique(problem, colors):
    formulation, rng = Formulation(problem, colors), np.random.default_rng(0)
    point = rng.uniform(0.5, 1, len(formulation.model.costs))
    point[formulation.w] /= 2
    for family in 1, 2, 3:
        valid = every_cut(problem, colors, family)
        found = separate(formulation, point, [family], 3, Run(problem, time_limit=600))
        assert set(found) <= set(valid)
        whole = [cut for cut in valid if len(cut.vertices) == len(problem.graph)]
        most = max(excess(formulation, cut, point) for cut in whole)
        assert excess(formulation, found[0], point) == pytest.approx(most)


def test_each_model_removes_the_copies_that_it_should():
    problem = lk.Multicoloring(nx.path_graph(3), 2, 1)
    one, two = Formulation(problem, 4), Formulation(problem, 4, sorted_by_use=True)
    for labels in labelings(problem, 4):
        uses = [sum(j in held for held in labels.values()) for j in (1, 2, 3, 4)]
        point = as_point(one, labels)
        assert obeys(one.model, point) == (0 not in uses[:3])
        assert obeys(two.model, point) == (uses == sorted(uses, reverse=True))
        assert obeys(two.model, two.point(labels))
        assert problem.evaluate(two.labels(two.point(labels))) == problem.evaluate(labels)


def test_the_lp_bound_is_valid_and_cuts_only_raise_it():
    for problem in SMALL[::2]:
        plain, cut = (lk.lower_bound(problem, "lp", cuts=cuts, rounds=3) for cuts in ((), FAMILIES))
        assert max(problem.demand.values()) - 1e-6 <= plain <= cut <= optimum(problem) + 1e-6


def test_the_first_family_lifts_the_lp_bound_of_a_clique():
    problem = lk.Multicoloring(nx.complete_graph(7), 3, 1)
    assert lk.lower_bound(problem, "lp", time_limit=600) == pytest.approx(3)
    assert lk.lower_bound(problem, "lp", cuts=[1], rounds=50, time_limit=600) > 4.5
