"""What all widgets share: refusals, limits, escaping, and what a notebook is given."""

import copy
import json
import subprocess
import sys
from html.parser import HTMLParser

import networkx as nx
import pytest

import mspec
from mspec import barrier, examples, widgets
from tests.widgets.page import Page, stops
from tools.live import archive

NAMES = [name for name in widgets.__all__ if name.islower()]
ODD = '<b>&"'


class Parsed(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append(data)


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("scheme", {"eps": 1}, "no control eps"),
        ("scheme", {"epsilon": 0}, "epsilon must be"),
        ("scheme", {"epsilon": float("nan")}, "from 0 up"),
        ("rounds", {"round": 1.5}, "the control offers 1, 2"),
        ("scheme", {"epsilon": "1"}, "'1' is text"),
        ("scheme", {"weights": {("a", "b"): 1}}, "not an edge"),
        ("scheme", {"weights": {("a", "c"): -1}}, "from 0 up"),
        ("scheme", {"weights": [1]}, "must be a dict"),
        ("powers", {"powers": {"s": 1}}, "is a terminal"),
        ("powers", {"powers": {"z": 1}}, "not a vertex"),
        ("powers", {"reveal": "yes"}, "True or False"),
        ("partition", {"source_side": {"t"}}, "is a terminal"),
        ("partition", {"source_side": "ab"}, "set of vertices"),
        ("variants", {"rule": "product"}, "'sum', 'max', 'min'"),
        ("way_through", {"sensors": [(1,)]}, "must list"),
        ("way_through", {"sensors": 3}, "must list"),
    ],
)
def test_a_value_that_a_control_does_not_take_is_refused(name, values, words):
    with pytest.raises(mspec.InvalidInput, match=words):
        getattr(widgets, name)().frame(**values)


@pytest.mark.parametrize("name", NAMES)
def test_texts_that_a_control_does_not_have_get_a_message(name):
    page = Page(getattr(widgets, name)())
    assert "error" not in page.ask(state=page.start)
    for control in page.controls:
        for texts in None, [], ["?"], ["-1"] * len(page.start[control]), ["0"] * 99:
            assert list(page.ask(state=page.start | {control: texts})) == ["error"]


def test_an_unforeseen_error_is_a_message_too(monkeypatch):
    page = Page(widgets.scheme())
    monkeypatch.setattr(mspec, "fptas", lambda *_, **__: 1 / 0)
    assert "ZeroDivisionError" in page.ask(state=page.start | {"epsilon": ["1.01"]})["error"]


@pytest.mark.parametrize(
    ("make", "error", "words"),
    [
        (lambda: widgets.powers(nx.DiGraph([("s", "t")])), mspec.InvalidInput, "directed"),
        (lambda: widgets.powers(nx.path_graph(3)), mspec.InvalidInput, "'s' is not a vertex"),
        (lambda: widgets.powers(nx.empty_graph("st")), mspec.InvalidInput, "needs an edge"),
        (lambda: widgets.powers(nx.cycle_graph("sat")), mspec.Infeasible, "s and t are adjacent"),
        (lambda: widgets.powers(nx.path_graph(33), 0, 32), mspec.TooLarge, "31 vertices"),
        (lambda: widgets.powers(nx.complete_graph(14), 0, 1), mspec.TooLarge, "91 edges"),
        (lambda: widgets.scheme(nx.path_graph(32), 0, 31), mspec.TooLarge, "faster_scheme"),
        (lambda: widgets.barrier([(0, 0)]), mspec.InvalidInput, "barrier.Field"),
        (lambda: widgets.barrier(barrier.examples.scattered(31)), mspec.TooLarge, "31 sensors"),
        (lambda: widgets.strait({}), mspec.InvalidInput, "a dict from names"),
        (lambda: widgets.strait(barrier.examples.scattered(500)), mspec.TooLarge, "500 sensors"),
    ],
)
def test_what_cannot_be_shown_is_refused_when_the_widget_is_made(make, error, words):
    with pytest.raises(error, match=words):
        make()


