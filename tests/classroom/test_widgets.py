import gc

import ipywidgets as widgets
import networkx as nx
import pytest
from matplotlib._pylab_helpers import Gcf
from matplotlib.figure import Figure

import labelkit as lk
from labelkit.classroom import (
    Exercise,
    Question,
    challenge,
    draw_graph,
    exercise,
    explore,
    figure,
    play,
    quiz,
)

QUESTION = Question("Is a triangle bipartite?", {"No": "It is odd."}, {"Yes": "Try <2> colors."})
EDGES = Exercise(
    cases=lambda: [nx.path_graph(6), nx.complete_graph(5), nx.cycle_graph(3)],
    solution=lambda graph: graph.number_of_edges(),
    mistake=lambda graph: len(graph) - 1,
    hint="Count them.",
)


def cycle(vertices):
    return lk.Coloring(nx.cycle_graph(vertices))


def traced():
    return lk.solve(cycle(5), "greedy", trace=True)


def test_a_slider_survives_later_cells_that_reuse_its_names():
    notebook = {"lk": lk, "nx": nx}
    exec(
        "extra = 1\n"
        "def build(n): return nx.cycle_graph(n + extra)\n"
        "builders = {'cycle': build}\n"
        "def view(n): return lk.Coloring(builders['cycle'](n))",
        notebook,
    )
    explorer = explore(notebook["view"], n=(3, 9, 3))
    exec("extra = build = builders = nx = 'something else'", notebook)
    explorer._controls["n"].value = 4
    assert "value 3, proved optimal" in explorer._caption


def test_moving_a_slider_leaves_one_image_of_fixed_size_and_no_figure():
    def figures():
        gc.collect()
        return sum(isinstance(thing, Figure) for thing in gc.get_objects())

    explorer = explore(cycle, vertices=(3, 9, 3))
    before, size, pictures = figures(), explorer._pixels.size, set()
    for vertices in range(4, 10):
        explorer._controls["vertices"].value = vertices
        pictures.add(bytes(explorer._image.value))
        assert explorer._pixels.size == size
    assert len(pictures) == 6
    assert figures() <= before
    assert Gcf.get_num_fig_managers() == 0
    assert sum(isinstance(child, widgets.Image) for child in explorer.children) == 1
    assert not explorer._controls["vertices"].continuous_update


def test_every_widget_has_a_still_view():
    for widget in (explore(cycle, vertices=(3, 9)), play(traced()), challenge(cycle(4))):
        assert widget._repr_mimebundle_()["image/png"].startswith(b"\x89PNG")
    assert "Try &lt;2&gt; colors" in quiz(QUESTION)._repr_mimebundle_()["text/html"]
    assert "Count them" in exercise(EDGES, EDGES.solution)._repr_mimebundle_()["text/html"]


def test_an_exception_behind_a_slider_is_shown_and_raised():
    explorer = explore(lambda n: cycle(6 // n), n=(0, 2, 1))
    with pytest.raises(ZeroDivisionError):
        explorer._controls["n"].value = 0
    assert "ZeroDivisionError" in explorer._caption


def test_a_solve_behind_a_slider_is_cut_short_and_reports_value_and_bound():
    def endless(problem, run):
        run.offer({vertex: vertex + 1 for vertex in problem.graph})
        run.prove(2)
        assert run.time_limit <= 0.1

    explorer = explore(
        lambda n: lk.solve(cycle(n), endless, time_limit=3600), n=(5, 9), time_limit=0.1
    )
    assert "value 5, lower bound 2" in explorer._caption


def test_a_method_that_does_not_fit_is_explained_in_the_status_line():
    explorer = explore(lambda n: lk.solve(cycle(n), "brute-force"), n=(4, 40))
    explorer._controls["n"].value = 40
    assert explorer._caption.startswith("Not applicable")


@pytest.mark.parametrize("controls", [{"size": (3, 9)}, {"vertices": (9, 3)}, {"vertices": "big"}])
def test_a_control_that_makes_no_sense_is_refused(controls):
    with pytest.raises(lk.InputError, match="vertices"):
        explore(cycle, **controls)


def test_the_player_steps_both_ways():
    result = traced()
    player = play(result)
    first = bytes(player._image.value)
    player._next.click()
    assert result.steps[1].caption in player._caption
    assert bytes(player._image.value) != first
    player._back.click()
    assert bytes(player._image.value) == first
    assert player._back.disabled


def test_the_player_asks_for_a_trace():
    with pytest.raises(lk.InputError, match="trace=True"):
        play(lk.solve(cycle(5), "greedy"))


def test_a_challenge_reports_broken_rules_values_and_the_optimum():
    board = challenge(lk.Coloring(nx.path_graph(["<i>", "b", "c"])))
    assert "3 to go" in board._caption
    for colors, verdict in [
        ((1, 1, 2), "broken"),
        ((1, 2, 3), "optimum is 2"),
        ((1, 2, 1), "That"),
    ]:
        for menu, color in zip(board._menus.values(), colors):
            menu.value = color
        assert verdict in board._caption
        assert "<i>" not in board._status.value


def test_a_quiz_explains_each_answer():
    widget = quiz(QUESTION)
    widget._choice.value = "Yes"
    assert "Not quite" in widget._feedback.value
    widget._choice.value = "No"
    assert "Right. It is odd." in widget._feedback.value


def test_an_exercise_draws_the_smallest_failure_and_gives_the_hint_first():
    marking = exercise(EDGES, EDGES.mistake)
    assert "returned 2, but the answer is 3" in marking._verdict
    assert "image/png" in marking._repr_mimebundle_()
    assert marking._solution.disabled
    marking._hint.click()
    assert "number_of_edges" not in marking._help.value
    marking._solution.click()
    assert "number_of_edges" in marking._help.value


def test_an_exercise_is_friendly_when_untouched_and_survives_a_crash():
    def untouched(graph):
        """Count the edges."""
        ...

    assert exercise(EDGES, untouched)._verdict.startswith("Not started")
    assert "raised KeyError" in exercise(EDGES, lambda graph: graph[99])._verdict


def test_a_graph_keeps_its_layout_while_its_labels_change():
    graph = nx.gnp_random_graph(12, 0.25, seed=2)
    _, (left, right) = figure(2)
    bare = draw_graph(left, graph)
    labeled = draw_graph(right, graph.copy(), colors={0: 1}, notes={1: "a note"})
    assert all(tuple(bare[v]) == pytest.approx(tuple(labeled[v])) for v in graph)


def test_draw_uses_the_axes_that_it_is_given():
    own = Figure()
    ax = own.subplots()
    assert lk.draw(lk.solve(cycle(5)), ax) is own
    assert ax.collections
