"""A digest of an instance or a method that is the same in every process.

A sweep reuses a saved row only if the digests agree. Pickles would not do: their bytes depend on
hash order, on cached attributes and on which notebook cell defined a function.
"""

import dis
import functools
import hashlib
import os
from collections.abc import Iterator, Mapping, Set
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import cloudpickle
import networkx as nx

from labelkit.core import Problem

_SIMPLE = (str, bytes, int, float, complex, range, type(None))


def fingerprint(thing: Any, *, files: bool = False) -> str:
    """The digest. With `files`, the name of an existing file stands for its content."""
    digest = hashlib.sha256()
    for part in _Walk(files).parts(thing):
        digest.update(part.encode("utf-8", "backslashreplace") + b"\0")
    return digest.hexdigest()[:20]


class _Walk:
    def __init__(self, files: bool) -> None:
        self.files = files
        self.open: set[int] = set()

    def parts(self, thing: Any) -> Iterator[str]:
        if self.files and isinstance(thing, str | os.PathLike) and os.path.isfile(thing):
            with open(thing, "rb") as file:
                yield hashlib.file_digest(file, "sha256").hexdigest()
        elif isinstance(thing, _SIMPLE):
            yield repr(thing)
        elif id(thing) not in self.open:
            self.open.add(id(thing))
            yield f"({type(thing).__name__}"
            for piece in _pieces(thing):
                yield from self.parts(piece)
            yield ")"
            self.open.remove(id(thing))


def _pieces(thing: Any) -> Any:
    """What a thing is made of."""
    if isinstance(thing, Problem):
        return thing.graph, fingerprint(thing._arguments())
    if isinstance(thing, nx.Graph):
        return [fingerprint(list(thing)), *_edge_digests(thing)]
    if isinstance(thing, Mapping):
        return thing.items()
    if isinstance(thing, Set):
        return sorted(map(fingerprint, thing))
    if isinstance(thing, list | tuple):
        return thing
    if isinstance(thing, functools.partial):
        return thing.func, thing.args, sorted(thing.keywords.items())
    if isinstance(thing, MethodType):
        return thing.__self__, thing.__func__
    if isinstance(thing, FunctionType):
        return _function_pieces(thing)
    if isinstance(thing, CodeType):
        return thing.co_code, thing.co_consts, thing.co_names
    if isinstance(thing, ModuleType):
        return [thing.__name__]
    if isinstance(thing, type):
        own = [item for item in vars(thing).values() if isinstance(item, FunctionType)]
        return thing.__qualname__, [] if _is_ours(thing) else own
    if isinstance(thing, os.PathLike):
        return [os.fspath(thing)]
    if hasattr(thing, "__wrapped__"):
        return [thing.__wrapped__]
    if hasattr(thing, "tolist"):
        return [thing.tolist()]
    try:
        return thing.__reduce_ex__(2)[1:3] if hasattr(thing, "__dict__") else [_pickled(thing)]
    except TypeError:
        return [type(thing)]


def _pickled(thing: Any) -> str:
    return hashlib.sha256(cloudpickle.dumps(thing)).hexdigest()


def _edge_digests(graph: nx.Graph) -> Iterator[str]:
    index = {vertex: i for i, vertex in enumerate(graph)}
    digest = hashlib.sha256()
    for _, neighbors in graph.adjacency():
        row = [(index[v], data.get("weight")) for v, data in neighbors.items()]
        digest.update(repr(row).encode())
    yield digest.hexdigest()


def _is_ours(thing: Any) -> bool:
    """Whether it belongs to labelkit, whose version a row records in a column of its own."""
    return str(thing.__module__).partition(".")[0] == "labelkit"


def _function_pieces(function: FunctionType) -> Iterator[Any]:
    """Its code, and the values and the functions from its own module that the code names."""
    yield function.__qualname__
    yield function.__defaults__, function.__kwdefaults__
    for cell in function.__closure__ or ():
        try:
            yield cell.cell_contents
        except ValueError:
            yield None
    if _is_ours(function):
        return
    yield function.__code__
    codes = [function.__code__]
    for code in codes:
        codes += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
        for name in _globals_read(code):
            named = function.__globals__.get(name)
            imported = isinstance(named, FunctionType | type) and (
                named.__module__ != function.__module__
            )
            yield getattr(named, "__qualname__", None) if imported else named


def _globals_read(code: CodeType) -> list[str]:
    return [step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"]
