"""Bounds from Mycielski's construction, for graphs that need many colors but have small cliques.

Stack copies of a graph H. Join each copy of a vertex to the copies of its neighbors one level
down, and join a new apex to the whole top level. Stiebitz (1985) showed that each such step,
starting from a clique, adds one to the chromatic number. A graph into which the result maps, with
edges going to edges, needs as many colors. This module looks for the steps from the apex down.
Sets of vertices are Python integers, with a bit for each vertex.
"""

from collections.abc import Generator, Iterator
from functools import reduce
from operator import and_, or_

import numpy as np

from labelkit.coloring.fast.bracket import Bracket, report_bound
from labelkit.coloring.fast.greedy import dsatur, greedy_clique
from labelkit.coloring.fast.turns import Task
from labelkit.graphs.compact import Compact

MOST_EDGES = 100_000
MOST_VERTICES = 5000
APEXES = 4
"""How many vertices, by falling degree, are tried as the apex of each step."""

MORE_APEXES = 40
"""How many are tried when those fail, on a graph where the steps have been paying off."""


def mycielski_bound(bracket: Bracket) -> Task:
    """Strip one step after another. What is left counts with its clique."""
    graph = bracket.core(bracket.lower).graph
    if len(graph) > MOST_VERTICES or len(graph.edges) > MOST_EDGES:
        return
    steps, paying = 0, False
    while len(graph.edges) and bracket.open:
        base = yield from _best_base(graph, APEXES, bracket.lower - steps)
        if base is None and paying:
            base = yield from _best_base(graph, MORE_APEXES, bracket.lower - steps)
        if base is None:
            return
        graph, steps = base, steps + 1
        bound = steps + len(greedy_clique(graph))
        paying = bound > bracket.lower
        report_bound(bracket.run, bound, "Mycielski")


def _best_base(graph: Compact, tries: int, needed: int) -> Generator[float, None, Compact | None]:
    """The base that promises most: by the colors that DSATUR needs, and then by its edges.

    One that DSATUR colors with fewer than `needed` cannot raise the bound.
    """
    neighbors = [graph.neighbors(v).tolist() for v in range(len(graph))]
    rows = [sum(1 << u for u in row) for row in neighbors]
    best, promise = None, (needed, -1)
    for apex in np.argsort(-graph.degrees, kind="stable")[:tries].tolist():
        if members := _base_under(apex, rows, neighbors):
            base = graph.induced(np.array(members))
            if (score := (int(dsatur(base).max()) + 1, len(base.edges))) > promise:
                best, promise = base, score
        yield 50 + len(graph.targets) / 4
    return best


def _base_under(apex: int, rows: list[int], neighbors: list[list[int]]) -> list[int]:
    """Vertices that span a graph H whose stack maps into the graph, with this apex.

    The levels are the vertices at each distance from the apex, and H lies in the first level
    that holds an edge. A vertex that has no copy in some level is left out of H, which only
    takes demands away from the copies of the others.
    """
    levels, reached = [rows[apex]], rows[apex] | 1 << apex
    while not (around := reduce(or_, (rows[v] for v in _members(levels[-1])), 0)) & levels[-1]:
        if not around & ~reached:
            return []
        levels.append(around & ~reached)
        reached |= around
    copy = {v: v for v in _members(levels.pop())}
    for level in reversed(levels):
        below = dict(copy)
        for v in list(below):
            fits = reduce(and_, (rows[below[u]] for u in neighbors[v] if u in copy), level)
            if fits:
                copy[v] = next(_members(fits))
            else:
                del copy[v]
    return list(copy)


def _members(vertices: int) -> Iterator[int]:
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest
