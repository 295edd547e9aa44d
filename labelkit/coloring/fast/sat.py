"""The method `sat`: from a greedy coloring and a greedy clique, a SAT solver does the rest."""

from labelkit.coloring.fast import chromatic
from labelkit.coloring.fast.balance import Balance
from labelkit.coloring.fast.bracket import Bracket
from labelkit.coloring.fast.turns import finish, interleave
from labelkit.coloring.problem import Coloring, EquitableColoring
from labelkit.core import NotApplicable, Run
from labelkit.graphs.compact import Compact

MOST_CLAUSES = 2_000_000


def coloring(problem: Coloring, run: Run) -> None:
    """Ask by turns whether the bound can be met, and whether the best coloring can be beaten."""
    bracket = Bracket(Compact.of(problem.graph), run)
    bracket.start()
    before = run.lower_bound, run.value
    below = chromatic.sat_from_below(bracket, MOST_CLAUSES)
    above = chromatic.sat_from_above(bracket, MOST_CLAUSES)
    finish(run, interleave((1, below), (1, above)))
    _refuse_if_stuck(run, before)


def equitable(problem: EquitableColoring, run: Run) -> None:
    """Ask about each number of colors from the bound upward, with counters for the class sizes."""
    balance = Balance(problem, run)
    balance.bracket.start()
    balance.start()
    before = run.lower_bound, run.value
    finish(run, balance.sat_from_below(MOST_CLAUSES))
    _refuse_if_stuck(run, before)


def _refuse_if_stuck(run: Run, before: tuple[float, float | None]) -> None:
    """The tasks end early only at a formula that is too large. Refuse if it was the first."""
    if not run.done and (run.lower_bound, run.value) == before:
        raise NotApplicable(
            f"sat would need more than {MOST_CLAUSES:,} clauses for this graph: use auto"
        )
