"""Pictures for multicoloring: the graph, and beside it a grid of vertices by colors."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, islice
from typing import Any

from matplotlib.axes import Axes

from labelkit.classroom.canvas import Picture
from labelkit.classroom.network import draw_graph
from labelkit.classroom.pictures.multicoloring.grid import draw_fractions, draw_grid
from labelkit.core import Result, Vertex
from labelkit.core.checks import is_whole
from labelkit.multicoloring import Multicoloring

__all__ = ["choices", "draw", "draw_figure", "draw_fractions", "draw_grid", "draw_step"]

MOST_NOTED, MOST_CHOICES = 12, 130


def draw(
    ax: Axes,
    problem: Multicoloring,
    labels: Mapping[Any, Any] | None,
    vertices: Iterable[Vertex] = (),
) -> None:
    """The graph, with each vertex's colors beside it. Edges that share too many stand out."""
    sets = _sets(problem, labels)
    demands, overlaps = set(problem.demand.values()), set(problem.overlap.values())
    notes = {v: f"needs {k}" for v, k in problem.demand.items() if len(demands) > 1}
    notes |= {v: _set_text(held) for v, held in sets.items() if held}
    draw_graph(
        ax,
        problem.graph,
        notes=notes if len(sets) <= MOST_NOTED else None,
        edge_text={e: f"≤{c}" for e, c in problem.overlap.items()} if len(overlaps) > 1 else None,
        vertices=vertices,
        edges=_broken(problem, sets),
        title=f"demand {_span(demands)}, overlap {_span(overlaps)}",
    )


def draw_figure(
    picture: Picture,
    problem: Multicoloring,
    labels: Mapping[Any, Any] | None,
    vertices: Sequence[Vertex] = (),
) -> None:
    """The graph and the grid, in which the colors that break a rule are framed."""
    if labels is None:
        draw(picture.panels(), problem, None, vertices)
        return
    left, right = picture.panels(2)
    draw(left, problem, labels, vertices)
    sets = _sets(problem, labels)
    clashes = [(w, j) for u, v in _broken(problem, sets) for j in sets[u] & sets[v] for w in (u, v)]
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
    draw(left, problem, None, vertices)
    marked = [(v, j) for v in vertices for j in data.get("colors", ())]
    draw_fractions(right, data["fractions"], marked=marked, title=f"LP value {data['lp']:.2f}")


def choices(problem: Multicoloring, vertex: Vertex) -> list[frozenset[int]]:
    """Sets from one color more than first fit needs, or from fewer if the menu would be long."""
    demand = problem.demand[vertex]
    colors = max(demand, int(min(problem._ceiling(), problem._enough_colors() + 1)))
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
    return ",".join(map(str, islice(sorted(held), 6))) + "…" * (len(held) > 6)


def _span(numbers: set[int]) -> str:
    return f"{min(numbers)} to {max(numbers)}" if len(numbers) > 1 else str(max(numbers, default=0))
