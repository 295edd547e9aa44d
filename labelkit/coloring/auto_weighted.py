"""`auto` for max-coloring and bin packing: greedy, quick bounds, then the model that fits."""

from contextlib import suppress

from labelkit.coloring import greedy
from labelkit.coloring.bounds import clique
from labelkit.coloring.builders import arc_count
from labelkit.coloring.formulation import TooLarge
from labelkit.coloring.models import enough_colors, search
from labelkit.coloring.problem import BinPacking, MaxColoring, total
from labelkit.core import Run


def max_coloring(problem: MaxColoring, run: Run) -> None:
    """Two greedy labelings, the heaviest clique, and a model for the gap."""
    greedy.max_coloring(problem, run)
    greedy.coloring(problem, run)
    _close_gap(problem, run)


def bin_packing(problem: BinPacking, run: Run) -> None:
    """Best fit decreasing, the total weight and a clique, and a model for the gap."""
    greedy.bin_packing(problem, run)
    if problem._room:
        run.prove(total(problem.weights.values()) / problem._room)
    _close_gap(problem, run)


def _close_gap(problem: MaxColoring | BinPacking, run: Run) -> None:
    """Search the stable-set model, unless the assignment model is far smaller."""
    if not run.done:
        run.prove(clique(problem, run))
    if run.done:
        return
    names = ["stable-set", "assignment"]
    if arc_count(problem) > 2 * len(problem.graph) * enough_colors(problem, run):
        names.reverse()
    for name in names:
        with suppress(TooLarge):
            search(problem, run, name, break_symmetry=True)
            return
