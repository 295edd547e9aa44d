"""What nbval does not see: the stored form of each notebook, and its controls' far ends."""

import inspect
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
WIDGET = "application/vnd.jupyter.widget-view+json"
notebooks = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem[:2])


@notebooks
def test_a_notebook_reads_well_without_a_kernel(path):
    notebook = nbformat.read(path, as_version=4)
    assert path.stat().st_size < 2_000_000
    assert "widgets" not in notebook.metadata
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        assert cell.execution_count is not None
        for output in cell.outputs:
            assert output.output_type != "error"
            kinds = set(output.get("data", ()))
            assert WIDGET not in kinds or kinds & {"image/png", "text/html"}


@notebooks
def test_a_notebook_is_a_slide_deck_that_links_to_the_next(path):
    cells = nbformat.read(path, as_version=4).cells
    assert cells[0].metadata.slideshow.slide_type == "slide"
    assert any(cell.metadata.slideshow.slide_type == "skip" for cell in cells)
    # jupyterlab-deck hides a cell of type "-". One that stays on its slide has the type "".
    assert all(cell.metadata.slideshow.slide_type != "-" for cell in cells)
    links = set(re.findall(r"\]\((\w+\.ipynb)", "".join(cell.source for cell in cells)))
    assert links <= {other.name for other in NOTEBOOKS}
    assert links >= {following.name for following in NOTEBOOKS[NOTEBOOKS.index(path) + 1 :][:1]}


def move_every_control():
    """Runs in the notebook's kernel, after Run All. An error in a callback surfaces here."""
    import gc

    from labelkit.classroom.panel import Panel

    def ends(control):
        if hasattr(control, "options"):
            return "index", range(len(control.options))
        return "value", (control.min, control.max) if hasattr(control, "min") else (False, True)

    panels = [thing for thing in gc.get_objects() if isinstance(thing, Panel)]
    assert panels
    for panel in panels:
        controls = list(getattr(panel, "_controls", {}).values())
        if hasattr(panel, "_slider"):
            controls.append(panel._slider)
        for control in controls:
            trait, values = ends(control)
            start = getattr(control, trait)
            for value in (*values, start):
                setattr(control, trait, value)
        for end in (-1, 0):
            for control in controls:
                trait, values = ends(control)
                setattr(control, trait, values[end])
        if hasattr(panel, "_menus"):
            panel._fill({v: menu.options[1][1] for v, menu in panel._menus.items()})
            panel._fill(panel._best.labels or {})


@pytest.mark.slow
@notebooks
def test_every_control_works_at_both_ends_after_run_all(path):
    notebook = nbformat.read(path, as_version=4)
    mover = f"{inspect.getsource(move_every_control)}\nmove_every_control()"
    notebook.cells.append(nbformat.v4.new_code_cell(mover))
    NotebookClient(
        notebook,
        timeout=900,
        store_widget_state=False,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    assert not [output for output in notebook.cells[-1].outputs if output.output_type == "error"]
