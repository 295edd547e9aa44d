"""Each exact search on its own, with no help from the rest of `auto`."""

from contextlib import closing

import networkx as nx
import numpy as np
import pytest

from labelkit.engines.threads import Partner
from labelkit.s_labeling.fast import chain, prefixes
from labelkit.s_labeling.fast.branching import ChainSearch
from labelkit.s_labeling.fast.chain import Chain
from labelkit.s_labeling.fast.levels import Floor
from labelkit.s_labeling.fast.orders import prices_of
from labelkit.s_labeling.fast.prefixes import PrefixSearch
from tests.s_labeling import oracle
from tests.s_labeling.fast.helpers import graphs, poor_start

SYMMETRIC = [nx.petersen_graph(), nx.complete_multipartite_graph(2, 3, 4), nx.barbell_graph(4, 2)]


@pytest.mark.parametrize("cells", [1, 60, prefixes.CELLS])
@pytest.mark.parametrize("with_floor", [False, True])
def test_the_prefix_search_matches_brute_force(cells, with_floor, monkeypatch):
    monkeypatch.setattr(prefixes, "CELLS", cells)
    for graph in graphs(60, 10, seed=cells) + SYMMETRIC:
        best, optimum = poor_start(graph), oracle.optimum(graph)
        heights = np.zeros(len(best.graph) + 1, int)
        if with_floor:
            floor = Floor(best)
            floor.advance(10**6)
            heights = floor.heights
        search = PrefixSearch(best, heights)
        while not best.run.done:
            search.advance(1)
            assert best.run.lower_bound <= optimum
        assert best.run.value == optimum


@pytest.mark.parametrize("every", [1, 3])
def test_a_chain_bound_is_valid_whatever_its_prices(every):
    for graph in graphs(25, 10, seed=6):
        best = poor_start(graph)
        bound = Chain(best, np.arange(every, 10, every), 4, Partner(best.run))
        highest = max(bound.step(heat) for heat in np.geomspace(0.05, 1e-5, 150))
        assert highest <= oracle.optimum(graph) + 1e-9


def test_a_branch_keeps_its_bound_below_its_best_order():
    rng = np.random.default_rng(0)
    for graph in graphs(15, 6, seed=7, least=5):
        best = poor_start(graph)
        compact = nx.Graph(best.graph.edges.tolist())
        if best.graph.degrees[0] == 1:
            continue
        root = Chain(best, np.arange(1, 6), 6, Partner(best.run))
        row = rng.integers(len(root.levels))
        vertex = rng.integers(root.levels[row].live)
        values = {True: [], False: []}
        for labels in oracle.all_labelings(compact):
            gain = {v: sum(labels[v] < labels[u] for u in compact[v]) for v in compact}
            if sorted(gain.values())[::-1] == [gain[v] for v in sorted(labels, key=labels.get)]:
                values[bool(gain[vertex] <= root.prices[row])].append(oracle.value(compact, labels))
        for spared, allowed in values.items():
            part = root.restricted(row, vertex, spared=spared)
            highest = max(part.step(heat) for heat in np.geomspace(0.05, 1e-4, 200))
            assert highest <= min(allowed, default=np.inf) + 1e-9


def test_branching_on_clusters_as_weak_as_single_edges_proves_the_optimum():
    nodes = []
    for graph in graphs(12, 7, seed=8, least=5):
        best = poor_start(graph)
        root = Chain(best, np.arange(1, best.graph.degrees[0] + 1), 2, Partner(best.run))
        ChainSearch(best, root, best.offer).advance(10**7)
        assert best.run.lower_bound == best.run.value == oracle.optimum(graph)
        nodes.append(best.run.stats["nodes"])
    assert max(nodes) > 2


def test_two_workers_take_the_same_steps_as_one(monkeypatch):
    monkeypatch.setattr(chain, "WORTH_A_THREAD", 0)
    climbs = []
    for workers in (1, 2):
        best = poor_start(nx.gnm_random_graph(30, 90, seed=0), workers=workers)
        bound = Chain(best, prices_of(best.gains), 6, Partner(best.run))
        climbs.append([bound.step(0.01) for _ in range(60)])
    assert climbs[0] == climbs[1]


@pytest.mark.parametrize("jobs", [(lambda: 1 / 0, list), (list, lambda: 1 / 0)])
def test_an_error_in_either_job_reaches_the_caller_and_ends_the_run(jobs):
    run = poor_start(nx.path_graph(5), workers=2).run
    with closing(Partner(run)) as partner, pytest.raises(ZeroDivisionError):
        partner.both(*jobs)
    assert run.done
