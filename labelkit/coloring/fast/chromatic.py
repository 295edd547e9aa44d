"""Tasks that close a `Bracket`: from above by local search, and from either side by SAT."""

from collections.abc import Callable, Generator
from itertools import count
from typing import Literal

import numpy as np

from labelkit.coloring.fast.bracket import PATIENCE, Bracket, report_bound
from labelkit.coloring.fast.cliques import largest_clique
from labelkit.coloring.fast.encoding import Formula
from labelkit.coloring.fast.eviction import eviction_search
from labelkit.coloring.fast.evolution import MOST_CELLS, evolve
from labelkit.coloring.fast.fractional import fractional_bound
from labelkit.coloring.fast.greedy import greedy_clique, largest_classes, uncolored
from labelkit.coloring.fast.mycielski import mycielski_bound
from labelkit.coloring.fast.reduce import components
from labelkit.coloring.fast.turns import Task, Team, as_long_as, surcharged
from labelkit.graphs.compact import Compact

Search = Callable[..., Task]
"""A local search: (graph, k, partial coloring, random generator) -> a coloring with k colors."""

MOST_CLAUSES = 1_500_000
"""`auto` builds no larger formula. It would take seconds, and hundreds of megabytes."""


def finders(bracket: Bracket, rng: np.random.Generator) -> Team:
    """The local searches."""
    eviction = eviction_share(bracket)
    return [
        (eviction, descend(bracket, eviction_search, "eviction", rng)),
        (4.5 - eviction, descend(bracket, evolve, "tabu", rng)),
        (eviction / 3, tiring(leap(bracket, rng), bracket.graph)),
    ]


def eviction_share(bracket: Bracket) -> float:
    """Eviction does best on huge graphs and around large cliques, and tabu search elsewhere."""
    if len(bracket.graph) > 10_000:
        return 4.3
    return 2.5 if bracket.count <= 2 * len(bracket.clique) else 0.5


def provers(bracket: Bracket) -> Team:
    """The exact searches and the bounds. Those that end soon, one way or the other, go first."""
    return [
        (8, bracket.doubting(mycielski_bound(bracket))),
        (2, largest_clique(bracket)),
        (2.5, fractional_bound(bracket)),
        (3, sat_from_below(bracket)),
        (0.3, sat_from_above(bracket)),
    ]


def tiring(search: Task, graph: Compact) -> Task:
    """On a small graph, a search that does not succeed soon is most likely after the impossible."""
    return surcharged(search, len(graph) ** 3 / 10, lambda: 5)


def descend(bracket: Bracket, search: Search, name: str, rng: np.random.Generator) -> Task:
    """Look for one color less than the best coloring has, and repeat."""
    while bracket.open:
        k = max(1, bracket.goal)
        attempt = tiring(_repair(bracket, search, name, k, rng), bracket.core(k).graph)
        yield from as_long_as(lambda k=k: bracket.lower <= k == bracket.goal, attempt)
        if bracket.goal == k:
            return


def leap(bracket: Bracket, rng: np.random.Generator) -> Task:
    """Aim at the bound itself. A coloring that is tight all over can be the easier one to find."""
    for attempt in count(1):
        if not bracket.open:
            return
        k, effort = bracket.lower, attempt * (10_000 + 2 * len(bracket.graph.targets))
        yield effort / 10
        task = _repair(bracket, eviction_search, "eviction", k, rng)
        yield from as_long_as(lambda k=k: bracket.lower == k <= bracket.goal, task, effort)


def _repair(bracket: Bracket, search: Search, name: str, k: int, rng: np.random.Generator) -> Task:
    """Keep the k largest classes of the best coloring, and let `search` complete the core."""
    core = bracket.core(k)
    colors = largest_classes(bracket.colors[core.kept], k)
    if len(colors):
        colors = yield from search(core.graph, k, colors, rng)
    if colors is not None:
        bracket.offer(core.lift(colors), name)
    yield 200 + len(bracket.graph.targets) / 10


def sat_from_below(bracket: Bracket, most_clauses: int = MOST_CLAUSES) -> Task:
    """Ask about the bound itself, until the answer is yes or a formula is too large."""

    def handicap() -> float:
        """A bound far above the clique comes from counting, at which SAT solvers are poor."""
        return 8 if bracket.priced >= len(bracket.clique) + 3 else 1

    while bracket.open:
        k = bracket.lower
        question = surcharged(_decide(bracket, k, most_clauses), PATIENCE, handicap)
        question = bracket.doubting(question)
        yield from as_long_as(lambda k=k: bracket.lower == k <= bracket.goal, question)
        if bracket.lower == k:
            return


def sat_from_above(bracket: Bracket, most_clauses: int = MOST_CLAUSES) -> Task:
    """Ask about one color less than the best coloring has, while that is above the bound."""
    while bracket.open and (k := bracket.goal) > bracket.lower:
        question = bracket.doubting(_decide(bracket, k, most_clauses))
        yield from as_long_as(lambda k=k: bracket.lower < k == bracket.goal, question)
        if bracket.goal == k:
            return


def _decide(bracket: Bracket, k: int, most_clauses: int) -> Generator[float, None, None]:
    """Find a coloring with k colors or refute it, one component of the core at a time."""
    core = bracket.core(k)
    colors, complete = uncolored(core.graph), True
    for members, part in components(core.graph):
        known = largest_classes(bracket.colors[core.kept[members]], k)
        answer: np.ndarray | Literal[False] = known
        if known.min() < 0:
            clique = _clique_in(part, bracket.clique)
            if len(clique) > k:
                bracket.offer_clique(np.array(part.vertices)[clique])
                return
            if len(part) * k > MOST_CELLS or (
                (formula := Formula(part, k, clique)).size > most_clauses
            ):
                complete = False
                continue
            answer = yield from formula.solve(bracket.run)
        if answer is False:
            report_bound(bracket.run, k + 1, "SAT")
            return
        colors[members] = answer
        yield 50
    if complete:
        bracket.offer(core.lift(colors), "SAT")


def _clique_in(part: Compact, known: np.ndarray) -> np.ndarray:
    """A large clique of a subgraph: a greedy one, or what it holds of the best known."""
    return max(
        greedy_clique(part), np.flatnonzero(np.isin(np.array(part.vertices), known)), key=len
    )
