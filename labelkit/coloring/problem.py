"""The four coloring problems of Cornaz, Furini and Malaguti (2016), Section 1."""

import math
import random
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self

import networkx as nx

from labelkit.core import InputError, InvalidLabeling, Labels, OverBudget, Problem, Vertex, checks
from labelkit.graphs.dsatur import lowest_free
from labelkit.graphs.generators import random_graph
from labelkit.graphs.partitions import partition_count, partitions

ROUNDING = 2.0**-40
"""A float load may pass the capacity by this share, so that 0.1 and 0.2 fit into 0.3."""


class ColoringProblem(Problem):
    """What the four share: split the vertices into classes, none of which holds an edge.

    A color is a whole number from 1. Only the classes matter, so colors may be skipped.
    """

    @property
    def _budget(self) -> int | None:
        """The most colors that a labeling may use, if there is a limit."""
        return None

    def _classes(self, labels: Mapping[Any, Any]) -> dict[int, list[Vertex]]:
        """The vertices of each color. Raises unless the labeling is a proper coloring."""
        self._require_numbered(labels)
        classes: dict[int, list[Vertex]] = {}
        for vertex in self.graph:
            classes.setdefault(labels[vertex], []).append(vertex)
        around = dict(self.graph.adjacency())
        for color, members in classes.items():
            inside = set(members)
            for u in members if len(members) > 1 else ():
                if not inside.isdisjoint(around[u]):
                    v = next(v for v in around[u] if v in inside)
                    raise InvalidLabeling(
                        f"adjacent vertices need different colors, but {u!r} and {v!r} "
                        f"both have color {color}"
                    )
        return classes

    def _require_within_budget(self, used: int) -> None:
        if self._budget is not None and used > self._budget:
            raise OverBudget(f"the labeling uses {used} colors, but max_colors is {self._budget}")

    def _obstacle(self) -> str | None:
        if self._budget == 0 and len(self.graph) > 0:
            return "every vertex needs a color, but the color budget is 0"
        return None

    def _trivial(self) -> Labels:
        labels: Labels = {}
        for u, neighbors in self.graph.adjacency():
            labels[u] = lowest_free(u, {labels[v] for v in neighbors if v in labels})
        return labels

    def _candidates(self) -> Iterator[Labels]:
        return partitions(list(self.graph))

    def _candidate_count(self) -> float:
        return partition_count(len(self.graph))


class Coloring(ColoringProblem):
    """Give adjacent vertices different colors, and use as few colors as possible.

    Parameters
    ----------
    graph : networkx.Graph
    max_colors : int, optional
        A labeling with more colors is not valid.

    Examples
    --------
    >>> Coloring(nx.path_graph(3)).evaluate({0: 1, 1: 2, 2: 1})
    2
    """

    _name = "coloring"

    def __init__(self, graph: nx.Graph, *, max_colors: int | None = None) -> None:
        self.graph = checks.frozen_graph(graph)
        self.max_colors = _checked_budget(max_colors, "max_colors")

    @classmethod
    def random(
        cls, vertices: int, density: float, *, max_colors: int | None = None, seed: int = 0
    ) -> Self:
        """A uniform random graph with this share of all possible edges."""
        return cls(random_graph(vertices, density, _generator(seed)), max_colors=max_colors)

    def evaluate(self, labels: Mapping[Any, Any]) -> int:
        """The number of colors used."""
        used = len(self._classes(labels))
        self._require_within_budget(used)
        return used

    @property
    def _budget(self) -> int | None:
        return self.max_colors

    def _ceiling(self) -> float:
        return math.inf if self.max_colors is None else self.max_colors

    def _arguments(self) -> dict[str, Any]:
        return {"max_colors": self.max_colors}


