"""The greedy labeling of Fertin, Rusu and Vialette (Sinnl, Section 2.2).

An order is a list of vertex numbers: the first gets label 1, the second label 2, and so on.
"""

import random
from collections.abc import Iterator, Sequence

import numpy as np

from labelkit.core import Labels, Run
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.problem import SLabeling


def greedy(problem: SLabeling, run: Run) -> None:
    """Give the next label to a vertex that covers the most uncovered edges."""
    graph = Compact.of(problem.graph)
    run.offer(labels_of(graph, greedy_order(graph, run, narrate=run.trace)))


def greedy_order(graph: Compact, run: Run, *, narrate: bool = False) -> list[int]:
    """The greedy order, in O(n + m). If time runs out, the rest follow by degree."""
    order: list[int] = []
    for vertex, covered in busiest_first(graph, random.Random(run.seed)):
        if len(order) % 256 == 255 and run.done:
            break
        order.append(vertex)
        if narrate and "steps_dropped" not in run.stats:
            run.step(
                f"Vertex {graph.vertices[vertex]} covers {covered} of the edges left, and none "
                f"covers more. It gets label {len(order)}.",
                labels=labels_of(graph, order),
                vertices=[graph.vertices[vertex]],
            )
    order = completed(graph, order)
    if narrate:
        run.step(
            "Every edge is covered, so the other labels are free.", labels=labels_of(graph, order)
        )
    return order


def busiest_first(graph: Compact, rng: random.Random) -> Iterator[tuple[int, int]]:
    """Remove a vertex of largest degree until no edge is left. Yield each, with that degree."""
    degree = graph.degrees.tolist()
    buckets: list[list[int]] = [[] for _ in range(max(degree, default=0) + 1)]
    for vertex, own in enumerate(degree):
        buckets[own].append(vertex)
    # Degrees only fall, so a vertex can wait in too high a bucket until that bucket's turn.
    for top in range(len(buckets) - 1, 0, -1):
        rng.shuffle(buckets[top])
        for vertex in buckets[top]:
            if degree[vertex] < top:
                buckets[degree[vertex]].append(vertex)
                continue
            yield vertex, top
            for neighbor in graph.neighbors(vertex).tolist():
                degree[neighbor] -= 1


def completed(graph: Compact, order: Sequence[int]) -> list[int]:
    """The start of an order, followed by all other vertices by falling degree."""
    by_degree = np.argsort(-graph.degrees, kind="stable")
    return [*order, *by_degree[~np.isin(by_degree, order)].tolist()]


def labels_of(graph: Compact, order: Sequence[int]) -> Labels:
    """The labeling that an order, or the start of one, stands for."""
    return {graph.vertices[vertex]: label for label, vertex in enumerate(order, 1)}
