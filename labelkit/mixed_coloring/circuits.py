"""Circuits of arcs (Theorem 1). All vertices on a circuit must share one color."""

import heapq

import numpy as np

from labelkit.core import uncounted


def rows(size: int, pairs: np.ndarray) -> list[list[int]]:
    """For each u below `size`, the v of every pair (u, v)."""
    targets = pairs[np.argsort(pairs[:, 0], kind="stable"), 1].tolist()
    ends = np.cumsum(np.bincount(pairs[:, 0], minlength=size)).tolist()
    return [targets[start:end] for start, end in zip([0, *ends], ends)]


def topological_order(successors: list[list[int]] | list[dict[int, int]]) -> list[int]:
    """Vertices so that all arcs point forward, the lowest number first where there is a choice.

    Vertices on or after a circuit are left out.
    """
    waiting = [0] * len(successors)
    for row in successors:
        for v in row:
            waiting[v] += 1
    ready = [v for v, arcs in enumerate(waiting) if not arcs]
    order = []
    while ready:
        order.append(u := heapq.heappop(ready))
        for v in successors[u]:
            waiting[v] -= 1
            if not waiting[v]:
                heapq.heappush(ready, v)
    return order


def contract(size: int, arcs: np.ndarray) -> np.ndarray:
    """A group number for each vertex: equal along a circuit, and rising along every other arc."""
    group = np.arange(size)
    if (arcs[:, 0] <= arcs[:, 1]).all():
        return group
    order = topological_order(rows(size, arcs[arcs[:, 0] != arcs[:, 1]]))
    if len(order) < size:
        with uncounted():
            from scipy.sparse import csgraph, csr_matrix
        matrix = csr_matrix((np.ones(len(arcs)), arcs.T), shape=(size, size))
        groups, group = csgraph.connected_components(matrix, connection="strong")
        arcs = group[arcs]
        order = topological_order(rows(groups, arcs[arcs[:, 0] != arcs[:, 1]]))
    return np.argsort(order)[group]


def circuit_through(u: int, v: int, size: int, arcs: np.ndarray) -> list[int]:
    """A shortest closed walk along arcs from u to v and back. Both must be in one group."""
    successors = rows(size, arcs)
    return _path(u, v, successors) + _path(v, u, successors)[1:]


def _path(start: int, end: int, successors: list[list[int]]) -> list[int]:
    parent = {start: start}
    queue = [start]
    for u in queue:
        for v in successors[u]:
            if v not in parent:
                parent[v] = u
                queue.append(v)
    path = [end]
    while path[-1] != start:
        path.append(parent[path[-1]])
    return path[::-1]
