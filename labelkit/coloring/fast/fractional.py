"""Put a price on each vertex, and bound the colors by how much one class can hold.

If the prices sum to T and no stable set holds more than W, then T / W colors are needed. Equal
prices give n / (independence number), and the best prices give the fractional chromatic number.
An LP only suggests the prices. They are whole numbers and W comes from an exact search, so the
proof has no rounding in it.
"""

from collections.abc import Generator

import numpy as np

from labelkit.coloring.fast import cover_kernels as kernels
from labelkit.coloring.fast.bracket import Bracket, report_bound
from labelkit.coloring.fast.cliques import ALL, CliqueSearch, adjacency, complement, packed
from labelkit.coloring.fast.reduce import Core
from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.core import uncounted

MOST_VERTICES = 600
LARGEST_CLASSES = 16
"""Where classes average more vertices than this, the heaviest stable set is out of reach."""

MOST_SETS = 100_000
UNIT = 1 << 20


def fractional_bound(bracket: Bracket) -> Task:
    """Try equal prices, then the best prices. Follow each with a search for a cover."""
    core = bracket.core(bracket.lower)
    n = len(core.graph)
    if not 0 < n <= min(MOST_VERTICES, LARGEST_CLASSES * bracket.count):
        return
    compatible = complement(adjacency(core.graph))
    search = CliqueSearch(compatible)
    yield from search.steps()
    prices, most = np.ones(n, np.int64), int(search.found[-1].sum())
    yield from as_long_as(
        lambda: bracket.open, _covers(bracket, core, compatible, prices, most), 1e5
    )
    prices = yield from _best_prices(bracket, core, compatible, prices * UNIT // most)
    yield from _covers(bracket, core, compatible, prices, UNIT)


def _best_prices(
    bracket: Bracket, core: Core, compatible: np.ndarray, safe: np.ndarray
) -> Generator[float, None, np.ndarray]:
    """Column generation (Mehrotra and Trick, 1996). No stable set holds over UNIT at `safe` prices.

    The LP's prices swing wildly, so stable sets are sought halfway between them and the safe
    ones. If none is too heavy there, the halfway prices are safe and better.
    """
    colors = bracket.colors[core.kept]
    columns = colors == np.unique(colors)[:, None]
    while bracket.open:
        if (solved := _cover_lp(bracket, columns)) is None:
            break
        duals, used = solved
        yield 2000 + columns.size * len(safe) / 1500
        if len(columns) > 4 * len(safe):
            worth = np.argsort(-(columns @ duals) - UNIT * used, kind="stable")
            columns = columns[worth[: 3 * len(safe)]]
        while True:
            if duals.sum() - safe.sum() < UNIT // 200:
                return safe
            prices = (safe + duals) // 2
            order = np.argsort(prices, kind="stable")[::-1]
            matrix = compatible[np.ix_(order, order)]
            search = CliqueSearch(matrix, prices[order], floor=UNIT, margin=UNIT // 4)
            yield from search.steps()
            yield 300
            heavy = search.found[:, np.argsort(order)]
            weights = heavy @ prices
            scaled = prices * UNIT // weights.max(initial=UNIT)
            if scaled.sum() > safe.sum():
                safe = scaled
                report_bound(bracket.run, -(-int(safe.sum()) // UNIT), "fractional")
            if len(heavy):
                best = np.argsort(-weights, kind="stable")[: len(safe)]
                columns = np.concatenate([columns, heavy[best]])
                break
    return safe


def _cover_lp(bracket: Bracket, columns: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
    """Cover each vertex with fractions of these sets. Returns the prices, and the sets in use."""
    with uncounted():
        from labelkit.engines.linear import LinearModel
        from labelkit.engines.lp import solve_lp
    model = LinearModel()
    for _ in columns:
        model.variable(1, upper=2, integer=False)  # never reached, so it takes no price
    for holders in columns.T:
        model.row(dict.fromkeys(np.flatnonzero(holders).tolist(), 1), at_least=1)
    solution = solve_lp(model, bracket.run)
    if solution.duals is None or solution.values is None:
        return None
    return (solution.duals.clip(0, 1) * UNIT).astype(np.int64), solution.values > 0


def _covers(
    bracket: Bracket, core: Core, compatible: np.ndarray, prices: np.ndarray, most: int
) -> Task:
    """Decide one k after another, with prices at which no stable set holds more than `most`.

    Call `most` less its price a class's waste. The wastes of k classes sum to k W - T, the slack.
    So if the slack is small, only the few nearly heaviest stable sets can be classes.
    """
    report_bound(bracket.run, -(-int(prices.sum()) // most), "fractional")
    while bracket.open:
        k = bracket.lower
        slack = k * most - int(prices.sum())
        search = CliqueSearch(compatible, prices, floor=max(-1, most - slack - 1), margin=ALL)
        if not (yield from search.steps(MOST_SETS)):
            return
        attempt = _cover(search.found, prices, most, k)
        colors = yield from as_long_as(lambda k=k: bracket.lower == k, attempt)
        if colors is False:
            report_bound(bracket.run, k + 1, "cover")
        elif colors is not None:
            bracket.offer(core.lift(colors), "cover")


def _cover(
    sets: np.ndarray, prices: np.ndarray, most: int, k: int
) -> Generator[float, None, np.ndarray | bool]:
    """A coloring whose at most k classes lie within these sets, or `False` if there is none."""
    words = packed(sets)
    live, waste = np.empty((2, k + 1, len(sets)), np.int64)
    live[0], waste[0] = np.arange(len(sets)), most - sets @ prices
    left = np.repeat(packed(np.ones((1, len(prices)), bool)), k + 1, axis=0)
    path = np.zeros((k + 1, 4), np.int64)
    path[0] = len(sets), -1, k * most - prices.sum(), 0
    depth = 0
    while (depth := kernels.cover(words, prices, live, waste, left, path, depth, 10**7)) >= 0:
        yield 10_000
    if depth != kernels.COVERED:
        return False
    return sets[path[:k, kernels.CHOSEN]].argmax(axis=0).astype(np.int32)
