"""Questions and exercises for "Beyond the papers"."""

import random
from collections.abc import Iterator
from itertools import product
from typing import Any

import networkx as nx

from labelkit.classroom import Exercise, Question

forced = Question(
    "A formula has the clause: not(u ≥ 3) or (v ≥ 4). The solver knows that v is at most 3. "
    "What does unit propagation conclude?",
    right={"u is at most 2.": "The second literal is false, so the first must be true."},
    wrong={
        "u is at least 3.": "Then both literals would be false.",
        "u is exactly 2.": "u may be 1 as well. A literal only moves one end of a window.",
        "Nothing: the clause only works from u to v.": "A clause has no direction. Whichever "
        "literal is left must hold.",
    },
)

frozen = Question(
    "What does annealing become at a temperature just above 0?",
    right={
        "A local search that also takes swaps of equal value.": "Every rise is refused, so it ends "
        "in the first valley. Swaps that change nothing still pass."
    },
    wrong={
        "An exact method.": "In the long run it favors the optimum, but the colder it is, the "
        "longer that run. And it never proves anything.",
        "A random walk.": "That is the hot end, where every swap passes.",
    },
)

line = Question(
    "At the price 3, the cheapest set costs F(3) = 20. What follows for every labeling?",
    right={"After 4 labels, at least 8 edges are uncovered.": "U(4) + 3 × 4 ≥ 20."},
    wrong={
        "After 3 labels, at least 20 edges are uncovered.": "3 is a price, not a number of "
        "vertices. The 20 includes what the vertices cost.",
        "After 4 labels, at most 8 edges are uncovered.": "No set is cheaper than F(3), so it "
        "gives a floor, not a ceiling.",
    },
)

stalled = Question(
    "Dual ascent stops rising at 980, and the LP's optimum is 1000. Can we use the 980?",
    right={"Yes, it is a lower bound.": "Any transfers within the limits give a valid bound."},
    wrong={
        "No, only the LP's optimum is a bound.": "The proof never asked for the best transfers.",
        "Only if the vertices' cheapest colors form an optimal labeling.": "Those colors are a "
        "by-product. The bound holds whatever they are.",
    },
)


def _ladders() -> Iterator[tuple[dict[tuple[int, int], bool], list[int], int]]:
    rng = random.Random(0)
    for n, k in product(range(1, 5), range(1, 6)):
        colors = [rng.randint(1, k) for _ in range(n)]
        truth = {(v, c): colors[v] >= c for v in range(n) for c in range(1, k + 2)}
        yield truth, list(range(n)), k


def decode(truth: dict[tuple[Any, int], bool], vertices: list[Any], k: int) -> dict[Any, int]:
    return {v: max(c for c in range(1, k + 1) if truth[v, c]) for v in vertices}


decoding = Exercise(
    cases=_ladders,
    solution=decode,
    mistake=lambda truth, vertices, k: {
        v: min(c for c in range(1, k + 1) if truth[v, c]) for v in vertices
    },
    hint="For a vertex of color 3, the variables read true, true, true, false, false, ...",
)


def _graphs_and_prices() -> Iterator[tuple[nx.Graph, int]]:
    for seed in range(24):
        yield nx.gnp_random_graph(3 + seed % 6, 0.6, seed=seed), 1 + seed % 3


def matching_bound(graph: nx.Graph, price: int) -> float:
    network = nx.DiGraph()
    network.add_nodes_from(["source", "sink"])
    for v in graph:
        network.add_edge("source", ("out", v), capacity=price)
        network.add_edge(("in", v), "sink", capacity=price)
        network.add_edges_from([(("out", v), ("in", u)) for u in graph[v]], capacity=1)
    return nx.maximum_flow_value(network, "source", "sink") / 2


matching = Exercise(
    cases=_graphs_and_prices,
    solution=matching_bound,
    mistake=lambda graph, price: min(graph.number_of_edges(), price * len(graph) / 2),
    hint="It is an LP with a variable for each edge and a row for each vertex, so "
    "`scipy.optimize.linprog` will do. So will half of a maximum flow through two copies of the "
    "vertices. For the proof: a chosen vertex pays for the shares at it, and an uncovered edge "
    "for its own.",
)


def _vertices() -> Iterator[tuple[list[float], float]]:
    rng = random.Random(0)
    for colors, slack in product(range(1, 6), range(5)):
        yield [rng.randint(2, 9) for _ in range(colors)], slack + 1


def survivors(costs: list[float], slack: float) -> list[int]:
    return [color for color, cost in enumerate(costs) if cost - min(costs) < slack]


pruning = Exercise(
    cases=_vertices,
    solution=survivors,
    mistake=lambda costs, slack: [color for color, cost in enumerate(costs) if cost < slack],
    hint="The bound charged this vertex its cheapest cost. By how much does the bound rise if "
    "the vertex must take another color? A tie with our labeling is of no use.",
)


def _formulas() -> Iterator[list[list[int]]]:
    rng = random.Random(0)
    for variables in [*range(3, 16), 25, 30, 35] * 2:
        triples = (rng.sample(range(1, variables + 1), 3) for _ in range(4 * variables + 4))
        yield [[rng.choice([x, -x]) for x in triple] for triple in triples]


def satisfy(clauses: list[list[int]]) -> set[int] | None:
    if not clauses:
        return set()
    # An empty clause fails at once, and a clause of one literal leaves no choice.
    for literal in min(clauses, key=len):
        rest = [[x for x in clause if x != -literal] for clause in clauses if literal not in clause]
        if (true := satisfy(rest)) is not None:
            return true | {literal}
    return None


def _without_going_back(clauses: list[list[int]]) -> set[int] | None:
    true: set[int] = set()
    for clause in clauses:
        true.update([literal for literal in clause if -literal not in true][:1])
    return true if all(true.intersection(clause) for clause in clauses) else None


def _judge_literals(true: set[int] | None, clauses: list[list[int]]) -> str | None:
    if true is None:
        return None if satisfy(clauses) is None else "It returned None, but there is a solution."
    if both := [literal for literal in true if literal > 0 and -literal in true]:
        return f"Both {both[0]} and {-both[0]} are true."
    if broken := [clause for clause in clauses if set(true).isdisjoint(clause)]:
        return f"No literal of the clause {broken[0]} is true."
    return None


solver = Exercise(
    cases=_formulas,
    solution=satisfy,
    mistake=_without_going_back,
    judge=_judge_literals,
    hint="Making a literal true removes the clauses that hold it, and removes its negation from "
    "the others. Always work on a shortest clause, and unit propagation comes by itself.",
)
