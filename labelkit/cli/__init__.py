"""The command line. Each module adds its commands, and imports what they need when they run."""

import argparse
import io
import os
import re
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

import labelkit
from labelkit.cli import course, rerunning, solving
from labelkit.cli.shared import INTERRUPTED
from labelkit.core import InputError, NotApplicable

BAD_INPUT = 2
_KEYWORD = (
    r"(?<= )(format|encoding|separator|decimal|weights|capacity|demand|overlap|allowed)=(?=(,|$)?)"
)


class Parser(argparse.ArgumentParser):
    """Reports a mistake in one line. Takes no abbreviations, which a new option could break."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    parser = Parser(prog="labelkit", description="Label and color graphs, exactly.")
    parser.add_argument("--version", action="version", version=f"labelkit {labelkit.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in solving, rerunning, course:
        module.add_commands(commands)
    words = list(sys.argv[1:] if arguments is None else arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name that the terminal lacks
    try:
        words, passed_on = course.split_off_jupyter(words)
        given = parser.parse_args(words or ["--help"], argparse.Namespace(jupyter=passed_on))
        if "run" not in given:
            parser.error("name a command")
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            status = given.run(given)
        sys.stdout.flush()
        return status or 0
    except KeyboardInterrupt:
        _say("interrupted")
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (InputError, NotApplicable, OSError) as error:
        _say(str(error))
        return BAD_INPUT


def _say(message: str) -> None:
    """One line on standard error, with Python's keywords spelled as the command line's options."""
    message = message.replace("header=True", "--header").replace("header=False", "--no-header")
    message = re.sub(r"columns=\((\d+), (\d+)\)", r"--columns \1,\2", message)
    message = re.sub(_KEYWORD, lambda found: f"--{found[1]}" + " " * (not found[2]), message)
    print("labelkit:", " ".join(message.splitlines()), file=sys.stderr)
