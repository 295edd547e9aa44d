"""The critical path method: Condition 2, Theorem 2, and the bounds (1) and (5)."""

from labelkit.core import Run
from labelkit.mixed_coloring.greedy import greedy_times
from labelkit.mixed_coloring.narration import Narrator
from labelkit.mixed_coloring.network import Network
from labelkit.mixed_coloring.problem import MixedColoring


def critical_path_bound(problem: MixedColoring, run: Run) -> int:
    """Bound (1): the colors that are needed even without the free edges."""
    return Network.of(problem).length + 1


def extension(network: Network) -> Network:
    """Turn every free edge into an arc, so that the critical path gives the upper bound (5).

    Each new arc starts at the end with the lower greedy color. No arc leads to a lower color, so
    no circuit closes.
    """
    rank = greedy_times(network)
    extended = network.oriented((u, v) if rank[u] < rank[v] else (v, u) for u, v in network.free)
    assert extended is not None
    return extended


def critical_path(problem: MixedColoring, run: Run) -> None:
    """Try the early coloring, then the late one, and then that of an extension.

    This is exact if there is no free edge, as under Condition 2, or if the early or the late
    coloring has no conflict edge. A strong conflict edge costs one color more (Theorem 2).
    """
    network = Network.of(problem)
    narrator = Narrator(problem, run)
    conflicts = network.conflicts
    run.prove(network.length + 1)
    for name, times, broken in (
        ("early", network.earliest, conflicts.early),
        ("late", network.latest, conflicts.late),
    ):
        narrator.coloring(name, network, times, broken)
        if not broken:
            run.offer(problem._labels(times))
            return
    if conflicts.strong:
        run.prove(network.length + 2)
        narrator.strong_conflict(network)
    if not run.done:
        extended = extension(network)
        run.offer(problem._labels(extended.earliest))
        narrator.extension(network, extended)
