"""`labelkit solve PROBLEM FILE`."""

import ast
import warnings
from argparse import BooleanOptionalAction, Namespace
from typing import Any

from labelkit.cli.shared import INTERRUPTED, PICTURES, number, require_writable, save_picture
from labelkit.core import InputError, Result, methods, solve
from labelkit.core.checks import amount, count
from labelkit.core.registry import check_options
from labelkit.core.solving import keeping_interrupted
from labelkit.formats.kinds import KINDS
from labelkit.formats.posing import parameters_of
from labelkit.formats.reading import FILE_OPTIONS, FORMATS, read_with_notes
from labelkit.formats.saving import as_document, as_json, label_text, save, save_labels


def _number_or_file(text: str) -> float | str:
    try:
        return number(text)
    except ValueError:
        return text


_PROBLEM_OPTIONS: dict[str, tuple[Any, str, str]] = {
    "max_colors": (int, "K", "use at most this many colors"),
    "colors": (int, "K", "use exactly this many colors"),
    "weights": (str, "FILE", "a table of vertices and their weights"),
    "capacity": (number, "NUMBER", "the most weight in one bin"),
    "demand": (_number_or_file, "K|FILE", "how many colors each vertex gets"),
    "overlap": (_number_or_file, "K|FILE", "how many colors neighbors may share"),
    "allowed": (str, "FILE", "a table of vertices and their allowed colors"),
    "costs": (str, "FILE", "a table of vertices, colors and costs"),
    "arcs": (str, "FILE", "a table of arcs, each from a vertex to one that may not come earlier"),
}


def add_commands(commands: Any) -> None:
    parser = commands.add_parser(
        "solve",
        help="solve a problem from a file",
        usage="labelkit solve PROBLEM FILE [options]",
        description="Solve a problem from a file. Ctrl-C prints the best result so far.",
    )
    parser.set_defaults(run=_solve)
    add = parser.add_argument
    add("problem", metavar="PROBLEM", choices=list(KINDS), help=", ".join(KINDS))
    add("file", metavar="FILE", help="a list of edges, DIMACS, GraphML, ...")

    add = parser.add_argument_group("the solve").add_argument
    add("--method", default="auto", metavar="NAME", help="default: auto")
    add("--time-limit", type=number, default=10, metavar="SECONDS", help="default: 10")
    add("--seed", type=int, default=0, metavar="N", help="default: 0")
    add("--workers", type=int, default=1, metavar="N", help="how many cores to use; default: 1")
    add("--option", action="append", default=[], metavar="NAME=VALUE", help="one for the method")

    add = parser.add_argument_group("the problem").add_argument
    for name, (kind, metavar, summary) in _PROBLEM_OPTIONS.items():
        users = ", ".join(key for key, problem in KINDS.items() if name in parameters_of(problem))
        add(_flag(name), type=kind, metavar=metavar, help=f"{summary} ({users})")

    add = parser.add_argument_group("the file, where it is ambiguous").add_argument
    add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    add("--encoding", metavar="NAME", help="a code page, such as cp1251")
    add("--separator", metavar="MARK", help="the mark between cells, or tab, or space")
    add("--decimal", metavar="MARK", help="the decimal mark: a comma or a point")
    add("--header", action=BooleanOptionalAction, help="whether a row names the columns")
    add("--columns", type=_columns, metavar="U,V[,WEIGHT]", help="headings, or numbers from 1")

    add = parser.add_argument_group("the result").add_argument
    add("--json", action="store_true", help="print it as JSON")
    add("--output", metavar="FILE", help="write it as .json, or its labels as .csv")
    add("--plot", metavar="FILE", help="draw it as .png, .svg or .pdf")
    add("--progress", action=BooleanOptionalAction, help="by default, only a long solve shows it")


def _solve(given: Namespace) -> int:
    kind = KINDS[given.problem]
    stated = {name: value for name, value in vars(given).items() if value is not None}
    arguments = {name: stated[name] for name in _PROBLEM_OPTIONS if name in stated}
    options = dict(map(_option, given.option))
    _check(given, arguments, options)
    layout = {name: stated[name] for name in FILE_OPTIONS if name in stated}
    problem, notes = read_with_notes(given.file, kind, **arguments, **layout)
    for note in notes:
        warnings.warn(note, stacklevel=1)

    settings = {
        name: getattr(given, name) for name in ("time_limit", "seed", "workers", "progress")
    }
    status = 0
    with keeping_interrupted() as caught:
        try:
            result = solve(problem, given.method, **settings, **options)
        except KeyboardInterrupt:
            if not caught:
                raise
            result, status = caught[-1], INTERRUPTED
    try:
        print(
            as_json(as_document(result), ascii_only=True) if given.json else _text(result), end=""
        )
    finally:  # the files are written even if nobody reads the output
        if given.output:
            (save_labels if given.output.lower().endswith(".csv") else save)(result, given.output)
        if given.plot:
            from labelkit.classroom import draw

            save_picture(draw(result), given.plot)
    return status


def _check(given: Namespace, arguments: dict[str, Any], options: dict[str, Any]) -> None:
    """Find what mistakes we can before a long read and a long solve."""
    kind = KINDS[given.problem]
    for name in arguments.keys() - parameters_of(kind):
        takes = ", ".join(map(_flag, parameters_of(kind))) or "no options of its own"
        raise InputError(f"{given.problem} has no {_flag(name)}: it takes {takes}")
    known = methods(kind)
    if given.method not in known:
        raise InputError(
            f"{given.problem} has no method {given.method!r}: choose from {', '.join(known)}"
        )
    check_options(known[given.method]._load(), given.method, options)
    if given.time_limit != float("inf"):
        amount(given.time_limit, "--time-limit")
    count(given.seed, "--seed")
    count(given.workers, "--workers", 1)
    inputs = [given.file, *(value for value in arguments.values() if isinstance(value, str))]
    require_writable(given.output, "--output", (".json", ".json.gz", ".csv"), inputs)
    require_writable(given.plot, "--plot", PICTURES, inputs)


def _text(result: Result) -> str:
    """The verdict, then a line for each vertex with its label."""
    lines = [repr(result)[1:-1]]
    for vertex, label in (result.labels or {}).items():
        cells = str(vertex), label_text(label)
        lines.append("\t".join(cell if cell.isprintable() else repr(cell) for cell in cells))
    return "\n".join(lines) + "\n"


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _columns(text: str) -> list[str | int]:
    return [int(name) if name.isdecimal() else name for name in map(str.strip, text.split(","))]


def _option(text: str) -> tuple[str, Any]:
    """NAME=VALUE, where the value is a Python literal or else plain text."""
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--option {text}: expected NAME=VALUE")
    try:
        literal = ast.literal_eval({"true": "True", "false": "False"}.get(value, value))
    except (ValueError, SyntaxError, TypeError):
        literal = value
    return name.replace("-", "_"), literal
