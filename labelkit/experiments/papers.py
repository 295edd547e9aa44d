"""Run one of the papers' experiments as a sweep, and lay out its table."""

import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import networkx as nx
import pandas as pd

from labelkit.core import InputError, Problem, Run, lower_bound
from labelkit.core.checks import listed
from labelkit.core.experiment import Experiment
from labelkit.experiments.sweeping import sweep
from labelkit.formats import read_graph
from labelkit.formats.source import FileName

_GRAPH_FILE = re.compile(r"(?:[A-Z]-)?(.+?)\.(?:mtx|mtx\.rnd|col|col\.b)(?:\.gz)?")


def experiments_of(package: str) -> dict[str, Experiment]:
    return getattr(import_module(f"labelkit.{package}.paper"), "EXPERIMENTS", {})


@dataclass(frozen=True)
class Folder:
    """Finds a benchmark graph by its name: dwt_234 may be dwt__234.mtx or K-dwt__234.mtx.rnd."""

    files: dict[str, str]

    @classmethod
    def at(cls, folder: FileName | None) -> "Folder":
        if folder is None:
            return cls({})
        if not (root := Path(folder).expanduser().resolve()).is_dir():
            raise InputError(f"--data {folder}: no such folder")
        named = ((_GRAPH_FILE.fullmatch(path.name), path) for path in sorted(root.rglob("*")))
        return cls({_key(found[1]): str(path) for found, path in named if found})

    def __contains__(self, name: str) -> bool:
        return _key(name) in self.files

    def __call__(self, name: str) -> nx.Graph:
        return read_graph(self.files[_key(name)])


def _key(name: str) -> str:
    return re.sub("_+", "_", name.lower())


def rerun(
    experiment: Experiment,
    *,
    folder: FileName | None = None,
    match: str = "",
    time_limit: float | None = None,
    path: FileName | None = None,
    workers: int | None = None,
) -> pd.DataFrame:
    """A sweep of the experiment's methods and bounds, on the instances whose names hold `match`."""
    graphs = Folder.at(folder)
    instances = dict(_available(experiment, graphs, match))
    bounds = {f"{name} bound": (_bound, {"name": name}) for name in experiment.bounds}
    limit = experiment.time_limit if time_limit is None else time_limit
    methods = {**experiment.methods, **bounds}
    return sweep(instances, methods, time_limit=limit, path=path, workers=workers)


def _available(
    experiment: Experiment, graphs: Folder, match: str
) -> Iterator[tuple[str, Callable[[], Problem]]]:
    """The chosen instances, less those that are built from a file which the folder lacks."""
    everything = experiment.instances(graphs)
    chosen = {name: build for name, build in everything.items() if match in name}
    if not chosen:
        raise InputError(f"no instance's name holds {match!r}: they are {listed(everything)}")
    missing = []
    for name, build in chosen.items():
        if not (isinstance(build, partial) and any(part is graphs for part in build.args)):
            yield name, build
        elif name in graphs:
            # With only its own file, an instance keeps its saved rows when the folder grows.
            own = Folder({_key(name): graphs.files[_key(name)]})
            arguments = [own if part is graphs else part for part in build.args]
            yield name, partial(build.func, *arguments, **build.keywords)
        else:
            missing.append(name)
    fix = f"no file for {listed(missing)}: pass --data, a folder with files such as NAME.mtx"
    if len(missing) == len(chosen):
        raise InputError(fix)
    if missing:
        warnings.warn(f"{len(missing)} instances are left out, with {fix}", stacklevel=3)


def _bound(problem: Problem, run: Run, *, name: str) -> None:
    """A named bound as a method. `prove` would round it, so it goes into the stats as well."""
    run.stats["bound"] = lower_bound(problem, name, time_limit=run.time_limit)
    run.prove(run.stats["bound"])


def summary(experiment: Experiment, table: pd.DataFrame) -> pd.DataFrame:
    """A row for each cell and method, with the means over the cell's instances."""
    rows: list[dict[str, Any]] = []
    cells = table.instance.str.replace(r" #\d+$", "", regex=True)
    for (cell, method), group in table.groupby([cells, "method"], sort=False):
        stats = pd.DataFrame(list(group.stats), columns=["bound", *experiment.stats], dtype=float)
        is_bound = method not in experiment.methods
        ran = group[~group.status.isin(["error", "not applicable"])]
        proved = ran.status.isin(["optimal", "infeasible"]).sum()
        figures = {
            "value": ran.value.astype(float).mean(),
            "bound": stats["bound"].mean() if is_bound else ran.lower_bound.astype(float).mean(),
            "seconds": ran.seconds.astype(float).mean(),
            **{name: stats[name].mean() for name in experiment.stats},
        }
        verdict = "" if is_bound else f"{proved}/{len(group)}"
        rows.append(
            {"instance": cell, "method": method}
            | {"proved": verdict if len(ran) else group.status.iloc[0]}
            | {name: "" if pd.isna(x) else f"{x:.2f}" for name, x in figures.items()}
        )
    return pd.DataFrame(rows).set_index(["instance", "method"])
