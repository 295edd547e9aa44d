import networkx as nx
import pytest

import labelkit as lk
from labelkit.classroom import figure
from labelkit.classroom.canvas import pixels
from labelkit.classroom.drawing import draw_step
from labelkit.classroom.pictures.s_labeling import draw_profiles, draw_staircase
from labelkit.s_labeling.dual import dual_extended
from labelkit.s_labeling.relaxation import f2_lp
from tests.s_labeling import oracle

PATH = lk.SLabeling(nx.path_graph("abcde"))
ODD_NAMES = lk.SLabeling(nx.complete_graph([r"$\nosuch$", "$_$", "<b>", (1, 2), 5]))


def staircase_title(problem, labels):
    _, ax = figure()
    draw_staircase(ax, problem, labels)
    return ax.get_title()


def test_the_staircases_area_is_the_value():
    for graph in oracle.small_graphs(8):
        labels = next(oracle.all_labelings(graph))
        title = staircase_title(lk.SLabeling(graph), labels)
        assert title == f"value {oracle.value(graph, labels)}"


def test_an_unfinished_or_invalid_labeling_is_not_given_a_value():
    assert staircase_title(PATH, {"b": 1, "d": 3}) == "area so far 6"
    assert staircase_title(PATH, {"a": "x", "b": -1, "c": 99}) == "area so far 4"
    assert staircase_title(PATH, {"a": 3, "b": 1, "c": 4, "d": 1, "e": 5}) == "a label repeats"


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("greedy", {}),
        ("local-search", {}),
        ("closed-form", {}),
        ("f2", {"branching": True}),
        ("lagrangian", {"iterations": 3}),
        (dual_extended, {}),
        (f2_lp, {"triangles": True}),
    ],
)
def test_a_trace_can_be_drawn_under_any_names(method, options):
    result = lk.solve(ODD_NAMES, method, time_limit=60, trace=True, **options)
    for index in {0, len(result.steps) // 2, len(result.steps) - 1}:
        assert pixels(draw_step(result, index)).convert("L").getextrema()[0] < 100


def test_a_profile_counts_only_the_proofs_on_its_time_axis():
    _, (left, right) = figure(2)
    draw_profiles(left, right, {"mixed": [lk.solve(PATH, "greedy"), lk.solve(PATH, "closed-form")]})
    assert [max(ax.lines[0].get_ydata()) for ax in (left, right)] == [1, 2]
