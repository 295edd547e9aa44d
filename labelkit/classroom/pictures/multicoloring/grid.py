"""The frequency grid: a row for each vertex, and a column for each color."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import islice

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb

from labelkit.classroom.canvas import INK, bare, color, ink_on, plain
from labelkit.core import Vertex

MOST_SHOWN = 300
"""The grid shows this many rows and this many columns at most."""

MOST_WRITTEN = 70
EMPTY = np.array([0.93, 0.93, 0.93])


def draw_grid(
    ax: Axes,
    sets: Mapping[Vertex, Collection[int]],
    *,
    colors: int = 0,
    marked: Iterable[tuple[Vertex, int]] = (),
    title: str | None = None,
) -> None:
    """Fill the cell of each color that a vertex holds, and frame the `marked` cells.

    The columns are 1 to `colors`, and any others that are in use.
    """
    used = set().union(*sets.values())
    top = max(used, default=1)
    listed = range(1, min(MOST_SHOWN, max(colors, top if top <= MOST_SHOWN else 1)) + 1)
    columns = sorted(used.union(listed))
    shown = columns[:MOST_SHOWN]
    rows = list(islice(sets, MOST_SHOWN))
    held = np.array([[j in sets[v] for j in shown] for v in rows], float)
    if title and (len(rows), len(shown)) != (len(sets), len(columns)):
        title += f" (first {len(rows)} by {len(shown)} shown)"
    _draw_cells(ax, rows, shown, held, marked, title, lambda j, _: str(j))


def draw_fractions(
    ax: Axes,
    fractions: Mapping[Vertex, Sequence[float]],
    *,
    marked: Iterable[tuple[Vertex, int]] = (),
    title: str | None = None,
) -> None:
    """An LP solution: `fractions[v][j]` is how much of color j + 1 vertex v holds."""
    rows = list(islice(fractions, MOST_SHOWN))
    shares = np.array([fractions[v][:MOST_SHOWN] for v in rows], float).clip(0, 1)
    columns = range(1, shares.shape[-1] + 1)
    _draw_cells(ax, rows, columns, shares, marked, title, lambda _, share: _decimal(share))


def _decimal(share: float) -> str:
    return f"{share:.2f}".strip("0").rstrip(".")


def _draw_cells(
    ax: Axes,
    rows: Sequence[Vertex],
    columns: Sequence[int],
    shares: np.ndarray,
    marked: Iterable[tuple[Vertex, int]],
    title: str | None,
    words: Callable[[int, float], str],
) -> None:
    bare(ax)
    if title:
        ax.set_title(plain(title), fontsize=12)
    if shares.size == 0:
        return
    names = [name if len(name) <= 12 else name[:11] + "…" for name in map(str, rows)]
    wide, high = _fit(ax, len(columns), len(rows), max(map(len, names)))
    full = np.array([to_rgb(color(j)) for j in columns])
    fills = EMPTY + shares[:, :, None] * (full - EMPTY)
    ax.pcolormesh(fills)
    if min(wide, high) >= 5:
        lines = [[(0, i), (len(columns), i)] for i in range(len(rows) + 1)]
        lines += [[(j, 0), (j, len(rows))] for j in range(len(columns) + 1)]
        ax.add_collection(LineCollection(lines, colors="white", lw=min(2, high / 8)), False)
    size = max(8.0, min(12.0, 0.8 * high))
    for i in range(0, len(rows), math.ceil(size / high)):
        _write(ax, -4 / wide, i + 0.5, names[i], size, align="right")
    for j in range(0, len(columns), math.ceil((7 * len(str(columns[-1])) + 2) / wide)):
        _write(ax, j + 0.5, -8 / high, str(columns[j]), 11)
    filled = np.argwhere(shares > 0.005)
    if len(filled) <= MOST_WRITTEN and high >= 12 and wide >= 17:
        for i, j in filled:
            text = words(columns[j], shares[i, j])
            size = min(12, 0.7 * high, 1.5 * wide / len(text))
            _write(ax, j + 0.5, i + 0.5, text, size, ink_on(fills[i, j]))
    row, column = ({key: i for i, key in enumerate(keys)} for keys in (rows, columns))
    corners = [(column[j], row[v]) for v, j in marked if v in row and j in column]
    square = np.array([(0.04, 0.04), (0.96, 0.04), (0.96, 0.96), (0.04, 0.96)])
    frames = [square + corner for corner in corners]
    ax.add_collection(PolyCollection(frames, fc="none", ec=INK, lw=min(2.5, high / 6)), False)


def _fit(ax: Axes, columns: int, rows: int, letters: int) -> tuple[float, float]:
    """Center the grid in the axes, with a cell as the unit. Returns a cell's size in points."""
    box, root = ax.get_position(), ax.get_figure(root=True)
    assert root is not None
    width, height = np.array([box.width, box.height]) * root.get_size_inches() * 72
    margin, heading = min(8 + 7 * letters, width / 2), min(17, height / 2)
    high = min(32, (height - heading) / rows)
    wide = min(max(30, high), (width - margin) / columns)
    left, top = (width + margin - wide * columns) / 2, (height + heading - high * rows) / 2
    ax.set(
        xlim=(-left / wide, (width - left) / wide),
        ylim=((height - top) / high, -top / high),
        autoscale_on=False,
    )
    return wide, high


def _write(
    ax: Axes, x: float, y: float, text: str, size: float, ink: str = INK, align: str = "center"
) -> None:
    size = round(size * 2) / 2
    ax.text(x, y, text, size=size, color=ink, ha=align, va="center_baseline", parse_math=False)
