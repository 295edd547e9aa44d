import networkx as nx
import pytest

import labelkit as lk
from labelkit.classroom.canvas import pixels
from labelkit.classroom.drawing import draw_step
from labelkit.classroom.pictures.coloring import draw_pair
from tests.coloring.oracle import KINDS


def texts(ax):
    return [text.get_text() for text in ax.texts]


@pytest.mark.parametrize("kind", KINDS)
def test_any_labeling_can_be_drawn(kind):
    problem = kind.random(5, 0.5)
    for labels in (None, {}, {0: 2}, dict.fromkeys(range(5), 1), {0: "red", 1: -3, 9: 1}):
        assert "4" in " ".join(texts(lk.draw(problem, labels=labels).axes[0]))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", ["greedy", "stable-set"])
def test_the_first_and_last_steps_can_be_drawn(kind, method):
    result = lk.solve(kind.random(5, 0.5), method, trace=True)
    for index in (0, len(result.steps) - 1):
        assert texts(draw_step(result, index).axes[0])


def test_names_stay_text():
    problem = lk.BinPacking(nx.empty_graph(["$a^$"]), {"$a^$": 3}, 4)
    picture = lk.draw(lk.solve(problem, "greedy"))
    pixels(picture)
    assert texts(picture.axes[1]) == ["$a^$: 3"]


def test_the_pair_counts_what_a_chosen_arc_rules_out():
    left, right = draw_pair(nx.path_graph("abcd"), [("a", "c")]).axes
    assert left.get_title() == "3 colors"
    assert right.get_title().endswith("1 chosen, 1 ruled out, 1 free")
