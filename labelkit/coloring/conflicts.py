"""Which vertices cannot share a class, as bit sets, and the cliques among them.

Vertex i is the i-th of some order, and a set of vertices is an integer with one bit for each.
"""

from collections.abc import Iterator, Sequence

from labelkit.coloring.problem import BinPacking, ColoringProblem
from labelkit.core import Run, Vertex
from labelkit.core.pacing import OutOfTime
from labelkit.graphs.bit_sets import bits


def conflict_sets(
    problem: ColoringProblem, run: Run, order: Sequence[Vertex], *, heavy_pairs: bool = True
) -> list[int]:
    """For each vertex, its neighbors. With `heavy_pairs`, also items too heavy to share its bin."""
    bit = {vertex: 1 << i for i, vertex in enumerate(order)}
    conflicts = []
    for vertex in order:
        if run.done:
            raise OutOfTime
        conflicts.append(sum(bit[neighbor] for neighbor in problem.graph[vertex]))
    if heavy_pairs and isinstance(problem, BinPacking):
        weight = [problem.weights[item] for item in order]
        rising = sorted(range(len(order)), key=weight.__getitem__)
        heaviest, too_heavy = rising.copy(), 0
        for i in rising:
            while heaviest and weight[i] + weight[heaviest[-1]] > problem._room:
                too_heavy |= 1 << heaviest.pop()
            conflicts[i] |= too_heavy & ~(1 << i)
    return conflicts


def clique_cover(conflicts: Sequence[int], among: int) -> Iterator[list[int]]:
    """Maximal cliques of the subgraph `among` that together hold all its vertices and edges."""
    uncovered = {i: conflicts[i] & among for i in bits(among)}
    for i in uncovered:
        if not conflicts[i] & among:
            yield [i]
        while uncovered[i]:
            clique, members = [i], 1 << i
            candidates, fresh = conflicts[i] & among, uncovered[i]
            while candidates:
                # A candidate that brings an uncovered edge keeps the cover small.
                j = next(bits(candidates & uncovered[i] or candidates & fresh or candidates))
                clique.append(j)
                members |= 1 << j
                candidates &= conflicts[j]
                fresh |= uncovered[j]
            for j in clique:
                uncovered[j] &= ~members
            yield clique
