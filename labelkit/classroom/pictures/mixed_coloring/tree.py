"""The search tree of the branch and bound."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from labelkit.classroom.canvas import ACCENT, GRAY, INK, PALE, bare, color
from labelkit.classroom.layout import tree_places
from labelkit.mixed_coloring.narration import TreeNode

MOST_LETTERED = 45


def draw_tree(
    ax: Axes,
    tree: Sequence[TreeNode],
    plan: Sequence[TreeNode],
    current: int | None,
    best: float | None,
) -> None:
    """Draw each node of `tree` at its place in the larger tree `plan`, with its bound inside."""
    bare(ax)
    record = "no record yet" if best is None else f"record {best}"
    ax.set_title(f"{record}     blue: open     gray: closed", fontsize=10.5)
    place = tree_places(
        ((node.parent, node.number) for node in plan if node.parent), plan[0].number
    )
    wide, deep = np.max(list(place.values()), axis=0)
    ax.set(xlim=(-0.8, wide + 0.8), ylim=(max(deep, 2) + 0.5, -0.5))
    room = np.array(ax.bbox.size) * 72 / ax.figure.dpi / (wide + 1.6, max(deep, 2) + 1)
    radius = float(np.clip(0.42 * room.min(), 1.5, 14))
    branched = {node.parent for node in tree}
    fills = [
        "white" if node.number in branched else PALE if _closed(node, best) else color(1)
        for node in tree
    ]
    links = [(place[node.parent], place[node.number]) for node in tree if node.parent]
    ax.add_collection(LineCollection(links, colors=GRAY, lw=min(1.6, radius / 4), zorder=1), False)
    x, y = np.array([place[node.number] for node in tree]).T
    rims = [ACCENT if node.number == current else INK for node in tree]
    widths = [3 if node.number == current else min(1, radius / 8) for node in tree]
    ax.scatter(x, y, (2 * radius) ** 2, fills, edgecolors=rims, linewidths=widths, zorder=2)
    for node in tree if len(plan) <= MOST_LETTERED and radius >= 6 else ():
        spot = place[node.number]
        ax.text(*spot, str(node.bound), size=round(radius), ha="center", va="center_baseline")
        if radius >= 10:
            name, beside = f"#{node.number}", (radius * 0.8, radius * 0.8)
            ax.annotate(name, spot, beside, textcoords="offset points", size=9, color=INK)


def _closed(node: TreeNode, best: float | None) -> bool:
    return bool(node.verdict) or (best is not None and node.bound >= best)
