import time

import networkx as nx
import pytest

import labelkit as lk
from labelkit.core import progress, uncounted
from labelkit.core.solving import keeping_interrupted

CYCLE = lk.Coloring(nx.cycle_graph(5))


def rainbow(problem, run, *, pause=0):
    run.offer({vertex: number for number, vertex in enumerate(problem.graph, 1)})
    time.sleep(pause)


def test_a_learners_method_gets_a_full_result():
    result = lk.solve(CYCLE, rainbow)
    assert (result.method, result.status, result.value) == ("rainbow", "feasible", 5)
    assert (result.lower_bound, result.gap) == (0, 1)
    assert [moment.value for moment in result.history] == [5]
    assert "\n" not in repr(result)


def test_a_learners_method_that_offers_nothing_is_unknown():
    result = lk.solve(CYCLE, lambda problem, run: None, time_limit=0)
    assert (result.status, result.labels, result.gap) == ("unknown", None, None)


def test_a_built_in_method_without_time_gets_the_trivial_labeling():
    result = lk.solve(CYCLE, "assignment", time_limit=0)
    assert CYCLE.evaluate(result.labels) == result.value


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "magic"}, "no method 'magic'.*greedy"),
        ({"method": rainbow, "paws": 1}, "no option 'paws'.*pause"),
        ({"method": lambda problem: None}, "two arguments"),
        ({"time_limit": -1}, "time_limit"),
        ({"time_limit": float("nan")}, "time_limit"),
        ({"workers": 0}, "workers"),
        ({"seed": "x"}, "seed"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(lk.InputError, match=message):
        lk.solve(CYCLE, **arguments)


def test_a_graph_is_not_a_problem():
    with pytest.raises(lk.InputError, match=r"lk\.Coloring\(graph\)"):
        lk.solve(nx.path_graph(2))


def test_an_unknown_bound_lists_the_known_ones():
    with pytest.raises(lk.InputError, match="clique"):
        lk.lower_bound(CYCLE, "magic")


def test_brute_force_refuses_a_large_graph():
    with pytest.raises(lk.NotApplicable, match="auto"):
        lk.solve(lk.Coloring(nx.path_graph(40)), "brute-force")


def test_compare_has_a_row_for_a_method_that_does_not_fit():
    table = lk.compare(lk.Coloring(nx.path_graph(40)), ["brute-force", rainbow])
    assert list(table.status) == ["not applicable", "feasible"]
    assert table.value[1] == 40


def test_one_time_work_is_off_the_clock():
    run = lk.Run(CYCLE, time_limit=0.5)
    with uncounted():
        before = run.elapsed
        with uncounted():
            time.sleep(0.01)
        assert run.elapsed == before


def test_only_a_long_solve_shows_progress(monkeypatch, capsys):
    monkeypatch.delenv("LABELKIT_PROGRESS")
    monkeypatch.setattr(progress, "QUIET_SECONDS", 60)
    lk.solve(CYCLE, rainbow)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0.01)
    lk.solve(CYCLE, rainbow, pause=0.1, progress=False)
    assert capsys.readouterr().err == ""
    lk.solve(CYCLE, rainbow, pause=0.5)
    assert "best 5, bound 0" in capsys.readouterr().err


def test_an_interrupted_solve_can_hand_over_its_best_result():
    def interrupted(problem, run):
        rainbow(problem, run)
        raise KeyboardInterrupt

    with keeping_interrupted() as caught, pytest.raises(KeyboardInterrupt):
        lk.solve(CYCLE, interrupted)
    assert caught[0].value == 5


def test_the_html_summary_shows_a_reason_as_text():
    result = lk.solve(CYCLE, lambda problem, run: run.infeasible("<b>no</b>"))
    assert "&lt;b&gt;no" in result._repr_html_()
