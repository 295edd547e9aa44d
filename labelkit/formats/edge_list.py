"""Lists of edges: a row for each, with two names and perhaps a number."""

import re
from array import array
from collections.abc import Container
from dataclasses import dataclass, field
from itertools import chain
from operator import itemgetter

import numpy as np

from labelkit.formats.building import build_from_positions
from labelkit.formats.cells import (
    as_integer,
    as_vertices,
    is_number,
    read_numbers,
    role,
    tidy,
    warn_of_lookalikes,
)
from labelkit.formats.contents import Contents
from labelkit.formats.edge_header import Columns, find_columns, find_header
from labelkit.formats.source import MOST_VERTICES, Source, quoted
from labelkit.formats.table import Layout, Row, Table, tidy_row

_SHORT_NUMBERS = re.compile(r"(?:(?:[1-9][0-9]{0,17}+|0)(?: |\Z))++")
TOTALS = ("total", "totals", "sum", "grand total", "summe", "gesamt", "somme")


@dataclass
class Pairs:
    """The rows of a list of edges or arcs. The ends are positions in `names`."""

    header: Row | None
    names: list[str] = field(default_factory=list)
    first: "array[int]" = field(default_factory=lambda: array("q"))
    second: "array[int]" = field(default_factory=lambda: array("q"))
    lines: "array[int]" = field(default_factory=lambda: array("q"))
    numbers: list[float] | None = None
    are_overlaps: bool = False


def read_edge_list(source: Source, layout: Layout) -> Contents:
    """Vertices are integers if all their names are whole numbers, and otherwise strings."""
    table = Table(source, layout)
    pairs = read_pairs(table)
    vertices = as_vertices(pairs.names)
    if pairs.header is None and layout.header is None and len(pairs.lines) > 1:
        _doubt_first_row(table, pairs)
        _doubt_second_column(table, pairs)
    _warn_of_strays(table, pairs)
    warn_of_lookalikes(source, pairs.names)
    ordered = sorted(set(vertices)) if vertices and isinstance(vertices[0], int) else vertices
    position = {vertex: i for i, vertex in enumerate(ordered)}
    positions = np.array([position[vertex] for vertex in vertices], np.int64)
    ends = positions[np.array([pairs.first, pairs.second], np.int64)]
    weights = None if pairs.are_overlaps else pairs.numbers
    graph = build_from_positions(source, ordered, ends[0], ends[1], weights)
    if pairs.numbers is None or not pairs.are_overlaps:
        return Contents(graph, edge_data="weight" if weights else None, lists_every_vertex=False)
    for i, j, overlap, line in zip(pairs.first, pairs.second, pairs.numbers, pairs.lines):
        u, v = vertices[i], vertices[j]
        if u != v and graph[u][v].setdefault("overlap", overlap) != overlap:
            raise source.error(f"the edge {u!r}, {v!r} has a second overlap: keep one", line)
    return Contents(graph, edge_data="overlap", lists_every_vertex=False)


