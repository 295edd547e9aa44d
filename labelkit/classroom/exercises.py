"""Check the reader's function on many instances."""

import copy
import dis
import math
import reprlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from html import escape
from numbers import Real
from typing import Any

import ipywidgets as widgets
import networkx as nx

from labelkit.classroom.canvas import pixels, png
from labelkit.classroom.drawing import draw
from labelkit.classroom.panel import Frame, captioned, paragraph, prose, row
from labelkit.classroom.source import source_of
from labelkit.core import InputError, Problem

Function = Callable[..., Any]

_SHORT = reprlib.Repr()
_SHORT.maxdict = _SHORT.maxlist = _SHORT.maxtuple = _SHORT.maxset = 12
_SHORT.maxother = _SHORT.maxstring = 100


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """What `exercise` needs to mark a function.

    Attributes
    ----------
    cases
        Gives the instances. Each is a tuple of arguments, or one argument that is no tuple.
    solution, mistake
        A right answer, which the reader may ask to see, and a plausible wrong one for the tests.
    hint
        Plain text, with `code`.
    judge
        Takes an answer and then the case's arguments, and returns what is wrong, or `None`. By
        default an answer must equal the solution's.
    call
        Takes a function and then the case's arguments, and returns the answer. By default it
        just calls the function. For a method: `lambda method, problem: lk.solve(problem, method)`.
    """

    cases: Callable[[], Iterable[Any]]
    solution: Function
    mistake: Function
    hint: str
    judge: Callable[..., str | None] | None = None
    call: Function = lambda function, *arguments: function(*arguments)

    def _failure(self, function: Function) -> tuple[tuple[Any, ...], str] | None:
        """The smallest case that the function gets wrong, and how."""
        for case in self._cases():
            if complaint := self._complaint(function, case):
                return case, complaint
        return None

    def _cases(self) -> list[tuple[Any, ...]]:
        cases = (case if isinstance(case, tuple) else (case,) for case in self.cases())
        return sorted(cases, key=_size)

    def _complaint(self, function: Function, case: tuple[Any, ...]) -> str | None:
        try:
            answer = self.call(function, *copy.deepcopy(case))
        except Exception as error:
            return f"Your function raised {type(error).__name__}: {error}"
        forgot = " Is a return missing?" if answer is None else ""
        try:
            if self.judge is not None:
                complaint = self.judge(answer, *case)
                return complaint and complaint + forgot
            expected = self.call(self.solution, *copy.deepcopy(case))
            if _same(answer, expected):
                return None
            return f"It returned {_SHORT.repr(answer)}, but the answer is {_SHORT.repr(expected)}."
        except Exception as error:
            return f"It returned {_SHORT.repr(answer)}, which does not work: {error}.{forgot}"


def exercise(task: Exercise, function: Function) -> Any:
    """Mark the reader's function, and draw the smallest instance that it gets wrong."""
    if not isinstance(task, Exercise) or not callable(function):
        raise InputError("exercise takes an Exercise, then your function (without calling it)")
    return Marking(task, function)


class Marking(Frame):
    def __init__(self, task: Exercise, function: Function) -> None:
        self._task = task
        self._pixels = None
        self._passed = False
        if _untouched(function):
            self._verdict = (
                "Not started yet. Replace the ... with your code, and run the cell again."
            )
        elif (failure := task._failure(function)) is None:
            self._passed = True
            self._verdict = f"✓ Right on all {len(task._cases())} instances. Well done!"
        else:
            case, complaint = failure
            arguments = ", ".join(map(_describe, case))
            self._verdict = f"✗ Not yet. The smallest input that fails: {arguments}\n{complaint}"
            if (subject := _subject(case)) is not None:
                self._pixels = pixels(draw(subject))
        self._help = widgets.HTML()
        self._hint = widgets.Button(description="Hint")
        self._solution = widgets.Button(description="Solution", disabled=not self._passed)
        shown = [] if self._pixels is None else [widgets.Image(value=png(self._pixels), width=900)]
        verdict = widgets.HTML(paragraph(self._verdict))
        super().__init__(
            "exercise", [verdict, *shown, row([self._hint, self._solution]), self._help]
        )
        self._hint.on_click(self._show_hint)
        self._solution.on_click(self._show_solution)

    def _show_hint(self, _: Any) -> None:
        self._help.value = prose(self._task.hint)
        self._solution.disabled = False

    def _show_solution(self, _: Any) -> None:
        self._help.value = prose(self._task.hint) + self._listing()

    def _listing(self) -> str:
        return f'<pre style="line-height:1.3">{escape(source_of(self._task.solution))}</pre>'

    def _still(self) -> dict[str, Any]:
        if self._pixels is not None:
            return {"image/png": captioned(self._pixels, self._verdict)}
        return {
            "text/html": f"{paragraph(self._verdict)}<details><summary>Hint</summary>"
            f"{prose(self._task.hint)}<details><summary>Solution</summary>{self._listing()}"
            "</details></details>"
        }


def _untouched(function: Function) -> bool:
    """Whether a function's body is only a docstring and `...`."""
    if not hasattr(function, "__code__"):
        return False
    return all(
        step.opname in ("RESUME", "NOP", "RETURN_VALUE")
        or (step.opname in ("LOAD_CONST", "RETURN_CONST") and step.argval in (None, ...))
        for step in dis.get_instructions(function)
    )


def _subject(case: tuple[Any, ...]) -> Any:
    return next((item for item in case if isinstance(item, Problem | nx.Graph)), None)


def _size(case: tuple[Any, ...]) -> tuple[int, int]:
    if (subject := _subject(case)) is None:
        return 0, len(repr(case))
    graph = subject.graph if isinstance(subject, Problem) else subject
    return len(graph), graph.number_of_edges()


def _describe(argument: Any) -> str:
    if isinstance(argument, Problem | nx.Graph):
        return f"the {type(argument).__name__} drawn below"
    return _SHORT.repr(argument)


def _same(answer: Any, expected: Any) -> bool:
    if isinstance(answer, Real) and isinstance(expected, Real):
        return math.isclose(answer, expected, rel_tol=1e-6, abs_tol=1e-9)
    if isinstance(answer, Mapping) and isinstance(expected, Mapping):
        return answer.keys() == expected.keys() and all(
            _same(answer[k], expected[k]) for k in answer
        )
    if isinstance(answer, list | tuple) and isinstance(expected, list | tuple):
        return len(answer) == len(expected) and all(map(_same, answer, expected))
    return bool(answer == expected)
