import codecs
import csv
import gzip
import io
import unicodedata

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import labelkit as lk

pytestmark = pytest.mark.filterwarnings("error")

ROADS = [("São Paulo", "Zürich", 1.5), ("Zürich", "New York", 1200), ("New York", "São Paulo", 3)]
CLEAN = "from,to,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in ROADS)
BODY = CLEAN.partition("\n")[2]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def edges(graph):
    return {frozenset((u, v)): w for u, v, w in graph.edges(data="weight")}


def pairs(graph):
    return set(edges(graph))


def expect(*rows):
    return {frozenset(row[:2]): row[2] if len(row) > 2 else None for row in rows}


SPELLINGS = {
    "clean": CLEAN,
    "no header": BODY,
    "unknown header": "Abfahrt,Ankunft,Gewicht\n" + BODY,
    "title": "Roads,,\n,,\n" + CLEAN,
    "metadata": "Exported,2024-01-02\nAuthor,me\n" + CLEAN,
    "comment": "# roads, with lengths\n" + BODY + "# end\n",
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": SEMICOLONS,
    "thousands points": SEMICOLONS.replace("1200", "1.200"),
    "thousands spaces": SEMICOLONS.replace("1200", "1\xa0200"),
    "thousands commas": CLEAN.replace("1200", '"1,200"'),
    "sep line": "sep=;\n" + SEMICOLONS,
    "blank rows": CLEAN.replace("\n", "\n\n,,\n \n"),
    "padding": CLEAN.replace(",", " , ").replace("\n", " ,\n"),
    "empty first column": "".join(f",{line}\n" for line in BODY.splitlines()),
    "index column": ",source,target,weight\n"
    + "".join(f"{i},{line}\n" for i, line in enumerate(BODY.splitlines())),
    "reversed columns": "Weight,To,From\n" + "".join(f"{w},{v},{u}\n" for u, v, w in ROADS),
    "spaces and quotes": "".join(f'"{u}"  "{v}" {w}\n' for u, v, w in ROADS),
    "aligned": "".join(f"{u:12}{v:12}{w}\n" for u, v, w in ROADS),
    "windows": CLEAN.replace("\n", "\r\n") + "\x1a",
    "old mac": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "fence": f"```csv\n{CLEAN}```\n",
    "header twice": CLEAN.replace("1200\n", "1200\nfrom,to,weight\n"),
    "decomposed accents": CLEAN.replace("ü", unicodedata.normalize("NFD", "ü"), 1),
    "no-break space": CLEAN.replace(" ", "\xa0", 1),
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "gzip": gzip.compress(CLEAN.encode("utf-16")),
}


