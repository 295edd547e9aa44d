"""Time each explorer in a real browser, from a key press to the new picture."""

import time
from collections.abc import Iterator
from statistics import median

import pandas as pd
from playwright.sync_api import Locator

from benchmarks.browser import Lab, jupyter_lab
from benchmarks.recording import RECORDED
from labelkit.classroom.launch import course_folder

_WATCH = """widget => {
    window.moments = {};
    widget.addEventListener("keydown", () => { moments = {start: performance.now()}; }, true);
    const arrived = () => { moments.end = performance.now(); };
    widget.addEventListener("load", arrived, true);
    const status = widget.querySelector(".widget-html-content");
    new MutationObserver(arrived).observe(status, {childList: true});
}"""


def record_sliders() -> None:
    rows = []
    with jupyter_lab() as lab:
        for path in sorted(course_folder().glob("*.ipynb")):
            start = time.perf_counter()
            with lab.notebook(path.name):
                run_all = round(time.perf_counter() - start)
                for number, explorer in enumerate(lab.widgets("explorer"), 1):
                    explorer.evaluate(_WATCH)
                    usual, slowest = median(_nudges(lab, explorer)), max(_ends(lab, explorer))
                    rows.append((path.stem, run_all, number, round(usual), round(slowest)))
                    print(*rows[-1], flush=True)
    columns = ["notebook", "run_all_seconds", "explorer", "median_ms", "slowest_ms"]
    pd.DataFrame(rows, columns=columns).to_csv(RECORDED / "sliders.csv", index=False)


def _nudges(lab: Lab, explorer: Locator) -> Iterator[float]:
    """Move each slider one step from its default and back, twice. Menus, if it has no slider."""
    sliders = explorer.get_by_role("slider").all()
    keys = ["ArrowRight", "ArrowLeft"] if sliders else ["ArrowDown", "ArrowUp"]
    for control in sliders or explorer.locator("select").all():
        at_the_top = control.evaluate("e => e.ariaValueNow && e.ariaValueNow === e.ariaValueMax")
        for key in 2 * keys[:: -1 if at_the_top else 1]:
            yield _press(lab, control, key)


def _ends(lab: Lab, explorer: Locator) -> Iterator[float]:
    """Move the sliders to the top one after another, try each menu there, then to the bottom."""
    sliders = explorer.get_by_role("slider").all()
    yield from (_press(lab, slider, "End") for slider in sliders)
    for menu in explorer.locator("select").all():
        for _ in range(menu.locator("option").count() - 1):
            yield _press(lab, menu, "ArrowDown")
    yield from (_press(lab, slider, "Home") for slider in reversed(sliders))


def _press(lab: Lab, control: Locator, key: str) -> float:
    """Milliseconds until picture and status line are in. If neither changes, until all is idle."""
    control.press(key)
    lab.settle()
    return lab.page.evaluate("() => (moments.end ?? performance.now()) - moments.start")
