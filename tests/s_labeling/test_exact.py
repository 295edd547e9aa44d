import networkx as nx
import pytest

import labelkit as lk
from labelkit.s_labeling import generators
from labelkit.s_labeling.paper import SETTINGS
from tests.s_labeling import oracle

WITH_A_GAP = lk.SLabeling.random(9, 0.5, seed=2)


@pytest.mark.parametrize("heuristics", [True, False])
@pytest.mark.parametrize("setting", SETTINGS)
def test_each_setting_proves_the_optimum(setting, heuristics):
    for seed, graph in enumerate([*oracle.small_graphs(14, most=7, seed=2), WITH_A_GAP.graph]):
        found = lk.solve(
            lk.SLabeling(graph), setting, time_limit=120, seed=seed, heuristics=heuristics
        )
        assert found.value == found.lower_bound == oracle.optimum(graph)
        assert found.stats["root_bound"] <= found.value + 1e-6


def test_cp_proves_the_optimum():
    for graph in oracle.small_graphs(15, most=6, seed=3):
        found = lk.solve(lk.SLabeling(graph), "cp", time_limit=120)
        assert found.value == found.lower_bound == oracle.optimum(graph)


@pytest.mark.parametrize("setting", SETTINGS)
def test_a_setting_uses_its_own_ingredients_and_no_others(setting):
    problem = lk.SLabeling(nx.complete_graph(6))
    found = lk.solve(problem, setting, time_limit=120, trace=True)
    story = " ".join(step.caption for step in found.steps)
    assert ("F1 row" in story) == ("i" in setting)
    assert ("triangle cut" in story) == ("v" in setting)
    assert ("Branch" in story) == ("b" in setting)
    assert (found.stats["cuts"] > 0) == (setting not in ("f1", "f2"))


def test_the_root_bound_is_the_lp_with_its_cuts():
    for triangles in (False, True):
        found = lk.solve(WITH_A_GAP, "f2", time_limit=120, branching=True, triangles=triangles)
        lp = lk.lower_bound(WITH_A_GAP, "f2-lp", triangles=triangles)
        assert found.stats["root_bound"] == pytest.approx(lp)
        assert (found.stats["nodes"] == 1) == triangles


def test_the_primal_heuristic_improves_on_the_start():
    found = lk.solve(generators.grid(3), "f2", time_limit=120, trace=True)
    assert any("Rounding it" in step.caption for step in found.steps)
    assert found.value == 30


@pytest.mark.parametrize("setting", ["f1ib", "f2vb"])
def test_a_search_depends_on_its_seed_alone(setting):
    first, second = (lk.solve(WITH_A_GAP, setting, time_limit=120, trace=t) for t in (False, True))
    assert (first.labels, first.stats) == (second.labels, second.stats)


@pytest.mark.parametrize("name", [*SETTINGS, "cp", "lagrangian"])
def test_a_model_that_is_too_large_is_refused_with_a_way_out(name):
    with pytest.raises(lk.NotApplicable, match="auto"):
        lk.solve(lk.SLabeling(nx.path_graph(3000)), name)


@pytest.mark.parametrize(("name", "vertices"), [("f1", 80), ("f2", 150), ("lagrangian", 800)])
def test_a_model_that_is_too_large_for_the_limit_asks_for_more_time(name, vertices):
    with pytest.raises(lk.NotApplicable, match="time limit: raise it"):
        lk.solve(generators.gnm(vertices, 4 * vertices), name, time_limit=0.1)
