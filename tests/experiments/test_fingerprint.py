import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import networkx as nx

import labelkit as lk
from labelkit.experiments.fingerprint import fingerprint


def defined(source):
    scope = {"__name__": "__main__"}
    exec(source, scope)
    return scope["method"]


def test_whatever_could_change_a_result_changes_the_fingerprint():
    path, weighted = nx.path_graph(3), nx.path_graph(3)
    weighted[0][1]["weight"] = 2
    things = [
        lk.Coloring(path),
        lk.SLabeling(path),
        lk.Coloring(path, max_colors=2),
        lk.Coloring(nx.star_graph(2)),
        lk.MetricLabeling(path, {0: ["a"]}),
        lk.MetricLabeling(path, {0: ["b"]}),
        lk.MetricLabeling(weighted, {0: ["b"]}),
        partial(lk.Coloring.random, 5, 0.5, seed=1),
        partial(lk.Coloring.random, 5, 0.5, seed=2),
        partial(lk.MaxColoring.random, 5, 0.5, seed=2),
        *[(lambda n: lambda: n)(size) for size in (1, 2)],
        defined("def method(p, r): return 1"),
        defined("def method(p, r): return 2"),
        defined("N = 1\ndef helper(): return N\ndef method(p, r): return [helper() for _ in p]"),
        defined("N = 2\ndef helper(): return N\ndef method(p, r): return [helper() for _ in p]"),
    ]
    assert len(set(map(fingerprint, things))) == len(things)


def test_comments_and_unrelated_globals_do_not():
    plain = defined("def method(p, r): return p.graph, method")
    assert fingerprint(plain) == fingerprint(
        defined("graph = 7\n# a note\ndef method(p, r):\n    return p.graph, method")
    )


def test_a_builder_follows_the_content_of_its_file(tmp_path):
    path = tmp_path / "graph.csv"
    builder = partial(lk.read, path, lk.Coloring)
    path.write_text("1,2\n")
    before = fingerprint(builder, files=True)
    path.write_text("1,3\n")
    assert fingerprint(builder, files=True) != before


def test_the_fingerprint_does_not_depend_on_hash_order():
    code = (
        "import networkx as nx, labelkit as lk\n"
        "from labelkit.experiments.fingerprint import fingerprint\n"
        "problem = lk.MetricLabeling(nx.path_graph('abc'), {'a': set('wxyz')})\n"
        "print(fingerprint((problem, lambda v: v in {'p', 'q', 'r'})))"
    )
    printed = {
        subprocess.check_output(
            [sys.executable, "-c", code],
            cwd=Path(lk.__file__).parents[1],
            env=os.environ | {"PYTHONHASHSEED": seed},
        )
        for seed in "12"
    }
    assert len(printed) == 1
