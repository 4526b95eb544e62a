"""Edge lists as people save them, and tables of costs."""

import gzip
import io
import math
import zipfile
from fractions import Fraction
from importlib.resources import files

import pytest

import mspec
from tests.files.dialects import edges, weights

CLEAN = "source,target,weight\ns,a,9\na,b,2.5\nb,t,7\n"
ROWS = CLEAN.partition("\n")[2]
EXPECTED = edges("s-a 9, a-b 5/2, b-t 7")


def test_the_sample_is_the_running_example(graph):
    G = graph((files("mspec") / "data" / "network.csv").read_bytes())
    assert weights(G) == weights(mspec.examples.running_example()) and graph.notes == ""


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (CLEAN, ""),
        (CLEAN.encode("utf-8-sig"), ""),
        (CLEAN.encode("utf-16"), ""),
        (CLEAN.encode("utf-32"), ""),
        (gzip.compress(CLEAN.encode()), ""),
        (CLEAN.replace("\n", "\r\n\r\n").strip(), ""),
        (CLEAN.replace("\n", ",\n") + ",,,\n", ""),
        (CLEAN.replace(",", ", "), ""),
        (CLEAN.replace(",", ";").replace(".", ","), ""),
        ("sep=;\n" + CLEAN.replace(",", ";"), ""),
        (CLEAN.replace(",", "\t"), ""),
        (CLEAN.replace(",", "   ").replace(".", ","), ""),
        (CLEAN.replace("2.5", '"2,5"'), ""),
        ("# by me, today\n" + CLEAN + "# s,t,1\n", ""),
        ("#" + CLEAN, ""),
        ("# the graph [see the paper]\n" + CLEAN, ""),
        ("# FromNodeId\tToNodeId\tWeight\n" + ROWS.replace(",", "\t"), ""),
        ('WEIGHT,Note,To,From\n9,,a,s\n2.5,"two\n# lines",b,a\n7,x,t,b', ""),
        (",source,target,weight\n0,s,a,9\n1,a,b,2.5\n2,b,t,7", ""),
        ("```\n|u|v|weight|\n|---|---|--:|\n|s|a|9|\n|a|b|2.5|\n|b|t|7|\n```", ""),
        ("s a {'weight': 9}\na b {'weight': np.float64(2.5)}\nb t {'weight': 7}", ""),
        ("Roads, 2024\n\n" + CLEAN, "left out line 1 as a title: 'Roads, 2024'"),
        ("Roads,,\nRows,3,\n" + CLEAN, "left out lines 1 to 2"),
        ("Roads\n" + ROWS, "left out line 1"),
        (ROWS, "no header"),
        (",0,1,2\n0,s,a,9\n1,a,b,2.5\n2,b,t,7\n3,t,t,1", "no header"),
        ("Survey of 2024\n" + CLEAN.replace(",", " "), "left out line 1"),
        ("s\t\ta\t9\na b 2.5 # light\nb\tt\t7", "no header"),
        (ROWS.replace(",", " ").replace(".", ","), "no header"),
        ("u,v,weight,unit\ns,a,9,km\na,b,2.5,KM\nb,t,7,kilometres", ""),
        (CLEAN.replace("weight", "dist"), "took 'dist' as the weight"),
        (CLEAN.replace("weight", "€"), "took '€' as the weight"),
        ("Person,Friend,Calls\n" + ROWS, "took the columns 'Person' and 'Friend'"),
        ("id,calls,one,other\n1,9,s,a\n2,2.5,a,b\n3,7,b,t", "took 'calls' as the weight"),
        (CLEAN + "a,a,n/a\n", "left out 1 edge from a vertex to itself"),
        (CLEAN + "a,s,3\nt,b,7\n", "merged 2 edges"),
    ],
)
def test_reads_as_the_clean_file(graph, content, note):
    assert weights(graph(content)) == EXPECTED
    assert note in graph.notes and bool(note) == bool(graph.notes)


def test_labels_stay_as_typed(graph):
    text = 'from,to,weight\n007,0E8,1\nNA,C#,1\nSão Paulo,"Smith, J.",1\n#tag,7,1\n'
    G = graph(text.encode("cp1252"))
    assert list(G) == ["007", "0E8", "NA", "C#", "São Paulo", "Smith, J.", "#tag", "7"]
    assert "Windows-1252" in graph.notes and "'#tag' as a label" in graph.notes


@pytest.mark.parametrize("separator", [",", ", ", " ,", " , ", "; ", " | ", "\t ", "   "])
@pytest.mark.parametrize("header", [[], [["u", "v", "weight"]]])
def test_spaces_beside_the_separator_of_numbered_vertices(graph, separator, header):
    text = "\n".join(map(separator.join, [*header, "125", "237", ["3", "400", "100"]]))
    assert weights(graph(text)) == edges("1-2 5, 2-3 7, 3-400 100")


