"""Branch and bound for heavy cliques, on sets of vertices stored as rows of 64-bit words."""

import numpy as np

from labelkit.engines.compiled import kernel, lowest

ONE = np.uint64(1)
DEPTH, FLOOR, FOUND = range(3)


@kernel
def _rank(
    rows: np.ndarray,
    weights: np.ndarray,
    candidates: np.ndarray,
    needed: int,
    order: np.ndarray,
    bounds: np.ndarray,
    spare: np.ndarray,
    unpaid: np.ndarray,
) -> tuple[int, int]:
    """List the candidates that can lead to a clique above `needed`. Returns how many, and the work.

    Stable sets pay off the candidates' weights. A clique meets each set at most once, so the
    total paid when a vertex is paid off bounds every clique among those paid off by then.
    """
    words = len(candidates)
    owing, free, members = spare[0], spare[1], order[len(order) // 2 :]
    left = listed = total = work = 0
    for w in range(words):
        owing[w] = word = candidates[w]
        while word:
            v = 64 * w + lowest(word)
            word &= word - ONE
            unpaid[v] = weights[v]
            left += 1
    while left:
        size, payment = 0, 1 << 62
        for w in range(words):
            free[w] = owing[w]
        for w in range(words):
            while free[w]:
                v = 64 * w + lowest(free[w])
                free[w] &= free[w] - ONE
                for x in range(w, words):
                    free[x] &= ~rows[v, x]
                members[size] = v
                size += 1
                payment = min(payment, unpaid[v])
        total += payment
        work += (size + 1) * (words + 4)
        for i in range(size):
            v = members[i]
            unpaid[v] -= payment
            if unpaid[v] == 0:
                owing[v >> 6] &= ~(ONE << np.uint64(v & 63))
                left -= 1
                if total > needed:
                    order[listed], bounds[listed] = v, total
                    listed += 1
    return listed, work


@kernel
def search(
    rows: np.ndarray,
    weights: np.ndarray,
    margin: int,
    state: np.ndarray,
    candidates: np.ndarray,
    order: np.ndarray,
    bounds: np.ndarray,
    path: np.ndarray,
    found: np.ndarray,
    budget: int,
) -> int:
    """Go on listing the maximal cliques heavier than `state[FLOOR]`. Returns the work done.

    Each find lifts the floor to within `margin` of its weight. `path[d]` holds, for depth d, the
    branches left (-1 before ranking), the weight so far and the vertex chosen. The search is
    complete when `state[DEPTH]` is negative, and pauses when `found` is full.
    """
    words = rows.shape[1]
    spare, unpaid = np.empty((2, words), np.uint64), np.empty(len(rows), np.int64)
    depth, work = state[DEPTH], 0
    while depth >= 0 and work < budget and state[FOUND] < len(found):
        needed = state[FLOOR] - path[depth, 1]
        if path[depth, 0] < 0:
            path[depth, 0], spent = _rank(
                rows, weights, candidates[depth], needed, order[depth], bounds[depth], spare, unpaid
            )
            work += spent + 40
        branch = path[depth, 0] - 1
        if branch < 0 or bounds[depth, branch] <= needed:
            depth -= 1
            continue
        v = order[depth, branch]
        path[depth, 0], path[depth, 2] = branch, v
        candidates[depth, v >> 6] &= ~(ONE << np.uint64(v & 63))
        weight, extendable = path[depth, 1] + weights[v], False
        for w in range(words):
            candidates[depth + 1, w] = candidates[depth, w] & rows[v, w]
            extendable |= candidates[depth + 1, w] != 0
        if extendable:
            depth += 1
            path[depth, 0], path[depth, 1] = -1, weight
        elif weight > state[FLOOR]:
            work += words * depth
            for w in range(words):
                common = rows[v, w]
                for d in range(depth):
                    common &= rows[path[d, 2], w]
                extendable |= common != 0
                found[state[FOUND], w] = 0
            if margin == 0 or not extendable:
                for u in path[: depth + 1, 2]:
                    found[state[FOUND], u >> 6] |= ONE << np.uint64(u & 63)
                state[FOUND] += 1
                state[FLOOR] = max(state[FLOOR], weight - margin)
    state[DEPTH] = depth
    return work


def warm() -> None:
    words, numbers = np.zeros((1, 1), np.uint64), np.zeros((1, 3), np.int64)
    search(words, numbers[0], 0, numbers[0], words, numbers, numbers, numbers, words, 0)
