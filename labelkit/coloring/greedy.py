"""A greedy rule for each of the four problems. None of them proves a bound."""

import heapq
from bisect import bisect_left, insort

from labelkit.coloring.problem import (
    BinPacking,
    Coloring,
    ColoringProblem,
    EquitableColoring,
    MaxColoring,
)
from labelkit.core import Labels, Run, Vertex
from labelkit.core.result import number_text
from labelkit.graphs.dsatur import dsatur, lowest_free


def coloring(problem: ColoringProblem, run: Run) -> None:
    """DSATUR (Brelaz, 1979): the vertex that sees the most colors takes its lowest free one."""
    labels: Labels = {}
    for vertex, color in dsatur(problem.graph):
        if run.done:
            return
        labels[vertex] = color
        if run.trace:
            seen = sorted(_colors_around(problem, labels, vertex))
            why = f"sees the most colors ({_joined(seen)})" if seen else "has the most neighbors"
            caption = f"Of the vertices left, {vertex} {why}. It takes color {color}."
            run.step(caption, labels=labels, vertices=[vertex])
    run.offer(labels)


def max_coloring(problem: MaxColoring, run: Run) -> None:
    """Heaviest vertex first, into the first class without a neighbor. Only a new class costs."""
    labels: Labels = {}
    opened = 0
    for vertex in heaviest_first(problem):
        if run.done:
            return
        color = labels[vertex] = lowest_free(vertex, _colors_around(problem, labels, vertex))
        if run.trace:
            what = (
                f"No class can take it, so it opens class {color} and pays its weight."
                if color > opened
                else f"It joins class {color} for free, behind a vertex at least as heavy."
            )
            caption = f"{vertex} is the heaviest left ({number_text(problem.weights[vertex])})."
            run.step(f"{caption} {what}", labels=labels, vertices=[vertex])
        opened = max(opened, color)
    if problem.max_colors is not None and opened > problem.max_colors:
        run.step(f"{opened} colors break the budget. Start again by DSATUR.", labels=labels)
        coloring(problem, run)
    run.offer(labels)


def bin_packing(problem: BinPacking, run: Run) -> None:
    """Best fit decreasing: heaviest item first, into the fullest bin that can take it."""
    labels: Labels = {}
    bins: list[tuple[float, int]] = []  # (free room, number), fullest first
    for item in heaviest_first(problem):
        if run.done:
            return
        weight = problem.weights[item]
        barred = _colors_around(problem, labels, item)
        roomy = range(bisect_left(bins, (weight, 0)), len(bins))
        best = next((i for i in roomy if bins[i][1] not in barred), None)
        free, labels[item] = (problem._room, len(bins) + 1) if best is None else bins.pop(best)
        insort(bins, (free - weight, labels[item]))
        if run.trace:
            if best is not None:
                why = f"Bin {labels[item]} is the fullest with room and no conflict."
            else:
                cause = "Each bin with room holds a conflict" if roomy else "No bin has room"
                why = f"{cause}, so it opens bin {labels[item]}."
            caption = f"{item} is the heaviest left ({number_text(weight)}). {why}"
            run.step(caption, labels=labels, vertices=[item])
    run.offer(labels)


def equitable(problem: EquitableColoring, run: Run) -> None:
    """Try to fill k balanced classes, for k = 1, 2, ... With a color for each vertex it works."""
    colors = problem.colors or (2 if problem.graph.number_of_edges() else 1)
    while not run.done:
        if (labels := _balanced(problem, run, colors)) is not None:
            run.offer(labels)
            return
        if problem.colors is not None:
            return
        # Past 20 colors the steps grow, so that the number of tries is logarithmic.
        colors = min(len(problem.graph), colors + 1 + colors // 20)


def _balanced(problem: EquitableColoring, run: Run, colors: int) -> Labels | None:
    """DSATUR, but each vertex joins the smallest class that has room and holds no neighbor."""
    small, large_left = divmod(len(problem.graph), colors)
    sizes = [(0, color) for color in range(1, colors + 1)]
    labels: Labels = {}

    def smallest_class(vertex: Vertex, taken: set[int]) -> int:
        """A color for the vertex, or 0 if there is none."""
        nonlocal large_left
        passed = []
        while sizes and sizes[0][1] in taken:
            passed.append(heapq.heappop(sizes))
        if not sizes or sizes[0][0] >= small + (large_left > 0):
            return 0
        size, color = heapq.heappop(sizes)
        large_left -= size == small
        for entry in [*passed, (size + 1, color)]:
            heapq.heappush(sizes, entry)
        return color

    for vertex, color in dsatur(problem.graph, smallest_class):
        if run.done:
            return None
        if color:
            labels[vertex] = color
        if run.trace:
            what = (
                f"{vertex} joins class {color}, the smallest with room and no neighbor."
                if color
                else f"each class is full or holds a neighbor of {vertex}. This try fails."
            )
            run.step(f"With {colors} colors: {what}", labels=labels, vertices=[vertex])
        if not color:
            return None
    return labels


def greedy(problem: ColoringProblem, run: Run) -> None:
    """The rule for this kind of problem."""
    match problem:
        case Coloring():
            coloring(problem, run)
        case MaxColoring():
            max_coloring(problem, run)
        case EquitableColoring():
            equitable(problem, run)
        case BinPacking():
            bin_packing(problem, run)


def heaviest_first(problem: MaxColoring | BinPacking) -> list[Vertex]:
    """The vertices by falling weight, and by falling degree on ties."""
    degree = dict(problem.graph.degree)
    return sorted(problem.graph, key=lambda v: (-problem.weights[v], -degree[v]))


def _colors_around(problem: ColoringProblem, labels: Labels, vertex: Vertex) -> set[int]:
    return {labels[neighbor] for neighbor in problem.graph[vertex] if neighbor in labels}


def _joined(colors: list[int]) -> str:
    return ", ".join(map(str, colors))
