"""Time `lk.read` on large files of random edges."""

import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import labelkit as lk
from benchmarks.recording import RECORDED

# By kind of file: its name, its first lines given the counts, and the line for an edge.
FILES: dict[str, tuple[str, str, Callable[[int, int], str]]] = {
    "DIMACS": ("graph.col", "p edge {n} {m}\n", lambda u, v: f"e {u} {v}"),
    "Matrix Market": (
        "graph.mtx",
        "%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n",
        lambda u, v: f"{v} {u}",
    ),
    "edge list of numbers": ("graph.txt", "", lambda u, v: f"{u} {v}"),
    "CSV with names and weights": (
        "graph.csv",
        "from,to,weight\n",
        lambda u, v: f"stop {u},stop {v},{(u + v) % 90 / 4}",
    ),
}


def record_reading() -> None:
    rows = []
    # Coloring has no use for the weights, and says so.
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for edges in 100_000, 1_000_000:
            pairs = _random_pairs(edges // 5, edges)
            for kind, (name, head, line) in FILES.items():
                path = Path(folder, name)
                body = "".join(f"{line(u, v)}\n" for u, v in pairs)
                path.write_text(head.format(n=edges // 5, m=edges) + body, encoding="utf-8")
                rows.append((kind, edges, round(_seconds_to_read(path), 2)))
                print(*rows[-1], flush=True)
    table = pd.DataFrame(rows, columns=["file", "edges", "seconds"])
    table.to_csv(RECORDED / "reading.csv", index=False)


def _random_pairs(vertices: int, edges: int) -> list[list[int]]:
    """Different pairs u < v from 1, in random order."""
    rng = np.random.default_rng(0)
    ends = np.sort(rng.integers(1, vertices + 1, (edges + edges // 10, 2)), axis=1)
    return rng.permutation(np.unique(ends[ends[:, 0] < ends[:, 1]], axis=0))[:edges].tolist()


def _seconds_to_read(path: Path) -> float:
    read, kind, start = lk.read, lk.Coloring, time.perf_counter()
    problem = read(path, kind)
    seconds = time.perf_counter() - start
    del problem  # freeing the graph is no part of reading it
    return seconds
