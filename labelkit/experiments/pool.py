"""Worker processes that can be watched and killed one at a time.

The standard pools cannot stop a single hung task, and they lose every running task when one
process dies. These workers are fresh interpreters, so the caller's script needs no main guard.
"""

import json
import math
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from labelkit.experiments.tasks import Row, Task

GRACE_SECONDS = 10.0
"""A solve is killed at twice its time limit plus this."""

MOST_IDLE_MB = 500
"""A worker that stays this large is replaced, so that its memory is not billed to later solves."""

_START = (
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    "import json, sys; sys.path[:] = json.loads(sys.argv[1]); "
    "from labelkit.experiments.worker import serve; serve(int(sys.argv[2]))"
)


class WorkerDied(Exception):
    """The process ended in the middle of a solve."""


class Worker:
    """One process, which does one solve at a time."""

    def __init__(self) -> None:
        path = [*map(os.path.abspath, sys.path), str(Path(__file__).parents[2])]
        # Each solve gets the cores that its `workers` asks for, and no library takes more.
        threads = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
        self._child: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, json.dumps(path), str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=threads | dict(os.environ),
        )
        self._pid = self._child.pid
        self._messages: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def solve(self, task: Task, row: Row) -> None:
        """Fill in the row as the solve goes. Raises `WorkerDied`."""
        settings = {name: row[name] for name in ("time_limit", "seed", "workers")}
        with suppress(OSError, ValueError):  # the listener reports a dead process
            self._child.stdin.write(pickle.dumps((task.instance, task.method, settings)))
            self._child.stdin.flush()
        started = math.inf
        while True:
            try:
                kind, content = self._messages.get(timeout=0.05)
            except queue.Empty:
                kind, content = "", None
            if kind == "ready":
                self._pid = content  # on Windows, the child may be only a launcher
            elif kind == "started":
                row |= content
                started = time.perf_counter()
            elif kind == "uncounted":
                started += content
            elif kind == "died":
                raise WorkerDied(f"the process died, with exit status {self._child.wait()}")
            if started < math.inf:
                row["memory_mb"] = max(row.get("memory_mb", 0), self.memory_mb())
                row["seconds"] = max(0, time.perf_counter() - started)
            if kind == "finished":
                row |= content | {"memory_mb": max(row.get("memory_mb", 0), content["memory_mb"])}
                return
            if row.get("seconds", 0) > 2 * row["time_limit"] + GRACE_SECONDS:
                self.kill()
                row["error"] = "killed far past its time limit: the method must watch run.done"
                return

    def memory_mb(self) -> float:
        try:
            return psutil.Process(self._pid).memory_info().rss / 1e6
        except psutil.Error:
            return 0

    def is_reusable(self) -> bool:
        return self._child.poll() is None and self.memory_mb() < MOST_IDLE_MB

    def kill(self) -> None:
        """End the process, and any that it started."""
        if self._child.poll() is None:
            with suppress(psutil.Error):
                for descendant in psutil.Process(self._child.pid).children(recursive=True):
                    descendant.kill()
            self._child.kill()
            self._child.wait()
        with suppress(OSError):
            self._child.stdin.close()

    def _listen(self) -> None:
        with self._child.stdout as replies, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._messages.put(pickle.load(replies))
        self._messages.put(("died", None))


class Pool:
    """Workers, started as they are needed. Any number of threads may call `solve`."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[Worker] = []
        self._all: set[Worker] = set()
        self._closed = False

    def solve(self, task: Task) -> Row:
        """The task's row, whatever happens to the solve.

        A solve whose process dies gets one more try, since the cause may have been outside it.
        """
        for attempt in 1, 2:
            row: Row = {**task.heading, "status": "error"}
            worker = self._take()
            try:
                worker.solve(task, row)
            except WorkerDied as death:
                row["error"] = str(death)
                continue
            finally:
                self._give_back(worker)
            if attempt > 1:
                row["stats"] = row.get("stats", {}) | {"attempts": attempt}
            break
        return row

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._all:
                worker.kill()

    def _take(self) -> Worker:
        with self._lock:
            if self._closed:
                raise RuntimeError("the sweep has ended")
            worker = self._idle.pop() if self._idle else Worker()
            self._all.add(worker)
            return worker

    def _give_back(self, worker: Worker) -> None:
        with self._lock:
            if worker.is_reusable():
                self._idle.append(worker)
            else:
                worker.kill()
                self._all.discard(worker)


def run_locally(tasks: Sequence[Task], processes: int | None) -> Iterator[Row]:
    """The rows, in the order in which they finish."""
    if processes is None:
        processes = max(1, _cores() // max(task.heading["workers"] for task in tasks))
    pool, threads = Pool(), ThreadPoolExecutor(processes)
    try:
        for future in as_completed([threads.submit(pool.solve, task) for task in tasks]):
            yield future.result()
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        pool.close()


def _cores() -> int:
    """Real cores that this process may use. Two solves on one core would both be timed wrong."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(allowed or 1, psutil.cpu_count(logical=False) or allowed or 1)
