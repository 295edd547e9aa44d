import gzip

import networkx as nx
import pytest

import labelkit as lk

pytestmark = pytest.mark.filterwarnings("error")


def shape(graph):
    return list(graph), sorted(map(sorted, graph.edges))


PATH_AND_POINT = [1, 2, 3, 4], [[1, 2], [2, 3]]
MM = "%%MatrixMarket matrix "
FILES = {
    "plain.col": "c a path\np edge 4 2\ne 1 2\ne 2 3\n",
    "twice.col": "p col 4 4\r\n\r\ne\t1 2\r\nc again\r\ne 2 1\r\ne 2 3\r\ne 3 2\r\n",
    "misnamed.csv": "p edges 4 2\ne 1 2\ne 2 3\n",
    "bits.col.b": b"11\np edge 4 2\n\x00\x80\x40\x00",
    "general.mtx": MM + "coordinate real general\n4 4 4\n1 1 5\n1 2 .5\n2 1 1\n3 2 -1\n",
    "odd.mtx": "%matrixmarket MATRIX Coordinate Pattern Symmetric\n\n% c\n 4 4 2\n2 1\n3 2\n",
    "bare.mtx": "4 4 2\n1 2\n2 3\n",
    "array.mtx": MM + "array real symmetric\n4 4\n" + "\n".join("9100910909") + "\n",
    "complex.mtx": MM + "coordinate complex hermitian\n4 4 2\n2 1 0 1\n3 2 1 0\n",
    "path.mtx.rnd": "Nombre del problema: path\n4 4 2\n1 2\n2 3\n",
}


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


@pytest.mark.parametrize("name", FILES)
def test_each_format_gives_the_graph_gzipped_or_not(file, name):
    assert shape(lk.read_graph(file(FILES[name], name))) == PATH_AND_POINT
    zipped = file(gzip.compress(as_bytes(FILES[name])), f"{name}.gz")
    assert shape(lk.read(zipped, lk.SLabeling).graph) == PATH_AND_POINT


@pytest.mark.parametrize("name", [name for name in FILES if name != "misnamed.csv"])
def test_a_file_cut_at_any_byte_is_never_silently_a_smaller_graph(file, name):
    for data in as_bytes(FILES[name]), gzip.compress(as_bytes(FILES[name]), mtime=0):
        for end in range(len(data)):
            try:
                graph = lk.read_graph(file(data[:end], name))
            except (lk.InputError, UserWarning):
                continue
            assert shape(graph) == PATH_AND_POINT, data[:end]


def test_a_number_cut_short_is_warned_of(file):
    with pytest.warns(UserWarning, match="truncated"):
        lk.read_graph(file("p edge 20 1\ne 5 1"))


def test_dimacs_may_count_from_zero(file):
    assert shape(lk.read_graph(file("p edge 3 1\ne 0 1\n"))) == ([0, 1, 2], [[0, 1]])


def test_weights_lie_in_the_file_or_beside_it(file):
    inside = file("p edge 2 1\nv 1 5\nv 2 7\ne 1 2\n", "inside.wcol")
    assert lk.read(inside, lk.MaxColoring).weights == {1: 5, 2: 7}
    assert dict(lk.read_graph(inside).nodes(data="weight")) == {1: 5, 2: 7}
    path, beside = file("p edge 2 1\ne 1 2\n", "g.col"), file("3\n4\n", "g.col.w")
    assert lk.read(path, lk.MaxColoring).weights == {1: 3, 2: 4}
    assert lk.read(path, lk.MaxColoring, weights={1: 1, 2: 1}).weights == {1: 1, 2: 1}
    with pytest.raises(lk.InputError, match="no graph"):
        lk.read_graph(beside)
    beside.write_text("3\n")
    with pytest.raises(lk.InputError, match=r"g\.col\.w.*truncated"):
        lk.read(path, lk.MaxColoring)


