"""Each widget's function at the ends of its controls, on the book's examples and on odd ones."""

import itertools
import math
import random
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import pytest

from mspec import barrier, examples, widgets
from tests.widgets.page import Page, sensors_text

FIELD_WIDGETS = ["way_through", "barrier", "strait"]
GRAPH_WIDGETS = [name for name in widgets.__all__ if name.islower() and name not in FIELD_WIDGETS]


def graph(*edges):
    G = nx.Graph()
    G.add_weighted_edges_from(edges)
    return G


GRAPHS = {
    "one vertex": graph(("s", "a", 2), ("a", "t", 3)),
    "apart": graph(("s", "a", 2), ("b", "t", 3)),
    "all zero": graph(("s", "a", 0), ("a", "t", 0)),
    "no weights": nx.Graph([("s", "a"), ("a", "b"), ("b", "t"), ("s", "b")]),
    "floats": graph(("s", "a", 0.1), ("s", "b", 0.2), ("a", "b", 0.7), ("b", "t", 0.1 + 0.2)),
    "infinite": graph(("s", "a", math.inf), ("a", "b", math.inf), ("b", "t", 5), ("a", "t", 1)),
    "wide range": graph(("s", "a", 1e12), ("a", "b", 1e-12), ("b", "t", 1e12)),
    "tiny": graph(("s", "a", 3e-12), ("a", "b", Fraction(1, 10**12)), ("b", "t", 2e-12)),
    "past floats": graph(("s", "a", 10**400), ("a", "b", 10**400 - 1), ("b", "t", 10**400)),
    "alike labels": graph(("s", 0, 9), (0, "0", 2), ("0", (0, 1), 9), ((0, 1), "t", 9)),
    "parallel, loop": nx.MultiGraph(
        [(u, v, {"weight": w}) for u, v, w in zip("ssaa", "aaat", (2, 5, 1, 9), strict=True)]
    ),
    "t first": graph(("t", "b", 4), ("b", "a", 3), ("a", "s", 4)),
}
FIELDS = {
    "empty": barrier.Field([], box=(0, 0, 4, 3)),
    "bounding box": barrier.Field([(0, 0), (1.5, 1), (3, 0.5)]),
    "sideways": barrier.Field([(1, 0.5), (1.2, 2)], [1, 0.8], (0, 0, 2, 2.5), "horizontal"),
    "far and small": barrier.Field([(1e6 + 5e-4, 1e-3)], 1e-3, (1e6, 0, 1e6 + 1e-3, 2e-3)),
    "no radius": barrier.Field([(1, 1)], 0, (0, 0, 2, 2)),
    "degrees": barrier.Field.from_lonlat([(1.33, 51.11), (1.84, 50.97)], 20, names=["x", "y"]),
}


def ends(page, name):
    """List the extreme texts of a control."""
    if name == "sensors":
        (x0, y0, x1, y1), radius, most = page.sensors()
        corners = [[x, y, radius] for x in (x0, x1) for y in (y0, y1)]
        xs = [min(x1, x0 + (x1 - x0) * k / (most - 1)) for k in range(most)]
        line = [[x, (y0 + y1) / 2, radius] for x in xs]
        return [sensors_text(rows) for rows in ([], corners, corners[:1] * most, line)]
    choices = page.choices(name)
    if page.controls[name]["data-kind"] == "choice":
        return [[text] for text in choices[0]]
    patterns = [0], [-1], [0, -1], [-1, 0]
    rows = (tuple(row[k] for row, k in zip(choices, itertools.cycle(p))) for p in patterns)
    return list(map(list, dict.fromkeys(rows)))


def check(widget, corners=0):
    """Each state gives a whole frame, and the browser's copy of the widget starts as this does."""
    page = Page(widget)
    extremes = {name: ends(page, name) for name in page.controls}
    moves = [{name: end} for name in extremes for end in extremes[name]]
    every = [dict(zip(extremes, x, strict=True)) for x in itertools.product(*extremes.values())]
    moves += random.Random(0).sample(every, min(corners, len(every)))
    for move in [*moves, {}]:
        reply = page.ask(state=page.start | move)
        assert "error" not in reply, move
        ElementTree.fromstring(reply["picture"])
        ElementTree.fromstring(reply["aside"] or "<none/>")
        assert reply["status"].endswith(".") and "data-key" in reply["numbers"], move
        for spot in (spot for spots in reply["spots"].values() for spot in spots):
            assert 0 <= min(spot) <= max(spot) <= 1, move
    here = widget.frame()
    assert (reply["picture"], reply["status"]) == (here.picture.svg(), here.status)


@pytest.mark.parametrize("name", GRAPH_WIDGETS + FIELD_WIDGETS)
def test_the_books_widgets_at_their_ends(name):
    check(getattr(widgets, name)(), corners=24)


@pytest.mark.parametrize("name", GRAPH_WIDGETS)
@pytest.mark.parametrize("G", GRAPHS.values(), ids=GRAPHS)
def test_odd_graphs_at_the_ends(name, G):
    check(getattr(widgets, name)(G))


@pytest.mark.parametrize("name", FIELD_WIDGETS)
@pytest.mark.parametrize("field", FIELDS.values(), ids=FIELDS)
def test_odd_fields_at_the_ends(name, field):
    check(getattr(widgets, name)(field))


@pytest.mark.parametrize("name", GRAPH_WIDGETS)
def test_a_graph_with_no_positions_and_many_vertices(name):
    check(getattr(widgets, name)(examples.random_graph(12, degree=4, seed=1)))
