"""GraphML, GML, graph6 and sparse6, which networkx parses."""

import re
import warnings
from collections.abc import Callable
from typing import Any

import networkx as nx

from labelkit.formats.building import build_graph
from labelkit.formats.cells import as_integer, as_vertices
from labelkit.formats.contents import Contents
from labelkit.formats.source import CHUNK, Source

_BITS = bytes(max(0, byte - 63).bit_count() for byte in range(256))


def read_graphml(source: Source) -> Contents:
    """Vertices are named by their ids."""
    source.require_within_limits(source.count(b"<node "), source.count(b"<edge "))
    text = source.text().lstrip()
    if "<!ENTITY" in text:
        raise source.error("the file defines XML entities, which are not read: save it without")
    if text.count("<graph ") + text.count("<graph>") > 1:
        source.warn("the file holds several graphs: only the first is read")
    graph = _parsed(source, "GraphML", lambda: nx.parse_graphml(text))
    for defaults, items in ("node_default", graph.nodes), ("edge_default", graph.edges):
        for data in items.values() if graph.graph.get(defaults) else ():
            data.update(graph.graph[defaults] | data)
    return _contents(source, graph, list(graph))


def read_gml(source: Source) -> Contents:
    """Vertices are named by their labels if those all differ, and otherwise by their ids."""
    source.require_within_limits(source.count(b"node [") + source.count(b"node\n"), 0)
    source.require_within_limits(0, source.count(b"source "))
    # Only as a multigraph does networkx take an edge that is listed twice.
    text = re.sub(r"(?m)^\s*multigraph [01]\b", "", source.text())
    text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    graph = _parsed(source, "GML", lambda: nx.parse_gml(text, label=None))
    labels = [str(data["label"]) for data in graph.nodes.values() if "label" in data]
    for data in graph.edges.values():
        if isinstance(data.get("value"), int | float):
            data.setdefault("weight", data["value"])
    return _contents(source, graph, labels if len(set(labels)) == len(graph) else list(graph))


def read_graph6(source: Source) -> Contents:
    """One graph in graph6 or sparse6. Its vertices count from 0."""
    header = re.compile(r"\s*(?:>>(?:graph|sparse)6<<)?\s*")
    start = header.sub("", source.head()[:200], count=1)
    sparse = start.startswith(":")
    found = re.match(r":?(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))", start)
    if not found:
        raise source.error("this is not graph6 or sparse6: save the graph again", 1)
    digits = found[found.lastindex or 0]
    size = sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))
    edges = 0
    if source.line_ends <= 1 and source.size > CHUNK:
        with source.binary() as stream:
            while not sparse and (chunk := stream.read(CHUNK)):
                edges += sum(chunk.translate(_BITS))
        # In sparse6 an edge takes one entry, and so may the step to each vertex.
        edges = source.size * 6 // (size.bit_length() + 1) - size if sparse else edges - 100
    source.require_within_limits(size, edges, 1)
    word, *others = header.sub("", source.text(), count=1).split(maxsplit=1)
    if others:
        source.warn("the file holds several graphs: only the first is read")
    elif sparse and source.ends_abruptly:
        source.warn("the line has no line end: check that the file is not truncated", 1)
    if not re.fullmatch(r":?[?-~]+", word):
        raise source.error("graph6 has only the characters from ? to ~: copy the file again", 1)
    parse = nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes
    graph = _parsed(source, "graph6", lambda: parse(word.encode()))
    return _contents(source, graph, list(graph))


def _parsed(source: Source, title: str, parse: Callable[[], nx.Graph]) -> nx.Graph:
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            graph = parse()
    except Exception as error:  # a damaged file makes these parsers raise almost anything
        place = re.search(r"(?:line |at \()(\d+)", str(error))
        raise source.error(
            f"this is not valid {title} ({str(error)[:120]}): if it is truncated, copy it again",
            int(place[1]) if place else None,
        ) from None
    for warning in caught:
        source.warn(str(warning.message))
    return graph


def _contents(source: Source, parsed: nx.Graph, names: list[Any]) -> Contents:
    """A simple, undirected graph, and the attributes that the problems have a use for."""
    source.require_within_limits(len(parsed), parsed.number_of_edges())
    vertices = as_vertices([str(name) for name in names])
    if len(set(vertices)) < len(names):
        vertices = names
    source.vouch_for(vertices)
    rename = dict(zip(parsed, vertices))
    if parsed.is_directed():
        source.warn("the graph is directed: the directions are dropped")
    listed = [(rename[u], rename[v], data) for u, v, data in parsed.edges(data=True)]
    weights = None
    if any("weight" in data for _, _, data in listed):
        weights = [
            _number(source, data.get("weight", 1), f"the weight of edge ({u!r}, {v!r})")
            for u, v, data in listed
        ]
    graph = build_graph(source, vertices, [(u, v) for u, v, _ in listed], weights)
    contents = Contents(graph, edge_data="weight" if weights else None)
    for u, v, data in listed:
        if u != v:
            graph[u][v].update(data | graph[u][v])
            if "overlap" in data:
                contents.edge_data = "overlap"
    for old, data in parsed.nodes(data=True):
        vertex = rename[old]
        graph.nodes[vertex].update(data)
        for name in "weight", "demand":
            if name in data:
                number = _number(source, data[name], f"the {name} of vertex {vertex!r}")
                contents.vertex_data.setdefault(name, {})[vertex] = number
        if colors := _colors(data.get("allowed", "")):
            contents.vertex_data.setdefault("allowed", {})[vertex] = colors
    return contents


def _number(source: Source, value: Any, what: str) -> float:
    return source.number(str(value), what, 0)


def _colors(value: Any) -> list[Any]:
    """A list's items, or those of a text with commas, semicolons or spaces between them."""
    if not isinstance(value, list | tuple):
        value = re.split("[,;]" if re.search("[,;]", str(value)) else r"\s", str(value))
    return [as_integer(str(color).strip()) for color in value if str(color).strip()]
