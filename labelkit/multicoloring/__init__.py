"""Relaxed multicoloring.

Isabel Méndez-Díaz and Paula Zabala, "A generalization of the graph multicoloring problem".
"""

from labelkit.core import Method, register
from labelkit.multicoloring.problem import Multicoloring

__all__ = ["Multicoloring"]

register(
    Multicoloring,
    methods=[
        Method(
            "auto",
            "labelkit.multicoloring.auto:auto",
            "Counting bounds, codes and tabu search, then an exact search.",
            exact=True,
        ),
        Method(
            "greedy",
            "labelkit.multicoloring.greedy:greedy",
            "Take the first colors that fit from a rotating list, in two vertex orders.",
        ),
        Method(
            "mip",
            "labelkit.multicoloring.branch_and_cut:mip",
            "Model 1, left to SCIP with its default settings.",
            exact=True,
        ),
        Method(
            "model1",
            "labelkit.multicoloring.branch_and_cut:model1",
            "Branch-and-cut on Model 1, where the colors in use come first.",
            exact=True,
        ),
        Method(
            "model2",
            "labelkit.multicoloring.branch_and_cut:model2",
            "Branch-and-cut on Model 2, where colors are sorted by how often they are used.",
            exact=True,
        ),
        Method(
            "sat",
            "labelkit.multicoloring.sat:sat",
            "Ask a SAT solver for one color fewer, until it proves that there is no way.",
            exact=True,
        ),
    ],
    bounds=[
        Method(
            "clique",
            "labelkit.multicoloring.clique_bound:clique_bound",
            "The optimum of a clique of up to 10 vertices, by enumeration.",
        ),
        Method(
            "lp",
            "labelkit.multicoloring.relaxation:lp_bound",
            "The LP relaxation of Model 1, with any families of cuts.",
        ),
    ],
)
