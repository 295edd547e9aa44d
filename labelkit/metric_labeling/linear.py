"""The linear program of Kleinberg and Tardos (1999), its rounding, and its MIP.

x(v, i) is the share of color i at vertex v. An edge costs its weight times half the L1 distance
between its ends. Both ends' shares sum to 1, so that is the sum of max(0, x(u, i) - x(v, i)).
"""

import random
from typing import TypeAlias

from labelkit.core import Labels, NotApplicable, Run, Vertex
from labelkit.core.checks import count
from labelkit.core.pacing import OutOfTime, paced, stops_in_time
from labelkit.engines.linear import LinearModel
from labelkit.engines.lp import solve_lp
from labelkit.engines.mip import solve_mip
from labelkit.metric_labeling.problem import Color, MetricLabeling
from labelkit.metric_labeling.tree import Tables, own_costs

Variables: TypeAlias = dict[Vertex, dict[Color, int]]

MOST_VARIABLES = 500_000
DUAL_SIMPLEX = "use_dual_simplex: true"


def kleinberg_tardos(problem: MetricLabeling, run: Run) -> tuple[LinearModel, Variables]:
    """The model, and the variable x(v, i) for each vertex and each of its colors."""
    _require_small(problem)
    model = LinearModel()
    x = {
        vertex: {color: model.variable(cost) for color, cost in table.items()}
        for vertex, table in paced(own_costs(problem, run).items(), run)
    }
    for shares in paced(x.values(), run):
        model.equation(dict.fromkeys(shares.values(), 1), 1)
    for u, v, weight in paced(problem._edges, run):
        if len(x[u]) > len(x[v]):
            u, v = v, u
        for color, share in x[u].items():
            if color in x[v]:
                excess = model.variable(weight)
                model.row({excess: 1, share: -1, x[v][color]: 1}, at_least=0)
            else:
                model.costs[share] += weight
    return model, x


def relaxation(problem: MetricLabeling, run: Run) -> tuple[float, Tables | None]:
    """The LP's bound, and each vertex's shares unless time ran out."""
    model, x = kleinberg_tardos(problem, run)
    solution = solve_lp(model, run, parameters=DUAL_SIMPLEX)
    if solution.values is None:
        return max(0, solution.bound), None
    values = solution.values.tolist()
    return max(0, solution.bound), {v: {color: values[i] for color, i in x[v].items()} for v in x}


def lp_bound(problem: MetricLabeling, run: Run) -> float:
    """The optimum of the LP."""
    try:
        return relaxation(problem, run)[0]
    except OutOfTime:
        return 0


@stops_in_time
def lp_rounding(problem: MetricLabeling, run: Run, *, rounds: int = 20) -> None:
    """Solve the LP, round it at random `rounds` times, and keep the best."""
    rounds = count(rounds, "rounds", 1)
    bound, shares = relaxation(problem, run)
    run.prove(bound)
    if shares is None:
        return
    run.step(f"The LP's optimum is {bound:.6g}. These are its shares.", shares=shares)
    rng = random.Random(run.seed)
    for attempt in range(1, rounds + 1):
        run.stats["iterations"] = attempt
        run.offer(round_shares(shares, rng, run))
        if run.done:
            return


def round_shares(shares: Tables, rng: random.Random, run: Run) -> Labels:
    """Draw a color and a threshold. Each open vertex with a larger share takes it. Repeat."""
    holders: dict[Color, list[Vertex]] = {}
    for vertex, row in shares.items():
        for color, share in row.items():
            if share > 0:
                holders.setdefault(color, []).append(vertex)
    colors = list(holders)
    labels: Labels = {}
    while len(labels) < len(shares):
        color, threshold = rng.choice(colors), rng.random()
        holders[color] = [v for v in holders[color] if v not in labels]
        if takers := [v for v in holders[color] if shares[v][color] > threshold]:
            labels |= dict.fromkeys(takers, color)
            caption = f"Draw color {color} and threshold {threshold:.2f}. Larger shares take it."
            run.step(caption, labels=labels, shares=shares, vertices=takers)
    return labels


@stops_in_time
def mip(problem: MetricLabeling, run: Run) -> None:
    """Hand the model to a MIP solver, with every share 0 or 1."""
    model, x = kleinberg_tardos(problem, run)

    def offer(values: list[float]) -> None:
        run.offer({v: max(x[v], key=lambda color: values[x[v][color]]) for v in x})

    # The LP is strong, and by default CP-SAT leaves most of its rows out.
    exact = model.integral
    parameters = {"linearization_level": 2} if exact else {}
    # In floating point, a cost that is dwarfed by the largest may go unseen.
    error = 0 if exact else 1e-9 * max(model.costs)
    outcome = solve_mip(
        model, run, offer, lambda bound: run.prove(bound - error), parameters=parameters
    )
    run.stats["nodes"] = outcome.nodes


def _require_small(problem: MetricLabeling) -> None:
    if (variables := problem._model_size()) > MOST_VARIABLES:
        raise NotApplicable(
            f"the linear model would have up to {variables:,} variables, "
            f"and the limit is {MOST_VARIABLES:,}: use auto"
        )
