"""A bound from covering the graph with stable sets, fractionally.

Keep the edges whose overlap is at most c. The vertices that hold all of some c + 1 colors form a
stable set, and a vertex with demand k lies in C(k, c + 1) of these sets. So p colors give a cover
of the graph by C(p, c + 1) stable sets, and an LP tells how many such a cover needs. For c = 0
this is the usual LP bound of multicoloring (Mehrotra and Trick).
"""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from labelkit.core import Run, uncounted
from labelkit.core.run import round_up
from labelkit.graphs.bit_sets import bits, heaviest_clique
from labelkit.multicoloring.counting import least
from labelkit.multicoloring.reduction import Core


class StableCover:
    """Column generation: an LP over some stable sets, and a search for one that improves it."""

    def __init__(self, core: Core, overlap: int) -> None:
        self.core = core
        self.shared = overlap + 1
        needs = [math.comb(demand, self.shared) for demand in core.demand]
        self.scale = max(needs)
        self.needs = np.array([need / self.scale for need in needs])
        everyone = (1 << len(core)) - 1
        self.compatible = [
            everyone ^ (1 << v) ^ sum(1 << u for u, c in row.items() if c <= overlap)
            for v, row in enumerate(core.overlap)
        ]
        self.sets = dict.fromkeys(self._grown([v], range(len(core))) for v in range(len(core)))
        self.finished = self.scale > 10**9  # beyond this, rounding errors would matter

    def improve(self, run: Run, rounds: int, effort: int) -> None:
        """Prove what a few more rounds can. `effort` limits each search for a stable set."""
        for _ in range(rounds):
            if self.finished or (prices := self._prices(run)) is None:
                return
            total = float(self.needs @ prices) * self.scale
            order = np.argsort(-prices, kind="stable").tolist()
            known = len(self.sets)
            for start in order[: np.count_nonzero(prices)]:
                self._add_if_useful(self._grown([start], order), prices)
            if len(self.sets) == known:
                heaviest, complete = self._heaviest(order, prices, run, effort)
                self._add_if_useful(self._grown(heaviest, order), prices)
                if complete and heaviest:
                    # No stable set collects more than the heaviest, and the cover collects all.
                    run.prove(self._colors(total / prices[heaviest].sum()))
                    self.finished = len(self.sets) == known
            # More sets only lower the LP's value.
            self.finished |= self._colors(total) <= run.lower_bound
            if len(self.sets) == known:
                return

    def _colors(self, sets: float) -> int:
        needed = round_up(sets)
        return least(lambda p: math.comb(p, self.shared) >= needed, 0, needed + self.shared)

    def _prices(self, run: Run) -> np.ndarray | None:
        """The dual LP: price the vertices so that no stable set in hand costs more than 1."""
        with uncounted():
            from labelkit.engines.linear import LinearModel
            from labelkit.engines.lp import solve_lp
        model = LinearModel()
        for need in self.needs.tolist():
            model.variable(-need, integer=False)
        for stable in self.sets:
            model.row(dict.fromkeys(stable, 1), at_most=1)
        values = solve_lp(model, run).values
        return None if values is None else np.where(values > 1e-9, values, 0)

    def _grown(self, start: Sequence[int], order: Iterable[int]) -> tuple[int, ...]:
        stable, free = 0, -1
        for v in (*start, *order):
            if free >> v & 1:
                stable |= 1 << v
                free &= self.compatible[v]
        return tuple(bits(stable))

    def _add_if_useful(self, stable: tuple[int, ...], prices: np.ndarray) -> None:
        if prices[list(stable)].sum() > 1 + 1e-7:
            self.sets[stable] = None

    def _heaviest(
        self, order: list[int], prices: np.ndarray, run: Run, effort: int
    ) -> tuple[list[int], bool]:
        priced = order[: np.count_nonzero(prices)]
        compatible = [
            sum(1 << i for i, u in enumerate(priced) if self.compatible[v] >> u & 1) for v in priced
        ]
        found, complete = heaviest_clique(compatible, prices[priced].tolist(), run, effort)
        return [priced[i] for i in found], complete
