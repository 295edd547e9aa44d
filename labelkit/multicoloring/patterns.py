"""A model whose size does not depend on the demands.

A color's pattern is the set of vertices that hold it. Colors are interchangeable, so a labeling
is just a number of colors for each pattern. That leaves no symmetry, but many variables.
"""

import math
from collections.abc import Sequence
from itertools import combinations, islice

import networkx as nx

from labelkit.core import Run, uncounted
from labelkit.multicoloring.reduction import Core, Sets

MOST_PATTERNS = 5000


def all_patterns(core: Core) -> list[tuple[int, ...]] | None:
    """Patterns among which an optimal labeling lies, or `None` if they are too many."""
    if len(core) > 200:
        return None
    if core.overlaps == [0]:  # a surplus color can be dropped, so maximal stable sets will do
        compatible = nx.complete_graph(len(core))
        compatible.remove_edges_from((u, v) for u, v, _ in core.edges())
        maximal = islice(nx.find_cliques(compatible), MOST_PATTERNS + 1)
        patterns = sorted(tuple(sorted(stable)) for stable in maximal)
    else:
        patterns = [()]
        for v, row in enumerate(core.overlap):
            patterns += [(*old, v) for old in patterns if all(row.get(u, 1) for u in old)]
            if len(patterns) > MOST_PATTERNS:
                break
    return patterns if len(patterns) <= MOST_PATTERNS else None


def solve_patterns(
    core: Core, patterns: Sequence[tuple[int, ...]], run: Run, effort: float, *, complete: bool
) -> None:
    """Look for a better labeling from these patterns. Only a `complete` list proves a bound."""
    with uncounted():
        from labelkit.engines.linear import LinearModel
        from labelkit.engines.mip import solve_mip
    model = LinearModel()
    holding: list[list[int]] = [[] for _ in core.demand]
    sharing: dict[tuple[int, int], list[int]] = {(u, v): [] for u, v, c in core.edges() if c}
    for pattern in patterns:
        edges = [pair for pair in combinations(pattern, 2) if pair in sharing] if sharing else []
        most = max((core.demand[v] for v in pattern), default=0)
        times = model.variable(1, upper=min([most, *(core.overlap[u][v] for u, v in edges)]))
        for v in pattern:
            holding[v].append(times)
        for edge in edges:
            sharing[edge].append(times)
    for demand, variables in zip(core.demand, holding):
        model.row(dict.fromkeys(variables, 1), at_least=demand)
    for (u, v), variables in sharing.items():
        model.row(dict.fromkeys(variables, 1), at_most=core.overlap[u][v])
    cutoff = run.cutoff
    model.row(dict.fromkeys(range(len(patterns)), 1), at_most=cutoff - 1)
    outcome = solve_mip(
        model,
        run,
        lambda times: run.offer(core.labels(_as_sets(core, patterns, times))),
        engine="cp-sat",
        parameters={
            "effort": effort,
            "num_workers": 1,
            "linearization_level": 2,
            "cp_model_presolve": False,
            "add_lp_constraints_lazily": False,
            "symmetry_level": 0,
            "cp_model_probing_level": 0,
        },
    )
    if complete and outcome.bound > -math.inf:
        run.prove(min(outcome.bound, cutoff))


def _as_sets(core: Core, patterns: Sequence[tuple[int, ...]], times: Sequence[float]) -> Sets:
    sets: list[list[int]] = [[] for _ in core.demand]
    used = 0
    for pattern, number in zip(patterns, map(round, times)):
        for v in pattern:
            sets[v] += range(used, used + number)
        used += number
    return [colors[:demand] for colors, demand in zip(sets, core.demand)]
