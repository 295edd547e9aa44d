"""The bound that the paper's conclusion asks for: one that sees the free edges."""

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from labelkit.core import Run
from labelkit.mixed_coloring.circuits import rows
from labelkit.mixed_coloring.network import Network, contracted
from labelkit.mixed_coloring.problem import MixedColoring

LARGE = 7
"""A search soon learns by itself that a smaller clique does not fit."""


def colors_needed(clique: Iterable[int], heads: Sequence[int], tails: Sequence[int]) -> int:
    """The fewest colors for a clique if v has heads[v] colors before it and tails[v] after it.

    This is one machine with unit jobs, for which Jackson's rule is optimal: in each time slot,
    of the vertices whose head has passed, take the one with the longest tail.
    """
    coming = sorted(clique, key=heads.__getitem__, reverse=True)
    ready: list[int] = []
    time = needed = 0
    while coming or ready:
        if not ready:
            time = max(time, heads[coming[-1]])
        while coming and heads[coming[-1]] <= time:
            heapq.heappush(ready, -tails[coming.pop()])
        time += 1
        needed = max(needed, time - heapq.heappop(ready))
    return needed


def clique_bound(problem: MixedColoring, run: Run) -> int:
    """The best of the critical path and some greedy cliques, with their heads and tails."""
    network = Network.of(problem)
    heads, tails = network.earliest, network.tails
    bounds = (colors_needed(c, heads, tails) for c in greedy_cliques(problem, heads, tails, run))
    return max(network.length + 1, max(bounds, default=0))


def greedy_cliques(
    problem: MixedColoring,
    heads: Sequence[int],
    tails: Sequence[int],
    run: Run,
    work: float = math.inf,
) -> Iterator[list[int]]:
    """Two cliques around each vertex, until the run is done or `work` is spent.

    One clique aims at size, and the other at long heads and tails. Vertices that no large clique
    has covered yet go first, so that every machine of a job shop soon has its turn.
    """
    if run.done:
        return
    size, _, edges = contracted(problem)
    neighbors = rows(size, np.concatenate([edges, edges[:, ::-1]]))
    starts = sorted(range(size), key=lambda v: -heads[v] - tails[v] - len(neighbors[v]))
    covered: set[int] = set()
    for turn, v in enumerate(starts):
        if turn < size and v in covered:
            starts.append(v)
            continue
        around = set(neighbors[v])
        common = {}
        for u in neighbors[v]:
            common[u] = around.intersection(neighbors[u])
            work -= 20 + len(neighbors[u])
            if len(common) % 256 == 0 and run.done:
                return
        room = {u: min(heads[u], heads[v]) + min(tails[u], tails[v]) for u in common}
        large = _grow(v, sorted(common, key=lambda u: (-len(common[u]), -room[u])), common)
        tight = _grow(v, sorted(common, key=lambda u: (-room[u], -len(common[u]))), common)
        covered.update(large)
        yield large
        yield tight
        if work <= 0 or run.done:
            return


def worth_counting(cliques: Iterable[list[int]]) -> list[list[int]]:
    """The cliques that a search should count: large ones, each mostly of vertices not yet seen."""
    covered: set[int] = set()
    chosen = []
    for clique in sorted(cliques, key=len, reverse=True):
        if len(clique) >= LARGE and 2 * len(covered.intersection(clique)) < len(clique):
            covered.update(clique)
            chosen.append(clique)
    return chosen


def _grow(start: int, order: list[int], common: dict[int, set[int]]) -> list[int]:
    clique, candidates = [start], set(order)
    for u in order:
        if u in candidates:
            clique.append(u)
            candidates &= common[u]
    return clique
