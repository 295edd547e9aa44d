"""Nicosia and Pacifici, Section 2.4: eliminate the vertices into tables, in O(nk p^(k+1)) time.

When v goes, its table A_K(v) holds the least cost of v and its descendants for each coloring of
the clique K(v). A table is a NumPy array with one axis for each vertex of the clique. Any order
gives the optimum; a narrow one gives small tables.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable
from contextlib import suppress
from itertools import islice, product, takewhile
from typing import Any, TypeAlias

import numpy as np

from labelkit.core import InputError, Labels, NotApplicable, Run, Vertex
from labelkit.core.pacing import paced, stops_in_time
from labelkit.core.run import MOST_STEPS
from labelkit.metric_labeling import orders
from labelkit.metric_labeling.orders import Elimination, Neighbors
from labelkit.metric_labeling.problem import MetricLabeling
from labelkit.metric_labeling.tree import Tables, own_costs

Cliques: TypeAlias = dict[Vertex, list[Vertex]]
"""K(v) for each vertex v, in the order of elimination."""

LARGEST_TABLE = 10_000_000
MOST_ENTRIES = 400_000_000
MOST_MIN_FILL_EDGES = 10_000


@stops_in_time
def treewidth(
    problem: MetricLabeling, run: Run, *, order: str | Iterable[Vertex] | None = None
) -> None:
    """Choose an elimination order, fill one table for each vertex, and read the colors back.

    `order` is "mcs", "min-fill", "min-degree" or a list of all vertices. By default it is maximum
    cardinality search, unless min-fill (min-degree on a large graph) has smaller tables.
    """
    neighbors = {
        v: {u: edge["weight"] for u, edge in around.items() if u != v}
        for v, around in paced(problem.graph.adjacency(), run)
    }
    if order is None:
        cliques = _cheapest_plan(problem, neighbors, run)
    else:
        cliques = affordable(problem, _elimination(neighbors, order), run, MOST_ENTRIES)
    optimum, labels = eliminate(problem, neighbors, own_costs(problem, run), cliques, run)
    run.offer(labels)
    run.prove(optimum)


def eliminate(
    problem: MetricLabeling, neighbors: Neighbors, costs: Tables, cliques: Cliques, run: Run
) -> tuple[float, Labels]:
    """The optimum and a labeling that reaches it (Equation 9, then backtracking)."""
    run.stats["width"] = max(map(len, cliques.values()))
    run.stats["entries"] = sum(_entries(problem, *item) for item in cliques.items())
    number = {color: i for i, color in enumerate(problem.colors)}
    colors = {v: np.array([number[c] for c in costs[v]]) for v in paced(cliques, run)}
    kind = _exact_type(problem)
    waiting: dict[Vertex, list[tuple[list[Vertex], np.ndarray]]] = {v: [] for v in cliques}
    frames: dict[Vertex, dict[str, Any]] = {}
    choices, optimum = {}, 0
    for vertex, clique in paced(cliques.items(), run, every=2):
        parts = [([vertex], np.array(list(costs[vertex].values()), kind)), *waiting.pop(vertex)]
        for u in clique:
            if weight := neighbors[vertex].get(u):
                differ = colors[vertex][:, None] != colors[u]
                parts.append(([vertex, u], differ.astype(kind) * weight))
        scope = [vertex, *clique]
        total = np.zeros([len(colors[u]) for u in scope], kind)
        for over, part in paced(parts, run, every=2):
            total += part.reshape([len(colors[u]) if u in over else 1 for u in scope])
        table = total.min(axis=0)
        choices[vertex] = total.argmin(axis=0).astype(np.min_scalar_type(len(total)))
        if clique:
            waiting[clique[0]].append((clique, table))  # the next to go from this clique
        else:
            optimum += table
        if run.trace and len(frames) < MOST_STEPS:
            frames[vertex] = _frame(costs, cliques, vertex, table, choices[vertex])
            run.step(_table_caption(vertex, clique), **frames[vertex])
    picked: dict[Vertex, int] = {}
    labels: Labels = {}
    for vertex, clique in paced(reversed(cliques.items()), run):
        picked[vertex] = choices[vertex][tuple(picked[u] for u in clique)]
        labels[vertex] = list(costs[vertex])[picked[vertex]]
        if vertex in frames:
            known = ", ".join(f"{u} = {labels[u]}" for u in clique) or "nothing else to fit"
            caption = f"Going back: with {known}, the table of {vertex} says {labels[vertex]}."
            run.step(caption, labels=labels, **frames[vertex])
    return optimum, labels


def affordable(problem: MetricLabeling, steps: Elimination, run: Run, budget: float) -> Cliques:
    """The cliques of an elimination, each sorted by it. Refuses tables that are too large."""
    cliques, entries = {}, 0
    for vertex, clique in paced(steps, run):
        size = _entries(problem, vertex, clique)
        entries += size
        if size > LARGEST_TABLE or entries > budget or len(clique) > orders.WIDEST:
            raise NotApplicable(
                f"this elimination order has width at least {len(clique)}, and its tables are "
                "too large for memory: use auto"
            )
        cliques[vertex] = clique
    place = {vertex: i for i, vertex in enumerate(cliques)}
    return {vertex: sorted(clique, key=place.__getitem__) for vertex, clique in cliques.items()}


def _cheapest_plan(problem: MetricLabeling, neighbors: Neighbors, run: Run) -> Cliques:
    """Maximum cardinality search if it is perfect. Otherwise it or a greedy order, by size."""
    search = orders.maximum_cardinality_search(neighbors)
    candidates = [orders.in_order(neighbors, search)]
    if not orders.is_perfect(neighbors, search):
        few = len(problem._edges) <= MOST_MIN_FILL_EDGES
        candidates.insert(0, orders.greedily(neighbors, orders.fill if few else orders.degree))
    plans = []
    for steps in candidates:
        with suppress(NotApplicable):
            plans.append(affordable(problem, steps, run, MOST_ENTRIES))
    if not plans:
        raise NotApplicable("no narrow order was found, so the tables would be too large: use auto")
    return min(plans, key=lambda cliques: sum(_entries(problem, *item) for item in cliques.items()))


def _entries(problem: MetricLabeling, vertex: Vertex, clique: list[Vertex]) -> int:
    return math.prod(len(problem.allowed[u]) for u in [vertex, *clique[: orders.WIDEST]])


def _elimination(neighbors: Neighbors, order: str | Iterable[Vertex]) -> Elimination:
    if isinstance(order, str):
        if order == "mcs":
            return orders.in_order(neighbors, orders.maximum_cardinality_search(neighbors))
        if order in ("min-fill", "min-degree"):
            return orders.greedily(neighbors, orders.fill if order == "min-fill" else orders.degree)
    elif isinstance(order, Iterable):
        order = list(order)
        if all(isinstance(v, Hashable) for v in order) and Counter(order) == Counter(
            list(neighbors)
        ):
            return orders.in_order(neighbors, order)
    raise InputError('order must be "mcs", "min-fill", "min-degree" or a list of each vertex once')


def _exact_type(problem: MetricLabeling) -> Any:
    """An array type in which no sum of whole data overflows or is rounded."""
    if not problem._integral:
        return float
    return np.int64 if problem._total < 2**63 else object


def _frame(
    costs: Tables, cliques: Cliques, vertex: Vertex, table: Any, choice: Any
) -> dict[str, Any]:
    """What the step player shows of one vertex's table."""
    clique, own = cliques[vertex], list(costs[vertex])
    rows = zip(product(*(costs[u] for u in clique)), np.ravel(table), np.ravel(choice))
    earlier = list(takewhile(lambda u: u != vertex, cliques))
    return {
        "vertices": [vertex],
        "edges": [(vertex, u) for u in clique],
        "gone": earlier,
        "joined": [cliques[u] for u in earlier],
        "header": [*clique, "cost", f"best {vertex}"],
        "rows": [[*colors, cost, own[best]] for colors, cost, best in islice(rows, 13)],
    }


def _table_caption(vertex: Vertex, clique: list[Vertex]) -> str:
    if not clique:
        return f"Vertex {vertex} has no neighbor left, so its table is one number."
    return (
        f"Eliminate {vertex}. For each coloring of {', '.join(map(str, clique))}, store the "
        f"least cost of {vertex} and all that was folded into it, and the color that gives it."
    )