class MaxColoring(ColoringProblem):
    """Color the graph so that the heaviest weights of the classes have the least sum.

    Parameters
    ----------
    graph : networkx.Graph
    weights : mapping
        A number for each vertex, not negative.
    max_colors : int, optional
        A labeling with more colors is not valid. This limits the colors, not the value.

    Examples
    --------
    >>> MaxColoring(nx.path_graph(3), {0: 5, 1: 2, 2: 4}).evaluate({0: 1, 1: 2, 2: 1})
    7
    """

    _name = "max-coloring"

    def __init__(
        self, graph: nx.Graph, weights: Mapping[Any, float], *, max_colors: int | None = None
    ) -> None:
        self.graph = checks.frozen_graph(graph)
        self.weights = _checked_weights(self.graph, weights)
        self.max_colors = _checked_budget(max_colors, "max_colors")

    @classmethod
    def random(
        cls,
        vertices: int,
        density: float,
        *,
        max_weight: int = 20,
        max_colors: int | None = None,
        seed: int = 0,
    ) -> Self:
        """A uniform random graph, with whole weights from 1 to `max_weight`."""
        rng = _generator(seed)
        graph = random_graph(vertices, density, rng)
        return cls(graph, _random_weights(graph, 1, max_weight, rng), max_colors=max_colors)

    def evaluate(self, labels: Mapping[Any, Any]) -> float:
        """The sum, over the classes, of the largest weight in each."""
        classes = self._classes(labels)
        self._require_within_budget(len(classes))
        return total(max(self.weights[v] for v in members) for members in classes.values())

    @property
    def _budget(self) -> int | None:
        return self.max_colors

    @property
    def _integral(self) -> bool:
        return _all_whole(self.weights.values())

    def _arguments(self) -> dict[str, Any]:
        return {"weights": self.weights, "max_colors": self.max_colors}


class EquitableColoring(ColoringProblem):
    """Use as few colors as possible, with classes whose sizes differ by at most one.

    Parameters
    ----------
    graph : networkx.Graph
    colors : int, optional
        Use exactly this many colors. A graph that can do with k colors may fail with k + 1.

    Examples
    --------
    >>> EquitableColoring(nx.path_graph(3)).evaluate({0: 1, 1: 2, 2: 1})
    2
    """

    _name = "equitable-coloring"

    def __init__(self, graph: nx.Graph, *, colors: int | None = None) -> None:
        self.graph = checks.frozen_graph(graph)
        self.colors = _checked_budget(colors, "colors")

    @classmethod
    def random(
        cls, vertices: int, density: float, *, colors: int | None = None, seed: int = 0
    ) -> Self:
        """A uniform random graph with this share of all possible edges."""
        return cls(random_graph(vertices, density, _generator(seed)), colors=colors)

    def evaluate(self, labels: Mapping[Any, Any]) -> int:
        """The number of colors used."""
        classes = self._classes(labels)
        by_size = sorted(classes.items(), key=lambda item: len(item[1]))
        if by_size and len(by_size[-1][1]) - len(by_size[0][1]) > 1:
            (rare, few), (common, many) = by_size[0], by_size[-1]
            raise InvalidLabeling(
                f"class sizes may differ by at most one, but color {common} has {len(many)} "
                f"vertices ({checks.listed(many)}) and color {rare} has {len(few)} "
                f"({checks.listed(few)})"
            )
        if self.colors is not None and len(classes) != self.colors:
            raise OverBudget(
                f"the labeling uses {len(classes)} colors, but it must use exactly {self.colors}"
            )
        return len(classes)

    @property
    def _budget(self) -> int | None:
        return self.colors

    def _ceiling(self) -> float:
        return math.inf if self.colors is None else self.colors

    def _obstacle(self) -> str | None:
        if self.colors is not None and self.colors > len(self.graph):
            return f"{len(self.graph)} vertices cannot use exactly {self.colors} colors"
        return super()._obstacle()

    def _trivial(self) -> Labels:
        return {vertex: color for color, vertex in enumerate(self.graph, 1)}

    def _arguments(self) -> dict[str, Any]:
        return {"colors": self.colors}


