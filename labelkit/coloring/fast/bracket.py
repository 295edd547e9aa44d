"""What the searches for the chromatic number share."""

import threading
from collections.abc import Callable, Generator
from functools import lru_cache, partial
from typing import TypeVar

import numpy as np

from labelkit.coloring.fast import greedy
from labelkit.coloring.fast.reduce import Core
from labelkit.coloring.fast.turns import surcharged
from labelkit.core import Run
from labelkit.graphs.compact import Compact

T = TypeVar("T")

PATIENCE = 150_000
"""The effort after which a question counts as slow."""


class Bracket:
    """The best proper coloring so far (`colors`, with `count` colors) and the largest `clique`.

    Bounds go straight to the run, so its problem must be one whose value is never below the
    chromatic number. Colorings go to the run only if `report` says that they solve its problem.
    """

    def __init__(self, graph: Compact, run: Run, *, report: bool = True) -> None:
        self.graph = greedy.numbered(graph)
        self.run = run
        self.colors = np.arange(len(graph), dtype=np.int32)
        self.count = len(graph) + 1
        self.clique = np.zeros(0, np.int64)
        self.priced = 0  # the bound that vertex prices have reached
        self.core = lru_cache(maxsize=3)(partial(Core, self.graph))
        self._labels = graph.labels if report else None
        self._lock = threading.Lock()

    @property
    def lower(self) -> int:
        """Fewer colors than this are ruled out."""
        return max(1, int(self.run.lower_bound))

    @property
    def goal(self) -> int:
        """The most colors that a coloring may have and still be news."""
        return int(min(self.count, self.run.cutoff)) - 1

    @property
    def open(self) -> bool:
        """Whether anything is left to find out, and time to do it."""
        return self.lower <= self.goal and not self.run.done

    def doubting(self, question: Generator[float, None, T]) -> Generator[float, None, T]:
        """`doubted`, by the gap on the chromatic number."""
        return doubted(question, lambda: self.goal + 1 - self.lower)

    def offer(self, colors: np.ndarray, source: str) -> None:
        """Keep a proper coloring of the whole graph, if it is the best so far."""
        used, colors = np.unique(colors, return_inverse=True)
        with self._lock:
            if len(used) >= self.count:
                return
            self.colors, self.count = colors.astype(np.int32), len(used)
        if self._labels is not None:
            report_labels(self.run, self._labels(colors + 1), source)

    def offer_clique(self, clique: np.ndarray) -> None:
        if len(clique) > len(self.clique):
            self.clique = clique
            self.run.stats["clique"] = len(clique)
            report_bound(self.run, len(clique), "clique")

    def start(self, *, prove: bool = True) -> None:
        """Color the graph greedily and, if asked to `prove`, take the bounds that come cheap."""
        colors = greedy.dsatur(self.graph)
        self.offer(colors, "greedy")
        if prove and not self.run.done:
            self.offer_clique(greedy.greedy_clique(self.graph))
        if prove:
            # DSATUR needs a third color only if there is an odd cycle.
            report_bound(self.run, min(3, int(colors.max()) + 1), "odd cycle")
        for order in (greedy.largest_first, greedy.smallest_last):
            if self.open:
                self.offer(greedy.first_fit(self.graph, order(self.graph)), "greedy")


def doubted(
    question: Generator[float, None, T], gap: Callable[[], int]
) -> Generator[float, None, T]:
    """Surcharge a slow question about the bound, the more the further it is from ending the run."""
    return surcharged(question, PATIENCE, lambda: min(max(1, gap()) ** 2, 30))


def report_labels(run: Run, labels: dict, source: str) -> None:
    """Offer a labeling, and note which search found it."""
    if run.offer(labels):
        run.stats["found_by"] = source
        run.step(f"The {source} search finds a coloring with {run.value} colors.", labels=labels)


def report_bound(run: Run, bound: int, source: str) -> None:
    """Prove a bound, and note which argument gave it."""
    if bound > run.lower_bound:
        run.prove(bound)
        run.stats["proved_by"] = source
        run.step(f"The {source} bound: {bound - 1} colors are too few.", labels=run.labels or {})
