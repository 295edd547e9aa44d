"""Upload a file, choose a problem, and see it solved."""

import os
import tempfile
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from labelkit.classroom.canvas import Picture
from labelkit.classroom.drawing import draw
from labelkit.classroom.explorer import status_line
from labelkit.classroom.panel import Panel
from labelkit.core import InputError, NotApplicable, Result, solve
from labelkit.core.checks import amount
from labelkit.formats.kinds import KINDS
from labelkit.formats.posing import parameters_of
from labelkit.formats.reading import read_with_notes
from labelkit.formats.source import FileName

_TABLES = ("weights", "demand", "allowed", "arcs")
_NUMBERS = ("demand", "capacity", "overlap")


def upload(example: FileName | None = None, *, time_limit: float = 2, **options: Any) -> Any:
    """A widget that reads the reader's own file as any of the problems, solves it, and draws it.

    Its attribute `result` is the latest result, or `None` if the file could not be read.

    Parameters
    ----------
    example : file name, optional
        What to show until a file is uploaded.
    time_limit : float
    **options
        Those of `lk.read_graph`, for a file that is ambiguous.
    """
    return Upload(example, amount(time_limit, "time_limit"), options)


class Upload(Panel):
    def __init__(
        self, example: FileName | None, time_limit: float, options: dict[str, Any]
    ) -> None:
        self.result: Result | None = None
        self._time_limit, self._options = time_limit, options
        self._example = None if example is None else Path(example).expanduser().resolve()
        self._graph = widgets.FileUpload(description="Graph")
        self._menu = widgets.Dropdown(options=list(KINDS), layout={"width": "170px"})
        self._tables = {name: widgets.FileUpload(description=name.title()) for name in _TABLES}
        self._numbers = {
            name: widgets.Text(description=name, continuous_update=False, layout={"width": "160px"})
            for name in _NUMBERS
        }
        self._controls = {"problem": self._menu}
        inputs = [self._graph, self._menu, *self._tables.values(), *self._numbers.values()]
        super().__init__("upload", inputs)
        self._update()
        self._graph.observe(self._forget_tables, "value")
        for control in inputs:
            control.observe(self._update, "value")

    def _forget_tables(self, _: Any) -> None:
        """They belong to the previous graph."""
        for table in self._tables.values():
            table.value = ()

    def _update(self, _: Any = None) -> None:
        takes = parameters_of(KINDS[self._menu.value])
        for name, control in (*self._tables.items(), *self._numbers.items()):
            control.layout.display = None if name in takes else "none"
        self.result = None
        if not self._graph.value and self._example is None:
            self._show(Picture(), "Press Graph, and choose a file.")
            return
        with tempfile.TemporaryDirectory() as folder:
            try:
                self.result, caption = self._solved(Path(folder), takes)
            except (InputError, NotApplicable) as error:
                caption = str(error)
        for place in (Path(folder, name) for name in ("graph", *_TABLES)):
            caption = caption.replace(f"{place}{os.sep}", "")
        if self._example is not None:
            caption = caption.replace(str(self._example), self._example.name)
        self._show(Picture() if self.result is None else draw(self.result), caption)

    def _solved(self, folder: Path, takes: list[str]) -> tuple[Result, str]:
        options = dict(self._options)
        for name, table in self._tables.items():
            if name in takes and table.value:
                options[name] = _stored(table, folder / name)
        for name, box in self._numbers.items():
            if name in takes and box.value.strip():
                try:
                    options[name] = float(box.value)
                except ValueError:
                    raise InputError(f"{name} is {box.value!r}: it must be a number") from None
        path: Any = _stored(self._graph, folder / "graph") if self._graph.value else self._example
        problem, notes = read_with_notes(path, KINDS[self._menu.value], **options)
        result = solve(problem, time_limit=self._time_limit, progress=False)
        verdict = f"{path}: {repr(problem).strip('<>').partition(': ')[2]}. {status_line(result)}"
        return result, ".\n".join([verdict, *notes]) + "."


def _stored(button: Any, folder: Path) -> Path:
    """The uploaded file on disk. It keeps its name, which may tell its format."""
    file = button.value[0]
    name = "".join("_" if c in '/\\:*?"<>|' or c < " " else c for c in file["name"][-60:])
    folder.mkdir()
    path = folder / (name.strip(". ") or "file")
    path.write_bytes(file["content"])
    return path
