"""Python's values as JSON's, and back, with their types intact."""

import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

from labelkit.core import InputError, Vertex


def name_to_json(name: Any) -> Any:
    """A vertex or a color. A tuple becomes an array."""
    if type(name) in (int, str):
        return name
    if isinstance(name, tuple):
        return [name_to_json(part) for part in name]
    plain = name.item() if hasattr(name, "item") else name
    if isinstance(plain, str | int) or (isinstance(plain, float) and math.isfinite(plain)):
        return plain
    raise InputError(
        f"cannot save the {type(name).__name__} {name!r}: vertices and colors must be numbers, "
        "strings or tuples of them; rename them, as with nx.relabel_nodes(graph, str)"
    )


def name_from_json(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(map(name_from_json, data))
    if not isinstance(data, str | int | float):
        raise ValueError(f"{data!r} is no vertex or color")
    return data


def vertex_keys(vertices: Iterable[Vertex]) -> dict[Vertex, str]:
    """Each vertex as a key of a JSON object: a string as it is, and any other as its JSON text.

    If two keys would be alike, as for 1 and "1", all of them are JSON text.
    """
    texts = {v: str(v) if type(v) is int else _text(v) for v in vertices}
    keys = {v: str(v) if isinstance(v, str) else text for v, text in texts.items()}
    return keys if len(set(keys.values())) == len(keys) else texts


def _text(vertex: Vertex) -> str:
    return json.dumps(name_to_json(vertex), ensure_ascii=False)


def to_json(value: Any) -> Any:
    """An attribute or a statistic. What JSON lacks is tagged. Raises `TypeError` for the rest."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return {"$float": str(value)}
    if isinstance(value, str | int | float | None):
        return value
    if isinstance(value, list):
        return [to_json(item) for item in value]
    if isinstance(value, tuple):
        return {"$tuple": to_json(list(value))}
    if isinstance(value, set | frozenset):
        return {"$set": to_json(sorted(value, key=repr))}
    if not isinstance(value, Mapping):
        raise TypeError(type(value).__name__)
    if all(isinstance(key, str) and not key.startswith("$") for key in value):
        return {key: to_json(item) for key, item in value.items()}
    return {"$dict": [[to_json(key), to_json(item)] for key, item in value.items()]}


def from_json(data: Any) -> Any:
    if isinstance(data, list):
        return [from_json(item) for item in data]
    if not isinstance(data, dict):
        return data
    tags = {"$float": float, "$tuple": tuple, "$set": frozenset, "$dict": dict}
    if len(data) == 1 and (tag := next(iter(data))) in tags:
        return tags[tag](from_json(data[tag]))
    return {key: from_json(item) for key, item in data.items()}
