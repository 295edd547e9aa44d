"""The inner loop of the tabu search in `tabu.py`.

Vertex v holds the colors `held[first[v]:first[v + 1]]`. Entry e of `targets` is a neighbor, and
`excess[e]` is how many colors the two share beyond their overlap (negative if there is room).
"""

import numpy as np

from labelkit.engines.compiled import kernel, random_below, random_state

MOVES, LEAST = 0, 1
"""`progress` holds the number of moves made, and the least total excess seen."""

MOST_CANDIDATES = 100
"""A move is the best swap at this many vertices with excess. They take turns."""

MOST_OVERRUN = 10_000_000


@kernel
def tabu_moves(
    starts: np.ndarray,
    targets: np.ndarray,
    mirror: np.ndarray,
    overlaps: np.ndarray,
    first: np.ndarray,
    held: np.ndarray,
    frozen_until: np.ndarray,
    progress: np.ndarray,
    state: np.ndarray,
    work: int,
) -> bool:
    """Swap one color of one vertex at a time, until no edge has excess or `work` is spent."""
    vertices, colors = frozen_until.shape
    holds = np.zeros((vertices, colors), np.int8)
    for v in range(vertices):
        for i in range(first[v], first[v + 1]):
            holds[v, held[i]] = 1
    excess = np.zeros(len(targets), np.int64)
    trouble = np.zeros(vertices, np.int64)
    total = 0
    for v in range(vertices):
        for e in range(starts[v], starts[v + 1]):
            excess[e] = -overlaps[e]
            for i in range(first[v], first[v + 1]):
                excess[e] += holds[targets[e], held[i]]
            trouble[v] += max(0, excess[e])
        total += trouble[v]
    total //= 2
    added = np.zeros(colors, np.int64)
    spared = np.zeros(colors, np.int64)
    cursor = random_below(state, vertices)
    while total > 0 and work > 0:
        progress[MOVES] += 1
        now = progress[MOVES]
        best_change, ties, mover, slot, new = 1 << 40, 0, -1, 0, 0
        troubled = 0
        for _ in range(vertices):
            v = cursor = cursor + 1 if cursor + 1 < vertices else 0
            work -= 1
            if trouble[v] == 0:
                continue
            troubled += 1
            if troubled > MOST_CANDIDATES or work < -MOST_OVERRUN:
                break
            for j in range(colors):
                added[j] = 0
            for e in range(starts[v], starts[v + 1]):
                if excess[e] >= 0:
                    u = targets[e]
                    work -= first[u + 1] - first[u]
                    for i in range(first[u], first[u + 1]):
                        added[held[i]] += 1
            for place in range(first[v], first[v + 1]):
                old = held[place]
                relief = 0
                for j in range(colors):
                    spared[j] = 0
                for e in range(starts[v], starts[v + 1]):
                    u = targets[e]
                    if holds[u, old] and excess[e] > 0:
                        relief += 1
                    elif holds[u, old] and excess[e] == 0:
                        # Giving up `old` makes room for any other color of this neighbor.
                        for i in range(first[u], first[u + 1]):
                            spared[held[i]] += 1
                work -= colors + starts[v + 1] - starts[v]
                if relief == 0:
                    continue
                for j in range(colors):
                    change = added[j] - spared[j] - relief
                    if holds[v, j] or change > best_change:
                        continue
                    frozen = frozen_until[v, j] > now or frozen_until[v, old] > now
                    if frozen and total + change >= progress[LEAST]:
                        continue
                    ties = ties + 1 if change == best_change else 1
                    best_change = change
                    if random_below(state, ties) == 0:
                        mover, slot, new = v, place, j
        if mover < 0:
            continue
        old = held[slot]
        held[slot] = new
        holds[mover, old], holds[mover, new] = 0, 1
        frozen_until[mover, old] = now + 2 + random_below(state, 10) + troubled // 2
        frozen_until[mover, new] = now + 1 + random_below(state, 3)
        for e in range(starts[mover], starts[mover + 1]):
            u = targets[e]
            if holds[u, new] != holds[u, old]:
                change = -max(0, excess[e])
                excess[e] += holds[u, new] - holds[u, old]
                change += max(0, excess[e])
                excess[mirror[e]] = excess[e]
                trouble[u] += change
                trouble[mover] += change
                total += change
        progress[LEAST] = min(progress[LEAST], total)
    return total == 0


def warm() -> None:
    """Compile the kernel on a single edge."""
    starts, other = np.arange(3), np.array([1, 0])
    zeros = [np.zeros(2, np.int64) for _ in range(3)]
    frozen = np.zeros((2, 2), np.int64)
    tabu_moves(
        starts, other, other, zeros[0], starts, zeros[1], frozen, zeros[2], random_state(0), 99
    )
