"""The project's targets, each judged on the recorded results."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd
from scipy.stats import gmean

from benchmarks.recording import recorded


class Verdict(NamedTuple):
    suite: str
    target: str
    measured: str
    met: bool


def rows(suite: str, method: str = "labelkit") -> pd.DataFrame:
    """One solver's rows, by instance, with `proved`, `gap` and `best` (as good as published)."""
    table = recorded(suite).query("method == @method").set_index("instance")
    return table.assign(
        proved=table.status == "optimal",
        gap=((table.value - table.lower_bound) / table.value).where(table.value != 0, 0),
        best=table.value <= table.published_upper,
    )


def verdicts() -> Iterator[Verdict]:
    for judge in _metric_labeling, _mixed_coloring, _coloring, _s_labeling, _multicoloring:
        yield from judge()


def _all_proved(suite: str, table: pd.DataFrame, what: str, seconds: float) -> Verdict:
    good = (table.proved & (table.seconds <= seconds)).sum()
    measured = f"{good} of {len(table)}; the slowest takes {table.seconds.max():.2f} s"
    return Verdict(suite, f"{what} proved within {seconds} s each", measured, good == len(table))


def _at_least(suite: str, flags: pd.Series, least: int, what: str) -> Verdict:
    measured = f"{flags.sum()} of {len(flags)}"
    return Verdict(suite, f"at least {least} {what}", measured, flags.sum() >= least)


def _metric_labeling() -> Iterator[Verdict]:
    trees = rows("metric-trees", "tree")
    seconds = trees.groupby("instance").seconds.median()
    for shape in "path", "random tree":
        large, small = seconds[f"{shape} n=100000"], seconds[f"{shape} n=10000"]
        memory = trees.memory_mb[f"{shape} n=100000"].max()
        yield Verdict(
            "metric-trees",
            f"a {shape} of 100,000 vertices in 3 s and 500 MB, and 13 times the time of 10,000",
            f"{large:.2f} s, {memory:.0f} MB, {large / small:.1f} times",
            large < 3 and memory < 500 and large <= 13 * small,
        )
    small_files = rows("multiway-cut").filter(like="N160", axis=0)
    yield _all_proved("multiway-cut", small_files, "the 160-vertex files", 60)
    for suite in "multiway-cut", "metric-dense":
        ours, peer = rows(suite), rows(suite, "toulbar2")
        both = ours.proved[peer.proved]
        ratio = gmean((ours.seconds / peer.seconds)[peer.proved])
        yield Verdict(
            suite,
            "proves all that toulbar2 proves, in half its time",
            f"{both.sum()} of {len(both)}, in {ratio:.2f} of its time",
            both.all() and ratio <= 0.5,
        )
    gap = rows("metric-dense").gap.mean()
    yield Verdict("metric-dense", "mean gap at most 1% (paper: 36.9%)", f"{gap:.2%}", gap <= 0.01)


def _mixed_coloring() -> Iterator[Verdict]:
    yield _all_proved("job-shop", rows("job-shop"), "all", 10)
    ours = rows("mixed-tables")
    yield _all_proved("mixed-tables", ours, "all", 1)
    ratio = gmean(rows("mixed-tables", "CP-SAT").seconds / ours.seconds)
    yield Verdict("mixed-tables", "20 times as fast as CP-SAT", f"{ratio:.0f} times", ratio >= 20)
    yield _all_proved("mixed-large", rows("mixed-large"), "all", 20)


