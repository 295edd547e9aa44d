"""The course as linked HTML pages, from the notebooks' stored outputs."""

import re
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from nbconvert import HTMLExporter

from labelkit.classroom.launch import course_folder
from labelkit.core import InputError

MARK = '<meta name="generator" content="labelkit">'
STYLE = """<style>
body { max-width: 64rem; margin: 0 auto !important; font-family: system-ui, sans-serif; }
nav { display: flex; justify-content: space-between; gap: 1em; padding: 1em; font-size: 15px; }
nav a { color: #0072b2; }
summary { cursor: pointer; }
</style>"""
WIDGET = "application/vnd.jupyter.widget-view+json"


def export(folder: Path) -> Path:
    """Write a page for each notebook, and an index. Returns the index."""
    notebooks = {
        f"{path.stem}.html": nbformat.read(path, as_version=4)
        for path in sorted(course_folder().glob("*.ipynb"))
    }
    _require_room(folder, ["index.html", *notebooks])
    folder.mkdir(parents=True, exist_ok=True)
    titles = {page: _title(notebook) for page, notebook in notebooks.items()}
    exporter = HTMLExporter(exclude_input_prompt=True, exclude_output_prompt=True)
    for page, notebook in notebooks.items():
        _make_static(notebook)
        notebook.metadata.title = titles[page]
        html, _ = exporter.from_notebook_node(notebook)
        links = _navigation(page, titles)
        html = html.replace("<head>", f"<head>{MARK}", 1).replace("</head>", f"{STYLE}</head>", 1)
        html = html.replace("<main>", f"{links}<main>", 1).replace("</main>", f"</main>{links}", 1)
        (folder / page).write_text(html, encoding="utf-8")
    index = folder / "index.html"
    index.write_text(_index(titles), encoding="utf-8")
    return index


def _require_room(folder: Path, pages: list[str]) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: name a folder for the pages")
    for path in (folder / page for page in pages):
        if path.exists() and MARK.encode() not in path.read_bytes():
            raise InputError(f"{path} exists and is not a page of the course: name another folder")


def _title(notebook: Any) -> str:
    return notebook.cells[0].source.splitlines()[0].lstrip("# ")


def _make_static(notebook: Any) -> None:
    """Point links at pages, and leave each widget only its still view."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = re.sub(r"(\]\(\w+)\.ipynb", r"\1.html", cell.source)
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            data.pop(WIDGET, None)
            if "image/png" in data:
                data["text/html"] = (
                    '<img alt="The picture that the code above draws" '
                    f'src="data:image/png;base64,{data.pop("image/png").strip()}">'
                )


def _navigation(page: str, titles: dict[str, str]) -> str:
    pages = list(titles)
    here = pages.index(page)
    links = [f'<a href="{p}">← {escape(titles[p])}</a>' for p in pages[max(0, here - 1) : here]]
    links.append('<a href="index.html">Contents</a>')
    links += [f'<a href="{p}">{escape(titles[p])} →</a>' for p in pages[here + 1 : here + 2]]
    return f"<nav>{''.join(links)}</nav>"


def _index(titles: dict[str, str]) -> str:
    chapters = "\n".join(f'<p><a href="{p}">{escape(title)}</a></p>' for p, title in titles.items())
    return f"""<!DOCTYPE html>
<html lang="en">
<head>{MARK}<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Labeling and coloring graphs, exactly</title>{STYLE}</head>
<body style="padding: 2em">
<h1>Labeling and coloring graphs, exactly</h1>
<p>A course on the algorithms of five papers. These pages show each widget as a still picture.
To move the sliders and do the exercises, run <code>labelkit lab</code>.</p>
{chapters}
</body>
</html>
"""
