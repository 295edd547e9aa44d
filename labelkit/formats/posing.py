"""Turn the contents of a file, and the caller's options, into the arguments of a problem."""

import inspect
from pathlib import Path
from typing import Any

import networkx as nx

from labelkit.core import InputError, Problem
from labelkit.core.checks import handed_over
from labelkit.formats.building import warn_of_loops
from labelkit.formats.contents import Contents
from labelkit.formats.dimacs import read_weights
from labelkit.formats.source import Source

_FROM_VERTEX_DATA = {
    "weights": ("weight", "demand"),
    "demand": ("demand", "weight"),
    "allowed": ("allowed",),
}
_IN_WORDS = {"weight": "vertex weights", "demand": "demands", "allowed": "allowed colors"}
_HOW_TO_GIVE = {
    "weights": "vertex weights: pass weights=, a table of vertices and their weights",
    "demand": "demands: pass demand=, a number or a table of vertices and their demands",
    "allowed": "colors: pass allowed=, a table of vertices and their allowed colors",
    "capacity": "capacity: pass capacity=, a number",
}


def parameters_of(kind: type[Problem]) -> list[str]:
    """The names of a problem's arguments, after the graph."""
    return list(inspect.signature(kind).parameters)[1:]


def pose(source: Source, contents: Contents, kind: type[Problem], given: dict[str, Any]) -> Any:
    """The problem. What the caller gives wins over the file, and what is left over is warned of."""
    takes = parameters_of(kind)
    if contents.problem is None:
        found = _arguments_in(source, contents, takes, kind.__name__)
    else:
        found = _saved_arguments(source, contents, contents.problem, kind)
    arguments = found | given
    if "arcs" in takes:
        arguments.setdefault("arcs", [])
    if "costs" in arguments:
        arguments.setdefault("allowed", {})
    if "weights" in takes and "weights" not in arguments:
        arguments |= _weights_beside(source, contents.graph)
    for name, fix in _HOW_TO_GIVE.items():
        if name in takes and name not in arguments:
            raise source.error(f"{kind.__name__} needs more than this file has. It gives no {fix}")
    try:
        return kind(handed_over(contents.graph), **arguments)  # type: ignore[call-arg]
    except InputError as error:
        raise source.error(str(error)) from None


def _saved_arguments(
    source: Source, contents: Contents, saved: Problem, kind: type[Problem]
) -> dict[str, Any]:
    """The arguments of a saved problem that this kind of problem takes too."""
    takes = parameters_of(kind)
    arguments = {name: value for name, value in saved._arguments().items() if value is not None}
    if type(saved) is not kind:
        warn_of_loops(source, looped := list(nx.nodes_with_selfloops(contents.graph)))
        contents.graph.remove_edges_from(zip(looped, looped))
    if unused := [name for name, value in arguments.items() if value and name not in takes]:
        source.warn(f"{kind.__name__} does not use the file's {' or '.join(unused)}")
    return {name: value for name, value in arguments.items() if name in takes}


def _arguments_in(
    source: Source, contents: Contents, takes: list[str], title: str
) -> dict[str, Any]:
    found: dict[str, Any] = {}
    left = dict(contents.vertex_data)
    for argument, names in _FROM_VERTEX_DATA.items():
        if argument in takes and (name := next((n for n in names if n in left), None)):
            found[argument] = left.pop(name)
    unused = [_IN_WORDS[name] for name in left]
    for argument in "capacity", "arcs":
        if (value := getattr(contents, argument)) is not None:
            if argument in takes:
                found[argument] = value
            else:
                unused.append(argument)
    if contents.edge_data == "overlap" and "overlap" in takes:
        found["overlap"] = nx.get_edge_attributes(contents.graph, "overlap")
    elif contents.edge_data == "weight" and "overlap" in takes:
        source.warn(
            "the edge distances (the third number of each edge) are not used: they belong to "
            "another problem, bandwidth coloring. To let neighbors share colors, pass overlap="
        )
    elif contents.edge_data and (contents.edge_data, "costs" in takes) != ("weight", True):
        unused.append(f"edge {contents.edge_data}s")
    if unused:
        source.warn(f"{title} does not use the file's {' or '.join(unused)}")
    return found


def _weights_beside(source: Source, graph: nx.Graph) -> dict[str, Any]:
    """The weights in graph.col.w, if that file lies beside graph.col."""
    stem = str(source.path).removesuffix(".gz").removesuffix(".b")
    for path in Path(stem + ".w"), Path(stem + ".w.gz"):
        if path.is_file():
            beside = Source(path)
            beside.notes = source.notes
            return {"weights": read_weights(beside, list(graph))}
    return {}
