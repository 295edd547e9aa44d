"""Colors as time slots: Gantt charts, and the windows that the critical path leaves."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from labelkit.classroom.canvas import ACCENT, PALE, color, ink_on, plain
from labelkit.core import Vertex
from labelkit.core.checks import is_whole
from labelkit.mixed_coloring import MixedColoring

MOST_LETTERED, MOST_ROWS_NAMED = 150, 25

Box = tuple[float, float, float, Any, str]
"""A slot, the top and the height within the rows, a fill, and a text."""


def is_shop(problem: MixedColoring) -> bool:
    """Whether every vertex has a job and a machine."""
    attributes = problem.graph.nodes.values()
    return len(attributes) > 0 and all("job" in a and "machine" in a for a in attributes)


def slots(problem: MixedColoring, labels: Mapping[Any, Any] | None) -> dict[Vertex, int]:
    """The labels that are colors, in the graph's order."""
    given = labels or {}
    return {v: given[v] for v in problem.graph if is_whole(given.get(v)) and given[v] >= 1}


def draw_gantt(ax: Axes, problem: MixedColoring, labels: Mapping[Any, Any]) -> None:
    """A column for each time slot. A job shop has a row per machine, and a fill per job."""
    colors = slots(problem, labels)
    boxes, rows = (_by_machine if is_shop(problem) else _stacked)(ax, problem, colors)
    _draw_boxes(ax, boxes, max(colors.values(), default=4), rows)


def _stacked(ax: Axes, _: MixedColoring, colors: dict[Vertex, int]) -> tuple[list[Box], int]:
    rows = max([4, *Counter(colors.values()).values()])
    filled: Counter[int] = Counter()
    boxes: list[Box] = []
    for vertex, slot in colors.items():
        filled[slot] += 1
        boxes.append((slot, rows - filled[slot], 1, color(slot), str(vertex)))
    ax.set_yticks([])
    ax.spines["left"].set_visible(False)
    return boxes, rows


def _by_machine(
    ax: Axes, problem: MixedColoring, colors: dict[Vertex, int]
) -> tuple[list[Box], int]:
    machine, job = (dict(problem.graph.nodes(data=key)) for key in ("machine", "job"))
    row, fill = _numbers(machine.values()), _numbers(job.values())
    cells = defaultdict(list)
    for vertex, slot in colors.items():
        cells[slot, row[machine[vertex]]].append(job[vertex])
    # Operations that clash share their cell.
    boxes: list[Box] = [
        (slot, top + i / len(jobs), 1 / len(jobs), color(fill[name] + 1), str(name))
        for (slot, top), jobs in cells.items()
        for i, name in enumerate(jobs)
    ]
    named = list(row) if len(row) <= MOST_ROWS_NAMED else []
    ax.set_yticks([row[name] + 0.5 for name in named], [plain(name)[:9] for name in named])
    ax.set_title("a row is a machine, a number is a job", fontsize=10.5)
    return boxes, len(row)


def _numbers(names: Iterable[Any]) -> dict[Any, int]:
    distinct = list(dict.fromkeys(names))
    if all(map(is_whole, distinct)) or all(isinstance(name, str) for name in distinct):
        distinct.sort()
    return {name: i for i, name in enumerate(distinct)}


def draw_windows(ax: Axes, early: Mapping[Any, int], late: Mapping[Any, int]) -> None:
    """A row for each vertex, from its early color to its late one. Critical vertices stand out."""
    boxes: list[Box] = [
        (slot, row, 1, ACCENT if early[v] == late[v] else PALE, str(slot))
        for row, v in enumerate(early)
        for slot in range(early[v], late[v] + 1)
    ]
    ax.set_yticks([row + 0.5 for row in range(len(early))], [plain(v) for v in early])
    _draw_boxes(ax, boxes, max(late.values(), default=1), len(early))


def _draw_boxes(ax: Axes, boxes: list[Box], columns: int, rows: int) -> None:
    ax.set(xlim=(0.5, columns + 0.5), ylim=(rows, 0), xlabel="time slot (color)")
    ax.xaxis.set_major_locator(MaxNLocator(12, integer=True, min_n_ticks=1))
    ax.tick_params(length=0, labelsize=11)
    corners = [
        [(x - 0.5, y), (x + 0.5, y), (x + 0.5, y + high), (x - 0.5, y + high)]
        for x, y, high, *_ in boxes
    ]
    lettered = len(boxes) <= MOST_LETTERED
    fills = [box[3] for box in boxes]
    ax.add_collection(PolyCollection(corners, fc=fills, ec="white", lw=1.5 * lettered), False)
    wide, tall = np.array(ax.bbox.size) * 72 / ax.figure.dpi / (columns, rows)
    for x, y, high, fill, words in boxes if lettered else ():
        words = words if len(words) <= 12 else words[:11] + "…"
        size = min(13, 0.8 * tall * high, 1.4 * wide / max(1, len(words)))
        if size >= 5:
            ink = ink_on(fill)
            look = {"ha": "center", "va": "center_baseline", "parse_math": False}
            ax.text(x, y + high / 2, words, look, size=round(size), color=ink)
