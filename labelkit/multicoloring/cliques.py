"""Heavy cliques, by branch and bound on bit sets."""

from collections.abc import Iterator, Sequence

from labelkit.core import Run
from labelkit.multicoloring.reduction import Core

MOST_VERTICES = 400
"""The search looks at this many vertices at most, so that its bit sets stay short."""


def members(bits: int) -> Iterator[int]:
    """The positions of the ones in a bit set."""
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def heaviest_clique(
    adjacent: Sequence[int], weights: Sequence[float], run: Run, effort: int
) -> tuple[list[int], bool]:
    """The heaviest clique found in about `effort` steps, and whether the search was complete.

    `adjacent[v]` is the bit set of v's neighbors. Put promising vertices first.
    """
    best, best_weight = 0, 0.0
    everyone = sum(1 << v for v, weight in enumerate(weights) if weight > 0)
    stack = [(0, 0.0, everyone, float("inf"))]
    while stack:
        clique, weight, candidates, promise = stack.pop()
        if weight > best_weight:
            best, best_weight = clique, weight
        if promise <= best_weight:
            continue
        if effort < 0 or run.done:
            return list(members(best)), False
        effort -= candidates.bit_count()
        # Cover the candidates with stable sets. A clique has at most one vertex in each.
        promise, earlier = weight, 0
        while candidates:
            free, heaviest, before = candidates, 0.0, promise
            while free:
                bit = free & -free
                v = bit.bit_length() - 1
                heaviest = max(heaviest, weights[v])
                promise = before + heaviest
                if promise > best_weight:
                    stack.append(
                        (clique | bit, weight + weights[v], earlier & adjacent[v], promise)
                    )
                earlier |= bit
                candidates ^= bit
                free &= ~(adjacent[v] | bit)
    return list(members(best)), True


def demanding_clique(core: Core, run: Run, effort: int = 100_000) -> list[int]:
    """A clique of the core with a large total demand, its most demanding vertices first."""

    def promise(v: int) -> tuple[int, int]:
        return -core.demand[v], -len(core.overlap[v])

    ranked = sorted(range(len(core)), key=promise)
    if len(ranked) > MOST_VERTICES:
        around = (u for v in ranked for u in (v, *core.overlap[v]))
        nearby: dict[int, None] = {}
        while len(nearby) < MOST_VERTICES:
            nearby[next(around)] = None
        ranked = sorted(nearby, key=promise)
    bit = {v: 1 << i for i, v in enumerate(ranked)}
    adjacent = [sum(bit.get(u, 0) for u in core.overlap[v]) for v in ranked]
    clique, _ = heaviest_clique(adjacent, [core.demand[v] for v in ranked], run, effort)
    return [ranked[i] for i in clique]
