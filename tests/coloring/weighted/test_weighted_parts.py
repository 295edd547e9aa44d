"""Each reduction, bound and search on its own, against the optimum."""

import math
import random
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.coloring.fast.turns import finish
from labelkit.coloring.weighted import bins, caps, classes, encoding, floors, swaps
from labelkit.coloring.weighted.completion import backtrack
from labelkit.coloring.weighted.packing import Packing, largest_clique, weight_bound
from labelkit.coloring.weighted.profile import Profile, by_leader
from labelkit.core import Run
from tests.coloring.oracle import colorings
from tests.coloring.weighted.oracle import assert_optimal, instance, optimum

SEEDS = range(80)


@cache
def solved(kind, seed):
    problem = instance(kind, seed)
    return problem, optimum(problem)


def started(kind, seed):
    """A search's state with a first labeling, and the optimum."""
    problem, best = solved(kind, seed)
    run = Run(problem, time_limit=120)
    if kind is lk.BinPacking:
        state = Packing(problem, run)
        state.offer(np.arange(len(problem.graph)), "test")
    else:
        state = Profile(problem, run)
        state.start()
    return state, best


@pytest.mark.parametrize("with_floors", [False, True])
@pytest.mark.parametrize("steps", [3, 64])
def test_sat_alone_finds_and_proves_the_optimum(with_floors, steps, monkeypatch):
    monkeypatch.setattr(encoding, "STEPS", steps)
    for seed in SEEDS:
        profile, best = started(lk.MaxColoring, seed)
        if with_floors:
            profile.raise_floors(floors.greedy_floors(profile))
        finish(profile.run, encoding.sat_search(profile))
        assert_optimal(profile.run._result("sat"), best)


def test_column_generation_alone_finds_and_proves_the_optimum():
    for seed in SEEDS:
        profile, best = started(lk.MaxColoring, seed)
        finish(profile.run, classes.fractional_bound(profile))
        if best is not None and best > 2**32:  # the prices leave the last few units to SAT
            assert best * (1 - 1e-6) <= profile.run.lower_bound <= best
        else:
            assert_optimal(profile.run._result("columns"), best)


@pytest.mark.parametrize("task", [floors.clique_floors, floors.chromatic_floors])
def test_the_floors_sum_to_the_threshold_bound(task):
    for seed in SEEDS:
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(8, 0.5, seed) if seed % 2 else nx.cycle_graph(5 + seed % 4)
        weights = {v: rng.randint(1, 5) for v in graph}
        problem = lk.MaxColoring(graph, weights)
        profile = Profile(problem, Run(problem, time_limit=120))
        profile.raise_floors(profile.costs[:1])
        finish(profile.run, task(profile))
        heavy = [graph.subgraph(v for v in graph if weights[v] >= t) for t in range(1, 6)]
        if task is floors.clique_floors:
            expected = sum(max(map(len, nx.find_cliques(part)), default=0) for part in heavy)
        else:
            expected = sum(min(map(len, colorings(part))) for part in heavy)
        assert profile.run.lower_bound == expected <= optimum(problem)


def test_the_reduced_graph_has_the_same_optimum_and_lifts_at_no_cost():
    removed = 0
    for seed in SEEDS:
        problem = lk.MaxColoring.random(9, 0.2 + seed % 5 / 10, max_weight=6, seed=seed)
        profile = Profile(problem, Run(problem, time_limit=120))
        profile.raise_floors(floors.greedy_floors(profile))
        reduced = profile.reduced
        graph = nx.empty_graph(len(reduced.graph))
        graph.add_edges_from(reduced.graph.edges.tolist())
        removed += 9 - len(graph)
        values = []
        for partition in colorings(graph):
            colors = np.zeros(len(graph), np.int32)
            for color, members in enumerate(partition):
                colors[members] = color
            colors, leaders = by_leader(colors)
            paid = np.zeros(9, np.int64)
            paid[: len(reduced.floors)] = reduced.floors
            paid[: len(leaders)] = np.maximum(paid[: len(leaders)], reduced.costs[leaders])
            labels = dict(zip(profile.names, (reduced.lift(colors) + 1).tolist()))
            assert problem.evaluate(labels) <= paid.sum()
            values.append(paid.sum())
        assert min(values) == optimum(problem)
    assert removed > 3 * len(SEEDS)


@pytest.mark.parametrize(
    ("kind", "search"), [(lk.MaxColoring, caps.improve), (lk.BinPacking, swaps.improve)]
)
def test_local_search_alone_reaches_the_optimum(kind, search):
    for seed in SEEDS:
        state, best = started(kind, seed)
        if best is not None:
            state.run.prove(best)
            finish(state.run, search(state, np.random.default_rng(seed)), 1e6)
            assert math.isclose(state.run.value, best, rel_tol=1e-6)


@pytest.mark.parametrize(
    "search",
    [backtrack, lambda packing: bins.fractional_bound(packing, np.random.default_rng(0))],
    ids=["backtracking", "columns"],
)
def test_each_exact_search_for_bins_alone_finds_and_proves_the_optimum(search):
    for seed in SEEDS:
        packing, best = started(lk.BinPacking, seed)
        packing.run.prove(1)
        finish(packing.run, search(packing))
        assert_optimal(packing.run._result("test"), best)


def test_the_full_search_for_bins_decides_each_number_from_plain_prices():
    for seed in SEEDS:
        packing, best = started(lk.BinPacking, seed)
        prices = np.array([size * bins.UNIT // packing.room for size in packing.sizes.tolist()])
        items = np.arange(len(prices))
        rest = bins.Rest(items, packing.conflicts(), packing.sizes, packing.room, prices)
        assert finish(packing.run, rest.pack(best - 1)) is False
        packing.offer(finish(packing.run, rest.pack(best)), "test")
        assert packing.run.value == best


def test_pricing_finds_the_dearest_bin():
    for seed in SEEDS:
        packing, _ = started(lk.BinPacking, seed)
        n, conflicts, sizes = len(packing.graph), packing.conflicts(), packing.sizes
        prices = np.random.default_rng(seed).integers(1, 100, n)
        rest = bins.Rest(np.arange(n), conflicts, sizes, packing.room, prices)
        found = finish(packing.run, rest.bins(prices, 0, every=False))
        compatible = nx.from_numpy_array(~conflicts & ~np.eye(n, dtype=bool))
        fitting = [c for c in nx.enumerate_all_cliques(compatible) if sizes[c].sum() <= rest.room]
        assert (found @ prices).max() == max(prices[items].sum() for items in fitting)


def test_the_weight_and_clique_bounds_never_pass_the_optimum():
    for seed in SEEDS:
        packing, best = started(lk.BinPacking, seed)
        problem = packing.problem
        plain = sum(problem.weights.values()) / problem.capacity
        assert plain - 1e-9 <= weight_bound(packing.sizes, packing.room) <= best
        finish(packing.run, largest_clique(packing))
        graph = nx.Graph(problem.graph)
        for u, v in combinations(graph, 2):
            if problem.weights[u] + problem.weights[v] > problem.capacity * (1 + 1e-9):
                graph.add_edge(u, v)
        assert packing.lower == max(map(len, nx.find_cliques(graph))) <= best


def test_the_weight_bound_sees_room_that_no_item_can_use():
    assert weight_bound(np.array([70, 70, 70, 35, 35, 35]), 100) == 5
