"""Best-first branch and bound on a `Relaxation`: the last stage of `auto`."""

import heapq
import itertools
import math
import threading
import time
from typing import NamedTuple

import numpy as np

from labelkit.core import Run
from labelkit.core.run import TOLERANCE
from labelkit.engines.threads import side_by_side
from labelkit.metric_labeling import dual_kernels as kernels
from labelkit.metric_labeling.problem import MetricLabeling
from labelkit.metric_labeling.relaxation import Relaxation, labeling, relax

SWEEPS, STEPS = 4, 12
ROOT_BATCHES, NODE_BATCHES = 200, 25
ROOT_SETTLED, NODE_SETTLED = 0.05, 0.25
"""Branch once more steps could close at most this share of the gap."""

WORK_PER_SLICE = 10_000_000
MOST_SAVED_BYTES = 150_000_000


class Node(NamedTuple):
    """The labelings that use only the `kept` slots, which are packed as bits."""

    bound: float
    number: int
    kept: np.ndarray
    slot: int  # to branch on
    start: np.ndarray | None  # its shares and relative transfers, in half precision


class Search:
    """Every labeling that would improve on the run's best lies in a queued or an active node."""

    def __init__(self, problem: MetricLabeling, run: Run) -> None:
        self.problem, self.run = problem, run
        self.root, self.color = relax(problem, run, cap=run.cutoff)
        self.error = self._rounding_error()
        self.linked = kernels.linked_slots(self.root)
        self.load = np.bincount(self.root.tail, self.root.half, len(self.color)).astype(float)
        self.load += np.bincount(self.root.head, self.root.half, len(self.color))
        self.rng = np.random.default_rng(run.seed)
        self.lock = threading.Lock()
        self.numbers = itertools.count()
        self.heap: list[Node] = []
        self.active: list[float] = []  # the bounds of the nodes that are being split
        self.saved_bytes = 0
        run.stats["nodes"] = 1

    @property
    def target(self) -> float:
        """A part of the search whose bound is above this holds nothing better."""
        step = 1 if self.problem._integral else self.run.cutoff * TOLERANCE / 2
        return self.run.cutoff - step + self.error

    @property
    def too_coarse(self) -> bool:
        """Whether the best value has fallen so far that a fresh start would be more precise."""
        return self._rounding_error() < self.error / 16

    def bound_root(self) -> None:
        """Dual ascent for a quick start. Then climb to the LP's optimum, rounding on the way."""
        kept, bound = np.ones(len(self.color), bool), -math.inf
        lp = kernels.restrict(self.root, kept)
        kernels.ascend(lp, _per_slice(lp, SWEEPS))
        score = np.zeros(len(kept))
        score[lp.origin] = kernels.measure(lp)[2]
        self._descend(score)
        for batch in range(1, ROOT_BATCHES + 1):
            narrowed, reached, settled = self._climb(lp, kept, ROOT_SETTLED)
            if narrowed is None:
                self._prove(math.inf)
                return
            lp, bound = narrowed, max(bound, reached)
            self._prove(bound)
            if settled or self.run.done:
                break
            if batch.bit_count() == 1:
                self._round(lp, kept)
        self._queue(lp, kept, bound)
        self._prove_queue()

    def explore(self) -> None:
        """Split the node of least bound, again and again, on one core or on two."""
        if self.run.workers > 1:
            side_by_side(self.run, self._work, self._work)
        else:
            self._work()

    def _work(self) -> None:
        while not self.run.done and not self.too_coarse:
            with self.lock:
                node = heapq.heappop(self.heap) if self.heap else None
                self.active += [] if node is None else [node.bound]
            if node is None:
                time.sleep(0.001)  # the other thread holds the only node
                continue
            self._split(node)
            with self.lock:
                self.active.remove(node.bound)
                self.saved_bytes -= 0 if node.start is None else node.start.nbytes
                self.run.stats["nodes"] += 2
            self._prove_queue()

    def _split(self, node: Node) -> None:
        """Either the node's slot is taken, or it is not."""
        root = self.root
        kept = np.unpackbits(node.kept, count=len(root.cost)).astype(bool)
        lp = kernels.restrict(root, kept)
        if node.start is not None:
            lp.share[:] = node.start[: len(lp.share)]
            lp.transfer[:] = node.start[len(lp.share) :] * lp.half
        taken, refused = kept.copy(), kept
        vertex = root.owner[node.slot]
        taken[root.first[vertex] : root.first[vertex + 1]] = False
        taken[node.slot], refused[node.slot] = True, False
        self._bound(lp, taken, node.bound)
        self._bound(lp, refused, node.bound)

    def _bound(self, parent: Relaxation, kept: np.ndarray, bound: float) -> None:
        """Raise a child's bound. Queue it, unless that shows it to hold nothing better."""
        lp = kernels.restrict(parent, kept[parent.origin])
        for _ in range(NODE_BATCHES):
            if self.run.done:
                break
            narrowed, reached, settled = self._climb(lp, kept, NODE_SETTLED)
            if narrowed is None:
                return
            lp, bound = narrowed, max(bound, reached)
            if settled:
                break
        self._queue(lp, kept, bound)

    def _climb(
        self, lp: Relaxation, kept: np.ndarray, patience: float
    ) -> tuple[Relaxation | None, float, bool]:
        """Take a batch of steps, and drop the hopeless slots, from `kept` too.

        Returns what is left, if anything; its bound; and whether more steps would gain little.
        """
        kernels.primal_dual(lp, _per_slice(lp, STEPS))
        bound, primal, penalty = kernels.measure(lp)
        room = self.target - bound
        useful = penalty <= room
        if room < 0 or not np.logical_or.reduceat(useful, lp.first[:-1]).all():
            return None, bound, True
        if not useful.all():
            kept[lp.origin[~useful]] = False
            lp = kernels.restrict(lp, useful)
        return lp, bound, primal - bound <= patience * room or len(lp.cost) == 0

    def _queue(self, lp: Relaxation, kept: np.ndarray, bound: float) -> None:
        if len(lp.cost) == 0:
            self.run.offer(labeling(self.problem, self.color[kept]))
            return
        self._round(lp, kept)
        doubt = (lp.share * (1 - lp.share) + 1e-3) * self.load[lp.origin]
        slot, start = lp.origin[doubt.argmax()], None
        if self.saved_bytes < MOST_SAVED_BYTES:
            start = np.concatenate([lp.share, lp.transfer / lp.half]).astype(np.float16)
        node = Node(bound, next(self.numbers), np.packbits(kept), slot, start)
        with self.lock:
            self.saved_bytes += 0 if start is None else start.nbytes
            heapq.heappush(self.heap, node)

    def _round(self, lp: Relaxation, kept: np.ndarray) -> None:
        """Give each color a random priority, and each vertex its best share times priority."""
        share = kept.astype(float)
        share[lp.origin] = lp.share
        self._descend(-share / self.rng.exponential(size=len(self.problem.colors))[self.color])

    def _descend(self, score: np.ndarray) -> None:
        chosen, value = kernels.descend(self.root, self.linked, score)
        if value <= self.target:
            self.run.offer(labeling(self.problem, self.color[chosen]))

    def _prove_queue(self) -> None:
        with self.lock:
            bounds = self.active + [node.bound for node in self.heap[:1]]
        self._prove(min(bounds, default=math.inf))

    def _prove(self, bound: float) -> None:
        """Whatever would improve on the best value costs at least `bound`, in floating point."""
        hopeless = bound > self.target
        best = self.run.cutoff  # read last, since another thread may lower it
        rest = best if self.problem._integral else best * (1 - TOLERANCE / 2)
        self.run.prove(rest if hopeless else min(rest, bound - self.error))

    def _rounding_error(self) -> float:
        """The most that a sum in the kernels can be off, with no number above the best value."""
        problem = self.problem
        total = min(problem._total, self.run.cutoff * (len(problem.graph) + len(problem._edges)))
        return 2.0**-51 * total * (len(self.root.cost) + len(self.root.half) + len(problem._edges))


def _per_slice(lp: Relaxation, most: int) -> int:
    """How many passes over the links a kernel may make before the clock is read again."""
    return max(1, min(most, WORK_PER_SLICE // (1 + len(lp.half) + 3 * len(lp.cost))))
