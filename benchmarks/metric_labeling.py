"""Metric labeling: the paper's dense family, and the peer."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np

from labelkit.core import Problem, Run, uncounted
from labelkit.metric_labeling import MetricLabeling
from labelkit.metric_labeling.paper import instances


def dense_family() -> dict[str, Callable[[], Problem]]:
    """Twenty instances across Section 4's range."""
    return instances(seeds=[0])


def toulbar2(problem: MetricLabeling, run: Run) -> None:
    """toulbar2 with virtual arc consistency at the root, on whole weights.

    Its timer counts whole seconds of processor time.
    """
    with uncounted():
        import pytoulbar2
    network = pytoulbar2.CFN(vac=1, seed=run.seed)
    _post(network, problem)
    if run.done:
        return
    found = network.Solve(timeLimit=max(1, round(min(run.remaining, 1e6))))
    network.CFN.timerStop()
    if found is not None:
        run.offer({v: colors[i] for (v, colors), i in zip(problem.allowed.items(), found[0])})
    run.prove(network.GetDDualBound())
    # A search that ends before its timer is complete, though its last bound may lag behind.
    if found is not None and run.remaining > 1:
        run.exhausted()


def _post(network: Any, problem: MetricLabeling) -> None:
    """A variable for each vertex and a table for each edge, posted in batches of one shape."""
    number = {color: i for i, color in enumerate(problem.colors)}
    index = {vertex: i for i, vertex in enumerate(problem.allowed)}
    lists = [[number[color] for color in colors] for colors in problem.allowed.values()]
    for vertex, colors in problem.allowed.items():
        network.AddVariable(f"x{index[vertex]}", range(len(colors)))
        if row := problem.costs.get(vertex):
            network.AddFunction([index[vertex]], [row.get(color, 0) for color in colors])
    by_shape = defaultdict(list)
    for u, v, weight in problem._edges:
        by_shape[len(lists[index[u]]), len(lists[index[v]])].append((index[u], index[v], weight))
    for edges in by_shape.values():
        us, vs, weights = zip(*edges)
        left, right = (np.array([lists[end] for end in ends]) for ends in (us, vs))
        tables = (left[:, :, None] != right[:, None, :]) * np.array(weights, float)[:, None, None]
        network.AddFunctions(np.column_stack([us, vs]), tables)
