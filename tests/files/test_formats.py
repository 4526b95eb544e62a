"""What other programs' exports hold, in the formats that list their vertices."""

import io
import json
from fractions import Fraction

import networkx as nx
import pytest
import scipy.io

import mspec
from tests.files.dialects import WRITERS, edges, weights


def graphml(body, keys='<key id="w" for="edge" attr.name="weight" attr.type="double"/>'):
    return f'<graphml>{keys}\n<graph edgedefault="undirected">\n{body}</graph></graphml>'


NODES = '<node id="s"/><node id="a"/><node id="t"/>'
NAMED = "".join(f'<node id="n{i}"><data key="n">{v}</data></node>' for i, v in enumerate("sat"))
GML_NODES = 'node [ id 0 label "s" ] node [ id 1 label "a" ] node [ id 2 label "t" ]\n'
MATRIX = "%%MatrixMarket matrix coordinate"
PAJEK = '*Vertices 3\n1 "s" 0.1 0.2\n2 a\n3 "t"\n'


@pytest.mark.parametrize("kind", WRITERS)
def test_networkx_exports(graph, kind):
    G = nx.les_miserables_graph()
    G.add_node("Nobody")
    read = graph(WRITERS[kind](G))
    assert list(read) == list(G) and weights(read) == weights(G) and graph.notes == ""
    assert mspec.solve(read, "Cosette", "Enjolras").value == 22
    one_way = nx.DiGraph(G.edges(data=True))
    assert weights(graph(WRITERS[kind](one_way))) == weights(G) and "directed" in graph.notes


