"""A labeling as a graph with the cost of each edge, and as a staircase whose area is its value."""

from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator

from labelkit.classroom.canvas import INK, Picture, bare, color
from labelkit.classroom.network import Edge, draw_graph
from labelkit.core import Problem
from labelkit.core.checks import is_whole

MOST_NAMED, MOST_COLORED_EDGES, MOST_COLUMNS_NUMBERED = 30, 200, 18
STAIR, FLOOR = "#cfe6f5", "#0072b2"


def draw_figure(
    picture: Picture, problem: Problem, labels: Mapping[Any, Any] | None, **marks: Any
) -> None:
    """The graph and, once it has labels, its staircase."""
    if labels is None:
        draw(picture.panels(), problem, None, **marks)
        return
    left, right = picture.panels(2, widths=(5, 4))
    draw(left, problem, labels, **marks)
    draw_staircase(right, problem, labels)


def draw(ax: Axes, problem: Problem, labels: Mapping[Any, Any] | None, **style: Any) -> None:
    """Each edge shows its cost, in the color of the end that covers it. Other ends are white."""
    graph = problem.graph
    if not labels:
        draw_graph(ax, graph, **style)
        return
    costs = _costs(problem, labels)
    used = set(costs.values())
    style.setdefault("notes", {v: v for v in graph} if len(graph) <= MOST_NAMED else None)
    place = draw_graph(
        ax,
        graph,
        colors={v: label for v, label in labels.items() if is_whole(label) and label in used},
        text=labels,
        edge_text=costs,
        **style,
    )
    if costs and len(costs) <= MOST_COLORED_EDGES and not style.get("edges"):
        lines = LineCollection(
            [(place[u], place[v]) for u, v in costs],
            colors=[color(cost) for cost in costs.values()],
            lw=3.5 if graph.number_of_edges() <= 40 else 1.8,
            zorder=2,
        )
        ax.add_collection(lines, False)


def draw_staircase(
    ax: Axes, problem: Problem, labels: Mapping[Any, Any] | None, *, floor: Sequence[float] = ()
) -> None:
    """Column k holds the edges that labels 1 to k leave uncovered.

    `floor` gives a height for each column from 0. It is drawn in front, and its area is a bound.
    """
    if labels is not None and len(set(map(str, labels.values()))) < len(labels):
        bare(ax)
        ax.set_title("a label repeats", fontsize=12)
        return
    m = problem.graph.number_of_edges()
    titles = []
    columns = len(floor)
    if labels is not None:
        settled = _settled(labels)
        costs = [cost for cost in _costs(problem, labels).values() if cost <= settled]
        heights = m - np.bincount(np.array(costs, int), minlength=settled + 1).cumsum()
        heights = heights[heights > 0]
        columns = max(columns, len(heights), 0 if len(costs) == m else len(problem.graph) // 2 + 1)
        _columns(ax, heights, STAIR)
        if columns <= MOST_COLUMNS_NUMBERED:
            for k, height in enumerate(heights):
                ax.text(k, height, str(height), ha="center", va="bottom", size=11)
        titles.append(f"{'value' if len(costs) == m else 'area so far'} {heights.sum()}")
    if len(floor):
        _columns(ax, floor, FLOOR)
        if columns <= MOST_COLUMNS_NUMBERED:
            for k, height in enumerate(floor):
                if height >= 0.07 * m:
                    ax.text(k, height / 2, f"{height:g}", ha="center", va="center", c="white")
        titles.append(f"bound {sum(floor):g} (dark)")
    ax.set(xlim=(-0.6, max(columns, 2) - 0.4), ylim=(0, 1.12 * max(m, 1)))
    ax.set(xlabel="labels given", ylabel="edges left uncovered")
    ax.set_title(", ".join(titles), fontsize=12)
    ax.xaxis.set_major_locator(MaxNLocator(8, integer=True))
    ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))


def _columns(ax: Axes, heights: Any, fill: str) -> None:
    if len(heights):
        sides = np.arange(len(heights) + 1) - 0.5
        ax.stairs(heights, sides, fill=True, fc=fill, ec=INK, lw=1)
        if len(heights) <= 2 * MOST_COLUMNS_NUMBERED:
            ax.vlines(sides[1:-1], 0, heights[1:], colors="white", lw=1)


def _settled(labels: Mapping[Any, Any]) -> int:
    """The largest k such that the labels 1 to k have all been given."""
    given = set(filter(is_whole, labels.values()))
    return next(k for k in count() if k + 1 not in given)


def _costs(problem: Problem, labels: Mapping[Any, Any]) -> dict[Edge, int]:
    """The cost of each edge, where the labels still to come cannot change it."""
    known = {v: int(label) for v, label in labels.items() if is_whole(label) and label >= 1}
    settled = _settled(known)
    costs = {}
    for edge in problem.graph.edges:
        ends = [known[end] for end in edge if end in known]
        if len(ends) == 2 or (ends and ends[0] <= settled):
            costs[edge] = min(ends)
    return costs
