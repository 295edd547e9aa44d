"""DIMACS graphs as text, with their weights (.col.w) and the multiway-cut variant (.gr)."""

from collections.abc import Iterator
from typing import Any

from labelkit.core import Vertex
from labelkit.formats.building import build_graph
from labelkit.formats.contents import Contents, require_all_listed
from labelkit.formats.source import MOST_EDGES, Source, quoted

Records = Iterator[tuple[int, list[str]]]


def read_dimacs(source: Source) -> Contents:
    """Read `p edge n m`, then lines `e u v [weight]`, `n v x`, `v v x` and `f v colors...`.

    After a first line `DIMACS2` come the number of terminals and the terminals. Each terminal
    may take only one color, named after it.
    """
    records = source.records("cC#%")
    line, words = next(records, (0, []))
    terminals, terminals_line = None, 0
    if [word.upper() for word in words] == ["DIMACS2"]:
        terminals_line, words = next(records, (line, ["?"]))
        size, *terminals = (source.whole(word, "a terminal", terminals_line) for word in words)
        require_all_listed(source, len(terminals), size, "terminals", terminals_line)
        line, words = next(records, (terminals_line, []))
    body = _Body(source, line, *problem_line(source, words, line))
    if terminals is not None:
        body.zero_line = terminals_line
        body.allowed = {body.vertex(str(t), terminals_line): [t] for t in terminals}
    body.read(records)
    return body.contents()


def problem_line(source: Source, words: list[str], line: int) -> tuple[int, int]:
    """The numbers of vertices and of edges that a `p` line declares."""
    if len(words) != 4 or words[0].lower() != "p" or words[1].lower() in ("cnf", "wcnf"):
        found = quoted(" ".join(words)) if words else "the end of the file"
        raise source.error(f"expected 'p edge VERTICES EDGES' first, but found {found}", line)
    vertices = source.whole(words[2], "the number of vertices", line)
    edges = source.whole(words[3], "the number of edges", line)
    source.require_within_limits(vertices, edges, line)
    return vertices, edges


class _Body:
    """The lines after the `p` line. Vertices count from 1, or from 0 if the file uses 0."""

    def __init__(self, source: Source, line: int, size: int, declared: int) -> None:
        self.source, self.p_line, self.size, self.declared = source, line, size, declared
        self.edges: list[tuple[int, int]] = []
        self.weights: dict[int, float] = {}
        self.numbers: dict[Vertex, Any] = {}
        self.allowed: dict[Vertex, Any] = {}
        self.zero_line = self.top_line = 0

    def vertex(self, word: str, line: int) -> int:
        vertex = self.source.whole(word, "a vertex", line)
        if vertex > self.size or not self.size:
            raise self.source.error(
                f"vertex {vertex} is above the {self.size} that line {self.p_line} declares: "
                "correct one of them",
                line,
            )
        if vertex == 0:
            self.zero_line = self.zero_line or line
        if vertex == self.size:
            self.top_line = self.top_line or line
        return vertex

    def read(self, records: Records) -> None:
        source, edges, size = self.source, self.edges, self.size
        line, words = 0, list[str]()
        for line, words in records:
            kind, width = words[0].lower(), len(words)
            if kind == "e" and 3 <= width <= 4:
                try:
                    u, v = int(words[1]), int(words[2])
                except ValueError:
                    u = v = 0
                if not (0 < u < size and 0 < v < size):
                    u, v = self.vertex(words[1], line), self.vertex(words[2], line)
                if width == 4:
                    self.weights[len(edges)] = source.number(words[3], "the weight", line)
                edges.append((u, v))
                if len(edges) > MOST_EDGES:
                    source.require_within_limits(size, len(edges), line)
            elif kind in ("n", "v") and width == 3:
                vertex = self.vertex(words[1], line)
                number = source.number(words[2], f"the weight or demand of vertex {vertex}", line)
                if self.numbers.setdefault(vertex, number) != number:
                    raise source.error(f"vertex {vertex} has two values: keep one", line)
            elif kind == "f" and width >= 3:
                colors = [source.whole(word, "a color", line) for word in words[2:]]
                self.allowed.setdefault(self.vertex(words[1], line), []).extend(colors)
            else:
                raise source.error(
                    f"cannot read {quoted(' '.join(words))}: expected 'e U V', 'n V WEIGHT' or "
                    "'f V COLORS', or 'c' before a comment; is the file truncated?",
                    line,
                )
        if words and words[-1].isdecimal() and len(edges) >= self.declared:
            is_vertex = words[0].lower() == "e" and len(words) == 3
            source.warn_if_cut(line, float(words[-1]), size if is_vertex else float("inf"))

    def contents(self) -> Contents:
        source, edges = self.source, self.edges
        if len(edges) < self.declared:
            require_all_listed(source, len(edges), self.declared, "edges", self.p_line)
        if self.zero_line and self.top_line:
            raise source.error(
                f"vertex {self.size} is out of range, since line {self.zero_line} counts the "
                f"{self.size} vertices from 0: number them all from 0 or all from 1",
                self.top_line,
            )
        first = 0 if self.zero_line else 1
        weights = [self.weights.get(i, 1) for i in range(len(edges))] if self.weights else None
        graph = build_graph(source, range(first, first + self.size), edges, weights)
        if len(edges) > self.declared and graph.number_of_edges() != self.declared:
            source.warn(
                f"this line declares {self.declared} edges, but {len(edges)} follow; "
                "all of them were read",
                self.p_line,
            )
        data = {"weight": self.numbers, "allowed": self.allowed}
        return Contents(
            graph,
            {name: values for name, values in data.items() if values},
            edge_data="weight" if weights else None,
        )


def read_weights(source: Source, vertices: list[Vertex]) -> dict[Vertex, float]:
    """A .w file: one weight a line, in the order of the vertices."""
    weights: list[float] = []
    line = 0
    for line, words in source.records("c#%"):
        if len(words) != 1:
            raise source.error("expected one weight on each line", line)
        if len(weights) == len(vertices):
            raise source.error(f"the graph has only {len(vertices)} vertices to weigh", line)
        weights.append(source.number(words[0], "the weight", line))
    if len(weights) < len(vertices):
        raise source.error(
            f"{len(weights)} weights for {len(vertices)} vertices: the file looks truncated; "
            "give one weight a line for each vertex"
        )
    if weights:
        source.warn_if_cut(line, weights[-1], max(weights))
    return dict(zip(vertices, weights))
