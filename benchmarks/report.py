"""Write the tables of docs/benchmarks.md from the recorded results, so that none can drift."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from benchmarks.recording import ROOT, recorded
from benchmarks.suites import SUITES
from benchmarks.targets import rows, verdicts

PAGE = ROOT / "docs" / "benchmarks.md"
TABLE = re.compile(r"(<!-- (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def updated_page() -> str:
    """The page, with a fresh table after each `<!-- name -->`."""
    tables = {
        table.__name__: table
        for table in (targets, peers, losses, large, workers, reading, sliders)
    }
    text = PAGE.read_text(encoding="utf-8")
    return TABLE.sub(lambda found: found[1] + tables[found[2]]() + found[3], text)


def targets() -> str:
    return _markdown(
        ["suite", "target", "measured", "met"],
        [(f"`{v.suite}`", v.target, v.measured, "yes" if v.met else "**no**") for v in verdicts()],
    )


def peers() -> str:
    lines = []
    for suite in _suites_with_peers():
        for solver in SUITES[suite].solvers:
            table = rows(suite, solver)
            lines.append(
                (
                    f"`{suite}` ({len(table)})" if solver == "labelkit" else "",
                    solver,
                    table.proved.sum(),
                    table.best.sum() if table.published_upper.notna().any() else "",
                    table.value.isna().sum(),
                    f"{table.seconds.mean():.3g}",
                    f"{table.memory_mb.max():.0f}",
                )
            )
    headings = [
        "suite",
        "solver",
        "proved",
        "at published best",
        "no labeling",
        "mean s",
        "peak MB",
    ]
    return _markdown(headings, lines)


def losses() -> str:
    """Where a peer or a published value is better, or a peer has a proof that labelkit lacks."""
    lines = []
    for suite in (name for name in SUITES if "labelkit" in SUITES[name].solvers):
        ours = rows(suite)
        others = {name: rows(suite, name) for name in SUITES[suite].solvers if name != "labelkit"}
        values = {"published value": ours.published_upper} | {n: t.value for n, t in others.items()}
        for name, value in values.items():
            worse = ours.index[ours.value > value]
            cases = [f"{i} ({ours.value[i]:.0f} against {value[i]:.0f})" for i in worse]
            lines += [(f"`{suite}`", name, ", ".join(cases))] if cases else []
        for name, table in others.items():
            if cases := list(ours.index[table.proved & ~ours.proved]):
                lines.append((f"`{suite}`", f"proof by {name}", ", ".join(cases)))
    return _markdown(["suite", "beaten by", "instances"], lines)


def large() -> str:
    return _markdown(
        ["graph", "paper's bound", "our bound", "our value", "paper's value", "our gap"],
        [
            (
                row.Index,
                *map(
                    _whole, (row.published_lower, row.lower_bound, row.value, row.published_upper)
                ),
                f"proved in {row.seconds:.0f} s" if row.proved else f"{row.gap:.2%}",
            )
            for row in rows("s-labeling-large").itertuples()
        ],
    )


def workers() -> str:
    def outcome(row: Any) -> str:
        if row.proved:
            return f"{_whole(row.value)}, proved in {row.seconds:.1f} s"
        return f"{_whole(row.lower_bound)} to {_whole(row.value)}"

    one, two = rows("workers", "1 worker"), rows("workers", "2 workers")
    lines = [(name, outcome(one.loc[name]), outcome(two.loc[name])) for name in one.index]
    return _markdown(["instance", "1 worker", "2 workers"], lines)


def reading() -> str:
    table = recorded("reading").pivot(index="file", columns="edges", values="seconds")
    return _markdown(["file", *(f"{edges:,} edges, s" for edges in table)], table.itertuples())


def sliders() -> str:
    table = recorded("sliders")
    return _markdown(
        ["notebook", "open and Run All, s", "median at the defaults, ms", "slowest end, ms"],
        [
            (
                notebook,
                group.run_all_seconds.iloc[0],
                ", ".join(map(_whole, group.median_ms)),
                ", ".join(map(_whole, group.slowest_ms)),
            )
            for notebook, group in table.groupby("notebook")
        ],
    )


def _suites_with_peers() -> list[str]:
    return [
        name
        for name, suite in SUITES.items()
        if any(map(callable, suite.solvers.values())) and name != "coloring-huge"
    ]


def _whole(number: float) -> str:
    return "" if pd.isna(number) else f"{number:.0f}"


def _markdown(headings: Sequence[str], lines: Iterable[Sequence[Any]]) -> str:
    table = [headings, ["---"] * len(headings), *lines]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in table)