def read_pairs(table: Table, known: Container[str] = ()) -> Pairs:
    """Every row below the header. One with a single name adds just that name."""
    source = table.source
    header, start = find_header(table, known)
    columns = first, second, third, width = find_columns(table, header, start)
    pairs = Pairs(header)
    positions = _Positions(source, pairs.names)
    heading = header.cells if header else None
    numbers: list[str] = []
    lone_names = 0
    for lines, block in table.blocks(start):
        if not _is_regular(block, columns, heading):
            # Files that were joined repeat their header.
            rows = (row for row in map(tidy_row, lines, block) if row.cells not in ([], heading))
            lines, block = [], []
            for row in rows:
                if row.cell(first) and row.cell(second) and len(row.cells) <= width:
                    lines.append(row.line)
                    block.append(row.cells + [""] * ((third or 0) + 1 - len(row.cells)))
                elif name := _lone_name(table, row, columns):
                    positions[name]
                    lone_names += 1
        names = chain.from_iterable(map(itemgetter(first, second), block))
        ends = positions.of(list(names))
        pairs.first += ends[::2]
        pairs.second += ends[1::2]
        pairs.lines.extend(lines)
        if third is not None:
            has_third = block and third < len(block[0])
            cells = map(itemgetter(third), block) if has_third else [""] * len(block)
            numbers += map(str.strip, cells)
    source.require_within_limits(0, len(pairs.lines))
    positions.settle(pairs.first, pairs.second)
    source.vouch_for(pairs.names)
    mostly_single = table.separator == " " and lone_names > max(2, len(pairs.lines))
    if mostly_single or (lone_names and not pairs.lines and (known or header is None)):
        raise source.error(
            "most rows have only one name, so this is no list of pairs: give two in each row, "
            "or name the mark between them, as in separator=';'"
        )
    if third is not None and any(numbers):
        pairs.are_overlaps = header is not None and role(header.cell(third)) == "overlap"
        what, default = ("overlap", "0") if pairs.are_overlaps else ("weight", "1")
        if "" in numbers:
            if not numbers[-1] and table.is_cut_at(pairs.lines[-1]) and numbers.count("") == 1:
                raise source.error(
                    f"the {what} is missing: is the file truncated?", pairs.lines[-1]
                )
            source.warn(f"a missing {what} counts as {default}", pairs.lines[numbers.index("")])
            numbers = [number or default for number in numbers]
        decimal = table.layout.decimal
        pairs.numbers = read_numbers(
            source, numbers, pairs.lines, f"the {what}", decimal, table.separator
        )
    return pairs


def _is_regular(block: list[list[str]], columns: Columns, heading: list[str] | None) -> bool:
    """Whether every row is plainly an edge, so that none needs a closer look."""
    widths = set(map(len, block))
    if len(widths) != 1 or not max(columns[:2]) < widths.pop() <= columns.width:
        return False
    names = chain.from_iterable(map(itemgetter(columns.first, columns.second), block))
    return all(map(str.strip, names)) and heading not in block


class _Positions(dict[str, int]):
    """Numbers the names as they come. Each spelling is tidied only once."""

    def __init__(self, source: Source, names: list[str]) -> None:
        self.source, self.names = source, names

    def of(self, cells: list[str]) -> "array[int]":
        """Their positions. Until `settle`, the name "7" may stand as -7 - 1, to save a look-up."""
        text = " ".join(cells)
        if _SHORT_NUMBERS.fullmatch(text) and text.count(" ") < len(cells):
            return array("q", (-1 - np.fromstring(text, np.int64, sep=" ")).tobytes())
        if len(cells) > 1:  # one getter for all cells is quicker than a call for each
            return array("q", itemgetter(*cells)(self))
        return array("q", map(self.__getitem__, cells))

    def settle(self, *columns: "array[int]") -> None:
        """Replace those stand-ins by positions."""
        for column in columns:
            ends = np.frombuffer(column, np.int64)
            numbers, which = np.unique(-1 - ends[ends < 0], return_inverse=True)
            self.source.require_within_limits(len(numbers), 0)
            ends[ends < 0] = np.array([self[str(n)] for n in numbers.tolist()], np.int64)[which]

    def __missing__(self, cell: str) -> int:
        name = cell if cell.isalnum() and cell.isascii() else tidy(cell)
        position = self[cell] = self.setdefault(name, len(self.names))
        if position == len(self.names):
            self.names.append(name)
            if position >= MOST_VERTICES:
                self.source.require_within_limits(len(self.names), 0)
        return position


