#!/usr/bin/env python3
"""Set up the course in .venv, then open it or test it.

python3 run.py [arguments for JupyterLab]
python3 run.py test [arguments for pytest]
"""

import json
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed.json"


def wanted() -> str:
    """What the install depends on. It points into this folder, so moving that counts too."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    keys = ("dependencies", "optional-dependencies", "scripts")
    return json.dumps([str(ROOT), *(project.get(key) for key in keys)])


def install() -> None:
    """Make .venv current. The stamp is written last, so an install cut short starts afresh."""
    if not (STAMP.exists() and PYTHON.exists()):
        venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
    elif STAMP.read_text(encoding="utf-8") == wanted():
        return
    STAMP.unlink(missing_ok=True)
    print("Installing labelkit into .venv. This takes a few minutes, once.", flush=True)
    if python("pip", "install", "--disable-pip-version-check", "--editable", ".[test]"):
        sys.exit("The install failed (see above). Run this command again to retry.")
    STAMP.write_text(wanted(), encoding="utf-8")


def python(module: str, *arguments: str) -> int:
    """Run a module in .venv. Ctrl-C reaches it too, and it decides what that means."""
    process = subprocess.Popen([str(PYTHON), "-m", module, *arguments], cwd=ROOT)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"labelkit needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    install()
    if arguments[:1] == ["test"]:
        workers = str(min(4, os.cpu_count() or 1))
        return python("labelkit", "warm") or python("pytest", "-n", workers, *arguments[1:])
    return python("labelkit", "lab", "notebooks", *arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
