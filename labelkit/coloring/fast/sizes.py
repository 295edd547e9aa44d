"""Rule out numbers of colors for an equitable coloring by counting.

With k colors, n % k classes have n // k + 1 vertices and the others have n // k. But a vertex's
class is no larger than the largest stable set through that vertex, its `room`.
"""

import numpy as np

from labelkit.coloring.fast.bracket import Bracket, report_bound
from labelkit.coloring.fast.cliques import CliqueSearch, adjacency, complement
from labelkit.coloring.fast.greedy import greedy_clique, largest_first
from labelkit.coloring.fast.turns import Task, as_long_as
from labelkit.graphs.compact import Compact

MOST_VERTICES = 2000


def count_out(bracket: Bracket, room: np.ndarray) -> None:
    """Raise the bound past every k that these limits on each vertex's class rule out."""
    graph, k = bracket.graph, bracket.lower
    k = max(k, len(graph) // (int(room.min()) + 1) + 1)
    k = max(k, -(-len(graph) // int(room.max())))
    while k < len(graph) and not bracket.run.done and _too_few_large_classes(graph, room, k):
        k += 1
    report_bound(bracket.run, k, "class size")


def _too_few_large_classes(graph: Compact, room: np.ndarray, k: int) -> bool:
    """A vertex without room for a large class needs a small one, and a clique of them one each."""
    low, large = divmod(len(graph), k)
    cramped = np.flatnonzero(room <= low)
    if len(cramped) > (k - large) * low:
        return True
    return len(cramped) > k - large and len(greedy_clique(graph.induced(cramped))) > k - large


def room_by_degree(graph: Compact) -> np.ndarray:
    """A class holds no neighbor of a member."""
    return len(graph) - graph.degrees


def class_size_bound(bracket: Bracket) -> Task:
    """Find the exact room of each vertex that has little, in rounds of rising effort."""
    graph = bracket.graph
    if len(graph) > MOST_VERTICES:
        return
    compatible = complement(adjacency(graph))
    room = room_by_degree(graph)
    unknown = np.ones(len(graph), bool)
    order = largest_first(graph)
    effort = 5000
    while unknown.any():
        for v in order[unknown[order]]:
            if not unknown[v]:
                continue
            others = order[compatible[v, order]][::-1]
            matrix = compatible[np.ix_(others, others)]
            low = len(graph) // bracket.lower
            roomy = CliqueSearch(matrix, floor=low - 1)
            ended = yield from as_long_as(lambda: True, roomy.steps(1), effort)
            yield 100 + matrix.size / 100
            if roomy.count:
                unknown[v] = unknown[others[roomy.found[0]]] = False
            elif ended:
                exact = CliqueSearch(matrix)
                yield from exact.steps()
                room[v], unknown[v] = 1 + exact.found.sum(axis=1).max(initial=0), False
                count_out(bracket, room)
        effort *= 4
