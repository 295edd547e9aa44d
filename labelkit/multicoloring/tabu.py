"""Tabu search for a labeling with a fixed number of colors.

It lets neighbors share too much, and swaps one color of one vertex at a time to bring the total
excess down to zero. A swap may not be undone for a few moves, which leads out of local minima.
"""

import random
from collections import Counter
from itertools import chain, pairwise

import numpy as np

from labelkit.core import Run
from labelkit.engines.compiled import random_state
from labelkit.multicoloring.reduction import Core, Sets
from labelkit.multicoloring.tabu_kernels import tabu_moves

SLICE = 5_000_000
"""Steps of work in one call of the kernel: some tens of milliseconds."""


class Tabu:
    """A search that can be resumed. It starts from `start`, less its least used colors."""

    def __init__(self, core: Core, colors: int, start: Sets, run: Run) -> None:
        self.colors = colors
        self._run = run
        degrees = [len(row) for row in core.overlap]
        targets = np.fromiter(chain.from_iterable(core.overlap), np.int64)
        sources = np.repeat(np.arange(len(core)), degrees)
        mirror = np.empty_like(targets)  # where each edge is listed from its other end
        mirror[np.lexsort((sources, targets))] = np.lexsort((targets, sources))
        overlaps = np.fromiter(chain.from_iterable(row.values() for row in core.overlap), np.int64)
        self._graph = np.cumsum([0, *degrees]), targets, mirror, overlaps
        self._first = np.cumsum([0, *core.demand])
        self._held = _squeezed(start, colors, random.Random(run.seed))
        self._frozen_until = np.zeros((len(core), colors), np.int64)
        self._progress = np.array([0, np.iinfo(np.int64).max])
        self._state = random_state(run.seed)

    def search(self, work: int) -> Sets | None:
        """A valid labeling, if this much more work finds one."""
        memory = self._frozen_until, self._progress, self._state
        while work > 0 and not self._run.done:
            if tabu_moves(*self._graph, self._first, self._held, *memory, min(work, SLICE)):
                held = self._held.tolist()
                return [held[start:end] for start, end in pairwise(self._first.tolist())]
            work -= SLICE
        return None


def _squeezed(start: Sets, colors: int, rng: random.Random) -> np.ndarray:
    """Keep the most used colors, as 0, 1, ..., and replace the others at random."""
    uses = Counter(chain.from_iterable(map(sorted, start)))
    number = {color: j for j, (color, _) in enumerate(uses.most_common(colors))}
    held = []
    for old in start:
        kept = {number[color] for color in old if color in number}
        while len(kept) < len(old):
            kept.add(rng.randrange(colors))
        held += sorted(kept)
    return np.array(held, np.int64)
