from itertools import product
from statistics import mean

import networkx as nx
import pytest

import labelkit as lk
from labelkit.core import Run
from labelkit.engines.sat import Sat
from labelkit.mixed_coloring import branch_and_bound, network
from labelkit.mixed_coloring.cliques import colors_needed
from labelkit.mixed_coloring.network import Network
from labelkit.mixed_coloring.paper import EXPERIMENTS, PUBLISHED, Cell
from labelkit.mixed_coloring.sat import Encoding
from tests.mixed_coloring.oracle import SOLVABLE, colorings, optimum, shop, with_budget

P = lk.MixedColoring
EXACT = {
    "best-bound": ("branch-and-bound", {}),
    "save-memory": ("branch-and-bound", {"select": "save-memory"}),
    "sat": ("sat", {}),
    "sat without shortcuts": ("sat", {"_shortcuts": False}),
    "auto": ("auto", {}),
    "auto without shortcuts": ("auto", {"_shortcuts": False}),
}
SMALL = [problem for problem in SOLVABLE if len(problem.graph) <= 6]


def solve(problem, name):
    method, options = EXACT[name]
    # `solve` refuses private options, so they go through a method of our own.
    function = lk.methods(P)[method]._load()
    return lk.solve(problem, lambda p, run: function(p, run, **options), time_limit=120)


def times_of(problem, labels):
    return {group: labels[v] - 1 for v, group in zip(problem.graph, problem._groups.tolist())}


@pytest.mark.parametrize("name", EXACT)
def test_exact_methods_match_the_oracle(name):
    for problem in SOLVABLE:
        result = solve(problem, name)
        assert (result.status, result.value) == ("optimal", optimum(problem))


@pytest.mark.parametrize("name", EXACT)
def test_a_budget_is_met_or_refuted(name):
    for problem in SOLVABLE[::3]:
        best = optimum(problem)
        assert solve(with_budget(problem, best), name).value == best
        assert solve(with_budget(problem, best - 1), name).status == "infeasible"


def test_exact_methods_agree_beyond_the_oracle():
    for seed in range(12):
        problem = P.random(28, 0.3, 0.12, seed=seed)
        assert len({solve(problem, name).value for name in EXACT}) == 1


def test_brute_force_matches_the_oracle():
    for problem in SMALL[:40]:
        assert lk.solve(problem, "brute-force", time_limit=120).value == optimum(problem)


def test_heuristics_and_bounds_bracket_the_optimum():
    for problem in SOLVABLE:
        path, clique = (lk.lower_bound(problem, name) for name in ("critical-path", "clique"))
        result = lk.solve(problem, "critical-path")
        assert path <= clique <= optimum(problem) <= lk.solve(problem, "greedy").value
        assert path <= result.lower_bound <= optimum(problem) <= result.value


def test_the_critical_path_is_exact_under_condition_2():
    for problem in SOLVABLE[::2]:
        edges = [arc for arc in problem.arcs if problem.graph.has_edge(*arc)]
        graph = nx.empty_graph(problem.graph)
        graph.add_edges_from(edges)
        easy = P(graph, problem.arcs)
        result = lk.solve(easy, "critical-path")
        assert (result.status, result.value) == ("optimal", optimum(easy))


def test_theorem_2_holds_and_has_a_gap():
    seen = set()
    for problem in SOLVABLE:
        net = Network.of(problem)
        tight = optimum(problem) == net.length + 1
        if net.conflicts.strong:
            assert not tight
        elif not net.conflicts.early or not net.conflicts.late:
            assert tight
        else:
            seen.add(tight)
    assert seen == {True, False}


def test_forced_arcs_hold_in_every_better_coloring():
    forced = 0
    for problem, extra in product(SMALL, (0, 1)):
        net, record = Network.of(problem), optimum(problem) + extra
        arcs = branch_and_bound.forced_arcs(net, record)
        for labels in colorings(problem, record - 1):
            times = times_of(problem, labels)
            assert all(times[u] < times[v] for u, v in arcs)
            forced += len(arcs)
    assert forced


