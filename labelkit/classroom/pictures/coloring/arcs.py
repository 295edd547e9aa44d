"""A graph beside its auxiliary graph."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import networkx as nx
from matplotlib.axes import Axes

from labelkit.classroom.canvas import Picture, figure
from labelkit.classroom.network import draw_graph
from labelkit.coloring.auxiliary import Arc, auxiliary_graph, clashes
from labelkit.core import Vertex

MOST_ARCS = 45

Weights = Mapping[Any, float] | None


def fits_a_picture(graph: nx.Graph) -> bool:
    """Whether the auxiliary graph is small enough to read."""
    return math.comb(len(graph), 2) - graph.number_of_edges() <= MOST_ARCS


def draw_pair(
    graph: nx.Graph,
    chosen: Sequence[Arc] = (),
    *,
    order: Iterable[Vertex] | None = None,
    weights: Weights = None,
) -> Picture:
    """The coloring that some arcs make, beside the auxiliary graph in which they are chosen."""
    picture, (left, right) = figure(2)
    draw_arcs(left, graph, chosen, weights=weights)
    draw_auxiliary(right, graph, chosen, order=order, weights=weights)
    return picture


def draw_arcs(ax: Axes, graph: nx.Graph, chosen: Sequence[Arc], *, weights: Weights = None) -> None:
    """The graph with an arrow for each chosen arc, and with the arcs' coloring if they have one."""
    if clashing := {arc for pair in clashes(graph, chosen) for arc in pair}:
        draw_graph(ax, graph, arcs=chosen, edges=clashing, title="these arcs make no coloring")
        return
    own, leader = _own_colors(graph), {v: u for u, v in chosen}
    leading = [v for v in graph if v not in leader]
    title = f"{len(leading)} color{'s' * (len(leading) != 1)}"
    notes = {v: f"with {u}" for v, u in leader.items()}
    if weights is not None:
        title += f", cost {sum(weights[v] for v in leading):.7g}"
        notes |= {v: f"pays {weights[v]:.4g}" for v in leading}
    colors = {v: own[leader.get(v, v)] for v in graph}
    draw_graph(ax, graph, colors=colors, notes=notes, arcs=chosen, title=title)


def _own_colors(graph: nx.Graph) -> dict[Vertex, int]:
    """A class has its leader's color, so that choosing an arc repaints one vertex only."""
    return {v: number for number, v in enumerate(graph, 1)}


def draw_auxiliary(
    ax: Axes,
    graph: nx.Graph,
    chosen: Sequence[Arc] = (),
    *,
    order: Iterable[Vertex] | None = None,
    weights: Weights = None,
    clique: Sequence[Arc] = (),
) -> None:
    """The auxiliary graph. Chosen arcs are colored, and those that they rule out are pale.

    Clashes among the chosen arcs are highlighted, and so is `clique`.
    """
    auxiliary = auxiliary_graph(graph, order)
    ruled_out = {other for arc in chosen for other in auxiliary[arc]} - set(chosen)
    names = {(u, v): f"{u}→{v}" for u, v in auxiliary}
    # Arcs such as (0, 3) would be laid out as rows and columns, so draw them by number.
    number = {arc: i for i, arc in enumerate(auxiliary)}
    own = _own_colors(graph)
    free = len(auxiliary) - len(ruled_out) - len(chosen)
    draw_graph(
        ax,
        nx.relabel_nodes(auxiliary, number),
        colors={number[u, v]: own[u] for u, v in chosen},
        text={number[arc]: name for arc, name in names.items()},
        notes={number[u, v]: f"{weights[v]:.4g}" for u, v in auxiliary} if weights else None,
        faded=[number[arc] for arc in ruled_out],
        vertices=[number[arc] for arc in clique],
        edges=[(number[a], number[b]) for a, b in clashes(graph, [*chosen, *clique])],
        title=f"auxiliary graph: {len(chosen)} chosen, {len(ruled_out)} ruled out, {free} free",
    )


def draw_clash_rules() -> Picture:
    """The four ways in which two arcs can share an end."""
    cases: list[tuple[str, list[str], list[str]]] = [
        ("clash: two leaders", ["uw", "vw"], []),
        ("clash: follows and leads", ["uv", "vw"], []),
        ("clash: adjacent followers", ["uv", "uw"], ["vw"]),
        ("no clash", ["uv", "uw"], []),
    ]
    picture, axes = figure(len(cases), height=2.3)
    for ax, (title, arcs, edges) in zip(axes, cases):
        graph = nx.empty_graph("uvw")
        graph.add_edges_from(map(tuple, edges))
        pos = {"u": (0, 0), "v": (1, 1.5), "w": (2, 0)}
        draw_graph(ax, graph, arcs=[(u, v) for u, v in map(tuple, arcs)], pos=pos, title=title)
    return picture
