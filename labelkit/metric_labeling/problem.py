"""The discrete metric labeling problem of Nicosia and Pacifici (2004), Section 1."""

import math
import random
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from itertools import chain, product
from numbers import Real
from typing import Any, Self, TypeAlias

import networkx as nx

from labelkit.core import InputError, InvalidLabeling, Labels, Problem, Vertex
from labelkit.core.checks import amount, by_vertex, count, frozen_graph, listed
from labelkit.graphs.generators import random_graph
from labelkit.metric_labeling import generators

Color: TypeAlias = Hashable


class MetricLabeling(Problem):
    """Give each vertex one of its colors, so that the edges whose ends differ weigh least.

    Parameters
    ----------
    graph : networkx.Graph
        The edge attribute `weight` is 1 by default. A self-loop costs nothing.
    allowed : mapping
        For each vertex, its colors. A vertex left out may take any color that `allowed` or
        `costs` names.
    costs : mapping, optional
        `costs[v][color]` is added to the value if v takes that color. It is 0 by default.

    Examples
    --------
    >>> problem = MetricLabeling(nx.path_graph(3), {0: ["red"], 2: ["blue"]})
    >>> problem.allowed[1]
    ('blue', 'red')
    >>> problem.evaluate({0: "red", 1: "red", 2: "blue"})
    1
    """

    _name = "metric-labeling"

    def __init__(
        self,
        graph: nx.Graph,
        allowed: Mapping[Any, Iterable[Any]],
        costs: Mapping[Any, Mapping[Any, float]] | None = None,
    ) -> None:
        self.graph = frozen_graph(graph, loops="keep", weighted=True)
        lists = by_vertex(self.graph, allowed, "allowed", complete=False)
        lists = {vertex: _color_list(vertex, colors) for vertex, colors in lists.items()}
        priced = by_vertex(self.graph, {} if costs is None else costs, "costs", complete=False)
        self.costs = {vertex: _cost_row(vertex, row) for vertex, row in priced.items()}
        self.colors = _in_order(dict.fromkeys(chain(*lists.values(), *self.costs.values())))
        if len(self.graph) > 0 and not self.colors:
            raise InputError("no color is named: give at least one vertex its allowed colors")
        self.allowed = {vertex: lists.get(vertex, self.colors) for vertex in self.graph}
        self._edges = [(u, v, w) for u, v, w in self.graph.edges(data="weight") if u != v]
        numbers = [w for _, _, w in self._edges]
        numbers += [cost for row in self.costs.values() for cost in row.values()]
        self._whole = all(isinstance(number, int) for number in numbers)
        if max(numbers, default=0) > 1e300 or sum(numbers) > 1e300:
            raise InputError("the weights and costs add up to more than 1e300: scale them down")
        self._total = sum(numbers)

    def evaluate(self, labels: Mapping[Any, Any]) -> float:
        """The weight of the edges whose ends differ, plus the costs of the chosen colors."""
        self._require_all_labeled(labels)
        for vertex, colors in self.allowed.items():
            if labels[vertex] not in colors:
                raise InvalidLabeling(
                    f"vertex {vertex!r} has the color {labels[vertex]!r}, "
                    f"but its allowed colors are {listed(colors)}"
                )
        paid = [weight for u, v, weight in self._edges if labels[u] != labels[v]]
        paid += [row.get(labels[vertex], 0) for vertex, row in self.costs.items()]
        return sum(paid) if self._whole else math.fsum(paid)

    @classmethod
    def random(
        cls, vertices: int, density: float, colors: int = 4, *, seed: int = 0, **options: Any
    ) -> Self:
        """A graph with this share of all possible edges. `random_on` lists the options."""
        rng = random.Random(count(seed, "seed"))
        return cls.random_on(random_graph(vertices, density, rng), colors, seed=seed, **options)

    @classmethod
    def random_tree(cls, vertices: int, colors: int = 4, *, seed: int = 0, **options: Any) -> Self:
        """A tree in which each vertex hangs from a random earlier one."""
        return cls.random_on(generators.tree(vertices, seed), colors, seed=seed, **options)

    @classmethod
    def random_cycle(cls, vertices: int, colors: int = 4, *, seed: int = 0, **options: Any) -> Self:
        """A cycle with random lists and weights."""
        cycle = nx.cycle_graph(count(vertices, "vertices", 3))
        return cls.random_on(cycle, colors, seed=seed, **options)

    @classmethod
    def random_cactus(
        cls, vertices: int, colors: int = 4, *, seed: int = 0, **options: Any
    ) -> Self:
        """A cactus of single edges and cycles of up to six vertices."""
        return cls.random_on(generators.cactus(vertices, seed), colors, seed=seed, **options)

    @classmethod
    def random_k_tree(
        cls,
        vertices: int,
        k: int,
        colors: int = 4,
        *,
        keep: float = 1,
        seed: int = 0,
        **options: Any,
    ) -> Self:
        """A k-tree, or a partial k-tree that keeps the share `keep` of a k-tree's edges."""
        graph = generators.k_tree(vertices, k, keep, seed)
        return cls.random_on(graph, colors, seed=seed, **options)

    @classmethod
    def random_on(
        cls,
        graph: nx.Graph,
        colors: int = 4,
        *,
        shortest: int = 1,
        longest: int | None = None,
        max_weight: int = 10,
        max_cost: int = 0,
        seed: int = 0,
    ) -> Self:
        """Random lists, weights and costs on a given graph, all drawn uniformly.

        A list has from `shortest` to `longest` of the colors 1, 2, ...: by default up to half of
        them, but at least up to two. Weights start at 1, and costs at 0.
        """
        palette = range(1, count(colors, "colors", 1) + 1)
        shortest = count(shortest, "shortest", 1)
        if longest is None:
            longest = min(len(palette), max(2, len(palette) // 2, shortest))
        longest = count(longest, "longest", 1)
        if not shortest <= longest <= len(palette):
            raise InputError(f"cannot draw lists of {shortest} to {longest} from {colors} colors")
        max_weight, max_cost = count(max_weight, "max_weight", 1), count(max_cost, "max_cost")
        rng = random.Random(f"lists {count(seed, 'seed')}")  # not the stream that drew the graph
        weighted = nx.Graph(frozen_graph(graph, loops="keep"))
        allowed = {v: sorted(rng.sample(palette, rng.randint(shortest, longest))) for v in graph}
        for _, _, data in weighted.edges(data=True):
            data["weight"] = rng.randint(1, max_weight)
        if not max_cost:
            return cls(weighted, allowed)
        costs = {v: {color: rng.randint(0, max_cost) for color in allowed[v]} for v in graph}
        return cls(weighted, allowed, costs)

    def _arguments(self) -> dict[str, Any]:
        return {"allowed": self.allowed, "costs": self.costs}

    def _trivial(self) -> Labels:
        return {vertex: colors[0] for vertex, colors in self.allowed.items()}

    def _candidates(self) -> Iterator[Labels]:
        return (dict(zip(self.allowed, choice)) for choice in product(*self.allowed.values()))

    def _candidate_count(self) -> float:
        return math.prod(float(len(colors)) for colors in self.allowed.values())

    def _model_size(self) -> int:
        """At least the number of variables in the linear model, and of links in its dual."""
        size = {vertex: len(colors) for vertex, colors in self.allowed.items()}
        return sum(size.values()) + sum(min(size[u], size[v]) for u, v, _ in self._edges)

    @property
    def _integral(self) -> bool:
        return self._whole


def _color_list(vertex: Vertex, colors: Any) -> tuple[Color, ...]:
    if isinstance(colors, str | bytes) or not isinstance(colors, Iterable):
        raise InputError(
            f"allowed[{vertex!r}] is {colors!r}: it must be a list of colors, such as [{colors!r}]"
        )
    try:
        distinct = tuple(dict.fromkeys(colors))
    except TypeError:
        raise InputError(
            f"allowed[{vertex!r}] is {colors!r}: a color must be hashable, as a number or a "
            "string is"
        ) from None
    if not distinct:
        raise InputError(
            f"vertex {vertex!r} has an empty color list: give it a color, or leave it out of "
            "`allowed` to allow it all colors"
        )
    if any(color != color for color in distinct):
        raise InputError(f"allowed[{vertex!r}] holds NaN, which is no color")
    return _in_order(distinct) if isinstance(colors, Set) else distinct


def _cost_row(vertex: Vertex, row: Any) -> dict[Color, float]:
    if not hasattr(row, "items"):
        raise InputError(f"costs[{vertex!r}] is {row!r}: it must be a mapping from color to cost")
    return {
        color: cost
        if type(cost) is int and cost >= 0
        else amount(cost, f"the cost of color {color!r} at vertex {vertex!r}")
        for color, cost in row.items()
    }


def _in_order(colors: Iterable[Color]) -> tuple[Color, ...]:
    """Numbers by size, then the rest by their text, so that nothing depends on a set's order."""
    return tuple(sorted(colors, key=lambda c: (0, c) if isinstance(c, Real) else (1, repr(c))))
