"""The two sides of `auto`'s search. Each works in turns, measured in work and not in seconds."""

from contextlib import ExitStack
from functools import cached_property
from typing import TYPE_CHECKING

from labelkit.core import Run, uncounted
from labelkit.engines.sat import Sat
from labelkit.multicoloring.backtracking import Backtracking, has_few_words
from labelkit.multicoloring.cliques import MOST_VERTICES, demanding_clique
from labelkit.multicoloring.counting import counting_bound
from labelkit.multicoloring.fractional import StableCover
from labelkit.multicoloring.patterns import all_patterns, solve_patterns
from labelkit.multicoloring.reduction import Core, Sets
from labelkit.multicoloring.sat import MOST_CLAUSES, Formula, clause_count

if TYPE_CHECKING:
    from labelkit.multicoloring.tabu import Tabu

LARGE_DEMAND = 6
"""From here on, counting colors by pattern works better than naming them one by one."""


class Improver:
    """Lowers the value, by tabu search with one color fewer than the best labeling."""

    def __init__(self, core: Core, start: Sets, run: Run) -> None:
        self.core, self.start, self.run = core, start, run
        self._tabu: Tabu | None = None

    def turn(self, effort: int) -> None:
        with uncounted():
            from labelkit.multicoloring.tabu import Tabu
        core, run = self.core, self.run
        while True:
            colors = int(run.cutoff) - 1
            if run.done or colors * max(len(core), max(core.demand)) > 20_000_000:
                return
            if self._tabu is None or self._tabu.colors != colors:
                start = self.start if run.labels is None else core.sets(run.labels)
                self._tabu = Tabu(core, colors, start, run)
            if (sets := self._tabu.search(effort * (3_000_000 + 3000 * core.size))) is None:
                return
            run.offer(core.labels(sets))


class Prover(ExitStack):
    """Raises the bound, and now and then finds a labeling. Use it in a `with` block."""

    def __init__(self, core: Core, clique: list[int], run: Run) -> None:
        super().__init__()
        self.core, self.clique, self.run = core, clique, run
        self._formula: Formula | None = None
        self._backtracking: Backtracking | None = None

    @cached_property
    def _covers(self) -> list[StableCover]:
        overlaps = self.core.overlaps[:3] if len(self.core) <= MOST_VERTICES else []
        return [StableCover(self.core, overlap) for overlap in overlaps]

    @cached_property
    def _patterns(self) -> list[tuple[int, ...]] | None:
        return all_patterns(self.core)

    def turn(self, effort: int) -> None:
        core, run = self.core, self.run
        self.backtrack(10_000 * effort)
        self.cover(effort)
        if self.large_demands or core.overlaps == [0]:
            self.count_patterns(effort)
        if self.large_demands and self._patterns is not None:
            return
        self.ask_sat(1000 * effort)
        if effort in (4, 32) and not run.done:
            run.prove(counting_bound(core, demanding_clique(core, run, 100_000 * effort)))

    @property
    def large_demands(self) -> bool:
        return max(self.core.demand) >= LARGE_DEMAND

    def backtrack(self, nodes: int) -> None:
        """Search with one color fewer, for as long as the answer comes within `nodes`."""
        while not self.run.done and has_few_words(self.core, colors := int(self.run.cutoff) - 1):
            if self._backtracking is None or self._backtracking.colors != colors:
                self._backtracking = Backtracking(self.core, colors)
            if not self._backtracking.settle(self.run, nodes):
                return

    def cover(self, effort: int) -> None:
        """The fractional bounds."""
        for cover in () if self.run.done else self._covers:
            cover.improve(self.run, rounds=30 * effort, effort=30_000 * effort)

    def count_patterns(self, effort: int) -> None:
        """The pattern model: on the stable sets that the LP liked, then on all patterns."""
        core, run = self.core, self.run
        if not run.done and core.overlaps == [0] and self._covers:
            solve_patterns(core, list(self._covers[0].sets), run, effort / 20, complete=False)
        if not run.done and self._patterns is not None:
            solve_patterns(core, self._patterns, run, effort / 10, complete=True)

    def ask_sat(self, conflicts: int) -> None:
        """Ask for one color fewer, for as long as the answer comes within `conflicts`."""
        core, run = self.core, self.run
        while True:
            colors = int(run.cutoff) - 1
            if run.done or clause_count(core, colors) > MOST_CLAUSES:
                return
            if self._formula is None or self._formula.colors != colors:
                self.close()
                self._formula = Formula(self.enter_context(Sat(run)), core, colors, self.clique)
            if not self._formula.settle(run, conflicts):
                return
