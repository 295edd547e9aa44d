"""What the notebooks teach with: six widgets, and the means to draw."""

from labelkit.classroom.canvas import color, figure
from labelkit.classroom.challenges import challenge
from labelkit.classroom.drawing import draw
from labelkit.classroom.exercises import Exercise, exercise
from labelkit.classroom.explorer import explore
from labelkit.classroom.network import draw_graph
from labelkit.classroom.player import play
from labelkit.classroom.quizzes import Question, quiz
from labelkit.classroom.source import show_source
from labelkit.classroom.upload import upload

__all__ = [
    "Exercise",
    "Question",
    "challenge",
    "color",
    "draw",
    "draw_graph",
    "exercise",
    "explore",
    "figure",
    "play",
    "quiz",
    "show_source",
    "upload",
]
