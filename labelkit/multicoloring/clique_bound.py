"""A clique's optimum as a lower bound, by enumeration (Méndez-Díaz and Zabala, Section 3)."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, count

from labelkit.core import Run, Vertex
from labelkit.graphs.cliques import greedy_clique
from labelkit.multicoloring.counting import least
from labelkit.multicoloring.enumeration import Group, split, ways_to_take
from labelkit.multicoloring.problem import Multicoloring

LARGEST_CLIQUE = 10


def clique_bound(problem: Multicoloring, run: Run) -> int:
    """The fewest colors for a large clique, cut down to 10 vertices."""
    return colors_for_clique(problem, large_clique(problem), run)


def large_clique(problem: Multicoloring) -> list[Vertex]:
    """A greedy clique, from its largest demand down."""
    clique = greedy_clique(problem.graph, problem.demand.__getitem__)
    return sorted(clique, key=lambda vertex: -problem.demand[vertex])[:LARGEST_CLIQUE]


def colors_for_clique(
    problem: Multicoloring, clique: Sequence[Vertex], run: Run, most_steps: float = math.inf
) -> int:
    """Solve the first 2, 3, ... vertices in turn, so that stopping early still leaves a bound."""
    steps = count()

    def stop() -> bool:
        return next(steps) > most_steps or run.done

    def not_refuted(part: Sequence[Vertex], colors: int) -> bool:
        return fits(problem, part, colors, stop) or stop()

    bound = max(problem.demand.values())
    for size in range(2, len(clique) + 1):
        enough = bound + problem.demand[clique[size - 1]]
        bound = least(partial(not_refuted, clique[:size]), bound, enough)
    return bound


def fits(
    problem: Multicoloring, clique: Sequence[Vertex], colors: int, stop: Callable[[], bool]
) -> bool:
    """Whether the search finds a labeling of the clique with this many colors before `stop`."""
    demands = [problem.demand[vertex] for vertex in clique]
    overlaps = {problem.overlap[edge] for edge in combinations(clique, 2)}
    alike = len(set(demands)) == 1 and len(overlaps) == 1

    def extensions(groups: list[Group], v: int) -> Iterator[list[Group]]:
        if v == len(clique):
            yield groups
            return
        room = [problem.overlap[u, clique[v]] for u in clique[:v]]
        previous = tuple(size * (v - 1 in holders) for size, holders in groups)
        for takes in ways_to_take(groups, demands[v], room, stop):
            # Vertices that are alike may trade sets, so their sets may be assumed to be sorted.
            if not alike or v == 0 or takes <= previous:
                yield from extensions(split(groups, takes, v), v + 1)

    return next(extensions([Group(colors)], 0), None) is not None
