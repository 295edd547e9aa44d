"""Pictures for the four coloring problems: the graph, its classes, and its auxiliary graph."""

from labelkit.classroom.canvas import Picture
from labelkit.classroom.pictures.coloring.arcs import (
    draw_arcs,
    draw_auxiliary,
    draw_clash_rules,
    draw_pair,
    fits_a_picture,
)
from labelkit.classroom.pictures.coloring.classes import draw, draw_classes, draw_figure
from labelkit.classroom.pictures.coloring.picker import choose_arcs
from labelkit.classroom.pictures.coloring.races import draw_race
from labelkit.coloring import MaxColoring
from labelkit.coloring.problem import ColoringProblem
from labelkit.core import Result

__all__ = [
    "choose_arcs",
    "draw",
    "draw_arcs",
    "draw_auxiliary",
    "draw_clash_rules",
    "draw_classes",
    "draw_figure",
    "draw_pair",
    "draw_race",
    "draw_step",
]


def draw_step(picture: Picture, result: Result, index: int) -> None:
    """A stable-set step shows the auxiliary graph, if it is small. Others show the classes."""
    problem, data = result.problem, result.steps[index].data
    assert isinstance(problem, ColoringProblem)
    if "arcs" in data and result.method == "stable-set" and fits_a_picture(problem.graph):
        left, right = picture.panels(2)
        weights = problem.weights if isinstance(problem, MaxColoring) else None
        draw_arcs(left, problem.graph, data["arcs"], weights=weights)
        draw_auxiliary(right, problem.graph, data["arcs"], order=data["order"], weights=weights)
    else:
        marks = {key: data[key] for key in ("vertices", "edges") if key in data}
        draw_figure(picture, problem, data.get("labels"), **marks)
