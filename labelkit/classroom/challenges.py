"""Label a small graph by hand."""

from typing import Any

import ipywidgets as widgets

from labelkit.classroom.drawing import draw, hook
from labelkit.classroom.explorer import status_line
from labelkit.classroom.panel import Panel, paragraph
from labelkit.core import InputError, InvalidLabeling, Labels, Problem, Vertex, solve
from labelkit.core.registry import not_a_problem
from labelkit.core.result import number_text

MOST_VERTICES = 30


def challenge(problem: Problem) -> Any:
    """A menu for each vertex, with the value, any broken rule, and the optimum to aim for."""
    if not isinstance(problem, Problem):
        raise not_a_problem(problem)
    if len(problem.graph) > MOST_VERTICES:
        raise InputError(
            f"{len(problem.graph)} vertices are too many to label by hand: "
            f"a challenge takes at most {MOST_VERTICES}"
        )
    return Challenge(problem)


class Challenge(Panel):
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._best = solve(problem, time_limit=2, progress=False)
        self._menus = {vertex: self._menu(vertex) for vertex in problem.graph}
        self._filling = False
        clear = widgets.Button(description="Clear", layout={"width": "80px"})
        reveal = widgets.Button(description="Show the best", disabled=self._best.labels is None)
        named = [
            widgets.HBox(
                [widgets.HTML(paragraph(str(vertex))), menu],
                layout={"margin": "0 10px 0 0", "align_items": "center"},
            )
            for vertex, menu in self._menus.items()
        ]
        super().__init__("challenge", [*named, clear, reveal])
        self._update()
        clear.on_click(lambda _: self._fill({}))
        reveal.on_click(lambda _: self._fill(self._best.labels or {}))
        for menu in self._menus.values():
            menu.observe(self._update, "value")

    def _menu(self, vertex: Vertex) -> Any:
        special = hook(self._problem, "choices")
        numbers = range(1, len(self._problem.graph) + 1)
        choices = list(special(self._problem, vertex) if special else numbers)
        if self._best.labels is not None and self._best.labels[vertex] not in choices:
            choices.append(self._best.labels[vertex])
        options = [("?", None), *((_caption(choice), choice) for choice in choices)]
        return widgets.Dropdown(options=options, layout={"width": "auto", "min_width": "52px"})

    def _fill(self, labels: Labels) -> None:
        self._filling = True
        for vertex, menu in self._menus.items():
            menu.index = [choice for _, choice in menu.options].index(labels.get(vertex))
        self._filling = False
        self._update()

    def _update(self, _: Any = None) -> None:
        if not self._filling:
            labels = {v: menu.value for v, menu in self._menus.items() if menu.value is not None}
            self._show(draw(self._problem, labels=labels), self._verdict(labels))

    def _verdict(self, labels: Labels) -> str:
        if left := len(self._menus) - len(labels):
            return f"Pick a label for each vertex: {left} to go."
        best = self._best
        try:
            value = self._problem.evaluate(labels)
        except InvalidLabeling as broken:
            comfort = f" No labeling can work: {best.reason}." if best.reason else ""
            return f"A rule is broken: {broken}.{comfort}"
        yours = f"Your labeling is valid, and its value is {number_text(value)}."
        if best.status != "optimal" or best.value is None:
            return f"{yours} The solver has no proof yet. {status_line(best)}"
        if value <= best.value * (1 + 1e-9):
            return f"{yours} That is optimal. Well done!"
        return f"{yours} The optimum is {number_text(best.value)}. Can you reach it?"


def _caption(label: Any) -> str:
    return " ".join(map(str, sorted(label))) if isinstance(label, frozenset) else str(label)
