"""Run a suite through `lk.sweep`, and keep its results where notebook 10 reads them."""

from pathlib import Path

import pandas as pd

import labelkit as lk
from benchmarks.suites import SUITES

ROOT = Path(__file__).resolve().parents[1]
JOURNALS = ROOT / "benchmarks" / "runs"
RECORDED = ROOT / "notebooks" / "recorded"
COLUMNS = ["instance", "method", "status", "value", "lower_bound", "seconds", "memory_mb"]


def record(name: str, data: Path, *, resume: bool) -> pd.DataFrame:
    """Solve a suite's instances one after another. `Run.offer` checks every labeling."""
    suite = SUITES[name]
    instances = suite.instances(data)
    journal = JOURNALS / f"{name}.csv"
    JOURNALS.mkdir(exist_ok=True)
    if not resume:
        journal.unlink(missing_ok=True)
    rows = lk.sweep(
        {key: instance.build for key, instance in instances.items()},
        suite.solvers,
        seeds=range(suite.seeds),
        time_limit=suite.time_limit,
        path=journal,
        workers=1,
    )
    for row in rows[rows.status == "error"].itertuples():
        print(f"{name}: {row.method} failed on {row.instance}: {row.error}")
    table = rows[COLUMNS].round({"seconds": 5, "memory_mb": 0})
    table["published_lower"] = [instances[key].lower for key in table.instance]
    table["published_upper"] = [instances[key].upper for key in table.instance]
    RECORDED.mkdir(exist_ok=True)
    table.to_csv(RECORDED / f"{name}.csv", index=False, float_format="%.12g")
    return recorded(name)


def recorded(name: str) -> pd.DataFrame:
    return pd.read_csv(RECORDED / f"{name}.csv")


def contradictions(table: pd.DataFrame) -> pd.DataFrame:
    """Rows whose bound is above a published value or another solver's, or the other way round."""
    best = table.groupby("instance").value.transform("min")
    return table[
        (table.lower_bound > best)
        | (table.lower_bound > table.published_upper)
        | (table.value < table.published_lower)
    ]
