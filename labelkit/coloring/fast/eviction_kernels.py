"""Local search over partial colorings, in which a vertex takes a color by evicting others.

The kernel calls no other, so it can also run uncompiled (see `greedy.sized`).
"""

import numpy as np

from labelkit.engines.compiled import kernel

WAITING, RANDOM = range(2)


@kernel
def evict(
    starts: np.ndarray,
    targets: np.ndarray,
    colors: np.ndarray,
    weights: np.ndarray,
    waiting: np.ndarray,
    state: np.ndarray,
    members: np.ndarray,
    sizes: np.ndarray,
    budget: int,
) -> int:
    """Color the `waiting` vertices, each where it evicts the least weight. Returns the work done.

    An evicted vertex gains weight, so the vertices that are hard to place come to stay put. If
    `members` has columns, it lists each class, and classes are kept to equitable sizes: a vertex
    that enters a full class evicts somebody even if it has no neighbor there.
    """
    n, k = len(colors), len(sizes)
    capped, low = members.shape[1] > 0, n // k
    larger_left = n % k  # how many more classes may have low + 1 vertices
    place = np.empty(n, np.int64)
    if capped:
        for c in range(k):
            larger_left -= sizes[c] > low
            for i in range(sizes[c]):
                place[members[c, i]] = i
    cost = np.zeros(k + 1, np.int64)  # uncolored neighbors go to the spare last entry
    count, random, work = state[WAITING], state[RANDOM], 0
    while count > 0 and work < budget:
        random = random * 48271 % 2147483647  # Park and Miller's generator
        turn = count - 1 if weights[waiting[count - 1]] == 1 else random % count
        v = waiting[turn]
        count -= 1
        waiting[turn] = waiting[count]
        row = targets[starts[v] : starts[v + 1]]
        for u in row:
            cost[colors[u]] += weights[u]
        random = random * 48271 % 2147483647
        c, color, least, surplus = random % k, 0, 1 << 62, -1
        for _ in range(k):
            c = c + 1 if c + 1 < k else 0
            price, victim = cost[c], -1
            if price == 0 and capped and sizes[c] >= low + (larger_left > 0):
                victim = members[c, random // k % sizes[c]]
                price = weights[victim]
            if price < least:
                color, least, surplus = c, price, victim
            work += 1
            if least == 0:
                break
        first = count
        for u in row:
            cost[colors[u]] = 0
            if colors[u] == color:
                waiting[count] = u
                count += 1
        if surplus >= 0:
            waiting[count] = surplus
            count += 1
        larger_left += sizes[color] > low
        for u in waiting[first:count]:
            colors[u] = -1
            weights[u] += 1
            sizes[color] -= 1
            if capped:
                last = members[color, sizes[color]]
                members[color, place[u]], place[last] = last, place[u]
        if capped:
            members[color, sizes[color]], place[v] = v, sizes[color]
        colors[v] = color
        sizes[color] += 1
        larger_left -= sizes[color] > low
        work += 2 * len(row) + 30
    state[WAITING], state[RANDOM] = count, random
    return work


def warm() -> None:
    small, large = np.zeros(2, np.int32), np.zeros(2, np.int64)
    evict(large, small, small, large, large, large, np.zeros((2, 0), np.int32), large, 0)
