"""Build a coloring by hand, as a stable set of the auxiliary graph."""

from collections.abc import Iterable
from typing import Any

import ipywidgets as widgets
import networkx as nx

from labelkit.classroom.panel import Panel
from labelkit.classroom.pictures.coloring.arcs import MOST_ARCS, Weights, draw_pair, fits_a_picture
from labelkit.coloring import Coloring, MaxColoring, auxiliary_graph, to_coloring
from labelkit.coloring.auxiliary import Arc, clashes
from labelkit.coloring.builders import vertex_order
from labelkit.core import InputError, Vertex, solve
from labelkit.core.result import number_text


def choose_arcs(
    graph: nx.Graph, *, order: Iterable[Vertex] | None = None, weights: Weights = None
) -> Any:
    """A button for each arc, above the graph and its auxiliary graph.

    The order is the graph's own by default. With `weights` the goal is a max-coloring, and the
    order is by falling weight.
    """
    problem = Coloring(graph) if weights is None else MaxColoring(graph, weights)
    if not fits_a_picture(problem.graph):
        raise InputError(
            f"this graph has more than {MOST_ARCS} arcs, too many to choose by hand: "
            "take fewer vertices, or more edges"
        )
    if order is None and weights is None:
        order = problem.graph
    return ArcPicker(problem, vertex_order(problem, order))


class ArcPicker(Panel):
    def __init__(self, problem: Coloring | MaxColoring, order: list[Vertex]) -> None:
        self._problem, self._order = problem, order
        self._weights = problem.weights if isinstance(problem, MaxColoring) else None
        self._auxiliary = auxiliary_graph(problem.graph, order)
        self._optimum = solve(problem, "stable-set", progress=False).value or 0
        self._chosen: list[Arc] = []
        self._controls = {
            arc: widgets.ToggleButton(description=_name(arc), layout={"width": "auto"})
            for arc in self._auxiliary
        }
        self._clearing = False
        clear = widgets.Button(description="Clear", layout={"width": "80px"})
        super().__init__("arcs", [*self._controls.values(), clear])
        self._update()
        clear.on_click(self._clear)
        for button in self._controls.values():
            button.observe(self._update, "value")

    def _clear(self, _: Any = None) -> None:
        self._clearing = True
        for button in self._controls.values():
            button.value = False
        self._clearing = False
        self._update()

    def _update(self, _: Any = None) -> None:
        if self._clearing:
            return
        oldest_first = dict.fromkeys([*self._chosen, *self._controls])
        self._chosen = [arc for arc in oldest_first if self._controls[arc].value]
        ruled_out = {other for arc in self._chosen for other in self._auxiliary[arc]}
        # A ruled-out arc can still be pressed: the reader then learns why it is ruled out.
        for arc, button in self._controls.items():
            pressed = "danger" if arc in ruled_out else "primary"
            button.button_style = pressed if button.value else ""
            button.style.text_decoration = "line-through" if arc in ruled_out else "none"
        graph = self._problem.graph
        picture = draw_pair(graph, self._chosen, order=self._order, weights=self._weights)
        self._show(picture, self._verdict(len(self._auxiliary) - len(ruled_out | {*self._chosen})))

    def _verdict(self, free: int) -> str:
        for first, second in clashes(self._problem.graph, self._chosen):
            why = _why_they_clash(first, second)
            return f"{_name(first)} and {_name(second)} clash: {why}. Release one of them."
        value = self._problem.evaluate(to_coloring(self._problem.graph, self._chosen))
        measure = "Colors" if self._weights is None else "Cost"
        news = f"Every vertex is alone. {measure}: {number_text(value)}."
        if self._chosen:
            u, v = last = self._chosen[-1]
            others = ", ".join(map(_name, self._auxiliary[last])) or "no arc"
            news = f"{v} joins {u}, which rules out {others}. {measure}: {number_text(value)}."
        if value <= self._optimum * (1 + 1e-9):
            return f"{news} That is optimal. Well done!"
        if not free:
            return (
                f"{news} No arc is free, yet the optimum is {number_text(self._optimum)}. "
                "Release an arc, and try another."
            )
        return f"{news} Choose a white arc: press its button."


def _why_they_clash(first: Arc, second: Arc) -> str:
    (u, v), (other_u, other_v) = first, second
    if u == other_u:
        return f"{v} and {other_v} would share a color, but they are adjacent"
    if v == other_v:
        return f"{v} would follow two leaders"
    return f"{v if v == other_u else u} would both follow and lead"


def _name(arc: Arc) -> str:
    return f"{arc[0]}→{arc[1]}"
