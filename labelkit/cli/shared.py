"""What `solve` and `rerun` share."""

import io
import os
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from labelkit.core import InputError

INTERRUPTED = 130
PICTURES = (".png", ".svg", ".pdf")


def number(text: str) -> float:
    """An integer if the text spells one. The name shows in argparse's messages."""
    return int(text) if text.isdecimal() else float(text)


def require_writable(
    path: str | None, option: str, suffixes: Collection[str], inputs: Iterable[Any] = ()
) -> None:
    """Refuse, before any work is done, a file that we could not or should not write."""
    if path is None:
        return
    target = Path(path).expanduser()
    if not path.lower().endswith(tuple(suffixes)):
        raise InputError(f"{option} {path}: the name must end in {' or '.join(suffixes)}")
    if not target.parent.is_dir():
        raise InputError(f"{option} {path}: its folder does not exist")
    if target.is_dir() or not os.access(target.parent, os.W_OK):
        raise InputError(f"{option} {path}: cannot write there; choose another name")
    for name in inputs:
        given = Path(name).expanduser()
        if target.exists() and given.exists() and target.samefile(given):
            raise InputError(f"{option} {path} would overwrite an input: choose another name")


def save_picture(figure: Any, path: str) -> None:
    from labelkit.formats.writing import write_atomically

    data = io.BytesIO()
    figure.savefig(data, format=path.rpartition(".")[2].lower(), dpi=200, bbox_inches="tight")
    write_atomically(path, data.getvalue())
