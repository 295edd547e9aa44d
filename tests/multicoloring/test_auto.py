"""Each part of `auto` alone, so that no other part can cover for it."""

import pytest

import labelkit as lk
from labelkit.core import Run
from labelkit.core.pacing import OutOfTime
from labelkit.engines.sat import Sat
from labelkit.multicoloring.as_coloring import solve_as_coloring
from labelkit.multicoloring.auto import auto
from labelkit.multicoloring.backtracking import Backtracking
from labelkit.multicoloring.codes import code_labeling
from labelkit.multicoloring.patterns import all_patterns, solve_patterns
from labelkit.multicoloring.reduction import Core
from labelkit.multicoloring.sat import Formula
from labelkit.multicoloring.tabu import Tabu

from .oracle import SMALL, labelings, optimum


def started(problem):
    run = Run(problem, time_limit=600)
    run.offer(problem._trivial())
    return run


def backtrack(core, colors, run):
    search = Backtracking(core, colors)
    while not search.settle(run, nodes=3):
        pass


def subset_clauses(core, colors, run, counters=False):
    with Sat(run) as solver:
        Formula(solver, core, colors, [], counters).settle(run)


def counter_clauses(core, colors, run):
    subset_clauses(core, colors, run, counters=True)


@pytest.mark.parametrize("decide", [backtrack, subset_clauses, counter_clauses])
def test_a_complete_search_meets_the_optimum_and_refutes_one_less(decide):
    for problem in SMALL:
        if core := Core.of(problem, Run(problem)):
            run, best = Run(problem, time_limit=600), optimum(problem)
            decide(core, best - 1, run)
            assert (run.value, run.lower_bound) == (None, best)
            decide(core, best, run)
            assert run.value == best


def test_backtracking_matches_sat_on_larger_graphs():
    for seed in range(20):
        problem = lk.Multicoloring.random(14, 0.5, *[(3, 1), (4, 2)][seed % 2], seed=seed)
        run = started(problem)
        while not run.done:
            backtrack(Core.of(problem, Run(problem)), run.value - 1, run)
        assert run.value == lk.solve(problem, "sat", time_limit=600).lower_bound


def test_the_pattern_model_matches_the_oracle():
    for problem in SMALL:
        if core := Core.of(problem, Run(problem)):
            run = started(problem)
            solve_patterns(core, all_patterns(core), run, 100, complete=True)
            assert run.value == run.lower_bound == optimum(problem)


def test_tabu_search_reaches_the_optimum():
    for problem in SMALL:
        if core := Core.of(problem, Run(problem)):
            run = started(problem)
            sets = Tabu(core, optimum(problem), core.sets(run.labels), run).search(10**7)
            assert problem.evaluate(core.labels(sets)) == optimum(problem)


def test_the_reduction_to_plain_coloring_matches_the_oracle():
    tried = 0
    for problem in SMALL:
        core, run = Core.of(problem, Run(problem)), started(problem)
        if core.uniform and core.overlaps == [core.demand[0] - 1]:
            solve_as_coloring(core, run)
            assert run.value == run.lower_bound == optimum(problem)
            tried += 1
    assert tried > 10


def test_vertices_set_aside_always_find_room():
    set_aside = 0
    for problem in SMALL:
        best = optimum(problem)
        core = Core.of(problem, Run(problem), best)
        sets = core.sets(next(labelings(problem, best)))
        assert problem.evaluate(core.labels(sets)) == best
        set_aside += len(core.set_aside)
    assert set_aside > 50


def test_a_code_labeling_is_valid_and_no_worse_than_disjoint_blocks():
    for problem in SMALL:
        value = problem.evaluate(code_labeling(problem, started(problem)))
        assert value <= len(set(problem._classes.values())) * max(problem.demand.values())


def test_auto_without_its_shortcuts_matches_the_oracle():
    for problem in SMALL:
        run = Run(problem, time_limit=600)
        auto(problem, run, _shortcuts=False)
        assert run.value == run.lower_bound == optimum(problem)


def test_a_pattern_search_that_spends_its_effort_leaves_the_run_open():
    problem = lk.Multicoloring.random(30, 0.5, 7, 0)
    core, run = Core.of(problem, Run(problem)), started(problem)
    solve_patterns(core, all_patterns(core), run, 1e-6, complete=True)
    assert not run.done


def test_the_reduction_stops_when_the_run_is_done():
    problem = lk.Multicoloring.random(120, 0.9)
    with pytest.raises(OutOfTime):
        Core.of(problem, Run(problem, time_limit=0))
    assert lk.solve(problem, "sat", time_limit=0).status == "feasible"
