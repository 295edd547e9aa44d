"""Imports point one way, and `import labelkit` stays light."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import labelkit as lk

PACKAGE = Path(lk.__file__).parent
PAPERS = {"metric_labeling", "mixed_coloring", "coloring", "s_labeling", "multicoloring"}
BASE = {"core", "engines", "graphs"}
MAY_IMPORT = {
    "core": set(),
    "engines": {"core"},
    "graphs": {"core", "engines"},
    **dict.fromkeys(PAPERS, BASE),
    "mixed_coloring": BASE | {"coloring"},
    "multicoloring": BASE | {"coloring"},
    "formats": BASE | PAPERS,
    "classroom": BASE | PAPERS | {"formats"},
    "experiments": BASE | PAPERS | {"formats", "classroom"},
    "cli": BASE | PAPERS | {"formats", "classroom", "experiments"},
}
ONLY_IN = {
    "matplotlib": {"classroom", "experiments"},
    "ipywidgets": {"classroom"},
    "ortools": {"engines"},
    "pysat": {"engines"},
    "numba": {"engines"},
    "gcol": set(),
    "pytoulbar2": set(),
}


def imports(part):
    for path in [*PACKAGE.glob(f"{part}/**/*.py"), *PACKAGE.glob(f"{part}.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                yield path, node.module.split(".")


def test_every_part_of_the_package_has_a_layer():
    parts = {
        path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")
    }
    assert parts - {"__init__", "__main__"} == set(MAY_IMPORT)


@pytest.mark.parametrize("part", sorted(MAY_IMPORT))
def test_imports_point_one_way(part):
    for path, (root, *rest) in imports(part):
        if root == "labelkit" and rest:
            assert rest[0] in MAY_IMPORT[part] | {part}, f"{path} imports {rest[0]}"
        assert part in ONLY_IN.get(root, {part}), f"{path} imports {root}"
        assert "pyplot" not in rest, f"{path} imports pyplot"


def test_posing_a_problem_loads_no_engine_and_no_plotting():
    code = (
        "import sys, labelkit as lk\n"
        "lk.Coloring, lk.MetricLabeling, lk.MixedColoring, lk.SLabeling, lk.Multicoloring\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert set(loaded.stdout.split()).isdisjoint({*ONLY_IN, "pyscipopt", "pandas"})
