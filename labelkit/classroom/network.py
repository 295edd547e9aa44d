"""Draw a graph as disks and lines."""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from scipy.spatial import KDTree

from labelkit.classroom.canvas import ACCENT, GRAY, INK, PALE, bare, color, ink_on, plain
from labelkit.classroom.layout import layout
from labelkit.core import Vertex

Edge = tuple[Vertex, Vertex]

LARGEST_RADIUS, SMALLEST_LETTERED = 15.0, 5.5
MOST_STRETCH = 1.7
MOST_LETTERED, MOST_EDGE_TEXTS = 150, 45


def draw_graph(
    ax: Axes,
    graph: nx.Graph,
    *,
    colors: Mapping[Any, Any] | None = None,
    text: Mapping[Any, Any] | None = None,
    notes: Mapping[Any, Any] | None = None,
    edge_text: Mapping[Any, Any] | None = None,
    vertices: Iterable[Vertex] = (),
    edges: Iterable[Edge] = (),
    dashed: Iterable[Edge] = (),
    faded: Iterable[Vertex] = (),
    faded_edges: Iterable[Edge] = (),
    arcs: Iterable[Edge] = (),
    pos: Mapping[Any, Any] | None = None,
    bend: float = 0,
    title: str | None = None,
) -> dict[Vertex, np.ndarray]:
    """Draw a graph, and return where each vertex went. All text is shown as it is.

    Parameters
    ----------
    colors : vertex -> a color number from 1, or a matplotlib color. Others are white.
    text : vertex -> what its disk says. By default, its name.
    notes, edge_text : vertex or edge -> small text beside it. Left out of a crowded picture.
    vertices, edges : those to highlight. `edges` may name arcs too.
    dashed, faded_edges, faded : edges to dash, and edges and vertices to pale.
    arcs : pairs to draw as arrows, besides the graph's edges.
    pos : vertex -> (x, y), instead of the graph's own layout.
    bend : how much to curve the lines, about 0.15 where vertices stand in a row.
    """
    bare(ax)
    if title:
        ax.set_title(plain(title), fontsize=12, pad=10)
    if len(graph) == 0:
        return {}
    place, radius = _fit(ax, graph, layout(graph) if pos is None else pos)
    faded = set(faded)
    arrows = list(arcs) + (list(graph.edges()) if graph.is_directed() else [])
    lines = [] if graph.is_directed() else list(graph.edges())
    styles = _Styles(edges, dashed, faded_edges, faded, len(lines) + len(arrows))
    middles = _draw_lines(ax, lines, place, styles, bend)
    middles |= _draw_lines(ax, arrows, place, styles, bend, tip=radius)
    fills = {vertex: _fill((colors or {}).get(vertex)) for vertex in graph}
    _draw_disks(ax, place, radius, fills, set(vertices), faded)
    if radius >= SMALLEST_LETTERED and len(graph) <= MOST_LETTERED:
        names = {vertex: _name(vertex) for vertex in graph} if text is None else text
        _write_in_disks(ax, place, radius, names, fills, faded)
        size = min(10.5, radius * 0.5 + 4)
        _write_notes(ax, place, radius, size, notes or {}, lines + arrows)
        if len(edge_text or ()) <= MOST_EDGE_TEXTS:
            for (u, v), words in (edge_text or {}).items():
                if (middle := middles.get((u, v), middles.get((v, u)))) is not None:
                    _write(ax, middle, words, size, backed=True)
    return place


def _fit(
    ax: Axes, graph: nx.Graph, pos: Mapping[Any, Any]
) -> tuple[dict[Vertex, np.ndarray], float]:
    """Make the axes' unit a point, spread the layout over them, and size the disks to fit."""
    box = ax.get_position()
    root = ax.get_figure(root=True)
    assert root is not None
    room = np.array([box.width, box.height]) * root.get_size_inches() * 72
    ax.set(xlim=(0, room[0]), ylim=(0, room[1]), autoscale_on=False)
    points = np.array([pos[vertex] for vertex in graph], float)
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    # The margin is the same with and without notes, so that no vertex moves between frames.
    usable = np.maximum(room - (2 * LARGEST_RADIUS + 14, 2 * LARGEST_RADIUS + 28), room / 3)
    scales = usable / np.maximum(np.ptp(points, axis=0), 1e-9)
    points = points * np.minimum(scales, MOST_STRETCH * scales.min()) + room / 2
    radius = LARGEST_RADIUS
    if len(points) > 1:
        gaps = KDTree(points).query(points, 2)[0][:, 1]
        # In a small graph, disks that touch are better than colors without their numbers.
        least = 6.5 if len(points) <= 60 else 1
        radius = float(np.clip(0.4 * np.quantile(gaps, 0.15), least, radius))
    return dict(zip(graph, points)), radius


class _Styles:
    """How each line looks."""

    def __init__(
        self,
        marked: Iterable[Edge],
        dashed: Iterable[Edge],
        pale: Iterable[Edge],
        faded: set[Vertex],
        total: int,
    ) -> None:
        self.marked, self.dashed, self.pale = (
            {frozenset(edge[:2]) for edge in group} for group in (marked, dashed, pale)
        )
        self.faded = faded
        self.width = 1.6 if total <= 40 else 1.0 if total <= 200 else 0.4

    def of(self, edge: Edge, arrow: bool) -> tuple[str, float, str]:
        ends = frozenset(edge)
        dashes = "--" if ends in self.dashed else "-"
        if ends in self.marked:
            return ACCENT, 2.1 * self.width, dashes
        if ends in self.pale or ends & self.faded:
            return PALE, self.width, dashes
        return INK if arrow else GRAY, self.width, dashes


