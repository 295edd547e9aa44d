"""What the bounds work on: dual ascent's edges, an LP's shares, and a subgradient climb."""

from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from labelkit.classroom.canvas import ACCENT, GRAY, INK, plain
from labelkit.classroom.network import draw_graph
from labelkit.core import Problem, Vertex

MOST_NUMBERED, MOST_NAMED = 12, 20


def draw_active(ax: Axes, problem: Problem, gamma: Sequence[int], top: int) -> None:
    """Each edge with its gamma. Those that have reached `top` are still active."""
    prices = dict(zip(problem.graph.edges, gamma))
    active = [edge for edge, price in prices.items() if price == top]
    dropped = [edge for edge, price in prices.items() if price < top]
    draw_graph(
        ax,
        problem.graph,
        edges=active,
        dashed=dropped,
        edge_text=prices,
        title=f"{len(active)} active edges (thick), and each edge's γ",
    )


def draw_shares(
    ax: Axes,
    problem: Problem,
    x: np.ndarray,
    vertices: Iterable[Vertex] = (),
    split: int | None = None,
) -> None:
    """The table x(v, k), in percent. These `vertices` get a frame around the labels to `split`."""
    names = list(problem.graph)
    n = len(names)
    extent = (0.5, n + 0.5, n - 0.5, -0.5)
    ax.imshow(x, cmap="Blues", vmin=0, vmax=1, aspect="auto", extent=extent, interpolation="none")
    if n <= MOST_NUMBERED:
        for v, k in np.argwhere(x >= 0.005):
            ink = "white" if x[v, k] > 0.55 else INK
            ax.text(k + 1, v, f"{100 * x[v, k]:.0f}", ha="center", va="center", c=ink, size=10)
    for vertex in vertices:
        corner = (0.5, names.index(vertex) - 0.5)
        ax.add_patch(Rectangle(corner, split or n, 1, fill=False, ec=ACCENT, lw=2.5, clip_on=False))
    if n <= MOST_NAMED:
        ax.set_yticks(range(n), [plain(str(name)[:8]) for name in names])
    else:
        ax.set_yticks([])
    ax.xaxis.set_major_locator(MaxNLocator(MOST_NUMBERED + 1, integer=True))
    ax.set(xlabel="label", ylabel="vertex")
    ax.set_title("each vertex's share of each label, in %", fontsize=12)


def draw_climb(
    ax: Axes, bounds: Sequence[float], value: float | None, iterations: int | None = None
) -> None:
    """Each iteration's bound, and the best so far, under the value of a labeling."""
    steps = np.arange(1, len(bounds) + 1)
    ax.plot(steps, bounds, ".-", c=GRAY, lw=0.8, ms=3, label="this iteration's bound")
    ax.plot(steps, np.maximum.accumulate(bounds), lw=2.5, ds="steps-post", label="best bound")
    if value is not None:
        ax.axhline(value, c=ACCENT, lw=2, label=f"best labeling: {value}")
    ax.set(xlabel="iteration", xlim=(0, max(iterations or 0, len(bounds)) + 1))
    ax.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    ax.yaxis.set_major_locator(MaxNLocator(5))
    ax.legend(loc="lower right", framealpha=0.9)
