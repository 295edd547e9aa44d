"""Tabu search inside HEAD, the evolutionary method of Moalic and Gondran (2018)."""

from collections.abc import Generator
from itertools import count, cycle
from typing import NamedTuple

import numpy as np

from labelkit.coloring.fast import tabu_kernels as kernels
from labelkit.engines.compiled import random_state
from labelkit.graphs.compact import Compact

MOST_CELLS = 10_000_000
"""Tabu search keeps two tables with a cell for each vertex and color."""

LENGTHS = (4, 16, 32, 64, 2, 128)
"""Moves for each vertex in one tabu search, from one restart to the next."""

CYCLE = 10
"""After this many generations, an earlier elite replaces one parent."""


class Individual(NamedTuple):
    """A coloring that may break rules, and how many it breaks."""

    cost: int
    colors: np.ndarray


def tabu_search(
    graph: Compact, k: int, start: np.ndarray, moves: int, rng: np.ndarray, equitable: bool = False
) -> Generator[float, None, Individual]:
    """The best coloring with k colors met within this many moves from `start`."""
    n = len(graph)
    low, high = (n // k, -(-n // k)) if equitable else (0, n)
    colors, best = start.copy(), start.copy()
    seen, banned = np.zeros((n, k), np.int32), np.zeros((n, k), np.int32)
    kernels.count_neighbors(graph.starts, graph.targets, colors, seen, rng)
    state = np.array([0, kernels.FAR], np.int64)
    setup = 50 + (len(graph.targets) + n * k) / 500
    while True:
        search = (colors, best, seen, banned, state, low, high, moves)
        work = kernels.tabu_moves(graph.starts, graph.targets, *search, 10_000_000, rng)
        if state[kernels.LEAST] > 0:
            yield setup + work / 650
        if state[kernels.LEAST] == 0 or state[kernels.MOVES] >= moves:
            return Individual(int(state[kernels.LEAST]), best)
        setup = 0


def evolve(
    graph: Compact, k: int, start: np.ndarray, rng: np.random.Generator, *, equitable: bool = False
) -> Generator[float, None, np.ndarray | None]:
    """Complete a partial coloring with k colors. It gives up only if its tables are too large.

    Two parents are crossed both ways, and tabu search improves each child. Short searches
    converge soon and long ones go deeper, so each restart tries another length.
    """
    n, state = len(graph), random_state(int(rng.integers(2**31)))
    if n * k > MOST_CELLS:
        return None
    for length in cycle(LENGTHS):
        moves = length * n
        children = [start, rng.integers(k, size=n, dtype=np.int32)]
        elder, elite = None, None
        for generation in count(1):
            parents = []
            for child in children:
                parent = yield from tabu_search(graph, k, child, moves, state, equitable)
                if parent.cost == 0:
                    return parent.colors
                if elite is None or parent.cost < elite.cost:
                    elite = parent
                parents.append(parent.colors)
            if generation % CYCLE == 0 and elite is not None:
                if elder is not None:
                    parents[0] = elder.colors
                elder, elite = elite, None
            if _alike(parents[0], parents[1], k):
                break
            children = [kernels.crossover(np.stack(parents[::way]), k, state) for way in (1, -1)]
        start = rng.integers(k, size=n, dtype=np.int32)
    return None


def _alike(first: np.ndarray, second: np.ndarray, k: int) -> bool:
    """Whether two colorings have nearly the same classes, so that crossing them gives no news."""
    shared = np.bincount(first * k + second, minlength=k * k).reshape(k, k)
    return bool(shared.max(axis=1).sum() >= 0.97 * len(first))