def test_the_conflict_edge_follows_the_papers_preference():
    kinds = set()
    for seed in range(150):
        net = Network.of(P.random(12, 0.2, 0.25, seed=seed))
        r, p = net.earliest, net.latest
        rank = {
            (u, v): (r[u] == r[v] == p[u] == p[v], r[u] == r[v], p[u] == p[v]) for u, v in net.free
        }
        if any(map(any, rank.values())):
            edge, kind = branch_and_bound.conflict_edge(net)
            assert rank[edge] == max(rank.values())
            kinds.add(kind)
    assert len(kinds) == 4


def test_the_search_is_the_same_when_no_graph_can_be_stored(monkeypatch):
    problem = P.random(25, 0.3, 0.1, seed=2)
    roomy = solve(problem, "best-bound")
    monkeypatch.setattr(branch_and_bound, "MOST_STORED", 0)
    cramped = solve(problem, "best-bound")
    assert (cramped.value, cramped.stats) == (roomy.value, roomy.stats)
    assert roomy.stats["nodes"] > 10


def test_jacksons_rule_is_optimal_for_a_clique():
    for heads, tails in product(product(range(3), repeat=3), repeat=2):
        schedules = (times for times in product(range(5), repeat=3) if len(set(times)) == 3)
        best = min(
            max(t + tail + 1 for t, tail in zip(times, tails))
            for times in schedules
            if all(t >= head for t, head in zip(times, heads))
        )
        assert colors_needed(range(3), heads, tails) == best


def test_the_clique_bound_sees_a_machine_with_its_heads_and_tails():
    problem = P.from_job_shop([[f"in {job}", "oven", f"out {job}"] for job in range(9)])
    assert lk.lower_bound(problem, "critical-path") == 3
    assert lk.lower_bound(problem, "clique") == 11


def test_the_clauses_allow_every_coloring_and_counting_cuts_off_none():
    for problem in [p for p in SMALL if len(p.graph) == len(set(p._groups))][:60]:
        colors = optimum(problem) + 1
        with Sat(Run(problem)) as solver:
            encoding = Encoding(Network.of(problem), colors, solver)
        group = dict(zip(problem.graph, problem._groups.tolist()))
        clauses = list(encoding.clauses())
        for clique in nx.find_cliques(problem.graph):
            clauses += encoding.counting([group[v] for v in clique], colors)
        for labels in colorings(problem, colors):
            true = {
                encoding.at_least(v, t) * (1 if time >= t else -1)
                for v, time in times_of(problem, labels).items()
                for t in range(colors + 1)
            }
            assert all(true.intersection(clause) for clause in clauses)


@pytest.mark.parametrize("cell", [Cell(70, 0.1, 0.3), Cell(70, 0.2, 0.5), Cell(70, 0.3, 0.7)])
def test_means_are_near_the_papers(cell):
    results = [solve(P.random(*cell, seed=seed), "best-bound") for seed in range(10)]
    published = PUBLISHED[cell]
    assert mean(r.value for r in results) == pytest.approx(published.colors, rel=0.1)
    assert 0.2 < mean(r.stats["nodes"] for r in results) / published.nodes < 5


def test_the_experiments_cover_every_cell_ten_times():
    assert sum(len(table.instances(None)) for table in EXPERIMENTS.values()) == 720


@pytest.mark.parametrize("method", ["branch-and-bound", "sat", "auto"])
def test_a_solve_that_runs_out_of_time_claims_no_proof(method):
    result = lk.solve(P.random(150, 0.5, 0.02), method, time_limit=0.2)
    assert result.status == "feasible"
    assert result.lower_bound < result.value


def test_a_long_chain_needs_no_recursion():
    size = 3000
    problem = P(nx.path_graph(size), [(v + 1, v) for v in range(size - 1)])
    for method in ("auto", "greedy", "critical-path", "branch-and-bound", "sat"):
        assert lk.solve(problem, method, time_limit=120).value == size


def test_methods_that_follow_every_path_refuse_a_huge_graph(monkeypatch):
    monkeypatch.setattr(network, "MOST_VERTICES", 10)
    with pytest.raises(lk.NotApplicable, match="use auto"):
        lk.solve(shop(4, 4, 0), "branch-and-bound")


def test_an_unknown_selection_lists_the_right_ones():
    with pytest.raises(lk.InputError, match="save-memory"):
        lk.solve(shop(2, 2, 0), "branch-and-bound", select="deepest")
