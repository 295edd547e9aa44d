"""Plain backtracking, for graphs too large to list all colorings. It shares no package code."""

import random
from itertools import combinations

import networkx as nx


def colorable(graph, k, equitable=False):
    """Whether k colors suffice. If `equitable`: exactly k, with sizes within one of each other."""
    order = sorted(graph, key=graph.degree, reverse=True)
    low, larger = divmod(len(order), k)
    classes = [set() for _ in range(k)]

    def fits(members):
        if not equitable or len(members) < low:
            return True
        return len(members) == low and sum(len(other) > low for other in classes) < larger

    def extend(done):
        if done == len(order):
            return True
        v = order[done]
        for members in classes:
            if fits(members) and members.isdisjoint(graph[v]):
                members.add(v)
                if extend(done + 1):
                    return True
                members.remove(v)
            if not members:
                break
        return False

    return extend(0)


def fewest_colors(graph, equitable=False):
    return next(k for k in range(1, len(graph) + 1) if colorable(graph, k, equitable))


def all_cliques(graph):
    """Every clique but the empty one, as a frozenset."""
    found = [frozenset()]
    for v in graph:
        found += [clique | {v} for clique in found if clique <= set(graph[v])]
    return found[1:]


def varied_graph(seed, most=13):
    """A graph on 0..n-1: uniform, with hubs, nearly multipartite, in parts, or triangle-free."""
    rng = random.Random(seed)
    n, density = rng.randint(most // 2, most), rng.uniform(0.2, 0.85)
    pull = [rng.random() for _ in range(n)]
    side = [rng.randrange(2 + seed % 2) for _ in range(n)]
    graph, pairs = nx.empty_graph(n), list(combinations(range(n), 2))
    rng.shuffle(pairs)
    for u, v in pairs:
        chance = [
            density,
            max(pull[u], pull[v]) ** 3,
            0.95 * (side[u] != side[v]),
            density * (side[u] == side[v]),
            set(graph[u]).isdisjoint(graph[v]),
        ][seed % 5]
        if rng.random() < chance:
            graph.add_edge(u, v)
    return graph


def stacked(graph, levels):
    """The generalized Mycielski graph with this many levels of copies."""
    stack = nx.Graph([((u, 0), (v, 0)) for u, v in graph.edges])
    for level in range(levels):
        for u, v in graph.edges:
            stack.add_edges_from([((u, level), (v, level + 1)), ((v, level), (u, level + 1))])
    stack.add_edges_from(("apex", (v, levels)) for v in graph)
    return nx.convert_node_labels_to_integers(stack)


def shuffled(graph, seed):
    """The same graph, with its vertices in a random order."""
    mixed = nx.empty_graph(random.Random(seed).sample(list(graph), len(graph)))
    mixed.add_edges_from(graph.edges)
    return mixed


def is_proper(graph, colors):
    return min(colors) >= 0 and all(colors[u] != colors[v] for u, v in graph.edges)
