"""Mixed coloring: the cells of the paper's tables, and the peer."""

from collections.abc import Callable

from labelkit.core import Problem, Run
from labelkit.engines.cpsat import CpModel, solve_cpsat
from labelkit.mixed_coloring import MixedColoring
from labelkit.mixed_coloring.paper import PUBLISHED, instances


def table_cells() -> dict[str, Callable[[], Problem]]:
    """Ten seeds for every cell of Tables 1 to 3, the ones that the paper left open too."""
    return instances(tuple({cell.vertices for cell in PUBLISHED}))


def cp_sat(problem: MixedColoring, run: Run) -> None:
    """The model that a user would write first: an integer variable for each vertex."""
    model, most = CpModel(), len(problem.graph)
    color = {vertex: model.new_int_var(1, most, "") for vertex in problem.graph}
    largest = model.new_int_var(1, most, "")
    for u, v in problem.graph.edges:
        model.add(color[u] != color[v])
    for u, v in problem.arcs:
        model.add(color[u] <= color[v])
    for variable in color.values():
        model.add(variable <= largest)
    model.minimize(largest)
    solve_cpsat(
        model,
        run,
        lambda value: run.offer({vertex: value(x) for vertex, x in color.items()}),
        run.prove,
    )
