"""Nicosia and Pacifici, Sections 3.1 to 3.3: lower bounds from subtrees, and Section 4's heuristic.

If no edge lies in more than gamma subtrees of a family, then the subtrees' optima add up to at
most gamma times the optimum. The paper has no assignment costs here. To keep the bound valid with
them, each of the t(v) subtrees that contain v charges gamma / t(v) of v's costs.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

import networkx as nx

from labelkit.core import InputError, Labels, Run, Vertex
from labelkit.core.pacing import OutOfTime, paced, stops_in_time
from labelkit.metric_labeling.problem import MetricLabeling
from labelkit.metric_labeling.tree import (
    Forest,
    Tables,
    cheapest,
    choose_colors,
    fill_tables,
    own_costs,
    rooted,
)

WeightedEdge = tuple[Vertex, Vertex, float]


class Family:
    """Subtrees of a graph, ready to bound any instance on it."""

    def __init__(self, forests: Iterable[Forest], run: Run) -> None:
        self.members: list[tuple[Forest, list[Vertex]]] = []
        self.containing: Counter[Vertex] = Counter()
        uses: Counter[frozenset[Vertex]] = Counter()
        for forest in paced(forests, run):
            vertices = forest.vertices()
            self.members.append((forest, vertices))
            self.containing.update(vertices)
            uses.update(frozenset(branch[:2]) for branch in paced(forest.branches, run))
        self.gamma = max(uses.values(), default=1)

    def bound(self, costs: Tables, run: Run) -> float:
        """The bound for these lists and costs. If time runs out, later subtrees count as 0."""
        total = self.gamma * sum(min(costs[v].values()) for v in costs if v not in self.containing)
        try:
            shares = {
                v: {color: cost * self.gamma / times for color, cost in costs[v].items()}
                for v, times in paced(self.containing.items(), run)
            }
            for forest, vertices in paced(self.members, run, every=8):
                total += fill_tables(forest, {v: dict(shares[v]) for v in vertices}, run)
        except OutOfTime:
            pass
        return total / self.gamma


def heaviest_tree(problem: MetricLabeling, run: Run) -> list[Forest]:
    """One maximum spanning forest (Section 3.1)."""
    return [_as_forest(_kruskal(_heaviest_first(problem), run)[0], run)]


def stars(problem: MetricLabeling, run: Run) -> list[Forest]:
    """Each vertex with its neighbors (Section 3.2). Every edge lies in two stars."""
    return [
        Forest([center], [(u, center, edge["weight"]) for u, edge in around.items() if u != center])
        for center, around in paced(problem.graph.adjacency(), run)
    ]


def peeled_forests(problem: MetricLabeling, run: Run) -> list[Forest]:
    """Maximum spanning forests, each of the edges that the earlier ones left."""
    forests, left = [], _heaviest_first(problem)
    while left:
        taken, left = _kruskal(left, run)
        forests.append(_as_forest(taken, run))
    return forests


FAMILIES = {"tree": heaviest_tree, "neighborhood": stars, "tree-family": peeled_forests}


def tree_bound(problem: MetricLabeling, run: Run) -> float:
    """The optimum on a maximum spanning forest."""
    return _bound(problem, run, heaviest_tree)


def neighborhood_bound(problem: MetricLabeling, run: Run) -> float:
    """Half the sum of the stars' optima."""
    return _bound(problem, run, stars)


def tree_family_bound(
    problem: MetricLabeling, run: Run, *, family: Iterable[Any] | None = None
) -> float:
    """Section 3.3's bound. `family` lists forests, each a list of edges or a graph."""
    if family is None:
        return _bound(problem, run, peeled_forests)
    if not isinstance(family, Iterable):
        raise InputError(f"family is {family!r}: give a list of forests")
    return _bound(problem, run, lambda *_: [_checked(problem, edges, run) for edges in family])


@stops_in_time
def spanning_tree(problem: MetricLabeling, run: Run) -> None:
    """Color the graph as if it had only the edges of a maximum spanning forest."""
    [forest] = heaviest_tree(problem, run)
    run.step("Keep a maximum spanning tree, and ignore the other edges.", edges=forest.branches)
    labels = label_by_forest(problem, forest, run)
    run.offer(labels)
    caption = f"This labeling is optimal for the tree. On the whole graph it costs {run.value}."
    run.step(caption, labels=labels)


def label_by_forest(problem: MetricLabeling, forest: Forest, run: Run) -> Labels:
    """The labeling that is optimal if only the forest's edges count."""
    tables = own_costs(problem, run)
    alone = {vertex: cheapest(table) for vertex, table in paced(tables.items(), run)}
    fill_tables(forest, tables, run)
    return alone | choose_colors(forest, tables, run)


def _bound(problem: MetricLabeling, run: Run, family: Callable[..., list[Forest]]) -> float:
    try:
        return Family(family(problem, run), run).bound(own_costs(problem, run), run)
    except OutOfTime:
        return 0


def _heaviest_first(problem: MetricLabeling) -> list[WeightedEdge]:
    return sorted(problem._edges, key=lambda edge: -edge[2])


def _kruskal(edges: list[WeightedEdge], run: Run) -> tuple[list[WeightedEdge], list[WeightedEdge]]:
    """Take each edge in turn unless it closes a cycle. Returns those taken and those left."""
    parts = nx.utils.UnionFind()
    taken, left = [], []
    for u, v, weight in paced(edges, run):
        if parts[u] == parts[v]:
            left.append((u, v, weight))
        else:
            parts.union(u, v)
            taken.append((u, v, weight))
    return taken, left


def _as_forest(edges: list[WeightedEdge], run: Run) -> Forest:
    graph = nx.Graph()
    graph.add_weighted_edges_from(paced(edges, run))
    return rooted(graph, run)


def _checked(problem: MetricLabeling, member: Any, run: Run) -> Forest:
    try:
        pairs = [(u, v) for u, v, *_ in (member.edges if isinstance(member, nx.Graph) else member)]
    except (TypeError, ValueError):
        raise InputError(f"family holds {member!r}: give a list of edges for each forest") from None
    for u, v in pairs:
        if not problem.graph.has_edge(u, v):
            raise InputError(f"family names ({u!r}, {v!r}), which is not an edge of the graph")
    taken, left = _kruskal([(u, v, problem.graph[u][v]["weight"]) for u, v in pairs], run)
    if left:
        raise InputError(f"family needs forests, but edge {left[0][:2]!r} closes a cycle in one")
    return _as_forest(taken, run)
