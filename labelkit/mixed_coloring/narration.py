"""Captions and frames for the step player, kept apart so that the algorithms stay short."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from labelkit.core import Run
from labelkit.core.run import MOST_STEPS
from labelkit.mixed_coloring.network import Network, Pair
from labelkit.mixed_coloring.problem import Arc, MixedColoring

if TYPE_CHECKING:
    from labelkit.mixed_coloring.branch_and_bound import Node

_KINDS = {
    "strong": "a strong conflict edge: its ends share a color and neither can move",
    "early and late": "a conflict edge in both the early and the late coloring",
    "early": "a conflict edge in the early coloring",
    "late": "a conflict edge in the late coloring",
}
_VERDICTS = {
    "": "It stays open.",
    "solved": "Its early or late coloring has no conflict edge, so it is solved.",
    "blocked": "A free edge can point neither way and still beat {record}, so it is closed.",
    "circuit": "The arcs that it needs to beat {record} form a circuit, so it is closed.",
    "bound": "That cannot beat {record}, so it is closed.",
}


class TreeNode(NamedTuple):
    """A node of the search tree, as the player draws it."""

    number: int
    parent: int | None
    bound: int
    verdict: str


class Narrator:
    """Turns what a method did to numbered groups into steps about the problem's own vertices."""

    def __init__(self, problem: MixedColoring, run: Run) -> None:
        self._problem, self._run = problem, run
        self._tree: list[TreeNode] = []
        self._best: float | None = None

    def coloring(self, name: str, network: Network, times: list[int], broken: list[Pair]) -> None:
        """The early or the late coloring, and its conflict edges."""
        if self._listening():
            outcome = "It breaks no free edge, so it is optimal."
            if broken:
                outcome = f"It breaks {_counted(len(broken), 'free edge')}."
            self._step(
                f"The {name} coloring: every vertex as {name} as the critical path allows, "
                f"with {network.length + 1} colors. {outcome}",
                network,
                times,
                broken,
            )

    def strong_conflict(self, network: Network) -> None:
        """Theorem 2 at work."""
        if self._listening():
            edge = network.conflicts.strong[0]
            self._step(
                f"{self._edge(edge)} is {_KINDS['strong']}. "
                f"So at least {network.length + 2} colors are needed.",
                network,
                network.earliest,
                [edge],
            )

    def extension(self, network: Network, extended: Network) -> None:
        """Bound (5) at work."""
        if self._listening():
            self._step(
                "Every free edge becomes an arc. The early coloring of this extension is valid, "
                f"so {extended.length + 1} colors suffice.",
                extended,
                extended.earliest,
                added=[(u, v) if v in extended.successors[u] else (v, u) for u, v in network.free],
            )

    def node(self, node: "Node", network: Network, verdict: str) -> None:
        """A new node of the search tree, once it has been examined."""
        if not self._listening():
            return
        parent = node.parent.number if node.parent else None
        self._tree.append(TreeNode(node.number, parent, network.length + 1, verdict))
        forced = node.arcs[1:] if parent else node.arcs
        words = [f"Node {node.number} adds {self._arcs(node.arcs[:1])}." if parent else "The root."]
        if self._run.value != self._best:
            self._best = self._run.value
            words.append(f"It yields a coloring with {self._best} colors, the best so far.")
        if forced:
            words.append(f"The record forces {self._arcs(forced)}.")
        words.append(f"Its critical path needs {network.length + 1} colors.")
        words.append(_VERDICTS[verdict].format(record=self._run.cutoff))
        self._step(" ".join(words), network, network.earliest, (), node.all_arcs(), node.number)

    def branch(self, node: "Node", network: Network, edge: Pair, kind: str) -> None:
        """The choice of a conflict edge."""
        if self._listening():
            self._step(
                f"Branch at node {node.number}, which has the bound {network.length + 1}. "
                f"{self._edge(edge)} is {_KINDS[kind]}. One end must come first.",
                network,
                network.latest if kind == "late" else network.earliest,
                [edge],
                node.all_arcs(),
                node.number,
            )

    def finish(self) -> None:
        """The end of the search."""
        run = self._run
        if self._listening():
            if run.lower_bound == run.value:
                caption = f"No open node can beat {run.value} colors, so this coloring is optimal."
            elif run._reason is not None:
                caption = "No open node is within the color budget, so no coloring is."
            else:
                caption = f"Time is up. The open nodes give the lower bound {run.lower_bound}."
            run.step(caption, labels=run.labels, tree=self._tree, best=run.value)

    def _listening(self) -> bool:
        if self._run.trace and len(self._run._steps) >= MOST_STEPS:
            self._run.step("")  # only counts the dropped step
            return False
        return self._run.trace

    def _step(
        self,
        caption: str,
        network: Network,
        times: list[int],
        marked: Iterable[Pair] = (),
        added: Iterable[Pair] = (),
        current: int | None = None,
    ) -> None:
        path = network.critical_path()
        data: dict[str, Any] = {
            "labels": self._problem._labels(times),
            "edges": self._named(marked),
            "added": self._named(added),
            "path": self._named(pairwise(path)),
        }
        if current is not None:
            data |= {"tree": self._tree, "current": current, "best": self._run.value}
        self._run.step(caption, **data)

    @cached_property
    def _originals(self) -> dict[Pair, Arc]:
        """For a pair of groups, an edge or an arc of the problem that joins them."""
        group = dict(zip(self._problem.graph, self._problem._groups.tolist()))
        edges = list(self._problem.graph.edges)
        pairs = [*self._problem.arcs, *edges, *((v, u) for u, v in edges)]
        return {(group[u], group[v]): (u, v) for u, v in pairs}

    def _named(self, pairs: Iterable[Pair]) -> list[Arc]:
        return [self._originals[pair] for pair in pairs]

    def _edge(self, edge: Pair) -> str:
        return "{}–{}".format(*self._originals[edge])

    def _arcs(self, arcs: Sequence[Pair]) -> str:
        if len(arcs) > 3:
            return _counted(len(arcs), "arc")
        return ", ".join(f"{u} → {v}" for u, v in self._named(arcs))


def _counted(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number != 1)}"
