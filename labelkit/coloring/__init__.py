"""Four coloring problems as one stable-set problem (Cornaz, Furini and Malaguti, 2016)."""

from labelkit.coloring.auxiliary import auxiliary_graph, to_coloring, to_stable_set
from labelkit.coloring.generators import mycielski_graph, queen_graph
from labelkit.coloring.problem import BinPacking, Coloring, EquitableColoring, MaxColoring
from labelkit.core import Method, register

__all__ = [
    "BinPacking",
    "Coloring",
    "EquitableColoring",
    "MaxColoring",
    "auxiliary_graph",
    "mycielski_graph",
    "queen_graph",
    "to_coloring",
    "to_stable_set",
]

_AUTO = "Reduce, bound, search and prove, with the parts that suit the instance."
_SAT = "Ask a SAT solver whether fewer colors will do."
_TABU = "Tabu search: move one vertex at a time to repair a coloring with fewer colors."

_MODELS = [
    Method(
        "stable-set",
        "labelkit.coloring.models:stable_set",
        "The paper's method: a heaviest stable set of the auxiliary graph.",
        exact=True,
    ),
    Method(
        "representatives",
        "labelkit.coloring.models:representatives",
        "The MIP in which the first vertex of each class represents it.",
        exact=True,
    ),
    Method(
        "assignment",
        "labelkit.coloring.models:assignment",
        "The textbook MIP, with a variable for each vertex and color.",
        exact=True,
    ),
]
_BOUNDS = [
    Method("clique", "labelkit.coloring.bounds:clique", "A clique needs a color for each vertex."),
    Method(
        "stable-set-lp",
        "labelkit.coloring.bounds:stable_set_lp",
        "The LP relaxation of the stable-set model.",
    ),
    Method(
        "representatives-lp",
        "labelkit.coloring.bounds:representatives_lp",
        "The LP relaxation of the representatives model.",
    ),
    Method(
        "assignment-lp",
        "labelkit.coloring.bounds:assignment_lp",
        "The LP relaxation of the assignment model.",
    ),
]

register(
    Coloring,
    methods=[
        Method("auto", "labelkit.coloring.auto:coloring", _AUTO, exact=True),
        Method(
            "greedy",
            "labelkit.coloring.greedy:coloring",
            "DSATUR: color next the vertex that sees the most colors.",
        ),
        *_MODELS,
        Method("sat", "labelkit.coloring.fast.sat:coloring", _SAT, exact=True),
        Method("tabu", "labelkit.coloring.fast.tabu:coloring", _TABU),
    ],
    bounds=_BOUNDS,
)
register(
    MaxColoring,
    methods=[
        Method("auto", "labelkit.coloring.auto_weighted:max_coloring", _AUTO, exact=True),
        Method(
            "greedy",
            "labelkit.coloring.greedy:max_coloring",
            "Heaviest vertex first, into the first class that can take it.",
        ),
        *_MODELS,
        Method(
            "sat",
            "labelkit.coloring.weighted.methods:max_coloring_sat",
            "Ask a SAT solver whether lighter classes will do.",
            exact=True,
        ),
        Method(
            "tabu",
            "labelkit.coloring.weighted.methods:max_coloring_tabu",
            "Tabu search: cap the classes' weights, and evict vertices until all fit.",
        ),
    ],
    bounds=_BOUNDS,
)
register(
    EquitableColoring,
    methods=[
        Method("auto", "labelkit.coloring.auto:equitable", _AUTO, exact=True),
        Method(
            "greedy",
            "labelkit.coloring.greedy:equitable",
            "DSATUR into the smallest class, with more colors until the sizes balance.",
        ),
        *_MODELS,
        Method("sat", "labelkit.coloring.fast.sat:equitable", _SAT, exact=True),
        Method("tabu", "labelkit.coloring.fast.tabu:equitable", _TABU),
    ],
    bounds=_BOUNDS,
)
register(
    BinPacking,
    methods=[
        Method("auto", "labelkit.coloring.auto_weighted:bin_packing", _AUTO, exact=True),
        Method(
            "greedy",
            "labelkit.coloring.greedy:bin_packing",
            "Best fit decreasing: heaviest item first, into the fullest bin that can take it.",
        ),
        *_MODELS,
        Method(
            "tabu",
            "labelkit.coloring.weighted.methods:bin_packing_tabu",
            "Tabu search: move and swap items to repair a packing with fewer bins.",
        ),
    ],
    bounds=_BOUNDS,
)
