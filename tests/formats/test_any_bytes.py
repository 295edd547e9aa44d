"""Whatever a file holds, a reader returns or raises `InputError`, and never takes much memory."""

import gzip
import random
import tracemalloc
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import labelkit as lk
from labelkit.formats import source
from labelkit.formats.kinds import KINDS
from labelkit.formats.reading import FORMATS
from tests.formats.test_benchmark_formats import FILES, as_bytes
from tests.formats.test_edge_list import SPELLINGS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SAVED = [path.read_bytes() for path in sorted(Path(__file__).with_name("saved").glob("*.json"))]
WEIGHTED = nx.Graph([(1, 2, {"weight": 2})])
GRAPHS = [
    *map(as_bytes, [*FILES.values(), *SPELLINGS.values()]),
    *SAVED,
    b"DIMACS2\n2 0 2\np edge 3 2\ne 0 1 11.0\ne 1 2 3.0\nn 1 2\nf 1 0\n",
    b"3 10\n1 4 3\n2 5\n3 6\n",
    b"2 2\n0 5 1 1\n0 2 1 3\n",
    b"3 2\n1 - 2\n2 - 3\n",
    "\n".join(nx.generate_graphml(WEIGHTED)).encode(),
    "\n".join(nx.generate_gml(WEIGHTED)).encode(),
    nx.to_graph6_bytes(nx.petersen_graph()),
    nx.to_sparse6_bytes(nx.petersen_graph()),
]
TABLES = [b"a,1\nb,2\n", b"vertex,color,cost\na,x,1\nb,y,2\n", b",x,y\na,1,\nb,1,1\n", b"a b 1\n"]
PIECES = [
    *(bytes([byte]) for byte in b"\n\r\t ,;\"'#-.0129[]{}:\0\xff"),
    *(word.encode() for word in ["²", "٣", "null", "true", "1e999", "nan", "9" * 5000, "[]", "{}"]),
]
ROUNDS = 800


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice([0, 1, 1, 2, 5, 999])
        data = data[:start] + rng.choice([b"", *PIECES]) + data[end:]
    return data


@pytest.mark.parametrize("format", [None, *FORMATS])
@given(data=st.binary(max_size=60) | st.lists(st.sampled_from(PIECES), max_size=20).map(b"".join))
def test_any_bytes(tmp_path_factory, format, data):
    path = tmp_path_factory.getbasetemp() / "any"
    path.write_bytes(data)
    with suppress(lk.InputError):
        assert isinstance(lk.read_graph(path, format=format), nx.Graph)


def test_damaged_graphs(file):
    rng = random.Random(0)
    for _ in range(ROUNDS):
        path = file(damaged(rng.choice(GRAPHS), rng), rng.choice(["g", "g", *FILES]))
        kind = rng.choice(list(KINDS.values()))
        with suppress(lk.InputError):
            assert isinstance(lk.read(path, kind, header=rng.choice([None] * 8 + [True])), kind)


def test_damaged_second_tables(file):
    rng, graph = random.Random(0), file("a,b\n")
    uses = [
        (lk.MaxColoring, "weights", {}),
        (lk.MetricLabeling, "allowed", {}),
        (lk.MetricLabeling, "costs", {}),
        (lk.MixedColoring, "arcs", {}),
        (lk.Multicoloring, "overlap", {"demand": 2}),
    ]
    for _ in range(ROUNDS):
        table = file(damaged(rng.choice(TABLES), rng), "table")
        kind, name, rest = rng.choice(uses)
        with suppress(lk.InputError):
            assert isinstance(lk.read(graph, kind, **rest, **{name: table}), kind)


def test_damaged_saved_files(file):
    rng = random.Random(0)
    for _ in range(ROUNDS):
        with suppress(lk.InputError):
            loaded = lk.load(file(damaged(rng.choice(SAVED), rng)))
            assert isinstance(loaded, lk.Problem | lk.Result)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.col", "p edge 1000001 0\n"),
        ("g.col", "p edge 10 5000001\n"),
        ("g.col.b", "20\np edge 2000000000 1\n"),
        ("g.mtx", "9999999 9999999 1\n1 2\n"),
        ("g.mtx.rnd", "title\n5 5 99999999\n"),
        ("g.txt", "99999999 10\n1 4 2\n"),
        ("shop", "9999999 2\n0 1 1 1\n"),
        ("g.s6", ":~~?~~~~~\n"),
        ("g.json", '{"problem": {"vertex_count": 2000000, "edge_count": 0'),
    ],
)
def test_a_declared_size_past_the_limits_is_refused(file, name, content):
    with pytest.raises(lk.InputError, match="above the limit"):
        lk.read_graph(file(content, name))


@pytest.mark.parametrize(
    ("megabyte", "count", "cause"),
    [(b"1 2\n" * 250_000, 201, "200 MB"), (b"1 " * 500_000, 20, "line")],
    ids=["bytes", "one line"],
)
def test_a_huge_file_is_refused_in_little_memory(file, megabyte, count, cause):
    path = file(gzip.compress(megabyte) * count, "huge.csv.gz")
    tracemalloc.start()
    try:
        with pytest.raises(lk.InputError, match=cause):
            lk.read_graph(path)
        assert tracemalloc.get_traced_memory()[1] < 20 * source.CHUNK
    finally:
        tracemalloc.stop()


def test_a_list_of_too_many_edges_is_refused(file):
    with pytest.raises(lk.InputError, match="too many edges"):
        lk.read_graph(file(gzip.compress(b"1 2\n" * 250_000) * 21))


def test_a_path_that_is_no_file_is_named(tmp_path):
    for path, cause in (tmp_path / "none", "no such file"), (tmp_path, "folder"), (5, "name"):
        with pytest.raises(lk.InputError, match=cause):
            lk.read_graph(path)
