"""A sweep's file: CSV, to which each row is appended as it comes.

Every row ends with the name and the version of the format. So a row that a kill cut short is
easy to tell, and so is a file that something else wrote.
"""

import csv
import io
import json
import os
import re
from pathlib import Path
from typing import Any

from labelkit.core import InputError
from labelkit.experiments.tasks import Row
from labelkit.formats.source import FileName
from labelkit.formats.writing import as_text_cell, cannot_write, from_text_cell

FORMAT = "labelkit-sweep-1"
COLUMNS: dict[str, Any] = {
    "instance": str,
    "method": str,
    "seed": int,
    "status": str,
    "value": float,
    "lower_bound": float,
    "gap": float,
    "seconds": float,
    "memory_mb": float,
    "vertices": int,
    "edges": int,
    "time_limit": float,
    "workers": int,
    "options": dict,
    "reason": str,
    "error": str,
    "stats": dict,
    "history": list,
    "version": str,
    "key": str,
}
_HEADER = ",".join([*COLUMNS, "format"]).encode()
_ROW_END = re.compile(rb",labelkit-sweep-(\d+)(?=[\r\n]|\Z)")
_BOM = b"\xef\xbb\xbf"


def read_rows(path: FileName) -> tuple[list[Row], int]:
    """The whole rows of a sweep's file, and the number of bytes up to the end of the last one."""
    try:
        data = Path(path).expanduser().read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot read the file: {error.strerror}") from None
    if (_BOM + _HEADER).startswith(data):
        return [], 0
    ends = list(_ROW_END.finditer(data))
    if any(end[1] != b"1" for end in ends):
        raise InputError(f"{path} is from a newer labelkit: upgrade, or choose another path")
    if not data.removeprefix(_BOM).startswith((_HEADER + b"\r", _HEADER + b"\n")):
        raise InputError(f"{path} is not a sweep's file, so it is left alone: choose another path")
    whole = ends[-1].end() if ends else data.index(_HEADER) + len(_HEADER)
    rest = data[whole:].lstrip(b"\r\n")
    if re.search(rb"[\r\n]\S", rest) and b'"' not in rest:
        raise InputError(f"{path} has other text after its last row: remove it, or keep it apart")

    csv.field_size_limit(max(csv.field_size_limit(), min(whole, 2**31 - 1)))
    reader = csv.reader(io.StringIO(data[:whole].decode("utf-8-sig", "replace"), newline=""))
    next(reader)
    try:
        return [_decoded(cells) for cells in reader if any(cells)], whole
    except (ValueError, TypeError, csv.Error):
        raise InputError(
            f"{path}, line {reader.line_num}: this row is damaged; delete it to solve it again"
        ) from None


class Journal:
    """The file of a sweep that is under way. `rows` are those that it held already."""

    def __init__(self, path: FileName) -> None:
        self._path = Path(path).expanduser()
        self.rows, whole = read_rows(path) if self._path.exists() else ([], 0)
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with self._path.open("a+b") as file:
                file.seek(whole)
                if not whole or file.read() not in (b"\n", b"\r\n"):
                    file.truncate(whole)
                    # The byte-order mark tells a spreadsheet that names are in UTF-8.
                    file.write(b"\n" if whole else _BOM + _HEADER + b"\n")
        except OSError as error:
            raise cannot_write(path, error) from None

    def append(self, row: Row) -> None:
        """Add a row, and wait until it is on the disk."""
        line = io.StringIO()
        csv.writer(line).writerow([*(_encoded(row, name) for name in COLUMNS), FORMAT])
        text = line.getvalue().removesuffix("\r\n") + "\n"
        try:
            with self._path.open("ab") as file:
                file.write(text.encode("utf-8", "backslashreplace"))
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise cannot_write(self._path, error) from None


def _encoded(row: Row, name: str) -> str:
    if (value := row.get(name)) is None:
        return ""
    if COLUMNS[name] is str:
        return as_text_cell(str(value))
    return json.dumps(value) if COLUMNS[name] in (dict, list) else repr(value)


def _decoded(cells: list[str]) -> Row:
    row: Row = {}
    for (name, kind), cell in zip(COLUMNS.items(), cells[:-1], strict=True):
        if not cell:
            continue
        if kind is str:
            row[name] = from_text_cell(cell)
        elif kind in (dict, list):
            row[name] = kind(json.loads(cell))
        else:
            row[name] = int(cell) if cell.isdigit() else float(cell)
    return row
