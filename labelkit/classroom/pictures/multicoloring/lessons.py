"""Pictures that explain: hopping radios, symmetric copies, and the Fano plane."""

import math
import random
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.patches import Circle

from labelkit.classroom.canvas import ACCENT, INK, bare, color, ink_on, plain


def draw_hops(
    ax: Axes, sets: Mapping[Any, Collection[int]], slots: int = 27, seed: int = 0
) -> None:
    """Two radios hop at random within their sets. A ring marks each collision."""
    rng = random.Random(seed)
    paths = [rng.choices(sorted(held), k=slots) for held in sets.values()]
    for (name, held), path, style in zip(sets.items(), paths, ("o-", "s--")):
        ax.plot(range(1, slots + 1), path, style, lw=1, label=plain(f"{name}: {sorted(held)}"))
    clashes = [(slot, a) for slot, (a, b) in enumerate(zip(*paths), 1) if a == b]
    when, where = np.reshape(clashes, (-1, 2)).T
    ax.scatter(when, where, s=330, fc="none", ec=INK, lw=2, label="collision")
    used = sorted(set().union(*sets.values()))
    ax.set(
        xlabel="time slot", ylabel="frequency", yticks=used, ylim=(used[0] - 0.5, used[-1] + 0.5)
    )
    ax.legend(ncols=3, loc="lower center", bbox_to_anchor=(0.5, 0.97), frameon=False, fontsize=12)


def draw_copies(
    ax: Axes, copies: Sequence[Mapping[Any, Collection[int]]], kept: Sequence[bool], colors: int
) -> None:
    """A small grid for each labeling, eight to a row. Those not `kept` are pale."""
    bare(ax)
    rows, across = len(copies[0]), 8
    image = np.ones((math.ceil(len(copies) / across) * (rows + 1), across * (colors + 1), 3))
    for number, (labels, stays) in enumerate(zip(copies, kept)):
        top, left = number // across * (rows + 1), number % across * (colors + 1)
        for i, held in enumerate(labels.values()):
            for j in range(1, colors + 1):
                fill = np.array(to_rgb(color(j) if j in held else "#e4e4e4"))
                image[top + i, left + j - 1] = fill if stays else 0.82 + 0.18 * fill
    ax.pcolormesh(image, edgecolors="white", linewidth=0.8)
    for left in range(0, image.shape[1], colors + 1):
        for j in range(colors):
            ax.text(left + j + 0.5, -0.3, str(j + 1), ha="center", size=11)
    ax.set(ylim=(image.shape[0] - 1, -1), aspect="equal")


def draw_fano(ax: Axes, triples: Sequence[Collection[int]]) -> None:
    """Seven triples that meet in one color each, as the seven lines of the Fano plane."""
    bare(ax)

    def third(a: int, b: int) -> int:
        return next(j for line in triples if a in line and b in line for j in set(line) - {a, b})

    a, b = sorted(triples[0])[:2]
    c = min(set().union(*triples) - set(triples[0]))
    corners = dict(zip((a, b, c), 1j * np.exp(2j * np.pi * np.arange(3) / 3)))
    spots = {**corners, third(a, third(b, c)): 0j}
    for u, v, opposite in (a, b, c), (b, c, a), (c, a, b):
        spots[third(u, v)] = middle = (corners[u] + corners[v]) / 2
        for ends in np.array([(corners[u], corners[v]), (middle, corners[opposite])]):
            ax.plot(ends.real, ends.imag, color=INK, lw=1.6)
    ax.add_patch(Circle((0, 0), 0.5, fill=False, ec=ACCENT, lw=1.6))
    for j, spot in spots.items():
        ax.scatter(spot.real, spot.imag, s=620, fc=color(j), ec=INK, zorder=3)
        ink = ink_on(color(j))
        ax.text(spot.real, spot.imag, str(j), size=13, color=ink, ha="center", va="center_baseline")
    ax.set(xlim=(-1.1, 1.1), ylim=(-0.68, 1.15), aspect="equal")
