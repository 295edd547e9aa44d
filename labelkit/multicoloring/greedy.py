"""The greedy heuristic and the rounding heuristic (Méndez-Díaz and Zabala, Section 3)."""

import heapq
from collections import OrderedDict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, count
from typing import TypeAlias

from labelkit.core import Labels, Run, Vertex
from labelkit.multicoloring.picking import pick_colors
from labelkit.multicoloring.problem import Multicoloring

TieBreak: TypeAlias = Callable[[int, int], int]
"""From a vertex's degree and its number of labeled neighbors, a key: the lowest goes first."""

ORDERS: dict[str, TieBreak] = {
    "most unlabeled neighbors": lambda degree, labeled: labeled - degree,
    "fewest labeled neighbors": lambda degree, labeled: labeled,
}


def greedy(problem: Multicoloring, run: Run) -> None:
    """Run the rotating-list rule once for each vertex order, and keep the better labeling."""
    for order in ORDERS:
        if not run.done and (labels := rotating_list(problem, run, order)) is not None:
            run.offer(labels)


def greedy_colors(problem: Multicoloring, run: Run) -> int:
    """A number of colors that the optimum does not exceed. Nothing is offered to `run`."""
    part = run._part()
    greedy(problem, part)
    if part.value is None:
        return int(min(problem._ceiling(), color_count(problem._trivial())))
    return int(part.value)


def rotating_list(problem: Multicoloring, run: Run, order: str) -> Labels | None:
    """Give each vertex the first colors of a list that fit, then move them to the list's end."""
    labels: Labels = {}
    queue: OrderedDict[int, None] = OrderedDict()
    for vertex in most_constrained_first(problem, labels, ORDERS[order]):
        if run.done:
            return None
        before = list(queue) if run.trace else []
        preference = chain(queue, count(len(queue) + 1))  # new colors come last
        colors = pick_colors(
            problem.demand[vertex], problem._allowances[vertex], labels, preference
        )
        labels[vertex] = frozenset(colors)
        for color in colors:
            queue[color] = None
            queue.move_to_end(color)
        if run.trace:
            caption = _caption(order, vertex, before, colors, list(queue))
            run.step(caption, labels=labels, vertices=[vertex])
    return labels


def most_constrained_first(
    problem: Multicoloring, labels: Labels, tie_break: TieBreak
) -> Iterator[Vertex]:
    """Yield next the vertex whose neighbors use the most colors. The caller labels each in turn."""
    neighbors = problem._allowances
    position = {vertex: i for i, vertex in enumerate(neighbors)}
    seen: dict[Vertex, set[int]] = {vertex: set() for vertex in neighbors}
    labeled = dict.fromkeys(neighbors, 0)

    def rank(v: Vertex) -> tuple[int, int, int, Vertex]:
        return -len(seen[v]), tie_break(len(neighbors[v]), labeled[v]), position[v], v

    heap = sorted(map(rank, neighbors))
    while seen:
        entry = heapq.heappop(heap)
        vertex = entry[-1]
        if vertex not in seen or entry != rank(vertex):
            continue
        del seen[vertex]
        yield vertex
        for neighbor in neighbors[vertex]:
            if neighbor in seen:
                seen[neighbor] |= labels[vertex]
                labeled[neighbor] += 1
                heapq.heappush(heap, rank(neighbor))


def round_fractions(
    problem: Multicoloring, fractions: Mapping[Vertex, Sequence[float]], order: str
) -> Labels | None:
    """Give each vertex the colors that fit, from its largest LP value down. `None` if too few fit.

    `fractions[v][j]` is the value of color j + 1 at vertex v.
    """
    labels: Labels = {}
    for vertex in most_constrained_first(problem, labels, ORDERS[order]):
        values = dict(enumerate(fractions[vertex], 1))
        preference = sorted(values, key=values.__getitem__, reverse=True)
        demand = problem.demand[vertex]
        colors = pick_colors(demand, problem._allowances[vertex], labels, preference)
        if len(colors) < demand:
            return None
        labels[vertex] = frozenset(colors)
    return labels


def color_count(labels: Labels) -> int:
    """How many colors a labeling uses."""
    return len(set().union(*labels.values()))


def _caption(
    order: str, vertex: Vertex, before: list[int], taken: list[int], after: list[int]
) -> str:
    new = [color for color in taken if color > len(before)]
    reached = len(before) if new else max(map(before.index, taken), default=0)
    skipped = [color for color in before[:reached] if color not in taken]
    caption = "" if before else f"A new pass, with ties going to the {order}. "
    caption += f"Vertex {vertex} takes {taken}."
    if skipped:
        caption += f" It skips {skipped}, which would share too much with a neighbor."
    if new and before:
        caption += f" The list ran out, so it opens {new}."
    return f"{caption} The list is now {after}."
