"""Greedy, then swaps of two labels (Sinnl, Algorithm 1)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from labelkit.core import Run, uncounted
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.greedy import greedy_order, labels_of
from labelkit.s_labeling.problem import SLabeling

MOST_VERTICES_UNCOMPILED = 16


def local_search(problem: SLabeling, run: Run) -> None:
    """Start from the greedy labeling, and swap two labels for as long as that helps."""
    graph = Compact.of(problem.graph)
    order = greedy_order(graph, run)
    run.offer(labels_of(graph, order))
    run.step(f"The greedy labeling has the value {run.value}.", labels=run.labels)
    run.stats["swaps"] = 0
    for u, v, change in helpful_swaps(graph, order, run):
        run.stats["swaps"] += 1
        if run.trace:
            run.offer(labels_of(graph, order))
            names = [graph.vertices[u], graph.vertices[v]]
            run.step(
                f"Vertices {names[0]} and {names[1]} swap labels. "
                f"That saves {-change}, so the value is {run.value}.",
                labels=run.labels,
                vertices=names,
            )
    if run.stats["swaps"]:
        run.offer(labels_of(graph, order))
    if not run.done:
        run.step("No swap of two labels helps: this is a local optimum.", labels=run.labels)


def helpful_swaps(graph: Compact, order: list[int], run: Run) -> Iterator[tuple[int, int, int]]:
    """Improve the order in place. Yield the two vertices of each swap, and the change in value."""
    if run.done:
        return
    targets = graph.targets.tolist()
    neighbors = [targets[start:stop] for start, stop in pairwise(graph.starts.tolist())]
    label = (np.argsort(order) + 1).tolist()
    improved = True
    while improved:
        improved = False
        for k in range(1, len(order) + 1):
            u = order[k - 1]
            # A label above the cost of u's dearest edge would make none of its edges cheaper.
            dearest = max((min(k, label[w]) for w in neighbors[u]), default=0)
            for smaller in range(1, dearest):
                if smaller % 32 == 1 and run.done:
                    return
                v = order[smaller - 1]
                if (change := swap_change(neighbors, label, u, v)) < 0:
                    label[u], label[v] = smaller, k
                    order[smaller - 1], order[k - 1] = u, v
                    improved = True
                    yield u, v, change
                    break


def swap_change(neighbors: list[list[int]], label: list[int], u: int, v: int) -> int:
    """What swapping the labels of u and v adds to the value. An edge uv keeps its cost."""
    change = 0
    for moved, other in (u, v), (v, u):
        for w in neighbors[moved]:
            if w != other:
                change += min(label[other], label[w]) - min(label[moved], label[w])
    return change


def polished(graph: Compact, order: list[int], run: Run) -> list[int]:
    """The order after the same swaps, compiled for the methods that repeat them many times."""
    if len(graph) <= MOST_VERTICES_UNCOMPILED:
        order = list(order)
        for _ in helpful_swaps(graph, order, run):
            pass
        return order
    with uncounted():
        from labelkit.s_labeling.swap_kernels import swap_pass
    array = np.array(order, np.int64)
    while not run.done and swap_pass(graph.starts, graph.targets, array):
        pass
    return array.tolist()
