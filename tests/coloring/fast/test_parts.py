"""The parts that the four `auto` solvers share."""

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

import labelkit as lk
from labelkit.coloring.fast import greedy
from labelkit.coloring.fast.cliques import ALL, CliqueSearch, adjacency
from labelkit.coloring.fast.eviction import eviction_search
from labelkit.coloring.fast.evolution import evolve, tabu_search
from labelkit.coloring.fast.reduce import Core, components
from labelkit.coloring.fast.simplex import CoverLp
from labelkit.coloring.fast.turns import as_long_as, finish, interleave, surcharged
from labelkit.core import Run
from labelkit.engines.compiled import random_state
from labelkit.graphs.compact import Compact
from tests.coloring.fast.oracle import colorable, fewest_colors, is_proper, varied_graph


def completed(task):
    return finish(Run(lk.Coloring(nx.Graph()), time_limit=120), task)


@pytest.fixture(params=[0, 1000], ids=["compiled", "plain"])
def either_way(request, monkeypatch):
    monkeypatch.setattr(greedy, "SMALL", request.param)


def test_greedy_colorings_and_cliques_are_valid(either_way):
    for seed in range(40):
        graph = varied_graph(seed, most=30)
        compact = Compact.of(graph)
        assert is_proper(graph, greedy.dsatur(compact))
        assert (greedy.dsatur(compact).max() <= 1) == nx.is_bipartite(graph)
        colors = greedy.first_fit(compact, greedy.smallest_last(compact))
        assert is_proper(graph, colors) and colors.max() <= max(nx.core_number(graph).values())
        clique = greedy.greedy_clique(compact).tolist()
        assert all(graph.has_edge(u, v) for u in clique for v in clique if u != v)


def test_the_core_decides_the_question_and_its_colorings_lift(either_way):
    for seed in range(60):
        graph = varied_graph(seed)
        for k in range(1, 7):
            core = Core(Compact.of(graph), k)
            assert colorable(graph.subgraph(core.kept.tolist()), k) == colorable(graph, k)
            colors = greedy.dsatur(core.graph)
            assert is_proper(graph, core.lift(colors))
            assert core.lift(colors).max() < max(k, colors.max(initial=0) + 1)


def test_components_are_those_of_networkx():
    graph = nx.gnm_random_graph(80, 50, seed=1)
    found = {
        frozenset(members.tolist()): {frozenset(members[edge].tolist()) for edge in part.edges}
        for members, part in components(Compact.of(graph))
    }
    assert found == {
        frozenset(members): set(map(frozenset, graph.subgraph(members).edges))
        for members in nx.connected_components(graph)
    }


@pytest.mark.parametrize("vertices", [1, 12, 64, 70, 130])
def test_the_clique_search_lists_the_heavy_maximal_cliques(vertices):
    for seed in range(5):
        graph = nx.gnp_random_graph(vertices, 0.3, seed=seed)
        weights = np.random.default_rng(seed).integers(0, 9, vertices)
        weight = {frozenset(clique): weights[clique].sum() for clique in nx.find_cliques(graph)}
        heaviest, matrix = max(weight.values()), adjacency(Compact.of(graph))
        for floor in (-1, heaviest * 2 // 3):
            search = CliqueSearch(matrix, weights, floor=floor, margin=ALL)
            assert completed(search.steps())
            found = [frozenset(np.flatnonzero(row).tolist()) for row in search.found]
            assert len(found) == len(set(found))
            assert set(found) == {clique for clique in weight if weight[clique] > floor}
        for margin in (0, 3):
            search = CliqueSearch(matrix, weights, floor=-1, margin=margin)
            assert completed(search.steps())
            assert (search.found @ weights).max() == heaviest


def test_the_cover_lp_matches_scipy_as_sets_are_added():
    for seed in range(10):
        rng = np.random.default_rng(seed)
        n = int(rng.integers(3, 40))
        sets, costs = np.eye(n, dtype=bool), np.ones(n)
        lp = CoverLp(costs)
        for _ in range(5):
            more = rng.random((n, n)) < 0.2
            paid = rng.uniform(0.5, 1.5, n) if seed % 2 else np.ones(n)
            sets, costs = np.vstack([sets, more]), np.concatenate([costs, paid])
            lp.add(more, paid)
            completed(lp.steps())
            best = linprog(costs, -sets.T.astype(float), -np.ones(n)).fun
            assert lp.prices.sum() == pytest.approx(best, rel=1e-4)
            assert (sets @ lp.prices <= costs + 1e-6).all()
            used, fractions = lp.solution
            assert (fractions @ used >= 0.99).all()


def test_the_cover_lp_keeps_its_solution_when_it_forgets_sets():
    rng, lp, values = np.random.default_rng(0), CoverLp(np.ones(20)), []
    for _ in range(30):
        lp.add(rng.random((20, 20)) < 0.15)
        completed(lp.steps())
        values.append(lp.prices.sum())
        used, fractions = lp.solution
        assert (fractions @ used >= 0.99).all()
    assert (np.diff(values) < 1e-3).all()


@pytest.mark.parametrize("equitable", [False, True])
@pytest.mark.parametrize("search", [eviction_search, evolve])
def test_local_searches_complete_a_coloring_with_the_fewest_colors(search, equitable):
    for seed in range(0, 200, 5):
        graph = varied_graph(seed)
        compact, k = Compact.of(graph), fewest_colors(graph, equitable)
        start = greedy.largest_classes(np.arange(len(graph)), k)
        task = search(compact, k, start, np.random.default_rng(seed), equitable=equitable)
        colors = completed(task)
        assert is_proper(graph, colors) and colors.max() < k
        assert not equitable or np.ptp(np.bincount(colors, minlength=k)) <= 1


def test_tabu_search_reports_the_true_cost_of_its_best_coloring():
    graph = nx.gnp_random_graph(50, 0.5, seed=1)
    compact = Compact.of(graph)
    start = greedy.uncolored(compact)
    cost, colors = completed(tabu_search(compact, 6, start, 500, random_state(1), True))
    sizes = np.bincount(colors, minlength=6)
    misfit = np.maximum(0, np.maximum(sizes - 9, 8 - sizes)).sum()
    assert cost == 3 * sum(colors[u] == colors[v] for u, v in graph.edges) + misfit > 0


def endless(name, log):
    while True:
        log.append(name)
        yield 10


def test_turns_follow_the_shares():
    log = []
    turns = interleave((3, endless("a", log)), (1, endless("b", log)))
    completed(as_long_as(lambda: True, turns, 4000))
    assert (log.count("a"), log.count("b")) == (300, 100)


def test_a_surcharge_begins_when_patience_ends():
    task = surcharged(endless("a", []), 25, lambda: 4)
    assert [next(task) for _ in range(4)] == [10, 10, 40, 40]
