"""Nicosia and Pacifici, "Exact algorithms for a discrete metric labeling problem" (2004)."""

from labelkit.core import Method, register
from labelkit.metric_labeling.problem import MetricLabeling

__all__ = ["MetricLabeling"]


def _method(name: str, target: str, summary: str, *, exact: bool = False) -> Method:
    return Method(name, f"{__name__}.{target}", summary, exact=exact)


register(
    MetricLabeling,
    methods=[
        _method("auto", "auto:auto", "Tables, a cut or dual ascent, by structure.", exact=True),
        _method("tree", "tree:tree", "Dynamic programming on a forest.", exact=True),
        _method("cycle", "cycle:cycle", "Open a cycle into one path for each color.", exact=True),
        _method("cactus", "cactus:cactus", "Fold end-blocks into cut vertices.", exact=True),
        _method("treewidth", "treewidth:treewidth", "Eliminate vertices into tables.", exact=True),
        _method(
            "branch-and-bound",
            "branch_and_bound:branch_and_bound",
            "Branch on a vertex's color, and prune by a bound from subtrees.",
            exact=True,
        ),
        _method(
            "spanning-tree", "subtrees:spanning_tree", "Solve the heaviest spanning tree alone."
        ),
        _method("min-cut", "cuts:min_cut", "One minimum cut, for two colors.", exact=True),
        _method("lp-rounding", "linear:lp_rounding", "Round the Kleinberg-Tardos LP at random."),
        _method("expansion", "cuts:expansion", "Let one color at a time spread, by a minimum cut."),
        _method("mip", "linear:mip", "The Kleinberg-Tardos model in whole numbers.", exact=True),
    ],
    bounds=[
        _method("tree", "subtrees:tree_bound", "The optimum on the heaviest spanning tree."),
        _method("neighborhood", "subtrees:neighborhood_bound", "Half the sum over all stars."),
        _method("tree-family", "subtrees:tree_family_bound", "The sum over a family of subtrees."),
        _method("lp", "linear:lp_bound", "The Kleinberg-Tardos linear program."),
    ],
)
