"""TabuCol (Hertz and de Werra, 1987) and the partition crossover (Galinier and Hao, 1999)."""

import numpy as np

from labelkit.engines.compiled import kernel, random_below, random_state

MOVES, LEAST = range(2)
FAR = 1 << 30

CLASH = 3
"""An edge inside a class costs this much, and a vertex too many or too few in a class costs 1."""


@kernel
def count_neighbors(
    starts: np.ndarray, targets: np.ndarray, colors: np.ndarray, seen: np.ndarray, rng: np.ndarray
) -> None:
    """Fill `seen[v, c]`, the neighbors of v with color c. The uncolored take their best color."""
    n, k = seen.shape
    for late in range(2):
        for v in range(n):
            if (colors[v] < 0) != (late == 1):
                continue
            if late:
                offset = colors[v] = random_below(rng, k)
                for c in range(k):
                    if seen[v, (c + offset) % k] < seen[v, colors[v]]:
                        colors[v] = (c + offset) % k
            for u in targets[starts[v] : starts[v + 1]]:
                seen[u, colors[v]] += 1


@kernel
def tabu_moves(
    starts: np.ndarray,
    targets: np.ndarray,
    colors: np.ndarray,
    best: np.ndarray,
    seen: np.ndarray,
    banned: np.ndarray,
    state: np.ndarray,
    low: int,
    high: int,
    last_move: int,
    budget: int,
    rng: np.ndarray,
) -> int:
    """Make the best recoloring that is not banned, again and again. Returns the work done.

    The cost counts the edges inside classes, and the vertices by which classes miss the sizes
    `low` to `high`. A vertex may not return to color c before move `banned[v, c]`, unless that
    beats `state[LEAST]`, the cost of `best`.
    """
    n, k = seen.shape
    sizes, joining = np.zeros(k, np.int64), np.zeros(k, np.int32)
    clashing, place = np.empty(n, np.int64), np.full(n, -1, np.int64)
    ties, short = np.empty((64 + k, 2), np.int64), np.empty(k, np.int64)
    count = ends = 0
    for v in range(n):
        sizes[colors[v]] += 1
        ends += seen[v, colors[v]]
        if seen[v, colors[v]]:
            clashing[count], place[v] = v, count
            count += 1
    move, work = state[MOVES], n
    while True:
        misfit = shorts = 0
        for c in range(k):
            misfit += max(0, sizes[c] - high, low - sizes[c])
            joining[c] = (sizes[c] >= high) - (sizes[c] < low)
            short[shorts] = c
            shorts += sizes[c] < low
        cost = CLASH * (ends // 2) + misfit
        if cost <= state[LEAST]:
            state[LEAST] = cost
            for v in range(n):
                best[v] = colors[v]
            work += n // 8
        if cost == 0 or move >= last_move or work >= budget:
            state[MOVES] = move
            return work
        move += 1

        least, tied, record = FAR, 0, state[LEAST] - cost
        for i in range(n if misfit else count):
            v = i if misfit else clashing[i]
            old = colors[v]
            leaving = (sizes[old] <= low) - (sizes[old] > high) - CLASH * seen[v, old]
            anywhere = seen[v, old] > 0 or sizes[old] > high
            work += k + 8 if anywhere else 2 * shorts + 4
            for j in range(k if anywhere else shorts):
                to = np.uint64(j if anywhere else short[j])  # unsigned indices are the quicker
                change = leaving + CLASH * seen[np.uint64(v), to] + joining[to]
                if change > least or to == old or (banned[v, to] > move and change >= record):
                    continue
                if change < least:
                    least, tied = change, 0
                slot = tied if tied < len(ties) else random_below(rng, tied + 1)
                if slot < len(ties):
                    ties[slot, 0], ties[slot, 1] = v, to
                tied += 1
        work += 3 * k + 60
        if tied == 0:
            continue

        slot = random_below(rng, min(tied, len(ties)))
        v, new = ties[slot, 0], ties[slot, 1]
        old, colors[v] = colors[v], new
        sizes[old] -= 1
        sizes[new] += 1
        ends += 2 * (seen[v, new] - seen[v, old])
        for e in range(starts[v], starts[v + 1] + 1):
            u = np.uint64(v)
            if e < starts[v + 1]:
                u = np.uint64(targets[np.uint64(e)])
                seen[u, np.uint64(old)] -= 1
                seen[u, np.uint64(new)] += 1
                if colors[u] != old and colors[u] != new:
                    continue
            if seen[u, colors[u]] > 0 and place[u] < 0:
                clashing[count], place[u] = u, count
                count += 1
            elif seen[u, colors[u]] == 0 and place[u] >= 0:
                count -= 1
                clashing[place[u]], place[clashing[count]] = clashing[count], place[u]
                place[u] = -1
        banned[v, old] = move + 1 + random_below(rng, 10) + 6 * (count + misfit) // 10
        work += 2 * (starts[v + 1] - starts[v])


@kernel
def crossover(parents: np.ndarray, k: int, rng: np.ndarray) -> np.ndarray:
    """A child that takes, from two parents in turn, the class with the most vertices left."""
    n = parents.shape[1]
    child = np.full(n, -1, np.int32)
    sizes = np.zeros((2, k), np.int64)
    for v in range(n):
        sizes[0, parents[0, v]] += 1
        sizes[1, parents[1, v]] += 1
    for color in range(k):
        giver = color % 2
        offset = given = random_below(rng, k)
        for c in range(k):
            if sizes[giver, (c + offset) % k] > sizes[giver, given]:
                given = (c + offset) % k
        for v in range(n):
            if parents[giver, v] == given and child[v] < 0:
                child[v] = color
                sizes[0, parents[0, v]] -= 1
                sizes[1, parents[1, v]] -= 1
    for v in range(n):
        if child[v] < 0:
            child[v] = random_below(rng, k)
    return child


def warm() -> None:
    starts, targets = np.array([0, 1, 2], np.int64), np.array([1, 0], np.int32)
    rng, seen = random_state(0), np.zeros((2, 2), np.int32)
    colors = crossover(seen, 2, rng)
    count_neighbors(starts, targets, colors, seen, rng)
    state = np.zeros(2, np.int64)
    tabu_moves(starts, targets, colors, colors.copy(), seen, seen.copy(), state, 0, 2, 0, 0, rng)
