"""What the benchmark runs: each suite's instances, solvers and time limit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import labelkit as lk
from benchmarks import coloring_peers, metric_labeling, mixed_coloring, multicoloring
from benchmarks.instances import (
    Instance,
    Instances,
    files,
    generated,
    gnm,
    harwell_boeing,
    listed,
    metric_path,
    only,
)


@dataclass(frozen=True)
class Suite:
    instances: Callable[[Path], Instances]
    """Takes the folder of benchmark files."""
    solvers: Mapping[str, Any]
    """By name, a method as `lk.sweep` takes it."""
    time_limit: float
    seeds: int = 1


AUTO = {"labelkit": "auto"}
WITH_CP_SAT = AUTO | {"CP-SAT": coloring_peers.cp_sat}


def _dimacs(data: Path) -> Instances:
    return listed(data / "dimacs" / "best_known.csv", lk.Coloring, ".col")


def _max_coloring(data: Path) -> Instances:
    return listed(data / "max-coloring" / "best_known.csv", lk.MaxColoring, ".col")


def _equitable(data: Path) -> Instances:
    return listed(data / "dimacs" / "best_known_equitable.csv", lk.EquitableColoring, ".col")


def _trees(_: Path) -> Instances:
    shapes = {"path": metric_path, "random tree": lk.MetricLabeling.random_tree}
    return {
        f"{shape} n={vertices}": Instance(partial(build, vertices, 10))
        for shape, build in shapes.items()
        for vertices in (10_000, 100_000)
    }


def _multicoloring_cells(keep: Callable[[str], bool]) -> Instances:
    return generated({name: b for name, b in multicoloring.table_cells().items() if keep(name)})


def _hard_for_one_core(data: Path) -> Instances:
    """A few instances of each problem on which one core works for seconds or more."""
    chosen = {
        "metric-labeling": only(generated(metric_labeling.dense_family()), ["n=100 colors=15 #0"]),
        "mixed-coloring": only(generated(_large_mixed()), ["n=1000 #0", "n=1000 #1"]),
        "coloring": only(_dimacs(data), ["DSJC125.5", "DSJC250.5"]),
        "s-labeling": only(harwell_boeing(data)[1], ["can__445", "dwt__503"]),
        "multicoloring": _multicoloring_cells(lambda name: name == "n=30 d=0.9 k=3 c=1 #4"),
    }
    return {f"{kind} {name}": x for kind, group in chosen.items() for name, x in group.items()}


def _large_mixed() -> dict[str, Any]:
    return {
        f"n=1000 #{seed}": partial(lk.MixedColoring.random, 1000, 0.1, 0.1, seed=seed)
        for seed in range(3)
    }


SUITES = {
    "metric-trees": Suite(_trees, {"tree": "tree"}, 10, seeds=9),
    "multiway-cut": Suite(
        lambda data: listed(data / "multiway-cut" / "best_known.csv", lk.MetricLabeling),
        AUTO | {"toulbar2": metric_labeling.toulbar2},
        10,
    ),
    "metric-dense": Suite(
        lambda _: generated(metric_labeling.dense_family()),
        AUTO | {"toulbar2": metric_labeling.toulbar2},
        10,
    ),
    "job-shop": Suite(
        lambda data: files(data / "jobshop", lk.MixedColoring),
        AUTO | {"CP-SAT": mixed_coloring.cp_sat},
        10,
    ),
    "mixed-tables": Suite(
        lambda _: generated(mixed_coloring.table_cells()),
        AUTO | {"CP-SAT": mixed_coloring.cp_sat},
        10,
    ),
    "mixed-large": Suite(
        lambda _: generated(_large_mixed()), AUTO | {"CP-SAT": mixed_coloring.cp_sat}, 20
    ),
    "stable-set": Suite(
        lambda data: only(_max_coloring(data), ["R50_9g", "R75_9g", "R100_9g"]),
        {"stable-set": "stable-set"},
        10,
    ),
    "coloring": Suite(
        _dimacs,
        WITH_CP_SAT
        | {
            "GCol exact": coloring_peers.gcol_exact,
            "GCol heuristic": coloring_peers.gcol_heuristic,
            "networkx": coloring_peers.networkx_greedy,
        },
        10,
    ),
    "max-coloring": Suite(_max_coloring, WITH_CP_SAT, 10),
    "equitable": Suite(_equitable, WITH_CP_SAT, 10),
    "bin-packing": Suite(
        lambda data: listed(data / "bin-packing" / "best_known.csv", lk.BinPacking, ".txt"),
        WITH_CP_SAT,
        10,
    ),
    "coloring-huge": Suite(
        lambda _: generated({"G(100000, 500000)": partial(gnm, lk.Coloring, 100_000, 500_000, 0)}),
        AUTO | {"networkx": coloring_peers.networkx_greedy},
        10,
    ),
    "s-labeling-f2vb": Suite(
        lambda data: only(
            harwell_boeing(data)[0], ["ibm32", "bcspwr01", "bcspwr02", "curtis54", "will57"]
        ),
        {"f2vb": "f2vb"},
        120,
    ),
    "s-labeling-lagrangian": Suite(
        lambda data: harwell_boeing(data)[0], {"lagrangian": "lagrangian"}, 30
    ),
    "s-labeling-small": Suite(lambda data: harwell_boeing(data)[0], AUTO, 60),
    "s-labeling-large": Suite(lambda data: harwell_boeing(data)[1], AUTO, 60),
    "s-labeling-random": Suite(
        lambda _: generated(
            {f"G(50, 200) #{seed}": partial(gnm, lk.SLabeling, 50, 200, seed) for seed in range(10)}
        ),
        AUTO,
        60,
    ),
    "s-labeling-huge": Suite(
        lambda _: generated({"G(100000, 300000)": partial(gnm, lk.SLabeling, 100_000, 300_000, 0)}),
        AUTO | {"greedy": "greedy"},
        27,
    ),
    "multicoloring-model1": Suite(
        lambda _: _multicoloring_cells(lambda name: name.startswith("n=20 d=0.25 ")),
        {"model1": "model1"},
        60,
    ),
    "multicoloring-tables": Suite(lambda _: _multicoloring_cells(lambda _: True), AUTO, 10),
    "multicoloring-peer": Suite(
        lambda _: _multicoloring_cells(lambda name: name.endswith("#0")),
        AUTO | {"CP-SAT": multicoloring.cp_sat},
        10,
    ),
    "multicoloring-files": Suite(
        lambda data: files(data / "multicoloring", lk.Multicoloring), AUTO, 10
    ),
    "workers": Suite(
        _hard_for_one_core, {"1 worker": "auto", "2 workers": ("auto", {"workers": 2})}, 10
    ),
}
