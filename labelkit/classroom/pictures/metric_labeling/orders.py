"""What an elimination order does to a graph."""

from collections.abc import Sequence
from itertools import combinations

import networkx as nx
from matplotlib.ticker import MaxNLocator

from labelkit.classroom.canvas import ACCENT, Picture, color, figure
from labelkit.classroom.layout import layout
from labelkit.classroom.network import draw_graph
from labelkit.core import Vertex
from labelkit.metric_labeling.orders import in_order


def draw_order(graph: nx.Graph, order: Sequence[Vertex]) -> tuple[Picture, str]:
    """The graph with its fill edges and each vertex's turn, the cliques' sizes, and a caption."""
    cliques = [clique for _, clique in in_order(graph.adj, order)]
    filled = nx.Graph(graph)
    filled.add_edges_from(pair for clique in cliques for pair in combinations(clique, 2))
    added = [pair for pair in filled.edges if not graph.has_edge(*pair)]
    sizes = list(map(len, cliques))
    width = max(sizes)
    picture, (left, right) = figure(2, widths=(3, 2))
    draw_graph(
        left,
        filled,
        pos=layout(graph),
        text={vertex: turn for turn, vertex in enumerate(order, 1)},
        dashed=added,
        bend=0.1 if added else 0,  # a straight fill edge could hide behind a row of vertices
        edges=added if len(added) <= 12 else (),
        vertices=[order[sizes.index(width)]],
    )
    turns = range(1, len(order) + 1)
    right.vlines(turns, 0, sizes, [ACCENT if size == width else color(1) for size in sizes], lw=7)
    right.set(xlabel="turn", ylabel="neighbors when eliminated", ylim=(0, max(8, width + 1)))
    for axis in (right.xaxis, right.yaxis):
        axis.set_major_locator(MaxNLocator(4, integer=True))
    return picture, (
        f"Width {width}. Fill edges (dashed): {len(added)}. "
        f"With 3 colors on each list, the largest table has {3**width:,} rows."
    )
