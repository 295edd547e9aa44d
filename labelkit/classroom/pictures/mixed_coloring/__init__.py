"""Mixed coloring: the graph with its arcs, a Gantt chart, and the search tree."""

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes

from labelkit.classroom.canvas import Picture
from labelkit.classroom.pictures.mixed_coloring.graph import draw_mixed
from labelkit.classroom.pictures.mixed_coloring.schedule import draw_gantt, draw_windows, is_shop
from labelkit.classroom.pictures.mixed_coloring.tree import draw_tree
from labelkit.core import Result
from labelkit.mixed_coloring import MixedColoring

__all__ = ["draw_gantt", "draw_mixed", "draw_tree", "draw_windows"]

MOST_BESIDE_A_GANTT = 30
MOST_PLANNED = 63
"""A search tree up to this size is laid out whole, so that no node moves as it grows."""


def draw(ax: Axes, problem: MixedColoring, labels: Mapping[Any, Any] | None) -> None:
    """A job shop's schedule as a Gantt chart, and anything else as a graph."""
    if labels and is_shop(problem):
        draw_gantt(ax, problem, labels)
    else:
        draw_mixed(ax, problem, labels)


def draw_figure(picture: Picture, problem: MixedColoring, labels: Mapping[Any, Any] | None) -> None:
    """The graph, and beside it the schedule that its labels make."""
    if labels is None or (is_shop(problem) and len(problem.graph) > MOST_BESIDE_A_GANTT):
        draw(picture.panels(), problem, labels)
    else:
        left, right = picture.panels(2, widths=[6, 5])
        draw_mixed(left, problem, labels)
        draw_gantt(right, problem, labels)


def draw_step(picture: Picture, result: Result, index: int) -> None:
    """The graph with its marks, beside the search tree if there is one, or else the schedule."""
    problem, data = result.problem, result.steps[index].data
    assert isinstance(problem, MixedColoring)
    left, right = picture.panels(2, widths=[6, 5])
    marks = {key: data[key] for key in ("vertices", "edges", "added", "path") if key in data}
    draw_mixed(left, problem, data.get("labels"), **marks)
    if "tree" not in data:
        draw_gantt(right, problem, data.get("labels") or {})
        return
    whole = result.steps[-1].data["tree"]
    plan = whole if len(whole) <= MOST_PLANNED else data["tree"]
    draw_tree(right, data["tree"], plan, data.get("current"), data["best"])
