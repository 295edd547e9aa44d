"""Which vertices cannot share a class, as bit sets, and the cliques among them.

Vertex i is the i-th of some order, and a set of vertices is an integer with one bit for each.
"""

from collections.abc import Iterator, Sequence

from labelkit.coloring.problem import BinPacking, ColoringProblem
from labelkit.core import Run, Vertex


class OutOfTime(Exception):
    """The run ended while a model was being built."""


def bits(vertices: int) -> Iterator[int]:
    """The members of a set, in rising order."""
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest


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


def heaviest_clique(
    conflicts: Sequence[int], weights: Sequence[float], run: Run, effort: int = 300_000
) -> list[int]:
    """Branch and bound. The clique is a heaviest one unless `effort` or time runs out.

    A unit of effort is one vertex handled while bounding a node.
    """
    best: list[int] = []
    record: float = 0
    everyone = (1 << len(conflicts)) - 1
    stack: list[tuple[list[int], float, int, list[tuple[int, float]]]]
    stack = [([], 0.0, everyone, _bounded(conflicts, weights, everyone))]
    while stack and (effort > 0 or not best) and not run.done:
        clique, weight, candidates, branches = stack.pop()
        if not branches or weight + branches[-1][1] <= record:
            continue
        i, _ = branches.pop()
        stack.append((clique, weight, candidates & ~(1 << i), branches))
        clique, weight, candidates = [*clique, i], weight + weights[i], candidates & conflicts[i]
        if candidates:
            effort -= candidates.bit_count()
            stack.append((clique, weight, candidates, _bounded(conflicts, weights, candidates)))
        elif weight > record:
            best, record = clique, weight
    return best


def _bounded(
    conflicts: Sequence[int], weights: Sequence[float], left: int
) -> list[tuple[int, float]]:
    """Each vertex, with a limit on the weight of any clique among it and those listed before.

    The vertices are colored greedily, and a clique takes at most one from each class.
    """
    listed: list[tuple[int, float]] = []
    closed: float = 0
    while left:
        free, top = left, 0.0
        while free:
            i = (free & -free).bit_length() - 1
            left ^= 1 << i
            free &= left & ~conflicts[i]
            top = max(top, weights[i])
            listed.append((i, closed + top))
        closed += top
    return listed