@pytest.mark.parametrize("name", ["roads.csv", "roads.txt"])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_gives_the_clean_files_graph(file, spelling, name):
    graph = lk.read_graph(file(SPELLINGS[spelling], name))
    assert edges(graph) == expect(*ROADS)
    assert len(graph) == 3


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3\n",
        "1\t2\n2 3\n",
        "  1   2 # first\n  2   3\n",
        "% from SNAP\n# FromNodeId ToNodeId\n1 2\n2 3\n",
        "left right\n1 2\n2 3\n",
        "u,v\n1,2\n2,3\n",
        "1.0,2.0\n2.0,3.0\n",
        "1.000000000000000000e+00 2.000000000000000000e+00\n2 3\n",
        "1 - 2\n2 - 3\n",
        "1->2\n2->3\n",
        "1-2\n2-3\n",
        "1 2 {}\n2 3 {}\n",
        "1,2\n2,1\n2,3\n",
        "id,node1,node2\n7,1,2\n8,2,3\n",
    ],
)
def test_numbered_vertices_come_back_as_integers(file, text):
    assert edges(lk.read_graph(file(text))) == expect((1, 2), (2, 3))


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("007,7\n7,08\n", [("007", "7"), ("7", "08")]),
        ("NA,null\nnull,None\n", [("NA", "null"), ("null", "None")]),
        ("#a,#b\n#b,=c\n", [("#a", "#b"), ("#b", "=c")]),
        ("u,v\nv,w\n", [("u", "v"), ("v", "w")]),
        ("a b\nc d\n", [("a", "b"), ("c", "d")]),
        ("source,target\nsource,a\n", [("source", "target"), ("source", "a")]),
        ("Exam 1,Exam 2\nExam 2,Exam 3\n", [("Exam 1", "Exam 2"), ("Exam 2", "Exam 3")]),
        ("Exam 1,Exam 2\nArt,Law\n", [("Art", "Law")]),
        ("Runner A,Runner B\nAnn,Bo\n", [("Ann", "Bo")]),
        ("Person,Friend\nAnn,Bo\n", [("Ann", "Bo")]),
        ("Li, A;Wu, B\nWu, B;Ng\n", [("Li, A", "Wu, B"), ("Wu, B", "Ng")]),
        ("New York - Rome\nRome - Oslo\n", [("New York", "Rome"), ("Rome", "Oslo")]),
        ("a,b,weight\na,c,2\n", [("a", "c", 2)]),
        ("a b 1,5\nb c 2\n", [("a", "b", 1.5), ("b", "c", 2)]),
        ("a b {'weight': 2.5, 'x': 1}\n", [("a", "b", 2.5)]),
        ("a,b,1.250\n", [("a", "b", 1.25)]),
        ("a;b;1,250\nb;c;0,125\n", [("a", "b", 1.25), ("b", "c", 0.125)]),
        ("Лев,東京\n東京,a\n", [("Лев", "東京"), ("東京", "a")]),
    ],
)
def test_names_and_weights_are_read_as_written(file, text, rows):
    assert edges(lk.read_graph(file(text))) == expect(*rows)


