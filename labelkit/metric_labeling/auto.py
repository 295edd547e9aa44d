"""The exact default: use the graph's structure if it has any, and else the LP's dual."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from labelkit.core import NotApplicable, Run, uncounted
from labelkit.core.pacing import paced, stops_in_time
from labelkit.metric_labeling import orders
from labelkit.metric_labeling.cactus import cactus
from labelkit.metric_labeling.problem import MetricLabeling
from labelkit.metric_labeling.tree import fold, own_costs, tree
from labelkit.metric_labeling.treewidth import affordable, eliminate

SMALL_VERTICES, SMALL_MODEL = 40, 3000
"""Up to these sizes, `auto` waits for no compiler."""

MOST_LINKS = 20_000_000
ENTRIES_PER_VERTEX = 20_000
MOST_EDGES_PER_VERTEX = 6


@stops_in_time
def auto(problem: MetricLabeling, run: Run, *, _shortcuts: bool = True) -> None:
    """Try each stage that suits the instance, until one of them proves the optimum."""
    for stage in _stages(problem) if _shortcuts else [bound_and_search]:
        with suppress(NotApplicable):
            stage(problem, run)
        if run.done:
            return


def _stages(problem: MetricLabeling) -> Iterator[Callable[[MetricLabeling, Run], None]]:
    vertices, edges = len(problem.graph), len(problem._edges)
    if edges < vertices:
        yield tree
    if edges < 1.5 * vertices:
        yield cactus
    if vertices <= SMALL_VERTICES:
        yield by_small_tables
    if len(problem.colors) <= 2:
        yield by_one_cut
    if vertices <= SMALL_VERTICES and problem._model_size() <= SMALL_MODEL:
        yield by_small_model
    fits = edges * len(problem.colors) <= MOST_LINKS or problem._model_size() <= MOST_LINKS
    yield bound_and_search if fits else in_little_memory


def bound_and_search(problem: MetricLabeling, run: Run) -> None:
    """Climb the LP's dual, round, drop the colors that cannot win, and branch on the rest."""
    with uncounted():
        from labelkit.metric_labeling.search import Search
    run.offer(problem._trivial())
    while not run.done:  # once, unless some weights dwarf the optimum
        search = Search(problem, run)
        search.bound_root()
        if not run.done and len(problem.graph) > SMALL_VERTICES:
            with suppress(NotApplicable):
                by_small_tables(problem, run)
        search.explore()


def by_small_tables(problem: MetricLabeling, run: Run) -> None:
    """Fold the vertices that have no choice into their neighbors, and eliminate the others."""
    free = {vertex for vertex, colors in problem.allowed.items() if len(colors) > 1}
    most = MOST_EDGES_PER_VERTEX * len(problem.graph)
    if len(problem._edges) > most and len(free) > SMALL_VERTICES:
        raise NotApplicable("the graph is too dense for small tables")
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
    with uncounted():
        from labelkit.metric_labeling.cuts import min_cut
    min_cut(problem, run)


def by_small_model(problem: MetricLabeling, run: Run) -> None:
    """On a small graph the LP and its rounding mostly meet. If not, the MIP finishes."""
    with uncounted():
        from labelkit.metric_labeling.linear import lp_rounding, mip
    lp_rounding(problem, run)
    if not run.done:
        mip(problem, run)


def in_little_memory(problem: MetricLabeling, run: Run) -> None:
    """Expansion moves and the paper's search, which store nothing for an edge and a color."""
    with uncounted():
        from labelkit.metric_labeling.branch_and_bound import branch_and_bound
        from labelkit.metric_labeling.cuts import expansion
    expansion(problem, run)
    branch_and_bound(problem, run)
