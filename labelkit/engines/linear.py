"""A linear model that belongs to no engine, so that one formulation serves an LP and a MIP."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

import numpy as np
from scipy.sparse import csr_matrix

Terms: TypeAlias = Mapping[int, float] | Iterable[tuple[int, float]]


class LinearModel:
    """Minimize `offset` + `costs` x, subject to rows and to finite bounds on each variable.

    A variable is its index.
    """

    def __init__(self) -> None:
        self.offset: float = 0
        self.costs: list[float] = []
        self.lower: list[float] = []
        self.upper: list[float] = []
        self.integer: list[bool] = []
        self.row_lower: list[float] = []
        self.row_upper: list[float] = []
        self._starts = [0]
        self._variables: list[int] = []
        self._factors: list[float] = []

    def variable(
        self, cost: float = 0, *, lower: float = 0, upper: float = 1, integer: bool = True
    ) -> int:
        """Add a variable, binary by default."""
        self.costs.append(cost)
        self.lower.append(lower)
        self.upper.append(upper)
        self.integer.append(integer)
        return len(self.costs) - 1

    def row(self, terms: Terms, *, at_least: float = -math.inf, at_most: float = math.inf) -> int:
        """Add a row over (variable, factor) pairs, in which no variable comes twice."""
        for variable, factor in terms.items() if isinstance(terms, Mapping) else terms:
            self._variables.append(variable)
            self._factors.append(factor)
        self._starts.append(len(self._variables))
        self.row_lower.append(at_least)
        self.row_upper.append(at_most)
        return len(self.row_lower) - 1

    def equation(self, terms: Terms, value: float) -> int:
        """Add a row whose sum is exactly `value`."""
        return self.row(terms, at_least=value, at_most=value)

    def rows(self) -> Iterator[tuple[list[int], list[float], float, float]]:
        """Each row's variables, factors, lower side and upper side."""
        for start, end, low, high in zip(
            self._starts, self._starts[1:], self.row_lower, self.row_upper
        ):
            yield self._variables[start:end], self._factors[start:end], low, high

    def matrix(self) -> csr_matrix:
        """The rows' factors."""
        return csr_matrix(
            (np.array(self._factors, float), np.array(self._variables, np.int32), self._starts),
            shape=(len(self.row_lower), len(self.costs)),
        )

    @property
    def nonzeros(self) -> int:
        return len(self._factors)

    @property
    def integral(self) -> bool:
        """Whether all variables and all data are whole, and small enough for CP-SAT's sums."""
        sides = [side for side in self.row_lower + self.row_upper if math.isfinite(side)]
        data = np.array(
            [self.offset, *self.costs, *self.lower, *self.upper, *self._factors, *sides], float
        )
        return all(self.integer) and bool(np.all(data % 1 == 0) and np.abs(data).sum() < 2**50)
