"""Which methods and bounds each problem has. The paper packages fill this in."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from labelkit.core.clock import uncounted
from labelkit.core.errors import InputError
from labelkit.core.problem import Problem


@dataclass(frozen=True)
class Method:
    """A named algorithm. It is `exact` if, given time, it proves its answer optimal."""

    name: str
    _target: str = field(repr=False)
    """The function, as "module:name". Its module is imported on first use."""
    summary: str
    exact: bool = False
    _presets: Mapping[str, Any] = field(default_factory=dict, repr=False)

    def _load(self) -> Callable[..., Any]:
        module, _, name = self._target.partition(":")
        with uncounted():
            return getattr(import_module(module), name)


_BRUTE_FORCE = Method(
    "brute-force", "labelkit.core.brute_force:brute_force", "Try every labeling.", exact=True
)
_METHODS: dict[type, dict[str, Method]] = {}
_BOUNDS: dict[type, dict[str, Method]] = {}


def register(
    kind: type[Problem], *, methods: Iterable[Method] = (), bounds: Iterable[Method] = ()
) -> None:
    """Give a problem class, and its subclasses, these methods and bounds.

    A bound is a function `(problem, run, *, option=...)` that returns a number.
    """
    _METHODS.setdefault(kind, {}).update({method.name: method for method in methods})
    _BOUNDS.setdefault(kind, {}).update({bound.name: bound for bound in bounds})


def methods(problem: Problem | type[Problem]) -> dict[str, Method]:
    """The methods for a problem or a problem class, by name."""
    return _inherited(_METHODS, problem) | {_BRUTE_FORCE.name: _BRUTE_FORCE}


def bounds(problem: Problem | type[Problem]) -> dict[str, Method]:
    """The named lower bounds for a problem or a problem class."""
    return _inherited(_BOUNDS, problem)


def _inherited(table: dict[type, dict[str, Method]], problem: Any) -> dict[str, Method]:
    kind = problem if isinstance(problem, type) else type(problem)
    if not issubclass(kind, Problem):
        raise not_a_problem(problem)
    return {
        name: method
        for base in reversed(kind.__mro__)
        for name, method in table.get(base, {}).items()
    }


def not_a_problem(thing: Any) -> InputError:
    """The error for an argument that should have been a problem."""
    given = f"the class {thing.__name__}" if isinstance(thing, type) else type(thing).__name__
    return InputError(f"expected a problem, such as lk.Coloring(graph), not {given}")


def look_up(known: Mapping[str, Method], name: Any, what: str, problem: Problem) -> Method:
    """The method or bound of this name, or an error that lists the right names."""
    if not isinstance(name, str) or name not in known:
        raise InputError(
            f"{type(problem).__name__} has no {what} {name!r}: choose from {', '.join(known)}"
        )
    return known[name]


def options_of(function: Callable[..., Any]) -> list[str] | None:
    """The options that a method takes after `(problem, run)`, or `None` if it takes any."""
    parameters = list(inspect.signature(function).parameters.values())
    if any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters):
        return None
    return [parameter.name for parameter in parameters[2:] if not parameter.name.startswith("_")]


def check_options(function: Callable[..., Any], name: str, options: Iterable[str]) -> None:
    """Raise unless the method takes all these options."""
    known = options_of(function)
    for option in options:
        if known is not None and option not in known:
            choices = f"choose from {', '.join(known)}" if known else "it takes none"
            raise InputError(f"{name} has no option {option!r}: {choices}")
