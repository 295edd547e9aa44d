"""Keep a notebook's function working after later cells reuse the global names that it reads."""

from collections.abc import Callable
from functools import partial
from types import CellType, FunctionType
from typing import Any


class Snapshot:
    """A copy of a function's globals as they are now, in which its fellow functions live too."""

    def __init__(self, function: Callable[..., Any]) -> None:
        while isinstance(function, partial):
            function = function.func
        self._original: dict[str, Any] = getattr(function, "__globals__", {})
        self._copy = dict(self._original)
        self._moved: dict[int, Any] = {}
        for name, value in list(self._copy.items()):
            self._copy[name] = self.move(value)

    def move(self, thing: Any) -> Any:
        """A function of this namespace, or a small collection of them, rebuilt on the copy."""
        if isinstance(thing, FunctionType) and thing.__globals__ is self._original:
            return self._moved.get(id(thing)) or self._move_function(thing)
        if isinstance(thing, partial):
            return partial(self.move(thing.func), *thing.args, **thing.keywords)
        if type(thing) is dict and len(thing) < 100 and any(map(_is_function, thing.values())):
            return {key: self._move_item(item) for key, item in thing.items()}
        if type(thing) in (list, tuple) and len(thing) < 100 and any(map(_is_function, thing)):
            return type(thing)(map(self._move_item, thing))
        return thing

    def _move_item(self, item: Any) -> Any:
        return self.move(item) if _is_function(item) else item

    def _move_function(self, function: FunctionType) -> FunctionType:
        cells = list(function.__closure__ or ())
        holders = [i for i, cell in enumerate(cells) if _is_function(_contents(cell))]
        inner = [cells[i].cell_contents for i in holders]
        for i in holders:
            cells[i] = CellType()
        moved = FunctionType(
            function.__code__, self._copy, function.__name__, function.__defaults__, tuple(cells)
        )
        moved.__kwdefaults__ = function.__kwdefaults__
        moved.__dict__.update(function.__dict__)
        self._moved[id(function)] = moved
        for i, contents in zip(holders, inner):
            cells[i].cell_contents = self.move(contents)
        return moved


def _is_function(thing: Any) -> bool:
    return isinstance(thing, FunctionType | partial)


def _contents(cell: CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return None
