"""Tell a file's format: by its content where that is unmistakable, and otherwise by its name."""

import re
from itertools import islice

from labelkit.formats.matrix_market import BANNER
from labelkit.formats.source import CHUNK, Source

_BY_SUFFIX = {
    **dict.fromkeys([".col", ".wcol", ".clq", ".dimacs"], "dimacs"),
    **dict.fromkeys([".mtx", ".mm"], "matrix-market"),
    **dict.fromkeys([".g6", ".s6", ".graph6", ".sparse6"], "graph6"),
    **dict.fromkeys([".csv", ".tsv", ".edges", ".edgelist"], "edge-list"),
    ".gr": "dimacs",
    ".b": "dimacs-binary",
    ".rnd": "rnd",
    ".graphml": "graphml",
    ".gml": "gml",
    ".json": "json",
}
_BY_START = {
    "dimacs-binary": re.compile(r"\d+\r?\n(?:c.*\n|\n)*+p \w+ +\d+ +\d+"),
    "dimacs": re.compile(
        r"\s*(?:dimacs2\s|(?:[c#%][^\r\n]*+\s++)*+p[ \t]+[a-z]+[ \t]+\S+[ \t]+\S+)", re.IGNORECASE
    ),
    "matrix-market": BANNER,
    "rnd": re.compile(r"\s*Nombre del problema"),
    "graphml": re.compile(r"\s*<(?:\?xml|graphml|!--|!DOCTYPE graphml)"),
    "gml": re.compile(r"\s*(?:(?:#|Creator\b|Version\b).*+\s++)*+graph\s*\["),
    "graph6": re.compile(r">>(?:graph|sparse)6<<"),
    "json": re.compile(r'\s*\{\s*"[^"]*"\s*:'),
}
_NOT_TEXT = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a workbook or an archive: save the sheet as CSV",
    (b"BZh91AY", b"\xfd7zXZ\x00"): "compressed, but not with gzip: unpack it first",
    (b"%PDF-", b"\x89PNG"): "a picture or a document: give a list of edges",
}


def detect(source: Source, expected: str | None = None) -> str:
    """The format's name. `expected` settles a file that holds nothing but numbers."""
    head = source.head()
    for name, start in _BY_START.items():
        if start.match(head):
            return name
    if source.suffix == ".w":
        raise source.error(
            "this file holds vertex weights, so it is no graph: "
            f"read {source.path.name.rpartition('.w')[0]} as MaxColoring, which finds it"
        )
    if source.suffix in _BY_SUFFIX:
        return _BY_SUFFIX[source.suffix]
    if _is_graph6(head.strip()):
        return "graph6"
    if "\0" in head:
        raise source.error("this is a binary file of an unknown kind: give a list of edges as text")
    rows = [words for _, words in islice(source.records(), 200)]
    if rows and len(rows[0]) == 2 and all(word.isdecimal() and len(word) < 19 for word in rows[0]):
        first, second = map(int, rows[0])
        if expected == "bin-packing":
            return expected
        if _is_job_shop(second, rows[1:]):
            return "job-shop"
        if _is_bin_packing(first, second, rows[1:]):
            return "bin-packing"
    return "edge-list"


def require_content(source: Source) -> None:
    """Raise if the file is empty, or of a well-known kind that no reader takes."""
    for starts, cause in _NOT_TEXT.items():
        if source.head(raw=True).startswith(starts):
            raise source.error(f"this file is {cause}")
    if source.size <= CHUNK and not source.head().strip():
        raise source.error("the file is empty: save or copy it again")


def _is_graph6(text: str) -> bool:
    """Whether it is one word in graph6's alphabet, as long as its first letter demands."""
    if not re.fullmatch(r":?[?-~]{2,}", text):
        return False
    size = ord(text[0]) - 63
    return text[0] in ":~" or len(text) == 1 + (size * (size - 1) // 2 + 5) // 6


def _is_job_shop(machines: int, rows: list[list[str]]) -> bool:
    """Whether the first job has a pair for each machine, and names each machine once."""
    if not rows or machines < 2 or len(rows[0]) != 2 * machines:
        return False
    return all(word.isdecimal() and float(word) <= machines for word in rows[0][::2])


def _is_bin_packing(items: int, capacity: int, rows: list[list[str]]) -> bool:
    """Whether the rows are numbered 1, 2, 3, ... and do not look like a list of edges."""
    if not rows or len(rows) > items or any(len(row) < 2 or not row[1].isdecimal() for row in rows):
        return False
    if [row[0] for row in rows] != [str(item) for item in range(1, len(rows) + 1)]:
        return False
    if any(len(row) > 2 for row in rows):
        return True
    # Without conflicts, each line has two numbers, as an edge has.
    fits = all(float(row[1]) < capacity for row in rows)
    return fits and (len(rows) >= 10 or (len(rows) == items and capacity > items + 1))
