"""Where a list of edges begins, below its titles and its header, and which column is which."""

from collections import Counter
from collections.abc import Container
from typing import NamedTuple

from labelkit.formats.cells import heading_words, is_number, role
from labelkit.formats.source import quoted
from labelkit.formats.table import MOST_TITLES, Row, Table

_NAMING = ("from", "to", "vertex")
_LETTERS = ({"u", "v"}, {"i", "j"})
_CHOOSE = "head the columns from, to and weight, or choose them, as in columns=(1, 2)"


class Columns(NamedTuple):
    """Positions in a row, from 0."""

    first: int
    second: int
    number: int | None
    width: float
    """A row with more cells than this is a mistake."""


def find_header(table: Table, known: Container[str] = ()) -> tuple[Row | None, int]:
    """The header, if there is one, and the line at which the edges start."""
    rows = table.sample
    uses = Counter(cell for cells in {tuple(row.cells) for row in rows} for cell in set(cells))

    def recurs_in(row: Row) -> bool:
        """Whether a name in this row turns up elsewhere."""
        return any(cell and (uses[cell] > 1 or cell in known) for cell in row.cells[:2])

    if table.layout.header is False:
        return None, 0
    wanted = {name.casefold() for name in table.layout.columns or () if isinstance(name, str)}
    for row in rows[:MOST_TITLES]:
        if wanted and wanted <= {cell.casefold() for cell in row.cells}:
            return row, row.line + 1
        ends = [cell for cell in row.cells if role(cell) in _NAMING]
        if len(ends) < 2 and len(row.cells) > 1 and _are_twins(row.cells[0], row.cells[1], rows):
            ends = row.cells[:2]
        recurs = any(uses[cell] > 1 or cell in known for cell in ends)
        has_number = any(map(is_number, row.cells))
        has_weight = any(role(cell) == "weight" for cell in row.cells)
        if len(ends) < 2 or has_number:
            continue
        if has_weight or not (recurs or _is_numbered(ends[0], rows)):
            return row, row.line + 1

    pairs = [row for row in rows if len(row.cells) > 1]
    later = pairs[len(pairs) // 2 :]
    width = max((len(row.cells) for row in later), default=2)
    numeric = [c for c in range(min(width, 9)) if all(is_number(row.cell(c)) for row in later)]
    above: list[Row] = []
    for row in rows[: min(MOST_TITLES, len(rows) - 1)]:
        has_text = any(row.cell(c) and not is_number(row.cell(c)) for c in numeric)
        misfit = has_text or not 2 <= len(row.cells) <= width
        has_number = is_number(row.cell(0)) or (len(row.cells) == width and is_number(row.cell(1)))
        if not misfit or has_number or (recurs_in(row) and role(row.cell(2)) != "weight"):
            break
        above.append(row)
    if table.layout.header and rows[len(above) :] and not (above and above[-1].cells[1:]):
        return rows[len(above)], rows[len(above)].line + 1
    if not above:
        return None, 0
    last = above[-1]
    if len(last.cells) == width and not any(map(is_number, last.cells)):
        return last, last.line + 1
    table.source.warn(
        f"{quoted(' '.join(above[0].cells))} is taken for a title: if it is not, pass header=False",
        above[0].line,
    )
    return None, last.line + 1


def _are_twins(first: str, second: str, rows: list[Row]) -> bool:
    """Whether two cells read like the headings `u, v` or `Runner 1, Runner 2`."""
    if {first, second} in _LETTERS:
        return not any(len(cell) == 1 and cell.isalpha() for r in rows[1:] for cell in r.cells[:2])
    one, two = heading_words(first), heading_words(second)
    if len(one) < 2 or one[:-1] != two[:-1]:
        return False
    return (one[-1], two[-1]) in (("1", "2"), ("a", "b"))


def _is_numbered(heading: str, rows: list[Row]) -> bool:
    """Whether `Exam 1` is one of a series of names, `Exam 3`, `Exam 4`, ..., and so no heading."""
    *stem, last = heading_words(heading) or [""]
    if not stem or not (last.isdigit() or len(last) == 1):
        return False
    cells = {cell for row in rows for cell in row.cells[:3]}
    return sum(heading_words(cell)[:-1] == stem for cell in cells) > 2


def find_columns(table: Table, header: Row | None, start: int) -> Columns:
    """The two ends, and the weight or the overlap if there is one."""
    if table.layout.columns is not None:
        first, second, *number = (_chosen(table, header, name) for name in table.layout.columns)
        return Columns(first, second, number[0] if number else None, float("inf"))
    rows = [row for row in table.sample if row.line >= start]
    if header is None or any(map(is_number, header.cells)):
        return _by_position(table, rows)

    roles = [role(cell) for cell in header.cells]
    ends = [c for name in ("from", "to") for c in range(len(roles)) if roles[c] == name]
    if len(ends) != 2:
        ends = [c for c, name in enumerate(roles) if name in _NAMING]
    if len(ends) != 2:
        ends = [c for c, cell in enumerate(header.cells) if cell]
        if len(ends) > 2 or "weight" in roles:
            ends = [c for c in ends if roles[c] not in ("weight", "overlap", "index")]
        if len(ends) == 3 and _holds_numbers(rows, ends[2]):
            ends.pop()
    if len(ends) != 2:
        raise table.source.error(f"cannot tell which two columns to join: {_CHOOSE}", header.line)

    others = [c for c, cell in enumerate(header.cells) if cell and c not in ends]
    others = [c for c in others if roles[c] != "index"]
    named = [c for name in ("overlap", "weight") for c in others if roles[c] == name]
    named.sort(key=lambda c: not {"weight", "overlap"} & set(heading_words(header.cells[c])))
    number_column = named[0] if named else None
    if not named and len(others) == 1 and _holds_numbers(rows, others[0]):
        number_column = others[0]
        table.source.warn(
            f"the column {quoted(header.cells[others[0]])} is read as the weights: head it weight "
            f"to agree, or leave it out with columns=({ends[0] + 1}, {ends[1] + 1})"
        )
    if unused := [quoted(header.cells[c]) for c in others if c != number_column]:
        table.source.warn(f"the column {', '.join(unused[:6])} is not used")
    return Columns(ends[0], ends[1], number_column, len(header.cells))


def _by_position(table: Table, rows: list[Row]) -> Columns:
    """Two names and perhaps a weight, after any empty columns."""
    margin = min((next((c for c, x in enumerate(r.cells) if x), 0) for r in rows), default=0)
    for row in rows:
        if len(row.cells) > margin + 3 or not is_number(row.cell(margin + 2) or "1"):
            spaced = table.separator == " "
            hint = "put a name that holds spaces in quotes, " if spaced else ""
            raise table.source.error(
                f"expected two names and perhaps a weight, but found {quoted(', '.join(row.cells))}"
                f": {hint}{_CHOOSE}",
                row.line,
            )
    return Columns(margin, margin + 1, margin + 2, margin + 3)


def _holds_numbers(rows: list[Row], column: int) -> bool:
    return 2 * sum(is_number(row.cell(column)) for row in rows) > len(rows)


def _chosen(table: Table, header: Row | None, name: str | int) -> int:
    headings = [cell.casefold() for cell in header.cells] if header else []
    width = max((len(row.cells) for row in table.sample), default=0)
    if isinstance(name, str) and name.casefold() in headings:
        return headings.index(name.casefold())
    if isinstance(name, int) and 1 <= name <= width:
        return name - 1
    choices = "".join(f"{quoted(cell)}, " for cell in header.cells[:9]) if header else ""
    raise table.source.error(f"there is no column {name!r}: choose from {choices}1 to {width}")
