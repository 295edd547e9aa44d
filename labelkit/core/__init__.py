"""What all eight problems share. This package knows no paper."""

from labelkit.core.clock import uncounted
from labelkit.core.errors import InputError, InvalidLabeling, NotApplicable, OverBudget
from labelkit.core.problem import Labels, Problem, Vertex
from labelkit.core.registry import Method, methods, register
from labelkit.core.result import Moment, Result, Step
from labelkit.core.run import Run
from labelkit.core.solving import compare, lower_bound, solve

__all__ = [
    "InputError",
    "InvalidLabeling",
    "Labels",
    "Method",
    "Moment",
    "NotApplicable",
    "OverBudget",
    "Problem",
    "Result",
    "Run",
    "Step",
    "Vertex",
    "compare",
    "lower_bound",
    "methods",
    "register",
    "solve",
    "uncounted",
]
