"""The swaps of `local_search.py`, compiled."""

import numpy as np

from labelkit.engines.compiled import kernel


@kernel
def swap_pass(starts: np.ndarray, targets: np.ndarray, order: np.ndarray) -> bool:
    """Let each vertex take the first smaller label that helps. Returns whether any did."""
    place = np.empty_like(order)
    for k in range(len(order)):
        place[order[k]] = k
    improved = False
    for k in range(len(order)):
        u = order[k]
        dearest = 0
        for i in range(starts[u], starts[u + 1]):
            dearest = max(dearest, min(k, place[targets[i]]))
        for smaller in range(dearest):
            v = order[smaller]
            change = 0
            for i in range(starts[u], starts[u + 1]):
                if targets[i] != v:
                    change += min(smaller, place[targets[i]]) - min(k, place[targets[i]])
            for i in range(starts[v], starts[v + 1]):
                if targets[i] != u:
                    change += min(k, place[targets[i]]) - min(smaller, place[targets[i]])
            if change < 0:
                place[u], place[v] = smaller, k
                order[smaller], order[k] = u, v
                improved = True
                break
    return improved


def warm() -> None:
    """Compile the kernel."""
    swap_pass(np.array([0, 1, 2], np.int64), np.array([1, 0], np.int32), np.arange(2))
