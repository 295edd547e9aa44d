import functools
import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import networkx as nx
import pandas as pd
import psutil
import pytest

import labelkit as lk
from labelkit.experiments import load_sweep, pool
from labelkit.experiments.journal import Journal

FIXTURE = Path(__file__).with_name("sweep-1.csv")
CYCLES = {"odd": lk.Coloring(nx.cycle_graph(5)), "even": lk.Coloring(nx.cycle_graph(4))}


def rainbow(problem, run, *, log=None):
    if log:
        with open(log, "a") as file:
            file.write("x")
    print("a method may print")
    run.stats["pid"] = os.getpid()
    run.stats["workers"] = run.workers
    run.offer({vertex: color for color, vertex in enumerate(problem.graph, 1)})


def test_rows_come_in_order_with_what_each_solve_found():
    problems = CYCLES | {("built", 1): lambda: lk.Coloring(nx.complete_graph(4))}
    table = lk.sweep(problems, ["brute-force", (rainbow, {"workers": 2})], seeds=[3, 1], workers=2)
    assert list(table.instance) == [name for name in problems for _ in range(4)]
    assert list(table.method[:4]) == ["brute-force"] * 2 + ["rainbow(workers=2)"] * 2
    assert list(table.seed) == [3, 1] * 6
    assert list(table.value) == [3, 3, 5, 5, 2, 2, 4, 4, 4, 4, 4, 4]
    assert list(table.status[:4]) == ["optimal"] * 2 + ["feasible"] * 2
    assert list(table.edges[::4]) == [5, 4, 6]
    assert table.stats[2]["workers"] == 2
    assert table.stats[2]["pid"] != os.getpid()
    assert table.history[0][-1][1:] == (3, 3)
    assert not psutil.pid_exists(table.stats[2]["pid"])


def test_members_of_lists_get_distinct_names():
    problems = [lk.Coloring(nx.path_graph(3))] * 2
    table = lk.sweep(problems, [lambda p, r: None, lambda p, r: rainbow(p, r)], workers=1)
    assert table.instance.nunique() == table.method.nunique() == 2
    assert list(table.status) == ["unknown", "feasible"] * 2


def test_a_solve_that_fails_in_any_way_becomes_a_row(monkeypatch):
    def refuses(problem, run):
        raise lk.NotApplicable("too odd")

    monkeypatch.setattr(pool, "GRACE_SECONDS", 0.5)
    methods = {
        "raises": lambda p, r: 1 / 0,
        "exits": lambda p, r: sys.exit(3),
        "dies": lambda p, r: os._exit(7),
        "hangs": (lambda p, r: time.sleep(600), {"time_limit": 0.1}),
        "cheats": lambda p, r: r.offer(dict.fromkeys(p.graph, 1)),
        "misspelled": "gredy",
        "refuses": refuses,
        "works": "brute-force",
    }
    table = lk.sweep([CYCLES["odd"]], methods, workers=1).set_index("method")
    assert list(table.status) == ["error"] * 6 + ["not applicable", "optimal"]
    causes = ["ZeroDivision", "SystemExit", "status 7", "time limit", "adjacent", "choose", "odd"]
    assert all(cause in error for cause, error in zip(causes, table.error))
    assert set(table.vertices) == {5}


def test_peak_memory_belongs_to_the_solve_that_took_it():
    len(b"x" * 600_000_000)  # a higher peak in this process must not hide the worker's
    methods = {"hungry": lambda p, r: len(b"x" * 300_000_000), "modest": rainbow}
    hungry, modest = lk.sweep([CYCLES["odd"]], methods, workers=1).memory_mb
    assert hungry > 300 > modest


def test_resuming_repeats_only_the_torn_row(tmp_path):
    path, log = tmp_path / "rows.csv", tmp_path / "log"
    problems = {"=odd,\n'é'": CYCLES["odd"], "007": CYCLES["even"]}
    run = functools.partial(
        lk.sweep, problems, {"mine": (rainbow, {"log": str(log)})}, path=path, workers=1
    )
    first = run()
    pd.testing.assert_frame_equal(run(), first)
    pd.testing.assert_frame_equal(load_sweep(path), first)
    assert log.read_text() == "xx"
    path.write_bytes(path.read_bytes()[:-30])
    assert list(run().value) == [5, 4]
    assert log.read_text() == "xxx"
    assert list(pd.read_csv(path).instance) == ["'=odd,\n'é'", "007"]


def test_a_file_cut_at_any_byte_keeps_its_whole_rows(tmp_path):
    data, path = FIXTURE.read_bytes(), tmp_path / "rows.csv"
    for end in range(len(data)):
        path.write_bytes(data[:end])
        assert len(Journal(path).rows) == data[:end].count(b"labelkit-sweep-1")
        assert data.startswith(path.read_bytes())


def test_the_first_version_of_the_file_still_opens():
    table = load_sweep(FIXTURE)
    assert list(table.status) == ["optimal", "error"]
    assert table.history[0][-1].value == 3


