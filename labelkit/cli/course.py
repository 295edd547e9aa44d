"""`labelkit lab`, `labelkit export` and `labelkit warm`."""

from argparse import Namespace
from pathlib import Path
from typing import Any


def add_commands(commands: Any) -> None:
    lab = commands.add_parser(
        "lab",
        help="open the course in JupyterLab",
        usage="labelkit lab [DIR] [-- JUPYTER_ARGUMENTS]",
        description="Copy the course to a folder and open it. Your changes there are kept.",
    )
    lab.add_argument(
        "folder", metavar="DIR", nargs="?", default="labelkit-course", help="default: %(default)s"
    )
    lab.set_defaults(run=_lab)

    export = commands.add_parser("export", help="write the course as HTML pages")
    export.add_argument("folder", metavar="DIR", help="where the pages go")
    export.set_defaults(run=_export)

    warm = commands.add_parser("warm", help="compile the solvers' inner loops ahead of time")
    warm.set_defaults(run=_warm)


def split_off_jupyter(words: list[str]) -> tuple[list[str], list[str]]:
    """Our arguments, and JupyterLab's: those from the first option after `lab` on."""
    if words[:1] == ["lab"]:
        for place, word in enumerate(words):
            if word.startswith("-") and word not in ("-h", "--help"):
                return words[:place], words[place + (word == "--") :]
    return words, []


def _lab(given: Namespace) -> int:
    from labelkit.classroom.launch import lab

    return lab(Path(given.folder).expanduser(), given.jupyter)


def _export(given: Namespace) -> None:
    from labelkit.classroom.export import export

    print(export(Path(given.folder).expanduser()))


def _warm(_: Namespace) -> None:
    from labelkit.engines.warm import warm

    warm()
    print("The solvers are compiled.")
