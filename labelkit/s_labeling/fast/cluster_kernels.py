"""The inner loops of the cluster bound.

A cluster has `size` vertices, each spared or chosen. Its *features* are 0 or 1: for each vertex i,
whether it is spared, and then for each j < i, whether i and j differ. Its tables are of integers,
so that their minima are exact.
"""

import math

import numpy as np

from labelkit.engines.compiled import kernel, random_state, random_unit

HALVING = 1024
"""In a table, a state that costs this much more has half the weight."""


@kernel
def _fill(table: np.ndarray, field: np.ndarray, prices: np.ndarray, size: int) -> int:
    """Put the cost of each state in `table`, doubling it for each vertex. Returns the least."""
    table[0] = 0
    for i in range(size):
        row = i * (i + 1) // 2
        field[0] = prices[row]
        for j in range(size):
            if j != i:
                field[0] += prices[row + 1 + j if j < i else j * (j + 1) // 2 + 1 + i]
        for j in range(i):
            half, both = np.uint32(1 << j), np.int32(2 * prices[row + 1 + j])
            for state in range(half):
                field[half + state] = field[state] - both
        half = np.uint32(1 << i)
        for state in range(half):
            table[half + state] = table[state] + field[state]
    least = np.int32(0)
    for state in range(len(table)):
        least = min(least, table[state])
    return int(least)


@kernel
def _average(
    table: np.ndarray, field: np.ndarray, least: int, shift: int, size: int, out: np.ndarray
) -> None:
    """Each feature's mean, with cheap states weighing most. This is `_fill` in reverse.

    The table's unit is `2**shift` times that of `HALVING`.
    """
    far, factor = np.int32(20 * HALVING >> shift), np.int32(1 << shift)
    for state in range(len(table)):
        excess = np.int32(min(np.int32(table[state] - least), far) * factor)
        between = np.int32((2 * HALVING - (excess & (HALVING - 1))) << 7)
        table[state] = between >> (excess // HALVING)
    for i in range(size - 1, -1, -1):
        row, half = i * (i + 1) // 2, np.uint32(1 << i)
        for state in range(half):
            field[state] = table[half + state]
            table[state] += field[state]
        for j in range(i - 1, -1, -1):
            half, both = np.uint32(1 << j), np.int32(0)
            for state in range(half):
                both = np.int32(both + field[half + state])
                field[state] += field[half + state]
            out[row + 1 + j] = both
        out[row] = field[0]
    for i in range(size):
        row = i * (i + 1) // 2
        for j in range(i):
            out[row + 1 + j] = out[row] + out[j * (j + 1) // 2] - 2 * out[row + 1 + j]
    for k in range(len(out)):
        out[k] /= table[0]


@kernel
def ascend(
    features: np.ndarray,
    sharers: np.ndarray,
    costs: np.ndarray,
    charges: np.ndarray,
    speeds: np.ndarray,
    size: int,
    temperature: float,
    stride: float,
    momentum: float,
    means: np.ndarray,
) -> float:
    """A lower bound on the least total of `costs`, and a step toward a better one.

    A feature's cost is split into `charges`, one for each cluster that has it. So the clusters'
    minima add up to a bound. The step raises a charge where a cluster uses the feature more than
    the others do. `means` gets each feature's average use.
    """
    clusters, width = features.shape
    table, field = np.empty(1 << size, np.int32), np.empty(1 << size, np.int32)
    prices, uses = np.empty(width, np.int64), np.empty((clusters, width), np.float32)
    unpaid = costs.copy()
    for c in range(clusters):
        for k in range(width):
            unpaid[features[c, k]] -= charges[c, k]
    for feature in range(len(unpaid)):
        unpaid[feature] /= sharers[feature]
        means[feature] = 0
    bound = 0.0
    for c in range(clusters):
        total = 1.0
        for k in range(width):
            charges[c, k] += unpaid[features[c, k]]
            total += abs(charges[c, k])
        scale, shift = HALVING / temperature, 0
        while scale * total > 1e9:  # the table has 32 bits
            scale, shift = scale / 2, min(shift + 1, 10)
        for k in range(width):
            prices[k] = math.floor(charges[c, k] * scale)  # rounding down keeps the bound valid
        least = _fill(table, field, prices, size)
        bound += least / scale
        _average(table, field, least, shift, size, uses[c])
        for k in range(width):
            means[features[c, k]] += uses[c, k]
    for feature in range(len(means)):
        means[feature] /= sharers[feature]
    for c in range(clusters):
        for k in range(width):
            push = stride * (uses[c, k] - means[features[c, k]])
            speeds[c, k] = momentum * speeds[c, k] + push
            charges[c, k] += momentum * speeds[c, k] + push
    return bound


@kernel
def cover(starts: np.ndarray, targets: np.ndarray, size: int, rng: np.ndarray) -> np.ndarray:
    """Dense sets of `size` vertices, a row each, that together hold every vertex and every edge.

    A set grows by the vertex with the most edges into it. Edges that no set holds yet break ties.
    """
    n = len(starts) - 1
    clusters = np.empty((n + len(targets) // 2, size), np.int32)
    held, last = np.zeros(len(targets), np.bool_), np.full(n, -1)
    pull, near = np.zeros(n), np.empty(n, np.int64)
    count = 0
    for root in range(n - 1, -1, -1):
        slot = starts[root]
        while True:
            while slot < starts[root + 1] and held[slot]:
                slot += 1
            if slot == starts[root + 1] and last[root] >= 0:
                break
            nearby = 0
            for i in range(size):
                vertex, strongest = root, 0.0
                for other in near[:nearby]:
                    if last[other] != count and pull[other] > strongest:
                        vertex, strongest = other, pull[other]
                if i == 1 and slot < starts[root + 1]:
                    vertex = targets[slot]
                while last[vertex] == count:  # the component is used up
                    vertex = (vertex + n - 1) % n
                clusters[count, i], last[vertex] = vertex, count
                for out in range(starts[vertex], starts[vertex + 1]):
                    other = targets[out]
                    if pull[other] == 0:
                        near[nearby], pull[other] = other, random_unit(rng)
                        nearby += 1
                    pull[other] += size + (not held[out])
            for other in near[:nearby]:
                pull[other] = 0
            for member in clusters[count]:
                for out in range(starts[member], starts[member + 1]):
                    held[out] |= last[targets[out]] == count
            count += 1
    return clusters[:count]


def warm() -> None:
    """Compile the kernels, on a single edge."""
    cover(np.arange(3), np.array([1, 0], np.int32), 2, random_state(0))
    features, charges = np.arange(3, dtype=np.uint32)[None], np.zeros((1, 3))
    speeds = charges.astype(np.float32)
    ascend(features, np.ones(3), np.ones(3), charges, speeds, 2, 1.0, 1.0, 0.5, np.ones(3))
