"""Best-first branch and bound on a `Relaxation`: the last stage of `auto`."""

import heapq
import itertools
import math
import threading
from functools import partial
from typing import NamedTuple

import numpy as np

from labelkit.core import Run
from labelkit.engines.threads import side_by_side
from labelkit.metric_labeling import dual_kernels as kernels
from labelkit.metric_labeling.problem import MetricLabeling
from labelkit.metric_labeling.relaxation import Relaxation, labeling, relax

STEPS = 12
MOST_BATCHES = 25
SETTLED = 0.25
"""Branch once more steps could close at most this share of a node's gap."""

LINKS_PER_SLICE = 10_000_000
MOST_SAVED_BYTES = 150_000_000
LEAST_PARALLEL_LINKS = 3000


class Node(NamedTuple):
    """The labelings that use only the `kept` slots, which are packed as bits."""

    bound: float
    number: int
    kept: np.ndarray
    slot: int  # to branch on
    start: np.ndarray | None  # its shares and relative transfers, in half precision


def steps_per_slice(lp: Relaxation, most: int) -> int:
    """How many passes over the links a kernel may make before the clock is read again."""
    return max(1, min(most, LINKS_PER_SLICE // (1 + len(lp.half) + 3 * len(lp.cost))))


class Search:
    """Looks for a labeling that costs at least `gain` less than the best one known.

    `chosen` is that best labeling, as a slot for each vertex, and `value` is its cost.
    """

    def __init__(
        self, lp: Relaxation, color: np.ndarray, chosen: np.ndarray, gain: float, run: Run
    ) -> None:
        self.root, self.gain, self.run = lp, gain, run
        self.color = np.unique(color, return_inverse=True)[1]
        self.linked = kernels.linked_slots(lp)
        self.load = np.bincount(lp.tail, lp.half, len(color))
        self.load += np.bincount(lp.head, lp.half, len(color))
        self.rng = np.random.default_rng(run.seed)
        self.lock = threading.Lock()
        self.numbers = itertools.count()
        self.heap: list[Node] = []
        self.saved_bytes = self.nodes = self.work = 0
        self.chosen, self.value = chosen, math.inf
        score = np.ones(len(color))
        score[chosen] = 0
        self._try(score)
        self._bound(lp, np.ones(len(color), bool), -math.inf)

    @property
    def finished(self) -> bool:
        return not self.heap or self.heap[0].bound > self.value - self.gain

    @property
    def bound(self) -> float:
        """No labeling costs less, unless it is within `gain` of the best."""
        return self.value if self.finished else self.heap[0].bound

    def branch(self) -> None:
        """Split the node of least bound: its slot is taken, or it is not."""
        node = heapq.heappop(self.heap)
        root = self.root
        kept = np.unpackbits(node.kept, count=len(root.cost)).astype(bool)
        lp = kernels.restrict(root, kept)
        if node.start is not None:
            self.saved_bytes -= node.start.nbytes
            lp.share[:] = node.start[: len(lp.share)]
            lp.transfer[:] = node.start[len(lp.share) :] * lp.half
        taken, refused = kept.copy(), kept
        vertex = root.owner[node.slot]
        taken[root.first[vertex] : root.first[vertex + 1]] = False
        taken[node.slot], refused[node.slot] = True, False
        take, refuse = (partial(self._bound, lp, side, node.bound) for side in (taken, refused))
        if self.run.workers > 1 and len(lp.half) >= LEAST_PARALLEL_LINKS:
            side_by_side(self.run, take, refuse)
        else:
            take()
            refuse()

    def _bound(self, parent: Relaxation, kept: np.ndarray, floor: float) -> None:
        """Raise a node's bound and drop its hopeless slots. Queue it unless that settles it."""
        self.nodes += 1
        lp = kernels.restrict(parent, kept[parent.origin])
        for _ in range(MOST_BATCHES):
            kernels.primal_dual(lp, steps_per_slice(lp, STEPS))
            self.work += STEPS * len(lp.half) + 10_000
            bound, primal, _, penalty = kernels.measure(lp)
            floor = max(floor, bound)
            room = self.value - self.gain - bound
            if floor > self.value - self.gain:
                return
            useful = penalty <= room
            if not useful.all():
                if not np.logical_or.reduceat(useful, lp.first[:-1]).all():
                    return
                kept[lp.origin[~useful]] = False
                lp = kernels.restrict(lp, useful)
            if primal - bound <= SETTLED * room or len(lp.cost) == 0 or self.run.done:
                break
        self._round(lp, kept)
        if len(lp.cost) > 0:
            doubt = (lp.share * (1 - lp.share) + 1e-3) * self.load[lp.origin]
            self._queue(lp, kept, floor, lp.origin[doubt.argmax()])

    def _round(self, lp: Relaxation, kept: np.ndarray) -> None:
        """Give each color a random priority, and each vertex its best share times priority."""
        share = kept.astype(float)
        share[lp.origin] = lp.share
        self._try(-share / self.rng.exponential(size=len(share))[self.color])

    def _try(self, score: np.ndarray) -> None:
        chosen, parts = kernels.descend(self.root, self.linked, score)
        value = self.root.constant + parts.sum()
        with self.lock:
            if value < self.value - self.gain / 2:
                self.chosen, self.value = chosen, value

    def _queue(self, lp: Relaxation, kept: np.ndarray, bound: float, slot: int) -> None:
        start = None
        if self.saved_bytes < MOST_SAVED_BYTES:
            start = np.concatenate([lp.share, lp.transfer / lp.half]).astype(np.float16)
        with self.lock:
            self.saved_bytes += 0 if start is None else start.nbytes
            heapq.heappush(
                self.heap, Node(bound, next(self.numbers), np.packbits(kept), slot, start)
            )


def bound_and_search(problem: MetricLabeling, run: Run) -> None:
    run.offer(problem._trivial())
    lp, color = relax(problem, run, run.cutoff)
    kernels.ascend(lp, steps_per_slice(lp, 10))
    gain = 1 - 1e-4 if problem._integral else 1e-9
    chosen, _ = kernels.descend(lp, kernels.linked_slots(lp), kernels.measure(lp)[3])
    search = Search(lp, color, chosen, gain, run)
    offered = math.inf
    while True:
        if search.value < offered:
            offered = search.value
            run.offer(labeling(problem, color[search.chosen]))
        run.prove(min(search.bound, run.cutoff))
        run.stats["nodes"] = search.nodes
        if search.finished or run.done:
            return
        search.branch()
