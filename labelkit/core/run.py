"""The state of one solve: the clock, the seed, the best labeling and the bound."""

import copy
import math
import threading
from collections.abc import Mapping
from typing import Any

from labelkit.core.checks import is_whole
from labelkit.core.clock import CLOCK
from labelkit.core.errors import OverBudget
from labelkit.core.problem import Labels, Problem
from labelkit.core.result import Moment, Result, Status, Step, number_text

TOLERANCE = 1e-6
"""With float data, a value and a bound meet within this relative distance."""

MOST_STEPS = 2000
"""A trace is cut here: nobody steps further, and each frame holds copies of its data."""


def round_up(bound: float) -> int:
    """The least whole number that a bound implies, allowing for floating-point error in it."""
    if is_whole(bound):
        return int(bound)
    return math.ceil(bound - 1e-6 - 1e-9 * abs(bound))


class Run:
    """What a method works with. A method is a function `(problem, run, *, option=...)`.

    A method reports no value of its own. It hands labelings to `offer` and bounds to `prove`,
    and returns when it has finished or `done` is true. Several threads may share a run.
    """

    def __init__(
        self,
        problem: Problem,
        *,
        time_limit: float = 10,
        seed: int = 0,
        workers: int = 1,
        trace: bool = False,
    ) -> None:
        self.problem = problem
        self.time_limit = time_limit
        self.seed = seed
        self.workers = workers
        self.trace = trace
        self.labels: Labels | None = None
        self.value: float | None = None
        self.lower_bound: float = 0
        self.stats: dict[str, Any] = {}
        self._reason: str | None = None
        self._history: list[Moment] = []
        self._steps: list[Step] = []
        self._integral = problem._integral
        self._ceiling = problem._ceiling()
        self._lock = threading.RLock()
        self._parent: Run | None = None
        self._stopped = False
        self._start = CLOCK.now()

    @property
    def elapsed(self) -> float:
        """Seconds since the run began."""
        return CLOCK.now() - self._start

    @property
    def remaining(self) -> float:
        """Seconds until the time limit."""
        return max(0.0, self.time_limit - self.elapsed)

    @property
    def done(self) -> bool:
        """Whether time is up, the bound meets the value, or no labeling exists."""
        return (
            self._stopped
            or self._reason is not None
            or self._gap_closed
            or self.elapsed >= self.time_limit
            or (self._parent is not None and self._parent.done)
        )

    @property
    def cutoff(self) -> float:
        """Only a labeling whose value is below this is of use: the best value, if there is one."""
        if self.value is not None:
            return self.value
        return self._ceiling + 1 if self._integral else self._ceiling * (1 + 2 * TOLERANCE) + 1

    def offer(self, labels: Mapping[Any, Any]) -> bool:
        """Check a labeling, and keep a copy if it is the best so far. Returns whether it was.

        Raises `InvalidLabeling` if it breaks a rule. One that only misses the color budget is
        passed over.
        """
        try:
            value = self.problem.evaluate(labels)
        except OverBudget:
            return False
        with self._lock:
            if self.value is not None and value >= self.value:
                return False
            if self._reason is not None:
                raise ValueError(f"a valid labeling refutes the claim that {self._reason}")
            self._require_consistent(value, self.lower_bound)
            self.labels = {vertex: _plain(labels[vertex]) for vertex in self.problem.graph}
            self.value = _plain(value)
            self.lower_bound = min(self.lower_bound, self.value)
            self._record()
        return True

    def prove(self, bound: float) -> None:
        """Record that no labeling has a value below `bound`. With whole data it is rounded up."""
        if math.isnan(bound):
            raise ValueError("a lower bound cannot be NaN")
        with self._lock:
            if bound <= self.lower_bound or self._reason is not None:
                return
            bound = round_up(bound) if self._integral and bound < math.inf else float(bound)
            if self.value is not None:
                self._require_consistent(self.value, bound)
                bound = min(bound, self.value)
            if bound == math.inf:
                self.infeasible("no labeling keeps all the rules")
            elif bound - self._ceiling > self._slack(self._ceiling):
                self.infeasible(
                    f"every labeling needs at least {number_text(bound)}, "
                    f"but the color budget allows at most {number_text(self._ceiling)}"
                )
            elif bound > self.lower_bound:
                self.lower_bound = bound
                self._record()

    def infeasible(self, reason: str) -> None:
        """End the run: no labeling exists, for this reason."""
        with self._lock:
            if self.labels is not None:
                raise ValueError(f"a valid labeling refutes the claim that {reason}")
            self._reason = self._reason or reason

    def exhausted(self) -> None:
        """Record that a complete search found nothing below `cutoff`."""
        with self._lock:
            if self.value is None:
                self.infeasible("a complete search found no labeling within the color budget")
            else:
                self.prove(self.value)

    def step(self, caption: str, **data: Any) -> None:
        """Record a frame for the step player, with a shallow copy of each item of `data`.

        The player draws `labels=` (it may be partial) and marks `vertices=` and `edges=`.
        """
        if not self.trace:
            return
        if len(self._steps) < MOST_STEPS:
            self._steps.append(Step(caption, {key: copy.copy(item) for key, item in data.items()}))
        else:
            self.stats["steps_dropped"] = self.stats.get("steps_dropped", 0) + 1

    def _part(self, problem: Problem | None = None, seconds: float = math.inf) -> "Run":
        """A fresh, untraced run for a subproblem or a stage. It is done when this one is."""
        part = Run(
            problem or self.problem,
            time_limit=min(seconds, self.remaining),
            seed=self.seed,
            workers=self.workers,
        )
        part._parent = self
        return part

    def _stop(self) -> None:
        """Make `done` true, so that every thread on this run winds down."""
        self._stopped = True

    def _result(self, method: str) -> Result:
        with self._lock:
            status: Status
            if self.value is not None:
                status = "optimal" if self._gap_closed else "feasible"
            else:
                status = "unknown" if self._reason is None else "infeasible"
            return Result(
                problem=self.problem,
                method=method,
                labels=self.labels,
                value=self.value,
                lower_bound=self.lower_bound,
                status=status,
                seconds=self.elapsed,
                reason=self._reason,
                stats=dict(self.stats),
                history=list(self._history),
                steps=list(self._steps),
            )

    @property
    def _gap_closed(self) -> bool:
        value = self.value
        return value is not None and value - self.lower_bound <= self._slack(value)

    def _slack(self, value: float) -> float:
        return 0 if self._integral else TOLERANCE * value

    def _require_consistent(self, value: float, bound: float) -> None:
        if bound - value > self._slack(value) + 1e-12:
            raise ValueError(
                f"the bound {number_text(bound)} is wrong: "
                f"a valid labeling has the value {number_text(value)}"
            )

    def _record(self) -> None:
        self._history.append(Moment(self.elapsed, self.value, self.lower_bound))


def _plain(label: Any) -> Any:
    """A label or a value in Python's own types, and safe from later changes by the method."""
    if type(label) is int or (type(label) is frozenset and {int}.issuperset(map(type, label))):
        return label
    if isinstance(label, set | frozenset | list):
        return frozenset(map(_plain, label))
    if is_whole(label):
        return int(label)
    return float(label) if isinstance(label, float) else label
