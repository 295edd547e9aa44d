"""`read` and `read_graph`."""

import os
import warnings
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import networkx as nx

from labelkit.core import InputError, Problem
from labelkit.formats.bin_packing import read_bin_packing
from labelkit.formats.building import paused_collector
from labelkit.formats.contents import Contents
from labelkit.formats.detect import detect, require_content
from labelkit.formats.dimacs import read_dimacs
from labelkit.formats.dimacs_binary import read_dimacs_binary
from labelkit.formats.edge_list import read_edge_list
from labelkit.formats.job_shop import read_job_shop
from labelkit.formats.loading import read_saved
from labelkit.formats.matrix_market import read_matrix_market, read_rnd
from labelkit.formats.networkx_formats import read_gml, read_graph6, read_graphml
from labelkit.formats.posing import parameters_of, pose
from labelkit.formats.source import FileName, Source
from labelkit.formats.table import Layout
from labelkit.formats.vertex_table import ARGUMENTS, read_argument

P = TypeVar("P", bound=Problem)

_READERS: dict[str, Callable[[Source], Contents]] = {
    "dimacs": read_dimacs,
    "dimacs-binary": read_dimacs_binary,
    "matrix-market": read_matrix_market,
    "rnd": read_rnd,
    "bin-packing": read_bin_packing,
    "job-shop": read_job_shop,
    "graphml": read_graphml,
    "gml": read_gml,
    "graph6": read_graph6,
    "json": read_saved,
}
FORMATS = ("edge-list", *_READERS)
FILE_OPTIONS = ("format", "encoding", "separator", "decimal", "header", "columns")


def read(path: FileName, kind: type[P], **options: Any) -> P:
    """Read a file as a problem.

    Parameters
    ----------
    path : file name
    kind : a problem class, such as `lk.Coloring`
    **options
        Those of `read_graph`, and the problem's own arguments, which win over the file's.
        `weights`, `demand`, `allowed`, `costs`, `arcs` and `overlap` may name a second table.
    """
    problem, notes = read_with_notes(path, kind, **options)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return problem


def read_graph(
    path: FileName,
    *,
    format: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
) -> nx.Graph:
    """Read a file as an undirected graph. Each option is worked out from the file by default.

    Parameters
    ----------
    path : file name
    format : str
        "edge-list", "dimacs", "graphml", ...
    encoding : str
        For a file that is not in Unicode, such as "cp1251".
    separator, decimal : str
        In a list of edges, the mark between cells, and the decimal mark.
    header : bool
        Whether a list of edges has a row of column names.
    columns : two or three headings, or numbers from 1
        The columns with the two ends, and with the weight.
    """
    layout = _layout(separator, decimal, header, columns)
    with paused_collector():
        source = Source(path, encoding)
        contents = _contents(source, format, layout, None)
    _require_vertices(source, contents)
    for name, values in contents.vertex_data.items():
        nx.set_node_attributes(contents.graph, values, name)
    if contents.arcs:
        source.warn("a graph has no arcs: to keep them, read the file as MixedColoring")
    for note in source.notes:
        warnings.warn(note, stacklevel=2)
    return contents.graph


def read_with_notes(path: FileName, kind: type[P], **options: Any) -> tuple[P, list[str]]:
    """As `read`, but the warnings are returned."""
    if not (isinstance(kind, type) and issubclass(kind, Problem)) or kind is Problem:
        raise InputError(f"read takes a problem class second, such as lk.Coloring, not {kind!r}")
    choices = [*parameters_of(kind), *FILE_OPTIONS]
    if unknown := [name for name in options if name not in choices]:
        raise InputError(
            f"{kind.__name__} has no option {unknown[0]!r}: choose from {', '.join(choices)}"
        )
    format, encoding, *rest = (options.pop(name, None) for name in FILE_OPTIONS)
    layout = _layout(*rest)
    with paused_collector():
        source = Source(path, encoding)
        expected = None if "weights" in options else getattr(kind, "_name", None)
        contents = _contents(source, format, layout, expected)
        for name in ARGUMENTS:
            if isinstance(options.get(name), str | os.PathLike):
                table = Source(options[name], encoding)
                table.notes = source.notes
                options[name] = read_argument(name, table, contents, layout.decimal)
        _require_vertices(source, contents)
        return pose(source, contents, kind, options), source.notes


def _contents(source: Source, format: str | None, layout: Layout, expected: str | None) -> Contents:
    if format is not None and format not in FORMATS:
        raise InputError(f"there is no format {format!r}: choose from {', '.join(FORMATS)}")
    require_content(source)
    is_table = (layout.separator, layout.header, layout.columns) != (None, None, None)
    name = format or ("edge-list" if is_table else detect(source, expected))
    if name == "edge-list":
        return read_edge_list(source, layout)
    try:
        return _READERS[name](source)
    except InputError as error:
        if format is None and name in ("bin-packing", "job-shop"):
            hint = f"it looks like {name}; if it lists edges, pass format='edge-list'"
            raise InputError(f"{error} ({hint})") from None
        raise


def _layout(separator: Any, decimal: Any, header: Any, columns: Any) -> Layout:
    if not isinstance(separator, str | None):
        raise InputError(f"separator is {separator!r}: it must be one character")
    if decimal not in (None, ",", "."):
        raise InputError(f"decimal is {decimal!r}: it must be ',' or '.'")
    if not isinstance(header, bool | None):
        raise InputError(f"header is {header!r}: it must be True or False")
    if columns is not None:
        valid = isinstance(columns, list | tuple) and all(isinstance(c, str | int) for c in columns)
        if not valid or len(columns) not in (2, 3) or len(set(columns)) < len(columns):
            raise InputError(
                f"columns is {columns!r}: give two or three headings, or numbers from 1"
            )
        columns = tuple(columns)
    return Layout(separator, decimal, header, columns)


def _require_vertices(source: Source, contents: Contents) -> None:
    if not (contents.lists_every_vertex or contents.graph):
        raise source.error("the file lists no edges: give two names in each row")
