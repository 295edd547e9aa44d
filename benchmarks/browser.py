"""Drive the course in JupyterLab and Chromium, as a learner does. The browser test uses it too."""

import json
import os
import secrets
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from playwright.sync_api import Locator, Page, sync_playwright

from labelkit.classroom.launch import copy_course, lab_command

PATIENCE_MS = 90_000

_OFFLINE_SERVER = [
    "--no-browser",
    "--allow-root",
    "--expose-app-in-browser",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
]
_OFFLINE_BROWSER = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
}


def find_chromium() -> str | None:
    """The browser that `LABELKIT_CHROMIUM` names, or one on the PATH."""
    names = os.environ.get("LABELKIT_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"
    return next(filter(None, map(shutil.which, filter(None, names))), None)


class Lab:
    """A page of JupyterLab, on a scratch copy of the course."""

    def __init__(self, page: Page) -> None:
        self.page = page

    @contextmanager
    def notebook(self, name: str) -> Iterator[None]:
        """Open a notebook and Run All. Its kernel ends with the block."""
        self.command("docmanager:open", path=name)
        self.page.wait_for_function(
            """name => {
                const context = jupyterapp.shell.currentWidget?.context;
                return context?.path === name
                    && context.sessionContext.session?.kernel?.status === "idle";
            }""",
            arg=name,
        )
        try:
            self.command("notebook:run-all-cells")
            yield
        finally:
            self.page.evaluate(
                """async () => {
                    const panel = jupyterapp.shell.currentWidget;
                    await panel.sessionContext.shutdown();
                    panel.dispose();
                }"""
            )

    def command(self, name: str, **arguments: Any) -> None:
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }"
        self.page.evaluate(script, [name, arguments])

    def errors(self) -> list[str]:
        """The exceptions in the notebook's outputs."""
        return self.page.evaluate(
            """() => jupyterapp.shell.currentWidget.model.toJSON().cells
                .flatMap(cell => cell.outputs ?? [])
                .filter(output => output.output_type === "error")
                .map(output => `${output.ename}: ${output.evalue}`)"""
        )

    def widgets(self, kind: str) -> Iterator[Locator]:
        """Scroll to each widget of a kind, such as "explorer", in turn."""
        cells = self.page.evaluate(
            """text => jupyterapp.shell.currentWidget.model.toJSON().cells.flatMap((cell, index) =>
                cell.outputs?.some(out => String(out.data?.["text/plain"]) === text) ? [index] : [])
            """,
            f"<{kind}>",
        )
        for index in cells:
            self.page.evaluate(
                "index => jupyterapp.shell.currentWidget.content.scrollToItem(index, 'end')", index
            )
            widget = self.page.locator(f'[data-windowed-list-index="{index}"] .labelkit-{kind}')
            widget.scroll_into_view_if_needed()
            yield widget

    def settle(self) -> None:
        """Wait until the kernel has answered all that was sent to it, and the page shows that."""
        self.page.evaluate(
            """async () => {
                const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
                await new Promise(resolve => setTimeout(resolve, 50));
                await kernel.requestExecute({code: "", silent: true}).done;
                await new Promise(resolve => setTimeout(resolve, 50));
            }"""
        )


@contextmanager
def jupyter_lab(width: int = 1280, height: int = 720) -> Iterator[Lab]:
    """Start JupyterLab as `labelkit lab` does, and open it in Chromium."""
    with (
        tempfile.TemporaryDirectory() as scratch,
        _server(Path(scratch)) as address,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=_OFFLINE_BROWSER)
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(PATIENCE_MS)
        page.goto(address)
        page.wait_for_function("() => window.jupyterapp")
        page.evaluate("() => jupyterapp.restored")
        yield Lab(page)
        browser.close()


@contextmanager
def _server(scratch: Path) -> Iterator[str]:
    """Yields the server's address, with its token."""
    copy_course(scratch / "course")
    for plugin, settings in _SETTINGS.items():
        path = scratch / "settings" / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(settings))
    token = secrets.token_hex(16)
    environment = os.environ | {
        "JUPYTER_TOKEN": token,
        "JUPYTER_RUNTIME_DIR": str(scratch / "runtime"),
        "JUPYTERLAB_SETTINGS_DIR": str(scratch / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(scratch / "workspaces"),
    }
    command = lab_command(
        scratch / "course", [*_OFFLINE_SERVER, "--port=0", "--LabApp.default_url=/lab"]
    )
    with (scratch / "log").open("wb") as log:
        server = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
    try:
        yield f"{_address(server, scratch)}lab?token={token}"
    finally:
        server.terminate()
        server.wait()


def _address(server: subprocess.Popen[bytes], scratch: Path) -> str:
    """Wait until the server has written down where it listens."""
    while server.poll() is None:
        for path in scratch.glob("runtime/jpserver-*.json"):
            with suppress(json.JSONDecodeError):
                return json.loads(path.read_text())["url"]
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{(scratch / 'log').read_text()}")
