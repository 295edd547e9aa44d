"""Algorithm B&B: the paper's section "The branch and bound algorithm"."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass

from labelkit.core import InputError, Run
from labelkit.mixed_coloring.greedy import greedy_times
from labelkit.mixed_coloring.narration import Narrator
from labelkit.mixed_coloring.network import Network, Pair
from labelkit.mixed_coloring.problem import MixedColoring

SELECTIONS = ("best-bound", "save-memory")
MOST_STORED = 5_000_000
"""Past this many arcs and edges in waiting nodes, the basic version stores no more graphs."""


@dataclass(eq=False)
class Node:
    """The graph of `parent` with some more `arcs`. A node without its `network` can rebuild it."""

    number: int
    parent: "Node | None"
    arcs: list[Pair]
    network: Network | None = None

    def all_arcs(self) -> Iterator[Pair]:
        """The arcs added on the way from the root: the paper's A'."""
        node: Node | None = self
        while node is not None:
            yield from node.arcs
            node = node.parent


def conflict_edge(network: Network) -> tuple[Pair, str]:
    """The edge to branch on, by the paper's order of preference, and its kind."""
    early, late, both, strong = network.conflicts
    kinds = {"strong": strong, "early and late": both, "early": early, "late": late}
    return next((edges[0], kind) for kind, edges in kinds.items() if edges)


def forced_arcs(network: Network, record: float) -> list[Pair] | None:
    """The arcs that every coloring with fewer than `record` colors obeys: rules (6) and (7).

    Returns `None` if some free edge can point neither way.
    """
    earliest, tails = network.earliest, network.tails
    forced = []
    for u, v in network.free:
        # With the arc (u, v): the colors before u, one each for u and v, and those after v.
        forward_fails = earliest[u] + 2 + tails[v] >= record
        backward_fails = earliest[v] + 2 + tails[u] >= record
        if forward_fails and backward_fails:
            return None
        if forward_fails or backward_fails:
            forced.append((v, u) if forward_fails else (u, v))
    return forced


def examine(node: Node, network: Network, run: Run, problem: MixedColoring) -> tuple[Network, str]:
    """Color a node's graph and add its forced arcs. Returns it, and why it is closed, if it is."""
    if network.length + 1 < run.cutoff:
        times = greedy_times(network)
        if max(times) + 1 < run.cutoff:
            run.offer(problem._labels(times))
    while network.length + 1 < run.cutoff:
        if not network.conflicts.early or not network.conflicts.late:
            times = network.latest if network.conflicts.early else network.earliest
            run.offer(problem._labels(times))
            return network, "solved"
        forced = forced_arcs(network, run.cutoff)
        if forced is None:
            return network, "blocked"
        if not forced or run.done:
            return network, ""
        if (tighter := network.oriented(forced)) is None:
            return network, "circuit"
        node.arcs += forced
        network = tighter
    return network, "bound"


def branch_and_bound(problem: MixedColoring, run: Run, *, select: str = "best-bound") -> None:
    """Dive along the child with the smaller bound, then return to an open node of least bound.

    With `select="best-bound"`, the paper's basic version, open nodes keep their graphs, and ties
    go to the fewest conflict edges. With `select="save-memory"`, its auxiliary version, they keep
    only the arcs that they added, and ties go to the newest.
    """
    if select not in SELECTIONS:
        raise InputError(f"select is {select!r}: choose from {', '.join(SELECTIONS)}")
    root = Network.of(problem)
    narrator = Narrator(problem, run)
    basic = select == "best-bound"
    room = MOST_STORED // (len(root.order) + len(root.free) + sum(map(len, root.successors)))
    waiting: list[tuple[int, int, int, Node]] = []
    run.stats["nodes"] = 0

    def create(parent: Node | None, arcs: list[Pair], network: Network) -> tuple | None:
        """A new node's entry for the queue, if it stays open."""
        run.stats["nodes"] += 1
        node = Node(run.stats["nodes"], parent, arcs)
        network, verdict = examine(node, network, run, problem)
        narrator.node(node, network, verdict)
        if verdict:
            return None
        node.network = network
        conflicts = min(len(network.conflicts.early), len(network.conflicts.late))
        return network.length + 1, conflicts if basic else 0, -node.number, node

    run.prove(root.length + 1)
    current = create(None, [], root)
    while current or waiting:
        bound, *_, node = current or heapq.heappop(waiting)
        run.prove(min(run.cutoff, bound, waiting[0][0] if waiting else bound))
        if run.done:
            break
        network, node.network = node.network or _extend(root, list(node.all_arcs())), None
        (u, v), kind = conflict_edge(network)
        narrator.branch(node, network, (u, v), kind)
        entries = [create(node, [(u, v)], _extend(network, [(u, v)]))]
        if run.done:
            break
        entries.append(create(node, [(v, u)], _extend(network, [(v, u)])))
        children = sorted(entry for entry in entries if entry and entry[0] < run.cutoff)
        current = children[0] if children else None
        for entry in children[1:]:
            if not basic or len(waiting) >= room:
                entry[-1].network = None
            heapq.heappush(waiting, entry)
    else:
        run.exhausted()
    narrator.finish()


def _extend(network: Network, arcs: list[Pair]) -> Network:
    """Add arcs that are known to close no circuit, as a single free edge never does."""
    extended = network.oriented(arcs)
    assert extended is not None
    return extended
