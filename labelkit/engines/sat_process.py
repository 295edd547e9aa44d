"""CaDiCaL in a process of its own.

In this process it holds the interpreter lock, so a search on a second core would have to wait for
it. Starting a process takes some tens of milliseconds: use it for hard questions only.
"""

import pickle
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from labelkit.engines.sat import Sat

SERVER = """
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
from pysat.solvers import Solver
solver = Solver(name="cadical195")
while True:  # until the pipe closes, at the latest when the parent ends
    clauses, method, arguments = pickle.load(sys.stdin.buffer)
    solver.append_formula(clauses)
    pickle.dump(getattr(solver, method)(*arguments), sys.stdout.buffer)
    sys.stdout.buffer.flush()
"""


class SatProcess(Sat):
    """The same solver with the same answers, which leaves the interpreter lock free."""

    def _new_solver(self) -> Any:
        return _Proxy()


class _Proxy:
    """Passes calls on to a PySAT solver in a child process. Clauses travel in batches."""

    def __init__(self) -> None:
        # In a group of its own, the child is not hit by an interrupt meant for the parent.
        child: Any = subprocess.Popen(
            [sys.executable, "-I", "-c", SERVER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            process_group=0,
        )
        self._child: Any = child
        pickle.dump(sys.path, self._child.stdin)
        self._clauses: list[Sequence[int]] = []
        self.solver = self

    def __getattr__(self, method: str) -> Any:
        return partial(self._call, method)

    def add_clause(self, clause: Sequence[int]) -> None:
        self._clauses.append(list(clause))
        if len(self._clauses) >= 20_000:
            self._call("nof_vars")

    def delete(self) -> None:
        self._child.kill()
        self._child.wait()
        for pipe in (self._child.stdin, self._child.stdout):
            with suppress(OSError):
                pipe.close()

    def _call(self, method: str, *arguments: Any) -> Any:
        clauses, self._clauses = self._clauses, []
        try:
            pickle.dump((clauses, method, arguments), self._child.stdin)
            self._child.stdin.flush()
            return pickle.load(self._child.stdout)
        except (OSError, EOFError):
            raise RuntimeError(
                "the SAT solver's process ended, perhaps for lack of memory: try workers=1"
            ) from None
