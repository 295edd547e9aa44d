"""Draw a problem, a result or a step with the picture that suits its problem."""

from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import networkx as nx
from matplotlib.axes import Axes

from labelkit.classroom.canvas import Picture
from labelkit.classroom.network import draw_graph
from labelkit.core import InputError, Problem, Result
from labelkit.core.checks import is_whole


def draw(
    problem_or_result: Problem | Result | nx.Graph,
    ax: Axes | None = None,
    *,
    labels: Mapping[Any, Any] | None = None,
) -> Any:
    """Draw a problem or a result, and return the figure. Jupyter shows it at the end of a cell.

    With `ax`, draw on those axes. With `labels`, show that labeling, valid or not.
    """
    problem: Any = problem_or_result
    if isinstance(problem, Result):
        problem, labels = problem.problem, problem.labels if labels is None else labels
    if not isinstance(problem, Problem | nx.Graph):
        raise InputError(f"draw takes a problem, a result or a graph, not {type(problem).__name__}")
    if ax is None:
        return _fill(Picture(), problem, labels)
    _draw_on(ax, problem, labels)
    return ax.figure


def draw_step(result: Result, index: int) -> Picture:
    """One frame of a traced result."""
    picture = Picture()
    special = hook(result.problem, "draw_step")
    if special is not None and special(picture, result, index) is not False:
        return picture
    picture = Picture()
    data = result.steps[index].data
    if "vertices" not in data and "edges" not in data:
        return _fill(picture, result.problem, data.get("labels"))
    marks = {key: data[key] for key in ("vertices", "edges") if key in data}
    _draw_plainly(picture.panels(), result.problem.graph, data.get("labels"), **marks)
    return picture


def hook(problem: Any, name: str) -> Callable[..., Any] | None:
    """The function of this name among the pictures of the problem's paper, if there is one."""
    for kind in type(problem).__mro__:
        root, _, rest = kind.__module__.partition(".")
        module = f"labelkit.classroom.pictures.{rest.partition('.')[0]}"
        if root == "labelkit" and rest and find_spec(module):
            return getattr(import_module(module), name, None)
    return None


def _fill(picture: Picture, problem: Any, labels: Mapping[Any, Any] | None) -> Picture:
    if (draw_figure := hook(problem, "draw_figure")) is not None:
        draw_figure(picture, problem, labels)
    else:
        _draw_on(picture.panels(), problem, labels)
    return picture


def _draw_on(ax: Axes, problem: Any, labels: Mapping[Any, Any] | None) -> None:
    if (special := hook(problem, "draw")) is not None:
        special(ax, problem, labels)
    else:
        _draw_plainly(ax, problem.graph if isinstance(problem, Problem) else problem, labels)


def _draw_plainly(
    ax: Axes, graph: nx.Graph, labels: Mapping[Any, Any] | None, **marks: Any
) -> None:
    if not labels:
        draw_graph(ax, graph, **marks)
        return
    numbers = {label: i for i, label in enumerate(dict.fromkeys(map(str, labels.values())), 1)}
    colors = {v: label if is_whole(label) else numbers[str(label)] for v, label in labels.items()}
    draw_graph(ax, graph, colors=colors, text=labels, notes={v: v for v in graph}, **marks)
