import random
from itertools import combinations

import networkx as nx
import pytest

import labelkit as lk
from labelkit.core import Run
from labelkit.graphs.bit_sets import heaviest_clique
from labelkit.multicoloring.clique_bound import colors_for_clique, fits
from labelkit.multicoloring.cliques import demanding_clique
from labelkit.multicoloring.counting import colors_for_code, counting_bound, most_words
from labelkit.multicoloring.fractional import StableCover
from labelkit.multicoloring.reduction import Core

from .oracle import SMALL, optimum


def patient(problem):
    return Run(problem, time_limit=600)


def test_the_clique_bound_is_valid_and_exact_on_cliques():
    for problem in SMALL:
        bound = lk.lower_bound(problem, "clique", time_limit=600)
        assert bound <= optimum(problem)
        if nx.density(problem.graph) == 1:
            assert bound == optimum(problem)


def test_the_clique_bound_looks_at_ten_vertices():
    assert lk.lower_bound(lk.Multicoloring(nx.complete_graph(14), 1), "clique") == 10


def test_an_enumeration_that_stops_early_leaves_a_valid_bound():
    problem = lk.Multicoloring(nx.complete_graph(7), 3, 1)
    bounds = [colors_for_clique(problem, range(7), patient(problem), 2**i) for i in range(14)]
    assert bounds == sorted(bounds)
    assert (bounds[0], bounds[-1]) == (3, 7)


@pytest.mark.parametrize(
    ("demand", "overlap"), [(2, 0), (2, 1), (3, 1), (3, 2), (4, 1), (4, 2), (5, 3)]
)
def test_counting_and_enumeration_agree_with_the_largest_code(demand, overlap):
    for colors in range(demand, 9 if demand - overlap > 1 else 7):
        words = list(map(frozenset, combinations(range(colors), demand)))
        fit = nx.Graph((a, b) for a, b in combinations(words, 2) if len(a & b) <= overlap)
        fit.add_nodes_from(words)
        largest = 1 + nx.max_weight_clique(fit.subgraph(fit[words[0]]), weight=None)[1]
        assert most_words(colors, demand, overlap) >= largest
        assert colors_for_code(largest, demand, overlap) <= colors
        for size in {min(largest, 10), min(largest + 1, 10)}:
            clique = lk.Multicoloring(nx.complete_graph(size), demand, overlap)
            assert fits(clique, range(size), colors, lambda: False) == (size <= largest)


@pytest.mark.parametrize("colors", range(3, 40))
def test_counting_gives_the_packing_numbers_of_triples(colors):
    """Schönheim's formula for the most triples that share no pair."""
    assert most_words(colors, 3, 1) == colors * ((colors - 1) // 2) // 3 - (colors % 6 == 5)


def test_the_counting_and_cover_bounds_are_valid():
    for problem in SMALL:
        core, run = Core.of(problem, patient(problem)), patient(problem)
        assert counting_bound(core, demanding_clique(core, run)) <= optimum(problem)
        for overlap in core.overlaps:
            StableCover(core, overlap).improve(run, rounds=100, effort=10**6)
        assert run.lower_bound <= optimum(problem)


def test_the_cover_bound_sees_an_odd_cycle():
    problem = lk.Multicoloring(nx.cycle_graph(5), 10)
    run = patient(problem)
    StableCover(Core.of(problem, patient(problem)), 0).improve(run, rounds=100, effort=10**6)
    assert run.lower_bound == 25


def test_the_heaviest_clique_matches_networkx():
    for seed in range(40):
        graph, rng = nx.gnp_random_graph(14, 0.6, seed=seed), random.Random(seed)
        weights = [rng.randint(1, 9) for _ in graph]
        nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
        adjacent = [sum(1 << u for u in graph[v]) for v in graph]
        clique, complete = heaviest_clique(adjacent, weights, patient(SMALL[0]), 10**6)
        assert complete
        assert all(graph.has_edge(*pair) for pair in combinations(clique, 2))
        assert sum(weights[v] for v in clique) == nx.max_weight_clique(graph)[1]
