"""A colored graph, and beside it its classes: as batches in time, as teams, or as bins."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from labelkit.classroom.canvas import ACCENT, GRAY, INK, Picture, color, ink_on
from labelkit.classroom.network import draw_graph
from labelkit.coloring.problem import BinPacking, Coloring, ColoringProblem, MaxColoring
from labelkit.core import Vertex
from labelkit.core.checks import is_whole

MOST_NAMED, MOST_CLASSES_NAMED = 24, 16

Labeling = Mapping[Any, Any] | None


class _Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    color: int
    text: str
    short_text: str


def draw(
    ax: Axes,
    problem: ColoringProblem,
    labels: Labeling,
    *,
    vertices: Iterable[Vertex] = (),
    edges: Iterable[tuple[Vertex, Vertex]] = (),
) -> None:
    """The graph, with each color's number in its disk. An edge inside a class is highlighted."""
    graph, colors = problem.graph, _colors(problem, labels)
    weights = getattr(problem, "weights", None)
    notes: dict[Vertex, Any] = {}
    if len(graph) <= MOST_NAMED:
        if labels is not None:
            notes = {v: v if weights is None else _weighed(v, weights) for v in graph}
        elif weights is not None:
            notes = {v: f"{weights[v]:.4g}" for v in graph}
    broken = [(u, v) for u, v in graph.edges if u in colors and colors[u] == colors.get(v)]
    text = None if labels is None else labels
    marked = [*edges, *broken]
    draw_graph(ax, graph, colors=colors, text=text, notes=notes, vertices=vertices, edges=marked)


def draw_figure(picture: Picture, problem: ColoringProblem, labels: Labeling, **marks: Any) -> None:
    """The graph, and beside it the classes if the problem has a rule or a price for them."""
    if isinstance(problem, Coloring) or labels is None:
        draw(picture.panels(), problem, labels, **marks)
    else:
        left, right = picture.panels(2)
        draw(left, problem, labels, **marks)
        draw_classes(right, problem, labels)


def draw_classes(ax: Axes, problem: ColoringProblem, labels: Labeling) -> None:
    """Max-coloring's classes as batches that run in turn, and any others as stacks."""
    classes: dict[int, list[Vertex]] = {}
    for v, number in _colors(problem, labels).items():
        classes.setdefault(number, []).append(v)
    classes = dict(sorted(classes.items()))
    if isinstance(problem, MaxColoring):
        boxes = _batches(ax, problem, classes)
    else:
        boxes = _stacks(ax, problem, classes)
    corners = [[(x, y), (x + w, y), (x + w, y + h), (x, y + h)] for x, y, w, h, *_ in boxes]
    fills = [color(box.color) for box in boxes]
    ax.add_collection(PolyCollection(corners, fc=fills, ec=INK, lw=0.8 * (len(boxes) < 200)), False)
    if not boxes:
        ax.text(0.5, 0.5, "no class yet", color=GRAY, size=12, ha="center", transform=ax.transAxes)
    for box in boxes:
        _write_inside(ax, box)


def _batches(ax: Axes, problem: MaxColoring, classes: dict[int, list[Vertex]]) -> list[_Box]:
    weights, boxes = problem.weights, []
    starts: list[float] = [0]
    for number, members in classes.items():
        members.sort(key=lambda v: -weights[v])
        for row, v in enumerate(members):
            boxes.append(
                _Box(starts[-1], row + 0.08, weights[v], 0.84, number, _weighed(v, weights), str(v))
            )
        starts.append(starts[-1] + weights[members[0]])
    rows = max([3, *map(len, classes.values())])
    ax.vlines(starts[1:], 0, rows, colors=GRAY, linestyles=":")
    ax.set(xlim=(0, 1.03 * starts[-1] or 1), ylim=(0, rows), yticks=[], xlabel="time")
    ax.xaxis.set_major_locator(MaxNLocator(6, integer=problem._integral))
    if 0 < len(classes) <= MOST_CLASSES_NAMED:
        ax.set_title(f"{len(classes)} classes, total {starts[-1]:.7g}", fontsize=12)
    return boxes


def _stacks(ax: Axes, problem: ColoringProblem, classes: dict[int, list[Vertex]]) -> list[_Box]:
    boxes = []
    packing = problem if isinstance(problem, BinPacking) else None
    weights = packing.weights if packing else dict.fromkeys(problem.graph, 1)
    for place, (number, members) in enumerate(classes.items()):
        load: float = 0
        for v in sorted(members, key=lambda v: -weights[v]):
            text = _weighed(v, weights) if packing else str(v)
            boxes.append(_Box(place - 0.44, load, 0.88, weights[v], number, text, str(v)))
            load += weights[v]
    top = max([packing.capacity if packing else 3, *(box.y + box.height for box in boxes)])
    if packing:
        ax.axhline(packing.capacity, color=ACCENT, ls="--")
        ax.set_title(f"capacity {packing.capacity:.7g}", fontsize=12)
    step = 1 + len(classes) // MOST_CLASSES_NAMED
    ax.set_xticks(range(0, len(classes), step), list(map(str, classes))[::step])
    ax.set(xlim=(-0.6, max(3, len(classes)) - 0.4), ylim=(0, 1.05 * top or 1))
    ax.set(xlabel="bin" if packing else "color", ylabel="weight" if packing else "vertices")
    ax.yaxis.set_major_locator(MaxNLocator(5, integer=top >= 1))
    return boxes


def _write_inside(ax: Axes, box: _Box) -> None:
    """Name a box, if the text fits at a size that can be read."""
    inches = [side / ax.figure.dpi for side in ax.bbox.size]
    wide = 72 * inches[0] * box.width / (ax.get_xlim()[1] - ax.get_xlim()[0])
    high = 72 * inches[1] * box.height / ax.get_ylim()[1]
    text = box.text if 1.55 * wide >= 8 * len(box.text) else box.short_text
    if (size := min(12, high * 0.85, 1.55 * wide / max(1, len(text)))) >= 7:
        ax.text(
            box.x + box.width / 2,
            box.y + box.height / 2,
            text,
            size=round(size),
            color=ink_on(color(box.color)),
            ha="center",
            va="center_baseline",
            parse_math=False,
        )


def _colors(problem: ColoringProblem, labels: Labeling) -> dict[Vertex, int]:
    return {v: int(c) for v, c in (labels or {}).items() if v in problem.graph and is_whole(c)}


def _weighed(vertex: Vertex, weights: Mapping[Any, float]) -> str:
    return f"{vertex}: {weights[vertex]:.4g}"
