"""`read` and `read_graph`."""

import warnings
from typing import Any, TypeVar

import networkx as nx

from labelkit.core import Problem
from labelkit.formats.bin_packing import read_bin_packing
from labelkit.formats.detect import detect
from labelkit.formats.dimacs import read_dimacs
from labelkit.formats.dimacs_binary import read_dimacs_binary
from labelkit.formats.job_shop import read_job_shop
from labelkit.formats.matrix_market import read_matrix_market, read_rnd
from labelkit.formats.posing import pose
from labelkit.formats.source import FileName, Source

P = TypeVar("P", bound=Problem)
READERS = {
    "dimacs": read_dimacs,
    "dimacs-binary": read_dimacs_binary,
    "matrix-market": read_matrix_market,
    "rnd": read_rnd,
    "bin-packing": read_bin_packing,
    "job-shop": read_job_shop,
}


def read(path: FileName, kind: type[P], **options: Any) -> P:
    """Read a file as a problem."""
    source = Source(path)
    problem = pose(source, READERS[detect(source, kind._name)](source), kind, options)
    for note in source.notes:
        warnings.warn(note, stacklevel=2)
    return problem


def read_graph(path: FileName) -> nx.Graph:
    """Read a file as a graph."""
    source = Source(path)
    graph = READERS[detect(source)](source).graph
    for note in source.notes:
        warnings.warn(note, stacklevel=2)
    return graph
