"""What the searches for a bin packing share, and the bounds that come cheap."""

import threading
from contextlib import suppress

import numpy as np

from labelkit.coloring.conflicts import conflict_sets
from labelkit.coloring.fast import cliques
from labelkit.coloring.fast.greedy import greedy_clique, is_small
from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.coloring.greedy import bin_packing as best_fit
from labelkit.coloring.problem import BinPacking
from labelkit.coloring.weighted.ranked import Ranked, in_units, unit_for
from labelkit.core import InvalidLabeling, Run
from labelkit.core.pacing import OutOfTime
from labelkit.graphs.bit_sets import heaviest_clique

BITS = 52
"""The capacity in units is about as fine as a float."""


class Packing(Ranked):
    """The best packing so far: `colors`, with `count` bins.

    `sizes` and `room` are the weights and the capacity in whole units. They are rounded so that
    whatever fits by the problem's rule fits here, which keeps every bound valid.
    """

    def __init__(self, problem: BinPacking, run: Run) -> None:
        super().__init__(problem, run)
        self.problem = problem
        whole = isinstance(problem._room, int) and all(isinstance(w, int) for w in self.weights)
        unit = unit_for(problem._room, whole, BITS)
        self.sizes = in_units(self.weights, unit)
        self.room = max(1, int(in_units([problem._room], unit)[0]) + (not whole))
        self.colors = np.arange(len(self.graph), dtype=np.int32)
        self.count = len(self.graph) + 1
        self._lock = threading.Lock()

    @property
    def lower(self) -> int:
        """Fewer bins than this are ruled out."""
        return max(1, int(self.run.lower_bound))

    @property
    def open(self) -> bool:
        """Whether anything is left to find out, and time to do it."""
        return self.lower < self.count and not self.run.done

    def start(self) -> None:
        """Pack by best fit decreasing."""
        run = self.run
        traced, run.trace = run.trace, False  # one frame will do, not one for each item
        best_fit(self.problem, run)
        run.trace = traced
        if run.labels is not None:
            self.colors = np.array([run.labels[item] - 1 for item in self.names], np.int32)
            self.count = int(run.cutoff)
            self.credit("greedy")

    def offer(self, colors: np.ndarray, source: str) -> None:
        """Keep a packing if it is the best so far. One that fits only when rounded is ignored."""
        used, colors = np.unique(colors, return_inverse=True)
        with self._lock:
            if len(used) < self.count:
                try:
                    self.report(colors, source)
                except InvalidLabeling:
                    if not self._is_overfull(colors):
                        raise
                    return
                self.colors, self.count = colors.astype(np.int32), len(used)

    def _is_overfull(self, colors: np.ndarray) -> bool:
        """Whether some bin is so full that the rounding of its items can matter."""
        return bool(np.bincount(colors, self.sizes + 1).max() >= self.room)

    def conflicts(self) -> np.ndarray:
        """For each two items, whether they are adjacent or too heavy to share a bin."""
        matrix = cliques.adjacency(self.graph) | (self.sizes[:, None] + self.sizes > self.room)
        np.fill_diagonal(matrix, False)
        return matrix

    def conflict_sets(self) -> list[int]:
        """The same, with a row as the bits of a number. Raises `OutOfTime` if the run is done."""
        return conflict_sets(self.problem, self.run, self.names)


def weight_bound(sizes: np.ndarray, room: int) -> int:
    """Martello and Toth's bound, for falling sizes. It is at least the total size over the room.

    Take a size t of at most half the room. Drop the items below t, and let an item that leaves
    less than t free fill its bin. Whatever fitted still fits.
    """
    exact = sizes.astype(object) if room * len(sizes) >= 2**62 else sizes
    before = np.concatenate([exact[:1] * 0, exact.cumsum()])
    small = np.unique(np.append(sizes[2 * sizes <= room], 0))
    filling = np.searchsorted(-sizes, small - room)
    counted = np.searchsorted(-sizes, -small, side="right")
    bins = filling - (before[filling] - before[counted]) // room
    return max(1, int(bins.max()), int(np.count_nonzero(2 * sizes > room)))


def quick_bounds(packing: Packing) -> None:
    """The weight bound, and a clique."""
    packing.prove(weight_bound(packing.sizes, packing.room), "weight")
    if packing.open and is_small(packing.graph):
        with suppress(OutOfTime):
            ones = [1] * len(packing.graph)
            clique, _ = heaviest_clique(packing.conflict_sets(), ones, packing.run, 10_000)
            packing.prove(len(clique), "clique")
    elif packing.open:
        packing.prove(len(greedy_clique(packing.graph)), "clique")


def largest_clique(packing: Packing) -> Task:
    """Raise the bound to the most items of which no two can share a bin."""
    if len(packing.graph) > cliques.MOST_VERTICES:
        return
    yield len(packing.graph) ** 2 / 50
    matrix = packing.conflicts()
    order = np.argsort(-matrix.sum(axis=1), kind="stable")
    search = cliques.CliqueSearch(matrix[order][:, order], floor=packing.lower)
    for effort in as_long_as(lambda: packing.open, search.steps()):
        if search.count:
            packing.prove(int(search.found[-1].sum()), "clique")
        yield effort
