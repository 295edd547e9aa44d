"""The process that does a sweep's solves. It talks to its parent in pickles, over two pipes."""

import gc
import os
import pickle
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import psutil

from labelkit.core import NotApplicable, Problem, Result, solve
from labelkit.core.clock import CLOCK
from labelkit.core.registry import not_a_problem
from labelkit.formats.writing import plain

MOST_MOMENTS = 300
"""A longer history is thinned, so that a row still fits a spreadsheet's cell."""

Send = Callable[[str, Any], None]


def serve(parent: int) -> None:
    """Solve what comes in on standard input, until that closes or the parent dies."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # A method that prints, or asks for input, must not touch the pipes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    lock = threading.Lock()

    def send(kind: str, content: Any) -> None:
        with lock:
            try:
                replies.write(pickle.dumps((kind, content)))
                replies.flush()
            except OSError:
                os._exit(1)

    send("ready", os.getpid())
    threading.Thread(target=_keep_watch, args=(parent, send), daemon=True).start()
    with suppress(EOFError):
        while True:
            outcome = _attempt(send, *pickle.load(requests))
            if outcome.get("seconds", 0) > 0.25:  # collecting takes longer than a quick solve
                gc.collect()
            sys.stdout.flush()
            send("finished", outcome)


def _keep_watch(parent: int, send: Send) -> None:
    """Report time spent off the clock, which is no sign of a hang. End with the parent."""
    with suppress(psutil.Error):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            before = time.perf_counter() - CLOCK.now()
            time.sleep(0.5)
            if (uncounted := time.perf_counter() - CLOCK.now() - before) > 0.01:
                send("uncounted", uncounted)
    os._exit(1)


def _attempt(send: Send, instance: bytes, method: bytes, settings: dict[str, Any]) -> Any:
    started, peak_before = None, _peak_memory()
    try:
        problem = pickle.loads(instance)
        problem = problem if isinstance(problem, Problem) else problem()
        if not isinstance(problem, Problem):
            raise not_a_problem(problem)
        function, options = pickle.loads(method)
        send("started", {"vertices": len(problem.graph), "edges": problem.graph.number_of_edges()})
        started, peak_before = CLOCK.now(), _peak_memory()
        outcome = _outcome(solve(problem, function, **{"progress": False, **options}, **settings))
    except NotApplicable as error:
        outcome = {"status": "not applicable", "error": str(error)}
    except BaseException as error:
        outcome = {"status": "error", "error": _described(error)}
    if started is not None:
        outcome.setdefault("seconds", CLOCK.now() - started)
    # The system knows the peak of the process's whole life. If it rose, this solve set it.
    peak = _peak_memory()
    return outcome | {"memory_mb": peak / 1e6 if peak > peak_before else 0}


def _outcome(result: Result) -> dict[str, Any]:
    history = result.history
    if len(history) > MOST_MOMENTS:
        stride = (len(history) - 1) / (MOST_MOMENTS - 1)
        history = [history[round(i * stride)] for i in range(MOST_MOMENTS)]
    names = "status", "value", "lower_bound", "gap", "seconds", "reason", "stats"
    return plain({name: getattr(result, name) for name in names} | {"history": history})


def _described(error: BaseException) -> str:
    """The exception, and the first place outside labelkit that it came through."""
    package = os.path.dirname(os.path.dirname(__file__))
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith(package)]
    place = f" (in {own[0].name}, line {own[0].lineno})" if own else ""
    return f"{type(error).__name__}: {error}{place}"


def _peak_memory() -> int:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset
    if sys.platform == "linux":  # there, getrusage starts from the peak of the parent process
        with open("/proc/self/status", "rb") as status:
            return next(int(row.split()[1]) * 1024 for row in status if row.startswith(b"VmHWM"))
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
