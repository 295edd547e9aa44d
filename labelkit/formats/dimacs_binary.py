"""Binary DIMACS graphs (.col.b): a text preamble, then the lower triangle, one bit an entry."""

import numpy as np

from labelkit.formats.building import build_graph
from labelkit.formats.contents import Contents, Edge
from labelkit.formats.dimacs import problem_line
from labelkit.formats.source import Source


def read_dimacs_binary(source: Source) -> Contents:
    """Line 1 is the preamble's length. Row i, from 0, takes i // 8 + 1 bytes, high bit first."""
    with source.binary() as stream:
        first = stream.readline(20)
        if not first.strip().isdigit():
            raise source.error("expected the length of a binary DIMACS file's preamble", 1)
        preamble = stream.read(min(int(first), source.size)).decode("latin-1")
        records = ((line, text.split()) for line, text in enumerate(preamble.split("\n"), 2))
        line, words = next((r for r in records if r[1] and r[1][0][0] != "c"), (0, []))
        size, declared = problem_line(source, words, line)

        blocks, rest = divmod(size, 8)
        needed = (4 * blocks + rest) * (blocks + 1)
        present = source.size - len(first) - len(preamble)
        if present != needed:
            raise source.error(
                f"{size} vertices take {needed} bytes, but {present} follow: the file is "
                f"{'truncated' if present < needed else 'damaged'}; copy it again, in binary mode",
                line,
            )
        edges: list[Edge] = []
        for row in range(size):
            bits = np.unpackbits(np.frombuffer(stream.read(row // 8 + 1), np.uint8))
            edges += [(row + 1, v) for v in (np.flatnonzero(bits[: row + 1]) + 1).tolist()]
            if len(edges) > declared:
                break
    # Some files count each edge from both of its ends.
    if declared not in (len(edges), 2 * len(edges)):
        raise source.error(
            f"this line declares {declared} edges, but the bits do not agree: "
            "the file is damaged; copy it again, in binary mode",
            line,
        )
    return Contents(build_graph(source, range(1, size + 1), edges))
