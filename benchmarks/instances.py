"""The benchmark's instances: public files with their published values, and generated graphs."""

import csv
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx

import labelkit as lk

Builder = Callable[[], lk.Problem]


@dataclass(frozen=True)
class Instance:
    """How to build a problem, and the bounds that its source reports. Solvers never see those."""

    build: Builder
    lower: float | None = None
    upper: float | None = None


Instances = dict[str, Instance]


def listed(table: Path, kind: type[lk.Problem], suffix: str = "") -> Instances:
    """The files that a table of published values names. They lie beside it."""
    with table.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {
        _short(row["instance"]): Instance(
            partial(_read, table.parent / (row["instance"] + suffix), kind),
            *(float(row[side]) if row[side] else None for side in ("lower", "upper")),
        )
        for row in rows
    }


def files(folder: Path, kind: type[lk.Problem]) -> Instances:
    """Every file in a folder."""
    return {path.stem: Instance(partial(_read, path, kind)) for path in sorted(folder.iterdir())}


def generated(builders: dict[str, Builder]) -> Instances:
    return {name: Instance(build) for name, build in builders.items()}


def only(instances: Instances, names: Iterable[str]) -> Instances:
    return {name: instances[name] for name in names}


def harwell_boeing(data: Path) -> tuple[Instances, Instances]:
    """The S-labeling paper's small graphs (its Table 2) and its large ones (Table 4)."""
    graphs = listed(data / "harwell-boeing" / "best_known.csv", lk.SLabeling)
    return only(graphs, list(graphs)[:16]), only(graphs, list(graphs)[16:])


def gnm(kind: Callable[[nx.Graph], lk.Problem], vertices: int, edges: int, seed: int) -> Any:
    return kind(nx.gnm_random_graph(vertices, edges, seed=seed))


def metric_path(vertices: int, colors: int) -> lk.Problem:
    return lk.MetricLabeling.random_on(nx.path_graph(vertices), colors)


def _read(path: Path, kind: type[lk.Problem]) -> lk.Problem:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # some public files have loops, or data for other problems
        return lk.read(path, kind)


def _short(name: str) -> str:
    """ "pores_1" for "rnd/A-pores_1.mtx.rnd"."""
    if name.startswith("rnd/"):
        name = name.partition("-")[2]
    return name.removeprefix("mtx/").removesuffix(".rnd").removesuffix(".mtx").removesuffix(".gr")
