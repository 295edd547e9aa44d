"""The paper's Tables 1 to 3: its published means, and the experiments at full size."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from labelkit.core import Problem
from labelkit.core.experiment import Experiment, GraphSource
from labelkit.mixed_coloring.problem import MixedColoring

SEEDS = range(10)
ARC_DENSITIES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)


class Cell(NamedTuple):
    """A series of ten instances."""

    vertices: int
    density: float
    arc_density: float


class Mean(NamedTuple):
    """What the paper reports for a cell."""

    nodes: int
    colors: int


# By order and edge density, a figure for each arc density. 0 stands for the paper's "-" and "*".
# The paper heads the third block of Table 1 with 0.1, a misprint for 0.3.
_NODES = {
    (70, 0.1): (496, 71, 19, 17, 5, 4, 5, 2, 1),
    (70, 0.2): (12736, 2119, 92, 37, 13, 7, 6, 2, 2),
    (70, 0.3): (0, 9706, 2298, 149, 58, 34, 4, 3, 2),
    (100, 0.1): (12476, 1235, 95, 13, 7, 10, 4, 2, 1),
    (100, 0.2): (0, 11831, 3021, 1076, 40, 13, 8, 4, 1),
    (120, 0.1): (28330, 700, 290, 41, 25, 11, 4, 2, 1),
    (120, 0.2): (0, 5711, 1961, 1562, 220, 25, 8, 6, 2),
    (150, 0.1): (0, 10745, 1532, 314, 50, 9, 0, 0, 0),
}
_COLORS = {
    (70, 0.1): (7, 10, 12, 14, 15, 15, 17, 17, 18),
    (70, 0.2): (10, 13, 15, 19, 20, 20, 23, 23, 24),
    (70, 0.3): (0, 17, 20, 24, 25, 26, 28, 31, 30),
    (100, 0.1): (10, 13, 16, 19, 21, 22, 24, 25, 26),
    (100, 0.2): (0, 18, 23, 27, 30, 32, 35, 34, 35),
    (120, 0.1): (13, 16, 20, 23, 25, 27, 29, 27, 31),
    (120, 0.2): (0, 22, 28, 31, 35, 38, 39, 43, 43),
    (150, 0.1): (0, 20, 25, 28, 32, 33, 0, 0, 0),
}

PUBLISHED: dict[Cell, Mean | None] = {
    Cell(*block, arc_density): Mean(nodes, colors) if nodes else None
    for block in _NODES
    for arc_density, nodes, colors in zip(ARC_DENSITIES, _NODES[block], _COLORS[block])
}
"""Every cell of the three tables. `None` marks one that the paper could not solve."""


def instances(
    orders: tuple[int, ...], _: GraphSource | None = None
) -> dict[str, Callable[[], Problem]]:
    """Ten seeds for each cell of these orders."""
    return {
        f"n={cell.vertices} edges={cell.density} arcs={cell.arc_density} #{seed}": partial(
            MixedColoring.random, *cell, seed=seed
        )
        for cell in PUBLISHED
        if cell.vertices in orders
        for seed in SEEDS
    }


EXPERIMENTS = {
    f"table-{number}": Experiment(
        title=f"Table {number}: mixed graphs of order {' and '.join(map(str, orders))}",
        instances=partial(instances, orders),
        methods={"B&B": ("branch-and-bound", {}), "auto": ("auto", {})},
        time_limit=60,
        bounds=("critical-path", "clique"),
        stats=("nodes",),
    )
    for number, orders in enumerate([(70,), (100,), (120, 150)], 1)
}
