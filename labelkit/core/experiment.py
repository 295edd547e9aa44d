"""How a paper's package describes one of the paper's experiments."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import networkx as nx

from labelkit.core.problem import Problem

GraphSource: TypeAlias = Callable[[str], nx.Graph]
"""Gives the graph of a benchmark file by its name, from the folder that the user chose."""


@dataclass(frozen=True)
class Experiment:
    """A table or a figure of a paper, at full size."""

    title: str
    instances: Callable[[GraphSource], Mapping[str, Callable[[], Problem]]]
    """By name, a function that builds each instance. It must pickle, as a `partial` does.

    Instances named "cell #0", "cell #1", ... are averaged into one row of the table.
    """
    methods: Mapping[str, tuple[str, dict[str, Any]]]
    """By column heading, a method's name and its options."""
    time_limit: float
    bounds: Sequence[str] = ()
    """Named lower bounds that the table shows as well."""
    stats: Sequence[str] = ()
    """Keys of `Result.stats` that the table shows."""
