import pytest

import labelkit as lk

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def read(file):
    """Read a path a - b - c as a problem. Options that hold a line end are tables."""

    def read(kind, graph="a,b\nb,c\n", **options):
        tables = {k: file(v, f"{k}.csv") for k, v in options.items() if "\n" in str(v)}
        return lk.read(file(graph), kind, **options | tables)

    return read


@pytest.mark.parametrize(
    "table",
    [
        "a,1\nb,2.5\nc,3\n",
        "a 1\nb 2.5\nc 3\n",
        "Stück;Masse\na;1\nb;2,5\nc;3\n",
        "My items,\n\nitem,weight (kg)\nc,3\nb,2.5\na,1\n",
        "weight,demand,name\n1,7,a\n2.5,7,b\n3,7,c\n",
        "id,name,mass,note\n1,a,1,x\n2,b,2.5,\n3,c,3,\n",
    ],
)
def test_weights_come_from_a_table(read, table):
    assert read(lk.MaxColoring, weights=table).weights == {"a": 1, "b": 2.5, "c": 3}


def test_one_table_may_give_several_things(read):
    table = "vertex,weight,demand,colors\na,5,1,red\nb,6,2,\nc,7,3,red;blue\n"
    assert read(lk.BinPacking, weights=table, capacity=9).weights == {"a": 5, "b": 6, "c": 7}
    assert read(lk.Multicoloring, demand=table).demand == {"a": 1, "b": 2, "c": 3}
    assert read(lk.MetricLabeling, allowed=table).allowed["c"] == ("red", "blue")


@pytest.mark.parametrize(
    "table",
    [
        "a,red,blue\nc,red\n",
        "a,red;blue\nc,red\n",
        "a red blue\nc red\n",
        "a red,blue\nc red\n",
        'vertex,colors\na,"red, blue"\nb,\nc,red\n',
        "vertex,colors\na,red blue\nc,red\n",
        "vertex,color\na,red\na,blue\nc,red\n",
        "vertex,color\na,red,blue\nc,red\n",
        "vertex,color 1,color 2\na,red,blue\nc,red,\n",
        "vertex,red,blue\na,x,x\nc,x,\n",
    ],
)
def test_allowed_colors_come_in_any_layout(read, table):
    allowed = read(lk.MetricLabeling, allowed=table).allowed
    assert allowed == {"a": ("red", "blue"), "b": ("blue", "red"), "c": ("red",)}


@pytest.mark.parametrize(
    "table",
    [
        "a,1,5\na,2,0\nc,2,0.5\n",
        "cost,color,vertex\n5,1,a\n0,2,a\n0.5,2,c\n",
        "vertex,1,2\na,5,0\nc,,0.5\n",
        ",1,2\na,5,0\nc,,0.5\n",
    ],
)
def test_costs_come_long_or_wide(read, table):
    assert read(lk.MetricLabeling, costs=table).costs == {"a": {1: 5, 2: 0}, "c": {2: 0.5}}


@pytest.mark.parametrize("table", ["c,a\n", "from,to\nc,a\n", "after,before\na,c\n", "c -> a\n"])
def test_arcs_keep_their_direction(read, table):
    assert read(lk.MixedColoring, arcs=table).arcs == (("c", "a"),)


def test_overlaps_come_from_a_table_or_a_column(read):
    expected = {("a", "b"): 0, ("b", "c"): 1}
    assert read(lk.Multicoloring, demand=2, overlap="c,b,1\n").overlap == expected
    graph = "from,to,overlap\na,b,0\nb,c,1\nc,b,1\n"
    assert read(lk.Multicoloring, graph, demand=2).overlap == expected


def test_a_table_finds_numbered_vertices(read):
    for graph in "1,2\n", "p edge 2 1\ne 1 2\n":
        for table in "2,8\n1.0,9\n", "9\n8\n":
            assert read(lk.MaxColoring, graph, weights=table).weights == {1: 9, 2: 8}


def test_a_table_adds_the_vertices_that_have_no_edge(read):
    with pytest.warns(UserWarning, match="'d'"):
        problem = read(lk.BinPacking, weights="d,4\na,1\nb,2\nc,3\n", capacity=5)
    assert lk.solve(problem, "brute-force").value == 3
    with pytest.raises(lk.InputError, match="line 3: the graph has no vertex '3'"):
        read(lk.MaxColoring, "p edge 2 1\ne 1 2\n", weights="1,1\n2,1\n3,1\n")


@pytest.mark.parametrize(
    ("kind", "options", "message"),
    [
        (lk.MaxColoring, {"weights": "a,1\nB,2\nc,3\n"}, "weights.csv: no weight for 'b'.*'B'"),
        (lk.MaxColoring, {"weights": "a,1\nb,2\nc,3\na,4\n"}, "line 4.*second weight"),
        (lk.MaxColoring, {"weights": "a,x\nb,2\nc,3\n"}, "line 1.*must be a number"),
        (lk.MaxColoring, {"weights": "a,1\nb,2,5\nc,3\n"}, "line 2.*quotes"),
        (lk.MaxColoring, {"weights": "nowhere.csv"}, "nowhere.csv: no such file"),
        (lk.MaxColoring, {}, "pass weights="),
        (lk.BinPacking, {"weights": dict.fromkeys("abc", 1)}, "pass capacity="),
        (lk.Multicoloring, {"demand": "a,1\nb,1.5\nc,1\n"}, "line 2.*whole"),
        (lk.Multicoloring, {"demand": 2, "overlap": "a,c,1\n"}, "no edge"),
        (lk.MixedColoring, {"arcs": "a\nb\n"}, "one name"),
        (lk.Coloring, {"weights": "a,1\n"}, "no option 'weights'"),
        (lk.Coloring, {"format": "xlsx"}, "choose from"),
        ("coloring", {}, "problem class"),
    ],
)
def test_a_mistake_is_named(read, kind, options, message):
    with pytest.raises(lk.InputError, match=message):
        read(kind, **options)
