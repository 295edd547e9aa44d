"""A quick labeling: color the graph, and give each class one word of a code."""

import networkx as nx

from labelkit.core import Labels, Run
from labelkit.multicoloring.greedy import ORDERS, rotating_list
from labelkit.multicoloring.problem import Multicoloring

MOST_WORK = 1_000_000


def code_labeling(problem: Multicoloring, run: Run) -> Labels:
    """Label a clique of the classes, with the largest demand and the smallest overlap.

    Neighbors lie in different classes, so any parts of their words share few enough colors.
    """
    classes = max(problem._classes.values()) + 1
    demand, overlap = max(problem.demand.values()), min(problem.overlap.values(), default=0)
    if overlap == 0 or classes**2 * demand > MOST_WORK:
        return problem._trivial()
    clique = Multicoloring(nx.complete_graph(classes), demand, overlap)
    if (code := rotating_list(clique, run._part(clique), next(iter(ORDERS)))) is None:
        return problem._trivial()
    return problem._from_words([sorted(code[i]) for i in range(classes)])