def test_a_first_row_of_labels_is_not_a_header(graph):
    assert weights(graph("s a\na b\nu v\nb t")) == edges("s-a 1, a-b 1, u-v 1, b-t 1")
    assert weights(graph("s u\nu v\na t")) == edges("s-u 1, u-v 1, a-t 1")
    assert weights(graph("u v\na t\ns a")) == edges("a-t 1, s-a 1")


@pytest.mark.parametrize(
    ("first", "second", "options", "expected"),
    [
        ("1,234", "2,5", {}, Fraction("1.234")),
        ("1,234", "2.5", {}, 1234),
        ("1,234", "1,000,000", {}, 1234),
        ("1.234", "2,5", {}, 1234),
        ("1.234", "0.125", {}, Fraction("1.234")),
        ("1.234", "5.678", {"decimal": "."}, Fraction("1.234")),
        ("1,234", "5", {"decimal": "."}, 1234),
        ("1,234", "5", {"decimal": ","}, Fraction("1.234")),
        ("1.234,5", "5", {}, Fraction("1234.5")),
        ("1\u00a0234,5", "5", {}, Fraction("1234.5")),
        ("1E-12", "1e12", {}, Fraction(1, 10**12)),
        ("3.0", "5", {}, 3),
        ("7/2", "5", {}, Fraction(7, 2)),
        ("9" * 30, "5", {}, 10**30 - 1),
        ("Inf", "5", {}, math.inf),
        ("0.1", "0.30000000000000004", {}, 0.1),
    ],
)
def test_numbers(graph, first, second, options, expected):
    G = graph(f"source;target;weight\ns;a;{first}\na;t;{second}", **options)
    assert G["s"]["a"]["weight"] == expected and type(G["s"]["a"]["weight"]) is type(expected)


def test_decimals_add_up_as_on_paper(graph):
    G = graph("s a 0.1\ns b 0.1\nb s 0.1\na t 5\nb t 5", merge="sum")
    assert mspec.solve(G, "s", "t").value == Fraction("0.3")


def test_choosing_the_weight(graph):
    text = "from,to,km,Minutes,kind\ns,a,1,2,road\na,t,3,4,rail"
    with pytest.raises(
        mspec.InvalidInput, match="any of 'km', 'Minutes'; choose one with --weight"
    ):
        graph(text)
    with pytest.raises(mspec.InvalidInput, match="no 'hours'.*they have 'km', 'Minutes', 'kind'"):
        graph(text, weight="hours")
    assert weights(graph(text, weight="minutes")) == edges("s-a 2, a-t 4")
    assert weights(graph(text, weight=None)) == edges("s-a 1, a-t 1")
    assert weights(graph(text, columns="source,target,weight,_,_")) == edges("s-a 1, a-t 3")
    assert weights(graph("from,to,kind\ns,a,road")) == edges("s-a 1")
    assert "every weight is 1" in graph.notes


