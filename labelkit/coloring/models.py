"""The methods that build a model and search it: `stable-set`, `representatives`, `assignment`."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import accumulate, groupby
from typing import Any

from labelkit.coloring.auxiliary import leaders, merged
from labelkit.coloring.builders import arc_count, build, vertex_order
from labelkit.coloring.formulation import Formulation, forbid_together, require_small
from labelkit.coloring.greedy import greedy
from labelkit.coloring.problem import (
    BinPacking,
    ColoringProblem,
    EquitableColoring,
    MaxColoring,
    total,
)
from labelkit.core import InputError, Labels, Run, Vertex
from labelkit.core.pacing import OutOfTime
from labelkit.core.result import number_text
from labelkit.engines.mip import solve_mip

Order = Iterable[Vertex] | None

CP_SAT = {"linearization_level": 2}
"""These models are worth building for their LP bounds, so every row goes into CP-SAT's LP."""
SCIP = {"numerics/feastol": 1e-8}


def stable_set(
    problem: ColoringProblem, run: Run, *, order: Order = None, rows: str = "cliques"
) -> None:
    """Cornaz, Furini and Malaguti (2016): find a heaviest stable set of the auxiliary graph."""
    order = prepare(problem, run, "stable-set", order, rows)
    search(problem, run, "stable-set", order=order, rows=rows)
    if run.trace and run.labels is not None:
        _replay(problem, run, order, run.labels)


def representatives(problem: ColoringProblem, run: Run, *, order: Order = None) -> None:
    """The asymmetric representatives model of Campelo, Campos and Correa (2008)."""
    search(problem, run, "representatives", order=prepare(problem, run, "representatives", order))


def assignment(
    problem: ColoringProblem, run: Run, *, rows: str = "edges", break_symmetry: bool = False
) -> None:
    """The textbook model, with a variable for each vertex and color."""
    order = prepare(problem, run, "assignment", None, rows)
    search(problem, run, "assignment", order=order, rows=rows, break_symmetry=break_symmetry)


def prepare(
    problem: ColoringProblem, run: Run, name: str, order: Order, rows: str = "cliques"
) -> list[Vertex]:
    """Check the options, and return the order. Run greedy if the model needs a limit on colors."""
    if rows not in ("cliques", "edges"):
        raise InputError(f"rows is {rows!r}: choose from cliques, edges")
    if name != "assignment":
        require_small(name, variables=arc_count(problem))
    else:  # with two colors, the least that an edge needs
        size, edges = len(problem.graph), problem.graph.number_of_edges()
        require_small(
            name, variables=size * (1 + (edges > 0)), nonzeros=6 * edges * (rows == "edges")
        )
    vertices = vertex_order(problem, order)
    if name == "assignment" or isinstance(problem, EquitableColoring):
        start = run._part()
        greedy(problem, start)
        if start.labels is not None and run.offer(start.labels):
            caption = f"Greedy reaches {number_text(run.cutoff)}, which limits the colors to try."
            run.step(caption, labels=run.labels)
    return vertices


def search(
    problem: ColoringProblem,
    run: Run,
    name: str,
    *,
    order: Order = None,
    colors: int | None = None,
    parameters: dict[str, Any] | None = None,
    **options: Any,
) -> None:
    """Search a model for a labeling better than the run's, and prove bounds on the way.

    The search starts from `run.labels`, if any. With `colors` it skips labelings with more: the
    caller must know that those cannot beat all others. `parameters` go to `solve_cpsat`, such as
    `effort`, and `options` to `build`. Raises `TooLarge` if the model is.
    """
    order = None if order is None else list(order)
    if colors is None and name == "assignment":
        colors = enough_colors(problem, run)
    equitable = isinstance(problem, EquitableColoring)
    with suppress(OutOfTime):
        for fewest, most in color_ranges(problem, run, colors):
            if equitable:  # every smaller number of colors is refuted, or not allowed
                run.prove(fewest)
            if run.done:
                return
            built = build(problem, run, name, order=order, fewest=fewest, most=most, **options)
            _describe(built, run, most)
            if not _minimize(built, run, most + 1 if equitable else math.inf, parameters or {}):
                return
        if run.labels is None and problem._budget is not None:
            kind = "equitable coloring has exactly" if equitable else "coloring has at most"
            run.infeasible(f"a complete search shows that no {kind} {problem._budget} colors")
        else:
            run.exhausted()


