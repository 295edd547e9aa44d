"""The shape that all problems have: a graph goes in, and every vertex gets a label."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Mapping
from typing import Any, ClassVar, TypeAlias

import networkx as nx

from labelkit.core.checks import is_whole, listed
from labelkit.core.errors import InvalidLabeling

Vertex: TypeAlias = Hashable
Labels: TypeAlias = dict[Any, Any]


class Problem(ABC):
    """A minimization problem on a graph.

    Users need `graph` and `evaluate`. The members with a leading underscore are what a new
    problem tells the rest of the package.
    """

    graph: nx.Graph
    _name: ClassVar[str]
    """The problem's name on the command line and in saved files."""

    @abstractmethod
    def evaluate(self, labels: Mapping[Any, Any]) -> float:
        """The value of a labeling. Raises `InvalidLabeling` if it breaks a rule."""

    @abstractmethod
    def _arguments(self) -> dict[str, Any]:
        """The keywords that rebuild this problem: `type(p)(p.graph, **p._arguments())`."""

    @abstractmethod
    def _trivial(self) -> Labels | None:
        """A labeling in about linear time, however poor. It may miss a color budget."""

    @abstractmethod
    def _candidates(self) -> Iterator[Labels]:
        """Labelings for brute force, valid or not. If there is an optimum, it is among them."""

    @abstractmethod
    def _candidate_count(self) -> float:
        """About how many `_candidates` there are. It must be quick on huge graphs too."""

    @property
    def _integral(self) -> bool:
        """Whether every labeling's value is a whole number, so that bounds may be rounded up."""
        return True

    def _ceiling(self) -> float:
        """A value that no valid labeling exceeds. A bound above it refutes the color budget."""
        return math.inf

    def _obstacle(self) -> str | None:
        """Why no labeling exists, if a quick test shows it."""
        return None

    def _require_all_labeled(self, labels: Mapping[Any, Any]) -> None:
        """Raise unless `labels` has an entry for each vertex, and no other."""
        if not isinstance(labels, Mapping):
            raise InvalidLabeling(
                f"a labeling is a mapping from vertex to label, not {type(labels).__name__}"
            )
        if missing := [vertex for vertex in self.graph if vertex not in labels]:
            raise InvalidLabeling(f"every vertex needs a label, but {listed(missing)} has none")
        if len(labels) > len(self.graph):
            unknown = (vertex for vertex in labels if vertex not in self.graph)
            raise InvalidLabeling(f"{listed(unknown)} has a label but is not in the graph")

    def _require_numbered(self, labels: Mapping[Any, Any]) -> None:
        """Raise unless every vertex has a whole number from 1 as its label."""
        self._require_all_labeled(labels)
        for vertex, label in labels.items():
            if not is_whole(label) or label < 1:
                raise InvalidLabeling(
                    f"labels are whole numbers from 1, but vertex {vertex!r} has {label!r}"
                )

    def __repr__(self) -> str:
        vertices, edges = len(self.graph), self.graph.number_of_edges()
        return f"<{type(self).__name__}: {vertices} vertices, {edges} edges>"