@pytest.mark.parametrize(
    ("content", "expected", "note"),
    [
        pytest.param(
            graphml(
                NODES + '<edge source="s" target="a" directed="true"/>'
                '<edge source="a" target="t"><data key="w">2</data></edge>',
                '<key id="w" for="edge" attr.name="weight"><default>5</default></key>',
            ),
            "s-a 5, a-t 2",
            "",
            id="graphml default and mixed directions",
        ),
        pytest.param(
            graphml(
                '<node id="s"/><node id="g"><graph><node id="a"/><node id="t"/>'
                '<edge source="a" target="t"/></graph></node><edge source="s" target="a"/>'
            ),
            "s-a 1, a-t 1",
            "",
            id="graphml nested",
        ),
        pytest.param(
            graphml(NAMED + '<edge source="n0" target="n1"/>', '<key id="n" attr.name="name"/>'),
            "s-a 1",
            "",
            id="igraph names",
        ),
        pytest.param(
            graphml(
                '<node id="n0"><data key="d"><y:ShapeNode><y:NodeLabel>s</y:NodeLabel>'
                '</y:ShapeNode></data></node><node id="n1"/><edge source="n0" target="n1"/>'
            ),
            "s-n1 1",
            "",
            id="yEd labels",
        ),
        pytest.param(
            '<gexf version="1.3"><graph><nodes><node id="0" label="s"/><node id="1" label="a"/>'
            '<node id="2" label="t"/></nodes><edges><edge id="0" source="0" target="1"/>'
            '<edge id="0" source="1" target="2" weight="3.0"/></edges></graph></gexf>',
            "s-a 1, a-t 3",
            "",
            id="gexf leaves out weight 1",
        ),
        pytest.param(
            f"graph [ {GML_NODES} edge [ source 0 target 1 value 1e-05 ] # a [ comment\n"
            "edge [ source 1 target 2 value 1e+03 ] edge [ source 2 target 1 value 2 ] ]",
            "s-a 1/100000, a-t 1000",
            "merged 1 edge",
            id="gml exponents and repeats",
        ),
        pytest.param(
            'graph [ node [ id 1 label "2" ] node [ id 2 label "3" ] node [ id 3 label "1" ]\n'
            "edge [ source 1 target 2 weight 4 ] ]",
            "2-3 4",
            "",
            id="gml labels before ids",
        ),
        pytest.param(
            'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]',
            "1-2 1",
            "2 vertices have the label 'x'",
            id="gml repeated labels",
        ),
        pytest.param(
            f"% made by Pajek\n{PAJEK}*Arcs\n1 2 4 c Red\n*Edges\n2 3 c Blue\n",
            "s-a 4, a-t 1",
            "directed",
            id="pajek arcs and edges",
        ),
        pytest.param(
            '*Vertices 3\n1 "x"\n2 "x"\n3 "t"\n*Edges\n1 3 2\n2 3 5',
            "1-3 2, 2-3 5",
            "go by their ids",
            id="pajek repeated labels",
        ),
        pytest.param(
            "*Vertices 3\n*Edges\n1 2\n*Partition x\n*Vertices 3\n1\n1\n2\n*Edgeslist\n3 1 2",
            "1-2 1, 2-3 1, 1-3 1",
            "*Partition",
            id="pajek edges after a partition",
        ),
        (f"{MATRIX} real symmetric\n3 3 4\n1 1 -3\n2 1 9\n3 2 4\n3 3 -1", "1-2 9, 2-3 4", "itself"),
        ("p edge 3 1\ne 1 2\ne 2 1", "1-2 1", "both directions"),
        (
            "p edge 6 10\ne 2 1\ne 3 2\ne 4 3\ne 5 4\ne 6 1",
            "1-2 1, 2-3 1, 3-4 1, 4-5 1, 1-6 1",
            "both",
        ),
        ('*Vertices 2\n1 "Rome"\n2 "rome"\n*Edges\n1 2 2,5', "Rome-rome 5/2", ""),
        pytest.param(
            '{"nodes": [{"key": "s"}, {"key": "a"}, {"key": "t"}], "edges": [{"source": "s",'
            ' "target": "a", "attributes": {"weight": 9}}, {"source": "a", "target": "t"}]}',
            "s-a 9, a-t 1",
            "",
            id="graphology leaves out weight 1",
        ),
        (f"{PAJEK}*Matrix\n0 2.5 0\n2.5 0 3\n0 3 0.0", "s-a 5/2, a-t 3", "merged 2"),
        ("*Vertices 3 1\n*Matrix\n4 5", "1-2 4, 1-3 5", "directed"),
        ("c roads\nc\np sp 3 3\na 1 2 4\na 2 1 6\na 2 3 5", "1-2 6, 2-3 5", "merged 1"),
        ("p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 5", "1-2 4, 2-3 5", "directed"),
        ("p edge 3 2\ne 1 2\ne 2 3", "1-2 1, 2-3 1", ""),
        ("p col 3 4\nn 1 9\ne 1 2 7\ne 2 3 8", "1-2 7, 2-3 8", "4 edges are announced"),
        pytest.param(
            '{"nodes": [{"name": "s"}, {"name": "a"}], '
            '"links": [{"source": 0, "target": 1, "value": 0.1}]}',
            "s-a 1/10",
            "took 'value'",
            id="d3 by position",
        ),
        pytest.param(
            '{"nodes": [{"id": "s"}, {"id": "a"}], "links": [{"source": 0, "target": 1}]}',
            "s-a 1",
            "positions",
            id="ids but links by position",
        ),
        ('{"edges": [{"from": 1, "to": 2.0, "weight": "3"}]}', "1-2 3", ""),
        pytest.param(
            graphml(
                '<node id="s"><data key="d"><x:node id="s"/><x:edge/></data></node>'
                '<node id="a"/><edge source="s" target="a"/>'
            ),
            "s-a 1",
            "",
            id="graphml with foreign elements in its data",
        ),
        pytest.param(
            '<gexf><graph><nodes><node id="s"/><node id="a"/></nodes><edges>'
            '<edge source="s" target="a" weight="1.0"><attvalues><attvalue for="weight" value="7"/>'
            "</attvalues></edge></edges></graph></gexf>",
            "s-a 7",
            "not '@weight'",
            id="gexf with two weights of one name",
        ),
        pytest.param(
            f'{PAJEK}*Arcs :1 "likes"\n*Arcs:2 "knows"\n*Edges\n1: 1 2 4\n2:2 3 5 l "a:1"',
            "s-a 4, a-t 5",
            "2 relations",
            id="pajek relations",
        ),
        ("c----\ncomment\np edge 2 1\nc.\ne 1 2", "1-2 1", ""),
        ("\n%MatrixMarket matrix coordinate pattern symmetric\n%\n2 2 1\n% a\n2 1", "1-2 1", ""),
        ("1 pp 2\n2 pd 3 4", "1-2 1, 2-3 1, 2-4 1", ""),
        pytest.param(
            '{"elements": [{"data": {"id": "s"}}, {"data": {"id": "1", "label": "a"}},'
            ' {"data": {"id": "e", "source": "s", "target": "1", "name": "1 (pp) 2", "SUID": 8}}]}',
            "s-a 1",
            "--weight SUID",
            id="cytoscape.js in one list",
        ),
        pytest.param(
            '{"nodes": [{"id": "s", "attributes": {"id": 4}}, {"id": "a"}], "edges": [{"id": "0",'
            ' "source": "s", "target": "a", "size": 1.0, "attributes": {"Weight": "2.5"}}]}',
            "s-a 5/2",
            "",
            id="gephi for sigma",
        ),
    ],
)
def test_exports(graph, content, expected, note):
    assert weights(graph(content)) == edges(expected)
    assert note in graph.notes and bool(note) == bool(graph.notes)


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("scale", [1, 10])
def test_matrices_that_scipy_writes(graph, symmetry, dense, scale):
    G = nx.convert_node_labels_to_integers(nx.les_miserables_graph(), 1)
    G.add_node(78)
    matrix, buffer = nx.to_scipy_sparse_array(G), io.BytesIO()
    matrix = matrix.toarray() if dense else matrix.tocoo()
    matrix = matrix if scale == 1 else matrix.astype(float) * 5 / 4
    scipy.io.mmwrite(buffer, matrix, symmetry=symmetry)
    read = graph(buffer.getvalue(), merge="sum")
    factor = (1 if scale == 1 else Fraction(5, 4)) * (2 if symmetry == "general" else 1)
    assert list(read) == list(map(str, G))
    assert weights(read) == {frozenset(map(str, e)): w * factor for e, w in weights(G).items()}