@pytest.mark.filterwarnings("ignore:.*solved again")
def test_a_saved_row_is_not_reused_for_something_else_of_the_same_name(tmp_path):
    path = tmp_path / "rows.csv"

    def value(problem, method, **options):
        return lk.sweep({"g": problem}, {"m": method}, path=path, **options).iloc[0]

    assert value(CYCLES["odd"], "brute-force").value == 3
    with pytest.warns(UserWarning, match="changed"):
        assert value(CYCLES["even"], "brute-force").value == 2
    assert value(CYCLES["even"], rainbow).value == 4
    assert value(CYCLES["even"], rainbow, time_limit=3).time_limit == 3
    assert value(CYCLES["odd"], "brute-force").value == 3
    assert len(pd.read_csv(path)) == 4


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"name,grade\nAnn,1\n", "left alone"),
        (b"my only copy", "left alone"),
        (FIXTURE.read_bytes().replace(b"sweep-1", b"sweep-2"), "newer"),
        (FIXTURE.read_bytes().replace(b",optimal,", b",optimal,,"), "line 2"),
        (FIXTURE.read_bytes() + b"my notes\non two lines\n", "other text"),
    ],
    ids=["table", "text", "newer", "damaged", "notes"],
)
def test_a_foreign_or_damaged_file_is_left_as_it_is(tmp_path, content, cause):
    path = tmp_path / "rows.csv"
    path.write_bytes(content)
    with pytest.raises(lk.InputError, match=cause):
        lk.sweep(CYCLES, ["greedy"], path=path)
    assert path.read_bytes() == content


@pytest.mark.parametrize(
    ("problems", "methods", "options", "cause"),
    [
        ([nx.path_graph(2)], ["auto"], {}, "expected a problem"),
        (CYCLES, [5], {}, "give a name"),
        (CYCLES, ["auto"], {"seeds": 3}, "list of seeds"),
        (CYCLES, ["auto"], {"time_limit": -1}, "time_limit"),
        (CYCLES, ["auto"], {"workers": 0}, "workers"),
        (CYCLES, ["auto"], {"client": "here"}, "Client"),
        (CYCLES, [("auto", {"x": (i for i in "ab")})], {}, "another process"),
    ],
)
def test_bad_arguments_are_refused_before_any_solve(problems, methods, options, cause):
    with pytest.raises(lk.InputError, match=cause):
        lk.sweep(problems, methods, **options)


def test_an_empty_sweep_has_the_columns():
    assert "lower_bound" in lk.sweep([], ["auto"]).columns


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("ending", ["SIGKILL", "SIGINT"])
def test_a_script_without_a_main_guard_resumes_after_it_is_stopped(tmp_path, ending):
    script = """
        import os, pathlib, signal, time
        import networkx as nx
        import labelkit as lk

        signal.signal(signal.SIGINT, signal.default_int_handler)

        def mine(problem, run):
            with open("log", "a") as log:
                print(run.seed, os.getpid(), file=log)
            while run.seed == 1 and not pathlib.Path("go").exists():
                time.sleep(0.05)

        problem = lk.Coloring(nx.Graph([("a", "b"), ("b", "c")]))
        lk.sweep([problem], [mine], seeds=range(3), time_limit=200, path="rows.csv", workers=1)
    """
    (tmp_path / "script.py").write_text(textwrap.dedent(script))
    env = os.environ | {"PYTHONPATH": str(Path(lk.__file__).parents[1])}
    start = functools.partial(
        subprocess.Popen, [sys.executable, "script.py"], cwd=tmp_path, env=env
    )
    log = tmp_path / "log"
    log.touch()
    with start(stderr=subprocess.DEVNULL) as first:
        wait_for(lambda: len(log.read_text().split()) == 4)
        wait_for(lambda: len(load_sweep(tmp_path / "rows.csv")) == 1)
        first.send_signal(getattr(signal, ending))
    wait_for(lambda: has_ended(int(log.read_text().split()[-1])))
    (tmp_path / "go").touch()
    assert start().wait() == 0
    assert log.read_text().split()[::2] == ["0", "1", "1", "2"]
    assert list(load_sweep(tmp_path / "rows.csv").status) == ["unknown"] * 3


@pytest.mark.slow
def test_a_dask_cluster_finishes_the_sweep_although_a_worker_is_killed(tmp_path):
    distributed = pytest.importorskip("distributed")

    def kills_its_dask_worker_once(problem, run, *, dask_workers):
        worker = next(p for p in psutil.Process().parents() if p.pid != os.getpid())
        run.stats["on_cluster"] = worker.pid != dask_workers["client"]
        if run.seed == 2 and not (tmp_path / "killed").exists():
            (tmp_path / "killed").touch()
            next(p for p in psutil.Process().parents() if p.pid in dask_workers["pids"]).kill()
            time.sleep(60)
        run.offer({vertex: vertex + 1 for vertex in problem.graph})

    settings = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with (
        distributed.LocalCluster(host="127.0.0.1", **settings) as cluster,
        distributed.Client(cluster) as client,
    ):
        workers = {"pids": list(client.run(os.getpid).values()), "client": os.getpid()}
        method = kills_its_dask_worker_once, {"dask_workers": workers}
        table = lk.sweep(CYCLES, [method], seeds=range(4), client=client, path=tmp_path / "r.csv")
    assert (tmp_path / "killed").exists()
    assert list(table.value) == [5] * 4 + [4] * 4
    assert all(stats["on_cluster"] for stats in table.stats)
    assert len(load_sweep(tmp_path / "r.csv")) == 8
