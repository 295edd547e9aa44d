"""Pictures for S-labeling: the labeled graph, its staircase, and the bounds below it."""

from labelkit.classroom.canvas import Picture
from labelkit.classroom.pictures.s_labeling.bounds import draw_active, draw_climb, draw_shares
from labelkit.classroom.pictures.s_labeling.labelings import draw, draw_figure, draw_staircase
from labelkit.classroom.pictures.s_labeling.searches import draw_profiles, draw_tree
from labelkit.core import Result

__all__ = [
    "draw",
    "draw_active",
    "draw_climb",
    "draw_figure",
    "draw_profiles",
    "draw_shares",
    "draw_staircase",
    "draw_step",
]


def draw_step(picture: Picture, result: Result, index: int) -> None:
    """The graph, and beside it what the method is working on."""
    problem, data = result.problem, result.steps[index].data
    labels = data.get("labels")
    marks = {key: data[key] for key in ("vertices", "edges") if key in data}
    if "gamma" in data:
        left, right = picture.panels(2)
        draw_active(left, problem, data["gamma"], len(data["gains"]))
        draw_staircase(right, problem, labels, floor=data["gains"])
    elif "x" in data:
        left, right = picture.panels(2)
        if "tree" in data:
            draw_tree(left, data["tree"])
        else:
            draw(left, problem, None, **marks)
        draw_shares(right, problem, data["x"], data.get("vertices", ()), data.get("split"))
    elif "bounds" in data:
        left, right = picture.panels(2)
        draw(left, problem, labels)
        draw_climb(right, data["bounds"], data.get("value"), result.stats.get("iterations"))
    else:
        draw_figure(picture, problem, labels, **marks)
