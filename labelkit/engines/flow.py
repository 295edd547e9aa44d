"""Minimum cuts, through OR-Tools' maximum flow."""

from collections.abc import Sequence

import numpy as np
from ortools.graph.python import max_flow


def sink_side(arcs: Sequence[tuple[int, int, int]], source: int, sink: int) -> list[int]:
    """The smallest sink side of a minimum cut. An arc is (tail, head, capacity).

    Capacities are Python integers of any size, and the cut is exact. OR-Tools counts in 64 bits,
    so each round routes the leading bits of what is left, and the next works on the residual.
    """
    tails, heads, capacities = zip((source, sink, 0), *arcs)
    ends = np.array([tails + heads, heads + tails], np.int32)
    residual = np.array(capacities + (0,) * len(capacities), object)
    left = residual[ends[0] == source].sum()  # no more flow than this remains to be routed
    while True:
        usable = np.minimum(residual, np.array(left + 1, object))
        shift = max(0, int(usable.sum()).bit_length() - 62)
        engine = max_flow.SimpleMaxFlow()
        numbers = engine.add_arcs_with_capacity(*ends, (usable >> shift).astype(np.int64))
        if engine.solve(source, sink) != engine.OPTIMAL:
            raise RuntimeError("OR-Tools found no maximum flow")
        side = engine.get_sink_side_min_cut()
        if shift == 0:
            return side
        flow = engine.flows(numbers).astype(object) << shift
        residual += np.roll(flow, len(capacities)) - flow
        left -= engine.optimal_flow() << shift
        crossing = ~np.isin(ends[0], side) & np.isin(ends[1], side)
        left = min(left, residual[crossing].sum())
