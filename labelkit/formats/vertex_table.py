"""A second table, beside the graph's file: weights, demands, colors, costs, arcs or overlaps."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from labelkit.core import Vertex
from labelkit.core.checks import listed
from labelkit.formats.cells import (
    as_integer,
    is_number,
    read_numbers,
    role,
    tidy,
    warn_of_lookalikes,
)
from labelkit.formats.contents import Contents, Edge
from labelkit.formats.detect import require_content
from labelkit.formats.dimacs import read_weights
from labelkit.formats.edge_list import TOTALS, read_pairs
from labelkit.formats.source import Source, quoted
from labelkit.formats.table import MOST_TITLES, Layout, Row, Table

ARGUMENTS = ("weights", "demand", "allowed", "costs", "arcs", "overlap")
"""The arguments of problems that a table may give."""

_YES, _NO = {"x", "1", "yes", "y", "true", "✓"}, {"", "0", "no", "n", "false", "-"}
_VALUES = ("weight", "demand", "color")


def read_argument(name: str, source: Source, contents: Contents, decimal: str | None) -> Any:
    """One of `ARGUMENTS`. Vertices that a list of edges lacks are added to its graph."""
    require_content(source)
    reader = _SecondTable(source, contents, decimal)
    readers: dict[str, Callable[[], Any]] = {
        "weights": lambda: reader.numbers("weight"),
        "demand": lambda: reader.numbers("demand"),
        "allowed": reader.allowed,
        "costs": reader.costs,
        "arcs": reader.arcs,
        "overlap": reader.overlaps,
    }
    value = readers[name]()
    if reader.added:
        source.vouch_for(reader.added)
        source.warn(f"no edge names {listed(reader.added)}: added without edges")
    return value


class _SecondTable:
    def __init__(self, source: Source, contents: Contents, decimal: str | None) -> None:
        self.source, self.contents, self.graph = source, contents, contents.graph
        self.known: dict[str, Vertex] = {tidy(str(vertex)): vertex for vertex in self.graph}
        self.numbered = all(isinstance(vertex, int) for vertex in self.graph)
        self.table = Table(source, Layout(decimal=decimal), self.known)
        self.added: list[Vertex] = []

    def numbers(self, what: str) -> dict[Vertex, float]:
        """A name and a number in each row, or only a number, in the order of the vertices."""
        sample = self.table.sample
        if sample and all(len(row.cells) == 1 for row in sample) and is_number(sample[-1].cells[0]):
            if not self.numbered:
                raise self.source.error(f"give a name before each {what}: the vertices have names")
            return read_weights(self.source, sorted(self.graph))
        header, name, rows = self._rows(lambda row: is_number(row.cell(1)))
        others = [c for c in range(len(header.cells) if header else 2) if c != name]
        if header:
            for wanted in (what,), ("weight", "demand"):
                others = [c for c in others if role(header.cells[c]) in wanted] or others
            if len(others) > 1:
                others = [c for c in others if role(header.cells[c]) != "index"]
                others = [c for c in others if rows and is_number(rows[0].cell(c))]
        if len(others) != 1:
            line = header.line if header else None
            raise self.source.error(f"cannot tell which column to use: head it {what}", line)
        self._require_width(rows, len(header.cells) if header else 2, f"a name and its {what}")
        values: dict[Vertex, float] = {}
        for row, value in zip(rows, self._numbers(rows, others[0], f"the {what}")):
            if what == "demand" and not isinstance(value, int):
                raise self.source.error(f"the demand {value} must be a whole number", row.line)
            if values.setdefault(self._vertex(row.cell(name), row.line), value) != value:
                raise self.source.error(
                    f"{quoted(row.cell(name))} has a second {what}: keep one", row.line
                )
        if missing := [vertex for vertex in self.graph if vertex not in values]:
            instead = f" (but there is one for {listed(self.added, 3)})" if self.added else ""
            raise self.source.error(f"no {what} for {listed(missing)}{instead}: add a row for each")
        return values

    def allowed(self) -> dict[Vertex, list[Any]]:
        """A name and its colors in each row, or a column for each color, with ticks."""
        header, name, rows = self._rows(lambda row: False)
        roles = [role(cell) for cell in header.cells] if header else []
        skipped = {name, *(c for c, r in enumerate(roles) if r in ("weight", "demand", "index"))}
        if "color" in roles and all(r == "color" or c in skipped for c, r in enumerate(roles)):
            header = None
        lists = [[x for c, x in enumerate(row.cells) if c not in skipped] for row in rows]
        marks = {cell.casefold() for cells in lists for cell in cells}
        if header and len(roles) - len(skipped) > 1 and marks <= _YES | _NO:
            colors = [x for c, x in enumerate(header.cells) if c not in skipped]
            lists = [[c for c, x in zip(colors, cells) if x.casefold() in _YES] for cells in lists]
        else:
            if "color" in roles:
                skipped |= {c for c, r in enumerate(roles) if r != "color"}
                lists = [[x for c, x in enumerate(r.cells) if c not in skipped] for r in rows]
            lists = self._colors_in(lists)
        allowed: dict[Vertex, list[Any]] = {}
        for row, colors in zip(rows, lists):
            vertex = self._vertex(row.cell(name), row.line)
            if colors:
                allowed.setdefault(vertex, []).extend(map(as_integer, colors))
        self._vet(color for colors in lists for color in colors)
        return allowed

    def costs(self) -> dict[Vertex, dict[Any, float]]:
        """A name, a color and a cost in each row, or a column of costs for each color."""
        header, name, rows = self._rows(lambda row: is_number(row.cells[-1]) and not _heads(row))
        roles = [role(cell) for cell in header.cells] if header else ["vertex", "color", "weight"]
        self._require_width(rows, len(roles), "a name, a color and a cost")
        others = [c for c in range(len(roles)) if c != name]
        if "color" in roles and "weight" in roles:
            color, cost = roles.index("color"), roles.index("weight")
        elif len(others) == 2 and rows and not is_number(rows[0].cell(others[0]) or "0"):
            color, cost = others
        else:
            assert header is not None
            color, cost, name_column, name = 1, 2, name, 0
            rows = [
                Row(row.line, [row.cell(name_column), header.cells[c], row.cell(c)])
                for row in rows
                for c in others
                if row.cell(c)
            ]
        costs: dict[Vertex, dict[Any, float]] = {}
        for row, value in zip(rows, self._numbers(rows, cost, "the cost")):
            prices = costs.setdefault(self._vertex(row.cell(name), row.line), {})
            if prices.setdefault(as_integer(row.cell(color)), value) != value:
                raise self.source.error("this vertex and color have two costs: keep one", row.line)
        self._vet(row.cell(color) for row in rows)
        return costs

    def arcs(self) -> list[Edge]:
        """Two names in each row: the first may not get a larger color than the second."""
        arcs, numbers = self._pairs()
        if numbers is not None:
            self.source.warn("the numbers are not used: an arc has no weight")
        return list(arcs)

    def overlaps(self) -> dict[Edge, float]:
        """Two names and a number in each row."""
        edges, numbers = self._pairs()
        if numbers is None:
            raise self.source.error("expected two names and an overlap in each row")
        overlaps: dict[Edge, float] = {}
        for (u, v), overlap in zip(edges, numbers):
            if not self.graph.has_edge(u, v) or overlaps.setdefault((u, v), overlap) != overlap:
                raise self.source.error(f"{u!r}, {v!r} is no edge, or has two overlaps: correct it")
        return overlaps

    def _pairs(self) -> tuple[list[Edge], list[float] | None]:
        pairs = read_pairs(self.table, self.known)
        rows = list(zip(pairs.first, pairs.second, pairs.lines))
        if pairs.header is None and pairs.numbers is None and len(rows) > 1:
            *ends, line = rows[0]
            if all(pairs.names[end] not in self.known for end in ends):
                raise self.source.error(
                    "no edge names these two, so this may be a header: head the columns from, to",
                    line,
                )
        names, vertex = pairs.names, self._vertex
        return [(vertex(names[u], n), vertex(names[v], n)) for u, v, n in rows], pairs.numbers

    def _rows(self, is_data: Callable[[Row], bool]) -> tuple[Row | None, int, list[Row]]:
        """The header, the column of names, and the rows below the header."""
        rows = list(self.table.rows())
        top = rows[:MOST_TITLES]
        start = next((i + 1 for i, row in enumerate(top) if self._is_header(row)), None)
        if start is None:
            found = (i for i, row in enumerate(top) if self._knows(row.cells[0]) or is_data(row))
            start = next(found, 0)
            if start and not is_data(top[start]):
                self.source.warn("the graph has no such vertex: taken for a header", top[0].line)
        header = rows[start - 1] if start and len(rows[start - 1].cells) > 1 else None
        rows = rows[start:]
        if rows and rows[-1].cells[0].casefold() in TOTALS and not self._knows(rows[-1].cells[0]):
            self.source.warn("the row of totals is left out", rows.pop().line)
        if not rows:
            raise self.source.error("the table has no rows: give one for each vertex")
        if header is None:
            return None, 0, rows
        columns = [c for c, cell in enumerate(header.cells[:50]) if role(cell) not in _VALUES]
        known = {c: sum(self._knows(row.cell(c)) for row in rows[:200]) for c in columns}
        named = {c: role(header.cells[c]) == "vertex" for c in columns}
        name = max(columns, key=lambda c: (known[c] > 0, named[c], known[c]), default=0)
        return header, name, rows

    def _is_header(self, row: Row) -> bool:
        return len(row.cells) > 1 and _heads(row) and not self._knows(row.cells[0])

    def _knows(self, name: str) -> bool:
        return name in self.known or (self.numbered and as_integer(name) in self.graph)

    def _vertex(self, name: str, line: int) -> Vertex:
        if name in self.known:
            return self.known[name]
        vertex = as_integer(name) if self.numbered else name
        if vertex not in self.graph:
            if self.contents.lists_every_vertex or not name:
                raise self.source.error(f"the graph has no vertex {quoted(name)}: correct it", line)
            self.graph.add_node(vertex)
            self.source.require_within_limits(len(self.graph), 0, line)
            self.added.append(vertex)
        return vertex

    def _vet(self, colors: Iterable[str]) -> None:
        distinct = dict.fromkeys(colors)
        self.source.vouch_for(distinct)
        warn_of_lookalikes(self.source, distinct)

    def _numbers(self, rows: list[Row], column: int, what: str) -> list[float]:
        cells, lines = [row.cell(column) for row in rows], [row.line for row in rows]
        table = self.table
        return read_numbers(self.source, cells, lines, what, table.layout.decimal, table.separator)

    def _require_width(self, rows: list[Row], width: int, expected: str) -> None:
        for row in rows:
            if len(row.cells) > width:
                raise self.source.error(
                    f"expected {expected}, but found {len(row.cells)} cells: head the columns, "
                    f"and put quotes around a cell that holds {self.table.separator!r}",
                    row.line,
                )

    def _colors_in(self, lists: list[list[str]]) -> list[list[str]]:
        """Split cells at punctuation. Split at spaces too, unless a color's name may hold one."""
        lists = [
            [color for cell in cells for part in re.split("[,;|]", cell) if (color := part.strip())]
            for cells in lists
        ]
        colors = dict.fromkeys(color for cells in lists for color in cells)
        spaced = [color for color in colors if " " in color]
        if not spaced or any(len(cells) > 1 for cells in lists):
            return lists
        if all(any(word in colors for word in x.split()) or x[0].isdigit() for x in spaced):
            return [[word for cell in cells for word in cell.split()] for cells in lists]
        self.source.warn(f"{quoted(spaced[0])} is read as one color: put ; between two colors")
        return lists


def _heads(row: Row) -> bool:
    """Whether a row reads like a header: `vertex, ...`, or `..., weight`."""
    first, *rest = row.cells
    if not first or (role(first) in ("vertex", "index") and first.replace(" ", "").isalpha()):
        return all(rest) and (not is_number(rest[0]) or len(rest) > 1) if rest else False
    unnumbered = [cell for cell in row.cells if not any(map(str.isdigit, cell))]
    return any(role(cell) in _VALUES for cell in unnumbered) and not any(map(is_number, row.cells))
