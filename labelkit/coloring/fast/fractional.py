"""Put a price on each vertex, and bound the colors by how much one class can hold.

If the prices sum to T and no stable set holds more than W, then T / W colors are needed. Equal
prices give n / (independence number), and the best prices give the fractional chromatic number.
An LP only suggests the prices. They are whole numbers and W comes from an exact search, so the
proof has no rounding in it.
"""

from collections.abc import Generator
from typing import Literal

import numpy as np

from labelkit.coloring.fast.bracket import Bracket, report_bound
from labelkit.coloring.fast.cliques import ALL, CliqueSearch, adjacency, complement
from labelkit.coloring.fast.covering import UNIT, branch_and_cover
from labelkit.coloring.fast.reduce import Core
from labelkit.coloring.fast.simplex import CoverLp
from labelkit.coloring.fast.turns import Task, as_long_as

MOST_VERTICES = 600
LARGEST_CLASSES = 16
"""Where classes average more vertices than this, the heaviest stable set is out of reach."""

MOST_SETS = 100_000


def fractional_bound(bracket: Bracket) -> Task:
    """Start from equal prices, find the best ones, and use them in a search for a cover."""
    core = bracket.core(bracket.lower)
    n = len(core.graph)
    if not 0 < n <= min(MOST_VERTICES, LARGEST_CLASSES * bracket.count):
        return
    compatible = complement(adjacency(core.graph))
    search = CliqueSearch(compatible)
    yield from search.steps()
    equal = np.full(n, UNIT // int(search.found[-1].sum()))
    prices = yield from _best_prices(bracket, core, compatible, equal)
    if prices is not None:
        yield from _covers(bracket, core, compatible, prices)


def _best_prices(
    bracket: Bracket, core: Core, compatible: np.ndarray, safe: np.ndarray
) -> Generator[float, None, np.ndarray | None]:
    """Column generation (Mehrotra and Trick, 1996). No stable set holds over UNIT at `safe` prices.

    The LP's prices swing wildly, so stable sets are sought halfway between them and the safe
    ones. If none is too heavy there, the halfway prices are safe and better. Returns `None` if
    even the best prices would be a whole color short of the bound.
    """
    colors, lp = bracket.colors[core.kept], CoverLp(np.ones(len(safe)))
    heavy = colors == np.unique(colors)[:, None]
    while bracket.open:
        bracket.priced = -(-int(safe.sum()) // UNIT)
        report_bound(bracket.run, bracket.priced, "fractional")
        if len(heavy):
            lp.add(heavy)
            yield from lp.steps()
        duals = (np.nan_to_num(lp.prices).clip(0, 1) * UNIT).astype(np.int64)
        if duals.sum() < (bracket.lower - 1.01) * UNIT:
            break
        if duals.sum() - safe.sum() < UNIT // 200:
            return safe
        prices = (safe + duals) // 2
        heavy, heaviest = yield from _heavy_sets(compatible, prices)
        if heaviest is not None:
            safe = max(safe, prices * UNIT // heaviest, key=np.sum)
    return None


def _heavy_sets(
    compatible: np.ndarray, prices: np.ndarray
) -> Generator[float, None, tuple[np.ndarray, int | None]]:
    """Some stable sets that hold over UNIT, and a limit on all of them if the search was ended."""
    order = np.argsort(prices, kind="stable")[::-1]
    search = CliqueSearch(compatible[order][:, order], prices[order], floor=UNIT, margin=UNIT // 8)
    complete = yield from search.steps(2 * len(prices))
    yield 200 + compatible.size / 100
    sets = search.found[:, np.argsort(order)]
    weights = sets @ prices
    best = np.argsort(-weights, kind="stable")[: len(prices)]
    return sets[best], int(weights.max(initial=UNIT)) if complete else None


def _covers(bracket: Bracket, core: Core, compatible: np.ndarray, prices: np.ndarray) -> Task:
    """Decide one k after another, with prices at which no stable set holds more than UNIT."""
    while bracket.open:
        k = bracket.lower
        question = bracket.doubting(_cover(compatible, prices, k))
        colors = yield from as_long_as(lambda k=k: bracket.lower == k, question)
        if colors is False:
            report_bound(bracket.run, k + 1, "cover")
        elif colors is not None:
            bracket.offer(core.lift(colors), "cover")
        elif bracket.lower == k:
            return


def _cover(
    compatible: np.ndarray, prices: np.ndarray, k: int
) -> Generator[float, None, np.ndarray | Literal[False] | None]:
    """A coloring with k colors, `False` if there is none, or `None` if too many sets qualify."""
    slack = k * UNIT - int(prices.sum())
    order = np.argsort(prices, kind="stable")[::-1]
    floor = max(-1, UNIT - slack - 1)
    search = CliqueSearch(compatible[order][:, order], prices[order], floor=floor, margin=ALL)
    if not (yield from search.steps(MOST_SETS)):
        return None
    sets = search.found[:, np.argsort(order)]
    return (yield from branch_and_cover(sets, prices, k))
