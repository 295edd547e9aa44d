"""The inner loops of annealing.

A state gives each edge to one of its ends. With the vertices labeled by falling gain, it costs
the sum over t of 1 + 2 + ... + `reach[t]`, where `reach[t]` vertices have a gain of t or more.
So raising a gain to t costs the new `reach[t]`, and a move never has to renumber any vertex.

`owns[slot]` says whether an entry of `targets` belongs to the vertex that lists it, and
`mate[slot]` is the same edge seen from its other end.
"""

import math

import numpy as np

from labelkit.engines.compiled import kernel, random_below, random_state, random_unit

FROZEN = 12.0
"""A choice that is this many temperatures above the best is not worth an exponential."""


@kernel
def sweep(
    starts: np.ndarray,
    targets: np.ndarray,
    mate: np.ndarray,
    owns: np.ndarray,
    gain: np.ndarray,
    reach: np.ndarray,
    region: np.ndarray,
    temperatures: np.ndarray,
    rng: np.ndarray,
) -> None:
    """At each temperature, let each vertex of the region choose its edges anew.

    If it takes j edges, it does best to take them from its j poorest neighbors. It draws j with
    a probability that falls exponentially with the cost.
    """
    slots = np.empty(len(reach), np.int64)
    tally = np.empty(len(reach) + 1, np.int64)
    odds = np.empty(len(reach))
    for temperature in temperatures:
        for vertex in region:
            first, degree = starts[vertex], starts[vertex + 1] - starts[vertex]
            # Give all edges away, and sort them by the neighbor's gain, with ties from a random
            # place. No neighbor richer than `degree` is worth robbing, so those need no order.
            for t in range(1, gain[vertex] + 1):
                reach[t] -= 1
            for t in range(degree + 3):
                tally[t] = 0
            for slot in range(first, first + degree):
                neighbor, mine = targets[slot], owns[slot]
                gain[neighbor] += mine
                reach[gain[neighbor]] += mine
                tally[min(gain[neighbor], degree + 1) + 1] += 1
            for t in range(1, degree + 2):
                tally[t] += tally[t - 1]
            slot = first + random_below(rng, degree)
            for _ in range(degree):
                key = min(gain[targets[slot]], degree + 1)
                slots[tally[key]] = slot
                tally[key] += 1
                slot = slot + 1 if slot + 1 < first + degree else first

            # Take the edges one by one, and note what each stop would cost.
            cost = least = 0
            odds[0] = 0
            for j in range(1, degree + 1):
                theirs = gain[targets[slots[j - 1]]]
                cost -= reach[theirs]
                reach[theirs] -= 1
                reach[j] += 1
                cost += reach[j]
                odds[j] = cost
                least = min(least, cost)
            total = 0.0
            for j in range(degree + 1):
                excess = (odds[j] - least) / temperature
                if excess < FROZEN:
                    total += math.exp(-excess) if excess > 0 else 1.0
                odds[j] = total
            draw, taken = random_unit(rng) * total, 0
            while odds[taken] < draw:
                taken += 1

            gain[vertex] = taken
            for j in range(degree):
                slot, mine = slots[j], np.int64(j < taken)
                neighbor = targets[slot]
                reach[j + 1] -= 1 - mine
                reach[gain[neighbor]] += 1 - mine
                gain[neighbor] -= mine
                owns[slot], owns[mate[slot]] = mine, 1 - mine


@kernel
def _hand_over(
    targets: np.ndarray,
    mate: np.ndarray,
    owns: np.ndarray,
    gain: np.ndarray,
    reach: np.ndarray,
    slot: int,
) -> int:
    """Give an edge to its other end. Returns the change in cost."""
    if not owns[slot]:
        slot = mate[slot]
    giver, taker = targets[mate[slot]], targets[slot]
    owns[slot], owns[mate[slot]] = 0, 1
    saved = reach[gain[giver]]
    reach[gain[giver]] -= 1
    gain[giver] -= 1
    gain[taker] += 1
    reach[gain[taker]] += 1
    return reach[gain[taker]] - saved


@kernel
def adopt(
    starts: np.ndarray,
    targets: np.ndarray,
    mate: np.ndarray,
    owns: np.ndarray,
    gain: np.ndarray,
    reach: np.ndarray,
    other: np.ndarray,
) -> None:
    """Copy from the state `other` each connected patch of differences that does no harm."""
    seen = np.zeros(len(gain), np.bool_)
    queue = np.empty(len(gain), np.int64)
    changed = np.empty(len(targets), np.int64)
    for root in range(len(gain)):
        if seen[root]:
            continue
        seen[root], queue[0] = True, root
        waiting, changes, cost = 1, 0, 0
        while waiting:
            waiting -= 1
            vertex = queue[waiting]
            for slot in range(starts[vertex], starts[vertex + 1]):
                if owns[slot] != other[slot]:
                    cost += _hand_over(targets, mate, owns, gain, reach, slot)
                    changed[changes] = slot
                    changes += 1
                    if not seen[targets[slot]]:
                        seen[targets[slot]], queue[waiting] = True, targets[slot]
                        waiting += 1
        if cost > 0:
            for i in range(changes):
                _hand_over(targets, mate, owns, gain, reach, changed[i])


@kernel
def ball(starts: np.ndarray, targets: np.ndarray, size: int, rng: np.ndarray) -> np.ndarray:
    """The `size` vertices nearest to a random one, going on elsewhere if a component ends."""
    n = len(starts) - 1
    seen = np.zeros(n, np.bool_)
    found = np.empty(n, np.int64)
    count, root = 0, random_below(rng, n)
    for i in range(size):
        if i == count:
            while seen[root]:
                root = (root + 1) % n
            seen[root], found[count] = True, root
            count += 1
        for slot in range(starts[found[i]], starts[found[i] + 1]):
            if not seen[targets[slot]]:
                seen[targets[slot]], found[count] = True, targets[slot]
                count += 1
    return found[:size]


def warm() -> None:
    """Compile the kernels, on a single edge."""
    starts, targets, rng = np.arange(3), np.array([1, 0], np.int32), random_state(0)
    owns, gain = np.array([1, 0], np.int8), np.array([1, 0], np.int32)
    state = (starts, targets, targets, owns, gain, np.array([2, 1, 0]))
    sweep(*state, ball(starts, targets, 2, rng), np.ones(1), rng)
    adopt(*state, owns.copy())
