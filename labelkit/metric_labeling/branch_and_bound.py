"""Nicosia and Pacifici, Section 3: branch and bound.

The paper leaves the order of the search open. This one is depth first, branches on the vertices
with the heaviest edges first, and visits the child with the least bound first.
"""

from typing import NamedTuple

from labelkit.core import InputError, Labels, Run
from labelkit.core.pacing import stops_in_time
from labelkit.core.result import number_text
from labelkit.core.run import round_up
from labelkit.metric_labeling.problem import Color, MetricLabeling
from labelkit.metric_labeling.subtrees import FAMILIES, Family, heaviest_tree, label_by_forest
from labelkit.metric_labeling.tree import own_costs


class Node(NamedTuple):
    """All labelings that give these colors to the first vertices of the branching order."""

    bound: float
    colors: tuple[Color, ...]


@stops_in_time
def branch_and_bound(problem: MetricLabeling, run: Run, *, bound: str = "neighborhood") -> None:
    """Split on a vertex's color, and drop each part whose bound shows that it cannot win."""
    if not isinstance(bound, str) or bound not in FAMILIES:
        raise InputError(f"bound is {bound!r}: choose from {', '.join(FAMILIES)}")
    run.stats["nodes"] = 0
    run.offer(label_by_forest(problem, heaviest_tree(problem, run)[0], run))
    family = Family(FAMILIES[bound](problem, run), run)
    costs = own_costs(problem, run)
    forced = {v: colors[0] for v, colors in problem.allowed.items() if len(colors) == 1}
    load = dict(problem.graph.degree(weight="weight"))
    order = sorted((v for v in problem.graph if v not in forced), key=lambda v: -load[v])

    def bounded(colors: tuple[Color, ...], at_least: float) -> Node:
        if run.done:
            return Node(at_least, colors)
        run.stats["nodes"] += 1
        narrowed = costs | {v: {color: costs[v][color]} for v, color in zip(order, colors)}
        least = family.bound(narrowed, run)
        return Node(max(at_least, round_up(least) if problem._integral else least), colors)

    stack = [bounded((), 0)]
    while stack and not run.done:
        node = stack.pop()
        labels = forced | dict(zip(order, node.colors))
        if node.bound >= run.cutoff:
            _tell(run, node, labels, "pruned", "Nothing in here can beat that, so prune it.")
        elif len(node.colors) == len(order):
            outcome = "best" if run.offer(labels) else "leaf"
            verdict = "This labeling is the new best." if outcome == "best" else "It is no better."
            _tell(run, node, labels, outcome, f"Every vertex has a color. {verdict}")
        else:
            vertex = order[len(node.colors)]
            children = [bounded((*node.colors, color), node.bound) for color in costs[vertex]]
            stack += sorted(children, key=lambda child: child.bound)[::-1]
            _tell(run, node, labels, "split", f"Split on vertex {vertex}.", vertex, children)
    run.prove(min([run.cutoff, *(node.bound for node in stack)]))


def _tell(run: Run, node: Node, labels: Labels, outcome: str, verdict: str, *split: object) -> None:
    if run.trace:
        run.step(
            f"The bound here is {number_text(node.bound)}, and the best value so far is "
            f"{number_text(run.cutoff)}. {verdict}",
            labels=labels,
            vertices=split[:1],
            node=node,
            outcome=outcome,
            split=split,
        )
