"""How `auto` shares its time among annealing and the two exact searches."""

from functools import partial

import numpy as np

from labelkit.s_labeling.fast.annealing import Annealer
from labelkit.s_labeling.fast.branching import ChainSearch
from labelkit.s_labeling.fast.chain import Chain
from labelkit.s_labeling.fast.clusters import cluster_size
from labelkit.s_labeling.fast.levels import Floor
from labelkit.s_labeling.fast.orders import Incumbent, prices_of
from labelkit.s_labeling.fast.prefixes import PrefixSearch
from labelkit.s_labeling.fast.teamwork import both

FIRST_WORK = 50_000
POLISH_SWEEPS = 200

MOST_VERTICES = 300
"""Up to this size, the prefix search takes over if the chain bound cannot finish."""


class Rounds:
    """Each round has twice the work of the last, until the run is done."""

    def __init__(self, best: Incumbent, floor: Floor, prefixes: PrefixSearch | None) -> None:
        self.best, self.run, self.floor, self.prefixes = best, best.run, floor, prefixes
        self.annealers = [Annealer(best, stream) for stream in range(min(2, self.run.workers))]
        self.tree: ChainSearch | None = None

    def play(self) -> None:
        work = heat = max(FIRST_WORK, len(self.best.graph.targets))
        while not self.run.done:
            before = self.best.value
            self._anneal(heat)
            if self.prefixes:
                both(self.run, partial(self._search_prefixes, work), partial(self._branch, work))
            else:
                self._branch(work)
            work *= 2
            # Annealing that finds nothing new gets a falling share.
            heat = work if self.best.value < before else heat * 5 // 4

    def _anneal(self, work: int) -> None:
        first, *others = (partial(annealer.advance, work) for annealer in self.annealers)
        if others:
            both(self.run, first, *others)
        else:
            first()

    def _search_prefixes(self, work: int) -> None:
        assert self.prefixes
        self.floor.advance(work // 2)
        self.prefixes.advance(work)

    def _branch(self, work: int) -> None:
        if self.run.done:
            return
        best = self.best
        if self.tree is None:
            prices = prices_of(best.gains)
            if size := cluster_size(best.graph, prices):
                root = Chain(best, prices, size, split=self.prefixes is None)
                self.tree = ChainSearch(best, root, self._polish)
        if self.tree and self.tree.waiting:
            self.tree.advance(work)
        elif self.prefixes is None and len(best.graph) <= MOST_VERTICES:
            self.prefixes = PrefixSearch(best, self.floor.heights)

    def _polish(self, order: np.ndarray) -> None:
        self.annealers[0].polish(order, POLISH_SWEEPS)
