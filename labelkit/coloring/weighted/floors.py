"""Raise the floors of a max-coloring. Their sum is the threshold bound.

If the vertices that weigh at least t need k colors, then k classes weigh at least t.
"""

from collections.abc import Callable, Generator
from functools import cache

import numpy as np

from labelkit.coloring.fast import cliques
from labelkit.coloring.fast.chromatic import MOST_CLAUSES
from labelkit.coloring.fast.encoding import Formula
from labelkit.coloring.fast.evolution import MOST_CELLS
from labelkit.coloring.fast.greedy import greedy_clique, smallest_last
from labelkit.coloring.fast.reduce import Core
from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.coloring.weighted.profile import Profile
from labelkit.graphs.compact import Compact

Question = Callable[[Profile, Compact, int], Generator[float, None, bool]]
"""Tries to show that some heavy vertices need more than k colors, and raises the floors if so."""


def greedy_floors(profile: Profile, work: int = 400_000) -> list[int]:
    """The floors from cliques that grow from each vertex, heaviest neighbor first."""
    graph, costs = profile.graph, profile.costs.tolist()
    around = cache(lambda v: set(graph.neighbors(v).tolist()))
    floors: list[int] = []
    for start in range(len(graph)):
        clique, candidates = [start], around(start)
        while candidates:
            clique.append(min(candidates))
            work -= 5 + len(candidates) + len(around(clique[-1])) // 4
            candidates = candidates & around(clique[-1])
        floors += [0] * (len(clique) - len(floors))
        floors[: len(clique)] = map(max, floors, (costs[v] for v in sorted(clique)))
        if (work := work - 20) < 0 or profile.run.done:
            break
    return floors


def clique_floors(profile: Profile) -> Task:
    """Raise the floors to the clique number at every threshold."""
    return _each_floor(profile, _has_clique)


def chromatic_floors(profile: Profile) -> Task:
    """Raise the floors to the chromatic number at every threshold."""
    return _each_floor(profile, _needs_colors)


def _each_floor(profile: Profile, question: Question) -> Task:
    """Floor k can rise only if the vertices above it need more than k colors."""
    k = 1
    while profile.open and k <= len(profile.floors):
        floors = profile.floors
        above = np.flatnonzero(profile.costs > (floors[k] if k < len(floors) else -1))
        raised = None
        if len(np.unique(profile.colors[above])) > k:
            core = Core(profile.graph.induced(above), k).graph
            yield 300 + len(profile.graph.targets) / 10
            if len(core):
                raised = yield from as_long_as(lambda: profile.open, question(profile, core, k))
        k += not raised


def _has_clique(profile: Profile, core: Compact, k: int) -> Generator[float, None, bool]:
    if len(core) > cliques.MOST_VERTICES:
        clique = greedy_clique(core)
        yield 20_000 + len(core.targets) / 10
    else:
        core = core.induced(smallest_last(core))
        search = cliques.CliqueSearch(cliques.adjacency(core), floor=k)
        yield from search.steps(1)
        clique = np.flatnonzero(search.found.any(axis=0))
    if len(clique) > k:
        profile.raise_floors(profile.costs[np.sort(np.array(core.vertices)[clique])])
    return len(clique) > k


def _needs_colors(profile: Profile, core: Compact, k: int) -> Generator[float, None, bool]:
    if len(core) * k > MOST_CELLS:
        return False
    if len(clique := greedy_clique(core)) <= k:
        formula = Formula(core, k, clique)
        if formula.size > MOST_CLAUSES or (yield from formula.solve(profile.run)) is not False:
            return False
        clique = np.arange(len(core))
    lightest = np.array(core.vertices)[clique].max()
    profile.raise_floors(np.full(k + 1, profile.costs[lightest]))
    return True
