"""The greedy coloring that the paper takes from Sotskov, Tanaev and Werner (1998)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from labelkit.core import Run
from labelkit.mixed_coloring.circuits import rows
from labelkit.mixed_coloring.network import Network, contracted
from labelkit.mixed_coloring.problem import MixedColoring


def first_fit(
    order: Sequence[int], successors: Sequence[Iterable[int]], neighbors: Sequence[Iterable[int]]
) -> Iterator[tuple[int, int, int]]:
    """Give each vertex the first time that no earlier arc or neighbor rules out.

    All arcs must point forward in `order`. Yields the vertex, the first time that its arcs allow,
    and its time. Takes O(n + edges + arcs) steps.
    """
    ready = [0] * len(order)
    taken: dict[int, set[int]] = defaultdict(set)
    for u in order:
        time, blocked = ready[u], taken.pop(u, ())
        while time in blocked:
            time += 1
        yield u, ready[u], time
        for v in successors[u]:
            if ready[v] < time:
                ready[v] = time
        for v in neighbors[u]:
            taken[v].add(time)


def greedy_times(network: Network) -> list[int]:
    """The greedy coloring of a network, in which an arc of weight 1 is an edge too."""
    neighbors = [[v for v, weight in row.items() if weight] for row in network.successors]
    for u, v in network.free:
        neighbors[u].append(v)
        neighbors[v].append(u)
    times = [0] * len(neighbors)
    for vertex, _, time in first_fit(network.order, network.successors, neighbors):
        times[vertex] = time
    return times


def greedy(problem: MixedColoring, run: Run) -> None:
    """Color the vertices in an order that follows the arcs, each with its smallest color."""
    size, arcs, edges = contracted(problem)
    successors = rows(size, arcs)
    if run.done:
        return
    times = [-1] * size
    for group, ready, time in first_fit(range(size), successors, rows(size, edges)):
        times[group] = time
        if run.trace:
            _record(problem, run, times, group, ready)
        if (run.trace or group % 1024 == 0) and run.done:
            return
    run.offer(problem._labels(times))


def _record(problem: MixedColoring, run: Run, times: list[int], group: int, ready: int) -> None:
    names, color = problem._members([group]), times[group] + 1
    why = f"Its arcs require at least {ready + 1}" if ready else "No arc holds it back"
    if color > ready + 1:
        taken = str(ready + 1) if color == ready + 2 else f"{ready + 1} to {color - 1}"
        why += f", but its edges rule out {taken}"
    run.step(
        f"{'/'.join(map(str, names))} gets color {color}. {why}.",
        labels={vertex: label for vertex, label in problem._labels(times).items() if label},
        vertices=names,
    )
