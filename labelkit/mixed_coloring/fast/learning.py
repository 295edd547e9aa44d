"""One question for the learning search: do this many colors suffice?"""

from collections.abc import Sequence
from itertools import chain

import networkx as nx
import numpy as np

from labelkit.core import Run
from labelkit.mixed_coloring.fast.counting_kernels import Cliques
from labelkit.mixed_coloring.fast.learning_kernels import FOUND, FULL, OPEN, Agenda, search
from labelkit.mixed_coloring.fast.mirror_kernels import Links
from labelkit.mixed_coloring.fast.mirrored import Mirrored, reduce
from labelkit.mixed_coloring.fast.propagation_kernels import (
    CONFLICTS,
    FAILED,
    NOGOODS,
    NONE,
    QUEUED,
    SIZE,
    WORK,
    Nogoods,
    Trail,
    Windows,
    forget,
)
from labelkit.mixed_coloring.problem import MixedColoring

MOST_LITERALS = 4_000_000
"""A literal takes about 60 bytes."""


def fits(graph: Mirrored, colors: int) -> bool:
    """Whether the question for this many colors is small enough to ask."""
    return 2 * (graph.size * (colors + 1) - int(graph.heads.sum())) <= MOST_LITERALS


class Question:
    """A search that can be paused. The critical path must allow `colors`.

    It tries the times in `hint` first, checks that `cliques` fit, and at first has room for
    `room` nogoods.
    """

    def __init__(
        self,
        graph: Mirrored,
        colors: int,
        hint: np.ndarray,
        cliques: Sequence[Sequence[int]] = (),
        room: int = 2000,
    ) -> None:
        self.colors = colors
        first, final = graph.heads, colors - 1 - graph.heads[::-1]
        # Each window has a literal for its first time, which holds, and for the time after it.
        widths = final - first + 2
        starts = np.cumsum(widths) - widths
        owners = np.repeat(np.arange(len(first)), widths)
        literals, variables = len(owners), len(owners) // 2
        self._windows = Windows(first, final, starts - first, owners)
        self._links = _overlapping(graph.links, first, final)

        self._trail = trail = Trail(
            holds=np.zeros(literals, np.bool_),
            literals=np.zeros(variables, np.int32),
            levels=np.zeros(literals, np.int32),
            reasons=np.empty((literals, 3), np.int32),
            counters=np.zeros(8, np.int64),
        )
        trail.holds[starts] = True
        trail.literals[: len(starts)] = starts
        trail.counters[[SIZE, FAILED, QUEUED]] = len(starts), NONE, variables

        numbers = np.arange(variables, dtype=np.int32)
        self._agenda = Agenda(
            heap=numbers,
            places=numbers.copy(),
            activity=(variables - numbers) * (1e-3 / variables),
            phases=numbers <= (self._windows.offsets[: graph.size] + hint)[owners[:variables]],
            pace=np.array([1.0, 0, 0]),
        )
        self._marks = np.zeros(literals, np.int8)
        self._scratch = np.zeros((4, variables + 1), np.int32)
        members = np.fromiter(chain.from_iterable(cliques), np.int64)
        borders = np.cumsum([0, *map(len, cliques)], dtype=np.int64)
        self._cliques = Cliques(borders, members, members.copy(), np.zeros(colors, np.int64))
        self._nogoods = self._store(room)
        self._nogoods.starts[1] = 2 * max(map(len, cliques), default=0) + 1
        trail.counters[NOGOODS] = 1

    @property
    def conflicts(self) -> int:
        """Dead ends so far."""
        return int(self._trail.counters[CONFLICTS])

    @property
    def work(self) -> int:
        """Steps of work so far."""
        return int(self._trail.counters[WORK])

    def advance(self, work: int) -> bool | None:
        """The answer, or `None` if this much more work does not find it."""
        goal = self.work + work
        while True:
            state = (self._trail, self._nogoods, self._agenda, self._marks, self._scratch)
            answer = search(self._links, self._cliques, self._windows, *state, goal)
            if answer != FULL:
                return None if answer == OPEN else answer == FOUND
            self._make_room()

    def times(self) -> np.ndarray:
        """The coloring that was found: a time is the number of its literals that hold."""
        first, _, _, owners = self._windows
        return (first - 1 + np.bincount(owners[self._trail.holds]))[: len(first) // 2]

    def _store(self, room: int) -> Nogoods:
        return Nogoods(
            members=np.empty(40 * room + 2 * len(self._marks), np.int32),
            starts=np.zeros(room + 1, np.int64),
            spans=np.empty(room, np.int32),
            watches=np.full(len(self._marks), NONE, np.int32),
            chain=np.empty((2 * room, 2), np.int32),
        )

    def _make_room(self) -> None:
        """Keep the half of the nogoods that span the fewest levels, in a slightly larger store."""
        old, count = self._nogoods, int(self._trail.counters[NOGOODS])
        self._nogoods = new = self._store(len(old.spans) + min(len(old.spans), 300))
        new.members[: len(old.members)] = old.members
        new.starts[: len(old.starts)] = old.starts
        new.spans[: len(old.spans)] = old.spans
        kept = 1 + np.sort(
            np.lexsort((-np.arange(1, count), old.spans[1:count]))[: (count - 1) // 2]
        )
        forget(new, kept)
        self._trail.counters[NOGOODS] = 1 + len(kept)


def _overlapping(links: Links, first: np.ndarray, final: np.ndarray) -> Links:
    """Drop the edges whose ends have no time in common."""
    degrees, targets = np.diff(links.edge_starts), links.edge_targets
    kept = (first.repeat(degrees) <= final[targets]) & (first[targets] <= final.repeat(degrees))
    before = np.concatenate([[0], np.cumsum(kept)])
    return links._replace(edge_starts=before[links.edge_starts], edge_targets=targets[kept])


def warm_up() -> None:
    """Ask one tiny question, which calls every kernel of the search."""
    problem = MixedColoring(nx.complete_graph(5), [])
    graph = reduce(problem, Run(problem))
    assert graph is not None
    Question(graph, 4, np.zeros(5, np.int64), room=1).advance(1_000_000)
