"""The three ways to put vertices into classes: stable set, representatives and assignment."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from labelkit.coloring.auxiliary import checked_order, clashes, touching_pairs
from labelkit.coloring.conflicts import clique_cover, conflict_sets
from labelkit.coloring.formulation import (
    ColorClass,
    Formulation,
    add_balance,
    add_problem,
    require_small,
)
from labelkit.coloring.greedy import heaviest_first
from labelkit.coloring.problem import BinPacking, ColoringProblem, EquitableColoring, MaxColoring
from labelkit.core import InputError, Run, Vertex
from labelkit.core.pacing import OutOfTime
from labelkit.graphs.bit_sets import bits
from labelkit.graphs.cliques import greedy_clique


def build(
    problem: ColoringProblem,
    run: Run,
    name: str,
    *,
    order: Iterable[Vertex] | None = None,
    fewest: int = 1,
    most: int | None = None,
    rows: str = "cliques",
    break_symmetry: bool = False,
) -> Formulation:
    """The model of this name, for the labelings with `fewest` to `most` colors.

    For an equitable coloring, all those numbers of colors must have one largest class size.
    Raises `TooLarge`, or `OutOfTime` if the run ends first.
    """
    size = len(problem.graph)
    most = min(most or size, problem._budget or size, size)
    require_small(name, variables=size * most if name == "assignment" else arc_count(problem))
    built = Formulation(name, problem, run, vertex_order(problem, order))
    if name == "assignment":
        assignment_rows(built, most, rows, break_symmetry)
    elif name == "representatives":
        representatives_rows(built)
    else:
        stable_set_rows(built, rows)
    add_problem(built, fewest, most)
    if isinstance(problem, EquitableColoring):
        add_balance(built, math.ceil(size / most))
    return built


def stable_set_rows(built: Formulation, rows: str) -> None:
    """A variable y(u, v) for each arc. Vertex u leads if r(u) = 1 - (its chosen arcs in) is 1."""
    followers, cliques = _followers(built, rows)
    y = {(u, v): built.model.variable() for u in built.order for v in followers[u]}
    arcs_in: dict[Vertex, list[int]] = {u: [] for u in built.order}
    for u in built.order:
        members = {v: y[u, v] for v in followers[u]}
        for v, arc in members.items():
            arcs_in[v].append(arc)
        group = ColorClass(members, [(arc, -1) for arc in arcs_in[u]], constant=1, leader=u)
        built.classes.append(group)
        if rows == "cliques":
            # Without followers the clique is empty, and the row says only that r(u) >= 0.
            for clique in cliques[u] if members else [[]]:
                built.at_most_one(group, clique)
    if rows == "edges":
        for first, second in clashes(built.problem.graph, y):
            built.row([(y[first], 1), (y[second], 1)], at_most=1)


def representatives_rows(built: Formulation) -> None:
    """The same arcs, but r(u) is a variable: each vertex leads, or follows exactly one leader."""
    followers, cliques = _followers(built, "cliques")
    choices = {u: [built.model.variable()] for u in built.order}  # r(u), then the arcs into u
    for u in built.order:
        members = {v: built.model.variable() for v in followers[u]}
        for v, arc in members.items():
            choices[v].append(arc)
        group = ColorClass(members, [(choices[u][0], 1)], leader=u)
        built.classes.append(group)
        built.row([(x, 1) for x in choices[u]], at_least=1, at_most=1)
        for clique in cliques[u]:
            built.at_most_one(group, clique)


def assignment_rows(built: Formulation, colors: int, rows: str, break_symmetry: bool) -> None:
    """A variable x(v, c) for each vertex and color, and z(c) for each color that is used."""
    cliques = _assignment_cliques(built, colors, rows)
    for color in range(colors):
        # Number the classes by their first vertices: then the i-th vertex has a color up to i.
        allowed = built.order[color:] if break_symmetry else built.order
        members = {v: built.model.variable() for v in allowed}
        group = ColorClass(members, [(built.model.variable(), 1)])
        inside = [kept for clique in cliques if (kept := [v for v in clique if v in members])]
        for clique in inside:
            built.at_most_one(group, clique)
        if rows == "cliques":
            group.cliques = inside
        if break_symmetry and built.classes:
            built.limit(built.classes[-1], group.terms, 1)
        built.classes.append(group)
    for v in built.order:
        choices = [(group.members[v], 1.0) for group in built.classes if v in group.members]
        built.row(choices, at_least=1, at_most=1)


def arc_count(problem: ColoringProblem) -> int:
    """The number of pairs that are not edges."""
    return math.comb(len(problem.graph), 2) - problem.graph.number_of_edges()


def vertex_order(problem: ColoringProblem, order: Iterable[Vertex] | None = None) -> list[Vertex]:
    """The given order, checked. By default: by falling weight, or a clique and then by degree."""
    graph = problem.graph
    if order is None:
        if isinstance(problem, MaxColoring | BinPacking):
            return heaviest_first(problem)
        degree = dict(graph.degree)
        clique = greedy_clique(graph, starts=starts_for(problem))
        return list(dict.fromkeys([*clique, *sorted(graph, key=lambda v: -degree[v])]))
    vertices = checked_order(graph, order)
    if isinstance(problem, MaxColoring):
        for u, v in pairwise(vertices):
            if problem.weights[u] < problem.weights[v]:
                raise InputError(
                    f"max-coloring needs an order by falling weight, but {u!r} comes before "
                    f"the heavier {v!r}"
                )
    return vertices


def starts_for(problem: ColoringProblem) -> int:
    """How many greedy cliques to grow: fewer on a large graph, where each may cost m steps."""
    return max(1, min(30, 1_000_000 // (1 + problem.graph.number_of_edges())))


def _followers(
    built: Formulation, rows: str
) -> tuple[dict[Vertex, list[Vertex]], dict[Vertex, Iterator[list[Vertex]]]]:
    """For each vertex, the later ones that may join it, and a cover of those by cliques."""
    order, size = built.order, len(built.order)
    if rows == "edges":
        require_small(built.name, nonzeros=2 * touching_pairs(built.problem.graph))
    conflicts = conflict_sets(built.problem, built.run, order)
    later = [((1 << size) - (2 << i)) & ~conflicts[i] for i in range(size)]
    if rows == "cliques" and size > 40:
        step, estimate = size // 8, 0
        for i in range(step // 2, size, step):
            used = i - (conflicts[i] % (1 << i)).bit_count() if built.name == "stable-set" else 1
            for clique in clique_cover(conflicts, later[i]):
                if built.run.done:
                    raise OutOfTime
                estimate += step * (len(clique) + used)
        require_small(built.name, nonzeros=estimate)
    return (
        {u: [order[j] for j in bits(later[i])] for i, u in enumerate(order)},
        {u: _named(order, clique_cover(conflicts, later[i])) for i, u in enumerate(order)},
    )


def _assignment_cliques(built: Formulation, colors: int, rows: str) -> list[list[Vertex]]:
    """Cliques that hold every vertex and edge: large ones, or just the edges."""
    graph, order = built.problem.graph, built.order
    if rows == "edges" or len(graph) > 10_000:  # bit sets take n * n bits
        require_small(built.name, nonzeros=colors * (3 * graph.number_of_edges() + len(graph)))
        return [*map(list, graph.edges), *([v] for v, degree in graph.degree if not degree)]
    conflicts = conflict_sets(built.problem, built.run, order)
    cliques = []
    for clique in _named(order, clique_cover(conflicts, (1 << len(order)) - 1)):
        if built.run.done:
            raise OutOfTime
        cliques.append(clique)
    require_small(built.name, nonzeros=colors * sum(len(clique) + 1 for clique in cliques))
    return cliques


def _named(order: Sequence[Vertex], cliques: Iterable[list[int]]) -> Iterator[list[Vertex]]:
    return ([order[i] for i in clique] for clique in cliques)