def color_ranges(
    problem: ColoringProblem, run: Run, colors: int | None
) -> Iterator[tuple[int, int]]:
    """The fewest and the most colors of each model to solve, in rising order.

    Balance rows need the size of the largest class, so equitable coloring takes a model for each
    size. The other problems take one model.
    """
    size = len(problem.graph)
    most = min(size, size if colors is None else colors, problem._budget or size)
    if not isinstance(problem, EquitableColoring):
        yield from [(1, most)] if most > 0 else []
        return
    fewest = problem.colors or max(1, int(run.lower_bound))
    if problem.colors is None and run.value is not None:
        most = min(most, int(run.value) - 1)
    for _, group in groupby(range(fewest, most + 1), key=lambda k: math.ceil(size / k)):
        counts = list(group)
        yield counts[0], counts[-1]


def enough_colors(problem: ColoringProblem, run: Run) -> int:
    """A number of colors that some optimal labeling does not exceed."""
    if not isinstance(problem, MaxColoring):
        return int(min(len(problem.graph), run.cutoff))
    # A vertex can move for free to a heavier class without a neighbor, so degree + 1 will do.
    most = 1 + max(degree for _, degree in problem.graph.degree)
    *others, heaviest = sorted(problem.weights.values())
    cheapest = accumulate(others, initial=heaviest)  # the least cost of 1, 2, ... classes
    return min(most, sum(cost <= run.cutoff * (1 + 1e-9) for cost in cheapest))


def _minimize(built: Formulation, run: Run, beyond: float, parameters: dict[str, Any]) -> bool:
    """Search one model. Returns whether nothing in it beats the run's labeling.

    `beyond` is the least value of a labeling that this model leaves to later ones.
    """
    exact = built.model.integral
    overfull: list[list[Vertex]] = []

    def found(values: list[float]) -> None:
        labels = built.labels(values)
        if bins := _overfull(built.problem, labels):
            overfull.extend(bins)
        elif run.offer(labels):
            caption = f"The search finds a labeling of value {number_text(run.cutoff)}."
            run.step(caption, labels=labels)

    def proved(bound: float) -> None:
        # A bound past the budget means that the model has no solution, which `search` reports.
        if run.labels is not None or bound <= built.problem._ceiling():
            run.prove(min(bound, beyond, run.cutoff))

    while True:
        usable = run.labels is not None and run.cutoff < beyond
        outcome = solve_mip(
            built.model,
            run,
            found,
            proved,
            engine="cp-sat" if exact else "scip",
            hint=built.values(run.labels) if usable and run.labels else None,
            parameters=CP_SAT | parameters if exact else SCIP,
        )
        run.stats["nodes"] = run.stats.get("nodes", 0) + outcome.nodes
        if run.done or not outcome.complete:
            return False
        if not overfull:
            # With float data only the bound counts, and `proved` has had it.
            return exact or outcome.bound >= run.cutoff
        # SCIP accepts a row that is broken by less than its tolerance. The problem does not.
        while overfull:
            forbid_together(built, overfull.pop())


def _overfull(problem: ColoringProblem, labels: Labels) -> list[list[Vertex]]:
    if not isinstance(problem, BinPacking):
        return []
    return [
        [item for item in items if problem.weights[item]]
        for items in problem._classes(labels).values()
        if total(problem.weights[item] for item in items) > problem._room
    ]


def _describe(built: Formulation, run: Run, most: int) -> None:
    variables, rows = len(built.model.costs), len(built.model.row_lower)
    run.stats.update(variables=variables, rows=rows)
    caption = f"The {built.name} model has {variables} variables and {rows} rows"
    if isinstance(built.problem, EquitableColoring):
        caption += f", for classes of at most {math.ceil(len(built.order) / most)} vertices"
    run.step(f"{caption}.", labels={}, order=built.order, arcs=[])


def _replay(problem: ColoringProblem, run: Run, order: list[Vertex], labels: Labels) -> None:
    """Show the best stable set arc by arc, from the labeling in which every vertex is alone."""
    arcs: list[tuple[Vertex, Vertex]] = []
    weights = problem.weights if isinstance(problem, MaxColoring) else dict.fromkeys(order, 1)
    value = total(weights.values())
    caption = (
        f"Rebuild it arc by arc. With none, every vertex is alone: value {number_text(value)}."
    )
    run.step(caption, labels=merged(order, arcs), order=order, arcs=arcs)
    for v, u in leaders(labels, order).items():
        if u != v:
            arcs.append((u, v))
            value -= weights[v]
            caption = (
                f"Choose the arc {u}→{v}: {v} joins the class of {u}, which saves "
                f"{number_text(weights[v])}. The value falls to {number_text(value)}."
            )
            run.step(caption, labels=merged(order, arcs), order=order, arcs=arcs)