def test_a_larger_graph_is_offered_only_the_epsilons_that_stay_small():
    G = examples.grid_graph(3, 3, seed=0)
    offered = stops(widgets.scheme(G), "epsilon")
    assert stops(widgets.scheme(), "epsilon")[0] < offered[0] < offered[-1]
    assert mspec.fptas_plan(G, "s", "t", epsilon=offered[0], bound="bottleneck").arcs <= 12_000


def test_a_network_that_is_too_large_is_measured_but_not_solved():
    G = nx.Graph()
    G.add_weighted_edges_from((v, v + 1, 1 if v == 9 else 100) for v in range(21))
    frame = widgets.faster_scheme(G, 0, 21).frame(view="bottleneck", epsilon=1)
    assert frame.numbers["arcs_5"] > 12_000 and frame.numbers["value_5"] is None
    assert frame.numbers["optimum"] <= frame.numbers["value_7"] <= frame.numbers["guarantee"]
    assert "too large" in frame.status


def test_the_callers_graph_is_left_alone_and_keeps_its_labels():
    G = nx.Graph([(0, "0", {"km": 4}), ("0", (1, 2), {"km": 3}), ((1, 2), 9, {"km": 5})])
    before = copy.deepcopy(G)
    frame = widgets.powers(G, 0, 9, weight="km").frame(powers={"0": 1}, weights={((1, 2), "0"): 1})
    assert frame.numbers["separated"] and frame.numbers["optimum"] == 1
    assert nx.utils.graphs_equal(G, before)


@pytest.mark.parametrize("name", NAMES)
def test_labels_stay_text(name):
    if name in ("way_through", "barrier", "strait"):
        field = barrier.Field([(0.5, 1)], box=(0, 0, 1, 2), names=[ODD])
        widget = getattr(widgets, name)({ODD: field} if name == "strait" else field)
    else:
        widget = getattr(widgets, name)(nx.path_graph([ODD + "s", ODD, "t"]), ODD + "s", "t")
    page = Page(widget)
    reply = page.ask(state=page.start)
    still = widget._repr_mimebundle_()["text/html"]
    for markup in (widget._html(), still, reply["picture"], reply["aside"] or "", reply["numbers"]):
        assert "b" not in [tag for tag, _ in Parsed(markup).tags]
    parsed = Parsed(widget._html())
    shown = "".join(parsed.texts)
    assert (ODD in shown) == (name not in ("way_through", "barrier"))  # those number their sensors


@pytest.mark.parametrize("name", NAMES)
def test_a_notebook_stores_the_same_each_time(name):
    first, second = (getattr(widgets, name)()._repr_mimebundle_() for _ in range(2))
    view = "application/vnd.jupyter.widget-view+json"
    assert first.pop(view)["model_id"] != second.pop(view)["model_id"]
    assert first == second
    assert set(first) == {"text/plain", "text/html", "image/svg+xml"}


def test_without_anywidget_a_notebook_gets_the_picture_and_advice():
    program = (
        "import sys; sys.modules['anywidget'] = None; from mspec import widgets\n"
        "print(*widgets.powers()._repr_mimebundle_())"
    )
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout == "text/plain image/svg+xml text/html\n"
    assert "install anywidget" in result.stderr


def test_the_widgets_need_only_what_the_browser_has(tmp_path):
    """Run them all with no site-packages, on the sources that go into the browser's archive."""
    for name, content in archive.sources().items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    pages = [Page(getattr(widgets, name)()) for name in NAMES]
    questions = [json.dumps({"recipe": page.recipe, "state": page.start}) for page in pages]
    program = (
        "import json, sys; from mspec.widgets._remote import answer\n"
        "for question in sys.stdin: print(answer(question))"
    )
    result = subprocess.run(
        [sys.executable, "-E", "-S", "-c", program],
        input="\n".join(questions),
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.stderr == "" and '"error"' not in result.stdout
    assert list(map(json.loads, result.stdout.splitlines())) == [
        p.ask(state=p.start) for p in pages
    ]
