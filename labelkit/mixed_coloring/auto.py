"""The default method: reduce, bound, search, prove."""

import networkx as nx

from labelkit.core import Run, methods, uncounted
from labelkit.mixed_coloring.problem import MixedColoring

SMALL = 40
SMALL_CONFLICTS = 50_000
"""Small instances go to `sat` first, for this long, so a lecture never waits for the compiler."""
MOST_COPIED = 100_000


def auto(problem: MixedColoring, run: Run, *, _shortcuts: bool = True) -> None:
    """Narrow the gap from both sides, with a compiled search that learns from its dead ends.

    Reduce the graph to the arcs and edges that matter, and bound it by its critical path. Then
    greedy passes and the search lower the value, while cliques and the search raise the bound.
    """
    if _shortcuts and not problem.arcs and _is_cheap_to_copy(problem.graph):
        _as_plain_coloring(problem, run)
        return
    if _shortcuts and len(problem.graph) <= SMALL:
        methods(problem)["sat"]._load()(problem, run, _conflicts=SMALL_CONFLICTS)
    if not run.done:
        with uncounted():
            from labelkit.mixed_coloring.fast.mirrored import reduce
            from labelkit.mixed_coloring.fast.squeeze import Squeeze
        if (graph := reduce(problem, run)) is not None:
            run.prove(graph.colors)
            Squeeze(problem, graph, run).close()
            run.step(f"The search ends with the lower bound {run.lower_bound}.", labels=run.labels)


def _is_cheap_to_copy(graph: nx.Graph) -> bool:
    return len(graph) + graph.number_of_edges() <= MOST_COPIED


def _as_plain_coloring(problem: MixedColoring, run: Run) -> None:
    """Without arcs the colors are interchangeable, which the coloring solver makes use of."""
    with uncounted():
        from labelkit.coloring import Coloring
    plain = Coloring(problem.graph, max_colors=problem.max_colors)
    part = run._part(plain)
    try:
        methods(plain)["auto"]._load()(plain, part)
    finally:
        if part.labels is not None:
            number = {color: i for i, color in enumerate(sorted(set(part.labels.values())), 1)}
            run.offer({vertex: number[color] for vertex, color in part.labels.items()})
        run.prove(part.lower_bound)
        if part._reason is not None:
            run.infeasible(part._reason)
        run.stats.update(part.stats)
    run.step("There are no arcs, so this is a plain coloring.", labels=run.labels)
