"""A mixed graph: lines for edges, dashed arrows for arcs, solid arrows for both at once."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

import networkx as nx
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from labelkit.classroom.canvas import INK
from labelkit.classroom.layout import layout
from labelkit.classroom.network import draw_graph
from labelkit.classroom.pictures.mixed_coloring.schedule import is_shop, slots
from labelkit.core import Vertex
from labelkit.mixed_coloring.problem import Arc, MixedColoring

BAND = "#ffe680"
MOST_LINES, MOST_NAMED = 3000, 24


def draw_mixed(
    ax: Axes,
    problem: MixedColoring,
    labels: Mapping[Any, Any] | None = None,
    *,
    vertices: Iterable[Vertex] = (),
    edges: Iterable[Arc] | None = None,
    added: Iterable[Arc] = (),
    path: Iterable[Arc] = (),
    title: str | None = None,
) -> None:
    """Draw the graph, with each color in its disk.

    `vertices` and `edges` are highlighted: by default, the edges and arcs that the labels break.
    `added` are edges to draw as arrows, and `path` gets a yellow band. The title is a key.
    """
    graph, colors, added, path = problem.graph, slots(problem, labels), list(added), list(path)
    arcs = [*problem.arcs[:MOST_LINES], *added]
    lines = nx.Graph()
    lines.add_nodes_from(graph.nodes(data=True))
    lines.add_edges_from([*islice(graph.edges, MOST_LINES), *problem.arcs[:MOST_LINES]])
    pos = _by_job(graph) if is_shop(problem) else layout(lines)
    lines.remove_edges_from(arcs)
    if edges is None:
        edges = [(u, v) for u, v in graph.edges if colors.get(u, 0) == colors.get(v)]
        edges += [(u, v) for u, v in arcs if v in colors and colors.get(u, 0) > colors[v]]
    text, notes = None, None
    if is_shop(problem):
        text = dict(graph.nodes(data="machine"))
    if labels is not None:
        notes = (text or {v: v for v in graph}) if len(graph) <= MOST_NAMED else None
        text = colors
    place = draw_graph(
        ax,
        lines,
        colors={} if is_shop(problem) else colors,
        text=text,
        notes=notes,
        vertices=[*vertices, *nx.nodes_with_selfloops(graph)],
        edges=edges,
        dashed=[arc for arc in arcs if not graph.has_edge(*arc)],
        arcs=arcs,
        pos=pos,
    )
    bands = [(place[u], place[v]) for u, v in path]
    ax.add_collection(LineCollection(bands, colors=BAND, lw=11, zorder=0.5), False)
    key = "line: ≠     dashed arrow: ≤     solid arrow: <" + "     yellow: critical" * bool(path)
    if max(len(problem.arcs), graph.number_of_edges()) > MOST_LINES:
        key = "only some of the edges and arcs are shown"
    ax.set_title(title or key, fontsize=12 if title else 10.5, color=INK, parse_math=False)


def _by_job(graph: nx.Graph) -> dict[Vertex, tuple[float, float]]:
    """A row for each job. Rows are staggered, so that a machine's edges miss other operations."""
    jobs: dict[Any, list[Vertex]] = {}
    for vertex, job in graph.nodes(data="job"):
        jobs.setdefault(job, []).append(vertex)
    return {
        vertex: (step + row % 2 / 4, -row)
        for row, operations in enumerate(jobs.values())
        for step, vertex in enumerate(operations)
    }
