"""The state of the learning search, and what follows from each of its decisions.

A literal says "the time of u is at least t", for a vertex or its mirror image. It has the number
`offsets[u] + t`. The numbers are laid out so that the opposite of literal p is `last - p`.
A nogood is a set of literals that cannot all hold: a clause, seen from the other side.
"""

from typing import NamedTuple

import numpy as np

from labelkit.engines.compiled import kernel
from labelkit.mixed_coloring.fast.mirror_kernels import Links

NONE = -1
SIZE, DONE, DEPTH, FAILED, WORK, CONFLICTS, NOGOODS, QUEUED = range(8)
"""The places in `Trail.counters`."""


class Windows(NamedTuple):
    """Vertex u may take the times from `first[u]` to `final[u]`. Literal p is about `owners[p]`."""

    first: np.ndarray
    final: np.ndarray
    offsets: np.ndarray
    owners: np.ndarray


class Trail(NamedTuple):
    """The literals that hold, in the order in which they came to.

    `levels[p]` counts the decisions up to p. `reasons[p]` is up to three literals that imply p,
    or starts with -2 - k if nogood k does, or with NONE for a decision.
    """

    holds: np.ndarray
    literals: np.ndarray
    levels: np.ndarray
    reasons: np.ndarray
    counters: np.ndarray


class Nogoods(NamedTuple):
    """Nogood k is `members[starts[k]:starts[k + 1]]`, and spanned `spans[k]` levels when learned.

    Its first two members are watched, as 2k and 2k + 1 in some order. The watches of literal p
    form a list from `watches[p]` along `chain[:, 0]`. While the literal `chain[w, 1]` holds,
    that nogood is harmless. Nogood 0 is never watched: it holds an overloaded clique, up to NONE.
    """

    members: np.ndarray
    starts: np.ndarray
    spans: np.ndarray
    watches: np.ndarray
    chain: np.ndarray


@kernel
def watch(nogoods: Nogoods, k: int) -> None:
    """Start to watch the first two members of nogood k."""
    members, starts, _, watches, chain = nogoods
    for side in range(2):
        p, other = members[starts[k] + side], members[starts[k] + 1 - side]
        chain[2 * k + side, 0], chain[2 * k + side, 1] = watches[p], len(watches) - 1 - other
        watches[p] = 2 * k + side


@kernel
def propagate(links: Links, windows: Windows, trail: Trail, nogoods: Nogoods) -> None:
    """Add all that the new literals on the trail imply, until one that is false must hold.

    That literal is then in `counters[FAILED]`, with its reason in the usual place.
    """
    arc_starts, arc_targets, arc_weights, edge_starts, edge_targets = links
    first, final, offsets, owners = windows
    holds, literals, levels, reasons, counters = trail
    members, starts, _, watches, chain = nogoods
    last, work = len(holds) - 1, 0

    def imply(q: int, a: int, b: int, c: int) -> None:
        reasons[q, 0], reasons[q, 1], reasons[q, 2] = a, b, c
        if holds[last - q]:
            counters[FAILED] = q
        else:
            holds[q], levels[q], literals[counters[SIZE]] = True, counters[DEPTH], q
            counters[SIZE] += 1

    while counters[DONE] < counters[SIZE] and counters[FAILED] == NONE:
        p = literals[counters[DONE]]
        counters[DONE] += 1
        u = owners[p]
        time = p - offsets[u]
        work += 8 + arc_starts[u + 1] - arc_starts[u]
        if time > first[u] and not holds[p - 1]:
            imply(p - 1, p, NONE, NONE)
        for i in range(arc_starts[u], arc_starts[u + 1]):
            v, then = arc_targets[i], time + arc_weights[i]
            if then > first[v] and not holds[offsets[v] + then]:
                imply(offsets[v] + then, p, NONE, NONE)

        # An edge uv is the nogood {u >= t, u <= t, v >= t, v <= t}, for each time t.
        if time <= final[u] and not holds[p + 1]:
            at_most = last - (p + 1)
            fixed = holds[at_most]
            work += edge_starts[u + 1] - edge_starts[u]
            for i in range(edge_starts[u], edge_starts[u + 1]):
                v = edge_targets[i]
                if first[v] <= time <= final[v]:
                    q = offsets[v] + time
                    if holds[q] and holds[last - (q + 1)]:
                        imply(p + 1, p, q, last - (q + 1))
                        break
                    if fixed and holds[q] and not holds[q + 1]:
                        imply(q + 1, p, at_most, q)
                    elif fixed and holds[last - (q + 1)] and not holds[last - q]:
                        imply(last - q, p, at_most, last - (q + 1))

        previous, current = NONE, watches[p]
        while current != NONE and counters[FAILED] == NONE:
            following, moved = chain[current, 0], False
            work += 2
            if not holds[chain[current, 1]]:
                start, end = starts[current >> 1], starts[(current >> 1) + 1]
                other = members[start] + members[start + 1] - p
                chain[current, 1] = last - other
                if not holds[last - other]:
                    members[start], members[start + 1] = other, p
                    i = start + 2
                    while i < end and holds[members[i]]:
                        i += 1
                    work += 4 + i - start
                    if i < end:
                        q, moved = members[i], True
                        members[start + 1], members[i] = q, p
                        chain[current, 0], watches[q] = watches[q], current
                    else:
                        imply(last - other, -2 - (current >> 1), NONE, NONE)
            if not moved:
                previous = current
            elif previous == NONE:
                watches[p] = following
            else:
                chain[previous, 0] = following
            current = following
    counters[WORK] += work


@kernel
def forget(nogoods: Nogoods, kept: np.ndarray) -> None:
    """Keep nogood 0, and those with these rising numbers. No decision may be on the trail."""
    members, starts, spans, watches, _ = nogoods
    watches[:] = NONE
    for k, old in enumerate(kept, 1):
        start, length = starts[old], starts[old + 1] - starts[old]
        for i in range(length):
            members[starts[k] + i] = members[start + i]
        starts[k + 1], spans[k] = starts[k] + length, spans[old]
        watch(nogoods, k)


def warm() -> None:
    """Compile every kernel here."""
    from labelkit.mixed_coloring.fast.learning import warm_up

    warm_up()
