"""Nicosia and Pacifici, Section 2.2: a cycle is one path for each color of one vertex.

A ring lists a cycle's vertices in order. Its first vertex is the one that is doubled.
"""

from itertools import pairwise
from typing import TypeAlias

import networkx as nx

from labelkit.core import Labels, NotApplicable, Run, Vertex
from labelkit.core.pacing import paced, stops_in_time
from labelkit.core.result import number_text
from labelkit.metric_labeling.problem import Color, MetricLabeling
from labelkit.metric_labeling.tree import Table, Tables, cheapest, fold, follow, own_costs

Ring: TypeAlias = list[Vertex]


@stops_in_time
def cycle(problem: MetricLabeling, run: Run) -> None:
    """Try each color at one vertex, solve the path that remains, and keep the best."""
    rings = _rings(problem.graph, run)
    tables = own_costs(problem, run)
    labels: Labels = {}
    optimum: float = 0
    for ring in paced(rings, run):
        first, weights = ring[0], weights_around(problem.graph, ring)
        for color in paced(tables[first], run, every=2):
            tables[first][color] += opened(ring, weights, tables, color, run)[0][color]
            if run.trace:
                run.step(
                    f"If vertex {first} takes color {color}, the best way around the cycle and "
                    f"back to it costs {number_text(tables[first][color])}.",
                    labels=labels | color_ring(ring, weights, tables, color, run),
                    vertices=[first],
                )
        best = cheapest(tables[first])
        optimum += tables[first][best]
        labels |= color_ring(ring, weights, tables, best, run)
        run.step(f"Color {best} is the cheapest of these, so it is optimal.", labels=labels)
    run.offer(labels)
    run.prove(optimum)


def opened(ring: Ring, weights: list[float], tables: Tables, color: Color, run: Run) -> list[Table]:
    """The filled tables of the path from one copy of the first vertex to the other.

    Both copies have only `color`, at no cost: the caller counts that vertex's own cost, once.
    """
    path: list[Table] = [{color: 0}, *(dict(tables[v]) for v in paced(ring[1:], run)), {color: 0}]
    for i in paced(reversed(range(len(weights))), run):
        fold(path[i + 1], weights[i], path[i])
    return path


def color_ring(ring: Ring, weights: list[float], tables: Tables, color: Color, run: Run) -> Labels:
    """The best labeling of a ring whose first vertex has this color."""
    path = opened(ring, weights, tables, color, run)
    labels = {ring[0]: color}
    for vertex, table, weight in paced(zip(ring[1:], path[1:], weights), run):
        labels[vertex] = color = follow(table, weight, color)
    return labels


def weights_around(graph: nx.Graph, ring: Ring) -> list[float]:
    """The weight from each vertex of the ring to the next. A lone vertex has none."""
    return [graph[u][v]["weight"] for u, v in pairwise([*ring, ring[0]]) if u != v]


def _rings(graph: nx.Graph, run: Run) -> list[Ring]:
    """The components, each a cycle or a lone vertex."""
    unseen = {v: [u for u in around if u != v] for v, around in paced(graph.adjacency(), run)}
    for vertex, around in unseen.items():
        if len(around) not in (0, 2):
            raise NotApplicable(
                f"vertex {vertex!r} has degree {len(around)}, so the graph is no cycle: "
                "use tree, cactus or auto"
            )
    rings = []
    for start in graph:
        if start in unseen:
            ring = [start]
            while onward := [u for u in unseen.pop(ring[-1]) if u in unseen]:
                ring.append(onward[0])
            rings.append(ring)
    return rings
