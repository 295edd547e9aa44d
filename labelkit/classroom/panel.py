"""The frame of every widget: controls, one picture of fixed size, and a status line."""

import re
import textwrap
from collections.abc import Sequence
from html import escape
from typing import Any

import ipywidgets as widgets
from matplotlib.figure import Figure
from PIL import Image

from labelkit.classroom.canvas import DPI, WIDTH, Picture, pixels, png

PIXELS_WIDE = round(WIDTH * DPI)


def paragraph(text: str, tag: str = "div") -> str:
    """Any text as HTML that shows it as it is."""
    return (
        f'<{tag} class="tex2jax_ignore mathjax_ignore" '
        f'style="font-size:15px;line-height:1.4;white-space:pre-wrap">{escape(text)}</{tag}>'
    )


def prose(text: str, tag: str = "div") -> str:
    """The course's own text as HTML, with `code` in backticks."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", paragraph(text, tag))


def row(children: Sequence[Any]) -> Any:
    """Controls side by side, wrapping as needed."""
    return widgets.Box(list(children), layout={"flex_flow": "row wrap", "align_items": "center"})


class Frame(widgets.VBox):
    """A widget with a still view, for where no kernel runs: on GitHub and in exports."""

    def __init__(self, kind: str, children: Sequence[Any]) -> None:
        super().__init__(list(children), layout={"max_width": f"{PIXELS_WIDE + 20}px"})
        self._kind = kind
        self.add_class(f"labelkit-{kind}")

    def _still(self) -> dict[str, Any]:
        raise NotImplementedError

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return super()._repr_mimebundle_(**options) | {"text/plain": repr(self)} | self._still()

    def __repr__(self) -> str:
        return f"<{self._kind}>"


class Panel(Frame):
    """Controls above one `Image`. A new picture replaces the old one's bytes, so none flickers."""

    def __init__(self, kind: str, controls: Sequence[Any]) -> None:
        self._image = widgets.Image(format="png", layout={"max_width": "100%", "margin": "0"})
        self._status = widgets.HTML(layout={"min_height": "44px"})
        self._pixels = Image.new("RGB", (1, 1))
        self._caption = ""
        super().__init__(kind, [row(controls), self._image, self._status])

    def _show(self, drawing: Figure, caption: str) -> None:
        self._pixels = pixels(drawing)
        with self._image.hold_sync():
            if not self._image.width:
                self._image.width, self._image.height = self._pixels.size
                self._image.layout.object_fit = "contain"
            self._image.value = png(self._pixels, quickly=True)
        self._say(caption)

    def _say(self, caption: str) -> None:
        self._caption = caption
        self._status.value = paragraph(caption)

    def _still(self) -> dict[str, Any]:
        return {"image/png": captioned(self._pixels, self._caption)}


def captioned(image: Image.Image, caption: str) -> bytes:
    """A PNG of a picture with its status line below."""
    lines = textwrap.wrap(caption, 105)[:4]
    strip = Picture(height=0.1 + 0.21 * len(lines))
    strip.text(0.01, 0.5, "\n".join(lines), size=11, va="center", parse_math=False)
    below = pixels(strip)
    size = (max(image.width, below.width), image.height + below.height)
    whole = Image.new("RGB", size, "white")
    whole.paste(image)
    whole.paste(below, (0, image.height))
    return png(whole)
