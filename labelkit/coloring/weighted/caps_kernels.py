"""Tabu search for max-coloring, over partial colorings whose classes have caps on their weight."""

import numpy as np

from labelkit.engines.compiled import kernel, random_below, random_state

WAITING, MOVES, SPARE = range(3)

SAMPLE = 20
"""A move is chosen among this many waiting vertices at most."""


@kernel
def _count(
    starts: np.ndarray,
    targets: np.ndarray,
    v: int,
    c: int,
    level: int,
    urgency: int,
    around: np.ndarray,
    held: np.ndarray,
) -> int:
    """Add a vertex's urgency to the tables of class c. Returns the work done."""
    held[c, level] += urgency
    for e in range(starts[v], starts[v + 1]):
        around[np.uint64(targets[np.uint64(e)]), np.uint64(c)] += urgency
    return starts[v + 1] - starts[v] + 10


@kernel
def _cheapest_cut(
    prices: np.ndarray,
    caps: np.ndarray,
    surplus: np.ndarray,
    held: np.ndarray,
    debt: int,
    spared: int,
    first: int,
) -> tuple[int, int, int]:
    """The class and its new cap that evict the least urgency for each unit of debt paid.

    Also returns the work done. The class `spared` is cut only if no other can be.
    """
    best, cap, least, work = -1, -1, np.inf, 0
    for i in range(len(caps)):
        c = (first + i) % len(caps)
        level, lost = caps[c], 1e30 if c == spared else 0.0
        while level < len(surplus) and surplus[level] > 0:
            lost += held[c, level]
            level += 1
            work += 4
            paid = min(debt, prices[caps[c]] - prices[level])
            if paid > 0 and lost <= least * paid:
                best, cap, least = c, level, lost / paid
            if paid == debt:
                break
    return best, cap, work + 8 * len(caps)


@kernel
def search(
    starts: np.ndarray,
    targets: np.ndarray,
    levels: np.ndarray,
    prices: np.ndarray,
    colors: np.ndarray,
    caps: np.ndarray,
    surplus: np.ndarray,
    urgency: np.ndarray,
    around: np.ndarray,
    held: np.ndarray,
    banned: np.ndarray,
    waiting: np.ndarray,
    state: np.ndarray,
    rate: np.ndarray,
    last_move: int,
    budget: int,
    rng: np.ndarray,
) -> int:
    """Color the `waiting` vertices while the caps cost no more than allowed. Returns the work.

    A vertex enters a class by evicting its neighbors there. If it lifts the cap, other caps are cut
    to pay for that. A vertex gains urgency while it waits, and each move loses the least urgency.

    Level l weighs `prices[l]`, which falls to 0 at the last level, that of an unused class.
    `surplus[l]` counts the caps at l or heavier, beyond what the floors demand. `state[SPARE]` is
    the cost that the caps may still add, and `rate[0]` the urgency that a unit of it is worth.
    `around[v, c]` sums the urgency of v's neighbors in class c, and `held[c, l]` that of the
    members of c at level l. Vertex v may not return to class c before move `banned[v, c]`.
    """
    k = len(caps)
    count, move, spare = state[WAITING], state[MOVES], state[SPARE]
    work, color = 0, -1
    while True:
        debt, lost = -spare, 0
        while spare < 0:
            c, cap, spent = _cheapest_cut(
                prices, caps, surplus, held, -spare, color, random_below(rng, k)
            )
            if c < 0:
                raise ValueError("the floors alone cost more than is allowed")
            spare += prices[caps[c]] - prices[cap]
            u = np.searchsorted(levels, caps[c])
            for level in range(caps[c], cap):
                surplus[level] -= 1
            caps[c] = cap
            while u < len(levels) and levels[u] < cap:
                if colors[u] == c:
                    work += _count(starts, targets, u, c, levels[u], -urgency[u], around, held)
                    colors[u], waiting[count] = -1, u
                    banned[u, c] = move + 1 + random_below(rng, 10)
                    count += 1
                    lost += urgency[u]
                u += 1
                work += 1
            work += spent + 40
        if debt > 0:
            rate[0] += (lost / debt - rate[0]) / 20
        if count == 0 or work >= budget or move >= last_move:
            state[WAITING], state[MOVES], state[SPARE] = count, move, spare
            return work

        move += 1
        place, color, least, ties = -1, -1, np.inf, 0
        first = random_below(rng, count)
        for j in range(min(count, SAMPLE)):
            i = (first + j) % count
            v = waiting[i]
            for c in range(k):
                debt = prices[levels[v]] - prices[caps[c]] - spare
                change = around[v, c] - urgency[v] + 2 * rate[0] * max(0, debt)
                if change <= least and banned[v, c] <= move:
                    ties = ties + 1 if change == least else 1
                    if ties == 1 or random_below(rng, ties) == 0:
                        place, color, least = i, c, change
            work += 2 * k
        rate[0] *= 0.999  # or a rate that is too high would never be tested again
        if least >= 0:
            for i in range(count):
                urgency[waiting[i]] += 1
            work += count
        if place < 0:
            continue

        v = waiting[place]
        count -= 1
        waiting[place] = waiting[count]
        for u in targets[starts[v] : starts[v + 1]]:
            if colors[u] == color:
                work += _count(starts, targets, u, color, levels[u], -urgency[u], around, held)
                colors[u], waiting[count] = -1, u
                count += 1
                banned[u, color] = move + 1 + random_below(rng, 10) + 6 * count // 10
        colors[v] = color
        work += 60 + 2 * _count(starts, targets, v, color, levels[v], urgency[v], around, held)
        while caps[color] > levels[v]:
            caps[color] -= 1
            surplus[caps[color]] += 1
            spare -= prices[caps[color]] - prices[caps[color] + 1]
            work += 2


def warm() -> None:
    numbers, table = np.zeros(3, np.int64), np.zeros((1, 1), np.int64)
    graph, colors = (numbers, np.zeros(0, np.int32), numbers, numbers), np.zeros(1, np.int32)
    tables = (numbers, table, table, table, numbers, numbers, np.zeros(1))
    search(*graph, colors, numbers, numbers, *tables, 0, 0, random_state(0))
