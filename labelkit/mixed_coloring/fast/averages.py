"""A bound from average times, for cliques that arcs tie together as jobs tie machines.

The k times in a clique differ, so they add up to at least 0 + 1 + ... + (k - 1). If each has a
successor three steps on in a second clique, that one's times are three higher on average, and it
must end late. No single window shows this, but a small linear program does.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from labelkit.core import Run
from labelkit.engines.linear import LinearModel
from labelkit.engines.lp import solve_lp
from labelkit.mixed_coloring.fast.mirrored import Mirrored

ROUNDS = 12


def average_bounds(graph: Mirrored, cliques: list[list[int]], run: Run) -> Iterator[float]:
    """A bound on the colors after each round of cuts, until no sum of times is too small."""
    heads, tails, links = graph.earliest, graph.tails, graph.links
    model = LinearModel()
    model.offset = 1
    for head in heads:
        model.variable(lower=head, upper=graph.size)
    end = model.variable(1, upper=graph.size)
    for u, tail in enumerate(tails):
        model.row({end: 1, u: -1}, at_least=tail)
        for i in range(links.arc_starts[u], links.arc_starts[u + 1]):
            model.row({int(links.arc_targets[i]): 1, u: -1}, at_least=int(links.arc_weights[i]))
    times, lead = np.array(heads), np.array(tails)
    for _ in range(ROUNDS):
        rows = len(model.row_lower)
        for clique in cliques:
            for group, least in _most_crowded(clique, times, heads):
                model.row(dict.fromkeys(group, 1), at_least=least)
            for group, least in _most_crowded(clique, lead, tails):
                model.row({end: len(group)} | dict.fromkeys(group, -1), at_least=least)
        if rows == len(model.row_lower):
            return
        solution = solve_lp(model, run)
        yield solution.bound
        if solution.values is None:
            return
        times, lead = solution.values, solution.values[end] - solution.values


def _most_crowded(
    clique: list[int], times: np.ndarray, heads: Sequence[int]
) -> Iterator[tuple[list[int], int]]:
    """The part of a clique whose times fall furthest below their least possible sum, if any does.

    Giving each vertex the first free time from its head reaches that sum, in whatever order.
    """
    order = sorted(clique, key=times.__getitem__)
    seats: dict[int, int] = {}
    for v in order:
        time = heads[v]
        while time in seats:
            time += 1
        seats[time] = v
    least = np.cumsum(list(seats))
    shortfall = least - np.cumsum(times[order])
    if shortfall[worst := int(shortfall.argmax())] > 0.01:
        yield order[: worst + 1], int(least[worst])
