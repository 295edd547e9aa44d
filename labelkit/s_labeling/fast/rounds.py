"""How `auto` shares its time among annealing and the two exact searches."""

from contextlib import closing
from functools import partial

from labelkit.engines.threads import Partner
from labelkit.s_labeling.fast.annealing import Annealer
from labelkit.s_labeling.fast.branching import ChainSearch
from labelkit.s_labeling.fast.chain import Chain
from labelkit.s_labeling.fast.clusters import cluster_size
from labelkit.s_labeling.fast.levels import Floor
from labelkit.s_labeling.fast.orders import Incumbent, prices_of
from labelkit.s_labeling.fast.prefixes import PrefixSearch

FIRST_WORK = 50_000
POLISH_SWEEPS = 200

MOST_VERTICES = 300
"""Up to this size, the prefix search takes over if the chain bound cannot finish."""


class Rounds:
    """Each round has twice the work of the last, until the run is done."""

    def __init__(self, best: Incumbent, floor: Floor, prefixes: PrefixSearch | None) -> None:
        self.best, self.run, self.floor, self.prefixes = best, best.run, floor, prefixes
        self.partner = Partner(self.run)
        self.annealer = Annealer(best)
        # Two threads cannot share an annealer.
        self.polisher = Annealer(best, stream=1) if self.run.workers > 1 else self.annealer
        self.tree: ChainSearch | None = None

    def play(self) -> None:
        work = annealing = max(FIRST_WORK, len(self.best.graph.targets))
        with closing(self.partner):
            before = self.best.value
            self.annealer.advance(annealing)  # the searches start from its order
            self._search(work)
            while not self.run.done:
                work *= 2
                # Annealing that finds nothing new gets a falling share.
                annealing = work if self.best.value < before else annealing * 5 // 4
                before = self.best.value
                self.partner.both(
                    partial(self.annealer.advance, annealing), partial(self._search, work)
                )

    def _search(self, work: int) -> None:
        best = self.best
        if self.prefixes:
            self.floor.advance(work // 2)
            self.prefixes.advance(work)
        if self.run.done:
            return
        self.tree = self.tree or self._plant()
        if self.tree and self.tree.waiting:
            self.tree.advance(work)
        elif len(best.graph) <= MOST_VERTICES:
            self.prefixes = self.prefixes or PrefixSearch(best, self.floor.heights)
        elif self.polisher is not self.annealer:
            self.polisher.advance(work)

    def _plant(self) -> ChainSearch | None:
        prices = prices_of(self.best.gains)
        size = cluster_size(self.best.graph, prices)
        if size == 0:
            return None
        root = Chain(self.best, prices, size, self.partner)
        return ChainSearch(self.best, root, partial(self.polisher.polish, sweeps=POLISH_SWEEPS))
