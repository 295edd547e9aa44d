"""The inner loops on a `Relaxation`, whose module explains the dual."""

import numpy as np

from labelkit.engines.compiled import kernel
from labelkit.metric_labeling.relaxation import Relaxation

DUAL_STEP = 1.0
"""A transfer moves by this times w/2 times the difference in shares."""


@kernel
def adjusted_costs(lp: Relaxation) -> np.ndarray:
    """Each slot's cost after the transfers."""
    adjusted = lp.cost.copy()
    for k in range(len(lp.half)):
        adjusted[lp.tail[k]] += lp.transfer[k]
        adjusted[lp.head[k]] -= lp.transfer[k]
    return adjusted


@kernel
def _least(values: np.ndarray, start: int, end: int) -> float:
    least = values[start]
    for s in range(start + 1, end):
        least = min(least, values[s])
    return least


@kernel
def ascend(lp: Relaxation, sweeps: int) -> None:
    """Give each edge in turn its best transfers."""
    first, owner, tail, head, transfer = lp.first, lp.owner, lp.tail, lp.head, lp.transfer
    adjusted = adjusted_costs(lp)
    for _ in range(sweeps):
        start = 0
        while start < len(tail):
            u, v, half = owner[tail[start]], owner[head[start]], lp.half[start]
            # Colors without a link carry w/2 from this edge. Bring the others level with them.
            end = start
            while end < len(tail) and owner[tail[end]] == u and owner[head[end]] == v:
                adjusted[tail[end]] += half - transfer[end]
                adjusted[head[end]] += half + transfer[end]
                end += 1
            offset = _least(adjusted, first[u], first[u + 1])
            offset -= _least(adjusted, first[v], first[v + 1])
            for k in range(start, end):
                even = (adjusted[head[k]] - adjusted[tail[k]] + offset) / 2
                transfer[k] = min(half, max(-half, even))
                adjusted[tail[k]] -= half - transfer[k]
                adjusted[head[k]] -= half + transfer[k]
            start = end


@kernel
def primal_dual(lp: Relaxation, steps: int) -> None:
    """Move shares toward cheap colors, and transfers against the ends' disagreement, in turn."""
    first, share, tail, head, transfer = lp.first, lp.share, lp.tail, lp.head, lp.transfer
    adjusted = adjusted_costs(lp)
    load = np.zeros(len(share))
    for k in range(len(tail)):
        load[tail[k]] -= lp.half[k]
        load[head[k]] -= lp.half[k]
    # Pock and Chambolle's diagonal step sizes, which guarantee convergence.
    pace = np.empty(len(first) - 1)
    for v in range(len(pace)):
        heaviest = -_least(load, first[v], first[v + 1])
        pace[v] = 0.5 / (DUAL_STEP * heaviest) if heaviest > 0 else 0.0
    ahead = np.empty(len(share))
    for _ in range(steps):
        for v in range(len(pace)):
            start, end = first[v], first[v + 1]
            least = _least(adjusted, start, end)
            for s in range(start, end):
                excess = adjusted[s] - least
                ahead[s] = share[s] - pace[v] * excess if pace[v] > 0 else -2.0 * (excess > 0)
            level = _simplex_level(ahead, start, end)
            for s in range(start, end):
                moved = max(0.0, ahead[s] - level)
                ahead[s] = 2 * moved - share[s]
                share[s] = moved
        for k in range(len(tail)):
            a, b, half = tail[k], head[k], lp.half[k]
            moved = min(half, max(-half, transfer[k] + DUAL_STEP * half * (ahead[a] - ahead[b])))
            adjusted[a] += moved - transfer[k]
            adjusted[b] -= moved - transfer[k]
            transfer[k] = moved


@kernel
def _simplex_level(values: np.ndarray, start: int, end: int) -> float:
    """The level above which these values sum to 1 (Michelot's method). The largest is >= 0."""
    level, before = -1.5, end - start + 1
    while True:
        total, above = 0.0, 0
        for s in range(start, end):
            if values[s] > level:
                total += values[s]
                above += 1
        if above >= before:
            return level
        level, before = (total - 1) / above, above


@kernel
def measure(lp: Relaxation) -> tuple[float, float, np.ndarray]:
    """The bound, the shares' cost, and each slot's penalty.

    A labeling that uses a slot costs at least the bound plus its penalty: its own excess over its
    vertex's cheapest slot, plus all that its links can take over from the neighbors' excess.
    """
    excess = adjusted_costs(lp)
    bound = primal = lp.constant
    for v in range(len(lp.first) - 1):
        least = _least(excess, lp.first[v], lp.first[v + 1])
        bound += least
        for s in range(lp.first[v], lp.first[v + 1]):
            excess[s] -= least
            primal += lp.cost[s] * lp.share[s]
    penalty = excess.copy()
    for k in range(len(lp.half)):
        a, b = lp.tail[k], lp.head[k]
        primal += lp.half[k] * abs(lp.share[a] - lp.share[b])
        penalty[a] += min(lp.half[k] - lp.transfer[k], excess[b])
        penalty[b] += min(lp.half[k] + lp.transfer[k], excess[a])
    return bound, primal, penalty


