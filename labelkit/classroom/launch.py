"""Give a learner their own copy of the course, and open JupyterLab on it."""

import hashlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

from labelkit.core import InputError

MANIFEST = ".labelkit-course.json"
FIRST_NOTEBOOK = "00_start_here.ipynb"


def course_folder() -> Path:
    """The course's own files: inside an installed package, or beside a checked-out one."""
    package = Path(__file__).resolve().parents[1]
    return package / "course" if (package / "course").is_dir() else package.parent / "notebooks"


def copy_course(folder: Path) -> list[Path]:
    """Bring a copy of the course up to date. Returns the files left as the learner changed them.

    A manifest records what was copied. A file that still matches it is ours to update.
    """
    source = course_folder()
    if folder.resolve() == source:
        return []
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: name a folder for the course")
    copied = _read_manifest(folder / MANIFEST)
    kept = []
    for path in sorted(source.rglob("*")):
        name = path.relative_to(source)
        if not path.is_file() or any(part.startswith((".", "__pycache__")) for part in name.parts):
            continue
        target, content = folder / name, path.read_bytes()
        present = _digest(target.read_bytes()) if target.exists() else None
        if present not in (None, _digest(content), copied.get(name.as_posix())):
            kept.append(target)
            continue
        if present != _digest(content):
            _write(target, content)
        copied[name.as_posix()] = _digest(content)
    _write(folder / MANIFEST, json.dumps(copied, indent=1).encode())
    return kept


def lab(folder: Path, arguments: list[str]) -> int:
    """Copy the course, and run JupyterLab there until it is closed. Returns its exit status."""
    for path in copy_course(folder):
        print(f"Keeping your {path}. Delete it to get the course's version.", file=sys.stderr)
    warming = subprocess.Popen(
        [sys.executable, "-m", "labelkit", "warm"], stdout=subprocess.DEVNULL
    )
    if hasattr(os, "setpriority"):
        os.setpriority(os.PRIO_PROCESS, warming.pid, 19)
    server = subprocess.Popen(lab_command(folder, arguments))
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    # Ctrl-C reaches the server too, and it asks before it shuts down.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        return server.wait()
    finally:
        warming.terminate()
        warming.wait()


def lab_command(folder: Path, arguments: list[str]) -> list[str]:
    """JupyterLab at the first notebook, with its token, on this machine's own address alone."""
    settings = {
        ("--ServerApp.ip", "--ip"): "127.0.0.1",
        ("--ServerApp.root_dir", "--notebook-dir"): str(folder.resolve()),
        ("--LabApp.default_url",): f"/lab/tree/{FIRST_NOTEBOOK}",
    }
    given = {argument.partition("=")[0] for argument in arguments}
    ours = [f"{names[0]}={value}" for names, value in settings.items() if given.isdisjoint(names)]
    return [sys.executable, "-m", "jupyterlab", *ours, *arguments]


def _read_manifest(path: Path) -> dict[str, str]:
    try:
        return dict(json.loads(path.read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _write(path: Path, content: bytes) -> None:
    """Write whole or not at all: half a file would look like a learner's change."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    draft.write_bytes(content)
    draft.replace(path)
