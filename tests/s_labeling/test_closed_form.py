import networkx as nx
import pytest

import labelkit as lk
from labelkit.s_labeling import closed_form
from tests.s_labeling import oracle

TREES = [(children, height) for children in (1, 2, 3, 4) for height in range(5)]
SHAPES = [
    *((nx.path_graph(n), closed_form.path_value(n)) for n in range(1, 14)),
    *((nx.cycle_graph(n), closed_form.cycle_value(n)) for n in range(3, 14)),
    *((nx.balanced_tree(*shape), closed_form.perfect_tree_value(*shape)) for shape in TREES),
]


def test_labeling_formula_and_dual_bound_meet_under_any_names():
    for seed, (graph, formula) in enumerate(SHAPES):
        problem = lk.SLabeling(oracle.disguised(graph, seed))
        found = lk.solve(problem, "closed-form")
        assert found.status == "optimal"
        assert found.value == formula == lk.lower_bound(problem, "dual")


def test_the_formulas_give_known_values():
    assert closed_form.perfect_tree_value(2, 4) == 165
    assert closed_form.perfect_tree_value(3, 3) == 210
    assert closed_form.complete_value(10) == 165


def test_exactly_the_named_shapes_are_recognized_among_all_small_graphs():
    shapes = [graph for graph, _ in SHAPES if len(graph) <= 7]
    shapes += [*map(nx.complete_graph, range(8)), nx.star_graph(5), nx.star_graph(6)]
    for graph in nx.graph_atlas_g():
        core = graph.edge_subgraph(graph.edges)
        if any(nx.is_isomorphic(core, shape) for shape in shapes):
            found = lk.solve(lk.SLabeling(graph), "closed-form")
            assert found.value == found.lower_bound == oracle.optimum(graph)
        else:
            with pytest.raises(lk.NotApplicable, match="use auto"):
                lk.solve(lk.SLabeling(graph), "closed-form")


@pytest.mark.parametrize("moved_to", [1, 3, 8, 13])
def test_a_tree_that_is_nearly_perfect_is_refused(moved_to):
    graph = nx.balanced_tree(2, 3)
    graph.remove_node(14)
    graph.add_edge(moved_to, 14)
    with pytest.raises(lk.NotApplicable):
        lk.solve(lk.SLabeling(graph), "closed-form")


def test_a_long_path_needs_no_recursion():
    assert lk.solve(lk.SLabeling(nx.path_graph(20_001)), "closed-form").value == 10_000 * 10_001