def _lone_name(table: Table, row: Row, columns: Columns) -> str | None:
    """The vertex of a row that is no edge, or `None` for a row to skip. Raises for any other."""
    source, line = table.source, row.line
    filled = [cell for cell in row.cells if cell]
    found = quoted(", ".join(filled))
    if len(row.cells) > columns.width:
        raise source.error(
            f"{found} has too many cells: put quotes around a name or a number that holds "
            f"{table.separator!r}",
            line,
        )
    name = row.cell(columns.first) or row.cell(columns.second)
    if filled and filled[0].casefold().rstrip(":") in TOTALS and all(map(is_number, filled[1:])):
        source.warn("the row of totals is left out", line)
        return None
    if not name and not any(map(is_number, filled)):
        source.warn("a row without a name is left out", line)
        return None
    if table.is_cut_at(line):
        raise source.error(f"{found} has no second name: is the file truncated?", line)
    has_number = columns.number is not None and row.cell(columns.number)
    if not name or has_number or any(mark in name for mark in ";|,"):
        raise source.error(
            f"an edge needs two names with {table.separator!r} between them, but found {found}: "
            "correct the row, or name another separator, as in separator=';'",
            line,
        )
    source.warn("a row with only one name is read as a vertex without an edge", line)
    return name


def _doubt_first_row(table: Table, pairs: Pairs) -> None:
    """A first row whose names appear nowhere else may be a header that we do not know."""
    source, line = table.source, pairs.lines[0]
    ends = pairs.first[0], pairs.second[0]
    u, v = (pairs.names[end] for end in ends)
    others = len(pairs.lines) - 1
    degree = np.bincount(pairs.first + pairs.second)
    alone = [degree[end] == 1 for end in ends]
    fix = "pass header=True to skip it, or header=False if it is an edge"
    if u.isdecimal() and v == str(others) and len(u) < 9:
        rest = (name for end, name in enumerate(pairs.names) if end != ends[1] or not alone[1])
        if all(name.isdecimal() and float(name) <= int(u) for name in rest):
            doubt = f"{u}, {v} may count the vertices and the edges: {fix}"
            if alone[1] and others > int(u):
                raise source.error(doubt, line)
            source.warn(doubt, line)
            return
    alike = sum(is_number(name) == is_number(u) for name in pairs.names[:50])
    if not all(alone) or ((is_number(u) or len(u + v) < 5) and alike > 2):
        return
    if pairs.numbers is not None:
        return
    lone_edges = np.sum(degree[pairs.first] + degree[pairs.second] == 2)
    doubt = f"{quoted(u)} and {quoted(v)} appear nowhere else, so this may be a header: {fix}"
    if lone_edges == 1 and others > 2:
        raise source.error(doubt, line)
    source.warn(doubt, line)


def _doubt_second_column(table: Table, pairs: Pairs) -> None:
    """Words beside numbers may be a vertex table, or weighted edges that lost a column."""
    if pairs.numbers is not None or table.layout.columns is not None:
        return
    words = (not is_number(pairs.names[end]) for end in pairs.first)
    if all(words) and all(is_number(pairs.names[end]) for end in pairs.second):
        table.source.warn(
            "each row joins a word to a number: if the numbers are weights, a column of names is "
            "missing, and if they are vertices, pass header=False to agree"
        )


def _warn_of_strays(table: Table, pairs: Pairs) -> None:
    """Names that are probably mistakes: a word among numbers, or one that the file's end cut."""
    names = pairs.names
    words = [name for name in names if not (name.isdigit() and name.isascii())]
    if 0 < 4 * len(words) <= len(names) and not isinstance(as_integer(words[0]), int):
        table.source.warn(f"{quoted(words[0])} is no whole number, so all names are read as text")
    if pairs.lines and table.is_cut_at(pairs.lines[-1]) and pairs.numbers is None:
        last = pairs.second[-1]
        is_new = pairs.first.count(last) + pairs.second.count(last) == 1
        if is_new and sum(name.startswith(names[last]) for name in names) > 1:
            table.source.warn(
                f"the file stops at {quoted(names[last])}: check that it is not truncated",
                pairs.lines[-1],
            )
