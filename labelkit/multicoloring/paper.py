"""The paper's Tables 1 and 2: its published means, and the experiments at full size."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import product
from typing import NamedTuple

from labelkit.core import Problem
from labelkit.core.experiment import Experiment, GraphSource
from labelkit.multicoloring.problem import Multicoloring

SEEDS = range(30)

DENSITIES = (0.25, 0.5, 0.8)
"""Our choices within the paper's ranges: low (to 0.3), medium (0.4 to 0.66), high (from 0.7)."""

PAIRS = ((2, 1), (3, 1), (3, 2), (4, 2))
"""The demands and overlaps of Table 1."""


class Cell(NamedTuple):
    """A series of thirty instances."""

    vertices: int
    density: float
    demand: int
    overlap: int


class Mean(NamedTuple):
    """Means over the instances, out of 30, that the paper solved within an hour."""

    seconds: float
    nodes: float
    solved: int = 30


# By order, demand and overlap, then by method, an entry for each density. CPLEX stands as "mip".
_TABLES: dict[tuple[int, int, int], dict[str, list[Mean | None]]] = {
    (20, 2, 1): {
        "model1": [Mean(0.06, 1.26), Mean(1.81, 9.11), Mean(2.1, 5.74)],
        "model2": [Mean(0.11, 3.12), Mean(9.04, 54.4), Mean(25.61, 94.55)],
        "mip": [Mean(0.31, 26.03), Mean(31.04, 1098.89), Mean(2156.76, 28878.8)],
    },
    (20, 3, 1): {
        "model1": [Mean(1.01, 7.13), Mean(16.71, 38.86), Mean(559.06, 519.31, 20)],
        "model2": [Mean(4.01, 14.5), Mean(181.54, 237.96), Mean(809.99, 494.36, 13)],
        "mip": [Mean(9.8, 305.8, 29), Mean(1258.8, 15678.4, 14), None],
    },
    (20, 3, 2): {
        "model1": [Mean(0.1, 0.06), Mean(0.52, 0.9), Mean(5.59, 18.3)],
        "model2": [Mean(0.54, 1.7), Mean(2.04, 4.57), Mean(38.66, 73.1)],
        "mip": [Mean(0.45, 32.7), Mean(13.53, 185.5), Mean(107.35, 4239.63)],
    },
    (20, 4, 2): {
        "model1": [Mean(3.99, 15.26), Mean(412.69, 475.03, 27), Mean(116.85, 116.63, 13)],
        "model2": [Mean(5.97, 12.17), Mean(612.38, 648.83, 23), Mean(562.67, 379, 13)],
        "mip": [Mean(65.46, 1120.9, 29), Mean(884.3, 1744.1, 26), Mean(1487.8, 2934, 1)],
    },
    (30, 2, 1): {
        "model1": [Mean(0.67, 3.13), Mean(15.75, 31.34, 23), Mean(105.5, 165.79, 24)],
        "model2": [Mean(2.66, 4.47), Mean(121.48, 140.26, 23), Mean(770.62, 727.3, 15)],
        "mip": [Mean(3.59, 90.66), Mean(31.58, 510.88, 10), None],
    },
    (30, 3, 2): {
        "model1": [Mean(2.81, 4.07), Mean(21.59, 28.46), Mean(925.79, 885.19, 22)],
        "model2": [Mean(9.12, 9.37), Mean(120.96, 68.57), Mean(1790.87, 916, 18)],
        "mip": [Mean(21.98, 152.38), Mean(296.47, 742.36, 29), None],
    },
}

PUBLISHED: dict[Cell, dict[str, Mean | None]] = {
    Cell(n, density, k, c): {method: means[i] for method, means in block.items()}
    for (n, k, c), block in _TABLES.items()
    for i, density in enumerate(DENSITIES)
}
"""Every cell of both tables. `None` marks a method that solved no instance of the cell."""


def cells(orders: Iterable[int], densities: Iterable[float]) -> list[Cell]:
    """Table 1's four pairs of demand and overlap, at these orders and densities."""
    return [Cell(n, d, k, c) for n, d, (k, c) in product(orders, densities, PAIRS)]


def instances(
    series: Iterable[Cell], _: GraphSource | None = None
) -> dict[str, Callable[[], Problem]]:
    """Thirty seeds for each of these cells."""
    return {
        f"n={n} d={d} k={k} c={c} #{seed}": partial(Multicoloring.random, n, d, k, c, seed=seed)
        for n, d, k, c in series
        for seed in SEEDS
    }


EXPERIMENTS = {
    f"table-{number}": Experiment(
        title=f"Table {number}: graphs of {order} vertices",
        instances=partial(instances, [cell for cell in PUBLISHED if cell.vertices == order]),
        methods={
            "B&C Model 1": ("model1", {}),
            "B&C Model 2": ("model2", {}),
            "SCIP": ("mip", {}),
            "auto": ("auto", {}),
        },
        time_limit=3600,
        stats=("nodes",),
    )
    for number, order in enumerate((20, 30), 1)
}
