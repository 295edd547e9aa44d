"""Compiled passes over a mixed graph and its mirror image. See `mirrored.py`."""

from typing import NamedTuple

import numpy as np

from labelkit.engines.compiled import kernel, random_state, random_unit

DROPPED, LOOSE, STRICT, FREE = -1, 0, 1, 2
"""What becomes of a pair of vertices. LOOSE and STRICT are also the weights of arcs."""


class Links(NamedTuple):
    """Vertex u has the arcs from `arc_starts[u]` up to `arc_starts[u + 1]`, and so for edges."""

    arc_starts: np.ndarray
    arc_targets: np.ndarray
    arc_weights: np.ndarray
    edge_starts: np.ndarray
    edge_targets: np.ndarray


@kernel
def classify(keys: np.ndarray, size: int, low: int, high: int, kinds: np.ndarray) -> None:
    """Decide the kind of each pair that starts at a vertex from `low` up to `high`.

    The sorted keys are 2 (u size + v) for an arc, and one more for an edge. Only paths inside
    the range are followed. A pair is dropped if such a path implies it.
    """
    words = (high - low + 63) // 64
    reach = np.zeros((high - low, words), np.int64)  # bit v of row u: a path leads from u to v
    later = np.zeros((high - low, words), np.int64)  # ... and it has an arc of weight 1
    end = len(keys)
    for u in range(high - 1, low - 1, -1):
        start, row = end, u - low
        while start and keys[start - 1] >= 2 * u * size:
            start -= 1
        reach[row, row >> 6] = 1 << (row & 63)
        for i in range(start, end):
            column, is_edge = (keys[i] >> 1) - u * size - low, keys[i] & 1
            inside, word, bit = column < high - low, column >> 6, 1 << (column & 63)
            previous = keys[i - 1] if i else -2
            is_arc = previous >> 1 == keys[i] >> 1
            if keys[i] == previous or (inside and later[row, word] & bit):
                kinds[i] = DROPPED
            elif inside and reach[row, word] & bit:
                kinds[i] = STRICT if is_edge else DROPPED
            elif is_edge:
                kinds[i] = STRICT if is_arc else FREE
            else:
                kinds[i] = LOOSE
            if kinds[i] == STRICT and is_arc:
                kinds[i - 1] = DROPPED
            if inside and LOOSE <= kinds[i] <= STRICT:
                for k in range(word, words):
                    reach[row, k] |= reach[column, k]
                    later[row, k] |= reach[column, k] if is_edge else later[column, k]
        end = start


@kernel
def link(keys: np.ndarray, kinds: np.ndarray, size: int) -> tuple[Links, np.ndarray]:
    """The arcs and free edges of the graph and its mirror image, and every vertex's head."""
    last = 2 * size - 1
    arc_starts, edge_starts = np.zeros(last + 2, np.int64), np.zeros(last + 2, np.int64)
    for i in range(len(keys)):
        if kinds[i] != DROPPED:
            u, v = divmod(keys[i] >> 1, size)
            if kinds[i] == FREE:
                for end in (u, v, last - u, last - v):
                    edge_starts[end] += 1
            else:
                arc_starts[u] += 1
                arc_starts[last - v] += 1
    for u in range(last + 1):
        arc_starts[u + 1] += arc_starts[u]
        edge_starts[u + 1] += edge_starts[u]
    targets, weights = np.zeros(arc_starts[-1], np.int64), np.zeros(arc_starts[-1], np.int64)
    neighbors = np.zeros(edge_starts[-1], np.int64)
    for i in range(len(keys)):
        if kinds[i] != DROPPED:
            u, v = divmod(keys[i] >> 1, size)
            for a, b in ((u, v), (last - v, last - u)):
                if kinds[i] == FREE:
                    edge_starts[a] -= 1
                    edge_starts[b] -= 1
                    neighbors[edge_starts[a]], neighbors[edge_starts[b]] = b, a
                else:
                    arc_starts[a] -= 1
                    targets[arc_starts[a]], weights[arc_starts[a]] = b, kinds[i]
    heads = np.zeros(last + 1, np.int64)
    for u in range(last + 1):
        for i in range(arc_starts[u], arc_starts[u + 1]):
            heads[targets[i]] = max(heads[targets[i]], heads[u] + weights[i])
    return Links(arc_starts, targets, weights, edge_starts, neighbors), heads


@kernel
def _greedy(links: Links, order: np.ndarray, times: np.ndarray, ready: np.ndarray) -> int:
    """Give each vertex in turn the first time that it can take. Returns the last time used."""
    arc_starts, arc_targets, arc_weights, edge_starts, edge_targets = links
    taken_for = np.full(len(order) + 1, -1)
    for u in order:
        times[u], ready[u] = -1, 0
    length = 0
    for u in order:
        for i in range(edge_starts[u], edge_starts[u + 1]):
            taken_for[times[edge_targets[i]]] = u
        time = ready[u]
        while taken_for[time] == u:
            time += 1
        times[u], length = time, max(length, time)
        for i in range(arc_starts[u], arc_starts[u + 1]):
            ready[arc_targets[i]] = max(ready[arc_targets[i]], time + arc_weights[i])
    return length


@kernel
def justify(
    links: Links, heads: np.ndarray, best: np.ndarray, rounds: int, state: np.ndarray
) -> None:
    """Improve the times in `best` by greedy colorings that run forward and backward in turn.

    Each pass takes the vertices latest first by the pass before, with a little noise. The noise
    lets it cross plateaus. `best` may start as all n, which stands for no coloring.
    """
    size = len(best)
    last, record = 2 * size - 1, 0
    times, ready = heads.copy(), np.zeros(2 * size, np.int64)
    for v in range(size):
        record = max(record, best[v])
    if record < size:
        for v in range(size):
            times[last - v] = record - best[v]
    order, ranks = np.zeros(size, np.int64), np.zeros(2 * size, np.int64)
    counts = np.zeros(4 * size + 8, np.int64)
    for turn in range(rounds):
        first = size * (turn % 2)
        spread = 6 if turn % 8 == 7 else 4
        counts[:] = 0
        for u in range(first + size - 1, first - 1, -1):
            rank = 4 * times[last - u] + int(spread * random_unit(state))
            for i in range(links.arc_starts[u], links.arc_starts[u + 1]):
                rank = max(rank, ranks[links.arc_targets[i]])
            ranks[u] = rank
            counts[rank] += 1
        for rank in range(len(counts) - 2, -1, -1):
            counts[rank] += counts[rank + 1]
        for u in range(first + size - 1, first - 1, -1):
            counts[ranks[u]] -= 1
            order[counts[ranks[u]]] = u
        length = _greedy(links, order, times, ready)
        if length <= record:
            record = length
            for v in range(size):
                best[v] = length - times[last - v] if first else times[v]


def warm() -> None:
    """Compile every kernel here."""
    keys, kinds = np.array([3]), np.zeros(1, np.int64)
    classify(keys, 2, 0, 2, kinds)
    links, heads = link(keys, kinds, 2)
    justify(links, heads, np.full(2, 2), 2, random_state(0))
