"""Several methods on a row of instances: how long each took, and whether it finished."""

from collections.abc import Mapping
from itertools import cycle

from matplotlib.axes import Axes
from matplotlib.ticker import FormatStrFormatter, NullFormatter

from labelkit.classroom.canvas import plain
from labelkit.core import Result


def draw_race(ax: Axes, results: Mapping[str, Mapping[float, Result]], xlabel: str) -> None:
    """A line of seconds for each method. A hollow marker is a solve that ended with no proof."""
    for (name, row), marker in zip(results.items(), cycle("os^D")):
        seconds = {x: max(result.seconds, 1e-3) for x, result in row.items()}
        (line,) = ax.plot(list(row), list(seconds.values()), marker=marker, ms=9, label=plain(name))
        open_ = [x for x, result in row.items() if result.status in ("feasible", "unknown")]
        ax.plot(open_, [seconds[x] for x in open_], marker, ms=9, c=line.get_color(), mfc="white")
        ax.set_xticks(list(row))
    ax.set(yscale="log", xlabel=plain(xlabel), ylabel="seconds")
    ax.yaxis.set_major_formatter(FormatStrFormatter("%g"))
    ax.yaxis.set_minor_formatter(NullFormatter())
    ax.legend(frameon=False)
