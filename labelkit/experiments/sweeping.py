"""`sweep`: instances by methods by seeds."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from typing import TYPE_CHECKING, Any, TypeAlias

from labelkit.core import Moment, Problem
from labelkit.core.checks import count
from labelkit.core.solving import MethodLike
from labelkit.experiments.cluster import run_on_cluster
from labelkit.experiments.journal import COLUMNS, Journal, read_rows
from labelkit.experiments.pool import run_locally
from labelkit.experiments.tasks import Row, Task, plan
from labelkit.formats.source import FileName

if TYPE_CHECKING:
    import pandas as pd

Instance: TypeAlias = Problem | Callable[[], Problem]
Setting: TypeAlias = MethodLike | tuple[MethodLike, Mapping[str, Any]]


def sweep(
    problems: Iterable[Instance] | Mapping[Any, Instance],
    methods: Iterable[Setting] | Mapping[Any, Setting],
    *,
    seeds: Iterable[int] = (0,),
    time_limit: float = 10,
    path: FileName | None = None,
    workers: int | None = None,
    client: Any = None,
    progress: bool | None = None,
) -> "pd.DataFrame":
    """Solve every problem by every method with every seed: a table with a row for each solve.

    Each solve runs in a worker process. One that raises, crashes or hangs becomes a row with the
    status "error".

    Parameters
    ----------
    problems : list, or mapping by name
        Each is a problem, or a function without arguments that builds one, off the clock.
    methods : list, or mapping by name
        Each is a method's name, your own function, or a pair of one of those and a dict of
        options. The options may include `workers` and `time_limit`.
    seeds : iterable of int
    time_limit : float
        Seconds for each solve.
    path : file name, optional
        A CSV file that gets each row as it comes. Solves that it holds already are not repeated.
    workers : int, optional
        How many solves run at a time. By default, as many as there are cores for.
    client : dask.distributed.Client, optional
        Run on this cluster instead.
    progress : bool or None
        Whether to show a progress bar. `None` shows one after a second.
    """
    from tqdm import tqdm

    workers = None if workers is None else count(workers, "workers", 1)
    tasks = plan(problems, methods, seeds, time_limit)
    journal = None if path is None else Journal(path)
    rows = {row.get("key"): row for row in journal.rows} if journal else {}
    pending = [task for task in tasks if task.heading["key"] not in rows]
    _warn_of_changes(path, rows.values(), pending)
    if pending:
        quiet = os.environ.get("LABELKIT_PROGRESS") == "0" if progress is None else not progress
        bar = tqdm(
            desc="sweep",
            unit="solve",
            total=len(tasks),
            initial=len(tasks) - len(pending),
            delay=0 if progress else 1,
            disable=quiet,
        )
        finished: Any = (
            run_locally(pending, workers) if client is None else run_on_cluster(pending, client)
        )
        with bar, closing(finished):
            failures = 0
            for row in finished:
                rows[row["key"]] = row
                if journal:
                    journal.append(row)
                if row["status"] == "error":
                    failures += 1
                    bar.set_postfix(failed=failures, refresh=False)
                bar.update()
    # The file holds names as text, and the caller's may be numbers or tuples.
    return _table(
        rows[task.heading["key"]] | {name: task.heading[name] for name in ("instance", "method")}
        for task in tasks
    )


def load_sweep(path: FileName) -> "pd.DataFrame":
    """The rows in a sweep's file so far. Of those for the same names and seed, only the latest."""
    return _table({_names(row): row for row in read_rows(path)[0]}.values())


def _names(row: Row) -> tuple[Any, ...]:
    return str(row.get("instance", "")), str(row.get("method", "")), row.get("seed")


def _warn_of_changes(path: FileName | None, saved: Iterable[Row], pending: list[Task]) -> None:
    names = set(map(_names, saved))
    if changed := sum(_names(task.heading) in names for task in pending):
        warnings.warn(
            f"{path}: the instance, the method, its options or the time limit changed for "
            f"{changed} of the saved rows. They stay in the file, and are solved again.",
            stacklevel=3,
        )


def _table(rows: Iterable[Row]) -> "pd.DataFrame":
    import pandas as pd

    filled = [
        {name: kind() for name, kind in COLUMNS.items() if kind in (str, dict)}
        | {name: value for name, value in row.items() if value is not None}
        | {"history": [Moment(*moment) for moment in row.get("history", ())]}
        for row in rows
    ]
    table = pd.DataFrame(filled, columns=list(COLUMNS))
    table["memory_mb"] = table["memory_mb"].astype(float).round(1)
    return table
