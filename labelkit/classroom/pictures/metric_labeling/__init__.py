"""Metric labeling: each vertex with its list of colors, and the edges that a labeling cuts."""

from typing import Any

from labelkit.classroom.pictures.metric_labeling.frames import draw_search_tree, draw_step
from labelkit.classroom.pictures.metric_labeling.lists import draw, draw_lists, draw_shares, fills
from labelkit.classroom.pictures.metric_labeling.orders import draw_order
from labelkit.core import Vertex
from labelkit.metric_labeling import MetricLabeling

__all__ = [
    "choices",
    "draw",
    "draw_lists",
    "draw_order",
    "draw_search_tree",
    "draw_shares",
    "draw_step",
    "fills",
]


def choices(problem: MetricLabeling, vertex: Vertex) -> tuple[Any, ...]:
    return problem.allowed[vertex]
