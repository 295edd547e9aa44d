"""Figures and colors. Nothing here touches pyplot, so no figure piles up in its state."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from PIL import Image

WIDTH, HEIGHT, DPI = 9.0, 3.6, 100
"""A widget of this size fits on a 1280x720 slide with its controls."""

INK, GRAY, PALE, ACCENT = "#222222", "#8a8a8a", "#dddddd", "#d55e00"

# Okabe and Ito's palette for color-blind readers comes first.
_PALETTE = ["#56b4e9", "#e69f00", "#009e73", "#f0e442", "#cc79a7", "#0072b2", "#d55e00"]
_PALETTE += [to_hex(colormaps["tab20"](i)) for i in (9, 5, 10, 7, 19, 16, 8, 3, 11, 13, 15, 1, 17)]
_LINE_COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", INK]


def color(number: int) -> str:
    """The fill for color 1, 2, ... The palette repeats, so always show the number too."""
    return _PALETTE[(number - 1) % len(_PALETTE)]


def ink_on(fill: Any) -> str:
    """Dark or white, whichever reads better on this fill."""
    red, green, blue = to_rgb(fill)
    return INK if 0.3 * red + 0.59 * green + 0.11 * blue > 0.52 else "white"


def plain(text: Any) -> str:
    """A user's text for a title or a tick, where dollar signs would start a formula."""
    return str(text).replace("$", r"\$")


class Picture(Figure):
    """A figure that Jupyter shows by itself, with panels at fixed places.

    Matplotlib's automatic layouts draw a figure twice, which is too slow behind a slider.
    """

    def __init__(self, height: float = HEIGHT, width: float = WIDTH) -> None:
        super().__init__(figsize=(width, height), dpi=DPI)
        FigureCanvasAgg(self)
        self._cells: dict[Axes, tuple[float, float, float, float]] = {}

    def panels(self, columns: int = 1, rows: int = 1, widths: Sequence[float] | None = None) -> Any:
        """Add a grid of axes: one, a row of them, or rows of them, as `subplots` returns."""
        shares = np.array(widths or [1] * columns, float)
        shares /= shares.sum()
        grid = np.empty((rows, columns), object)
        for row, column in np.ndindex(rows, columns):
            cell = (shares[:column].sum(), 1 - (row + 1) / rows, shares[column], 1 / rows)
            ax = self.add_axes(self._inset(cell, left=0.8, bottom=0.58, right=0.2))
            ax.spines[["top", "right"]].set_visible(False)
            ax.set_prop_cycle(color=_LINE_COLORS)
            ax.xaxis.label.set_fontsize(11)
            ax.yaxis.label.set_fontsize(11)
            self._cells[ax] = cell
            grid[row, column] = ax
        return grid.item() if grid.size == 1 else grid.squeeze()

    def _inset(
        self, cell: Sequence[float], left: float, bottom: float, right: float
    ) -> tuple[float, float, float, float]:
        """A cell less margins in inches, and room for a title."""
        x, y, wide, high = cell
        width, height = self.get_size_inches()
        top = 0.34
        return (
            x + left / width,
            y + bottom / height,
            wide - (left + right) / width,
            high - (bottom + top) / height,
        )

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="tiff", bbox_inches="tight", dpi=DPI)
        return png(Image.open(buffer).convert("RGB"))

    def __repr__(self) -> str:
        return "<picture>"


def figure(
    columns: int = 1,
    rows: int = 1,
    *,
    height: float = HEIGHT,
    widths: Sequence[float] | None = None,
) -> tuple[Picture, Any]:
    """A figure and its axes, like pyplot's `subplots`. End a cell with the figure to show it.

    `height` is in inches, and `widths` gives the columns' proportions.
    """
    picture = Picture(height)
    return picture, picture.panels(columns, rows, widths)


def bare(ax: Axes) -> None:
    """Hide the axes' frame and ticks, and let the drawing use the room that they took."""
    ax.set_axis_off()
    picture = ax.figure
    if isinstance(picture, Picture) and ax in picture._cells:
        ax.set_position(picture._inset(picture._cells[ax], left=0.08, bottom=0.05, right=0.08))


def pixels(drawing: Figure) -> Image.Image:
    """A figure at its own fixed size."""
    canvas = drawing.canvas if isinstance(drawing, Picture) else FigureCanvasAgg(drawing)
    assert isinstance(canvas, FigureCanvasAgg)
    canvas.draw()
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def png(image: Image.Image, *, quickly: bool = False) -> bytes:
    """PNG bytes. Unless `quickly`, with a palette, which more than halves a stored notebook."""
    if not quickly:
        image = image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    buffer = io.BytesIO()
    image.save(buffer, "png", compress_level=1 if quickly else 6)
    return buffer.getvalue()
