"""Each argument for a lower bound, alone, against backtracking."""

import random

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.coloring.fast import chromatic, sizes
from labelkit.coloring.fast.bracket import Bracket
from labelkit.coloring.fast.cliques import adjacency, complement, largest_clique
from labelkit.coloring.fast.encoding import Formula
from labelkit.coloring.fast.filling import Network, filling_bound
from labelkit.coloring.fast.fractional import UNIT, _cover, fractional_bound
from labelkit.coloring.fast.mycielski import mycielski_bound
from labelkit.coloring.fast.turns import finish
from labelkit.core import Run
from labelkit.graphs.compact import Compact
from tests.coloring.fast.oracle import (
    all_cliques,
    colorable,
    fewest_colors,
    is_proper,
    shuffled,
    stacked,
    varied_graph,
)


def bare(graph):
    """A bracket that knows nothing yet, so that a task has to do all the work."""
    return Bracket(Compact.of(graph), Run(lk.Coloring(graph), time_limit=120), report=False)


def after(task, graph):
    bracket = bare(graph)
    finish(bracket.run, task(bracket))
    return bracket


def test_the_clique_search_finds_the_clique_number():
    for seed in range(60):
        graph = varied_graph(seed)
        assert after(largest_clique, graph).lower == max(map(len, all_cliques(graph)))


@pytest.mark.parametrize("task", [chromatic.sat_from_below, chromatic.sat_from_above])
def test_sat_closes_the_gap_from_either_side(task):
    for seed in range(60):
        graph = varied_graph(seed)
        bracket, best = after(task, graph), fewest_colors(graph)
        assert bracket.count == best or best == 1
        assert bracket.lower == best or best <= 2
        assert is_proper(graph, bracket.colors)


@pytest.mark.parametrize("equitable", [False, True])
def test_the_formula_is_right_whatever_clique_is_fixed(equitable):
    for seed in range(40):
        graph = varied_graph(seed, most=10)
        run = Run(lk.Coloring(graph), time_limit=120)
        clique = np.array(list(random.Random(seed).choice(all_cliques(graph))))
        for k in range(len(clique), len(graph) + 1):
            colors = finish(run, Formula(Compact.of(graph), k, clique, equitable).solve(run))
            assert (colors is not False) == colorable(graph, k, equitable)
            if colors is not False:
                assert is_proper(graph, colors)
                assert not equitable or np.ptp(np.bincount(colors, minlength=k)) <= 1


def test_prices_and_covers_never_pass_the_chromatic_number_and_mostly_prove_it():
    proved = 0
    for seed in range(150):
        graph = varied_graph(seed, most=16)
        bracket, best = after(fractional_bound, graph), fewest_colors(graph)
        assert bracket.lower <= best <= bracket.count
        assert is_proper(graph, bracket.colors)
        proved += bracket.lower == best == bracket.count
    assert proved >= 100


@pytest.mark.parametrize("few", [0, 1000], ids=["new prices at every node", "fixed prices"])
def test_the_cover_search_is_exact_at_any_safe_prices(few, monkeypatch):
    monkeypatch.setattr("labelkit.coloring.fast.covering.FEW", few)
    for seed in range(100):
        graph, rng = varied_graph(seed), np.random.default_rng(seed)
        prices = rng.integers(seed % 3, 6, len(graph))
        most = max(prices[list(stable)].sum() for stable in all_cliques(nx.complement(graph)))
        prices = prices * UNIT // max(1, most)
        compatible, best = complement(adjacency(Compact.of(graph))), fewest_colors(graph)
        run = bare(graph).run
        colors = finish(run, _cover(compatible, prices, best))
        assert is_proper(graph, colors) and colors.max() < best
        if best > 1 and (best - 1) * UNIT >= prices.sum():
            assert finish(run, _cover(compatible, prices, best - 1)) is False


def test_branching_on_new_prices_agrees_with_sat(monkeypatch):
    monkeypatch.setattr("labelkit.coloring.fast.covering.FEW", 0)
    by_cover = 0
    for seed in range(25):
        graph = nx.gnp_random_graph(30, 0.5, seed=seed)
        bracket = after(fractional_bound, graph)
        assert (
            bracket.lower
            == bracket.count
            == lk.solve(lk.Coloring(graph), "sat", time_limit=60).value
        )
        by_cover += bracket.run.stats["proved_by"] == "cover"
    assert by_cover >= 1


def test_a_cover_search_gets_past_the_fractional_chromatic_number():
    bracket = after(fractional_bound, nx.mycielski_graph(4))  # its fractional number is 2.9
    assert (bracket.lower, bracket.run.stats["proved_by"]) == (4, "cover")


@pytest.mark.parametrize("levels", [(1, 1, 1), (3,), (2, 3), (2, 1, 2)])
@pytest.mark.parametrize("size", [2, 4])
def test_each_mycielski_step_counts_in_any_vertex_order(levels, size):
    graph = nx.complete_graph(size)
    for level in levels:
        graph = stacked(graph, level)
    bracket = bare(shuffled(graph, size))
    bracket.start()
    finish(bracket.run, mycielski_bound(bracket))
    finish(bracket.run, chromatic.sat_from_below(bracket), 1e5)
    assert bracket.lower == size + len(levels)


def test_the_mycielski_bound_holds_on_damaged_stacks_and_on_other_graphs():
    above_clique = 0
    for seed in range(300):
        rng = random.Random(seed)
        graph = stacked(rng.choice([nx.cycle_graph(5), varied_graph(seed, 6)]), rng.randint(1, 2))
        graph.remove_edges_from(rng.sample(list(graph.edges), seed % 3))
        graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(seed % 4))
        graph = varied_graph(seed) if seed % 7 == 0 else shuffled(graph, seed)
        bound = after(mycielski_bound, graph).lower
        assert bound == 1 or not colorable(graph, bound - 1)
        above_clique += bound > max(map(len, all_cliques(graph)))
    assert above_clique >= 30


def flow(bracket):
    return filling_bound(bracket, np.random.default_rng(0))


@pytest.mark.parametrize("task", [sizes.class_size_bound, flow])
def test_class_size_arguments_hold_and_often_pass_the_chromatic_number(task, monkeypatch):
    monkeypatch.setattr("labelkit.coloring.fast.filling.ATTEMPTS", 4)
    stronger = 0
    for seed in range(200):
        graph = varied_graph(seed)
        bracket = bare(graph)
        bracket.start()
        finish(bracket.run, task(bracket))
        assert bracket.lower <= fewest_colors(graph, equitable=True)
        stronger += bracket.lower > fewest_colors(graph)
    assert stronger >= 10


def test_the_flow_fills_every_number_of_classes_that_an_equitable_coloring_has():
    for seed in range(60):
        graph, rng = varied_graph(seed, most=11), random.Random(seed)
        leaders = list(rng.choice(all_cliques(graph)))
        others = np.array([v for v in shuffled(graph, seed) if v not in leaders], int)
        network = Network(adjacency(Compact.of(graph)), np.array(leaders), others)
        for k in range(len(leaders), len(graph) + 1):
            assert network.can_fill(k) or not colorable(graph, k, equitable=True)


def test_the_flow_sees_leaders_that_share_too_few_followers():
    # Three hubs can each take any of three lone vertices, but cannot all take two.
    graph = nx.complete_multipartite_graph(1, 1, 1, 12)
    graph.add_nodes_from([15, 16, 17])
    network = Network(adjacency(Compact.of(graph)), np.arange(3), np.arange(3, 18))
    assert [k for k in range(3, 9) if network.can_fill(k)] == [7, 8]
    assert fewest_colors(graph, equitable=True) == 7