def workbook():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("xl/workbook.xml", "<workbook/>")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("2.5", ""), "line 3: the weight is empty"),
        (CLEAN.replace("2.5", "n/a"), "line 3: the weight 'n/a' is not a number"),
        (CLEAN.replace("2.5", "1_000"), "line 3: .*not a number"),
        (CLEAN.replace("2.5", "1e999999999999"), "line 3: .*outside the range"),
        (CLEAN.replace("2.5", "9" * 5000), "line 3: .*outside the range"),
        (CLEAN.replace("2.5", '"1,234"'), "line 3: 1,234 could be 1.234 or 1234"),
        (CLEAN.replace(",", ";").replace("2.5", "1,234"), "line 3: 1,234 could be"),
        (CLEAN.replace(",", ";").replace("2.5", "1.234"), "line 3: 1.234 could be"),
        (CLEAN.replace("7", '"7,5"'), "line 4: .*with '.' as its decimal mark"),
        (CLEAN.replace("2.5", "1,234"), "line 3: the row is too long"),
        (CLEAN.replace(",2.5", ""), "line 3: the row is too short"),
        (CLEAN.replace("a,b", ",b"), "line 3: the vertex under 'source' is empty"),
        (CLEAN.replace("a,b", '"a,b'), "line 3: a quote is not closed"),
        ("s,b,4\n" + CLEAN, "line 1: this row looks like data, but line 2 looks like the header"),
        ("s a\nu v\na t", "line 1: this row looks like data"),
        ("line,one,other,weight\nA,s,a,1\nB,a,t,2", "call them source and target"),
        ("calls,one,other\n9,1,2\n8,2,3", "call them source and target"),
        ("origin,destination,source\ns,a,web\na,t,web", "call them source and target"),
        ("u,v,length,unit\ns,a,5,km\na,t,800,m", "'unit' gives the weights several units"),
        ("u,v,weight,weight_uom\ns,a,5,t\na,t,800,kg", "several units, 'kg', 't'"),
        (CLEAN + CLEAN, "line 5: the weight 'weight'"),
        (ROWS.replace(",9", ""), "line 1: the row is too short"),
        (ROWS.replace("9", ""), "line 1: the weight is empty"),
        (ROWS.replace("9", "nine"), "line 1: the weight 'nine'"),
        ("s a 1\na t", "line 2: the row is too short"),
        ("s,a,x\na,t,y", "line 1: the weight 'x'"),
        ("from,to,way\ns,a,5 km\na,t,6 km", "line 2: '5 km' under 'way' is not a weight"),
        ("1 2 3 4\n2 3 4 5", "line 1: .*--columns source,target,weight,_"),
        ("from,to,weight,Weight (kg),from\ns,a,1,2,b", "'from', 'from' mean the same"),
        ("0,1,0\n1,0,2\n0,2,0", "adjacency matrix"),
        (",a,b\na,0,1\nb,1,0", "adjacency matrix"),
        ("name,a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0", "adjacency matrix|columns and no header"),
        ("source,target,weight\n", "line 1: there is a header, but no rows"),
        ("one\ntwo\n", "line 1: expected columns"),
        ("# nothing\n", "no rows"),
        ("", "line 1: the file is empty"),
        (b"\xef\xbb\xbf \r\n", "the file is empty"),
        (CLEAN.encode("utf-16-le"), "not text.*--encoding"),
        (b"s,a\x81,1\ns,a\x8d,1", "not text.*--encoding"),
        (b"\xef\xbb\xbf", "the file is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not text"),
        (workbook(), "workbook.*CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "workbook.*CSV"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "compressed file is damaged"),
        ("digraph G {\n a -> b;\n}", "Graphviz"),
        ("nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b", "GDF"),
    ],
    ids=lambda x: repr(x)[-30:],
)
def test_refusals_name_the_file_the_line_and_the_cause(graph, content, message):
    with pytest.raises(mspec.InvalidInput, match=f"input.txt.*{message}"):
        graph(content)


@pytest.mark.parametrize(
    "options",
    [{"merge": "min"}, {"weight": 3}, {"decimal": ";"}, {"columns": 3}, {"columns": "u,v"}]
    + [{"encoding": 8}, {"skip_rows": -1}, {"skip_rows": "1"}],
)
def test_bad_options_are_named(graph, options):
    with pytest.raises(mspec.InvalidInput, match=next(iter(options))):
        graph(CLEAN, **options)


def test_a_path_that_is_no_file(tmp_path):
    for path in tmp_path, tmp_path / "missing.csv", "a\0b", 3:
        with pytest.raises(mspec.InvalidInput, match="cannot read|expected the path"):
            mspec.read_graph(path)


@pytest.mark.parametrize(
    "text",
    ["vertex,cost\na,3\nb,0.5", "a 3\nb 0,5", "Cost;Town\n3;a\n0,5;b", "Town,Price\na,3\nb,.5"],
)
def test_costs(graph, tmp_path, text):
    (tmp_path / "costs.csv").write_text(text)
    G = graph(CLEAN, costs=tmp_path / "costs.csv")
    assert dict(G.nodes(data="cost")) == {"s": 1, "a": 3, "b": Fraction(1, 2), "t": 1}
    assert mspec.solve(G, "s", "t").value == Fraction(5, 4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("vertex,cost\na,1\nB,2", "line 3: 'B' is not a vertex; the nearest names are 'b'"),
        ("a,1\na,2", "line 2: 'a' already has another cost"),
        ("a,-1", "line 1: the cost '-1' is negative"),
        ("a,n/a\nb,2\ns,1", "first row: the cost 'n/a' is not a number"),
        ("a,3\nvertex,cost\nb,2", "line 1: this row looks like data"),
        ("vertex,cost\n#a,3\nb,2", "line 2: .*data or a comment"),
        ("a,1,2", "expected the columns vertex and cost"),
        ('{"a": 1}', "not JSON"),
    ],
)
def test_bad_costs(graph, tmp_path, text, message):
    (tmp_path / "costs.csv").write_text(text)
    with pytest.raises(mspec.InvalidInput, match=f"costs.csv.*{message}"):
        graph(CLEAN, costs=tmp_path / "costs.csv")
