"""From the arguments of a sweep to its list of solves."""

import functools
import json
import math
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from importlib.machinery import PathFinder
from typing import Any

import cloudpickle
import networkx as nx

import labelkit
from labelkit.core import InputError, Problem
from labelkit.core.checks import amount, count
from labelkit.core.registry import not_a_problem
from labelkit.core.solving import method_name
from labelkit.experiments.fingerprint import fingerprint
from labelkit.formats.writing import plain

Row = dict[str, Any]


@dataclass(frozen=True)
class Task:
    """One solve."""

    heading: Row
    """The part of its row that is known beforehand."""
    instance: bytes
    """A problem, or a function that builds one, pickled."""
    method: bytes
    """A method and its options, pickled."""


def plan(problems: Any, methods: Any, seeds: Any, time_limit: float) -> list[Task]:
    """Every instance by every method by every seed, in that order."""
    if not isinstance(seeds, Iterable):
        raise InputError(f"seeds is {seeds!r}: it must be a list of seeds, such as range(5)")
    seeds = list(dict.fromkeys(count(seed, "a seed") for seed in seeds))
    chosen = [_prepared(name, method, time_limit) for name, method in _named_methods(methods)]
    tasks = []
    for name, instance in _named_instances(problems):
        pickled = _pickled(instance, f"instance {name!r}")
        digest = fingerprint(instance, files=not isinstance(instance, Problem))
        for heading, method in chosen:
            for seed in seeds:
                key = fingerprint((str(name), digest, heading["key"], seed))
                row = heading | {"instance": name, "seed": seed, "key": key}
                tasks.append(Task(row, pickled, method))
    return tasks


def _named_instances(problems: Any) -> list[tuple[Any, Any]]:
    if isinstance(problems, Problem) or callable(problems):
        problems = [problems]
    if not isinstance(problems, Iterable) or isinstance(problems, str | nx.Graph):
        raise not_a_problem(problems)
    named = _named(problems, _instance_name)
    for _, instance in named:
        if isinstance(instance, type) or not (isinstance(instance, Problem) or callable(instance)):
            raise not_a_problem(instance)
    return named


def _instance_name(instance: Any, position: int) -> str:
    if isinstance(instance, Problem):
        return str(instance.graph.name or f"{type(instance).__name__} {position}")
    return f"instance {position}"


def _named_methods(methods: Any) -> list[tuple[Any, Any]]:
    if not isinstance(methods, Iterable) or isinstance(methods, str) or _has_options(methods):
        methods = [methods]
    return _named(methods, _method_name)


def _has_options(method: Any) -> bool:
    return isinstance(method, tuple | list) and len(method) == 2 and isinstance(method[1], Mapping)


def _method_name(method: Any, _: int) -> str:
    if not _has_options(method):
        return method_name(method)
    options = ", ".join(f"{name}={value}" for name, value in method[1].items())
    return method_name(method[0]) + (f"({options})" if options else "")


def _named(things: Iterable[Any], name_of: Callable[[Any, int], str]) -> list[tuple[Any, Any]]:
    """A mapping's items. The members of a list get names, no two of them alike."""
    if isinstance(things, Mapping):
        return list(things.items())
    named: dict[str, Any] = {}
    uses: Counter[str] = Counter()
    for position, thing in enumerate(things):
        name = stem = name_of(thing, position)
        while name in named:
            uses[stem] += 1
            name = f"{stem} ({uses[stem] + 1})"
        named[name] = thing
    return list(named.items())


def _prepared(name: Any, given: Any, time_limit: float) -> tuple[Row, bytes]:
    """A method's part of the heading, and its pickle."""
    method, options = (given[0], dict(given[1])) if _has_options(given) else (given, {})
    if not (isinstance(method, str) or callable(method)):
        raise InputError(
            f"method {name!r} is {given!r}: give a name, a function, or a pair (method, options)"
        )
    if "seed" in options:
        raise InputError(f"method {name!r} sets a seed: pass seeds= to sweep instead")
    limit = options.pop("time_limit", time_limit)
    limit = limit if limit == math.inf else amount(limit, "time_limit")
    workers = count(options.pop("workers", 1), "workers", 1)
    pickled = _pickled((method, options), f"method {name!r}")
    heading = {
        "method": name,
        "time_limit": limit,
        "workers": workers,
        "options": json.loads(json.dumps(plain(options))),
        "version": labelkit.__version__,
        "key": fingerprint((str(name), method, sorted(options.items()), limit, workers)),
    }
    return heading, pickled


def _pickled(thing: Any, what: str) -> bytes:
    """Cloudpickle sends a function's code along, unless the worker can import its module."""
    function = thing[0] if isinstance(thing, tuple) else thing
    if isinstance(function, functools.partial):
        function = function.func
    module = sys.modules.get(getattr(function, "__module__", ""))
    if module and not _importable(module.__name__):
        cloudpickle.register_pickle_by_value(module)
    try:
        return cloudpickle.dumps(thing)
    except Exception as error:
        raise InputError(f"{what} cannot be sent to another process: {error}") from error


@functools.cache
def _importable(module: str) -> bool:
    """Whether a fresh process would find this module. One loaded from a file's path it may not."""
    parts = module.split(".")
    if parts[0] in ("labelkit", "__main__", *sys.stdlib_module_names):
        return True
    folders = None
    for part in parts:
        if (found := PathFinder.find_spec(part, folders)) is None:
            return False
        folders = list(found.submodule_search_locations or ())
    return True
