"""The examples in the docs and the docstrings run, and the docs cover what is public."""

import doctest
import re
from importlib import import_module
from pathlib import Path

import pytest

import labelkit as lk
from labelkit import classroom
from labelkit.core import registry

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
TEXTS = {page: page.read_text(encoding="utf-8") for page in PAGES}
EXAMPLE = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE)
WITH_DOCTESTS = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted(ROOT.glob("labelkit/**/*.py"))
    if ">>>" in path.read_text(encoding="utf-8")
]
PROBLEMS = [
    kind
    for kind in (getattr(lk, name) for name in lk.__all__)
    if isinstance(kind, type) and issubclass(kind, lk.Problem) and kind is not lk.Problem
]


@pytest.mark.parametrize(
    "page", [p for p in PAGES if EXAMPLE.search(TEXTS[p])], ids=lambda p: p.stem
)
def test_a_pages_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    for example in EXAMPLE.findall(TEXTS[page]):
        exec(compile(example, page.name, "exec"), names)


@pytest.mark.parametrize("name", WITH_DOCTESTS)
def test_a_modules_examples_give_what_they_show(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert doctest.testmod(import_module(name)).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_pages_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http)([^)#\s]+)", EXAMPLE.sub("", TEXTS[page])):
        assert (page.parent / target).exists(), target


def test_every_public_name_is_in_the_api_page():
    text = TEXTS[ROOT / "docs" / "api.md"]
    assert [n for n in lk.__all__ + classroom.__all__ if not re.search(rf"\b{n}\b", text)] == []


@pytest.mark.parametrize("kind", PROBLEMS, ids=lambda kind: kind.__name__)
def test_every_method_bound_and_option_is_documented(kind):
    text = "".join(text for text in TEXTS.values() if kind.__name__ in text)
    for method in [*lk.methods(kind).values(), *registry.bounds(kind).values()]:
        for name in (method.name, *(registry.options_of(method._load()) or ())):
            assert f"`{name}" in text, (method.name, name)
