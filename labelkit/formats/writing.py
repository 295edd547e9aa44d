"""What everything that writes a file shares."""

import os
import secrets
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from labelkit.core import InputError
from labelkit.formats.source import FileName


def write_atomically(path: FileName, data: bytes) -> None:
    """Replace a file in one step, so that a crash leaves the old content or the new, whole."""
    target = Path(path).expanduser()
    try:
        if target.exists() and not target.is_file():
            target.write_bytes(data)  # a pipe or a device cannot be replaced
            return
        target = target.resolve()
        draft = target.with_name(f".labelkit-{secrets.token_hex(6)}.tmp")
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from None


def cannot_write(path: FileName, error: OSError) -> InputError:
    """The error for a file that the system would not let us write."""
    missing = isinstance(error, FileNotFoundError)
    cause = "its folder does not exist" if missing else error.strerror or error
    return InputError(f"{os.fspath(path)}: cannot write the file: {cause}")


def as_text_cell(text: str) -> str:
    """Text that a spreadsheet will not run as a formula: it gets an apostrophe in front."""
    risky = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("'", "\t", "\r"))
    return "'" + text if risky else text


def from_text_cell(cell: str) -> str:
    """The inverse of `as_text_cell`."""
    return cell[1:] if cell.startswith("'") and as_text_cell(cell[1:]) == cell else cell


def plain(thing: Any) -> Any:
    """The nearest thing that JSON can hold, for figures that need not come back exactly."""
    if hasattr(thing, "tolist"):
        thing = thing.tolist()
    if isinstance(thing, Mapping):
        return {str(key): plain(item) for key, item in thing.items()}
    if isinstance(thing, list | tuple | set | frozenset):
        return [plain(item) for item in thing]
    return thing if isinstance(thing, str | int | float | None) else repr(thing)
