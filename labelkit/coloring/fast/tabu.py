"""The method `tabu`: TabuCol (Hertz and de Werra, 1987), with one color less after each success."""

import numpy as np

from labelkit.coloring.fast.balance import Balance
from labelkit.coloring.fast.bracket import Bracket
from labelkit.coloring.fast.evolution import MOST_CELLS, tabu_search
from labelkit.coloring.fast.greedy import greedy_clique, largest_classes
from labelkit.coloring.fast.turns import finish
from labelkit.coloring.problem import Coloring, EquitableColoring
from labelkit.core import NotApplicable, Run, checks
from labelkit.engines.compiled import random_state
from labelkit.graphs.compact import Compact

LONGEST = 10**9


def coloring(problem: Coloring, run: Run, *, moves: int | None = None) -> None:
    """Drop the smallest class and repair the conflicts, until `moves` moves do not suffice."""
    moves = _checked(moves, len(problem.graph))
    bracket = Bracket(Compact.of(problem.graph), run)
    bracket.start(prove=False)
    fewest, rng = len(greedy_clique(bracket.graph)), random_state(run.seed)
    while not run.done and (k := bracket.goal) >= fewest:
        if (colors := _repair(run, bracket.graph, k, bracket.colors, moves, rng)) is None:
            return
        bracket.offer(colors, "tabu")


def equitable(problem: EquitableColoring, run: Run, *, moves: int | None = None) -> None:
    """The same, where a class of the wrong size counts as a conflict too.

    Failure with k colors says nothing about fewer, so it ends only after three failures in a row.
    """
    moves = _checked(moves, len(problem.graph))
    balance = Balance(problem, run, prove=False)
    balance.bracket.start(prove=False)
    balance.start()
    fewest = max(balance.lower, len(greedy_clique(balance.graph)))
    rng = random_state(run.seed)
    for k in range(balance.goal, fewest - 1, -1):
        if run.done or k <= balance.goal - 3:
            return
        start = balance.bracket.colors if balance.colors is None else balance.colors
        if (colors := _repair(run, balance.graph, k, start, moves, rng, True)) is not None:
            balance.offer(colors, "tabu")


def _checked(moves: int | None, vertices: int) -> int:
    return min(LONGEST, 100 * vertices**2 if moves is None else checks.count(moves, "moves"))


def _repair(
    run: Run,
    graph: Compact,
    k: int,
    colors: np.ndarray,
    moves: int,
    rng: np.ndarray,
    equitable: bool = False,
) -> np.ndarray | None:
    if len(graph) * k > MOST_CELLS:
        raise NotApplicable(
            f"tabu would need a table of {len(graph):,} vertices by {k:,} colors: use auto"
        )
    found = finish(run, tabu_search(graph, k, largest_classes(colors, k), moves, rng, equitable))
    return found.colors if found is not None and found.cost == 0 else None
