"""What the three models share: classes that may be opened, and each problem's rows over them.

A model says how vertices get into classes. A problem adds only its objective and its own rows.
The capacity and balance rows are our derivation, not quoted from the paper.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from labelkit.coloring.auxiliary import leaders
from labelkit.coloring.problem import BinPacking, ColoringProblem, MaxColoring, total
from labelkit.core import Labels, NotApplicable, Run, Vertex
from labelkit.core.pacing import OutOfTime
from labelkit.engines.linear import LinearModel

Terms = list[tuple[int, float]]

MOST_VARIABLES = 200_000
MOST_NONZEROS = 2_000_000
EXACT = 2**36
"""Whole weights up to here go into a row as they are. Others go in as shares of the largest."""


class TooLarge(NotApplicable):
    """A model is past the size that can be built and searched in reasonable time."""


def require_small(name: str, *, variables: float = 0, nonzeros: float = 0) -> None:
    """Refuse a model of this size, if it is too large."""
    for size, most, what in (
        (variables, MOST_VARIABLES, "variables"),
        (nonzeros, MOST_NONZEROS, "coefficients"),
    ):
        if size > most:
            raise TooLarge(
                f"the {name} model is too large: it would have about {round(size):,} {what}, "
                f"and the limit is {most:,}. Use auto, or greedy"
            )


@dataclass
class ColorClass:
    """A class that a solution may use. `constant` plus the sum of `terms` is 1 if it does."""

    members: dict[Vertex, int]
    """The variable that puts each vertex into this class. A leader has none: it is always in."""
    terms: Terms
    constant: int = 0
    leader: Vertex | None = None
    cliques: Sequence[Sequence[Vertex]] = ()
    top: int | None = None
    """Without a leader, max-coloring needs a variable for the largest weight."""


@dataclass
class Formulation:
    """A linear model of a problem, with the maps between its solutions and labelings."""

    name: str
    problem: ColoringProblem
    run: Run
    order: Sequence[Vertex]
    model: LinearModel = field(default_factory=LinearModel)
    classes: list[ColorClass] = field(default_factory=list)

    def row(self, terms: Terms, *, at_least: float = -math.inf, at_most: float = math.inf) -> None:
        """Add a row, and watch the clock and the size."""
        if self.model.row(terms, at_least=at_least, at_most=at_most) % 64 == 0:
            if self.run.done:
                raise OutOfTime
            # The builders refuse on an estimate. This catches one that was far too low.
            if self.model.nonzeros > 2 * MOST_NONZEROS:
                require_small(self.name, nonzeros=self.model.nonzeros)

    def limit(self, group: ColorClass, terms: Terms, most: float) -> None:
        """Add the row: sum of `terms` <= `most` if the class is used, and <= 0 if it is not."""
        used = [(x, -most * sign) for x, sign in group.terms] if most else []
        self.row(terms + used, at_most=most * group.constant)

    def at_most_one(self, group: ColorClass, clique: Iterable[Vertex]) -> None:
        """A class holds at most one vertex of a clique, and none if it is not used."""
        self.limit(group, [(group.members[v], 1) for v in clique], 1)

    def charge(self, group: ColorClass, price: float) -> None:
        """Add this price to the objective, if the class is used."""
        self.model.offset += price * group.constant
        for x, sign in group.terms:
            self.model.costs[x] += price * sign

    def labels(self, values: Sequence[float]) -> Labels:
        """The labeling that a solution stands for."""
        labels: Labels = {}
        color = 0
        for group in self.classes:
            inside = [v for v, x in group.members.items() if values[x] > 0.5]
            used = group.constant + sum(sign * values[x] for x, sign in group.terms) > 0.5
            if used and group.leader is not None:
                inside.append(group.leader)
            color += bool(inside)
            labels.update(dict.fromkeys(inside, color))
        return labels

    def values(self, labels: Labels) -> list[float] | None:
        """The solution that stands for a labeling, if the model has enough classes for it."""
        inside: dict[Vertex, list[Vertex]] = {}
        for v, leader in leaders(labels, self.order).items():
            inside.setdefault(leader, []).append(v)
        if len(inside) > len(self.classes):
            return None
        led = {group.leader: group for group in self.classes}
        values = [0.0] * len(self.model.costs)
        for number, (leader, vertices) in enumerate(inside.items()):
            group = led.get(leader, self.classes[number])
            for v in vertices:
                if v != group.leader:
                    values[group.members[v]] = 1
            if not group.constant:
                values[group.terms[0][0]] = 1
            if group.top is not None and isinstance(self.problem, MaxColoring):
                heaviest = max(self.problem.weights[v] for v in vertices)
                values[group.top] = heaviest / self.model.costs[group.top]
        return values


def add_problem(built: Formulation, fewest: int, most: int | None) -> None:
    """Add the objective and the problem's own rows, for `fewest` to `most` colors."""
    problem = built.problem
    for group in built.classes:
        if isinstance(problem, MaxColoring):
            _pay_for_heaviest(built, problem, group)
        else:
            built.charge(group, 1)
        if isinstance(problem, BinPacking):
            _fit_capacity(built, problem, group)
    if fewest > 1 or (most is not None and most < len(built.classes)):
        constant = sum(group.constant for group in built.classes)
        built.row(
            [term for group in built.classes for term in group.terms],
            at_least=fewest - constant,
            at_most=(most or len(built.classes)) - constant,
        )


def add_balance(built: Formulation, size: int) -> None:
    """Every class that is used has `size` - 1 or `size` vertices, and never none."""
    for group in built.classes:
        led = group.leader is not None
        built.limit(group, [(x, 1) for x in group.members.values()], size - led)
        if (least := max(1, size - 1) - led) > 0:
            built.limit(group, [(x, -1) for x in group.members.values()], -least)


def forbid_together(built: Formulation, vertices: Sequence[Vertex]) -> None:
    """No class holds all of these vertices."""
    for group in built.classes:
        others = [v for v in vertices if v != group.leader]
        if all(v in group.members for v in others):
            built.limit(group, [(group.members[v], 1) for v in others], len(others) - 1)


def _pay_for_heaviest(built: Formulation, problem: MaxColoring, group: ColorClass) -> None:
    if group.leader is not None:  # the order is by falling weight, so the leader is the heaviest
        built.charge(group, problem.weights[group.leader])
        return
    heaviest = max(problem.weights.values())
    whole = problem._integral and heaviest <= EXACT
    unit = 1 if whole else heaviest
    group.top = built.model.variable(unit, upper=heaviest / unit, integer=whole)
    for clique in group.cliques or [[v] for v in group.members]:
        terms = [(group.members[v], problem.weights[v] / unit) for v in clique]
        built.row([*terms, (group.top, -1)], at_most=0)


def _fit_capacity(built: Formulation, problem: BinPacking, group: ColorClass) -> None:
    room = problem._room - (0 if group.leader is None else problem.weights[group.leader])
    if total(problem.weights[v] for v in group.members) > room:
        unit = 1 if isinstance(problem._room, int) and problem._room <= EXACT else problem._room
        terms = [(x, problem.weights[v] / unit) for v, x in group.members.items()]
        built.limit(group, terms, room / unit)
