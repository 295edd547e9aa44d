"""Every notebook in a real JupyterLab: Run All, then use each kind of widget."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

from benchmarks.browser import PATIENCE_MS, find_chromium, jupyter_lab

NOTEBOOKS = sorted(path.name for path in (Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def lab():
    if find_chromium() is None:
        missing = "no Chromium on the PATH or in LABELKIT_CHROMIUM, so the browser test cannot run"
        (pytest.fail if os.environ.get("LABELKIT_REQUIRE_BROWSER") else pytest.skip)(missing)
    with jupyter_lab() as lab:
        yield lab


def a_slider_changes_the_picture(lab):
    for explorer in lab.widgets("explorer"):
        for slider in explorer.get_by_role("slider").all():
            before = explorer.locator("img").get_attribute("src")
            at_the_bottom = slider.evaluate("e => e.ariaValueNow === e.ariaValueMin")
            slider.press("ArrowRight" if at_the_bottom else "ArrowLeft")
            expect(explorer.locator("img")).not_to_have_attribute("src", before)
            return True
    return False


@pytest.mark.parametrize("name", NOTEBOOKS, ids=lambda name: name[:2])
def test_a_notebook_runs_and_its_widgets_answer(lab, name):
    with lab.notebook(name):
        assert lab.errors() == []
        assert a_slider_changes_the_picture(lab)

        player = next(lab.widgets("player"))
        expect(player).to_contain_text("Step 1 of")
        player.get_by_role("button", name="Next").click()
        expect(player).to_contain_text("Step 2 of")

        quiz = next(lab.widgets("quiz"))
        quiz.get_by_role("radio").first.check()
        expect(quiz.get_by_text("✓ Right").or_(quiz.get_by_text("✗ Not quite"))).to_be_visible()

        exercise = next(lab.widgets("exercise"))
        expect(exercise).to_contain_text("Not started yet")
        exercise.get_by_role("button", name="Hint").click()
        exercise.get_by_role("button", name="Solution").click()
        expect(exercise.locator("pre")).to_contain_text("def ")

        lab.settle()
        assert lab.errors() == []
