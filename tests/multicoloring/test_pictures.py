import networkx as nx
import pytest

import labelkit as lk
from labelkit.classroom import figure
from labelkit.classroom.canvas import pixels
from labelkit.classroom.drawing import draw_step
from labelkit.classroom.pictures.multicoloring import choices

TRIANGLE = lk.Multicoloring(nx.complete_graph(3), 2, 1)


def frames(picture):
    return len(picture.axes[1].collections[-1].get_paths())


def test_the_cells_that_break_a_rule_are_framed():
    assert frames(lk.draw(TRIANGLE, labels={0: {1, 2}, 1: {1, 3}})) == 0
    assert frames(lk.draw(TRIANGLE, labels={0: {1, 2}, 1: {1, 2}})) == 4


@pytest.mark.parametrize("label", [None, 3, "ab", {0, -1}, {10**12}, range(1, 2000)])
def test_an_invalid_label_can_be_drawn(label):
    assert pixels(lk.draw(TRIANGLE, labels={0: label})).size == (900, 360)


def test_on_one_axes_the_sets_stand_beside_the_vertices():
    _, ax = figure()
    lk.draw(TRIANGLE, ax, labels={0: {2, 1}})
    assert "1,2" in [text.get_text() for text in ax.texts]


def test_a_challenge_offers_every_set_within_the_budget():
    problem = lk.Multicoloring(nx.complete_graph(7), 3, 1, max_colors=7)
    assert len(set(choices(problem, 0))) == 35


def test_a_frame_of_branch_and_cut_shows_the_cut():
    result = lk.solve(lk.Multicoloring(nx.wheel_graph(6), 2, 1), "model1", trace=True)
    index, step = next((i, s) for i, s in enumerate(result.steps) if "colors" in s.data)
    cells = len(step.data["vertices"]) * len(step.data["colors"])
    assert frames(draw_step(result, index)) == cells
