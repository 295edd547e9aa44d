"""Pictures for multicoloring: the graph, and beside it a grid of vertices by colors."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from typing import Any

from matplotlib.axes import Axes

from labelkit.classroom.canvas import Picture
from labelkit.classroom.network import draw_graph
from labelkit.classroom.pictures.multicoloring.grid import draw_fractions, draw_grid
from labelkit.classroom.pictures.multicoloring.lessons import draw_copies, draw_fano, draw_hops
from labelkit.core import Result, Vertex
from labelkit.core.checks import is_whole
from labelkit.multicoloring import Multicoloring

__all__ = [
    "choices",
    "draw",
    "draw_copies",
    "draw_fano",
    "draw_figure",
    "draw_grid",
    "draw_hops",
    "draw_step",
]

MOST_NOTED, MOST_CHOICES = 12, 130


def draw(ax: Axes, problem: Multicoloring, labels: Mapping[Any, Any] | None) -> None:
    """The graph alone. In a small one, each vertex has its colors or its demand beside it."""
    sets, notes = _sets(problem, labels), {}
    if len(sets) <= MOST_NOTED:
        if len(set(problem.demand.values())) > 1:
            notes = {v: f"needs {k}" for v, k in problem.demand.items()}
        notes |= {v: _set_text(held) for v, held in sets.items() if held}
    if notes and isinstance(picture := ax.figure, Picture) and ax in picture._cells:
        cell = picture._cells.pop(ax)  # or `draw_graph` would take back the notes' margin
        ax.set_position(picture._inset(cell, left=0.4, bottom=0.25, right=0.4))
    _draw_network(ax, problem, notes=notes, edges=_broken(problem, sets))


def _draw_network(ax: Axes, problem: Multicoloring, **marks: Any) -> None:
    demands, overlaps = set(problem.demand.values()), set(problem.overlap.values())
    limits = {edge: f"≤{c}" for edge, c in problem.overlap.items()} if len(overlaps) > 1 else None
    title = f"demand {_span(demands)}, overlap {_span(overlaps)}"
    draw_graph(ax, problem.graph, edge_text=limits, title=title, **marks)


def draw_figure(
    picture: Picture,
    problem: Multicoloring,
    labels: Mapping[Any, Any] | None,
    vertices: Sequence[Vertex] = (),
) -> None:
    """The graph and the grid, in which the colors that break a rule are framed."""
    if labels is None:
        draw(picture.panels(), problem, None)
        return
    left, right = picture.panels(2)
    sets = _sets(problem, labels)
    broken = _broken(problem, sets)
    _draw_network(left, problem, vertices=vertices, edges=broken)
    clashes = [(w, j) for u, v in broken for j in sets[u] & sets[v] for w in (u, v)]
    used = len(set().union(*sets.values()))
    draw_grid(
        right,
        sets,
        colors=min(problem.max_colors or 0, used + 20) or max(problem.demand.values(), default=0),
        marked=clashes + [(v, j) for v in vertices for j in sets[v]],
        title=f"{used} color{'s' * (used != 1)}",
    )


def draw_step(picture: Picture, result: Result, index: int) -> None:
    """A step with an LP solution shows its fractions, with the cells of a cut framed."""
    problem, data = result.problem, result.steps[index].data
    assert isinstance(problem, Multicoloring)
    vertices = data.get("vertices", ())
    if "fractions" not in data:
        draw_figure(picture, problem, data.get("labels") or {}, vertices)
        return
    left, right = picture.panels(2)
    _draw_network(left, problem, vertices=vertices, edges=combinations(vertices, 2))
    marked = [(v, j) for v in vertices for j in data.get("colors", ())]
    draw_fractions(right, data["fractions"], marked=marked, title=f"LP value {data['lp']:.2f}")


def choices(problem: Multicoloring, vertex: Vertex) -> list[frozenset[int]]:
    """Sets from one color more than first fit needs, or from fewer if the menu would be long."""
    demand = problem.demand[vertex]
    colors = min(problem._ceiling(), problem._enough_colors() + 1, demand + MOST_CHOICES)
    colors = max(demand, int(colors))
    while math.comb(colors, demand) > MOST_CHOICES:
        colors -= 1
    return [frozenset(subset) for subset in combinations(range(1, colors + 1), demand)]


def _sets(problem: Multicoloring, labels: Mapping[Any, Any] | None) -> dict[Vertex, set[int]]:
    """Each vertex's colors, without whatever in an invalid labeling is no color."""

    def colors(label: Any) -> set[int]:
        items = label if isinstance(label, Iterable) else ()
        return {int(j) for j in items if is_whole(j) and j >= 1}

    return {vertex: colors((labels or {}).get(vertex)) for vertex in problem.graph}


def _broken(problem: Multicoloring, sets: Mapping[Vertex, set[int]]) -> list[tuple[Vertex, Vertex]]:
    return [(u, v) for (u, v), c in problem.overlap.items() if len(sets[u] & sets[v]) > c]


def _set_text(held: set[int]) -> str:
    return ",".join(map(str, sorted(held)[:4])) + "…" * (len(held) > 4)


def _span(numbers: set[int]) -> str:
    return f"{min(numbers)} to {max(numbers)}" if len(numbers) > 1 else str(max(numbers, default=0))
