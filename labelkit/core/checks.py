"""Input checks that the problems share. Each returns its input in a clean form."""

import math
from collections.abc import Hashable, Iterable, Mapping
from itertools import islice
from numbers import Integral, Real
from typing import Any, Literal

import networkx as nx

from labelkit.core.errors import InputError


def listed(items: Iterable[Any], most: int = 6) -> str:
    """Name the first few items, for a message."""
    names = [repr(item) for item in islice(items, most + 1)]
    return ", ".join(names[:most] + ["..."] * (len(names) > most))


def is_whole(value: Any) -> bool:
    """Whether this is an integer (Python's or NumPy's), and not a truth value."""
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


def amount(value: Any, what: str) -> float:
    """A finite number that is not negative. A whole number comes back as an `int`."""
    if is_whole(value):
        value = int(value)
    elif isinstance(value, Real) and not isinstance(value, bool):
        value = float(value)
        if not math.isfinite(value):
            raise InputError(
                f"{what} is {'NaN' if math.isnan(value) else value}: it must be finite"
            )
        if value.is_integer() and abs(value) <= 2**53:
            value = int(value)
    else:
        raise InputError(f"{what} is {value!r}: it must be a number")
    if value < 0:
        raise InputError(f"{what} is {value}: it must not be negative")
    return value


def count(value: Any, what: str, least: int = 0) -> int:
    """A whole number, at least `least`."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if not is_whole(value) or value < least:
        raise InputError(f"{what} is {value!r}: it must be a whole number, at least {least}")
    return int(value)


def fraction(value: Any, what: str) -> float:
    """A number from 0 to 1."""
    if amount(value, what) > 1:
        raise InputError(f"{what} is {value}: it must be between 0 and 1")
    return float(value)


def by_vertex(
    graph: nx.Graph, data: Any, what: str, *, complete: bool = True
) -> dict[Hashable, Any]:
    """A mapping whose keys are vertices of the graph: all of them, if `complete`."""
    if not (isinstance(data, Mapping) or hasattr(data, "items")):
        raise InputError(f"{what} must be a mapping by vertex, not {type(data).__name__}")
    given = dict(data.items())
    if unknown := [vertex for vertex in given if vertex not in graph]:
        raise InputError(f"{what} names an unknown vertex, not in the graph: {listed(unknown)}")
    if complete and len(given) < len(graph):
        missing = (vertex for vertex in graph if vertex not in given)
        raise InputError(f"{what} has no entry for vertex {listed(missing)}")
    return {vertex: given[vertex] for vertex in graph if vertex in given}


def handed_over(graph: nx.Graph) -> nx.Graph:
    """Mark a simple graph that nothing else holds, so that `frozen_graph` need not copy it."""
    graph._handed_over = True
    return graph


def frozen_graph(
    graph: Any, *, loops: Literal["refuse", "keep"] = "refuse", weighted: bool = False
) -> nx.Graph:
    """A frozen, simple copy of an undirected graph.

    Parallel edges merge. If `weighted`, every edge gets a checked `weight`: 1 by default, and
    the sum over parallel edges.
    """
    if not isinstance(graph, nx.Graph):
        raise InputError(
            f"the graph must be a networkx graph, not {type(graph).__name__}: "
            "for a list of edges, pass nx.Graph(edges)"
        )
    if graph.is_directed():
        raise InputError("the graph is directed: pass graph.to_undirected()")
    if loops == "refuse" and (looped := list(nx.nodes_with_selfloops(graph))):
        raise InputError(
            f"the graph has a self-loop at vertex {listed(looped)}: remove loops with "
            "graph.remove_edges_from(list(nx.selfloop_edges(graph)))"
        )
    copy = graph
    if not vars(graph).pop("_handed_over", False):
        copy = nx.Graph()
        copy.graph.update(graph.graph)
        copy.add_nodes_from(graph.nodes(data=True))
        copy.add_edges_from(graph.edges(data=True))
    if weighted:
        parallel = graph.is_multigraph()
        if parallel:
            nx.set_edge_attributes(copy, 0, "weight")
        for u, v, data in (graph if parallel else copy).edges(data=True):
            weight = data.get("weight", 1)
            if type(weight) is not int or weight < 0:
                weight = amount(weight, f"the weight of edge ({u!r}, {v!r})")
            if parallel:
                copy[u][v]["weight"] += weight
            else:
                data["weight"] = weight
    return nx.freeze(copy)
