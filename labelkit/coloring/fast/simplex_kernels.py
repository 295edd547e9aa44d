"""The revised simplex method for covering LPs, with a dense inverse and Harris's Devex pricing."""

import numpy as np

from labelkit.engines.compiled import kernel

TINY = 1e-7


@kernel
def pivots(
    starts: np.ndarray,
    members: np.ndarray,
    factors: np.ndarray,
    costs: np.ndarray,
    basis: np.ndarray,
    inverse: np.ndarray,
    values: np.ndarray,
    prices: np.ndarray,
    budget: int,
) -> tuple[bool, int]:
    """Pivot until no column is worth more than it costs. Returns whether none is, and the work.

    Column j has the entry `factors[j]` in the rows `members[starts[j]:starts[j + 1]]`. Column
    `basis[i]` is used `values[i]` times, and `inverse[v]` is column v of the basis's inverse.
    """
    n, columns = len(basis), len(costs)
    gains, norms = np.empty(columns), np.ones(columns)
    direction, row = np.empty(n), np.empty(n)
    for v in range(n):
        prices[v] = 0
        for i in range(n):
            prices[v] += inverse[v, i] * costs[basis[i]]
    for j in range(columns):
        gains[j] = -costs[j]
        for v in members[starts[j] : starts[j + 1]]:
            gains[j] += factors[j] * prices[v]
    work = 4 * n * n
    while work < budget:
        entering, steepest = -1, 0.0
        for j in range(columns):
            if gains[j] > TINY and gains[j] ** 2 > steepest * norms[j]:
                entering, steepest = j, gains[j] ** 2 / norms[j]
        if entering < 0:
            return True, work
        for i in range(n):
            direction[i] = 0
        for v in members[starts[entering] : starts[entering + 1]]:
            for i in range(n):
                direction[i] += factors[entering] * inverse[v, i]
        leaving, step = -1, np.inf
        for i in range(n):
            if direction[i] > TINY and (values[i] + TINY**2) / direction[i] < step:
                leaving, step = i, (values[i] + TINY**2) / direction[i]
        work += n * n + 4 * len(members) + 20 * columns
        if leaving < 0:  # only rounding can make a covering LP look unbounded
            gains[entering] = 0
            continue

        gain, norm = gains[entering], min(norms[entering], 1e6)
        for v in range(n):
            share = row[v] = inverse[v, leaving] / direction[leaving]
            if share != 0:
                for i in range(n):
                    inverse[v, i] -= share * direction[i]
                inverse[v, leaving] = share
            prices[v] -= gain * share
            values[v] = max(0.0, values[v] - step * direction[v])
        basis[leaving], values[leaving] = entering, step
        for j in range(columns):
            share = 0.0
            for e in range(starts[j], starts[j + 1]):
                share += row[members[np.uint64(e)]]
            gains[j] -= gain * factors[j] * share
            norms[j] = max(norms[j], share * share * norm)
    return False, work


def warm() -> None:
    starts, reals = np.zeros(1, np.int64), np.zeros(0)
    members = np.zeros(0, np.uint32)
    pivots(starts, members, reals, reals, starts[:0], np.zeros((0, 0)), reals, reals, 0)
