"""Sinnl, "Algorithmic expedients for the S-labeling problem" (2019)."""

from typing import Any

from labelkit.core import Method, register
from labelkit.s_labeling.problem import SLabeling

__all__ = ["SLabeling"]


def _method(name: str, target: str, summary: str, exact: bool = False, **presets: Any) -> Method:
    return Method(name, f"labelkit.s_labeling.{target}", summary, exact=exact, _presets=presets)


register(
    SLabeling,
    methods=[
        _method("auto", "auto:auto", "Heuristics, the level bound and an exact search.", True),
        _method("greedy", "greedy:greedy", "Next label to the vertex that covers the most edges."),
        _method("local-search", "local_search:local_search", "Greedy, then swaps (Algorithm 1)."),
        _method(
            "closed-form",
            "closed_form:closed_form",
            "Paths, cycles, perfect trees and complete graphs, in linear time.",
            True,
        ),
        _method("f1", "branch_and_cut:f1", "The MIP with one cost variable an edge.", True),
        _method("f1i", "branch_and_cut:f1", "F1, with its rows added as needed.", True, lazy=True),
        _method(
            "f1ib",
            "branch_and_cut:f1",
            "F1I, with branching on label sets.",
            True,
            lazy=True,
            branching=True,
        ),
        _method("f2", "branch_and_cut:f2", "The MIP with a variable an edge and label.", True),
        _method("f2v", "branch_and_cut:f2", "F2, with triangle cuts.", True, triangles=True),
        _method(
            "f2vb",
            "branch_and_cut:f2",
            "F2V, with branching on label sets.",
            True,
            triangles=True,
            branching=True,
        ),
        _method("lagrangian", "lagrangian:lagrangian", "Subgradient steps on a relaxation of F2."),
        _method("cp", "cp:cp", "All-different labels and a sum of minima, on CP-SAT.", True),
        _method("annealing", "fast.annealing:annealing", "Compiled simulated annealing."),
    ],
    bounds=[
        _method("dual", "dual:dual", "Dual ascent with all edges active (Algorithm 2)."),
        _method("dual-extended", "dual:dual_extended", "Dual ascent that may drop edges."),
        _method("f1-lp", "relaxation:f1_lp", "The LP relaxation of F1."),
        _method("f2-lp", "relaxation:f2_lp", "The LP relaxation of F2."),
        _method("levels", "fast.levels:levels", "The fewest edges that k vertices leave, summed."),
    ],
)
