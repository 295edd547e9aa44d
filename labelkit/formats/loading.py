"""Read back what `save` wrote. A file holds only data, and a saved labeling is checked again."""

import json
import math
import re
from typing import Any

import networkx as nx

from labelkit.core import InputError, Moment, Problem, Result, Vertex
from labelkit.core.checks import amount, handed_over
from labelkit.core.run import TOLERANCE
from labelkit.formats.building import paused_collector
from labelkit.formats.contents import Contents
from labelkit.formats.json_values import from_json, name_from_json, vertex_keys
from labelkit.formats.kinds import KINDS
from labelkit.formats.posing import parameters_of
from labelkit.formats.saving import FORMAT, VERSION
from labelkit.formats.source import FileName, Source

_COUNTS = re.compile(r'"vertex_count":\s*(\d{1,30}),\s*"edge_count":\s*(\d{1,30})')


def load(path: FileName) -> Any:
    """The problem or the result in a file that `save` wrote."""
    with paused_collector():
        return _load(Source(path))


def read_saved(source: Source) -> Contents:
    """The problem in a saved file, for `read` and `read_graph`."""
    saved = _load(source)
    problem = saved.problem if isinstance(saved, Result) else saved
    return Contents(nx.Graph(problem.graph), problem=problem)


def _load(source: Source) -> Problem | Result:
    head = source.head()
    if not head.lstrip().startswith("{"):
        raise source.error("this is not JSON that labelkit saved: for a graph's file, use lk.read")
    if counts := _COUNTS.search(head):
        source.require_within_limits(int(counts[1]), int(counts[2]))
    text = source.text()
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON ({error.msg}): if it is truncated, copy it again"
        raise source.error(cause, error.lineno) from None
    except (ValueError, RecursionError):
        raise source.error("a number is too long or a list too deep: save it again") from None
    if document.get("format") != FORMAT:
        raise source.error("labelkit did not save this JSON: give a list of edges, or GraphML")
    if document.get("version") != VERSION:
        raise source.error(
            f"the format's version is {document.get('version')!r}, and this labelkit reads "
            f"{VERSION}: upgrade labelkit"
        )
    try:
        problem, vertices = _problem(document["problem"])
        return problem if document["type"] == "problem" else _result(document, problem, vertices)
    except KeyError as error:
        cause = f"{error} is missing or unknown"
    except (ValueError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        cause = str(error)
    raise source.error(f"the file is damaged ({cause[:300]}): save it again")


def _problem(data: dict[str, Any]) -> tuple[Problem, dict[str, Vertex]]:
    """The problem, and its vertices by their keys."""
    kind = KINDS[data["kind"]]
    graph = nx.Graph()
    graph.graph.update(from_json(data["graph_attributes"]))
    graph.add_nodes_from(map(name_from_json, data["vertices"]))
    vertices = {key: vertex for vertex, key in vertex_keys(graph).items()}
    for key, attributes in data["vertex_attributes"].items():
        graph.nodes[vertices[key]].update(from_json(attributes))
    graph.add_edges_from(
        (name_from_json(u), name_from_json(v), dict(from_json(rest[0])) if rest else {})
        for u, v, *rest in data["edges"]
    )
    if (len(graph), graph.number_of_edges()) != (data["vertex_count"], data["edge_count"]):
        raise InputError("the vertices and the edges do not match their counts")
    arguments = {
        name: _argument(name, data[name], vertices) for name in parameters_of(kind) if name in data
    }
    return kind(handed_over(graph), **arguments), vertices  # type: ignore[call-arg]


def _argument(name: str, data: Any, vertices: dict[str, Vertex]) -> Any:
    if name == "arcs":
        return name_from_json(data)
    if isinstance(data, list):
        return {(u, v): number for u, v, number in name_from_json(data)}
    if not isinstance(data, dict):
        return data
    values = {vertices[key]: name_from_json(item) for key, item in data.items()}
    return {vertex: dict(row) for vertex, row in values.items()} if name == "costs" else values


def _result(data: dict[str, Any], problem: Problem, vertices: dict[str, Vertex]) -> Result:
    labels, value, status = data["labels"], data["value"], data["status"]
    bound = from_json(data["lower_bound"])
    if not isinstance(bound, int | float) or not bound >= 0:
        raise InputError("the lower bound is no number")
    if labels is None:
        consistent = value is None and status in ("infeasible", "unknown")
    else:
        label_of = frozenset if problem._name == "multicoloring" else name_from_json
        labels = {vertices[key]: label_of(label) for key, label in labels.items()}
        if not math.isclose(actual := problem.evaluate(labels), value, rel_tol=1e-12):
            raise InputError(f"the labels have the value {actual}, not {value}")
        closed = value - bound <= (0 if problem._integral else TOLERANCE * value)
        consistent = bound <= value and status == ("optimal" if closed else "feasible")
    if not consistent:
        raise InputError(f"the status {status!r} does not fit the value and the bound")
    return Result(
        problem=problem,
        method=str(data["method"]),
        labels=labels,
        value=value,
        lower_bound=bound,
        status=status,
        seconds=amount(data["seconds"], "seconds"),
        reason=None if data["reason"] is None else str(data["reason"]),
        stats=dict(from_json(data["stats"])),
        history=[Moment(*moment) for moment in from_json(data["history"])],
    )