def _coloring() -> Iterator[Verdict]:
    yield _all_proved("stable-set", rows("stable-set", "stable-set"), "all", 10)
    for suite, proved, best in (
        ("coloring", 62, 72),
        ("max-coloring", 85, 108),
        ("equitable", 24, 30),
    ):
        yield _at_least(suite, rows(suite).proved, proved, "proved")
        yield _at_least(suite, rows(suite).best, best, "at the published best value")
    margin = rows("coloring").value - rows("coloring", "GCol heuristic").value
    yield Verdict(
        "coloring",
        "never more colors than GCol's heuristic",
        f"more on {(margin > 0).sum()}, fewer on {(margin < 0).sum()}",
        not (margin > 0).any(),
    )
    bins = rows("bin-packing")
    excess = (bins.value - bins.published_upper).max()
    yield Verdict(
        "bin-packing",
        "at least 7 proved, the rest within one bin",
        f"{bins.proved.sum()} of {len(bins)}; at most {excess:.0f} above the optimum",
        bins.proved.sum() >= 7 and excess <= 1,
    )
    ours, peer = rows("coloring-huge").iloc[0], rows("coloring-huge", "networkx").iloc[0]
    yield Verdict(
        "coloring-huge",
        "no more colors than networkx, within the limit and 1 GB",
        f"{ours.value:.0f} against {peer.value:.0f}, {ours.seconds:.1f} s, {ours.memory_mb:.0f} MB",
        ours.value <= peer.value and ours.seconds <= 11.5 and ours.memory_mb <= 1000,
    )


def _s_labeling() -> Iterator[Verdict]:
    yield _all_proved("s-labeling-f2vb", rows("s-labeling-f2vb", "f2vb"), "all", 120)
    relaxed = rows("s-labeling-lagrangian", "lagrangian")
    excess = (relaxed.value / relaxed.published_upper - 1).max()
    yield Verdict(
        "s-labeling-lagrangian",
        "each within 0.5% of the paper's best value",
        f"at most {excess:.2%} above",
        excess <= 0.005,
    )
    yield _all_proved("s-labeling-small", rows("s-labeling-small"), "all (paper: 13)", 60)
    suite, large = "s-labeling-large", rows("s-labeling-large")
    below, above = (large.value < large.published_upper).sum(), (~large.best).sum()
    yield Verdict(
        suite,
        "none above the paper's best value, at least 8 below",
        f"{above} above, {below} below",
        above == 0 and below >= 8,
    )
    gap = large.gap.mean()
    yield Verdict(suite, "mean gap at most 1% (paper: 7.4%)", f"{gap:.2%}", gap <= 0.01)
    yield _at_least(suite, large.proved, 3, "proved (paper: none)")
    suite = "s-labeling-random"
    yield _at_least(suite, rows(suite).proved, 8, "proved (paper: 1 of its 5)")
    ours, greedy = rows("s-labeling-huge").iloc[0], rows("s-labeling-huge", "greedy").iloc[0]
    yield Verdict(
        "s-labeling-huge",
        "better than `greedy`, with a bound, in 30 s and 1 GB",
        f"{1 - ours.value / greedy.value:.2%} better, gap {ours.gap:.1%}, "
        f"{ours.seconds:.1f} s, {ours.memory_mb:.0f} MB",
        ours.value < greedy.value
        and ours.gap < 1
        and ours.seconds <= 30
        and ours.memory_mb <= 1000,
    )


def _multicoloring() -> Iterator[Verdict]:
    yield _all_proved(
        "multicoloring-model1", rows("multicoloring-model1", "model1"), "Table 1's low density", 60
    )
    suite, cells = "multicoloring-tables", rows("multicoloring-tables")
    densest = cells.index.str.contains("d=0.9 ", regex=False)
    yield _all_proved(suite, cells[~densest], "densities up to 0.8", 2)
    proved = cells[densest].proved
    measured = f"{proved.sum()} of {len(proved)}"
    yield Verdict(suite, "density 0.9: 95% proved within 10 s", measured, proved.mean() >= 0.95)
    files = rows("multicoloring-files")
    answered = files.value.notna() & (files.lower_bound > 0) & (files.seconds <= 11.5)
    yield Verdict(
        "multicoloring-files",
        "a labeling and a bound for each, within the limit",
        f"{answered.sum()} of {len(files)}; {files.proved.sum()} proved",
        answered.all(),
    )
