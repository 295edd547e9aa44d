"""Section 2: the dynamic programs and the elimination orders."""

import networkx as nx
import pytest

import labelkit as lk
from labelkit.metric_labeling import generators, orders
from tests.metric_labeling import oracle

GRAPHS = {
    "tree": lambda n, seed: nx.disjoint_union(generators.tree(n, seed), nx.path_graph(seed % 3)),
    "cycle": lambda n, seed: nx.disjoint_union(nx.cycle_graph(n), nx.cycle_graph(seed % 2 * 3)),
    "cactus": lambda n, seed: nx.disjoint_union(generators.cactus(n + 2, seed), nx.empty_graph(1)),
    "treewidth": lambda n, seed: nx.gnp_random_graph(n + 1, 0.6, seed=seed),
}


@pytest.mark.parametrize("numbers", ["small", "floats", "huge"])
@pytest.mark.parametrize("method", GRAPHS)
def test_a_dynamic_program_matches_brute_force(method, numbers):
    for seed in range(20):
        problem = oracle.dressed(GRAPHS[method](3 + seed % 5, seed), seed, numbers)
        result = lk.solve(problem, method, time_limit=60, trace=seed < 5)
        oracle.assert_solved(result, oracle.optimum(problem))


@pytest.mark.parametrize("order", ["mcs", "min-fill", "min-degree", "reversed"])
def test_any_elimination_order_gives_the_optimum(order):
    for seed in range(15):
        problem = oracle.general(seed)
        chosen = list(problem.graph)[::-1] if order == "reversed" else order
        oracle.assert_solved(lk.solve(problem, "treewidth", order=chosen), oracle.optimum(problem))


def test_the_tables_of_example_2_8_are_the_papers():
    result = lk.solve(oracle.example_2_8(), "treewidth", order=[1, 2, 3, 4, 5], trace=True)
    first, second = (
        {"".join(row[:3]): row[3] for row in step.data["rows"]} for step in result.steps[:2]
    )
    assert first == {"BYB": 11, "YYB": 9, "BYY": 2, "YYY": 0}
    assert second == {"YBB": 19, "YYB": 5, "YBR": 21, "YYR": 5}
    assert (result.value, result.stats["width"]) == (18, 3)


def test_maximum_cardinality_search_is_perfect_exactly_on_chordal_graphs():
    for graph in nx.graph_atlas_g()[1:209]:
        order = orders.maximum_cardinality_search(graph)
        assert sorted(order) == sorted(graph)
        assert orders.is_perfect(graph, order) == nx.is_chordal(graph)


def test_cactus_accepts_exactly_the_graphs_whose_blocks_are_edges_or_cycles():
    for graph in nx.graph_atlas_g()[1:209]:
        blocks = map(graph.subgraph, nx.biconnected_components(graph))
        problem = oracle.dressed(graph, 1)
        if all(block.number_of_edges() <= len(block) for block in blocks):
            assert lk.solve(problem, "cactus").value == oracle.optimum(problem)
        else:
            with pytest.raises(lk.NotApplicable, match="two cycles"):
                lk.solve(problem, "cactus")


@pytest.mark.parametrize("k", [1, 2, 4])
def test_a_k_tree_has_width_k(k):
    problem = lk.MetricLabeling.random_k_tree(30, k)
    assert problem.graph.number_of_edges() == k * 30 - k * (k + 1) // 2
    assert lk.solve(problem, "treewidth").stats["width"] == k


@pytest.mark.parametrize("method", ["tree", "cactus", "treewidth"])
def test_a_long_path_needs_no_recursion(method):
    problem = lk.MetricLabeling(nx.path_graph(3000), {0: [1], 2999: [2]})
    assert lk.solve(problem, method, time_limit=60).value == 1


@pytest.mark.parametrize(
    ("method", "cause"),
    [
        ("tree", "has a cycle"),
        ("cycle", "degree 29"),
        ("cactus", "two cycles"),
        ("treewidth", "too large"),
        ("min-cut", "two colors"),
    ],
)
def test_a_method_that_does_not_fit_names_the_cause_and_one_that_does(method, cause):
    problem = lk.MetricLabeling.random(30, 1, 8, shortest=3)
    with pytest.raises(lk.NotApplicable, match=f"{cause}.*use .*auto"):
        lk.solve(problem, method)


@pytest.mark.parametrize("order", ["best", [1, 2], [1, 2, 3, 4, 4], [[1], 2, 3, 4, 5], 7])
def test_a_bad_order_is_refused(order):
    with pytest.raises(lk.InputError, match="order must be"):
        lk.solve(oracle.example_2_8(), "treewidth", order=order)
