"""What a solve returns."""

from dataclasses import dataclass, field
from html import escape
from typing import Any, Literal, NamedTuple, TypeAlias

from labelkit.core.problem import Labels, Problem

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]


class Moment(NamedTuple):
    """The best value and the bound, some seconds into a solve."""

    seconds: float
    value: float | None
    lower_bound: float


class Step(NamedTuple):
    """One frame for the step player. What `data` holds is private to the method."""

    caption: str
    data: dict[str, Any]


def number_text(number: float) -> str:
    """A value or a bound, as people read it."""
    return str(number) if isinstance(number, int) else f"{number:.7g}"


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """A labeling, and what the method proved about it.

    `lower_bound` is only what this method proved, so it is 0 for a plain heuristic. `labels` and
    `value` are `None` when the status is "infeasible" (see `reason`) or "unknown".
    """

    problem: Problem
    method: str
    labels: Labels | None
    value: float | None
    lower_bound: float
    status: Status
    seconds: float
    reason: str | None = None
    stats: dict[str, Any] = field(default_factory=dict)
    history: list[Moment] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)

    @property
    def gap(self) -> float | None:
        """(value - bound) / value; 0 when they meet, and `None` without a labeling."""
        if self.value is None:
            return None
        if self.status == "optimal":
            return 0.0
        return (self.value - self.lower_bound) / self.value

    def _verdict(self) -> str:
        bound = number_text(self.lower_bound)
        if self.status == "infeasible":
            return f"infeasible: {self.reason}"
        if self.value is None:
            return f"unknown: no labeling found, bound {bound}"
        if self.status == "optimal":
            return f"optimal, value {number_text(self.value)}"
        return f"feasible, value {number_text(self.value)}, bound {bound}, gap {self.gap:.1%}"

    def __repr__(self) -> str:
        name = type(self.problem).__name__
        return f"<{name} by {self.method}: {self._verdict()}, {self.seconds:.2f} s>"

    def _repr_html_(self) -> str:
        rows = {
            "problem": repr(self.problem).strip("<>"),
            "method": self.method,
            "status": self.status,
            "reason": self.reason,
            "value": None if self.value is None else number_text(self.value),
            "lower bound": None if self.reason else number_text(self.lower_bound),
            "gap": None if self.gap is None else f"{self.gap:.1%}",
            "time": f"{self.seconds:.2f} s",
        }
        body = "".join(
            f'<tr><th>{name}</th><td style="text-align:left">{escape(text)}</td></tr>'
            for name, text in rows.items()
            if text is not None
        )
        return f'<table class="tex2jax_ignore mathjax_ignore">{body}</table>'
