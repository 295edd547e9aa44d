"""The exact default: use the graph's structure if it has any, and else the LP's dual."""

from contextlib import suppress

from labelkit.core import NotApplicable, Run, uncounted
from labelkit.metric_labeling import orders
from labelkit.metric_labeling.cactus import cactus
from labelkit.metric_labeling.pacing import paced, stops_in_time
from labelkit.metric_labeling.problem import MetricLabeling
from labelkit.metric_labeling.tree import fold, own_costs, tree
from labelkit.metric_labeling.treewidth import affordable, eliminate

MOST_SMALL_VERTICES = 30
"""Up to here, `auto` waits for no compiler."""

ENTRIES_PER_VERTEX = 20_000
MOST_EDGES_PER_VERTEX = 6


@stops_in_time
def auto(problem: MetricLabeling, run: Run, *, _shortcuts: bool = True) -> None:
    """Try the polynomial algorithms. If none fits: bound, drop hopeless colors, and search."""
    if _shortcuts:
        for method in (tree, cactus, by_small_tables, by_one_cut, by_small_model):
            with suppress(NotApplicable):
                method(problem, run)
            if run.done:
                return
    with uncounted():
        from labelkit.metric_labeling.search import bound_and_search
    bound_and_search(problem, run)


def by_small_tables(problem: MetricLabeling, run: Run) -> None:
    """Fold the vertices that have no choice into their neighbors, and eliminate the others."""
    free = {vertex for vertex, colors in problem.allowed.items() if len(colors) > 1}
    most = MOST_EDGES_PER_VERTEX * len(problem.graph)
    if len(problem._edges) > most and len(free) > MOST_SMALL_VERTICES:
        raise NotApplicable("the graph is too dense")
    costs = own_costs(problem, run)
    neighbors: orders.Neighbors = {vertex: {} for vertex in problem.graph}
    for u, v, weight in paced(problem._edges, run):
        if u in free and v in free:
            neighbors[u][v] = neighbors[v][u] = weight
        else:
            forced, other = (v, u) if u in free else (u, v)
            fold(dict.fromkeys(costs[forced], 0), weight, costs[other])
    order = orders.greedily(neighbors, orders.degree)
    cliques = affordable(problem, order, run, ENTRIES_PER_VERTEX * len(neighbors))
    optimum, labels = eliminate(problem, neighbors, costs, cliques, run)
    run.offer(labels)
    run.prove(optimum)


def by_one_cut(problem: MetricLabeling, run: Run) -> None:
    """With two colors, one minimum cut is the answer."""
    if len(problem.colors) <= 2:
        with uncounted():
            from labelkit.metric_labeling.cuts import min_cut
        min_cut(problem, run)


def by_small_model(problem: MetricLabeling, run: Run) -> None:
    """On a small graph the LP and its rounding mostly meet. If not, the MIP finishes."""
    if len(problem.graph) <= MOST_SMALL_VERTICES:
        with uncounted():
            from labelkit.metric_labeling.linear import lp_rounding, mip
        lp_rounding(problem, run)
        if not run.done:
            mip(problem, run)
