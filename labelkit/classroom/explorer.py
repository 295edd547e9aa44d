"""Sliders -> an instance -> a solve -> a picture and a status line."""

import inspect
from collections.abc import Callable
from numbers import Real
from typing import Any

import ipywidgets as widgets
import networkx as nx
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from labelkit.classroom.canvas import Picture
from labelkit.classroom.drawing import draw
from labelkit.classroom.panel import Panel
from labelkit.classroom.snapshot import Snapshot
from labelkit.core import InputError, NotApplicable, Problem, Result, solve
from labelkit.core.checks import amount, is_whole
from labelkit.core.clock import CLOCK
from labelkit.core.result import number_text
from labelkit.core.solving import limited, method_name


def explore(function: Callable[..., Any], /, *, time_limit: float = 1, **controls: Any) -> Any:
    """Call `function` with the controls' values whenever one moves, and show what it returns.

    Parameters
    ----------
    function
        Returns a result, a problem (which `auto` then solves) or a figure; or a pair of one of
        those and a status line. It sees the notebook's names as they are now, whatever later
        cells do with them.
    time_limit
        Seconds that all solves for one picture share, so that no setting freezes a lecture.
    **controls
        `(low, high)`, `(low, high, start)` or `(low, high, start, step)` is a slider. A list, or
        a dict by caption, is a menu. `True` or `False` is a check box.

    Examples
    --------
    >>> import labelkit as lk
    >>> explore(lk.Coloring.random, vertices=(4, 30, 10), density=(0.1, 0.9, 0.3, 0.1))
    <explorer>
    """
    try:
        inspect.signature(function).bind(**controls)
    except TypeError as error:
        raise InputError(f"the controls do not fit the function's arguments: {error}") from None
    return Explorer(function, amount(time_limit, "time_limit"), controls)


class Explorer(Panel):
    def __init__(
        self, function: Callable[..., Any], time_limit: float, specs: dict[str, Any]
    ) -> None:
        snapshot = Snapshot(function)
        self._function = snapshot.move(function)
        self._time_limit = time_limit
        self._controls = {name: _control(name, snapshot.move(spec)) for name, spec in specs.items()}
        super().__init__("explorer", list(self._controls.values()))
        self._update()
        for control in self._controls.values():
            control.observe(self._update, "value")

    def _update(self, _: Any = None) -> None:
        values = {name: _value(control) for name, control in self._controls.items()}
        deadline = CLOCK.now() + self._time_limit
        try:
            with limited(lambda: max(0.0, deadline - CLOCK.now())):
                self._show(*_view(self._function(**values)))
        except NotApplicable as refusal:
            self._show(Picture(), f"Not applicable: {refusal}")
        except Exception as error:
            # An old picture under new slider values would mislead.
            self._show(Picture(), f"{type(error).__name__}: {error}")
            raise


def status_line(result: Result) -> str:
    """What a result found and what it proved, in a sentence."""
    bound = number_text(result.lower_bound)
    if result.status == "infeasible":
        verdict = f"infeasible: {result.reason}"
    elif result.value is None:
        verdict = f"no labeling found, lower bound {bound}"
    elif result.status == "optimal":
        verdict = f"value {number_text(result.value)}, proved optimal"
    else:
        verdict = f"value {number_text(result.value)}, lower bound {bound}, gap {result.gap:.1%}"
    if "nodes" in result.stats:
        verdict += f", {result.stats['nodes']:,} nodes"
    return f"{result.method}: {verdict} ({result.seconds:.2f} s)"


def _view(returned: Any) -> tuple[Figure, str]:
    thing, caption = returned if isinstance(returned, tuple) else (returned, None)
    if isinstance(thing, Problem):
        thing = solve(thing)
    if isinstance(thing, Result):
        return draw(thing), status_line(thing) if caption is None else str(caption)
    if isinstance(thing, nx.Graph):
        thing = draw(thing)
    if isinstance(thing, Axes):
        thing = thing.figure
    if not isinstance(thing, Figure):
        raise InputError(
            f"the function must return a problem, a result or a figure, not {type(thing).__name__}"
        )
    return thing, status_line(caption) if isinstance(caption, Result) else str(caption or "")


def _value(control: Any) -> Any:
    """A control's value, without the 0.30000000000000004 that a browser may send."""
    return round(control.value, 10) if isinstance(control, widgets.FloatSlider) else control.value


def _control(name: str, spec: Any) -> Any:
    look = {
        "description": name.replace("_", " "),
        "style": {"description_width": "initial"},
        "layout": {"width": "292px"},
    }
    if isinstance(spec, bool):
        return widgets.Checkbox(spec, indent=False, **look)
    if isinstance(spec, list) and spec:
        captions = [method_name(item) if callable(item) else str(item) for item in spec]
        return widgets.Dropdown(options=list(zip(captions, spec)), **look)
    if isinstance(spec, dict) and spec:
        return widgets.Dropdown(options=[(str(key), item) for key, item in spec.items()], **look)
    if isinstance(spec, tuple) and 2 <= len(spec) <= 4 and all(isinstance(x, Real) for x in spec):
        whole = all(map(is_whole, spec))
        low, high = spec[:2]
        start = spec[2] if len(spec) > 2 else low
        step = spec[3] if len(spec) > 3 else 1 if whole else (high - low) / 20
        if not (low <= start <= high and step > 0):
            raise InputError(f"{name}={spec} needs low <= start <= high, and a positive step")
        slider = widgets.IntSlider if whole else widgets.FloatSlider
        return slider(start, min=low, max=high, step=step, continuous_update=False, **look)
    raise InputError(
        f"{name}={spec!r} is no control: give (low, high, start) for a slider, "
        "a list for a menu, or True or False for a check box"
    )