def test_cytoscape_data_whose_ids_are_not_its_vertices(graph):
    G = nx.Graph([(1, (0, 1), {"weight": 3})])
    assert list(graph(WRITERS["cytoscape"](G)).edges(data="weight")) == [("1", "(0, 1)", 3)]
    nx.set_node_attributes(G, {1: "x", (0, 1): "y"}, "id")
    assert list(graph(WRITERS["cytoscape"](G)).edges(data="weight")) == [("1", "(0, 1)", 3)]


def test_sif(graph):
    text = "New York\tflies to\tRome\tOslo\nNew York\tflies to\tRome\nRome\t1\tOslo\nAlone here\n"
    G = graph(text, name="a.sif", merge="sum")
    assert list(G) == ["New York", "Rome", "Oslo", "Alone here"] and graph.notes == ""
    assert list(weights(G).values()) == [1, 1, 1]
    for text, cause in ("a x b\nb c", "line 2: expected"), ("s a 3\na t 4", "line 1: .*--columns"):
        with pytest.raises(mspec.InvalidInput, match=cause):
            graph(text, name="a.sif")
    assert weights(graph(text, name="a.sif", columns="u,v,weight")) == edges("s-a 3, a-t 4")


def test_json_ids_that_collide_as_text_stay_apart(graph):
    nodes = [{"id": v} for v in (0, "0", [0, 1])]
    links = [
        {"source": 0, "target": "0", "weight": 1.5},
        {"source": "0", "target": [0, 1], "weight": 2},
    ]
    G = graph(json.dumps({"nodes": nodes, "links": links}))
    assert list(G.edges(data="weight")) == [("0", '"0"', Fraction(3, 2)), ('"0"', "(0, 1)", 2)]


