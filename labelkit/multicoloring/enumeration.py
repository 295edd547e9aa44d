"""Enumerating labelings without their symmetric copies.

Colors that the same vertices hold so far are interchangeable. They form a group, and the next
vertex only chooses how many colors it takes from each group. Vertices are 0, 1, ... here.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

Takes: TypeAlias = tuple[int, ...]
"""How many colors a vertex takes from each group."""


class Group(NamedTuple):
    size: int
    holders: tuple[int, ...] = ()


def ways_to_take(
    groups: Sequence[Group],
    demand: int,
    room: Sequence[int] = (),
    stop: Callable[[], bool] = lambda: False,
) -> Iterator[Takes]:
    """Each way to take `demand` colors, with at most `room[u]` of them held by vertex u."""
    stack: list[tuple[Takes, int, int, Sequence[int]]] = []
    stack.append(((), demand, sum(group.size for group in groups), room))
    while stack and not stop():
        takes, needed, available, room = stack.pop()
        if needed == 0:
            yield takes + (0,) * (len(groups) - len(takes))
        elif needed <= available:
            size, holders = groups[len(takes)]
            most = min(size, needed, *(left for u, left in enumerate(room) if u in holders))
            for take in range(max(0, needed - (available - size)), most + 1):
                less = [left - take * (u in holders) for u, left in enumerate(room)]
                stack.append(((*takes, take), needed - take, available - size, less))


def split(groups: Sequence[Group], takes: Takes, vertex: int) -> list[Group]:
    """The groups after a vertex has taken the first few colors of each."""
    halves = []
    for (size, holders), take in zip(groups, takes):
        halves += [Group(take, (*holders, vertex)), Group(size - take, holders)]
    return [group for group in halves if group.size]


def as_sets(groups: Sequence[Group], vertices: int) -> list[frozenset[int]]:
    """Number the colors group by group, and list those of each vertex."""
    holders = [group.holders for group in groups for _ in range(group.size)]
    return [
        frozenset(color for color, held_by in enumerate(holders, 1) if vertex in held_by)
        for vertex in range(vertices)
    ]


def distinct_labelings(demands: Sequence[int], colors: int) -> Iterator[list[frozenset[int]]]:
    """Every way to meet the demands from this many colors, once for all its renamings."""

    def extend(groups: list[Group], vertex: int) -> Iterator[list[frozenset[int]]]:
        if vertex == len(demands):
            yield as_sets(groups, vertex)
            return
        for takes in ways_to_take(groups, demands[vertex]):
            yield from extend(split(groups, takes, vertex), vertex + 1)

    return extend([Group(colors)], 0)


def count_labelings(demands: Sequence[int], colors: int) -> float:
    """How many `distinct_labelings` there are, or infinity if even counting them takes long."""
    ways: Counter[tuple[int, ...]] = Counter({(colors,): 1})
    work = 0
    for demand in demands:
        earlier, ways = ways, Counter()
        for sizes, number in earlier.items():
            groups = [Group(size) for size in sizes]
            for takes in ways_to_take(groups, demand):
                ways[tuple(sorted(group.size for group in split(groups, takes, 0)))] += number
                if (work := work + len(groups)) > 50_000:
                    return math.inf
    return ways.total()
