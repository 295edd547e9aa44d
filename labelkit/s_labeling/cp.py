"""The constraint programming model (Sinnl, Section 4.2)."""

from labelkit.core import NotApplicable, Run
from labelkit.engines.cpsat import CpModel, ValueOf, solve_cpsat
from labelkit.s_labeling.problem import SLabeling

MOST_VERTICES = 1000
MOST_EDGES = 10_000


def cp(problem: SLabeling, run: Run) -> None:
    """All labels differ. Minimize the sum over the edges of the smaller label."""
    graph, n = problem.graph, len(problem.graph)
    if n > MOST_VERTICES or graph.number_of_edges() > MOST_EDGES:
        raise NotApplicable(
            f"cp takes up to {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges: use auto"
        )
    model = CpModel()
    label = {v: model.new_int_var(1, n, "") for v in graph}
    cost = {edge: model.new_int_var(1, n, "") for edge in graph.edges}
    model.add_all_different(label.values())
    for u, v in cost:
        model.add_min_equality(cost[u, v], [label[u], label[v]])
    model.minimize(sum(cost.values()))

    def on_solution(value: ValueOf) -> None:
        if run.offer({v: value(label[v]) for v in graph}):
            run.step(f"CP-SAT finds a labeling of value {run.value}.", labels=run.labels)

    run.stats["nodes"] = solve_cpsat(model, run, on_solution, run.prove).nodes
