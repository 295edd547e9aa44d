"""Two classic families on which a clique says too little about the number of colors."""

from itertools import combinations, product

import networkx as nx

from labelkit.core import InputError
from labelkit.core.checks import count

MOST_EDGES = 5_000_000


def mycielski_graph(colors: int) -> nx.Graph:
    """Mycielski's graph without a triangle that needs this many colors.

    The DIMACS instance myciel<k> is `mycielski_graph(k + 1)`.

    >>> len(mycielski_graph(4))
    11
    """
    colors = count(colors, "colors", 1)
    vertices, edges = 2, 1
    for _ in range(colors - 2):
        vertices, edges = 2 * vertices + 1, 3 * edges + vertices
        _require_small(edges, f"mycielski_graph({colors})")
    return nx.mycielski_graph(colors)


def queen_graph(rows: int, columns: int | None = None) -> nx.Graph:
    """The squares (row, column) of a board, adjacent if queens on them attack each other.

    >>> queen_graph(5).number_of_edges()
    160
    """
    rows = count(rows, "rows", 1)
    columns = rows if columns is None else count(columns, "columns", 1)
    most_attacks = rows + columns + 2 * min(rows, columns)
    _require_small(rows * columns * most_attacks // 2, f"queen_graph({rows}, {columns})")
    graph = nx.Graph()
    lines: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for row, column in product(range(rows), range(columns)):
        graph.add_node((row, column))
        for line in enumerate((row, column, row + column, row - column)):
            lines.setdefault(line, []).append((row, column))
    for squares in lines.values():
        graph.add_edges_from(combinations(squares, 2))
    return graph


def _require_small(edges: int, name: str) -> None:
    if edges > MOST_EDGES:
        raise InputError(f"{name} is too large: the limit is about {MOST_EDGES:,} edges")
