"""The control `graph`: in `frame`, as a trait, in a link, and in what the editor asks of Python."""

import json
from fractions import Fraction
from math import inf

import networkx as nx
import pytest

import mspec
from mspec import examples, widgets
from tests.widgets.page import Page
from tests.widgets.test_ends import GRAPH_WIDGETS

TEXT = "s-a 9, a-b 2, b-t 5"
# A link that readers have. It must open like this in every later release.
VERSION_2 = {
    "graph": '{"pos":{"s":[22,-110],"x":[170,-40],"t":[318,-110]},'
    '"edges":[["s","x","4"],["x","t","7/2"]],"s":"s","t":"t"}',
    "weights.s–x": "3",
    "v": "2",
}


def editor(**question):
    return Page(widgets.powers()).ask(editor=question)


def typed(text):
    return editor(text=text, s="s", t="t")


@pytest.mark.parametrize("name", GRAPH_WIDGETS)
def test_the_control_gives_the_widget_that_the_argument_gives(name):
    make, G = getattr(widgets, name), examples.from_text(TEXT)
    widget, expected = make(), make(G).frame(weights={("a", "b"): 3})
    for graph in TEXT, G:
        assert widget.frame(graph=graph, weights={("a", "b"): 3}).svg == expected.svg
    assert widget.frame(graph=widget.graph).svg == widget.frame().svg == make().frame().svg
    widget.weights, widget.graph = {("a", "c"): 1}, TEXT
    assert widget.numbers == make(G).numbers and widget._markup == make(G)._markup
    widget.weights = {("a", "b"): 3}
    assert widget.numbers == expected.numbers and nx.is_frozen(widget.graph)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ("s-t 1, s-a 2", "s and t are adjacent"),
        ("s-a inf, a-t inf", "no powers can cut the path"),
        ("s-a 1, a-b", "'a-b' is not an edge"),
        ("s-a 1", "'t' is not a vertex"),
        (examples.grid_graph(6, 6), "a widget takes 30 and 80"),
        (examples.grid_graph(4, 5), "even at ε = 2"),
        (7, "graph must be a networkx graph"),
    ],
)
def test_a_refused_graph_changes_nothing(graph, message):
    widget = widgets.scheme()
    widget.epsilon, before = 1, widget.graph
    with pytest.raises(mspec.MspecError, match=message):
        widget.graph = graph
    assert widget.graph is before and widget.numbers == widget.frame(epsilon=1).numbers


def test_a_link_of_version_2_opens():
    page = Page(widgets.powers())
    opened = page.ask(link=VERSION_2)
    reply = page.ask(graph=opened["graph"], state=opened["state"])
    assert "Weight of x–t" in opened["markup"]
    assert '<dd data-key="optimum" title="3">' in reply["numbers"]


@pytest.mark.parametrize(
    "change",
    [
        ('"7/2"', '"1e999999999"'),
        ('"7/2"', "7"),
        ('["x","t"', '["y","t"'),
        ("[170,-40]", "[170]"),
        ('"t":"t"', '"t":"u"'),
        ('{"pos"', "[" * 5_000),
        (VERSION_2["graph"], '"s-a 1, a-t 1"'),
        (VERSION_2["graph"], ""),
    ],
)
def test_a_damaged_graph_in_a_link_is_refused(change):
    link = VERSION_2 | {"graph": VERSION_2["graph"].replace(*change)}
    assert Page(widgets.powers()).ask(link=link)["error"].startswith("This link cannot be opened")


@pytest.mark.parametrize(
    "text",
    [
        "s-a 8, a-t 2.5",
        "s - a 8\r\na-t 5/2\n",
        "\ufeffsource,target,weight\r\ns,a,8\r\n\r\na,t,2.5\r\n",
        "s\ta\t8\na\tt\t2.50",
        '"s"; "a"; 8\n"a"; "t"; 25e-1',
        "  s  a 8\n  a t   2.5  ",
    ],
)
def test_edges_as_people_type_and_paste_them(text):
    assert typed(text)["sketch"]["edges"] == [["s", "a", "8"], ["a", "t", "2.5"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "needs the vertices s and t"),
        ("s,a,8\na,t", "line 2 is not two vertices and a weight"),
        ("s;a;8\na;t;2,5", "the weight of a–t must be a number"),
        ("s,a,-1\na,t,2", "the weight of s–a must be a number from 0 up"),
        ("s,a,eight\na,t,2\ns,b,1", "the weight of s–a must be a number"),
        ("s,a,8\na,s,2", "given twice"),
        ("s-a 1, " * 9_000, "over 20,000 characters"),
    ],
)
def test_a_mistake_in_the_text_is_named(text, message):
    assert message in typed(text)["error"]


def test_a_graph_goes_out_as_python_and_as_csv(tmp_path):
    odd = """<b>'x", y"""
    edges = [["s", odd, "1/3"], [odd, "t", "inf"], ["s", "=1+1", "0.25"]]
    pos = {v: [k, k % 2] for k, v in enumerate(["s", odd, "=1+1", "t"])}
    out, names = editor(export={"pos": pos, "edges": edges, "s": "s", "t": "t"}), {}
    exec(out["python"], names)
    (tmp_path / "graph.csv").write_text(out["csv"])
    for G, formula in (names["G"], "=1+1"), (mspec.read_graph(tmp_path / "graph.csv"), "'=1+1"):
        weights = G["s"][odd], G[odd]["t"], G["s"][formula]
        assert [edge["weight"] for edge in weights] == [Fraction(1, 3), inf, Fraction(1, 4)]


def test_every_widget_takes_every_graph_of_the_book_and_finds_its_optimum():
    shelf = dict(editor()["shelf"])
    page, optima = Page(widgets.laboratory()), []
    for sketch in shelf.values():
        for name in GRAPH_WIDGETS:
            assert "markup" in Page(getattr(widgets, name)()).ask(graph=json.dumps(sketch))
        optima.append(widgets.laboratory().frame(graph=sketch).numbers["value_brute_force"])
    assert optima[:3] == [7, 59, Fraction(5, 2)] and page.ask(graph="{}")["error"]


@pytest.mark.parametrize("seed", range(6))
def test_the_laboratory_runs_each_algorithm_within_its_guarantee(seed):
    G = examples.random_graph(6, degree=3, seed=seed, max_weight=[1, 9, None][seed % 3])
    numbers = widgets.laboratory().frame(graph=G, epsilon=1).numbers
    values = {
        key[6:]: x for key, x in numbers.items() if key.startswith("value_") and x is not None
    }
    assert len(values) >= [9, 8, 6][seed % 3]
    assert values["brute_force"] == pytest.approx(mspec.ilp(G, "s", "t").value)
    for name, value in values.items():
        assert values["brute_force"] <= value <= numbers[f"guarantee_{name}"]
    plan = mspec.fptas_plan(G, "s", "t", epsilon=1, bound="bottleneck")
    assert numbers["flows_scheme"] == 1 and 0 < numbers["arcs_scheme"] <= plan.arcs
