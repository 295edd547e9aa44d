from datetime import datetime

from labelkit.classroom import upload


def send(button, name, text):
    file = {"name": name, "type": "", "size": len(text), "last_modified": datetime.now()}
    button.value = (file | {"content": memoryview(text.encode())},)


def test_a_graph_and_a_second_table_are_solved():
    widget = upload(time_limit=60)
    assert widget.result is None
    send(widget._graph, "mine.csv", "<b>,$x^$\n$x^$,c\nc,c\n")
    assert widget.result.value == 2
    assert widget._caption.startswith("mine.csv: 3 vertices, 2 edges")
    assert "self-loop" in widget._caption

    widget._menu.value = "bin-packing"
    assert widget.result is None
    send(widget._tables["weights"], "mine.csv", "<b>,3\n$x^$,1\nc,3\n")
    assert "capacity" in widget._caption
    widget._numbers["capacity"].value = "5"
    assert widget.result.value == 3

    send(widget._graph, "next.csv", "p,q\n")
    assert "gives no vertex weights" in widget._caption


def test_a_bad_file_gives_a_message_in_which_markup_stays_text(tmp_path):
    (tmp_path / "example.txt").write_text("1 2\n")
    widget = upload(tmp_path / "example.txt", time_limit=60)
    assert widget._caption.startswith("example.txt: 2 vertices")
    send(widget._graph, "folder/bad.csv", "a,b,1\nb,c,<i>\n")
    assert widget.result is None
    assert widget._caption.startswith("folder_bad.csv, line 2")
    assert "&lt;i&gt;" in widget._status.value
