"""Problems and results as JSON, and a result's labels as CSV. `loading` reads the JSON back."""

import csv
import gzip
import io
import json
import os
import warnings
from collections.abc import Mapping
from typing import Any

from labelkit.core import InputError, Problem, Result, Vertex
from labelkit.core.checks import listed
from labelkit.formats.json_values import name_to_json, to_json, vertex_keys
from labelkit.formats.kinds import KINDS
from labelkit.formats.source import MOST_BYTES, MOST_EDGES, MOST_VERTICES, FileName
from labelkit.formats.writing import as_text_cell, write_atomically

FORMAT, VERSION = "labelkit", 1
RESULT_FIELDS = ("method", "status", "value", "lower_bound", "gap", "seconds", "reason")


def save(problem_or_result: Problem | Result, path: FileName) -> None:
    """Write a problem or a result as JSON, gzipped if the name ends in .gz.

    The file is replaced in one step. A result's `steps` are not saved.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"save takes the name of a file second, not {type(path).__name__}")
    document = as_document(problem_or_result)
    data = as_json(document).encode("utf-8", "backslashreplace")
    size = document["problem"]
    too_large = size["vertex_count"] > MOST_VERTICES or size["edge_count"] > MOST_EDGES
    if too_large or len(data) > MOST_BYTES:
        raise InputError(f"{path}: not saved, since it would be past the limits of load")
    write_atomically(path, gzip.compress(data, 6, mtime=0) if str(path).endswith(".gz") else data)


def save_labels(result: Result, path: FileName) -> None:
    """Write a row for each vertex, with its label. Several colors have spaces between them."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["vertex", "label"])
    writer.writerows(map(_cell, row) for row in (result.labels or {}).items())
    # The byte-order mark tells a spreadsheet that names are in UTF-8.
    write_atomically(path, text.getvalue().encode("utf-8-sig", "backslashreplace"))


def label_text(label: Any) -> str:
    return " ".join(map(str, sorted(label))) if isinstance(label, frozenset) else str(label)


def as_json(document: dict[str, Any], *, ascii_only: bool = False) -> str:
    """A line for each field, so that the short ones are easy to read."""
    fields = (
        f' "{name}": {json.dumps(value, ensure_ascii=ascii_only, allow_nan=False)}'
        for name, value in document.items()
    )
    return "{\n" + ",\n".join(fields) + "\n}\n"


def as_document(thing: Problem | Result) -> dict[str, Any]:
    """What a saved file holds."""
    problem = thing.problem if isinstance(thing, Result) else thing
    if type(problem) not in KINDS.values():
        raise InputError(
            f"save takes one of labelkit's problems or its result, not {type(problem).__name__}"
        )
    keys = vertex_keys(problem.graph)
    start = {"format": FORMAT, "version": VERSION}
    if not isinstance(thing, Result):
        return start | {"type": "problem", "problem": _problem(problem, keys)}
    labels, lost = thing.labels, set[Any]()
    stats = _savable(thing.stats, lost)
    _warn_of("stats", lost)
    return {
        **start,
        "type": "result",
        **{name: to_json(getattr(thing, name)) for name in RESULT_FIELDS},
        "problem": _problem(problem, keys),
        "labels": None if labels is None else {keys[v]: _label(x) for v, x in labels.items()},
        "stats": stats,
        "history": to_json([list(moment) for moment in thing.history]),
    }


def _problem(problem: Problem, keys: dict[Vertex, str]) -> dict[str, Any]:
    graph, lost = problem.graph, set[Any]()
    names = {vertex: name_to_json(vertex) for vertex in graph}
    document = {
        "kind": problem._name,
        "vertex_count": len(graph),
        "edge_count": graph.number_of_edges(),
        "vertices": list(names.values()),
        "edges": [
            (names[u], names[v], _savable(data, lost)) if data else (names[u], names[v])
            for u, v, data in graph.edges(data=True)
        ],
        "vertex_attributes": {keys[v]: _savable(x, lost) for v, x in graph.nodes.items() if x},
        "graph_attributes": _savable(graph.graph, lost),
    }
    for name, value in problem._arguments().items():
        if name == "arcs":
            value = [(names[u], names[v]) for u, v in value]
        elif name == "overlap" and isinstance(value, Mapping):
            value = [(names[u], names[v], overlap) for (u, v), overlap in value.items()]
        elif name == "allowed":
            value = {keys[v]: name_to_json(tuple(colors)) for v, colors in value.items()}
        elif name == "costs":
            value = {keys[v]: name_to_json(tuple(row.items())) for v, row in value.items()}
        elif isinstance(value, Mapping):
            value = {keys[v]: number for v, number in value.items()}
        document[name] = value
    _warn_of("attributes", lost)
    return document


def _savable(data: Mapping[Any, Any], lost: set[Any]) -> Any:
    """The items that JSON can hold. The keys of the others are added to `lost`."""
    try:
        return to_json(data)
    except (TypeError, RecursionError):
        if len(data) == 1:
            lost.update(data)
            return {}
        return to_json({key: item for key, item in data.items() if _savable({key: item}, lost)})


def _warn_of(what: str, lost: set[Any]) -> None:
    if lost:
        message = f"JSON cannot hold the {what} {listed(sorted(lost, key=repr))}: left out"
        warnings.warn(message, stacklevel=4)


def _label(label: Any) -> Any:
    return sorted(label) if isinstance(label, frozenset) else name_to_json(label)


def _cell(thing: Any) -> Any:
    return thing if isinstance(thing, int | float) else as_text_cell(label_text(thing))
