"""Nicosia and Pacifici, Section 2.1: dynamic programming on trees, in O(np) time.

The table of a vertex v holds F_v(i) for each of its colors i: the least cost of v's subtree if
v takes color i. A color that v may not take has no entry, which stands for infinity.
"""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

import networkx as nx

from labelkit.core import Labels, NotApplicable, Run, Vertex
from labelkit.core.pacing import paced, stops_in_time
from labelkit.core.result import number_text
from labelkit.metric_labeling.problem import Color, MetricLabeling

Table: TypeAlias = dict[Color, float]
Tables: TypeAlias = dict[Vertex, Table]


class Forest(NamedTuple):
    """Rooted trees. A branch is (child, parent, weight), and comes after its parent's branch."""

    roots: list[Vertex]
    branches: list[tuple[Vertex, Vertex, float]]

    def vertices(self) -> list[Vertex]:
        """Each parent comes before its children."""
        return self.roots + [child for child, _, _ in self.branches]


def fold(child: Table, weight: float, parent: Table) -> None:
    """For each color of the parent, add the cheaper way to color the child (Equation 8)."""
    switch = min(child.values()) + weight
    for color in parent:
        keep = child.get(color, switch)
        parent[color] += keep if keep < switch else switch


def cheapest(table: Table) -> Color:
    """The color with the least entry."""
    return min(table, key=table.__getitem__)


def follow(child: Table, weight: float, color: Color) -> Color:
    """The child's best color, once its parent has taken `color`."""
    if color in child and child[color] <= min(child.values()) + weight:
        return color
    return cheapest(child)


@stops_in_time
def tree(problem: MetricLabeling, run: Run) -> None:
    """Fill the tables from the leaves up, then choose the colors from the roots down."""
    forest = rooted(problem.graph, run)
    if len(forest.branches) < len(problem._edges):
        raise NotApplicable("the graph has a cycle, so it is no tree: use treewidth or auto")
    tables = own_costs(problem, run)
    optimum = fill_tables(forest, tables, run, narrate=run.trace)
    run.offer(choose_colors(forest, tables, run, narrate=run.trace))
    run.prove(optimum)


def fill_tables(forest: Forest, tables: Tables, run: Run, *, narrate: bool = False) -> float:
    """Fold each child into its parent, in place. Returns the forest's optimum."""
    if narrate:
        run.step("Each table starts with its vertex's own costs.", tables=snapshot(tables))
    for child, parent, weight in paced(reversed(forest.branches), run):
        fold(tables[child], weight, tables[parent])
        if narrate:
            _tell_fold(run, tables, child, parent, weight)
    return sum(min(tables[root].values()) for root in forest.roots)


def choose_colors(forest: Forest, tables: Tables, run: Run, *, narrate: bool = False) -> Labels:
    """An optimal labeling, read from the filled tables."""
    labels = {root: cheapest(tables[root]) for root in paced(forest.roots, run)}
    if narrate:
        caption = "The tables are complete. The root takes the color with its least entry."
        run.step(caption, labels=labels, tables=snapshot(tables), vertices=forest.roots)
    for child, parent, weight in paced(forest.branches, run):
        labels[child] = follow(tables[child], weight, labels[parent])
        if narrate:
            _tell_choice(run, tables, labels, child, parent, weight)
    return labels


def own_costs(problem: MetricLabeling, run: Run) -> Tables:
    """For each vertex, a fresh table of its assignment costs."""
    lists = paced(problem.allowed.items(), run)
    tables: Tables = {vertex: dict.fromkeys(colors, 0) for vertex, colors in lists}
    for vertex, row in paced(problem.costs.items(), run):
        tables[vertex] = {color: row.get(color, 0) for color in tables[vertex]}
    return tables


def rooted(graph: nx.Graph, run: Run) -> Forest:
    """A spanning forest, by breadth-first search from the first vertex of each component."""
    unvisited = dict(graph.adjacency())
    forest = Forest([], [])
    for root in graph:
        if root in unvisited:
            forest.roots.append(root)
            queue = [root]
            around = [unvisited.pop(root)]  # not in pairs: those would busy the garbage collector
            for parent, neighbors in paced(zip(queue, around), run):
                for child, edge in neighbors.items():
                    if child in unvisited:
                        forest.branches.append((child, parent, edge["weight"]))
                        queue.append(child)
                        around.append(unvisited.pop(child))
    return forest


def snapshot(tables: Tables) -> Tables:
    """A copy for the step player, or nothing if the graph is too large to show its tables."""
    return {v: dict(table) for v, table in tables.items()} if len(tables) <= 40 else {}


def in_words(entries: Iterable[tuple[Color, float]]) -> str:
    """A table's entries, for a caption."""
    return ", ".join(f"{number_text(cost)} for color {color}" for color, cost in entries)


def _tell_fold(run: Run, tables: Tables, child: Vertex, parent: Vertex, weight: float) -> None:
    added: Table = dict.fromkeys(tables[parent], 0)
    fold(tables[child], weight, added)
    run.step(
        f"Fold {child} into {parent}. Cutting the edge costs "
        f"{number_text(min(tables[child].values()))} + {number_text(weight)}, unless sharing the "
        f"color is cheaper. So {parent} adds {in_words(added.items())}.",
        tables=snapshot(tables),
        vertices=[parent],
        edges=[(child, parent)],
    )


def _tell_choice(
    run: Run, tables: Tables, labels: Labels, child: Vertex, parent: Vertex, weight: float
) -> None:
    table, color = tables[child], labels[parent]
    cut = f"{number_text(min(table.values()))} + {number_text(weight)}"
    if color not in table:
        why = f"it may not take color {color}, so it takes its own best"
    elif labels[child] == color:
        why = f"sharing it with {parent} costs {number_text(table[color])}, and cutting {cut}"
    else:
        why = f"cutting costs {cut}, and sharing color {color} costs {number_text(table[color])}"
    caption = f"Vertex {child} takes color {labels[child]}: {why}."
    run.step(caption, labels=labels, tables=snapshot(tables), vertices=[child])
