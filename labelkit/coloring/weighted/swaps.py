"""Local search for bin packing: pour the emptiest bins into the others, and repair by swaps."""

from collections.abc import Generator

import numpy as np

from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.coloring.weighted import swap_kernels as kernels
from labelkit.coloring.weighted.packing import Packing
from labelkit.engines.compiled import random_state

ENDLESS = 1 << 62


def improve(
    packing: Packing, rng: np.random.Generator, moves: int = ENDLESS, fewest: int = 1
) -> Task:
    """Look for one bin less than the best packing has, and repeat, with `moves` moves for each."""
    while packing.open and (k := min(packing.count, len(packing.graph)) - 1) >= fewest:
        search = swap_search(packing, k, packing.colors, rng, moves)
        colors = yield from as_long_as(lambda k=k: packing.lower <= k < packing.count, search)
        if colors is not None:
            packing.offer(colors, "tabu")
        if packing.count > k:
            return


def swap_search(
    packing: Packing, k: int, start: np.ndarray, rng: np.random.Generator, moves: int
) -> Generator[float, None, np.ndarray | None]:
    """Turn a packing into one with k bins. Returns `None` if the moves do not suffice."""
    graph, sizes = packing.graph, packing.sizes
    colors = np.argsort(np.argsort(-np.bincount(start, sizes), kind="stable"))[start]
    poured = colors >= k
    colors[poured] = k - 1 - np.arange(np.count_nonzero(poured)) % k
    penalty, held_until = np.ones(k), np.zeros(len(graph), np.int64)
    random, move = random_state(int(rng.integers(2**31))), 0
    yield 200 + len(graph) + len(graph.targets) / 20
    while True:
        search = (colors, penalty, held_until, move, moves, 3_000_000, random)
        solved, move, work = kernels.search(
            graph.starts, graph.targets, sizes, packing.room, *search
        )
        yield 20 + work / 700
        if solved:
            return colors
        if move >= moves:
            return None
        penalty = (1 + penalty) / 2
