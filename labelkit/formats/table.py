"""Rows of cells, from text that a spreadsheet saved or a person typed."""

import csv
import re
from bisect import bisect_left
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from labelkit.core import InputError
from labelkit.formats.cells import tidy
from labelkit.formats.source import END_OF_FILE, MOST_EDGES, Source

SAMPLE = 500
"""This many lines decide the separator and the header."""

MOST_TITLES = 20
"""The header is looked for in this many rows."""

_END = "\ufdd0"  # Unicode reserves it for use inside a program
_NAMED_SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " "}
_NO_CONTENT = re.compile(rf'\s*+(?:$|[#%]++\s|%%|// |```|{END_OF_FILE}|"?sep=."?\s*$)')
_LINK = re.compile(r"(?<![\s-])(?:\s*+(?:<?-++>|--|→|↔)\s*|\s++[-–—]\s+)")
_GAP = re.compile(r"\s{2,}|\t")
_ATTRIBUTES = re.compile(r"\{(?:'.*)?\}\s*$")
_WEIGHT = re.compile(r"'weight': (?:np\.\w+\()?([^,})]+)")


@dataclass(frozen=True)
class Layout:
    """What the caller says about a table. Whatever is `None` is worked out from the file."""

    separator: str | None = None
    decimal: str | None = None
    header: bool | None = None
    columns: tuple[str | int, ...] | None = None


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def tidy_row(line: int, cells: list[str]) -> Row:
    """A row with tidy cells, and no empty ones at its end."""
    cells = [tidy(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, cells)


class Table:
    """A file as rows of cells. Comments count as blank rows.

    `known` holds names that the cells are likely to have, which helps to find the separator.
    """

    def __init__(self, source: Source, layout: Layout, known: Container[str] = ()) -> None:
        self.source, self.layout = source, layout
        self._rewrite: Callable[[str], str] | None = None
        if source.line_ends > MOST_EDGES:
            filled = filter(re.compile(r"[\s,;]*+[^#%]").match, source.lines())
            if next(islice(filled, MOST_EDGES + MOST_TITLES, None), None):
                source.require_within_limits(0, source.line_ends)
        lines = list(islice(filter(_has_content, source.lines()), SAMPLE))
        self._has_attributes = bool(lines) and all(map(_ATTRIBUTES.search, lines))
        if self._has_attributes:
            lines = [_weight_alone(text) for text in lines]
        if layout.separator is not None:
            self.separator = _NAMED_SEPARATORS.get(layout.separator, layout.separator)
            if len(self.separator) != 1 or self.separator in '"\r\n':
                raise source.error(f"the separator {layout.separator!r} must be one character")
        elif told := re.match(r'\s*"?sep=([^"\r\n])', source.head()):
            self.separator = told[1]
        else:
            self.separator = self._find_separator(lines, known)
        self.sample = list(islice(self.rows(), SAMPLE))

    def rows(self) -> Iterator[Row]:
        """Every row that is not blank, with its cells tidied."""
        for lines, block in self.blocks():
            for line, cells in zip(lines, block):
                if (row := tidy_row(line, cells)).cells:
                    yield row

    def blocks(self, start: int = 0) -> Iterator[tuple[Sequence[int], list[list[str]]]]:
        """The rows from line `start` on as they are, many at a time, with their line numbers."""
        reader = csv.reader(
            chain.from_iterable(self._batches()), delimiter=self.separator, skipinitialspace=True
        )
        while True:
            done = reader.line_num
            try:
                block = list(islice(reader, SAMPLE))
            except csv.Error:
                raise self._unclosed(reader.line_num) from None
            lines: Sequence[int] = range(done + 1, reader.line_num + 1)
            if len(lines) != len(block):
                lines = list(self._first_lines(block, done + 1))
            is_last = not block or block[-1] == [_END]
            wanted = slice(bisect_left(lines, start), len(block) - is_last)
            yield lines[wanted], block[wanted]
            if is_last:
                return

    def is_cut_at(self, line: int) -> bool:
        """Whether this is the last line, and has no line end."""
        return self.source.ends_abruptly and line > self.source.line_ends

    def _first_lines(self, block: list[list[str]], line: int) -> Iterator[int]:
        """Where each row starts. A quoted cell may hold a line end, but not whole rows."""
        for cells in block:
            yield line
            if any("\n" in cell and (_END in cell or self.separator in cell) for cell in cells):
                raise self._unclosed(line)
            line += 1 + "".join(cells).count("\n")

    def _unclosed(self, line: int) -> InputError:
        return self.source.error(
            "a quotation mark is not closed, here or above: close it, or copy the file again if "
            "it is truncated",
            line,
        )

    def _batches(self) -> Iterator[list[str]]:
        """A line for each of the file's, so that the numbers agree. Most need no cleaning."""
        lines, done = self.source.lines(), 0
        marks = [*"#%`{\x1a", "//", "sep=", *("\t\xa0" if self.separator == " " else "")]
        while batch := list(islice(lines, SAMPLE)):
            text = "".join(batch)
            if self._rewrite or any(mark in text for mark in marks):
                batch = [self._cleaned(text, line) for line, text in enumerate(batch, done + 1)]
            yield batch
            done += len(batch)
        yield ["\n", _END]

    def _cleaned(self, text: str, line: int) -> str:
        if not _has_content(text):
            return "\n"
        if self._has_attributes:
            text = _weight_alone(text)
        if self._rewrite:
            text = self._rewrite(text)
        if self.separator != " ":
            return text
        if "#" in text and '"' not in text:
            text = self._without_comment(text, line)
        return " ".join(text.split()) + "\n"

    def _without_comment(self, text: str, line: int) -> str:
        if text.lstrip().startswith("#"):
            self.source.warn("a line that starts with # is a comment: quote such a name", line)
            return ""
        return re.split(r"\s#\s", text)[0]

    def _find_separator(self, lines: list[str], known: Container[str]) -> str:
        """The mark that splits the most lines. Titles come first, so later lines count more."""
        later = lines[len(lines) // 2 :]

        def score(mark: str) -> int:
            rows = [row for row in _split(lines, mark) if len(row) > 1]
            named = sum(any(tidy(cell) in known for cell in row) for row in rows)
            return len(rows) + named

        marks = [m for m in "\t;|," if 2 * sum(len(r) > 1 for r in _split(later, m)) >= len(later)]
        if not marks or not lines:
            return self._typed_separator(lines, later)
        best = max(marks, key=score)
        words = [text.split() for text in later]
        if best == "\t" and {len(row) for row in words} in ({2}, {3}):
            return best if all("\t" in text.strip() for text in later) else " "
        if best == "," and all(map(_ends_in_decimal_comma, words)):
            return " "
        firsts = sum(row[0] in known for row in words)
        return " " if firsts > sum(row[0] in known for row in _split(later, best) if row) else best

    def _typed_separator(self, lines: list[str], later: list[str]) -> str:
        """Spaces, unless a dash, an arrow or a wide gap sets off names that hold spaces."""
        if later and all(re.fullmatch(r"\s*\w+-\w+\s*", text) for text in later):
            return "-"
        if later and all(map(_LINK.search, later)):
            pairs = [_LINK.split(text.strip(), maxsplit=1) for text in lines if _LINK.search(text)]
            has_spaces = any(" " in u or not re.fullmatch(r"\S*(\s+[\d.,]+)?", v) for u, v in pairs)
            mark = "\t" if has_spaces else " "
            self._rewrite = lambda text: _LINK.sub(mark, text, count=1)
            return mark
        if {len(_GAP.split(text.strip())) for text in later} in ({2}, {3}):
            cells = [_GAP.split(text.strip()) for text in lines if '"' not in text]
            if any(" " in row[0] and not row[0][0].isdigit() for row in cells if len(row) > 1):
                self._rewrite = lambda text: _GAP.sub("\t", text.strip())
                return "\t"
        return " "


def _has_content(text: str) -> bool:
    """False for a blank line, a comment, a code fence, and a spreadsheet's `sep=;`."""
    return not _NO_CONTENT.match(text)


def _weight_alone(text: str) -> str:
    """A line of networkx's `write_edgelist`, with the weight in place of its attributes."""
    weight = _WEIGHT.search(text)
    return _ATTRIBUTES.sub(lambda _: weight[1] if weight else "", text)


def _ends_in_decimal_comma(words: list[str]) -> bool:
    if len(words) != 3 or "," in words[0] + words[1]:
        return False
    return bool(re.fullmatch(r"[\d.]+(,\d+)?", words[2]))


def _split(lines: Iterable[str], mark: str) -> list[list[str]]:
    try:
        return list(csv.reader(lines, delimiter=mark, skipinitialspace=True))
    except csv.Error:
        return []
