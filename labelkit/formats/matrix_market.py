"""Matrix Market files, and the .mtx.rnd edge lists made from them.

The graph of a square matrix is its symmetric pattern without the diagonal.
"""

import re
from collections.abc import Iterator

from labelkit.formats.building import build_graph
from labelkit.formats.contents import Contents, Edge, require_all_listed
from labelkit.formats.source import MOST_EDGES, Source, quoted

Records = Iterator[tuple[int, list[str]]]
BANNER = re.compile(r"\s*%+ *matrixmarket\b(.*)", re.IGNORECASE)
_WORDS_IN_ENTRY = {"pattern": 2, "real": 3, "double": 3, "integer": 3, "complex": 4}


def read_matrix_market(source: Source) -> Contents:
    """Read a coordinate or an array matrix. Without a banner it is a general one."""
    found = BANNER.match(source.head())
    banner = found[1].lower().split() if found else []
    if "vector" in banner:
        raise source.error("this is a vector, so it is no graph: give a square matrix", 1)
    records = source.records("%#")
    line, words = next(records, (0, []))
    dense = "array" in banner or ("coordinate" not in banner and len(words) == 2)
    if len(words) != (2 if dense else 3):
        expected = "ROWS COLUMNS" if dense else "ROWS COLUMNS ENTRIES"
        raise source.error(f"expected '{expected}', but found {quoted(' '.join(words))}", line)
    size, columns, *entries = (source.whole(word, "a size", line) for word in words)
    if size != columns:
        raise source.error(
            f"the matrix is {size} by {columns}, not square, so it is no graph: "
            "rows and columns must be the same vertices",
            line,
        )
    general = not {"symmetric", "skew-symmetric", "hermitian"} & set(banner)
    # The diagonal holds no edges, and a general matrix may list each edge twice.
    least_edges = 0 if dense else (entries[0] - size) // (2 if general else 1)
    source.require_within_limits(size, least_edges, line)
    if dense:
        edges = _array_edges(source, records, size, banner, general, line)
    else:
        width = next((_WORDS_IN_ENTRY[word] for word in banner if word in _WORDS_IN_ENTRY), 2)
        pairs = _pairs(source, records, size, entries[0], width, line)
        edges = [(u, v) for u, v in pairs if u != v]
    return Contents(build_graph(source, range(1, size + 1), edges))


def read_rnd(source: Source) -> Contents:
    """A title line; the vertices, a number to ignore and the edges; then pairs from 1."""
    records = source.records("%#")
    line, words = next(records, (0, []))
    if not all(word.isdigit() for word in words):
        line, words = next(records, (line, []))
    if len(words) != 3:
        raise source.error("expected three numbers after the title: VERTICES, any, EDGES", line)
    size = source.whole(words[0], "the number of vertices", line)
    declared = source.whole(words[2], "the number of edges", line)
    source.require_within_limits(size, declared, line)
    edges = list(_pairs(source, records, size, declared, 2, line))
    return Contents(build_graph(source, range(1, size + 1), edges))


def _pairs(
    source: Source, records: Records, size: int, declared: int, width: int, header: int
) -> Iterator[Edge]:
    """The first two numbers of each line, which must have at least `width` words."""
    found = line = 0
    words: list[str] = []
    for found, (line, words) in enumerate(records, 1):
        if found > declared:
            break
        if len(words) < width:
            raise source.error(
                f"expected {width} numbers, but found {len(words)}: is the file truncated?", line
            )
        try:
            u, v = int(words[0]), int(words[1])
        except ValueError:
            u, v = (source.whole(word, "a vertex", line) for word in words[:2])
        if not (0 < u <= size and 0 < v <= size):
            raise source.error(
                f"vertex {v if 0 < u <= size else u} is outside the 1 to {size} "
                f"that line {header} declares: correct one of them",
                line,
            )
        yield u, v
    require_all_listed(source, found, declared, "entries", header)
    if len(words) == 2:
        source.warn_if_cut(line, v, size)


def _array_edges(
    source: Source, records: Records, size: int, banner: list[str], general: bool, header: int
) -> list[Edge]:
    """The entries that are not zero. They come column by column, or only the lower triangle."""
    below = int("skew-symmetric" in banner)
    declared = size * size if general else (size - below) * (size - below + 1) // 2
    if declared > source.line_ends + 1:
        require_all_listed(source, sum(1 for _ in records), declared, "entries", header)
    places = (
        (row, column)
        for column in range(1, size + 1)
        for row in range(1 if general else column + below, size + 1)
    )
    edges: list[Edge] = []
    found = 0
    for (row, column), (line, words) in zip(places, records):
        found += 1
        try:
            if any([float(word) for word in words]) and row != column:  # noqa: C419
                edges.append((row, column))
        except ValueError:
            raise source.error(f"{quoted(' '.join(words))} is not a number", line) from None
        if len(edges) > MOST_EDGES:
            source.require_within_limits(size, len(edges) // (2 if general else 1), line)
    require_all_listed(source, found + sum(1 for _ in records), declared, "entries", header)
    return edges
