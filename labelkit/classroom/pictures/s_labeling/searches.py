"""Branch-and-cut: one search's tree, and how several settings compare."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from labelkit.classroom.canvas import ACCENT, GRAY, INK, bare, plain
from labelkit.classroom.layout import tree_places
from labelkit.core import Result

if TYPE_CHECKING:
    from labelkit.s_labeling.plugins import Branching

MOST_WORDED = 8


def draw_tree(ax: Axes, branchings: Sequence["Branching"]) -> None:
    """The nodes split so far, each with its LP bound. The newest is framed."""
    bare(ax)
    ax.set_title("the search tree, with LP bounds", fontsize=12)
    # A node that SCIP's own rule made is the root of a tree of its own.
    links = [(split.node, child) for split in branchings for child in split.children]
    place = {node: np.array(spot) for node, spot in tree_places(links).items()}
    lines = np.array([[place[u], place[v], [np.nan] * 2] for u, v in links]).reshape(-1, 2)
    ax.plot(*lines.T, "o-", c=GRAY, mfc="white", ms=9 if len(place) < 60 else 3)
    worded = len(branchings) <= MOST_WORDED
    for split in branchings if worded else branchings[-1:]:
        rim = ACCENT if split is branchings[-1] else INK
        _write(ax, place[split.node], f"{split.bound:.2f}", rim)
        for child, sign in zip(split.children if worded else (), "≤>"):
            words = f"{str(split.vertex)[:8]} {sign} {split.split}"
            _write(ax, 0.45 * place[split.node] + 0.55 * place[child], words, "none")
    wide, deep = np.max(list(place.values()), axis=0)
    ax.set(xlim=(-0.6, wide + 0.6), ylim=(max(2, deep) + 0.2, -0.3))


def _write(ax: Axes, spot: np.ndarray, words: str, rim: str) -> None:
    box = {"fc": "white", "ec": rim, "lw": 1.5, "boxstyle": "round,pad=0.2"}
    ax.text(spot[0], spot[1], plain(words), ha="center", va="center", size=10, bbox=box)


def draw_profiles(left: Axes, right: Axes, results: Mapping[str, Sequence[Result]]) -> None:
    """For each setting, how many graphs it proved within each time, and within each gap."""
    everything = [result for row in results.values() for result in row]
    longest = max(result.seconds for result in everything)
    widest = max(1, *(100 * (result.gap or 0) for result in everything))
    for (name, row), dashes in zip(results.items(), cycle([":", "--", "-"])):
        seconds = [result.seconds for result in row if result.status == "optimal"]
        gaps = [100 * (result.gap or 0) for result in row]
        for ax, marks, end in (left, seconds, longest), (right, gaps, widest):
            counts = [*range(len(marks) + 1), len(marks)]
            sides = [0, *sorted(marks), 1.05 * end]
            ax.plot(sides, counts, dashes, ds="steps-post", lw=2.2, label=plain(name))
            ax.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    left.set(xlabel="seconds", ylabel="graphs proved optimal", ylim=right.get_ylim())
    right.set(xlabel="gap at the end, in %", ylabel="graphs within this gap")
    right.legend(ncols=2, loc="lower right")
