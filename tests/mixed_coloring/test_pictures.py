import networkx as nx
import pytest

import labelkit as lk
from labelkit.classroom import figure
from labelkit.classroom.canvas import pixels
from labelkit.classroom.drawing import draw_step
from labelkit.classroom.pictures.mixed_coloring import draw_gantt
from tests.mixed_coloring.oracle import shop, with_budget

P = lk.MixedColoring


def words(ax):
    return sorted(text.get_text() for text in ax.texts)


@pytest.mark.parametrize("method", ["greedy", "critical-path", "branch-and-bound", "sat"])
def test_steps_draw_with_circuits_and_a_budget_that_fails(method):
    graph = nx.cycle_graph("abcde")
    graph.add_node("$x$")
    problem = P(graph, [("a", "$x$"), ("$x$", "a")])
    for posed in (problem, with_budget(problem, 2)):
        result = lk.solve(posed, method, trace=True, time_limit=60)
        for index in {0, len(result.steps) // 2, len(result.steps) - 1}:
            assert result.steps[index].caption.endswith(".")
            assert pixels(draw_step(result, index)).size == (900, 360)


def test_the_trace_holds_every_node_and_marks_real_edges():
    problem = P.random(25, 0.3, 0.1, seed=2)
    result = lk.solve(problem, "branch-and-bound", trace=True, time_limit=60)
    assert len(result.steps[-1].data["tree"]) == result.stats["nodes"]
    for step in result.steps[:-1]:
        labels = step.data["labels"]
        assert all(
            problem.graph.has_edge(u, v) and labels[u] == labels[v] for u, v in step.data["edges"]
        )
        assert all(labels[u] <= labels[v] for u, v in step.data["path"])


def test_a_gantt_chart_has_a_row_per_machine_and_shows_clashes_too():
    problem = P.from_job_shop([["saw", "$_$"], ["saw", "$_$"]])
    picture, ax = figure()
    draw_gantt(ax, problem, {(0, 0): 1, (1, 0): 1, (0, 1): 2, (1, 1): "?"})
    assert words(ax) == ["0", "0", "1"]
    assert len(ax.get_yticks()) == 2
    assert pixels(picture).size == (900, 360)


@pytest.mark.parametrize("problem", [shop(30, 10, 0), P.random(500, 0.1, 0.1)], ids=repr)
def test_a_large_result_draws_without_text(problem):
    picture = lk.draw(lk.solve(problem, "greedy"))
    assert not any(words(ax) for ax in picture.axes)