class BinPacking(ColoringProblem):
    """Pack items into as few bins as possible. Adjacent items may not share a bin.

    Parameters
    ----------
    graph : networkx.Graph
        The vertices are the items, and the edges are the conflicts.
    weights : mapping
        A number for each item, not negative.
    capacity : float
        The most weight in one bin. With float data, a load may pass it by a relative 1e-12.

    Examples
    --------
    >>> BinPacking(nx.path_graph(3), {0: 5, 1: 2, 2: 4}, 10).evaluate({0: 1, 1: 2, 2: 1})
    2
    """

    _name = "bin-packing"

    def __init__(self, graph: nx.Graph, weights: Mapping[Any, float], capacity: float) -> None:
        self.graph = checks.frozen_graph(graph)
        self.weights = _checked_weights(self.graph, weights)
        self.capacity = checks.amount(capacity, "capacity")
        self._room = self.capacity
        """The largest load that fits. It is an `int` exactly when all weights are."""
        if not _all_whole(self.weights.values()):
            self._room = self.capacity * (1 + ROUNDING)
        elif isinstance(self.capacity, float):
            self._room = math.floor(self.capacity * (1 + ROUNDING))

    @classmethod
    def random(
        cls,
        vertices: int,
        density: float,
        *,
        capacity: float = 150,
        min_weight: int = 20,
        max_weight: int = 100,
        seed: int = 0,
    ) -> Self:
        """Uniform random conflicts, with whole weights from `min_weight` to `max_weight`."""
        rng = _generator(seed)
        graph = random_graph(vertices, density, rng)
        return cls(graph, _random_weights(graph, min_weight, max_weight, rng), capacity)

    def evaluate(self, labels: Mapping[Any, Any]) -> int:
        """The number of bins used."""
        bins = self._classes(labels)
        for number, items in bins.items():
            if (load := total(self.weights[item] for item in items)) > self._room:
                raise InvalidLabeling(
                    f"a bin holds at most the capacity {self.capacity}, but bin {number} "
                    f"holds {load} (items {checks.listed(items)})"
                )
        return len(bins)

    def _obstacle(self) -> str | None:
        for item, weight in self.weights.items():
            if weight > self._room:
                return f"item {item!r} weighs {weight}, more than the capacity {self.capacity}"
        return None

    def _trivial(self) -> Labels:
        """Each class of a plain coloring fills its own bins, one after another."""
        # A running sum of floats can fall short of the exact one that `evaluate` takes.
        room = self._room if isinstance(self._room, int) else self._room * (1 - 1e-9)
        filling: dict[int, tuple[int, float]] = {}  # by color: the open bin and its load
        labels: Labels = {}
        opened = 0
        for item, color in super()._trivial().items():
            number, load = filling.get(color, (0, 0))
            if not number or load + self.weights[item] > room:
                opened += 1
                number, load = opened, 0
            filling[color], labels[item] = (number, load + self.weights[item]), number
        return labels

    def _arguments(self) -> dict[str, Any]:
        return {"weights": self.weights, "capacity": self.capacity}


def total(numbers: Iterable[float]) -> float:
    """A sum that does not depend on the order, and is exact for whole numbers."""
    terms = list(numbers)
    return sum(terms) if _all_whole(terms) else math.fsum(terms)


def _all_whole(numbers: Iterable[float]) -> bool:
    return all(isinstance(number, int) for number in numbers)


def _checked_budget(colors: Any, name: str) -> int | None:
    return None if colors is None else checks.count(colors, name)


def _checked_weights(graph: nx.Graph, weights: Any) -> dict[Vertex, float]:
    return {
        vertex: checks.amount(weight, f"the weight of vertex {vertex!r}")
        for vertex, weight in checks.by_vertex(graph, weights, "weights").items()
    }


def _generator(seed: int) -> random.Random:
    return random.Random(checks.count(seed, "seed"))


def _random_weights(graph: nx.Graph, low: int, high: int, rng: random.Random) -> dict[Vertex, int]:
    low, high = checks.count(low, "min_weight"), checks.count(high, "max_weight")
    if high < low:
        raise InputError(f"max_weight is {high}: it must be at least {low}")
    return {vertex: rng.randint(low, high) for vertex in graph}
