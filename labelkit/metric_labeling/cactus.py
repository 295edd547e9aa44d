"""Nicosia and Pacifici, Section 2.3: cacti, in O(np^2) time.

Each block is an edge or a cycle. An end-block's cost depends only on the color of its cut vertex,
so the block can be replaced by assignment costs at that vertex.
"""

from itertools import pairwise

import networkx as nx

from labelkit.core import NotApplicable, Run, Vertex
from labelkit.core.pacing import paced, stops_in_time
from labelkit.metric_labeling.cycle import Ring, color_ring, opened, weights_around
from labelkit.metric_labeling.problem import MetricLabeling
from labelkit.metric_labeling.tree import (
    Table,
    Tables,
    cheapest,
    fold,
    follow,
    in_words,
    own_costs,
    rooted,
    snapshot,
)


@stops_in_time
def cactus(problem: MetricLabeling, run: Run) -> None:
    """Fold end-blocks into their cut vertices until the roots are left, then unfold them."""
    graph = problem.graph
    roots, blocks = blocks_from_roots(graph, run)
    tables = own_costs(problem, run)
    gone: list[Vertex] = []
    for block in paced(reversed(blocks), run):
        costs = block_costs(graph, block, tables, run)
        for color, cost in costs.items():
            tables[block[0]][color] += cost
        if run.trace:
            run.step(
                f"The end-block {'-'.join(map(str, block))} costs {in_words(costs.items())} at "
                f"its cut vertex {block[0]}. Add that to the table of {block[0]}.",
                tables=snapshot(tables),
                vertices=block[:1],
                edges=list(pairwise([*block, block[0]])),
                gone=gone,
            )
            gone += block[1:]
    labels = {root: cheapest(tables[root]) for root in roots}
    shown = snapshot(tables)
    run.step("Only the root is left. It takes its cheapest color.", labels=labels, tables=shown)
    for block in paced(blocks, run):
        weights, color = weights_around(graph, block), labels[block[0]]
        if len(block) == 2:
            labels[block[1]] = follow(tables[block[1]], weights[0], color)
        else:
            labels |= color_ring(block, weights, tables, color, run)
        caption = f"Vertex {block[0]} has color {color}, which settles the block below it."
        run.step(caption, labels=labels, tables=shown, vertices=block[:1])
    run.offer(labels)
    run.prove(sum(tables[root][labels[root]] for root in roots))


def block_costs(graph: nx.Graph, block: Ring, tables: Tables, run: Run) -> Table:
    """F_B(i): what an end-block costs, for each color of its cut vertex."""
    weights = weights_around(graph, block)
    costs: Table = dict.fromkeys(tables[block[0]], 0)
    if len(block) == 2:
        fold(tables[block[1]], weights[0], costs)
    else:
        for color in paced(costs, run, every=2):
            costs[color] = opened(block, weights, tables, color, run)[0][color]
    return costs


def blocks_from_roots(graph: nx.Graph, run: Run) -> tuple[list[Vertex], list[Ring]]:
    """A root for each component, and the blocks from the roots outward, cut vertex first.

    Each edge outside a spanning forest closes one cycle with the forest. The graph is a cactus
    exactly if no two of these cycles share an edge.
    """
    forest = rooted(graph, run)
    parent = {child: above for child, above, _ in forest.branches}
    rank = {vertex: i for i, vertex in enumerate([*forest.roots, *parent])}
    bridges = dict(parent)  # the forest's edges that no cycle has used yet
    blocks = []
    for u, v in paced(graph.edges, run):
        if u == v or (u in parent and parent[u] == v) or (v in parent and parent[v] == u):
            continue
        left, right = [u], [v]
        while left[-1] != right[-1]:
            lower = left if rank[left[-1]] > rank[right[-1]] else right
            if lower[-1] not in bridges:
                raise NotApplicable(
                    f"edge ({lower[-1]!r}, {parent[lower[-1]]!r}) lies on two cycles, "
                    "so the graph is no cactus: use treewidth or auto"
                )
            lower.append(bridges.pop(lower[-1]))
        blocks.append(left[::-1] + right[:-1])
    blocks += [[above, child] for child, above in bridges.items()]
    return forest.roots, sorted(blocks, key=lambda block: rank[block[0]])
