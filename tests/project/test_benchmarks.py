"""The benchmark's page matches its recorded results, and those results are consistent."""

import pandas as pd
import pytest

import labelkit as lk
from benchmarks import coloring_peers, mixed_coloring, multicoloring, recording, report
from benchmarks.instances import Instance
from benchmarks.suites import SUITES, Suite


def test_the_page_shows_the_recorded_results():
    assert report.updated_page() == report.PAGE.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", SUITES)
def test_no_recorded_bound_contradicts_a_value(name):
    table = recording.recorded(name)
    assert set(table.method) == set(SUITES[name].solvers)
    assert recording.contradictions(table).empty


def test_a_bound_above_a_peers_value_is_reported():
    table = pd.DataFrame({"instance": "a", "value": [6, 4], "lower_bound": [5, 0]})
    table = table.assign(published_lower=3, published_upper=9)
    assert list(recording.contradictions(table).index) == [0]


@pytest.mark.parametrize(
    ("kind", "peer"),
    [
        (lk.Coloring, coloring_peers.cp_sat),
        (lk.MaxColoring, coloring_peers.cp_sat),
        (lk.EquitableColoring, coloring_peers.cp_sat),
        (lk.BinPacking, coloring_peers.cp_sat),
        (lk.MixedColoring, mixed_coloring.cp_sat),
        (lk.Multicoloring, multicoloring.cp_sat),
    ],
)
def test_a_peers_model_has_the_right_optimum(kind, peer):
    for seed in range(3):
        problem = kind.random(7, 0.5, seed=seed)
        result = lk.solve(problem, peer, time_limit=60)
        assert (result.status, result.value) == ("optimal", lk.solve(problem).value)


@pytest.mark.slow
def test_a_suite_is_recorded_beside_its_published_values(tmp_path, monkeypatch):
    instances = {"triangle": Instance(lambda: lk.Coloring.random(3, 1), 2, 3)}
    monkeypatch.setitem(SUITES, "tiny", Suite(lambda _: instances, {"ours": "auto"}, 60))
    monkeypatch.setattr(recording, "JOURNALS", tmp_path / "runs")
    monkeypatch.setattr(recording, "RECORDED", tmp_path)
    row = recording.record("tiny", tmp_path, resume=False).iloc[0]
    assert (row.method, row.value, row.lower_bound, row.published_lower) == ("ours", 3, 3, 2)
    assert row.memory_mb > 0
