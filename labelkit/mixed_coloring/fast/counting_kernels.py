"""Cliques in the learning search: k vertices that all differ cannot share k - 1 times.

Edges alone would need exponentially many nogoods to find that out (the pigeonhole principle).
"""

from typing import NamedTuple

import numpy as np

from labelkit.engines.compiled import kernel
from labelkit.mixed_coloring.fast.propagation_kernels import (
    FAILED,
    NONE,
    WORK,
    Nogoods,
    Trail,
    Windows,
)


class Cliques(NamedTuple):
    """Clique c is `vertices[starts[c]:starts[c + 1]]`. The other arrays are scratch space."""

    starts: np.ndarray
    vertices: np.ndarray
    deadlines: np.ndarray
    seated: np.ndarray


@kernel
def _earliest(windows: Windows, holds: np.ndarray, u: int) -> int:
    """The largest t for which "u >= t" holds."""
    low, high = windows.first[u], windows.final[u]
    while low < high:
        middle = (low + high + 1) >> 1
        if holds[windows.offsets[u] + middle]:
            low = middle
        else:
            high = middle - 1
    return low


@kernel
def find_overload(cliques: Cliques, windows: Windows, trail: Trail, nogoods: Nogoods) -> None:
    """Report a dead end, with nogood 0 as its reason, if some clique no longer fits its windows.

    Seat the vertices by rising deadline, each at its first free time. If one misses its deadline,
    it and all in the unbroken row of seats before it are confined to that row: one too many.
    """
    starts, vertices, deadlines, seated = cliques
    first, final, offsets, _ = windows
    last, image, colors = len(trail.holds) - 1, len(first) - 1, len(seated)
    for c in range(len(starts) - 1):
        start, end = starts[c], starts[c + 1]
        for i in range(start, end):
            v, j = vertices[i], i
            deadline = colors - 1 - _earliest(windows, trail.holds, image - v)
            while j > start and deadlines[j - 1] > deadline:
                vertices[j], deadlines[j] = vertices[j - 1], deadlines[j - 1]
                j -= 1
            vertices[j], deadlines[j] = v, deadline
        seated[:] = NONE
        trail.counters[WORK] += (end - start) * (8 + (end - start) // 8) + colors // 8
        for i in range(start, end):
            time, high = _earliest(windows, trail.holds, vertices[i]), deadlines[i]
            while time <= high and seated[time] != NONE:
                time += 1
            if time <= high:
                seated[time] = vertices[i]
                continue
            low = high
            while low and seated[low - 1] != NONE:
                low -= 1
            for k in range(high - low + 2):
                v = seated[low + k] if low + k <= high else vertices[i]
                nogoods.members[2 * k] = offsets[v] + max(low, first[v])
                nogoods.members[2 * k + 1] = last - (offsets[v] + min(high, final[v]) + 1)
            nogoods.members[2 * (high - low + 2)] = NONE
            trail.counters[FAILED] = last - nogoods.members[0]
            trail.reasons[trail.counters[FAILED], 0] = -2
            return


def warm() -> None:
    """Compile every kernel here."""
    from labelkit.mixed_coloring.fast.learning import warm_up

    warm_up()
