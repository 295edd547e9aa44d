"""Mixed coloring as SAT, in the order encoding: a variable says "the time of v is at least t"."""

import math
from collections.abc import Iterator

from labelkit.core import NotApplicable, Run
from labelkit.engines.sat import Sat
from labelkit.mixed_coloring.cliques import colors_needed, greedy_cliques, worth_counting
from labelkit.mixed_coloring.greedy import greedy_times
from labelkit.mixed_coloring.network import Network
from labelkit.mixed_coloring.problem import MixedColoring

MOST_CLAUSES = 5_000_000
CLIQUE_WORK = 1_000_000


class Encoding:
    """Variables for the times in each vertex's window, between its head and its tail."""

    def __init__(self, network: Network, colors: int, solver: Sat) -> None:
        self.network = network
        self.first = network.earliest
        self.final = [colors - 1 - tail for tail in network.tails]
        self.true = solver.variable()
        self.blocks = [solver.block(high - low) for low, high in zip(self.first, self.final)]

    def at_least(self, v: int, time: int) -> int:
        """The literal "v has this time or a later one". Outside the window it is a constant."""
        if time <= self.first[v]:
            return self.true
        return self.blocks[v] + time - self.first[v] - 1 if time <= self.final[v] else -self.true

    def clauses(self) -> Iterator[list[int]]:
        """Clauses that hold just when the times are a coloring. A minus sign means "not"."""
        at_least, first, final = self.at_least, self.first, self.final
        yield [self.true]
        for u, successors in enumerate(self.network.successors):
            for t in range(first[u] + 2, final[u] + 1):
                yield [-at_least(u, t), at_least(u, t - 1)]
            for v, weight in successors.items():
                for t in range(first[v] - weight + 1, final[u] + 1):
                    yield [-at_least(u, t), at_least(v, t + weight)]
        for u, v in self.network.free:
            for t in range(max(first[u], first[v]), min(final[u], final[v]) + 1):
                yield [-at_least(u, t), at_least(u, t + 1), -at_least(v, t), at_least(v, t + 1)]

    def counting(self, clique: list[int], colors: int) -> Iterator[list[int]]:
        """Of k vertices in a clique, one is k - 1 before their last time, or earlier still.

        Likewise one is at least k - 1 after their first time. The edges imply this, but a solver
        would need exponentially many steps to see it.
        """
        tails = self.network.tails
        for tail in sorted({tails[v] for v in clique}):
            group = [v for v in clique if tails[v] >= tail]
            yield [-self.at_least(v, colors - tail - len(group) + 1) for v in group]
        for head in sorted({self.first[v] for v in clique}):
            group = [v for v in clique if self.first[v] >= head]
            yield [self.at_least(v, head + len(group) - 1) for v in group]

    def size(self) -> int:
        """About how many clauses there are."""
        first, final = self.first, self.final
        arcs = ((u, v) for u, row in enumerate(self.network.successors) for v in (u, *row))
        return sum(max(0, final[u] - first[v] + 1) for u, v in (*arcs, *self.network.free))

    def times(self, solver: Sat) -> list[int]:
        """The times in the solver's last solution."""
        return [
            low + sum(solver.holds(self.at_least(v, t)) for t in range(low + 1, high + 1))
            for v, (low, high) in enumerate(zip(self.first, self.final))
        ]


def sat(
    problem: MixedColoring, run: Run, *, _shortcuts: bool = True, _conflicts: float = math.inf
) -> None:
    """Start from the greedy coloring, and narrow all windows after each better one.

    A SAT solver counts badly, so the clique bound comes first.
    """
    network = Network.of(problem)
    run.prove(network.length + 1)
    if run.done:
        return
    if not _shortcuts:
        run.offer(problem._trivial())
    elif run.offer(problem._labels(greedy_times(network))):
        run.step(f"The greedy coloring has {run.value} colors.", labels=run.labels)
    cliques = []
    for clique in greedy_cliques(problem, network.earliest, network.tails, run, CLIQUE_WORK):
        cliques.append(clique)
        if _shortcuts:
            run.prove(colors_needed(clique, network.earliest, network.tails))
    if run.done:
        run.step(f"Paths and cliques need {run.lower_bound} colors.", labels=run.labels)
        return
    with Sat(run) as solver:
        encoding = Encoding(network, int(run.cutoff) - 1, solver)
        if encoding.size() > MOST_CLAUSES:
            raise NotApplicable(f"sat would need more than {MOST_CLAUSES:,} clauses: use auto")
        if not solver.add_all(encoding.clauses()):
            return
        while not run.done:
            colors = int(run.cutoff) - 1
            for v, tail in enumerate(network.tails):
                solver.add([-encoding.at_least(v, colors - tail)])
            for clique in worth_counting(cliques):
                solver.add_all(encoding.counting(clique, colors))
            answer = solver.solve(conflicts=_conflicts)
            run.stats["conflicts"] = solver.conflicts
            if answer is None:
                return
            if answer:
                run.offer(problem._labels(encoding.times(solver)))
                run.step(
                    f"Do {colors} colors suffice? Yes: here are {run.value}.", labels=run.labels
                )
            else:
                run.exhausted()
                run.step(f"Do {colors} colors suffice? No: the clauses clash.", labels=run.labels)
