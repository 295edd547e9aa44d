"""Section 4's experiment: the tree and neighborhood bounds on forty dense random instances.

The paper gives the ranges (50 to 300 vertices, 1,100 to under 40,000 edges, 3 to 15 colors), but
not how it drew lists and weights. These instances use the defaults of `MetricLabeling.random`.
"""

from collections.abc import Callable, Iterable
from functools import partial

from labelkit.core import Problem
from labelkit.core.experiment import Experiment, GraphSource
from labelkit.metric_labeling.problem import MetricLabeling

DENSITIES = {50: 0.9, 100: 0.9, 150: 0.9, 200: 0.9, 300: 0.87}
"""By the number of vertices. The ends give 1,102 and 39,020 edges."""

COLORS = (3, 6, 10, 15)

PUBLISHED_GAP = 0.369
"""The mean gap between the spanning-tree labeling and the neighborhood bound."""


def instances(
    seeds: Iterable[int], _: GraphSource | None = None
) -> dict[str, Callable[[], Problem]]:
    """Twenty instances for each seed."""
    return {
        f"n={vertices} colors={colors} #{seed}": partial(
            MetricLabeling.random, vertices, density, colors, seed=seed
        )
        for vertices, density in DENSITIES.items()
        for colors in COLORS
        for seed in seeds
    }


EXPERIMENTS = {
    "section-4": Experiment(
        title="Section 4: the spanning-tree labeling and the lower bounds on dense graphs",
        instances=partial(instances, (0, 1)),
        methods={"spanning tree": ("spanning-tree", {}), "auto": ("auto", {})},
        time_limit=10,
        bounds=("tree", "neighborhood", "tree-family"),
    )
}
