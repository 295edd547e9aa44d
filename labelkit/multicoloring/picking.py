"""Choosing the colors of one vertex: the step that every constructive heuristic here repeats."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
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


def first_fit(
    demands: Mapping[Any, int], allowances: Mapping[Any, Mapping[Any, int]]
) -> Iterator[tuple[Any, frozenset[int]]]:
    """Each vertex in turn, with the lowest colors that fit."""
    labels: dict[Any, frozenset[int]] = {}
    for vertex, demand in demands.items():
        labels[vertex] = frozenset(pick_colors(demand, allowances[vertex], labels, count(1)))
        yield vertex, labels[vertex]
