import re

import pytest

import labelkit as lk
from labelkit.classroom import launch
from labelkit.classroom.export import export


@pytest.fixture
def source(tmp_path, monkeypatch):
    folder = tmp_path / "source"
    (folder / "exercises" / "__pycache__").mkdir(parents=True)
    for name in ("a.ipynb", "b.ipynb", "exercises/ch.py", "exercises/__pycache__/ch.pyc"):
        (folder / name).write_text("first edition")
    monkeypatch.setattr(launch, "course_folder", lambda: folder)
    return folder


def test_a_new_edition_updates_only_what_the_learner_left_alone(source, tmp_path):
    mine = tmp_path / "mine"
    assert launch.copy_course(mine) == []
    assert not (mine / "exercises" / "__pycache__").exists()
    (mine / "a.ipynb").write_text("my answers")
    for name in ("a.ipynb", "b.ipynb"):
        (source / name).write_text("second edition")
    for _ in range(2):
        assert launch.copy_course(mine) == [mine / "a.ipynb"]
    assert (mine / "a.ipynb").read_text() == "my answers"
    assert (mine / "b.ipynb").read_text() == "second edition"


def test_without_a_manifest_no_file_is_overwritten(source, tmp_path):
    (tmp_path / "a.ipynb").write_text("mine")
    (tmp_path / launch.MANIFEST).write_text("[damaged")
    assert launch.copy_course(tmp_path) == [tmp_path / "a.ipynb"]
    assert (tmp_path / "a.ipynb").read_text() == "mine"


def test_jupyterlab_stays_on_localhost_with_its_token(tmp_path):
    command = launch.lab_command(tmp_path, ["--port=9000"])
    assert "--ServerApp.ip=127.0.0.1" in command
    assert command[-1] == "--port=9000"
    assert not any("token" in argument for argument in command[3:] if str(tmp_path) not in argument)


@pytest.mark.slow
def test_the_export_links_every_page_and_shows_every_picture(tmp_path):
    index = export(tmp_path)
    for notebook in launch.course_folder().glob("*.ipynb"):
        assert f'href="{notebook.stem}.html"' in index.read_text(encoding="utf-8")
        page = (tmp_path / f"{notebook.stem}.html").read_text(encoding="utf-8")
        stored = notebook.read_text(encoding="utf-8").count('"image/png"')
        assert page.count('src="data:image/png') >= stored > 0
        assert 'href="index.html"' in page
        for target in re.findall(r'<a href="(?!http)([^"#]+)', page):
            assert (tmp_path / target).exists(), (notebook.name, target)


def test_the_export_leaves_a_foreign_page_alone(tmp_path):
    (tmp_path / "index.html").write_text("my home page")
    with pytest.raises(lk.InputError, match="another folder"):
        export(tmp_path)
    assert (tmp_path / "index.html").read_text() == "my home page"
