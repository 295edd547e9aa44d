"""Exact algorithms for labeling and coloring graphs.

>>> import networkx as nx
>>> import labelkit as lk
>>> result = lk.solve(lk.SLabeling(nx.grid_2d_graph(3, 3)))
>>> result.value, result.status
(30, 'optimal')
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from labelkit.core import (
    InputError,
    InvalidLabeling,
    Method,
    NotApplicable,
    Problem,
    Result,
    Run,
    compare,
    lower_bound,
    methods,
    solve,
)

if TYPE_CHECKING:
    from labelkit.classroom import draw
    from labelkit.coloring import BinPacking, Coloring, EquitableColoring, MaxColoring
    from labelkit.experiments import sweep
    from labelkit.formats import load, read, read_graph, save
    from labelkit.metric_labeling import MetricLabeling
    from labelkit.mixed_coloring import MixedColoring
    from labelkit.multicoloring import Multicoloring
    from labelkit.s_labeling import SLabeling

__version__ = "1.0.0"

__all__ = [
    "BinPacking",
    "Coloring",
    "EquitableColoring",
    "InputError",
    "InvalidLabeling",
    "MaxColoring",
    "Method",
    "MetricLabeling",
    "MixedColoring",
    "Multicoloring",
    "NotApplicable",
    "Problem",
    "Result",
    "Run",
    "SLabeling",
    "compare",
    "draw",
    "load",
    "lower_bound",
    "methods",
    "read",
    "read_graph",
    "save",
    "solve",
    "sweep",
]

# These are imported on first use, so that `import labelkit` loads no engine and no plotting.
_HOMES = {
    "classroom": ("draw",),
    "coloring": ("BinPacking", "Coloring", "EquitableColoring", "MaxColoring"),
    "experiments": ("sweep",),
    "formats": ("load", "read", "read_graph", "save"),
    "metric_labeling": ("MetricLabeling",),
    "mixed_coloring": ("MixedColoring",),
    "multicoloring": ("Multicoloring",),
    "s_labeling": ("SLabeling",),
}


def __getattr__(name: str) -> Any:
    for package, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"labelkit.{package}"), name)
    raise AttributeError(f"module 'labelkit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
