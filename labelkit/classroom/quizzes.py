"""A question that marks itself."""

import random
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from labelkit.classroom.panel import Frame, prose
from labelkit.core import InputError


@dataclass(frozen=True)
class Question:
    """`right` and `wrong` map each answer to its explanation. Text is plain, with `code`."""

    text: str
    right: Mapping[str, str]
    wrong: Mapping[str, str]

    def __post_init__(self) -> None:
        if not self.right or not self.wrong or self.right.keys() & self.wrong.keys():
            raise InputError("a question needs a right answer and a different, wrong one")

    def _answers(self) -> list[str]:
        """The answers in a fixed order that gives nothing away."""
        answers = sorted([*self.right, *self.wrong])
        try:
            return sorted(answers, key=lambda answer: float(answer.replace(",", "")))
        except ValueError:
            return random.Random(self.text).sample(answers, len(answers))

    def _feedback(self, answer: str) -> str:
        if answer in self.right:
            return f"✓ Right. {self.right[answer]}"
        return f"✗ Not quite. {self.wrong[answer]}"


def quiz(question: Question) -> Any:
    """Ask a question, and explain whichever answer the reader picks."""
    if not isinstance(question, Question):
        raise InputError(f"quiz takes a Question, not {type(question).__name__}")
    return Quiz(question)


class Quiz(Frame):
    def __init__(self, question: Question) -> None:
        self._question = question
        self._choice = widgets.RadioButtons(
            options=[(answer.replace("`", ""), answer) for answer in question._answers()],
            value=None,
            layout={"width": "auto"},
        )
        self._feedback = widgets.HTML(layout={"min_height": "24px"})
        self._heading = f"<b>{prose(question.text)}</b>"
        super().__init__("quiz", [widgets.HTML(self._heading), self._choice, self._feedback])
        self._choice.observe(self._mark, "value")

    def _mark(self, _: Any) -> None:
        answer = self._choice.value
        self._feedback.value = "" if answer is None else prose(self._question._feedback(answer))

    def _still(self) -> dict[str, Any]:
        answers = "".join(
            f"<details><summary>{prose(answer, 'span')}</summary>"
            f"{prose(self._question._feedback(answer))}</details>"
            for answer in self._question._answers()
        )
        return {"text/html": self._heading + answers}
