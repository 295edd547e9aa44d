"""A sweep on a Dask cluster.

Each Dask thread hands its solve to a child process, as a local sweep does. So a solve that hangs
or crashes costs no Dask worker, and solves do not share an interpreter lock.
"""

import uuid
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from labelkit.core import InputError
from labelkit.experiments.pool import Pool
from labelkit.experiments.tasks import Row, Task

_POOLS: dict[str, Pool] = {}
"""Inside a Dask worker: the child processes of each sweep."""


def run_on_cluster(tasks: Sequence[Task], client: Any) -> Iterator[Row]:
    """The rows, in the order in which they finish. Dask reruns the solves of a lost worker."""
    if not hasattr(client, "scheduler_info"):
        raise InputError(f"client must be a dask.distributed.Client, not {type(client).__name__}")
    from distributed import KilledWorker, as_completed

    sweep = uuid.uuid4().hex
    # A task holds each instance, since Dask cannot recover scattered data from a lost worker.
    instances = {
        pickled: client.submit(bytes, pickled, pure=False)
        for pickled in dict.fromkeys(task.instance for task in tasks)
    }
    pending = {}
    try:
        for task in tasks:
            rest = Task(task.heading, b"", task.method)
            future = client.submit(_solve, sweep, instances[task.instance], rest, pure=False)
            pending[future] = task
        for future in as_completed(list(pending)):
            task = pending.pop(future)
            try:
                yield future.result()
            except KilledWorker:
                yield task.heading | {"status": "error", "error": "its Dask workers kept dying"}
    finally:
        with suppress(Exception):  # the cluster may be gone
            client.cancel(list(pending))
            client.run(_close, sweep, on_error="ignore")


def _solve(sweep: str, instance: bytes, rest: Task) -> Row:
    return _POOLS.setdefault(sweep, Pool()).solve(Task(rest.heading, instance, rest.method))


def _close(sweep: str) -> None:
    _POOLS.setdefault(sweep, Pool()).close()
