"""Where to draw each vertex. A layout depends on the graph alone, never on its labels."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import count
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import shortest_path

from labelkit.core import Vertex

MOST_REFINED, MOST_CLEARED = 400, 30
PIVOTS = 40


def layout(graph: nx.Graph) -> dict[Vertex, Any]:
    """Positions: the vertices' `pos` attribute, their (row, column) names, or computed ones."""
    given = dict(graph.nodes(data="pos"))
    if all(map(_is_point, given.values())):
        return given
    if all(map(_is_point, graph)):
        return {vertex: (vertex[1], -vertex[0]) for vertex in graph}
    index = {vertex: i for i, vertex in enumerate(graph)}
    edges = tuple((index[u], index[v]) for u, v in graph.edges() if u != v)
    place = _place if len(graph) <= MOST_REFINED else _place.__wrapped__
    return dict(zip(graph, place(len(graph), edges)))


def _is_point(thing: Any) -> bool:
    return (
        isinstance(thing, tuple | list | np.ndarray)
        and len(thing) == 2
        and all(isinstance(part, Real) and np.isfinite(float(part)) for part in thing)
    )


@lru_cache(maxsize=64)
def _place(size: int, edges: tuple[tuple[int, int], ...]) -> np.ndarray:
    """Put vertices about as far apart as they are in the graph, or on a circle if it is dense.

    networkx's Kamada-Kawai layout minimizes the same stress, but too slowly for a slider.
    """
    if size < 3 or not edges or len(edges) > max(2.2 * size, 0.2 * size * (size - 1)):
        angles = np.pi - 2 * np.pi * np.arange(size) / size
        return np.column_stack([np.cos(angles), np.sin(angles)])
    matrix = coo_array((np.ones(len(edges)), np.array(edges, np.int32).T), shape=(size, size))
    pivots = np.linspace(0, size - 1, size if size <= MOST_REFINED else PIVOTS).astype(int)
    distances = shortest_path(matrix.tocsr(), "D", directed=False, unweighted=True, indices=pivots)
    apart = np.isinf(distances)
    distances[apart] = max(1.5, 0.7 * distances[~apart].max())
    squares = distances.T**2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    axes, spreads, _ = np.linalg.svd(squares, full_matrices=False)
    points = axes[:, :2] * np.sqrt(spreads[:2])
    # Twins start on the same spot, where no force would part them.
    points += np.random.default_rng(0).normal(0, 0.02 * points.std(), points.shape)
    if size > MOST_REFINED:
        return points
    # Shortening the long distances leaves more of the picture to a crowded core.
    spots = _reduce_stress(points[:, 0] + 1j * points[:, 1], distances**0.85)
    if size <= MOST_CLEARED:
        spots = _clear_edges(spots, np.array(edges))
    spots *= np.exp(-0.5j * np.angle((spots**2).sum()))  # turns the long side level
    return np.column_stack([spots.real, spots.imag])


def _reduce_stress(spots: np.ndarray, distances: np.ndarray) -> np.ndarray:
    """Stress majorization (Gansner, Koren and North, 2004), on points as complex numbers."""
    weights = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / len(spots))
    for _ in range(60):
        offsets = spots[:, None] - spots
        spots = inverse @ (weights * distances * offsets / (np.abs(offsets) + 1e-9)).sum(axis=1)
    return spots


def _clear_edges(spots: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Nudge vertices off edges that are not theirs, which would seem to end there."""
    for _ in range(25):
        start, along = spots[edges[:, 0]], spots[edges[:, 1]] - spots[edges[:, 0]]
        share = np.clip(((spots[:, None] - start) / (along + 1e-12)).real, 0, 1)
        away = spots[:, None] - (start + share * along)
        push = 0.25 * away / (np.abs(away) + 1e-6) * np.maximum(0, 0.3 - np.abs(away))
        spots = spots + push.sum(axis=1)
        np.subtract.at(spots, edges[:, 0], (push * (1 - share)).sum(axis=0))
        np.subtract.at(spots, edges[:, 1], (push * share).sum(axis=0))
    return spots


def tree_places(links: Iterable[tuple[Any, Any]], *roots: Any) -> dict[Any, tuple[float, int]]:
    """(across, depth) for a search tree given as (parent, child) pairs, or for several trees.

    Leaves stand side by side at 0, 1, ..., and a parent above the middle of its children.
    """
    tree = nx.empty_graph(roots, nx.DiGraph)
    tree.add_edges_from(links)
    place: dict[Any, tuple[float, int]] = {}
    leaves = count()
    for root in [node for node in tree if tree.in_degree(node) == 0]:
        depth = nx.single_source_shortest_path_length(tree, root)
        for node in nx.dfs_postorder_nodes(tree, root):
            below = [place[child][0] for child in tree[node]] or [next(leaves)]
            place[node] = (below[0] + below[-1]) / 2, depth[node]
    return place
