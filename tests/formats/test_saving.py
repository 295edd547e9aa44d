import json
import math
import os
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import labelkit as lk
from labelkit.formats.kinds import KINDS

SAVED = Path(__file__).with_name("saved")
A, B, C = (0, ("x", 1.5)), "Zoë", 7
PATH = nx.Graph([(A, B), (B, C)])
WEIGHTS = {A: 1, B: 2.5, C: 3}
PROBLEMS = {
    problem._name: problem
    for problem in [
        lk.Coloring(PATH, max_colors=1),
        lk.MaxColoring(PATH, WEIGHTS),
        lk.EquitableColoring(PATH, colors=3),
        lk.BinPacking(PATH, WEIGHTS, 3.5),
        lk.SLabeling(PATH),
        lk.MetricLabeling(
            nx.Graph([(A, B, {"weight": 0.5}), (B, C), (C, C)]),
            {A: [("m", 1)], C: ["1", 1]},
            {B: {1: 2}, C: {"1": 0.25}},
        ),
        lk.MixedColoring(PATH, [(C, B), (B, A)], max_colors=5),
        lk.Multicoloring(PATH, {A: 2, B: 3, C: 1}, {(B, A): 1}),
    ]
}
OPTIMA = dict(zip(PROBLEMS, [None, 5.5, 3, 3, 2, 0.75, 3, 4]))


def parts(problem):
    graph = problem.graph
    return repr(
        (type(problem), graph.nodes(data=True), graph.adj, graph.graph, problem._arguments())
    )


def fields(result):
    names = "method labels value lower_bound gap status seconds reason stats history"
    return parts(result.problem), [getattr(result, name) for name in names.split()]


@pytest.mark.parametrize("suffix", [".json", ".json.gz"])
@pytest.mark.parametrize("name", KINDS)
def test_every_problem_and_result_comes_back(tmp_path, name, suffix):
    path, problem = tmp_path / f"saved{suffix}", PROBLEMS[name]
    lk.save(problem, path)
    assert parts(lk.load(path)) == parts(problem)
    lk.save(result := lk.solve(problem, "brute-force"), path)
    assert fields(lk.load(path)) == fields(result)
    assert parts(lk.read(path, type(problem))) == parts(problem)


@pytest.mark.parametrize("name", KINDS)
def test_files_of_the_first_version_still_open(name):
    assert parts(lk.load(SAVED / f"{name}-problem-1.json")) == parts(PROBLEMS[name])
    result = lk.load(SAVED / f"{name}-result-1.json")
    assert parts(result.problem) == parts(PROBLEMS[name])
    assert result.value == OPTIMA[name]


SIMPLE = st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text(max_size=3)
VERTICES = st.recursive(SIMPLE, lambda inner: st.lists(inner, max_size=3).map(tuple), max_leaves=4)


@given(st.lists(VERTICES, max_size=5))
def test_vertices_keep_their_types(tmp_path_factory, vertices):
    graph = nx.path_graph(list(dict.fromkeys([1, "1", '"1"', "\udc80", *vertices])))
    result = lk.solve(lk.SLabeling(graph), lambda problem, run: problem._trivial())
    lk.save(result, path := tmp_path_factory.getbasetemp() / "vertices.json")
    assert repr(lk.load(path).labels) == repr(result.labels)


def test_attributes_and_stats_keep_their_types(tmp_path):
    odd = {"a": (1, [2]), "b": {3: math.inf}, "c": {"$set": 1}, "d": frozenset("x"), "e": None}
    graph = nx.Graph(name="mine")
    graph.add_node(np.int64(4), **odd, lost=object())
    result = lk.solve(lk.Coloring(graph), lambda problem, run: run.stats.update(odd))
    with pytest.warns(UserWarning, match="'lost'"):
        lk.save(result, tmp_path / "r.json")
    loaded = lk.load(tmp_path / "r.json")
    assert loaded.stats == loaded.problem.graph.nodes[4] == odd
    assert (loaded.status, loaded.problem.graph.name) == ("unknown", "mine")


@pytest.mark.parametrize(
    "thing",
    [lk.Coloring(nx.Graph([(frozenset("a"), 1)])), lk.MetricLabeling(PATH, {A: [None]}), PATH],
)
def test_what_cannot_be_saved_leaves_the_old_file(file, thing):
    with pytest.raises(lk.InputError, match="save"):
        lk.save(thing, path := file("old"))
    assert path.read_text() == "old"


def test_a_full_disk_leaves_the_old_file_and_nothing_else(file, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(lk.InputError, match="No space"):
        lk.save(PROBLEMS["coloring"], path := file("old"))
    assert [other.read_text() for other in path.parent.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "upgrade"),
        ({"value": 1}, "the value 2"),
        ({"lower_bound": 1}, "status"),
        ({"labels": {"7": 1}}, "needs a label"),
        ({"problem": {"kind": "os.system"}}, "unknown"),
    ],
)
def test_a_changed_file_is_checked(file, change, cause):
    document = json.loads((SAVED / "s-labeling-result-1.json").read_bytes())
    with pytest.raises(lk.InputError, match=cause):
        lk.load(file(json.dumps(document | change)))


def test_a_saved_problem_can_be_read_as_another():
    with pytest.warns(UserWarning, match="capacity"):
        problem = lk.read(SAVED / "bin-packing-problem-1.json", lk.MaxColoring, max_colors=2)
    assert (problem.weights, problem.max_colors) == (WEIGHTS, 2)
