"""CaDiCaL, an incremental SAT solver."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, Self

from pysat.solvers import Solver

from labelkit.core import Run
from labelkit.engines.threads import supervise


class Sat:
    """Clauses over variables 1, 2, ...; -v is "not v". Use it in a `with` block.

    Clauses may be added between solves, and what the solver has learned is kept. `options` are
    CaDiCaL's own.
    """

    def __init__(self, run: Run, **options: int) -> None:
        self._run = run
        self._solver = self._new_solver()
        self._solver.configure({"seed": run.seed % 2**30, **options})
        self._model: list[int] = []
        self.variables = 0
        self.clauses = 0

    def _new_solver(self) -> Any:
        return Solver(name="cadical195")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: Any) -> None:
        self._solver.delete()

    def variable(self) -> int:
        """A new variable."""
        return self.block(1)

    def block(self, size: int) -> int:
        """The first of `size` new variables in a row."""
        self.variables += size
        return self.variables - size + 1

    def add(self, clause: Sequence[int]) -> None:
        """Require that one of these literals (Python ints) holds."""
        self.clauses += 1
        self._solver.add_clause(clause)

    def add_all(self, clauses: Iterable[Sequence[int]]) -> bool:
        """Add many clauses. Returns `False` if the run was done first: then do not solve."""
        add = self._solver.solver.add_clause
        for clause in clauses:
            add(clause)
            self.clauses += 1
            if self.clauses % 4096 == 0 and self._run.done:
                return False
        return not self._run.done

    def prefer(self, literals: Sequence[int]) -> None:
        """Ask the search to try these literals first."""
        self._solver.set_phases(literals)

    @property
    def conflicts(self) -> int:
        """Conflicts over all solves so far."""
        return self._solver.accum_stats()["conflicts"]

    def solve(self, assumptions: Sequence[int] = (), *, conflicts: float = math.inf) -> bool | None:
        """Whether the clauses can hold with these literals.

        `None` means that the run was done, or this many conflicts were spent, before an answer.
        CaDiCaL cannot be stopped from outside, so it runs in slices of a fixed number of
        conflicts, fewer on a large formula.
        """
        size = max(50, min(2000, 300_000_000 // (self.clauses + 1)))
        stopped: list[bool] = []

        def search() -> bool | None:
            left = conflicts
            while left > 0 and not stopped and not self._run.done:
                self._solver.conf_budget(int(min(size, left)))
                left -= size
                if (answer := self._solver.solve_limited(list(assumptions))) is not None:
                    return answer
            return None

        answer = supervise(search, lambda: stopped.append(True), lambda: False)
        self._model = (self._solver.get_model() or []) if answer else []
        return answer

    def holds(self, literal: int) -> bool:
        """Whether a literal is true in the last solution. A variable in no clause is false."""
        index = abs(literal) - 1
        return (index < len(self._model) and self._model[index] > 0) == (literal > 0)
