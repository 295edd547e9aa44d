"""Depth-first search for k stable sets that cover the graph, on a budget of wasted price."""

import numpy as np

from labelkit.coloring.fast.clique_kernels import ONE
from labelkit.engines.compiled import kernel, lowest

COVERED = -2
LIVE, VERTEX, SLACK, CHOSEN = range(4)


@kernel
def _scarcest(
    sets: np.ndarray, live: np.ndarray, waste: np.ndarray, left: np.ndarray, slack: int
) -> int:
    """The uncovered vertex in the fewest live sets, or -1 if the slack cannot cover them all.

    Spread each set's waste over its uncovered vertices: each vertex bears at least its least share.
    """
    size = 64 * len(left)
    options, share = np.zeros(size, np.int64), np.full(size, slack + 1, np.int64)
    members = np.empty(size, np.int64)
    for i in range(len(live)):
        count = 0
        for w in range(len(left)):
            word = sets[live[i], w] & left[w]
            while word:
                members[count] = 64 * w + lowest(word)
                word &= word - ONE
                count += 1
        part = waste[i] // count
        for j in range(count):
            options[members[j]] += 1
            share[members[j]] = min(share[members[j]], part)
    scarcest = -1
    for w in range(len(left)):
        word = left[w]
        while word:
            v = 64 * w + lowest(word)
            word &= word - ONE
            slack -= share[v]
            if scarcest < 0 or options[v] < options[scarcest]:
                scarcest = v
    return scarcest if slack >= 0 else -1


@kernel
def cover(
    sets: np.ndarray,
    prices: np.ndarray,
    live: np.ndarray,
    waste: np.ndarray,
    left: np.ndarray,
    path: np.ndarray,
    depth: int,
    budget: int,
) -> int:
    """Go on from `depth` until the budget is spent. Returns the new depth, -1 or `COVERED`.

    At depth d, `left[d]` holds the uncovered vertices, `live[d]` the sets that the slack can still
    afford, and `waste[d]` what each would cost: a vertex that is covered twice earns only once.
    """
    k, words = len(path) - 1, sets.shape[1]
    while depth >= 0 and budget > 0:
        count, slack = path[depth, LIVE], path[depth, SLACK]
        budget -= 100 + 8 * count
        if path[depth, VERTEX] < 0:
            budget -= 300 + 20 * count
            path[depth, VERTEX] = _scarcest(
                sets, live[depth, :count], waste[depth, :count], left[depth], slack
            )
        v, best = path[depth, VERTEX], -1
        for i in range(count if v >= 0 else 0):
            holds = sets[live[depth, i], v >> 6] >> np.uint64(v & 63) & ONE
            if holds and (best < 0 or waste[depth, i] < waste[depth, best]):
                best = i
        if best < 0:
            depth -= 1
            continue
        # The later branches do without this set, since this branch tries every cover with it.
        chosen, slack, count = live[depth, best], slack - waste[depth, best], count - 1
        live[depth, best], waste[depth, best] = live[depth, count], waste[depth, count]
        path[depth, LIVE], path[depth, CHOSEN] = count, chosen
        unfinished = False
        for w in range(words):
            left[depth + 1, w] = left[depth, w] & ~sets[chosen, w]
            unfinished |= left[depth + 1, w] != 0
        if not unfinished:
            return COVERED
        if depth + 1 == k:
            continue
        kept = 0
        for i in range(count):
            other, cost, useful = live[depth, i], waste[depth, i], False
            for w in range(words):
                useful |= sets[other, w] & left[depth + 1, w] != 0
                word = sets[other, w] & sets[chosen, w] & left[depth, w]
                while word:
                    cost += prices[64 * w + lowest(word)]
                    word &= word - ONE
            if useful and cost <= slack:
                live[depth + 1, kept], waste[depth + 1, kept] = other, cost
                kept += 1
        depth += 1
        path[depth, LIVE], path[depth, VERTEX], path[depth, SLACK] = kept, -1, slack
    return depth


def warm() -> None:
    words, numbers = np.zeros((1, 1), np.uint64), np.zeros((1, 4), np.int64)
    cover(words, numbers[0], numbers, numbers, words, numbers, 0, 0)
