"""The paper's comparison of models, for each of its four problems.

Only the paper's opening was at hand. These instances are our choice, and match none of its tables.
"""

from collections.abc import Callable
from functools import partial

from labelkit.coloring.problem import BinPacking, Coloring, EquitableColoring, MaxColoring
from labelkit.core import Problem
from labelkit.core.experiment import Experiment, GraphSource

SIZES = (40, 70)
DENSITIES = (0.1, 0.3, 0.5, 0.7, 0.9)
SEEDS = range(3)


def instances(
    generate: Callable[..., Problem], _: GraphSource | None = None
) -> dict[str, Callable[[], Problem]]:
    """A few random instances of each size, from sparse to dense."""
    return {
        f"n={size} density={density} #{seed}": partial(generate, size, density, seed=seed)
        for size in SIZES
        for density in DENSITIES
        for seed in SEEDS
    }


EXPERIMENTS = {
    kind._name: Experiment(
        title=f"Three models of {kind.__name__} by density, on random graphs of our choice",
        instances=partial(instances, kind.random),
        methods={
            "stable set": ("stable-set", {}),
            "representatives": ("representatives", {}),
            "assignment": ("assignment", {}),
        },
        time_limit=10,
        bounds=("clique", "stable-set-lp"),
        stats=("variables", "rows"),
    )
    for kind in (Coloring, MaxColoring, EquitableColoring, BinPacking)
}
