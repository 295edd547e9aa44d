"""Choosing the colors of one vertex: the step that every constructive heuristic here repeats."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any


def pick_colors(
    demand: int,
    allowances: Mapping[Any, int],
    labels: Mapping[Any, Iterable[int]],
    preference: Iterable[int],
) -> list[int]:
    """The first `demand` colors of `preference` that share no more than each neighbor allows.

    Fewer come back if `preference` runs out.
    """
    room = dict(allowances)
    holders = defaultdict(list)
    for neighbor in room:
        for color in labels.get(neighbor, ()):
            holders[color].append(neighbor)
    picked: list[int] = []
    for color in preference:
        if len(picked) == demand:
            break
        sharing = holders.get(color, ())
        if all(map(room.get, sharing)):
            picked.append(color)
            for neighbor in sharing:
                room[neighbor] -= 1
    return picked
