"""The inner loops of the cluster bound.

A cluster has `size` vertices, each spared or chosen. Its *features* are 0 or 1: for each vertex i,
whether it is spared, and then for each j < i, whether i and j differ. Its tables are of integers,
so that their minima are exact.
"""

import math

import numpy as np

from labelkit.engines.compiled import kernel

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
    return least


@kernel
def _average(table: np.ndarray, field: np.ndarray, least: int, size: int, out: np.ndarray) -> None:
    """Each feature's mean, with cheap states weighing most. This is `_fill` in reverse."""
    for state in range(len(table)):
        excess = np.int32(min(np.int32(table[state] - least), np.int32(20 * HALVING)))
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
    shifts: np.ndarray,
    speeds: np.ndarray,
    size: int,
    temperature: float,
    stride: float,
    momentum: float,
    means: np.ndarray,
) -> float:
    """A lower bound on the least total of `costs`, and a step toward a better one.

    Each cluster pays an equal share of each of its features, plus a shift. A feature's shifts add
    up to 0, so the clusters' minima add up to a bound. The step raises a price where a cluster
    uses the feature more than the others do. `means` gets each feature's average use.
    """
    clusters, width = features.shape
    table, field = np.empty(1 << size, np.int32), np.empty(1 << size, np.int32)
    wanted, prices = np.empty(width), np.empty(width, np.int64)
    uses = np.empty((clusters, width))
    shares = costs.copy()
    for c in range(clusters):
        for k in range(width):
            shares[features[c, k]] -= shifts[c, k]  # so rounding cannot make the shifts drift
    for feature in range(len(shares)):
        shares[feature] /= sharers[feature]
        means[feature] = 0
    bound = 0.0
    for c in range(clusters):
        total = 1.0
        for k in range(width):
            wanted[k] = shares[features[c, k]] + shifts[c, k]
            total += abs(wanted[k])
        scale = min(HALVING / temperature, 2.0**28 / total)
        for k in range(width):
            prices[k] = math.floor(wanted[k] * scale)  # rounding down keeps the bound valid
        least = _fill(table, field, prices, size)
        bound += least / scale
        _average(table, field, least, size, uses[c])
        for k in range(width):
            means[features[c, k]] += uses[c, k] / sharers[features[c, k]]
    for c in range(clusters):
        for k in range(width):
            push = stride * (uses[c, k] - means[features[c, k]])
            speeds[c, k] = momentum * speeds[c, k] + push
            shifts[c, k] += momentum * speeds[c, k] + push
    return bound


def warm() -> None:
    """Compile the kernels, on a single edge."""
    features, shifts = np.arange(3, dtype=np.int32)[None], np.zeros((1, 3))
    ascend(features, np.ones(3), np.ones(3), shifts, shifts.copy(), 2, 1.0, 1.0, 0.5, np.ones(3))
