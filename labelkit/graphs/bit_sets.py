"""Sets of vertices as the bits of an integer, and the search for a heavy clique on them."""

from collections.abc import Iterator, Sequence

from labelkit.core import Run


def bits(vertices: int) -> Iterator[int]:
    """The members of a set, in rising order."""
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest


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
            return list(bits(best)), False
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
    return list(bits(best)), True
