"""`labelkit rerun`: the papers' experiments."""

import sys
import warnings
from argparse import Namespace
from typing import Any

from labelkit.cli.shared import PICTURES, number, require_writable, save_picture
from labelkit.core import InputError

PAPERS = {
    "metric-labeling": "metric_labeling",
    "mixed-coloring": "mixed_coloring",
    "stable-sets": "coloring",
    "s-labeling": "s_labeling",
    "multicoloring": "multicoloring",
}
"""The package of each paper."""


def add_commands(commands: Any) -> None:
    parser = commands.add_parser(
        "rerun",
        help="rerun one of the papers' experiments",
        description="Rerun an experiment at full size. Without one, list them. "
        "The same command resumes a run that was stopped.",
    )
    parser.set_defaults(run=_rerun)
    add = parser.add_argument
    add("paper", metavar="PAPER", nargs="?", choices=list(PAPERS), help=", ".join(PAPERS))
    add("experiment", metavar="EXPERIMENT", nargs="?", help="such as table-1")
    add("--data", metavar="DIR", help="a folder with the benchmark graphs, if it needs any")
    add("--output", metavar="FILE", help="a row for each solve; default: PAPER-EXPERIMENT.csv")
    add("--plot", metavar="FILE", help="draw a cactus plot as .png, .svg or .pdf")
    add("--time-limit", type=number, metavar="SECONDS", help="for each solve")
    add("--workers", type=int, metavar="N", help="solves at a time; default: one for each core")
    add("--match", default="", metavar="TEXT", help="only instances whose names hold this text")


def _rerun(given: Namespace) -> int:
    from labelkit.experiments import cactus_plot
    from labelkit.experiments.papers import experiments_of, rerun, summary

    if given.experiment is None:
        for paper in [given.paper] if given.paper else PAPERS:
            for name, experiment in experiments_of(PAPERS[paper]).items():
                print(f"{paper + ' ' + name:31} {experiment.title}")
        return 0
    known = experiments_of(PAPERS[given.paper])
    if given.experiment not in known:
        raise InputError(
            f"{given.paper} has no experiment {given.experiment!r}: choose from {', '.join(known)}"
        )
    experiment = known[given.experiment]
    path = given.output or f"{given.paper}-{given.experiment}.csv"
    require_writable(path, "--output", [".csv"])
    require_writable(given.plot, "--plot", PICTURES)
    try:
        table = rerun(
            experiment,
            folder=given.data,
            match=given.match,
            time_limit=given.time_limit,
            path=path,
            workers=given.workers,
        )
    except KeyboardInterrupt:
        print(f"The rows so far are in {path}. The same command resumes.", file=sys.stderr)
        raise
    print(experiment.title, summary(experiment, table).to_string(), sep="\n\n")
    print(f"Every solve is a row of {path}.", file=sys.stderr)
    if given.plot:
        save_picture(cactus_plot(table[table.method.isin(list(experiment.methods))]), given.plot)
    if len(failed := table[table.status == "error"]):
        warnings.warn(f"{len(failed)} solves failed, such as: {failed.error.iloc[0]}", stacklevel=1)
    return int(len(failed) > 0)
