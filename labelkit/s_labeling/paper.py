"""The paper's Figure 2 and Tables 1 to 5: some published figures, and the experiments in full.

The grids and the Harwell-Boeing graphs are the paper's own. The random graphs are new draws.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from labelkit.core import Problem
from labelkit.core.experiment import Experiment, GraphSource
from labelkit.s_labeling import generators
from labelkit.s_labeling.problem import SLabeling

Instances: TypeAlias = dict[str, Callable[[], Problem]]

SETTINGS = ("f1", "f1i", "f1ib", "f2", "f2v", "f2vb")


class GridRow(NamedTuple):
    """A row of Table 1(a)."""

    optimum: int
    lp: float


class RandomRow(NamedTuple):
    """A row of Table 3: the best value, that of Algorithm 1, and two lower bounds."""

    best: int
    heuristic: int
    dual: int
    lagrangian: float


PUBLISHED_GRIDS = {
    3: GridRow(30, 29.67),
    4: GridRow(96, 96),
    5: GridRow(242, 241.67),
    6: GridRow(514, 514),
    7: GridRow(972, 972),
    8: GridRow(1692, 1692),
    9: GridRow(2750, 2750),
    10: GridRow(4254, 4254),
    11: GridRow(6296, 6296),
    12: GridRow(9016, 9016),
}
"""By the length of a side."""

PUBLISHED_RANDOM = {
    100: [
        RandomRow(911, 911, 858, 871.84),
        RandomRow(1053, 1062, 956, 971.08),
        RandomRow(994, 999, 923, 946.17),
        RandomRow(1039, 1048, 933, 962.79),
        RandomRow(978, 990, 887, 909.90),
    ],
    150: [
        RandomRow(1599, 1611, 1447, 1487.13),
        RandomRow(1736, 1741, 1520, 1554.26),
        RandomRow(1593, 1593, 1469, 1484.96),
        RandomRow(1612, 1628, 1421, 1461.63),
        RandomRow(1618, 1621, 1473, 1510.53),
    ],
    200: [
        RandomRow(2326, 2340, 2059, 2131.75),
        RandomRow(2470, 2478, 2152, 2233.40),
        RandomRow(2374, 2374, 2089, 2153.92),
        RandomRow(2373, 2381, 2000, 2078.76),
        RandomRow(2324, 2364, 2056, 2136.98),
    ],
}
"""Five graphs on 50 vertices for each number of edges."""

# fmt: off
SMALL_MATRICES = (
    "pores_1", "ibm32", "can___24", "bcspwr01", "bcsstk01", "bcspwr02", "curtis54", "will57",
    "impcol_b", "ash85", "jgl009", "jgl011", "nos4", "dwt__234", "bcspwr03", "rgg010",
)
LARGE_MATRICES = (
    "bcsstk06", "bcsstk07", "impcol_d", "can__445", "494_bus", "dwt__503", "sherman4", "dwt__592",
    "662_bus", "nos6", "685_bus", "can__715",
)
# fmt: on


def _special_classes(_: GraphSource) -> Instances:
    found: Instances = {f"grid {side}": partial(generators.grid, side) for side in PUBLISHED_GRIDS}
    for family, sizes in [
        (generators.bipartite, range(5, 26, 5)),
        (generators.caterpillar, range(10, 51, 10)),
        (generators.lobster, range(10, 51, 10)),
    ]:
        for size in sizes:
            for probability in (0.25, 0.5):
                name = f"{family.__name__} {size} p={probability}"
                found[name] = partial(family, size, probability, seed=size)
    for size in (10, 15, 20, 25, 30, 35, 40, 50, 75, 100):
        found[f"tree {size}"] = partial(generators.tree, size, seed=size)
    return found


def _matrix(source: GraphSource, name: str) -> SLabeling:
    """The paper's graph for a matrix is its largest component."""
    graph = source(name)
    largest = max(nx.connected_components(graph), key=len, default=())
    kept = nx.Graph(graph)
    kept.remove_nodes_from([vertex for vertex in graph if vertex not in largest])
    return SLabeling(kept)


def _matrices(names: tuple[str, ...], source: GraphSource) -> Instances:
    return {name: partial(_matrix, source, name) for name in names}


def _random(vertices: int, _: GraphSource) -> Instances:
    return {
        f"n={vertices} m={edges} #{seed}": partial(generators.gnm, vertices, edges, seed=seed)
        for edges in (2 * vertices, 3 * vertices, 4 * vertices)
        for seed in range(5)
    }


def _all_small(source: GraphSource) -> Instances:
    return _matrices(SMALL_MATRICES, source) | _random(50, source)


def _columns(*settings: str, **others: str) -> dict[str, tuple[str, dict[str, Any]]]:
    methods = {setting.upper(): setting for setting in settings} | others
    return {heading: (method, {}) for heading, method in methods.items()}


_table = partial(Experiment, time_limit=600, bounds=("dual-extended",))
_SMALL = _columns("f1ib", "f2vb", LAG="lagrangian", CP="cp", HEUR="local-search", auto="auto")
_LARGE = _columns("f1i", LAG="lagrangian", HEUR="local-search", auto="auto")

EXPERIMENTS = {
    "table-1": _table(
        "Table 1: the LP and the optimum on special graph classes",
        _special_classes,
        _columns("f2vb", auto="auto"),
        bounds=("f2-lp",),
    ),
    "figure-2": _table(
        "Figure 2: the six settings on the small graphs",
        _all_small,
        _columns(*SETTINGS),
        bounds=(),
        stats=("nodes", "cuts"),
    ),
    "table-2": _table(
        "Table 2: small Harwell-Boeing graphs",
        partial(_matrices, SMALL_MATRICES),
        _SMALL,
        stats=("root_bound",),
    ),
    "table-3": _table(
        "Table 3: random graphs on 50 vertices",
        partial(_random, 50),
        _SMALL,
        stats=("root_bound",),
    ),
    "table-4": _table(
        "Table 4: large Harwell-Boeing graphs", partial(_matrices, LARGE_MATRICES), _LARGE
    ),
    "table-5": _table("Table 5: random graphs on 500 vertices", partial(_random, 500), _LARGE),
}
