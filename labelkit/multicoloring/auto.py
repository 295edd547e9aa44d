"""The default method for relaxed multicoloring: reduce, bound, search, prove."""

from collections.abc import Callable
from itertools import takewhile

from labelkit.core import Labels, Run
from labelkit.core.pacing import stops_in_time
from labelkit.engines.threads import side_by_side
from labelkit.multicoloring.as_coloring import solve_as_coloring
from labelkit.multicoloring.cliques import demanding_clique
from labelkit.multicoloring.codes import code_labeling
from labelkit.multicoloring.counting import counting_bound
from labelkit.multicoloring.greedy import greedy
from labelkit.multicoloring.picking import first_fit
from labelkit.multicoloring.problem import Multicoloring
from labelkit.multicoloring.reduction import Core
from labelkit.multicoloring.searches import Improver, Prover

SMALL = 16
"""On this many vertices the exact search goes first, so that no widget waits for the compiler."""

MEDIUM = 64
"""With large demands and no overlap, the pattern model goes first up to this many vertices."""

LARGE = 20_000
"""Above this many edges, greedy is not worth its time where a code fits all vertices alike."""


@stops_in_time
def auto(problem: Multicoloring, run: Run, *, _shortcuts: bool = True) -> None:
    """Bound by counting on a clique, then let tabu search and the exact methods take turns."""
    start = code_labeling(problem, run)
    run.offer(start)
    run.prove(max(problem.demand.values()))
    if (reduced := _bound_and_reduce(problem, run)) is None:
        return
    core, clique = reduced
    if core.uniform and core.overlaps[0] == core.demand[0] - 1 and _shortcuts:
        solve_as_coloring(core, run)
    if core.overlaps[0] == 0:
        _offer_first_fit(problem, run)
    if core.size <= LARGE or not core.uniform or core.overlaps == [0]:
        greedy(problem, run)
    if not run.done:
        _search(core, clique, start, run, small=_shortcuts and len(core) <= SMALL)


def _offer_first_fit(problem: Multicoloring, run: Run) -> None:
    """Where nothing may be shared, packing the low colors often beats rotating through all."""
    labels = dict(takewhile(lambda _: not run.done, first_fit(problem.demand, problem._allowances)))
    if len(labels) == len(problem.graph):
        run.offer(labels)


def _bound_and_reduce(problem: Multicoloring, run: Run) -> tuple[Core, list[int]] | None:
    """The core and a clique of it. A higher bound sets more vertices aside, so repeat."""
    while not run.done:
        bound = run.lower_bound
        core = Core.of(problem, run, bound)
        if run.done:
            break
        if len(core) == 0:
            run.offer(core.labels([]))
            break
        clique = demanding_clique(core, run)
        run.prove(counting_bound(core, clique))
        if run.lower_bound == bound and not run.done:
            return core, clique
    return None


def _search(core: Core, clique: list[int], start: Labels, run: Run, *, small: bool) -> None:
    improver = Improver(core, core.sets(start), run)
    with Prover(core, clique, run) as prover:
        if prover.large_demands and (small or (core.overlaps == [0] and len(core) <= MEDIUM)):
            prover.turn(1)
        elif small:
            prover.backtrack(10_000)
            prover.ask_sat(2000)
            prover.cover(1)
        if run.workers > 1:
            side_by_side(
                run, lambda: _take_turns(run, prover.turn), lambda: _take_turns(run, improver.turn)
            )
        else:
            _take_turns(run, improver.turn, prover.turn)


def _take_turns(run: Run, *turns: Callable[[int], None]) -> None:
    """Double the effort each round, so that no side wastes more than a share of the time."""
    for effort in (2**doublings for doublings in range(40)):
        for turn in turns:
            if run.done:
                return
            turn(effort)
