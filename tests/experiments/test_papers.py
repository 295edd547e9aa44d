from functools import partial

import pytest

import labelkit as lk
from labelkit.core.experiment import Experiment
from labelkit.experiments.papers import rerun, summary


def from_file(source, name):
    return lk.SLabeling(source(name))


def instances(source):
    files = {name: partial(from_file, source, name) for name in ("dwt_3", "absent")}
    return files | {f"clique #{n}": partial(lk.SLabeling.random, n, 1) for n in (3, 4)}


def test_files_are_found_by_name_and_cells_are_averaged(tmp_path):
    (tmp_path / "rnd").mkdir()
    (tmp_path / "rnd" / "K-dwt__3.mtx.rnd").write_text("title\n3 3 2\n1 2\n2 3\n")
    experiment = Experiment("", instances, {"all": ("brute-force", {})}, 60, bounds=["dual"])
    with pytest.warns(UserWarning, match="'absent'"):
        table = summary(experiment, rerun(experiment, folder=tmp_path, workers=1))
    assert list(table.loc["clique", "all"][:2]) == ["2/2", "7.00"]
    assert table.loc["dwt_3", "all"].value == table.loc["dwt_3", "dual bound"].bound == "2.00"
