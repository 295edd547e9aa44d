import networkx as nx
import pytest

import labelkit as lk
from labelkit.classroom.canvas import pixels
from labelkit.classroom.drawing import draw_step
from labelkit.classroom.pictures.coloring import choose_arcs, draw_pair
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


def press(picker, *arcs):
    picker._clear()
    for u, v in arcs:
        picker._controls[u, v].value = True
    return picker._caption


def test_the_picker_tells_a_dead_end_from_an_optimum():
    picker = choose_arcs(nx.path_graph("abcd"))
    assert "rules out a→c, b→d. Colors: 3. No arc is free" in press(picker, "ad")
    assert picker._controls["a", "c"].style.text_decoration == "line-through"
    assert "Colors: 2. That is optimal" in press(picker, "ac", "bd")
    assert "Colors: 4" in press(picker)


def test_the_picker_explains_each_kind_of_clash():
    picker = choose_arcs(nx.Graph({"a": [], "b": [], "c": ["d"], "d": []}))
    assert "c would follow two leaders" in press(picker, "ac", "bc")
    assert "b would both follow and lead" in press(picker, "bc", "ab")
    assert "c and d would share a color" in press(picker, "ac", "ad")


def test_with_weights_the_picker_prefers_one_heavy_arc_to_two_light_ones():
    picker = choose_arcs(nx.path_graph("abcd"), weights={"a": 4, "b": 2, "c": 1, "d": 5})
    assert "Cost: 9. No arc is free" in press(picker, "db", "ac")
    assert "Cost: 8. That is optimal" in press(picker, "da")


def test_the_picker_takes_an_empty_graph_and_refuses_a_large_one():
    assert "optimal" in press(choose_arcs(nx.Graph()))
    with pytest.raises(lk.InputError, match="too many to choose"):
        choose_arcs(nx.path_graph(20))
