"""run.py's decisions, with the installer replaced. CI runs it for real."""

import importlib.util
import shutil
import tomllib
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]


@pytest.fixture
def script(tmp_path, monkeypatch):
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    script.calls, script.status = [], 0

    def create(folder, **options):
        script.calls.append(("venv",))
        script.PYTHON.parent.mkdir(parents=True, exist_ok=True)
        script.PYTHON.touch()

    monkeypatch.setattr(script.venv, "create", create)
    script.python = lambda *command: script.calls.append(command) or script.status
    return script


def modules_run(script, *arguments):
    script.calls.clear()
    script.main(list(arguments))
    return [call[0] for call in script.calls]


def test_it_installs_again_only_when_the_dependencies_change(script):
    assert modules_run(script) == ["venv", "pip", "labelkit"]
    project = script.ROOT / "pyproject.toml"
    project.write_text(project.read_text() + "\n# a comment\n")
    assert modules_run(script) == ["labelkit"]
    project.write_text(project.read_text().replace('"tqdm>=', '"tqdm>'))
    assert modules_run(script) == ["pip", "labelkit"]


def test_it_starts_afresh_after_an_install_that_was_cut_short(script):
    script.status = 1
    with pytest.raises(SystemExit, match="again"):
        script.main([])
    script.status = 0
    assert modules_run(script) == ["venv", "pip", "labelkit"]


def test_it_passes_arguments_on(script):
    assert modules_run(script, "test", "-k", "tree")[-1] == "pytest"
    assert script.calls[-1][-2:] == ("-k", "tree")
    modules_run(script, "--no-browser")
    assert script.calls == [("labelkit", "lab", "notebooks", "--no-browser")]


def test_the_conda_file_asks_for_the_same_install(script):
    modules_run(script)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    python, pip, extra = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert python.startswith(f"python{project['requires-python']}")
    assert (pip, extra) == ("pip", {"pip": [f"-e {script.calls[1][-1]}"]})