def _draw_lines(
    ax: Axes,
    pairs: list[Edge],
    place: dict[Vertex, np.ndarray],
    styles: _Styles,
    bend: float,
    tip: float | None = None,
) -> dict[Edge, np.ndarray]:
    """Draw lines, or arrows that end `tip` short of their heads. Returns spots for their text."""
    groups: dict[tuple[str, float, str], list[Edge]] = {}
    for u, v in pairs:
        if u != v:
            groups.setdefault(styles.of((u, v), tip is not None), []).append((u, v))
    middles: dict[Edge, np.ndarray] = {}
    for (ink, width, dashes), group in groups.items():
        start, end = (np.array([place[edge[side]] for edge in group]) for side in (0, 1))
        control = (start + end) / 2 + bend * _turned(end - start)
        # Off center, since the diagonals of a symmetric layout cross in their middles.
        middles.update(zip(group, 0.3364 * start + 0.4872 * control + 0.1764 * end))
        layer = 1 + 0.2 * (ink == ACCENT) - 0.2 * (ink == PALE) + 0.1 * (tip is not None)
        if tip is not None:
            heading = end - control
            heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
            point = end - heading * (tip + 1)
            length = min(6 + 2 * width, 3 + tip)
            end = point - heading * length
            wing = _turned(heading) * length * 0.38
            heads = np.stack([point, end + wing, end - wing], axis=1)
            ax.add_collection(PolyCollection(list(heads), fc=ink, lw=0, zorder=layer), False)
        t = np.linspace(0, 1, 12 if bend else 2)[:, None, None]
        curves = ((1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end).swapaxes(0, 1)
        drawn = LineCollection(list(curves), colors=ink, lw=width, ls=dashes, zorder=layer)
        drawn.set_clip_on(False)
        ax.add_collection(drawn, False)
    return middles


def _turned(vectors: np.ndarray) -> np.ndarray:
    return vectors[:, ::-1] * (-1, 1)


def _fill(choice: Any) -> Any:
    if choice is None:
        return "white"
    return color(int(choice)) if isinstance(choice, Integral) else choice


def _name(thing: Any) -> str:
    name = ",".join(map(str, thing)) if isinstance(thing, tuple) else str(thing)
    return name if len(name) <= 24 else name[:23] + "…"


def _draw_disks(
    ax: Axes,
    place: dict[Vertex, np.ndarray],
    radius: float,
    fills: dict[Vertex, Any],
    marked: set[Vertex],
    faded: set[Vertex],
) -> None:
    rim = min(1.2, radius / 5)
    x, y = np.array(list(place.values())).T
    ax.scatter(
        x,
        y,
        s=(2 * radius) ** 2,
        facecolors=["#f4f4f4" if v in faded else fills[v] for v in place],
        edgecolors=[ACCENT if v in marked else PALE if v in faded else INK for v in place],
        linewidths=[3 * rim if v in marked else rim for v in place],
        zorder=3,
        clip_on=False,
    )


def _write_in_disks(
    ax: Axes,
    place: dict[Vertex, np.ndarray],
    radius: float,
    text: Mapping[Any, Any],
    fills: dict[Vertex, Any],
    faded: set[Vertex],
) -> None:
    for vertex, spot in place.items():
        if words := _name(text.get(vertex, "")):
            size = min(1.05 * radius, 13, 2.7 * radius / (len(words) + 0.6 * words.count("→")))
            ink = GRAY if vertex in faded else ink_on(fills[vertex])
            if size >= 6.5 or len(words) <= 3:
                _write(ax, spot, words, size, ink)
            else:
                _write(ax, spot - (0, radius + 7), words, 9, backed=True)


def _write_notes(
    ax: Axes,
    place: dict[Vertex, np.ndarray],
    radius: float,
    size: float,
    notes: Mapping[Any, Any],
    pairs: list[Edge],
) -> None:
    """Put each note above its vertex, or if a line leaves there, on the side that is most free."""
    sides = np.exp(1j * np.radians([90, 270, 45, 135, 315, 225, 0, 180]))
    leaving: dict[Vertex, list[complex]] = {vertex: [] for vertex in place}
    for u, v in pairs:
        if u != v:
            leaving[u].append(complex(*(place[v] - place[u])))
            leaving[v].append(complex(*(place[u] - place[v])))
    for vertex, note in notes.items():
        words = _name(note)
        turns = np.abs(np.angle(np.array(leaving[vertex])[:, None] / sides))
        room = turns.min(axis=0, initial=1.0)
        side = sides[np.argmax(room if len(words) <= 8 else room[:2])]
        reach = radius + 2 + size * np.array([0.33 * len(words), 0.6])
        _write(ax, place[vertex] + reach * (side.real, side.imag), words, size, backed=True)


def _write(
    ax: Axes, spot: np.ndarray, words: Any, size: float, ink: str = INK, *, backed: bool = False
) -> None:
    backing = {"fc": "white", "lw": 0, "pad": 0.8, "alpha": 0.85} if backed else None
    ax.text(
        spot[0],
        spot[1],
        str(words),
        size=round(size * 2) / 2,
        color=ink,
        ha="center",
        va="center_baseline",
        zorder=4,
        parse_math=False,
        bbox=backing,
    )
