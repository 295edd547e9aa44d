"""The step player's frames: tables on a graph, an elimination, and a growing search tree."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from labelkit.classroom.canvas import ACCENT, GRAY, INK, PALE, Picture, bare
from labelkit.classroom.layout import layout, tree_places
from labelkit.classroom.pictures.metric_labeling.lists import draw_lists, draw_shares
from labelkit.core import Result, Step
from labelkit.core.result import number_text
from labelkit.metric_labeling import MetricLabeling

MOST_ROWS, MOST_LETTERED_LEAVES, MOST_LETTERED_LEVELS = 12, 16, 6
_OUTCOMES = {"open": "white", "split": "#cfe8f7", "pruned": PALE, "leaf": PALE, "best": "#7fd6b8"}


def draw_step(picture: Picture, result: Result, index: int) -> None:
    problem, data = result.problem, result.steps[index].data
    assert isinstance(problem, MetricLabeling)
    labels = data.get("labels")
    marks: dict[str, Any] = {key: data[key] for key in ("vertices", "edges") if key in data}
    if "node" in data:
        left, right = picture.panels(2)
        draw_lists(left, problem, labels, **marks)
        draw_search_tree(right, result.steps, index + 1)
    elif "rows" in data:
        left, right = picture.panels(2, widths=(3, 2))
        graph = nx.Graph(problem.graph)
        pairs = (pair for clique in data["joined"] for pair in combinations(clique, 2))
        added = [pair for pair in pairs if not graph.has_edge(*pair)]
        graph.add_edges_from(added)
        pos = layout(problem.graph)
        marks |= {"faded": data["gone"], "dashed": added}
        draw_lists(left, problem, labels, graph=graph, pos=pos, **marks)
        chosen = [labels[u] for u in data["header"][:-2]] if labels else None
        _draw_rows(right, data["header"], data["rows"], chosen)
    elif "shares" in data:
        draw_shares(picture.panels(), problem, data["shares"], labels, **marks)
    else:
        tables, gone = data.get("tables") or None, data.get("gone", ())
        draw_lists(picture.panels(), problem, labels, tables=tables, faded=gone, **marks)


def draw_search_tree(ax: Axes, steps: Sequence[Step], visited: int | None = None) -> None:
    """Branch and bound's tree after some of its steps. Each node shows its bound."""
    bare(ax)
    steps = [step for step in steps if "node" in step.data]
    paths = [
        child.colors for step in steps if step.data["split"] for child in step.data["split"][1]
    ]
    place = tree_places(((path[:-1], path) for path in paths), ())
    shown: dict[tuple[Any, ...], tuple[float, str]] = {}
    asked = {}
    for step in steps[:visited]:
        node = step.data["node"]
        shown[node.colors] = node.bound, step.data["outcome"]
        if step.data["split"]:
            asked[len(node.colors)], children = step.data["split"]
            shown |= {child.colors: (child.bound, "open") for child in children}
    if not shown:
        return
    width, depth = np.max(list(place.values()), axis=0)
    ax.set(xlim=(-0.7 - 0.13 * (width + 1), width + 0.7), ylim=(depth + 0.5, -0.5))
    lines = [(place[path[:-1]], place[path]) for path in shown if path]
    ax.add_collection(LineCollection(lines, colors=GRAY, lw=1), False)
    lettered = width < MOST_LETTERED_LEAVES and depth <= 9
    current = steps[:visited][-1].data["node"].colors if visited else None
    xs, ys = np.array([place[path] for path in shown]).T
    ax.scatter(
        xs,
        ys,
        s=380 if lettered else 24,
        marker="s",
        c=[_OUTCOMES[outcome] for _, outcome in shown.values()],
        edgecolors=[ACCENT if path == current else INK for path in shown],
        linewidths=[3 if path == current else 0.7 for path in shown],
        zorder=3,
    )
    ax.set_title("blue: split    gray: pruned    green: a new best", fontsize=11)
    if lettered:
        for path, (bound, _) in shown.items():
            _write(ax, *place[path], f"{bound:.4g}", size=10)
            if path and depth <= MOST_LETTERED_LEVELS:
                x, y = 0.4 * np.array(place[path[:-1]]) + 0.6 * np.array(place[path])
                _write(ax, x, y - 0.1, path[-1], size=9, bbox={"fc": "white", "lw": 0, "pad": 0.5})
    if lettered and depth <= MOST_LETTERED_LEVELS:
        for level, vertex in asked.items():
            _write(ax, ax.get_xlim()[0], level + 0.5, f"f({vertex}) =", size=10, ha="left")


def _draw_rows(ax: Axes, header: list[Any], rows: list[list[Any]], chosen: Any) -> None:
    """The clique's colors, the least cost, and the color that gives it. One row may be marked."""
    bare(ax)
    columns = [*range(len(header) - 2), len(header) - 1.6, len(header) - 0.1]
    lines = max(8, min(len(rows), MOST_ROWS + 1))
    ax.set(xlim=(-0.7, max(columns[-1], 4) + 0.9), ylim=(lines + 0.6, -0.6))
    ax.plot([-0.5, columns[-1] + 0.8], [0.5, 0.5], color=INK, lw=1)
    for x, words in zip(columns, header):
        _write(ax, x, 0, words, size=12, weight="bold")
    for y, (*colors, cost, best) in enumerate(rows[:MOST_ROWS], 1):
        if colors == chosen:
            ax.fill_between([-0.5, columns[-1] + 0.8], y - 0.45, y + 0.45, color=_OUTCOMES["split"])
        for x, words in zip(columns, [*colors, number_text(cost), best]):
            _write(ax, x, y, words, size=12)
    if len(rows) > MOST_ROWS:
        _write(ax, columns[-2], MOST_ROWS + 1, "…", size=12)


def _write(ax: Axes, x: float, y: float, words: Any, ha: str = "center", **looks: Any) -> None:
    ax.text(x, y, str(words), ha=ha, va="center_baseline", zorder=4, parse_math=False, **looks)
