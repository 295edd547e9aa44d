"""One-pass algorithms: orders, greedy colorings, greedy cliques and reductions.

None calls another kernel, so each can also run uncompiled (see `greedy.sized`).
"""

import heapq

import numpy as np

from labelkit.engines.compiled import kernel


@kernel
def first_fit(
    starts: np.ndarray, targets: np.ndarray, order: np.ndarray, colors: np.ndarray
) -> None:
    """Give each vertex of `order` in turn the lowest color that no neighbor has."""
    taken_for = np.full(len(colors) + 1, -1, np.int64)
    for v in order:
        for u in targets[starts[v] : starts[v + 1]]:
            taken_for[colors[u]] = v  # an uncolored neighbor marks the spare last entry
        color = 0
        while taken_for[color] == v:
            color += 1
        colors[v] = color


@kernel
def dsatur(starts: np.ndarray, targets: np.ndarray, order: np.ndarray) -> np.ndarray:
    """Brelaz's rule, with ties broken by `order`. Time O(m log n), memory O(m).

    A vertex never needs a color above its degree, so it remembers only the colors below that,
    beside its row of `targets`, and counts any other as new.
    """
    n = len(order)
    colors = np.full(n, -1, np.int32)
    sees = np.zeros(len(targets), np.bool_)
    key = np.empty(n, np.int64)  # place in the order, less n for each color seen
    for place in range(n):
        key[order[place]] = place
    queue = list(range(n))
    while queue:
        v = order[heapq.heappop(queue) % n]
        if colors[v] >= 0:
            continue
        color = 0
        while starts[v] + color < starts[v + 1] and sees[starts[v] + color]:
            color += 1
        colors[v] = color
        for u in targets[starts[v] : starts[v + 1]]:
            if colors[u] >= 0:
                continue
            if starts[u] + color < starts[u + 1]:
                if sees[starts[u] + color]:
                    continue
                sees[starts[u] + color] = True
            key[u] -= n
            heapq.heappush(queue, int(key[u]))
    return colors


@kernel
def smallest_last(
    starts: np.ndarray, targets: np.ndarray, order: np.ndarray, first: np.ndarray
) -> None:
    """Reorder, so that the vertices leave by core number (Batagelj and Zaversnik). Time O(m).

    `order` starts sorted by degree, and those of degree d begin at `first[d]`.
    """
    n = len(order)
    degree = np.empty(n, np.int64)
    place = np.empty(n, np.int64)
    for i in range(n):
        degree[i] = starts[i + 1] - starts[i]
        place[order[i]] = i
    for i in range(n):
        v = order[i]
        for u in targets[starts[v] : starts[v + 1]]:
            if place[u] > i:
                front = max(int(first[degree[u]]), i + 1)
                other = order[front]
                order[front], order[place[u]] = u, other
                place[other], place[u] = place[u], front
                first[degree[u]] = front + 1
                degree[u] -= 1


@kernel
def greedy_clique(
    starts: np.ndarray, targets: np.ndarray, order: np.ndarray, work: int
) -> np.ndarray:
    """The largest clique that grows from a vertex by adding the first that fits, in `order`."""
    n = len(order)
    place = np.empty(n, np.int64)
    for i in range(n):
        place[order[i]] = i
    beside = np.full(n, -1, np.int64)
    fitting = np.empty(n, np.int64)
    clique = np.empty(n, np.int64)
    best = clique[:0].copy()
    for root in order:
        left = starts[root + 1] - starts[root]
        for i in range(left):
            fitting[i] = targets[starts[root] + i]
        clique[0], size = root, 1
        while left > 0 and size + left > len(best):
            v = fitting[0]
            for u in fitting[:left]:
                if place[u] < place[v]:
                    v = u
            clique[size] = v
            size += 1
            for u in targets[starts[v] : starts[v + 1]]:
                beside[u] = v
            work -= left + starts[v + 1] - starts[v]
            before, left = left, 0
            for u in fitting[:before]:
                if beside[u] == v:
                    fitting[left] = u
                    left += 1
        if size > len(best):
            best = clique[:size].copy()
        if work < 0:
            break
    return best


@kernel
def removable(starts: np.ndarray, targets: np.ndarray, k: int, work: int) -> np.ndarray:
    """Vertices that can be removed, in this order, without changing whether k colors suffice.

    One with under k neighbors always finds a free color. One whose neighbors are all neighbors
    of another vertex can copy its color. `work` limits the search for the second kind.
    """
    n = len(starts) - 1
    degree = np.empty(n, np.int64)
    gone = np.zeros(n, np.bool_)
    removed = np.empty(n, np.int64)
    beside = np.full(n, -1, np.int64)
    rivals = np.empty(n, np.int64)
    count = handled = quiet = 0
    for v in range(n):
        degree[v] = starts[v + 1] - starts[v]
        if degree[v] < k:
            gone[v], removed[count] = True, v
            count += 1
    v = 0
    while True:
        while handled < count:
            for u in targets[starts[removed[handled]] : starts[removed[handled] + 1]]:
                degree[u] -= 1
                if degree[u] < k and not gone[u]:
                    gone[u], removed[count] = True, u
                    count += 1
            handled += 1
            quiet = 0
        if quiet >= n or work < 0:
            return removed[:count]
        v, quiet, work = (v + 1) % n, quiet + 1, work - 1
        if gone[v]:
            continue
        left = -1  # how many other vertices are adjacent to all of v's neighbors so far
        for w in targets[starts[v] : starts[v + 1]]:
            if gone[w]:
                continue
            work -= starts[w + 1] - starts[w]
            before, left = left, 0
            for u in targets[starts[w] : starts[w + 1]]:
                beside[u] = w
                if before < 0 and u != v and not gone[u] and degree[u] >= degree[v]:
                    rivals[left] = u
                    left += 1
            for i in range(before):
                if beside[rivals[i]] == w:
                    rivals[left] = rivals[i]
                    left += 1
            if left == 0:
                break
        if left > 0:
            gone[v], removed[count] = True, v
            count += 1


def warm() -> None:
    starts, targets = np.array([0, 1, 2], np.int64), np.array([1, 0], np.int32)
    order = np.arange(2, dtype=np.int64)
    first_fit(starts, targets, order, dsatur(starts, targets, order))
    smallest_last(starts, targets, order, np.zeros(2, np.int64))
    greedy_clique(starts, targets, order, 1)
    removable(starts, targets, 1, 1)
