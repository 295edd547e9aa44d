"""Column generation for max-coloring, which settles dense graphs.

Put a price on each vertex so that no stable set holds more than its weight. Then the prices sum to
a lower bound. An LP only suggests them: they are whole numbers, checked by an exact search.
"""

import math
from collections.abc import Generator
from fractions import Fraction

import numpy as np

from labelkit.coloring.fast.cliques import ALL, CliqueSearch, adjacency, complement
from labelkit.coloring.fast.covering import cover
from labelkit.coloring.fast.fractional import LARGEST_CLASSES, MOST_SETS, MOST_VERTICES
from labelkit.coloring.fast.simplex import CoverLp
from labelkit.coloring.fast.turns import Task
from labelkit.coloring.weighted.profile import Profile

BITS = 32
"""The heaviest weight has this many bits in the prices' units."""


def fractional_bound(profile: Profile) -> Task:
    """Find the best prices, then search among the classes that waste little of them."""
    n = len(profile.graph)
    if n > min(MOST_VERTICES, LARGEST_CLASSES * (int(profile.colors.max()) + 1)):
        return
    yield 3000  # an easy instance ends before its turn comes again
    shift = BITS - int(profile.costs[0]).bit_length()
    costs = profile.costs << shift if shift >= 0 else profile.costs >> -shift
    scale, compatible = Fraction(2) ** shift, complement(adjacency(profile.graph))
    prices = yield from _best_prices(profile, compatible, costs)
    if prices is None:
        return
    total = int(prices.sum())
    profile.prove_cost(math.ceil(total / scale), "fractional")
    while profile.open:
        before = profile.bound, profile.cost
        # The prices are too coarse to tell a coloring that is cheaper by a hair.
        hair = profile.cost >> 21 if shift < 0 and profile.run.labels else 0
        if (highest := profile.cost - 1 - hair) < profile.bound:
            return
        step = max((highest - profile.bound) // 4, (profile.bound - total // scale) // 2)
        goal = min(highest, profile.bound + step)
        slack = math.floor(goal * scale) - total
        if (sets := (yield from _classes(compatible, costs, prices, slack))) is None:
            return
        wastes = costs[sets.argmax(axis=1)] - np.einsum("sv,v->s", sets, prices)
        colors = yield from cover(sets, wastes, prices, slack, profile.most_colors)
        if isinstance(colors, np.ndarray):
            profile.offer(colors, "cover")
        else:
            profile.prove_cost(goal + 1, "cover")
        if (profile.bound, profile.cost) == before:
            return


def _best_prices(
    profile: Profile, compatible: np.ndarray, costs: np.ndarray
) -> Generator[float, None, np.ndarray | None]:
    """Add classes that hold more than they weigh, until there is none."""
    lp, colors = CoverLp(costs / 2**BITS), profile.colors
    sets = colors == np.unique(colors)[:, None]
    for _ in range(10 * len(costs)):
        lp.add(sets, costs[sets.argmax(axis=1)] / 2**BITS)
        yield from lp.steps()
        # The margin covers the LP's tolerance, so that none of its own classes comes back.
        prices = ((np.nan_to_num(lp.prices) - 2e-7).clip(0, 1) * 2**BITS).astype(np.int64)
        found = []
        for first in _levels(costs):
            search, order = _search(compatible, prices, first, int(costs[first]), 1 << BITS - 5)
            yield from search.steps(16)
            yield 150 + compatible.size / 100
            found.append(_sets(search, order, len(costs))[-8:])
            if sum(map(len, found)) > len(costs):
                break
        if not len(sets := np.concatenate(found)):
            return prices
    return None


def _classes(
    compatible: np.ndarray, costs: np.ndarray, prices: np.ndarray, slack: int
) -> Generator[float, None, np.ndarray | None]:
    """The classes that waste at most `slack` and can take no more for free, unless too many."""
    found: list[np.ndarray] = []
    for first in _levels(costs):
        search, order = _search(compatible, prices, first, int(costs[first]) - slack - 1, ALL)
        if not (yield from search.steps(MOST_SETS - sum(map(len, found)))):
            return None
        yield 150 + compatible.size / 100 + search.count
        sets = _sets(search, order, len(costs))
        found.append(sets[costs[sets.argmax(axis=1)] == costs[first]])
    return np.concatenate(found)


def _levels(costs: np.ndarray) -> list[int]:
    """The first vertex of each weight, lightest first."""
    return np.unique(costs, return_index=True)[1].tolist()


def _search(
    compatible: np.ndarray, prices: np.ndarray, first: int, floor: int, margin: int
) -> tuple[CliqueSearch, np.ndarray]:
    """A search for stable sets among the vertices from `first` on, and its order of them."""
    order = first + np.argsort(-prices[first:], kind="stable")
    if margin != ALL:
        order = order[prices[order] > 0]
    matrix = compatible[order][:, order]
    return CliqueSearch(matrix, prices[order], floor=max(-1, floor), margin=margin), order


def _sets(search: CliqueSearch, order: np.ndarray, n: int) -> np.ndarray:
    sets = np.zeros((search.count, n), bool)
    sets[:, order] = search.found
    return sets
