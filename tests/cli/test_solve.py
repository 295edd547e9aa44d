import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import labelkit as lk
from labelkit.classroom import launch
from labelkit.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {
        "g.csv": "from,to\n=a,$b^$\n$b^$,<c>\n",
        "v.csv": "name,weight,colors\n=a,2,red\n$b^$,3,\n<c>,4,blue\n",
        "arcs.csv": "=a,$b^$\n$b^$,<c>\n",
        "odd.csv": "Cat,Dog\na,b\nb,c\nc,a\nc,c\n",
    }
    for name, text in files.items():
        Path(name).write_text(text)
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("coloring g.csv", 2),
        ("coloring g.csv --max-colors 1", None),
        ("max-coloring g.csv --weights v.csv", 7),
        ("equitable-coloring g.csv --colors 3", 3),
        ("bin-packing g.csv --weights v.csv --capacity 5.5", 3),
        ("s-labeling g.csv", 2),
        ("metric-labeling g.csv --allowed v.csv", 1),
        ("mixed-coloring g.csv --arcs arcs.csv", 3),
        ("multicoloring g.csv --demand 2 --overlap 1", 3),
        ("multicoloring g.csv --demand v.csv", 7),
    ],
)
def test_every_problem_is_solved_printed_saved_and_drawn(run, line, value):
    status, out, err = run(f"solve {line} --time-limit 60 --json --output r.json --plot r.png")
    assert (status, err) == (0, "")
    printed = json.loads(out)
    assert printed["value"] == lk.load("r.json").value == value
    assert printed["status"] == ("optimal" if value else "infeasible")
    assert not value or list(printed["labels"]) == ["=a", "$b^$", "<c>"]
    assert Path("r.png").read_bytes().startswith(b"\x89PNG")


def test_a_name_stays_text_in_a_spreadsheet(run):
    _, out, _ = run("solve s-labeling g.csv --method greedy --output labels.csv")
    assert "value 2" in out
    assert "$b^$\t1\n" in out
    with open("labels.csv", encoding="utf-8-sig") as file:
        assert [row["vertex"] for row in csv.DictReader(file)] == ["'=a", "$b^$", "<c>"]


@pytest.mark.filterwarnings("default")
def test_warnings_and_progress_go_to_standard_error(run):
    status, out, err = run("solve coloring odd.csv --header --json --progress")
    assert (status, json.loads(out)["value"]) == (0, 3)
    assert "labelkit: warning: odd.csv: dropped a self-loop" in err
    assert "best 3" in err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve painting g.csv", "bin-packing"),
        ("solve coloring", "FILE"),
        ("solve coloring none.csv", "none.csv: no such file"),
        ("solve coloring odd.csv", "pass --header to skip it, or --no-header"),
        ("solve bin-packing g.csv --weights v.csv", "pass --capacity, a number"),
        ("solve coloring g.csv --capacity 5", "it takes --max-colors"),
        ("solve coloring g.csv --method quick", "greedy"),
        ("solve coloring g.csv --method brute-force --option x=1", "no option 'x'"),
        ("solve coloring g.csv --time-limit nan", "--time-limit"),
        ("solve coloring g.csv --workers 0", "--workers"),
        ("solve coloring g.csv --output g.csv", "overwrite an input"),
        ("solve coloring g.csv --output r.txt", ".json"),
        ("solve coloring g.csv --plot none/r.png", "folder"),
        ("solve metric-labeling g.csv --allowed v.csv --method cycle", "cycle"),
        ("rerun s-labeling table-9", "table-1"),
        ("rerun s-labeling table-2", "--data"),
        ("rerun mixed-coloring table-1 --output g.csv", "left alone"),
        ("export g.csv", "is a file"),
    ],
)
def test_bad_input_gives_one_line_and_status_2(run, line, cause):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("lab", ("labelkit-course", [])),
        ("lab mine -- --port 9000", ("mine", ["--port", "9000"])),
        ("lab --no-browser", ("labelkit-course", ["--no-browser"])),
    ],
)
def test_lab_passes_options_on_to_jupyter(run, monkeypatch, line, expected):
    calls = []
    monkeypatch.setattr(launch, "lab", lambda folder, rest: calls.append((str(folder), rest)))
    assert run(line)[0] == 0
    assert calls == [expected]


def test_rerun_lists_the_experiments_of_every_paper(run):
    listed = {" ".join(line.split()[:2]) for line in run("rerun")[1].splitlines()}
    tables = {"mixed-coloring": 3, "s-labeling": 5, "multicoloring": 2}
    assert listed >= {f"{paper} table-{i + 1}" for paper, n in tables.items() for i in range(n)}
    assert listed >= {"metric-labeling section-4", "s-labeling figure-2"}


@pytest.mark.slow
def test_rerun_prints_a_table_and_resumes(run, capsys):
    line = ["rerun", "metric-labeling", "section-4", "--match", "n=50 colors=3 #0", "--workers=1"]
    assert main([*line, "--time-limit=1"]) == 0
    first = capsys.readouterr().out
    assert "neighborhood bound" in first
    assert main([*line, "--time-limit=1", "--plot=cactus.svg"]) == 0
    assert capsys.readouterr().out == first
    assert "<svg" in Path("cactus.svg").read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_prints_the_best_result_so_far(tmp_path):
    nx.write_edgelist(nx.gnm_random_graph(80, 600, seed=1), tmp_path / "g.txt")
    line = "solve s-labeling g.txt --method annealing --time-limit 500 --json --progress"
    with subprocess.Popen(
        [sys.executable, "-m", "labelkit", *line.split(), "--output", "r.json"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(Path(lk.__file__).parents[1])},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        shown = b""
        while shown.count(b"best") == shown.count(b"best none") or not shown.endswith(b"|"):
            shown += (byte := process.stderr.read(1))
            assert byte, shown
        process.send_signal(signal.SIGINT)
        out, _ = process.communicate()
    assert process.returncode == 130
    assert json.loads(out)["value"] == lk.load(tmp_path / "r.json").value > 0
