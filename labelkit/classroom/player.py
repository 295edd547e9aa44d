"""Step through a traced result, forward and back."""

from typing import Any

import ipywidgets as widgets

from labelkit.classroom.canvas import pixels
from labelkit.classroom.drawing import draw_step
from labelkit.classroom.panel import Panel, captioned
from labelkit.core import InputError, Result


def play(result: Result) -> Any:
    """A player for the steps that `lk.solve(..., trace=True)` recorded."""
    if not isinstance(result, Result):
        raise InputError(f"play takes a result of lk.solve, not {type(result).__name__}")
    if not result.steps:
        raise InputError(
            f"this result of {result.method} has no steps: solve with trace=True, "
            "and with a method that calls run.step"
        )
    return Player(result)


class Player(Panel):
    def __init__(self, result: Result) -> None:
        self._result = result
        self._slider = widgets.IntSlider(
            1, min=1, max=len(result.steps), continuous_update=False, layout={"width": "480px"}
        )
        self._back = widgets.Button(description="Back", icon="step-backward")
        self._next = widgets.Button(description="Next", icon="step-forward")
        super().__init__("player", [self._back, self._next, self._slider])
        self._update()
        self._back.on_click(lambda _: self._move(-1))
        self._next.on_click(lambda _: self._move(+1))
        self._slider.observe(self._update, "value")

    def _move(self, by: int) -> None:
        self._slider.value += by

    def _update(self, _: Any = None) -> None:
        number = self._slider.value
        self._back.disabled = number == 1
        self._next.disabled = number == self._slider.max
        self._show(draw_step(self._result, number - 1), self._describe(number))

    def _describe(self, number: int) -> str:
        steps = self._result.steps
        caption = f"Step {number} of {len(steps)}. {steps[number - 1].caption}"
        if number == len(steps) and (dropped := self._result.stats.get("steps_dropped")):
            caption += f" The trace is cut here: {dropped:,} more steps followed."
        return caption

    def _still(self) -> dict[str, Any]:
        """A late frame, since the first is often empty and the last shows only the answer."""
        index = len(self._result.steps) * 2 // 3
        frame = pixels(draw_step(self._result, index))
        return {"image/png": captioned(frame, self._describe(index + 1))}
