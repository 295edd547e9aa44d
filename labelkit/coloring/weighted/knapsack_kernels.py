"""Depth-first search for bins that hold a high price: the knapsack problem with conflicts."""

import numpy as np

from labelkit.engines.compiled import kernel

DEPTH, FLOOR, FOUND = range(3)
NEXT, FREE, WORTH = range(3)


@kernel
def limits(sizes: np.ndarray, prices: np.ndarray, room: int) -> np.ndarray:
    """Entry (i, r): the highest price that items from i on can bring into the room r."""
    table = np.zeros((len(sizes) + 1, room + 1), np.int64)
    for i in range(len(sizes) - 1, -1, -1):
        for r in range(room + 1):
            table[i, r] = table[i + 1, r]
            if sizes[i] <= r:
                table[i, r] = max(table[i, r], prices[i] + table[i + 1, r - sizes[i]])
    return table


@kernel
def _can_join(conflicts: np.ndarray, path: np.ndarray, depth: int, item: int) -> bool:
    for d in range(depth):
        if path[d, NEXT] - 1 == item or conflicts[path[d, NEXT] - 1, item]:
            return False
    return True


@kernel
def search(
    conflicts: np.ndarray,
    sizes: np.ndarray,
    prices: np.ndarray,
    table: np.ndarray,
    shift: int,
    floor: int,
    every: bool,
    state: np.ndarray,
    path: np.ndarray,
    found: np.ndarray,
    budget: int,
) -> int:
    """Go on listing bins that hold more than `floor`. Returns the work done.

    It lists `every` such bin that can take no more, or else the best one for each first item.
    `table` is `limits` for the sizes without their last `shift` bits. The search is complete when
    `state[DEPTH]` is negative, and pauses when `found` is full.
    """
    n, depth, work = len(sizes), state[DEPTH], 0
    while depth >= 0 and work < budget and state[FOUND] < len(found):
        i, free, worth = path[depth, NEXT], path[depth, FREE], path[depth, WORTH]
        if depth == 0:
            state[FLOOR] = floor
        needed = state[FLOOR] - worth
        while i < n and table[i, free >> shift] > needed:
            work += 2
            fits = sizes[i] <= free and prices[i] + table[i + 1, free - sizes[i] >> shift] > needed
            if fits and _can_join(conflicts, path, depth, i):
                break
            i += 1
        else:
            depth -= 1
            continue
        path[depth, NEXT], free, worth = i + 1, free - sizes[i], worth + prices[i]
        depth += 1
        path[depth, NEXT], path[depth, FREE], path[depth, WORTH] = i + 1, free, worth
        work += 20
        wanted = worth > state[FLOOR]
        if wanted and every:
            for j in range(n - 1, -1, -1):
                work += 1
                if sizes[j] <= free and _can_join(conflicts, path, depth, j):
                    wanted = False
                    break
        if wanted:
            if not every:
                state[FOUND] -= state[FLOOR] > floor  # it replaces a worse one
                state[FLOOR] = worth
            for j in range(n):
                found[state[FOUND], j] = False
            for d in range(depth):
                found[state[FOUND], path[d, NEXT] - 1] = True
            state[FOUND] += 1
    state[DEPTH] = depth
    return work


def warm() -> None:
    numbers, truths = np.zeros(3, np.int64), np.zeros((1, 1), bool)
    table = limits(numbers, numbers, 2)
    search(truths, numbers, numbers, table, 0, 0, False, numbers, table, truths, 0)
