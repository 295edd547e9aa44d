"""Tabu search for bin packing, over packings whose bins may be overfull or hold conflicts."""

import numpy as np

from labelkit.engines.compiled import kernel, random_below, random_state

SAMPLE = 3
"""This many items of a faulty bin are tried in one move."""

WINDOW = 1000
"""Each is tried against this many bins, and this many items, at most."""


@kernel
def _overload(load: int, room: int) -> float:
    """The fault of a bin with this load. A conflict is a fault of 1.

    Any overload at all counts as much, or the search would spread it thinly over many bins.
    """
    return 1 + 10 * (load - room) / room if load > room else 0.0


@kernel
def search(
    starts: np.ndarray,
    targets: np.ndarray,
    sizes: np.ndarray,
    room: int,
    colors: np.ndarray,
    penalty: np.ndarray,
    held_until: np.ndarray,
    move: int,
    last_move: int,
    budget: int,
    rng: np.ndarray,
) -> tuple[bool, int, int]:
    """Move or swap items out of faulty bins. Returns whether none is left, the move and the work.

    A bin's faults count `penalty` times, and the penalty grows whenever no move helps the bin.
    A move that makes things worse is rarely taken. An item stays where it was put until move
    `held_until`.
    """
    n, k = len(sizes), len(penalty)
    head, following = np.full(k, -1, np.int64), np.empty(n, np.int64)
    load, ends = np.zeros(k, np.int64), np.zeros(k, np.int64)
    clashes, inside = np.zeros(n, np.int64), np.zeros(n, np.int64)
    for v in range(n):
        following[v], head[colors[v]] = head[colors[v]], v
        load[colors[v]] += sizes[v]
        for u in targets[starts[v] : starts[v + 1]]:
            clashes[v] += colors[u] == colors[v]
        ends[colors[v]] += clashes[v]
    over = np.empty(k)
    for c in range(k):
        over[c] = _overload(load[c], room)
    # Per bin, and per item: neighbors of the item that is tried. `inside` is for its whole bin.
    seen, beside = np.zeros(k, np.int64), np.zeros(n, np.int64)
    members, faulty, listed = np.empty(n, np.int64), np.arange(k), np.ones(k, np.bool_)
    count, work = k, 4 * n + 2 * len(targets)
    budget += 4 * work
    while count > 0 and work < budget:
        i = random_below(rng, count)
        a = faulty[i]
        if over[a] == 0 and ends[a] == 0:
            count -= 1
            faulty[i], listed[a] = faulty[count], False
            continue
        if move == last_move:
            break
        move += 1
        size, v = 0, head[a]
        while v >= 0:
            members[size], size = v, size + 1
            for u in targets[starts[v] : starts[v + 1]]:
                inside[u] += 1
            work += 4 + 2 * (starts[v + 1] - starts[v])
            v = following[v]

        least, leaving, entering, b, tried = np.inf, -1, -1, -1, 0
        first = random_below(rng, size)
        for i in range(size):
            v = members[(first + i) % size]
            if tried == SAMPLE or held_until[v] > move or (over[a] == 0 and clashes[v] == 0):
                continue
            tried += 1
            for u in targets[starts[v] : starts[v + 1]]:
                seen[colors[u]] += 1
                beside[u] = 1
            rest, relief = load[a] - sizes[v], over[a] + clashes[v]
            here, c = penalty[a] * (_overload(rest, room) - relief), random_below(rng, k)
            for _ in range(min(k, WINDOW)):
                c = c + 1 if c + 1 < k else 0
                there = _overload(load[c] + sizes[v], room) - over[c] + seen[c]
                if c != a and here + penalty[c] * there < least:
                    least, leaving, entering, b = here + penalty[c] * there, v, -1, c
            u = random_below(rng, n)
            for _ in range(min(n, WINDOW)):
                u = u + 1 if u + 1 < n else 0
                c, shift = colors[u], sizes[v] - sizes[u]
                here = _overload(load[a] - shift, room) - relief + inside[u] - beside[u]
                there = _overload(load[c] + shift, room) - over[c]
                change = penalty[a] * here + penalty[c] * (there + seen[c] - beside[u] - clashes[u])
                if change < least and c != a and held_until[u] <= move and (shift or clashes[v]):
                    least, leaving, entering, b = change, v, u, c
            for u in targets[starts[v] : starts[v + 1]]:
                seen[colors[u]] = beside[u] = 0
            work += 3 * min(k, WINDOW) + 5 * min(n, WINDOW) + 2 * (starts[v + 1] - starts[v])
        for v in members[:size]:
            for u in targets[starts[v] : starts[v + 1]]:
                inside[u] = 0
        if least >= 0:
            penalty[a] += 0.1
        if leaving < 0 or (least > 0 and random_below(rng, 1000) > 0):
            continue

        for v, old, new in ((leaving, a, b), (entering, b, a)):
            if v < 0:
                continue
            if head[old] == v:
                head[old] = following[v]
            else:
                u = head[old]
                while following[u] != v:
                    u = following[u]
                following[u] = following[v]
            colors[v], following[v], head[new] = new, head[new], v
            ends[old] -= 2 * clashes[v]
            clashes[v] = 0
            for u in targets[starts[v] : starts[v + 1]]:
                clashes[u] += np.int64(colors[u] == new) - (colors[u] == old)
                clashes[v] += colors[u] == new
            ends[new] += 2 * clashes[v]
            load[old] -= sizes[v]
            load[new] += sizes[v]
            held_until[v] = move + 2 + random_below(rng, 5)
        over[a], over[b] = _overload(load[a], room), _overload(load[b], room)
        if not listed[b]:
            faulty[count], listed[b], count = b, True, count + 1
    return count == 0, move, work


def warm() -> None:
    numbers, targets = np.zeros(2, np.int64), np.zeros(0, np.int32)
    one = numbers[:1]
    search(numbers, targets, one, 1, one, np.ones(1), one, 0, 0, 0, random_state(0))
