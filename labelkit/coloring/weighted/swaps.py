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
    """Look for fewer bins than the best packing has, and repeat, with `moves` moves each time.

    To check a huge packing takes longer than to save a bin, so there it drops many bins at once.
    """
    n = len(packing.graph)
    stride = 1 + n // 1000
    while packing.open and (count := min(packing.count, n)) > fewest:
        k = max(count - stride, packing.lower, fewest)
        allowed = moves if stride == 1 else min(moves, 1000 * stride)
        search = swap_search(packing, k, packing.colors, rng, allowed)
        colors = yield from as_long_as(lambda k=k: packing.lower <= k < packing.count, search)
        if colors is not None:
            packing.offer(colors, "tabu")
        if packing.lower <= k < packing.count and (stride := stride // 2) == 0:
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
