"""Mixed graph coloring, after Andreev, Sotskov and Werner.

"A branch and bound method for mixed graph coloring and scheduling."
"""

from labelkit.core import Method, register
from labelkit.mixed_coloring.problem import MixedColoring

__all__ = ["MixedColoring"]

register(
    MixedColoring,
    methods=[
        Method(
            "auto",
            f"{__name__}.auto:auto",
            "Critical paths and cliques, then a search that learns from its dead ends.",
            exact=True,
        ),
        Method(
            "greedy",
            f"{__name__}.greedy:greedy",
            "Follow the arcs, and give each vertex the smallest color that it can take.",
        ),
        Method(
            "critical-path",
            f"{__name__}.critical_path:critical_path",
            "The early and late colorings: optimal if one of them has no conflict edge.",
        ),
        Method(
            "branch-and-bound",
            f"{__name__}.branch_and_bound:branch_and_bound",
            "The paper's search: turn a conflict edge into an arc, one way and then the other.",
            exact=True,
        ),
        Method(
            "sat",
            f"{__name__}.sat:sat",
            "Ask a SAT solver for one color fewer, until it shows that this cannot be done.",
            exact=True,
        ),
    ],
    bounds=[
        Method(
            "critical-path",
            f"{__name__}.critical_path:critical_path_bound",
            "The paper's bound (1): the colors that the longest path needs.",
        ),
        Method(
            "clique",
            f"{__name__}.cliques:clique_bound",
            "The colors that a clique needs, with the paths before it and after it.",
        ),
    ],
)