@pytest.mark.parametrize(
    ("content", "option", "rows"),
    [
        ("a;b;1,250\n", {"decimal": ","}, [("a", "b", 1.25)]),
        ("a;b;1.250\n", {"decimal": ","}, [("a", "b", 1250)]),
        ("Cat,Dog\na,b\nb,c\nc,a\n", {"header": True}, ["ab", "bc", "ca"]),
        ("Cat,Dog\na,b\nb,c\nc,a\n", {"header": False}, [("Cat", "Dog"), "ab", "bc", "ca"]),
        ("3 4\n1 2\n2 3\n3 1\n2 1\n", {"header": True}, [(1, 2), (2, 3), (1, 3)]),
        ("a,b,friend\n", {"columns": (1, 2)}, ["ab"]),
        ("p,q,r,s\n1,a,b,5\n", {"columns": ("Q", "r", 4)}, [("a", "b", 5)]),
        ("a:b\nb:c\n", {"separator": ":"}, ["ab", "bc"]),
        ("Киев,Омск\n".encode("cp1251"), {"encoding": "cp1251"}, [("Киев", "Омск")]),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(file, content, option, rows):
    path = file(content)
    with pytest.raises(lk.InputError, match=f"{next(iter(option))}="):
        lk.read_graph(path)
    assert edges(lk.read_graph(path, **option)) == expect(*rows)


@pytest.mark.parametrize(
    ("content", "warning", "size"),
    [
        (CLEAN.encode("cp1252"), "São Paulo.*encoding=", (3, 3)),
        (CLEAN.encode().replace("ü".encode(), b"\xfc", 1), "encoding=", (3, 3)),
        ("a,a\na,b\nb,b\n", "2 self-loops", (2, 1)),
        ("a,b,1\nb,a,2\n", "added up", (2, 1)),
        ("a,b,2\nb,c,\nc,a,\n", "line 2: a missing weight", (3, 3)),
        ("a,b\nc,\nd,\n", "line 2: .*without an edge", (4, 1)),
        (CLEAN + "Total,,1204.5\n", "totals", (3, 3)),
        ("My roads\n" + BODY, "line 1: 'My roads' is taken for a title", (3, 3)),
        ("from,to,note\na,b,nice\n", "'note' is not used", (2, 1)),
        ("from,to,year\na,b,1999\n", "'year' is read as the weights", (2, 1)),
        ("Oslo,Rome\nrome,Oslo\n", "'Rome' and 'rome'", (3, 2)),
        ("1,2\n2,3\n3,#N/A\n", "'#N/A' is no whole number", (4, 3)),
        ("Oslo,Rome\nOslo,Ro", "truncated", (3, 2)),
        (",Ben,2\n,Cleo,3\n,Ben,3\n", "a column of names is missing", (4, 3)),
    ],
)
def test_whatever_is_dropped_or_guessed_is_warned_of_once(file, content, warning, size):
    with pytest.warns(UserWarning, match=warning) as caught:
        graph = lk.read_graph(file(content))
    assert len(caught) == 1
    assert caught[0].filename == __file__
    assert (len(graph), graph.number_of_edges()) == size


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b,1\nb,c,n/a\n", "line 2.*n/a"),
        ("a,b,n/a\nb,c,1\n", "line 1.*n/a"),
        ("from,to,weight\na,b,-1\n", "line 2.*negative"),
        ("from,to,weight\na,b,NaN\n", "line 2.*finite"),
        ("from,to,weight\na,b,1,5\n", "line 2.*quotes"),
        ("from,to,weight\na,,1\n", "line 2.*two names"),
        ("a,b\nb,c\nc;a\nc,d\n", "line 3.*separator="),
        ("New York Boston\nBoston Los Angeles\n", "spaces in quotes"),
        ('a,b\n"b,c\nc,d\n', "line 2.*not closed"),
        ("a,b\nb,c\nc", "line 3.*truncated"),
        ("a,b,1\nb,c,2\nc,a,", "line 3.*truncated"),
        (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "columns="),
        ("from,to\n", "no edges"),
        ("\n \n", "empty"),
    ],
)
def test_an_error_names_the_file_the_line_and_the_cause(file, text, message):
    with pytest.raises(lk.InputError, match=f"bad.csv.*{message}"):
        lk.read_graph(file(text, "bad.csv"))


def test_a_long_file_keeps_its_line_numbers(file):
    rows = "".join(f"n{i},n{i + 1},2\n" for i in range(1500))
    text = f'from,to,weight\n"two\nlines",n0,2\n{rows}\n# more\n'
    assert pairs(lk.read_graph(file(text))) == pairs(
        nx.path_graph(["two lines", *(f"n{i}" for i in range(1501))])
    )
    with pytest.raises(lk.InputError, match="line 1506"):
        lk.read_graph(file(f"{text}a,b,c\n{rows}"))


def test_numbers_are_the_same_vertices_in_every_part_of_a_long_file(file):
    rows = "".join(f"{i},{i + 1}\n" for i in range(1500))
    assert pairs(lk.read_graph(file(f"{rows}1500 ,0\n"))) == pairs(nx.cycle_graph(1501))
    names = [*map(str, range(1501)), "7 8"]
    with pytest.warns(UserWarning, match="read as text"):
        assert pairs(lk.read_graph(file(f"{rows}1500,7 8\n"))) == pairs(nx.path_graph(names))


NAMES = st.text("abé ,;\"=<$'-0", min_size=1, max_size=5).map(lambda s: f"x{' '.join(s.split())}y")


@given(st.lists(st.tuples(NAMES, NAMES), min_size=1, max_size=8), st.sampled_from(",;\t"))
def test_what_the_csv_module_writes_comes_back(tmp_path_factory, rows, separator):
    rows = [(u, v + "z") for u, v in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("source", "target"), *rows])
    path = tmp_path_factory.mktemp("csv") / "graph.csv"
    path.write_bytes(text.getvalue().encode())
    assert pairs(lk.read_graph(path)) == pairs(nx.Graph(rows))
