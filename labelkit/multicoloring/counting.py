"""How many colors a clique needs, by counting.

The sets on a clique with demand k and overlap c form a constant-weight code: words of k colors,
any two of which share at most c. Everything here is computed. Nothing is looked up.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence

from labelkit.multicoloring.reduction import Core


def least(enough: Callable[[int], bool], low: int, high: int) -> int:
    """The first number of colors from `low` that is enough, by bisection. `high` is enough.

    If more colors can only help, this is a lower bound whenever "not enough" is always right.
    """
    return low + bisect_left(range(low, high), True, key=enough)


def most_words(colors: int, demand: int, overlap: int) -> float:
    """An upper bound on the size of a code, from Johnson's recursion.

    The words that hold one color form, without it, a code with all three numbers one smaller.
    So each color is in few words, and each word uses up `demand` of those places.
    """
    if demand > colors:
        return 0
    if overlap >= demand:
        return math.inf
    if 2 * demand - overlap > colors:
        return 1
    if 2 * demand > colors:  # the words' complements form a code too, with shorter words
        demand, overlap = colors - demand, colors - 2 * demand + overlap
    words = (colors - overlap) // (demand - overlap)
    for c in range(1, overlap + 1):
        p, k = colors - overlap + c, demand - overlap + c
        words = p * words // k
        # With c = 1, no pair of colors is in two words. If k - 1 divides p - 1, then each color
        # is in a multiple of k - 1 unused pairs: so there are none, or at least C(k, 2) (Hanani).
        unused = math.comb(p, 2) - words * math.comb(k, 2)
        if c == 1 and (p - 1) % (k - 1) == 0 and 0 < unused < math.comb(k, 2):
            words -= 1
        while least_sharing(words * k, p) > c * math.comb(words, 2):
            words -= 1
    return words


def least_sharing(total_demand: int, colors: int) -> int:
    """The least sum, over pairs of vertices, of the colors that they share.

    A color with r holders adds C(r, 2), so the sum is least when all are used equally often.
    """
    holders, extra = divmod(total_demand, colors)
    return colors * math.comb(holders, 2) + extra * holders


def colors_for_code(words: int, demand: int, overlap: int) -> int:
    """A lower bound on the colors of a code with this many words."""
    return least(lambda p: most_words(p, demand, overlap) >= words, demand, words * demand)


def colors_for_sharing(total_demand: int, total_overlap: int) -> int:
    """A lower bound on the colors of a clique with these sums over its vertices and edges."""
    return least(lambda p: least_sharing(total_demand, p) <= total_overlap, 1, total_demand)


def counting_bound(core: Core, clique: Sequence[int]) -> int:
    """The best of both bounds, over the clique's 2, 3, ... vertices of largest demand."""
    members = sorted(clique, key=lambda v: -core.demand[v])
    bound = total_demand = total_overlap = largest_overlap = 0
    for size, v in enumerate(members, 1):
        overlaps = [core.overlap[v][u] for u in members[: size - 1]]
        total_demand += core.demand[v]
        total_overlap += sum(overlaps)
        largest_overlap = max([largest_overlap, *overlaps])
        if core.demand[v]:
            bound = max(bound, core.demand[v], colors_for_sharing(total_demand, total_overlap))
        if largest_overlap < min(core.demand[v], 100):  # the recursion takes one step for each
            bound = max(bound, colors_for_code(size, core.demand[v], largest_overlap))
    return bound
