import math

import networkx as nx
import numpy as np
import pytest

import labelkit as lk
from labelkit.core.run import MOST_STEPS, round_up

PATH = lk.Coloring(nx.path_graph(3))
TWO, THREE = {0: 1, 1: 2, 2: 1}, {0: 1, 1: 2, 2: 3}


def test_offer_keeps_a_copy_of_the_best_labeling():
    run = lk.Run(PATH)
    labels = {vertex: np.int64(color) for vertex, color in TWO.items()}
    assert [run.offer(THREE), run.offer(labels), run.offer(THREE)] == [True, True, False]
    labels[0] = 9
    assert (run.labels, run.value) == (TWO, 2)
    assert type(run.labels[1]) is int


def test_offer_refuses_a_broken_labeling():
    with pytest.raises(lk.InvalidLabeling):
        lk.Run(PATH).offer({0: 1, 1: 1, 2: 2})


def test_offer_passes_over_a_labeling_that_only_misses_the_budget():
    run = lk.Run(lk.Coloring(nx.path_graph(3), max_colors=2))
    assert not run.offer(THREE)
    assert run.labels is None


def test_run_is_done_when_the_rounded_bound_meets_the_value():
    run = lk.Run(PATH)
    run.offer(TWO)
    run.prove(1.0000001)
    assert (run.lower_bound, run.done) == (1, False)
    run.prove(1.2)
    assert (run.lower_bound, run.done) == (2, True)


def test_rounding_is_exact_for_huge_integers_and_cautious_for_floats():
    assert round_up(10**18 + 1) == 10**18 + 1
    assert round_up(5_000_000.001) == 5_000_000


@pytest.mark.parametrize("weight", [1e-9, 0.5, 1e9 + 0.5])
def test_float_values_meet_their_bound_within_a_relative_tolerance(weight):
    run = lk.Run(lk.MaxColoring(nx.empty_graph(1), {0: weight}))
    run.offer({0: 1})
    run.prove(weight * (1 - 1e-5))
    assert not run.done
    run.prove(weight * (1 - 1e-7))
    assert run.done


def test_a_bound_that_a_labeling_refutes_is_an_error_in_either_order():
    first, second = lk.Run(PATH), lk.Run(PATH)
    first.offer(TWO)
    with pytest.raises(ValueError, match="bound 3 is wrong"):
        first.prove(3)
    second.prove(3)
    with pytest.raises(ValueError, match="bound 3 is wrong"):
        second.offer(TWO)
    with pytest.raises(ValueError, match="refutes"):
        first.infeasible("it is hopeless")
    with pytest.raises(ValueError, match="NaN"):
        first.prove(math.nan)


def test_a_bound_above_the_budget_proves_infeasibility():
    problem = lk.Coloring(nx.cycle_graph(5), max_colors=2)
    result = lk.solve(problem, lambda problem, run: run.prove(3))
    assert (result.status, result.labels, result.value) == ("infeasible", None, None)
    assert "budget" in result.reason


def test_steps_are_copies_and_are_kept_only_when_traced():
    def method(problem, run):
        labels = {}
        for number in range(MOST_STEPS + 5):
            labels[0] = number
            run.step("a step", labels=labels)

    assert lk.solve(PATH, method).steps == []
    traced = lk.solve(PATH, method, trace=True)
    assert traced.steps[3].data["labels"] == {0: 3}
    assert (len(traced.steps), traced.stats["steps_dropped"]) == (MOST_STEPS, 5)


def test_a_part_ends_with_its_parent():
    run = lk.Run(PATH)
    part = run._part()
    assert not part.done
    run._stop()
    assert part.done
