"""Every way to split vertices into classes, for brute force."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate

from labelkit.core import Labels, Vertex


def partitions(vertices: Sequence[Vertex]) -> Iterator[Labels]:
    """Each partition once: a vertex has a color that an earlier one has, or the next new one."""
    colors = [1] * len(vertices)
    while True:
        yield dict(zip(vertices, colors))
        highest = list(accumulate(colors, max))
        movable = (i for i in range(len(colors) - 1, 0, -1) if colors[i] <= highest[i - 1])
        if (last := next(movable, None)) is None:
            return
        colors[last:] = [colors[last] + 1] + [1] * (len(colors) - last - 1)


def partition_count(size: int) -> float:
    """The Bell number, or infinity where it is astronomical."""
    if size > 30:
        return math.inf
    row = [1]
    for _ in range(size):
        row = list(accumulate(row, initial=row[-1]))
    return row[0]
