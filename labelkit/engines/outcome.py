"""How a search by CP-SAT or SCIP ended."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Outcome:
    """`bound` is what the engine proved about its model's objective, never its best value.

    `complete` says that the search ended by itself. The bound is then the model's optimum, or
    infinite if the model has no solution.
    """

    complete: bool
    bound: float
    nodes: int = 0