def test_demands_are_read_and_distances_and_loops_are_warned_of(file):
    path = file("p band 2 3\ne 1 1 9\ne 1 2 4\ne 2 2 9\nn 1 3\nn 2 2\n")
    with pytest.warns(UserWarning) as caught:
        problem = lk.read(path, lk.Multicoloring)
    assert ["loop" in str(w.message) for w in caught] == [True, False]
    assert "distances" in str(caught[1].message)
    assert (problem.demand, problem.overlap) == ({1: 3, 2: 2}, {(1, 2): 0})


def test_terminals_and_color_lists_pose_metric_labeling(file):
    cut = file("DIMACS2\n2 0 2\np edge 3 2\ne 0 1 11.0\ne 1 2 3.0\n", "cut.gr")
    assert lk.solve(lk.read(cut, lk.MetricLabeling), "brute-force").labels == {0: 0, 1: 0, 2: 2}
    lists = lk.read(file("p edge 2 1\nf 1 4\nf 2 4 5\ne 1 2\n"), lk.MetricLabeling)
    assert lists.allowed == {1: (4,), 2: (4, 5)}


def test_bin_packing_lists_a_conflict_at_one_item(file):
    problem = lk.read(file("3 10\n1 4 3\n2 5\n3 6\n"), lk.BinPacking)
    assert (problem.weights, problem.capacity) == ({1: 4, 2: 5, 3: 6}, 10)
    assert shape(problem.graph) == ([1, 2, 3], [[1, 3]])


def test_a_job_shop_takes_one_step_an_operation(file):
    with pytest.warns(UserWarning, match="durations"):
        problem = lk.read(file("# shop\n2 2\n0 5 1 1\n0 2 1 3\n", "shop"), lk.MixedColoring)
    assert problem.arcs == (((0, 0), (0, 1)), ((1, 0), (1, 1)))
    assert lk.solve(problem, "brute-force").value == 3


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.col", "c\nc\np edge 30 1\ne 1 31\n", "line 4: vertex 31 is above the 30 that line 3"),
        ("g.col", "p edge 2 2\ne 0 1\ne 1 2\n", "line 3.*from 0"),
        ("g.col", "e 1 2\n", "line 1: expected 'p edge"),
        ("g.mtx", MM + "coordinate pattern general\n3 2 1\n1 1\n", "line 2.*not square"),
        ("g.txt", "3 10\n1 4 9\n2 5\n3 6\n", "line 2: item 9.*format='edge-list'"),
        ("g.xlsx", b"PK\x03\x04", "save the sheet as CSV"),
        ("g.graphml", "<graphml>\n<graph>\n<node", "line 3.*truncated"),
        ("g.graphml", '<!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>', "entities"),
        ("g.gml", "graph [\n node [ id 1", "line.*truncated"),
        ("g.g6", "IheA@G", "truncated"),
        ("g.json", '{"nodes": [], "links": []}', "did not save"),
    ],
)
def test_an_error_names_the_file_and_the_cause(file, name, content, message):
    with pytest.raises(lk.InputError, match=f"{name}.*{message}"):
        lk.read_graph(file(content, name))


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml])
@pytest.mark.parametrize("names", [[1, 2, 3], ["Zoë", "a <b>", "7"]])
def test_graphml_and_gml_keep_names_weights_and_vertex_data(tmp_path, write, names):
    graph = nx.path_graph(names[:2])
    graph.add_node(names[2])
    nx.set_edge_attributes(graph, 2.5, "weight")
    nx.set_node_attributes(graph, 4, "demand")
    write(graph, path := tmp_path / "graph.gz")
    found = lk.read_graph(path)
    assert list(found.edges(data="weight")) == [(*names[:2], 2.5)]
    assert dict(found.nodes(data="demand")) == dict.fromkeys(names, 4)


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml])
def test_directions_are_dropped_with_a_warning(tmp_path, write):
    write(nx.DiGraph([(1, 2), (2, 1)]), path := tmp_path / "graph")
    with pytest.warns(UserWarning, match="directed"):
        assert shape(lk.read(path, lk.Coloring).graph) == ([1, 2], [[1, 2]])


@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("header", [False, True])
def test_graph6_is_known_by_its_content(file, encode, header):
    for graph in nx.petersen_graph(), nx.cycle_graph(70):
        assert shape(lk.read_graph(file(encode(graph, header=header)))) == shape(graph)
