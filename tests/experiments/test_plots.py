import networkx as nx
import pandas as pd
import pytest

import labelkit as lk
from labelkit.experiments import cactus_plot, convergence_plot, performance_profile

ODD = "_$x^$"
TABLE = pd.DataFrame(
    [
        ("a", "quick", "optimal", 1, 10, [(0.5, 12, 0), (1, 10, 10)]),
        ("a", ODD, "optimal", 4, 10, [(1, None, 8), (4, 10, 10)]),
        (("b", 1), "quick", "feasible", 0.5, 30, [(0.1, 30, 0)]),
        (("b", 1), ODD, "optimal", 2, 20, [(2, 20, 20)]),
        ("c", "quick", "error", None, None, []),
        ("c", ODD, "error", None, None, []),
    ],
    columns=["instance", "method", "status", "seconds", "value", "history"],
).assign(seed=0)


def heights(figure, x):
    """Each staircase's height at x."""
    figure.canvas.draw()
    return [[y for at, y in line.get_xydata() if at <= x][-1] for line in figure.axes[0].lines]


def test_a_cactus_plot_counts_only_proofs():
    figure = cactus_plot(TABLE)
    assert [heights(figure, x) for x in (0.9, 1, 2, 4)] == [[0, 0], [1, 0], [1, 1], [1, 2]]
    legend = [text.get_text() for text in figure.axes[0].get_legend().texts]
    assert legend == ["quick: 1 of 3", r"_\$x^\$: 2 of 3"]


def test_a_profile_divides_by_the_best_and_counts_failures_against_a_method():
    by_time, by_value = performance_profile(TABLE), performance_profile(TABLE, by="value")
    assert heights(by_time, 1) == heights(by_time, 3.9) == [1 / 3, 1 / 3]
    assert heights(by_time, 4) == heights(by_value, 1) == [1 / 3, 2 / 3]
    assert heights(by_value, 1.5) == [2 / 3, 2 / 3]


def test_a_convergence_plot_shows_values_and_bounds():
    assert heights(convergence_plot(TABLE[:2]), 4) == [10] * 4
    result = lk.solve(lk.SLabeling(nx.path_graph(3)), "brute-force")
    assert heights(convergence_plot(result), 1e9) == [2, 2]
    with pytest.raises(lk.InputError, match="choose one"):
        convergence_plot(TABLE)


@pytest.mark.parametrize("plot", [cactus_plot, performance_profile, convergence_plot])
def test_failures_alone_can_be_drawn_but_no_rows_cannot(plot):
    assert not any(heights(plot(TABLE[4:]), 1e9))
    for table in TABLE[:0], TABLE.drop(columns="method"), "rows.csv":
        with pytest.raises(lk.InputError):
            plot(table)
