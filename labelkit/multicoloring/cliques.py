"""A clique whose vertices demand many colors."""

from labelkit.core import Run
from labelkit.graphs.bit_sets import heaviest_clique
from labelkit.multicoloring.reduction import Core

MOST_VERTICES = 400
"""The search looks at this many vertices at most, so that its bit sets stay short."""


def demanding_clique(core: Core, run: Run, effort: int = 100_000) -> list[int]:
    """A clique of the core with a large total demand, its most demanding vertices first."""

    def promise(v: int) -> tuple[int, int]:
        return -core.demand[v], -len(core.overlap[v])

    ranked = sorted(range(len(core)), key=promise)
    if len(ranked) > MOST_VERTICES:
        around = (u for v in ranked for u in (v, *core.overlap[v]))
        nearby: dict[int, None] = {}
        while len(nearby) < MOST_VERTICES:
            nearby[next(around)] = None
        ranked = sorted(nearby, key=promise)
    bit = {v: 1 << i for i, v in enumerate(ranked)}
    adjacent = [sum(bit.get(u, 0) for u in core.overlap[v]) for v in ranked]
    clique, _ = heaviest_clique(adjacent, [core.demand[v] for v in ranked], run, effort)
    return [ranked[i] for i in clique]
