"""The four families of cuts and their separation (Méndez-Díaz and Zabala, Sections 2 and 3).

The paper states them for one demand and one overlap c. Families 1 to 3 rest on one fact: in a
clique, at most one vertex holds all of some c + 1 colors. No demand enters it, and it stays true
if c is the largest overlap in the clique. Family 4 holds for any triangle.
"""

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from labelkit.core import InputError, Run
from labelkit.core.checks import is_whole
from labelkit.multicoloring.models import Formulation

FAMILIES = (1, 2, 3, 4)
"""A family has the number of its proposition."""

MOST_CUTS = 100
"""A round adds this many cuts of each family at most, the most violated."""

VIOLATED, NONZERO = 1e-3, 1e-6


class Cut(NamedTuple):
    """A clique and c + 1 increasing colors, or for family 4 a triangle u1, u2, u3 and a color."""

    family: int
    vertices: tuple[int, ...]
    colors: tuple[int, ...]


def checked_families(cuts: Any) -> list[int]:
    """The families that an option names."""
    named: list[Any] = list(cuts) if isinstance(cuts, Iterable) else [None]
    if not all(is_whole(family) and family in FAMILIES for family in named):
        raise InputError(f"cuts lists families from 1 to 4, such as (1, 4) or (), not {cuts!r}")
    return sorted(set(map(int, named)))


def factors(family: int, size: int, overlap: int) -> np.ndarray:
    """What a clique cut multiplies x, y and w by: for its special color, and for the c others.

    The special color is the first in family 2, and the last in families 1 and 3.
    """
    pairs = math.comb(size, 2)
    return np.array(
        {
            1: [(1, 0, -1), (1, 0, -size)],
            2: [(size, -1, -(overlap * pairs + size)), (0, 1, 0)],
            3: [(size, -1, -size), (0, 1, -pairs)],
        }[family]
    )


def terms(formulation: Formulation, cut: Cut) -> dict[int, int]:
    """A cut's factor for each variable. The cut says that their sum is at most 0."""
    x, y, w, edge = formulation.x, formulation.y, formulation.w, formulation.edge_number
    if cut.family == 4:
        (u1, u2, u3), (j,) = cut.vertices, cut.colors
        variables = y[edge[u1][u2], j], y[edge[u2][u3], j], x[u2, j], y[edge[u1][u3], j]
        return dict(zip(map(int, variables), (1, 1, -1, -1)))
    edges = [edge[u][v] for u, v in combinations(cut.vertices, 2)]
    special, other = factors(cut.family, len(cut.vertices), len(cut.colors) - 1).tolist()
    row: dict[int, int] = {}
    for j in cut.colors:
        is_special = j == cut.colors[0 if cut.family == 2 else -1]
        groups = x[list(cut.vertices), j], y[edges, j], w[[j]]
        for group, factor in zip(groups, special if is_special else other):
            if factor:
                row |= dict.fromkeys(group.tolist(), factor)
    return row


def separate(
    formulation: Formulation, values: np.ndarray, families: Sequence[int], trials: int, run: Run
) -> list[Cut]:
    """Cuts that an LP solution violates, from the most violated."""
    found: dict[int, list[tuple[float, Cut]]] = {family: [] for family in families}
    x, y, w = values[formulation.x], values[formulation.y], values[formulation.w]
    if clique_families := [family for family in families if family != 4]:
        for clique in grown_cliques(formulation.edge_number, x, trials, run):
            edges = [formulation.edge_number[u][v] for u, v in combinations(clique, 2)]
            overlap = max(formulation.overlap[e] for e in edges)
            sums = np.array([x[list(clique)].sum(axis=0), y[edges].sum(axis=0), w])
            for family in clique_families:
                found[family] += _clique_cuts(family, clique, overlap, sums)
    if 4 in families:
        found[4] += _triangle_cuts(formulation, x, y, run)
    best = (scored for family in families for scored in heapq.nlargest(MOST_CUTS, found[family]))
    return [cut for _, cut in sorted(best, reverse=True)]


def grown_cliques(
    neighbors: Sequence[dict[int, int]], x: np.ndarray, trials: int, run: Run
) -> Iterator[tuple[int, ...]]:
    """For each color, cliques among the vertices that hold most of it. None comes twice.

    Trial t starts from a vertex and its t-th neighbor in the list, and adds whatever else fits.
    """
    seen = set()
    for shares in x.T.tolist():
        listed = [v for v, share in enumerate(shares) if share > NONZERO]
        rank = {v: i for i, v in enumerate(sorted(listed, key=lambda v: -shares[v]))}
        for v in rank:
            if run.done:
                return
            adjacent = sorted(rank.keys() & neighbors[v].keys(), key=rank.__getitem__)
            for second in adjacent[:trials]:
                clique, fitting = [v, second], [u for u in adjacent if u in neighbors[second]]
                while fitting:
                    clique.append(fitting[0])
                    fitting = [u for u in fitting if u in neighbors[clique[-1]]]
                if (grown := tuple(sorted(clique))) not in seen:
                    seen.add(grown)
                    yield grown


def _clique_cuts(
    family: int, clique: tuple[int, ...], overlap: int, sums: np.ndarray
) -> Iterator[tuple[float, Cut]]:
    """For each special color, the most violated cut and its distance from the LP solution.

    Each color adds its own part to the violation, so the best c others are the largest parts.
    """
    size, weights = len(clique), factors(family, len(clique), overlap)
    as_special, as_other = (weights @ sums).tolist()
    length = math.sqrt(np.array([1, overlap]) @ weights**2 @ (size, math.comb(size, 2), 1))
    colors = range(len(as_special))
    others: list[tuple[float, int]] = []
    for j in reversed(colors) if family == 2 else colors:
        violation = as_special[j] + sum(part for part, _ in others)
        if len(others) == overlap and violation > VIOLATED:
            chosen = tuple(sorted([j, *(other for _, other in others)]))
            yield violation / length, Cut(family, clique, chosen)
        others = sorted([*others, (as_other[j], j)], reverse=True)[:overlap]


def _triangle_cuts(
    formulation: Formulation, x: np.ndarray, y: np.ndarray, run: Run
) -> Iterator[tuple[float, Cut]]:
    """Try every triangle, with each of its vertices in the middle, and every color."""
    edge = formulation.edge_number
    for u2, around in enumerate(edge):
        if run.done:
            return
        ends = [(u1, u3) for u1 in around for u3 in around.keys() & edge[u1].keys() if u1 < u3]
        sides = np.array([(around[u1], around[u3], edge[u1][u3]) for u1, u3 in ends], int)
        left, right, across = y[sides.reshape(-1, 3).T]
        violation = left + right - x[u2] - across
        for i, j in np.argwhere(violation > VIOLATED).tolist():
            yield violation[i, j] / 2, Cut(4, (ends[i][0], u2, ends[i][1]), (j,))
