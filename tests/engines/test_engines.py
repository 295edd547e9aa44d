import gc
import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest
from pyscipopt import Sepa

import labelkit as lk
from labelkit.engines.compiled import random_below, random_state, random_unit
from labelkit.engines.linear import LinearModel
from labelkit.engines.lp import dual_bound, solve_lp
from labelkit.engines.mip import solve_mip
from labelkit.engines.sat import Sat
from labelkit.engines.scip import guarded, solve_scip, to_scip
from labelkit.engines.threads import side_by_side


def new_run(seconds=60):
    return lk.Run(lk.Coloring(nx.path_graph(2)), time_limit=seconds)


def vertex_cover(graph, cost=lambda vertex: 1):
    model = LinearModel()
    for vertex in graph:
        model.variable(cost(vertex))
    for u, v in graph.edges:
        model.row({u: 1, v: 1}, at_least=1)
    return model


@pytest.mark.parametrize(("engine", "unit"), [("cp-sat", 1), ("scip", 1), (None, 1e-11)])
def test_a_mip_matches_enumeration(engine, unit):
    graph = nx.gnp_random_graph(9, 0.4, seed=1)
    covers = (
        chosen
        for size in range(10)
        for chosen in itertools.combinations(graph, size)
        if all(u in chosen or v in chosen for u, v in graph.edges)
    )
    optimum = unit * min(sum(v + 1 for v in chosen) for chosen in covers)
    model = vertex_cover(graph, lambda vertex: unit * (vertex + 1))
    solutions, bounds = [], []
    outcome = solve_mip(model, new_run(), solutions.append, bounds.append, engine=engine)
    assert outcome.complete
    for figure in (outcome.bound, max(bounds), np.dot(solutions[-1], model.costs)):
        assert figure == pytest.approx(optimum, rel=1e-6, abs=0)


@pytest.mark.parametrize("engine", ["cp-sat", "scip"])
def test_a_search_that_runs_out_of_time_claims_no_proof(engine):
    model = vertex_cover(nx.gnp_random_graph(400, 0.1, seed=1), lambda vertex: 1 + vertex % 7)
    solutions = []
    outcome = solve_mip(model, new_run(0.5), solutions.append, engine=engine)
    assert not outcome.complete
    assert all(outcome.bound < np.dot(values, model.costs) for values in solutions)


@pytest.mark.parametrize("engine", ["cp-sat", "scip"])
def test_an_error_in_a_callback_reaches_the_caller(engine):
    with pytest.raises(ZeroDivisionError):
        solve_mip(vertex_cover(nx.petersen_graph()), new_run(), lambda _: 1 / 0, engine=engine)


def test_an_error_in_a_scip_plugin_reaches_the_caller():
    class Broken(Sepa):
        @guarded()
        def sepaexeclp(self):
            raise KeyError("in the separator")

    run = new_run()
    model, _ = to_scip(vertex_cover(nx.gnp_random_graph(60, 0.2, seed=1)), run)
    model.includeSepa(Broken(), "broken", "", priority=10**6, freq=1)
    with pytest.raises(KeyError, match="in the separator"):
        solve_scip(model, run)


def test_any_row_prices_give_a_valid_lp_bound():
    model = vertex_cover(nx.cycle_graph(5))
    assert solve_lp(model, new_run()).bound == pytest.approx(2.5)
    assert solve_lp(model, new_run(0)).bound == 0
    rng = np.random.default_rng(0)
    assert all(dual_bound(model, rng.normal(0.5, 0.3, 5)) <= 2.5 + 1e-12 for _ in range(200))
    model.row({0: 1, 1: 1}, at_most=0.5)
    assert solve_lp(model, new_run()).bound == math.inf


def test_sat_matches_enumeration():
    rng = random.Random(0)
    for _ in range(20):
        clauses = [[rng.choice((-1, 1)) * v for v in rng.sample(range(1, 6), 2)] for _ in range(10)]
        worlds = itertools.product(*((v, -v) for v in range(1, 6)))
        expected = any(all(set(clause) & set(world) for clause in clauses) for world in worlds)
        with Sat(new_run()) as sat:
            sat.block(5)
            sat.add_all(clauses)
            assert sat.solve() is expected
            assert not expected or all(any(map(sat.holds, clause)) for clause in clauses)


def test_sat_gives_no_answer_when_its_conflicts_are_spent():
    with Sat(new_run()) as sat:
        holes = [[sat.variable() for _ in range(12)] for _ in range(13)]
        sat.add_all(holes)
        sat.add_all([-u, -v] for a, b in itertools.combinations(holes, 2) for u, v in zip(a, b))
        assert sat.solve(conflicts=100) is None


def test_an_error_in_a_helper_thread_ends_the_run_and_reaches_the_caller():
    run = new_run()

    def wait():
        while not run.done:
            pass

    with pytest.raises(ZeroDivisionError):
        side_by_side(run, wait, lambda: 1 / 0)
    assert run.remaining > 0


def test_the_kernels_random_numbers_cover_their_range():
    state = random_state(1)
    assert {random_below(state, 5) for _ in range(200)} == set(range(5))
    assert 0.4 < np.mean([random_unit(state) for _ in range(500)]) < 0.6


def test_freeing_an_unfinished_scip_search_reports_no_further_bound():
    graph = nx.gnp_random_graph(70, 0.2, seed=1)
    run, bounds = new_run(600), []
    model, _ = to_scip(vertex_cover(graph), run)
    model.setParam("limits/nodes", 3)
    model.setParam("separating/maxroundsroot", 0)
    outcome = solve_scip(model, run, on_bound=bounds.append)
    del model
    gc.collect()
    assert not outcome.complete
    assert bounds[-1] == outcome.bound <= 70 - nx.max_weight_clique(nx.complement(graph), None)[1]
