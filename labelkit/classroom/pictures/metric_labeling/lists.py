"""A graph in which each vertex wears a row of chips, one for each of its colors."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from labelkit.classroom.canvas import GRAY, INK, color, ink_on
from labelkit.classroom.network import draw_graph
from labelkit.core import InvalidLabeling
from labelkit.core.checks import is_whole
from labelkit.core.result import number_text
from labelkit.metric_labeling import MetricLabeling
from labelkit.metric_labeling.problem import Color
from labelkit.metric_labeling.tree import Tables

MOST_VERTICES, MOST_CHIPS, MOST_WEIGHTS = 16, 48, 22
CHIP_HEIGHT, CHIP_RISE = 15.0, 16.0

_NAMED = {"blue": color(1), "green": color(3), "yellow": color(4), "red": color(7)}
_NAMED |= {name[0].upper(): fill for name, fill in _NAMED.items()}


def fills(problem: MetricLabeling) -> dict[Color, str]:
    """How to paint each color. Colors such as "red" or "R" look as they sound."""
    colors: tuple[Any, ...] = problem.colors
    if all(name in _NAMED for name in colors):
        return {name: _NAMED[name] for name in colors}
    if all(is_whole(number) and 1 <= number <= 20 for number in colors):
        return {number: color(number) for number in colors}
    return {name: color(number) for number, name in enumerate(colors, 1)}


def draw(ax: Axes, problem: MetricLabeling, labels: Mapping[Any, Any] | None) -> None:
    """The lists, the weights and the labels. Cut edges are thick and dashed."""
    title = None
    if labels:
        with suppress(InvalidLabeling):
            title = f"value {number_text(problem.evaluate(labels))}"
    draw_lists(ax, problem, labels, title=title)


def draw_lists(
    ax: Axes,
    problem: MetricLabeling,
    labels: Mapping[Any, Any] | None = None,
    *,
    tables: Tables | None = None,
    graph: nx.Graph | None = None,
    **looks: Any,
) -> dict[Any, np.ndarray]:
    """Draw a problem with a number from `tables` on each chip: by default, any assignment cost.

    `graph` replaces the problem's own, and `looks` go to `draw_graph`.
    """
    graph = problem.graph if graph is None else graph
    paint = fills(problem)
    labels = {v: label for v, label in (labels or {}).items() if label in problem.colors}
    ignored = {frozenset(edge[:2]) for edge in looks.get("faded_edges", ())}
    counted = [edge for edge in graph.edges(data="weight") if frozenset(edge[:2]) not in ignored]
    cut = [(u, v) for u, v, _ in counted if u in labels and v in labels and labels[u] != labels[v]]
    looks.setdefault("dashed", cut)
    looks.setdefault("edges", cut if len(cut) <= 20 else ())
    if len(counted) <= MOST_WEIGHTS:
        weights = {(u, v): number_text(w) for u, v, w in counted if w is not None}
        looks.setdefault("edge_text", weights)
    lists = {v: (tables or problem.allowed).get(v, ()) for v in graph}
    roomy = len(graph) <= MOST_VERTICES and sum(map(len, lists.values())) <= MOST_CHIPS
    if not roomy:
        labels = labels or {v: own[0] for v, own in problem.allowed.items() if len(own) == 1}
    # A long name does not fit in a disk, and one that is also a color would be misread there.
    named_below = roomy and any(len(str(vertex)) > 3 or vertex in paint for vertex in graph)
    if named_below or not roomy:
        looks.setdefault("text", labels)
    place = draw_graph(ax, graph, colors={v: paint[label] for v, label in labels.items()}, **looks)
    if named_below:
        ax.set_ylim(*(np.array(ax.get_ylim()) - 6))
        for vertex, spot in place.items():
            _write(
                ax, spot - (0, 23), str(vertex)[:24], INK, bbox={"fc": "white", "lw": 0, "pad": 0}
            )
    if roomy:
        numbers = problem.costs if tables is None else tables
        gone = set(looks.get("faded", ()))
        for vertex in (v for v in graph if v not in gone):
            row = numbers.get(vertex, {})
            chips = [
                (
                    str(c)[:8] + (f": {number_text(row.get(c, 0))}" if row else ""),
                    paint[c] if labels.get(vertex, c) == c else None,
                )
                for c in lists[vertex]
            ]
            _draw_chips(ax, place[vertex], chips)
    return place


def draw_shares(
    ax: Axes,
    problem: MetricLabeling,
    shares: Tables,
    labels: Mapping[Any, Any] | None = None,
    **looks: Any,
) -> None:
    """A fractional labeling. A vertex that is not split takes the fill of its one color."""
    held = {v: {c: round(x, 2) for c, x in row.items() if x > 0.005} for v, row in shares.items()}
    if labels is None:
        labels = {v: next(iter(row)) for v, row in held.items() if len(row) == 1}
    draw_lists(ax, problem, labels, tables=held, **looks)


def _draw_chips(ax: Axes, spot: np.ndarray, chips: list[tuple[str, str | None]]) -> None:
    """A row of lettered chips above a vertex. One without a fill is pale."""
    widths = np.array([max(CHIP_HEIGHT, 6 * len(words) + 5) for words, _ in chips], float)
    left = max(0, min(spot[0] - widths.sum() / 2, ax.get_xlim()[1] - widths.sum()))
    low, high = spot[1] + CHIP_RISE, spot[1] + CHIP_RISE + CHIP_HEIGHT
    boxes = []
    for (words, fill), width in zip(chips, widths):
        boxes.append([(left, low), (left + width, low), (left + width, high), (left, high)])
        _write(ax, (left + width / 2, (low + high) / 2), words, ink_on(fill) if fill else GRAY)
        left += width
    faces = [fill or "white" for _, fill in chips]
    rims = [INK if fill else "#bbbbbb" for _, fill in chips]
    row = PolyCollection(boxes, fc=faces, ec=rims, lw=0.6, zorder=5, clip_on=False)
    ax.add_collection(row, False)


def _write(ax: Axes, spot: Any, words: str, ink: str, **looks: Any) -> None:
    centered: dict[str, Any] = {"ha": "center", "va": "center_baseline"}
    ax.text(
        spot[0],
        spot[1],
        words,
        size=10.5,
        color=ink,
        zorder=6,
        parse_math=False,
        **centered,
        **looks,
    )
