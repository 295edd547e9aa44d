"""Three pictures of a sweep's table. Each returns its figure."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from labelkit.core import InputError, Result
from labelkit.core.checks import listed

if TYPE_CHECKING:
    import pandas as pd

SHORTEST = 1e-3
"""A shorter time is noise, and counts as this many seconds."""

_PROVED = ["optimal", "infeasible"]
_MARKERS = "osD^vPX*"


def cactus_plot(table: "pd.DataFrame", ax: Any = None) -> Any:
    """For each method, how many of its solves ended with a proof within each time."""
    _require_columns(table, "method", "status", "seconds")
    ax = _axes(ax)
    seconds = table.seconds.astype(float).clip(lower=SHORTEST)
    proved = table.status.isin(_PROVED)
    start = seconds[proved].min() / 1.5 if proved.any() else SHORTEST
    end = max(seconds.fillna(0).max() * 1.3, start * 10)
    curves = []
    for method, rows, style in _by_method(table):
        times = np.sort(seconds[rows & proved])
        curves.append(_staircase(ax, times, start, end, 1, style))
        curves[-1].set_label(f"{method}: {len(times)} of {rows.sum()}")
    ax.set(xscale="log", xlim=(start, end), xlabel="seconds", ylabel="solves with a proof")
    ax.locator_params(axis="y", integer=True)
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter("")
    return _with_legend(ax, curves, "best")


def performance_profile(table: "pd.DataFrame", ax: Any = None, *, by: str = "seconds") -> Any:
    """For each method, the share of the cases on which it is within each factor of the best.

    A case is an instance with a seed. `by` names the column to compare, such as "value". By
    "seconds", only a solve that ended with a proof counts.
    """
    _require_columns(table, "instance", "method", "seed", "status", by)
    ax = _axes(ax)
    try:
        cost = table[by].astype(float)
    except (TypeError, ValueError):
        raise InputError(f"the column {by!r} holds no numbers: try by='value'") from None
    if by == "seconds":
        cost = cost.clip(lower=SHORTEST).where(table.status.isin(_PROVED))
    cases = cost.groupby([table.instance.map(repr).to_numpy(), table.seed.to_numpy()])
    best = cases.transform("min")
    ratio = (cost / best).mask(cost == best, 1.0)
    finite = np.isfinite(ratio)
    largest = ratio[finite].max() if finite.any() else 1
    end = largest * 1.3 if largest > 10 else 1 + max(largest - 1, 0.01) * 1.1
    curves = []
    for method, rows, style in _by_method(table):
        ratios = np.sort(ratio[rows & finite])
        curves.append(_staircase(ax, ratios, 1, end, 1 / cases.ngroups, style))
        curves[-1].set_label(str(method))
    what = "time" if by == "seconds" else by
    ax.set(xscale="log" if largest > 10 else "linear", ylim=(-0.03, 1.03))
    ax.set(xlabel=f"{what}, as a multiple of the best", ylabel="share of the cases")
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter("")
    ax.yaxis.set_major_formatter("{x:.0%}")
    return _with_legend(ax, curves, "lower right")


def convergence_plot(solves: "pd.DataFrame | Result | Iterable[Result]", ax: Any = None) -> Any:
    """The best value (solid) and the lower bound (dashed) over time, on one instance.

    It takes results, or the rows of a table for one instance. A method's seeds share a color.
    """
    runs: list[Any]
    if hasattr(solves, "itertuples"):
        table: Any = solves
        _require_columns(table, "instance", "method", "seconds", "history")
        if len(names := dict.fromkeys(table.instance)) > 1:
            raise InputError(
                f"the table has several instances ({listed(names, 3)}): choose one, as in "
                f"table[table.instance == {next(iter(names))!r}]"
            )
        runs = list(table.itertuples())
    else:
        runs = list(solves) if isinstance(solves, Iterable) else [solves]
        if not runs or not all(isinstance(run, Result) for run in runs):
            raise InputError("convergence_plot takes results, or the table of a sweep")
    ax = _axes(ax)
    curves: dict[Any, Any] = {}
    for run in (run for run in runs if run.history):
        place = list(dict.fromkeys(run.method for run in runs)).index(run.method)
        moments = [*run.history, (run.seconds, *run.history[-1][1:])]
        seconds, values, bounds = np.array(moments, float).T
        seconds = seconds.clip(min=SHORTEST / 10)
        style = _style(place) | {"drawstyle": "steps-post", "markevery": [-1]}
        (curves[run.method],) = ax.plot(seconds, values, label=str(run.method), **style)
        if bounds.any():
            ax.plot(seconds, bounds, linestyle="--", **style)
    ax.set(xscale="log", xlabel="seconds", ylabel="value (solid), bound (dashed)")
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter("")
    return _with_legend(ax, list(curves.values()), "best")


def _require_columns(table: Any, *names: str) -> None:
    if missing := [name for name in names if name not in getattr(table, "columns", ())]:
        raise InputError(f"expected the table of a sweep, with the column {missing[0]!r}")
    if table.empty:
        raise InputError("the table has no rows, so there is nothing to plot")


def _axes(ax: Any) -> Any:
    from labelkit.classroom.canvas import figure

    return figure()[1] if ax is None else ax


def _style(place: int) -> dict[str, Any]:
    """A color for the method at this place, backed by a marker of its own."""
    from labelkit.classroom.canvas import _LINE_COLORS

    color = _LINE_COLORS[place % len(_LINE_COLORS)]
    return {"color": color, "marker": _MARKERS[place % len(_MARKERS)], "linewidth": 2}


def _by_method(table: "pd.DataFrame") -> Iterator[tuple[Any, Any, dict[str, Any]]]:
    for place, method in enumerate(dict.fromkeys(table.method)):
        yield method, np.array([name == method for name in table.method]), _style(place)


def _staircase(
    ax: Any, steps: np.ndarray, start: float, end: float, rise: float, style: dict[str, Any]
) -> Any:
    """A line that rises at each of these sorted places."""
    places = np.unique([start, *steps, end])
    heights = np.searchsorted(steps, places, side="right") * rise
    every = math.ceil(len(places) / 12)
    return ax.plot(places, heights, drawstyle="steps-post", markevery=every, **style)[0]


def _with_legend(ax: Any, curves: Sequence[Any], place: str) -> Any:
    from labelkit.classroom.canvas import plain

    if curves:
        ax.legend(curves, [plain(curve.get_label()) for curve in curves], loc=place, fontsize=10)
    return ax.figure