@kernel
def restrict(lp: Relaxation, keep: np.ndarray) -> Relaxation:
    """Drop the slots that are not kept, and the vertices that are left with only one."""
    dropped, forced = -1, -2
    number = np.full(len(keep), dropped, np.int32)
    first, owner, origin = np.zeros_like(lp.first), lp.owner.copy(), lp.origin.copy()
    cost, share, constant = lp.cost.copy(), lp.share.copy(), lp.constant
    vertices = slots = links = 0
    for v in range(len(first) - 1):
        kept = 0
        for s in range(lp.first[v], lp.first[v + 1]):
            kept += keep[s]
        for s in range(lp.first[v], lp.first[v + 1]):
            if keep[s] and kept == 1:
                number[s] = forced
                constant += lp.cost[s]
            elif keep[s]:
                number[s], owner[slots], origin[slots] = slots, vertices, lp.origin[s]
                cost[slots], share[slots] = lp.cost[s], lp.share[s]
                slots += 1
        if kept > 1:
            vertices += 1
            first[vertices] = slots
    tail, head = np.empty_like(lp.tail), np.empty_like(lp.head)
    half, transfer = np.empty_like(lp.half), np.empty_like(lp.half)
    for k in range(len(tail)):
        a, b = number[lp.tail[k]], number[lp.head[k]]
        if a >= 0 and b >= 0:
            tail[links], head[links] = a, b
            half[links], transfer[links] = lp.half[k], lp.transfer[k]
            links += 1
        elif a >= 0 or b >= 0:  # w/2 times x against a dropped slot, or 1 - x against a forced one
            cost[max(a, b)] += lp.half[k] if min(a, b) == dropped else -lp.half[k]
            constant += lp.half[k] if min(a, b) == forced else 0.0
        elif a != b:
            constant += lp.half[k]
    return Relaxation(
        constant,
        first[: vertices + 1],
        owner[:slots],
        origin[:slots],
        cost[:slots],
        share[:slots],
        tail[:links],
        head[:links],
        half[:links],
        transfer[:links],
    )


@kernel
def linked_slots(lp: Relaxation) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each slot, the range of its links; and each one's other slot and half weight."""
    starts = np.zeros(len(lp.cost) + 2, np.int64)
    for k in range(len(lp.half)):
        starts[lp.tail[k] + 2] += 1
        starts[lp.head[k] + 2] += 1
    for s in range(2, len(starts)):
        starts[s] += starts[s - 1]
    others, halves = np.empty(starts[-1], np.int32), np.empty(starts[-1])
    for k in range(len(lp.half)):
        for a, b in ((lp.tail[k], lp.head[k]), (lp.head[k], lp.tail[k])):
            others[starts[a + 1]], halves[starts[a + 1]] = b, lp.half[k]
            starts[a + 1] += 1
    return starts, others, halves


@kernel
def descend(
    lp: Relaxation, linked: tuple[np.ndarray, np.ndarray, np.ndarray], score: np.ndarray
) -> tuple[np.ndarray, float]:
    """Choose each vertex's slot of least score, then recolor single vertices while that gains.

    Returns the chosen slots, and their cost.
    """
    starts, others, halves = linked
    chosen = np.full(len(lp.first) - 1, -1, np.int64)
    price = lp.cost.copy()  # of a slot, given the neighbors' choices
    for s in range(len(price)):
        for k in range(starts[s], starts[s + 1]):
            price[s] += halves[k]
    alone = price.copy()
    for sweep in range(30):
        settled = True
        guide = price if sweep else score
        for v in range(len(chosen)):
            old = new = chosen[v] if sweep else lp.first[v]
            for s in range(lp.first[v], lp.first[v + 1]):
                if guide[s] < guide[new]:
                    new = s
            if new != chosen[v]:
                chosen[v], settled = new, False
                for k in range(starts[new], starts[new + 1]):
                    price[others[k]] -= 2 * halves[k]
                for k in range(starts[old], starts[old + 1] if sweep else 0):
                    price[others[k]] += 2 * halves[k]
        if settled:
            break
    value = lp.constant
    for v in range(len(chosen)):
        value += (alone[chosen[v]] + price[chosen[v]]) / 2  # each end of an edge counts half
    return chosen, value


def warm() -> None:
    """Compile every kernel."""
    slots, link = np.arange(2, dtype=np.int32), np.zeros(0, np.int32)
    lp = Relaxation(
        0.0,
        np.array([0, 2]),
        0 * slots,
        slots,
        np.ones(2),
        np.ones(2),
        link,
        link,
        *np.ones((2, 0)),
    )
    ascend(lp, 1)
    primal_dual(lp, 1)
    descend(lp, linked_slots(lp), measure(restrict(lp, np.ones(2, bool)))[2])