def test_accents(graph):
    text = 'graph [ node [ id 0 label "S&#227;o" ] node [ id 1 label "Zürich" ] ]'
    assert list(graph(text)) == ["São", "Zürich"]
    text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + graphml('<node id="Łódź"/>')
    assert list(graph(text.encode("iso-8859-2"))) == ["Łódź"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (graphml(NODES + '\n<edge source="s" target="b"/>'), "line 4: the edge ends at 'b'"),
        (graphml(NODES + NODES), "line 3: the id 's' is given to two"),
        (graphml(NODES + "<hyperedge/>"), "line 3: a hyperedge"),
        (graphml(NODES + "</graph><graph>"), "2 graphs"),
        (graphml("<node>"), "line 3: this is not valid XML"),
        ("<!DOCTYPE html><html></html>", "not GraphML or GEXF"),
        (f"graph [ {GML_NODES} edge [ source 0 target 9 ] ]", "line 2: the edge ends at '9'"),
        (f"graph [ {GML_NODES} edge [ source 0 target ] ]", "not valid GML"),
        (
            f"graph [ {GML_NODES} edge [ source 0 target 1 weight 2 ]\n"
            "edge [ source 1 target 2 ] ]",
            "line 3: the weight is empty",
        ),
        (f"{PAJEK}*Edges\n1 9 2", "line 6: the edge ends at '9'"),
        (f"{PAJEK}*Edges\n1", "line 6: the edge needs a source and a target"),
        (f"{PAJEK}*Matrix\n0 1", "line 5: the matrix has 2 entries"),
        ("p sp 2 2\na 1 2 3", "line 1: 2 edges are announced, but 1 follow"),
        ("p edge 4 6\ne 1 2\ne 1 3\ne 1 4", "6 edges are announced, but 3 follow"),
        ("p edge 3 1\ne 1 2\ne 2 3", "but 2 follow; if the file is whole, write 2"),
        (f"{PAJEK}*Edges\n1 2\n*Vector v\n*Vertices 1\n1\n*Network b\n", "line 10: .*one network"),
        (f"graph [ {GML_NODES} ] graph [ ]", "2 graphs"),
        (
            graphml(NODES + '<edge source="s" target="a"><data key="w">1,234</data></edge>'),
            "--decimal",
        ),
        (
            '{"nodes": [{"id": "s"}, {"id": "a"}, {"id": "t"}],'
            ' "links": [{"source": 1, "target": 2}]}',
            "from 0 or from 1",
        ),
        (
            '{"nodes": [{"name": "s", "node": 1}, {"name": "a", "node": 0}],'
            ' "links": [{"source": 0, "target": 1}]}',
            "or the 'node' of a vertex",
        ),
        ('{"links": [{"source": 1, "target": "1"}]}', "look alike"),
        ("p sp 2 1\na 1 3 3", "line 2: '3' is not a vertex from 1 to 2"),
        ("p sp 2 1\na 1 2", "line 2: the weight is empty"),
        ("p min 2 1\na 1 2 0 4 1", "line 1: expected 'p sp'"),
        ('{"nodes": [], "links": [], "edges": []}', "'links' or 'edges'"),
        ('{"nodes": [], "links": []}', "no vertices"),
        ('{"edges": [{"from": 1, "to": 2, "data": {"weight": NaN}}]}', "'nan' is not a number"),
        ('{"elements": [{"type": "node", "id": 1}]}', "or Cytoscape's 'elements'"),
        (f"{MATRIX} pattern general\n2 3 1\n1 1", "two-mode"),
        (f"{MATRIX} real general\n2 2 1\n2 1 1,5", "line 3: '2 1 1,5' is not an entry"),
        (f"{MATRIX} real general\n2 2 1\n2 1 1e999", "line 3: .* is not an entry"),
        (f"{MATRIX} integer general\n2 2 1\n2 1 2.5", "line 3: .* is not an entry"),
        (f"{MATRIX} pattern general\n2 2 1\n2 1 7", "line 3: .* is not an entry"),
        (f"{MATRIX} real general\n2 2 1\n2 1 -3", "line 3: the weight .* is negative"),
        (f"{MATRIX} real general\n2 2 2\n2 1 3", "line 2: the matrix has 1 value of 2"),
        ("%%MatrixMarket matrix array real symmetric\n4 4\n0\n9\n0\n0\n0\n4\n0", "7 values of 10"),
        (f"{MATRIX} real skew-symmetric\n2 2 1\n2 1 3", "general or symmetric"),
        (f"{MATRIX} real general\n2 2\n2 1 3", "line 2: expected the size"),
        (f"{MATRIX} real general\n2 2 1\n3 1 3", "line 3: row 3, column 1 is not between"),
        (f"{MATRIX} complex general\n2 2 1\n2 1 3 4", "'complex' entries"),
        ('{"links": [{"source": 1, "target": 2, "weight": true}]}', "'true' is not a number"),
        ('{"links": [{"source": 1, "target": 2, "weight": 1, "weight": 2}]}', "given twice"),
        ('{"links": [7]}', "entry 1 of 'links': expected an object"),
        ('graph [\nnode [ id 1 label "a ]\n]', "line 2: a quote is not closed"),
        ('{"links": [\n{"source": 1,}]}', "line 2: this is not valid JSON"),
    ],
)
def test_refusals(graph, content, message):
    with pytest.raises(mspec.InvalidInput, match=f"input.txt.*{message}"):
        graph(content)


@pytest.mark.parametrize("ending", ["graphml", "gexf", "gml", "net"])
def test_a_file_that_has_lost_its_start_is_not_read_as_a_table(graph, ending):
    with pytest.raises(mspec.InvalidInput, match=f"line 1: a .{ending} file starts with"):
        graph("source target\n1 2\n2 3", name=f"input.{ending}")
