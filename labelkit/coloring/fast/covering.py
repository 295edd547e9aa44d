"""Search for k stable sets that cover the graph, given prices at which none holds over UNIT.

Call UNIT less its price a set's waste. If the prices sum to T, the wastes of k classes sum to
k UNIT - T, the slack. So if the slack is small, only the nearly heaviest sets can be classes, and
each one that is chosen leaves less for the others.
"""

from collections.abc import Generator
from typing import Literal

import numpy as np

from labelkit.coloring.fast import cover_kernels as kernels
from labelkit.coloring.fast.cliques import packed
from labelkit.coloring.fast.simplex import CoverLp
from labelkit.coloring.fast.turns import as_long_as

UNIT = 1 << 20

DEEPEST = 12
"""Prices are renewed for at most this many classes."""

FEW, QUICK = 15, 4000
"""With at most `FEW` sets a vertex, `cover` gets `QUICK` effort before prices are renewed."""


def branch_and_cover(
    sets: np.ndarray, prices: np.ndarray, k: int, levels: int = DEEPEST
) -> Generator[float, None, np.ndarray | Literal[False]]:
    """A coloring whose at most k classes lie within these sets, or `False` if there is none.

    `cover` keeps its prices. But once some classes are fixed, an LP on the rest leaves less slack.
    So wherever `cover` is slow, this finds new prices, and then branches on the scarcest vertex.
    """
    for fresh in (False, True):
        if fresh:
            prices = yield from _new_prices(sets, prices)
        wastes, slack = UNIT - _worth(sets, prices), k * UNIT - int(prices.sum())
        useful = np.flatnonzero(wastes <= slack)
        useful = useful[np.argsort(wastes[useful], kind="stable")]
        yield 60 + sets.size / 400
        sets, wastes = sets[useful], wastes[useful]
        if k == 0 or not len(sets):
            return False
        final = levels == 0 or slack < UNIT // 100
        if final or len(sets) <= FEW * len(prices):
            search = cover(sets, wastes, prices, slack, k)
            colors = yield from as_long_as(lambda: True, search, np.inf if final else QUICK)
            if colors is not None:
                return colors
    allowed = np.ones(len(sets), bool)
    for chosen in np.flatnonzero(sets[:, sets.sum(axis=0).argmin()]):
        allowed[chosen] = False  # this branch tries every cover with it
        left, colors = ~sets[chosen], np.zeros(len(prices), np.int32)
        if not left.any():
            return colors
        overlap = _worth(sets[:, ~left], prices[~left])
        live = allowed & (wastes + overlap <= slack - wastes[chosen])
        yield 20 + len(sets) / 50
        rest = yield from branch_and_cover(sets[live][:, left], prices[left], k - 1, levels - 1)
        if rest is not False:
            colors[left] = rest + 1
            return colors
    return False


def _worth(sets: np.ndarray, prices: np.ndarray) -> np.ndarray:
    return np.einsum("sv,v->s", sets, prices)


def _new_prices(sets: np.ndarray, old: np.ndarray) -> Generator[float, None, np.ndarray]:
    """The best prices at which none of these sets holds over UNIT. The likeliest come first."""
    n = len(old)
    lp, heavy = CoverLp(np.ones(n)), np.arange(min(len(sets), 3 * n))
    for _ in range(20):
        lp.add(sets[heavy])
        yield from lp.steps()
        prices = (np.nan_to_num(lp.prices).clip(0, 1) * UNIT).astype(np.int64)
        worth = _worth(sets, prices)
        yield 50 + sets.size / 700
        heavy = np.flatnonzero(worth > 1.001 * UNIT)
        heavy = heavy[np.argsort(-worth[heavy], kind="stable")[: 2 * n]]
        if not len(heavy):
            break
    return max(old, prices * UNIT // worth.max(initial=UNIT), key=np.sum)


def cover(
    sets: np.ndarray, wastes: np.ndarray, prices: np.ndarray, slack: int, k: int
) -> Generator[float, None, np.ndarray | Literal[False]]:
    """A coloring whose at most k classes lie within these sets, or `False` if there is none.

    The sets' wastes, and the price of each vertex that is covered again, must fit in the slack.
    """
    filled = sets.any(axis=1)
    sets, words = sets[filled], packed(sets[filled])
    live, waste = np.empty((2, k + 1, len(sets)), np.int64)
    live[0], waste[0] = np.arange(len(sets)), wastes[filled]
    left = np.repeat(packed(np.ones((1, len(prices)), bool)), k + 1, axis=0)
    path = np.zeros((k + 1, 4), np.int64)
    path[0] = len(sets), -1, slack, 0
    depth = 0
    while (depth := kernels.cover(words, prices, live, waste, left, path, depth, 10**6)) >= 0:
        yield 1300
    if depth != kernels.COVERED:
        return False
    return sets[path[:k, kernels.CHOSEN]].argmax(axis=0).astype(np.int32)
