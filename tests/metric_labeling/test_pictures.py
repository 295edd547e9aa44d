import networkx as nx
import pytest

import labelkit as lk
from labelkit.classroom.canvas import pixels
from labelkit.classroom.drawing import draw_step
from tests.metric_labeling import oracle


def texts(picture):
    return [text.get_text() for ax in picture.axes for text in ax.texts]


@pytest.mark.parametrize(
    "method",
    [
        "auto",
        "tree",
        "cycle",
        "cactus",
        "treewidth",
        "branch-and-bound",
        "spanning-tree",
        "min-cut",
        "lp-rounding",
        "expansion",
    ],
)
def test_the_frames_of_a_method_name_the_vertices_as_they_are(method):
    names = [r"$\nosuch$", (1, 2), "x", 2.5]
    graph = nx.path_graph(names) if method == "tree" else nx.cycle_graph(names)
    problem = lk.MetricLabeling(graph, {names[0]: ["$_$"], "x": [None]})
    result = lk.solve(problem, method, trace=True)
    for index in {0, len(result.steps) // 3, len(result.steps) - 1}:
        picture = draw_step(result, index)
        assert pixels(picture).size == (900, 360)
        assert names[0] in texts(picture)


def test_a_picture_shows_the_lists_the_weights_and_the_value():
    picture = lk.draw(lk.solve(oracle.example_2_8()))
    assert texts(picture).count("Y") == 4
    assert "10" in texts(picture)
    assert picture.axes[0].get_title() == "value 18"


def test_a_crowded_picture_writes_each_color_in_its_disk():
    result = lk.solve(lk.MetricLabeling.random_tree(30))
    assert sorted(texts(lk.draw(result))) == sorted(map(str, result.labels.values()))


def test_a_partial_or_invalid_labeling_has_no_value():
    for labels in ({1: "Y"}, dict.fromkeys(range(1, 6), "purple")):
        assert lk.draw(oracle.example_2_8(), labels=labels).axes[0].get_title() == ""
