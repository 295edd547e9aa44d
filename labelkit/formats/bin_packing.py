"""Bin packing with conflicts: `items capacity`, then `id weight conflicts...` for each item."""

from labelkit.core import Vertex
from labelkit.formats.building import build_graph
from labelkit.formats.contents import Contents, Edge, require_all_listed
from labelkit.formats.source import Source


def read_bin_packing(source: Source) -> Contents:
    """Items count from 1, or from 0 if the first one is 0."""
    records = source.records()
    header, words = next(records, (0, []))
    if len(words) != 2:
        raise source.error("expected two numbers first: ITEMS CAPACITY", header)
    size = source.whole(words[0], "the number of items", header)
    capacity = source.number(words[1], "the capacity", header)
    source.require_within_limits(size, 0, header)

    weights: dict[Vertex, float] = {}
    edges: list[Edge] = []
    items, line = range(1, size + 1), header
    for line, words in records:
        if len(words) < 2:
            raise source.error("expected ITEM WEIGHT CONFLICTS...: is the file truncated?", line)
        source.require_within_limits(size, len(edges) + len(words) - 2, line)
        item, *others = (source.whole(word, "an item", line) for word in [words[0], *words[2:]])
        if item == 0 and not weights:
            items = range(size)
        for named in item, *others:
            if named not in items:
                raise source.error(
                    f"item {named} is not among the {size} that line {header} declares: "
                    "correct one of them",
                    line,
                )
        if item in weights:
            raise source.error(f"item {item} has a second line: keep one", line)
        weights[item] = source.number(words[1], f"the weight of item {item}", line)
        edges += [(item, other) for other in others]
    require_all_listed(source, len(weights), size, "items", header)
    if weights:
        source.warn_if_cut(line, float(words[-1]), capacity if len(words) == 2 else size)
    return Contents(build_graph(source, items, edges), {"weight": weights}, capacity=capacity)
