"""Optimal labelings of paths, cycles and perfect trees (Sinnl, Sections 3.2 and 3.3).

Each is a cover in which every vertex but the last takes as many new edges as the largest degree.
No labeling can cover edges faster, and that is what the simple dual bound says.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from labelkit.core import NotApplicable, Run
from labelkit.core.checks import count
from labelkit.graphs.compact import Compact
from labelkit.s_labeling.greedy import completed, labels_of
from labelkit.s_labeling.problem import SLabeling


class Known(NamedTuple):
    """What kind of graph this is, the vertices that cover its edges in order, and the optimum."""

    kind: str
    cover: list[int]
    value: int


def path_value(vertices: int) -> int:
    """The optimum on a path."""
    return count(vertices, "vertices") ** 2 // 4


def cycle_value(vertices: int) -> int:
    """The optimum on a cycle."""
    return (count(vertices, "vertices", 3) + 1) ** 2 // 4


def complete_value(vertices: int) -> int:
    """The value of every labeling of a complete graph."""
    n = count(vertices, "vertices")
    return (n**3 - n) // 6


def perfect_tree_value(children: int, height: int) -> int:
    """The optimum on `nx.balanced_tree(children, height)`. A lone root has height 0."""
    r = count(children, "children", 1)
    edges = sum(r**level for level in range(1, count(height, "height") + 1))
    full, rest = divmod(edges, r + 1)
    return (r + 1) * full * (full + 1) // 2 + rest * (full + 1)


def closed_form(problem: SLabeling, run: Run) -> None:
    """Label a path, a cycle, a perfect tree or a complete graph optimally, in O(n + m)."""
    graph = Compact.of(problem.graph)
    known = recognize(graph)
    if known is None:
        raise NotApplicable(
            "closed-form needs a path, a cycle, a perfect tree or a complete graph, "
            "and this graph is none of them: use auto"
        )
    for label, vertex in enumerate(known.cover, 1):
        if not run.trace or "steps_dropped" in run.stats:
            break
        new = np.isin(graph.neighbors(vertex), known.cover[:label], invert=True).sum()
        run.step(
            f"Vertex {graph.vertices[vertex]} gets label {label} and covers {new} more of the "
            f"{known.kind}'s edges. No labeling has covered more by this label.",
            labels=labels_of(graph, known.cover[:label]),
            vertices=[graph.vertices[vertex]],
        )
    run.offer(labels_of(graph, completed(graph, known.cover)))
    run.prove(known.value)
    run.stats["kind"] = known.kind
    run.step(f"The value is {known.value}, as the formula says.", labels=run.labels)


def recognize(graph: Compact) -> Known | None:
    """The optimum, if the graph without its isolated vertices has a closed form."""
    busy = np.flatnonzero(graph.degrees)
    if len(busy) == 0:
        return Known("edgeless graph", [], 0)
    shapes: list[Callable[[Compact, np.ndarray], Known | None]] = [_path, _cycle, _tree, _complete]
    return next(filter(None, (shape(graph, busy) for shape in shapes)), None)


def _path(graph: Compact, busy: np.ndarray) -> Known | None:
    """Algorithm 3: every second vertex, from the neighbor of an end."""
    ends = np.flatnonzero(graph.degrees == 1)
    if graph.degrees.max() > 2 or len(ends) != 2:
        return None
    walk = _walk(graph, int(ends[0]))
    return Known("path", walk[1::2], path_value(len(walk))) if len(walk) == len(busy) else None


def _cycle(graph: Compact, busy: np.ndarray) -> Known | None:
    """Algorithm 4: every second vertex. On an odd cycle the last one covers a single edge."""
    if np.any(graph.degrees[busy] != 2):
        return None
    walk = _walk(graph, int(busy[0]))
    return Known("cycle", walk[::2], cycle_value(len(walk))) if len(walk) == len(busy) else None


def _tree(graph: Compact, busy: np.ndarray) -> Known | None:
    """Algorithm 5: every second level, from the leaves' parents up. The root comes last."""
    inner = np.flatnonzero(graph.degrees > 1)
    if len(graph.edges) != len(busy) - 1 or len(inner) == 0:
        return None
    root = int(inner[graph.degrees[inner].argmin()])
    children = int(graph.degrees[root])
    levels = [np.array([root]), graph.neighbors(root)]
    seen = np.zeros(len(graph), bool)
    seen[root] = True
    while np.all(graph.degrees[levels[-1]] == children + 1):
        seen[levels[-1]] = True
        around = graph.starts[levels[-1], None] + np.arange(children + 1)
        below = np.unique(graph.targets[around])
        levels.append(below[~seen[below]])
        if len(levels[-1]) != children * len(levels[-2]):
            return None
    if np.any(graph.degrees[levels[-1]] != 1) or sum(map(len, levels)) != len(busy):
        return None
    cover = np.concatenate(levels[-2::-2]).tolist()
    return Known("perfect tree", cover, perfect_tree_value(children, len(levels) - 1))


def _complete(graph: Compact, busy: np.ndarray) -> Known | None:
    if np.any(graph.degrees[busy] != len(busy) - 1):
        return None
    return Known("complete graph", busy[:-1].tolist(), complete_value(len(busy)))


def _walk(graph: Compact, start: int) -> list[int]:
    """The vertices along a path from its end, or once around a cycle."""
    starts, targets = graph.starts.tolist(), graph.targets.tolist()
    walk, vertex = [start], targets[starts[start]]
    while vertex != start:
        first, last = targets[starts[vertex]], targets[starts[vertex + 1] - 1]
        onward = last if first == walk[-1] else first
        walk.append(vertex)
        if first == last:
            break
        vertex = onward
    return walk
