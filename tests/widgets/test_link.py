"""A widget's state in a link: a stored format, and one that anybody can write."""

import json
import math
import random
from fractions import Fraction

import networkx as nx
import pytest

from mspec import widgets
from tests.widgets.page import Page, sensors_text
from tools.chromium import PAGES

# Links that readers have. Each must open like this in every later release.
VERSION_1 = [
    ("way_through", {"sensors": "1_2_1.5_3.25_0_1"}, {"sensors": [(1, 2, 1.5), (3.25, 0, 1)]}),
    ("way_through", {"sensors": ""}, {"sensors": []}),
    ("powers", {"powers.a": "3.5", "reveal": "1"}, {"powers": {"a": 3.5}, "reveal": True}),
    ("partition", {"source_side.a": "1", "source_side.c": "1"}, {"source_side": {"a", "c"}}),
    ("bottleneck", {"power": "5", "weights.a–c": "4"}, {"power": 5, "weights": {("a", "c"): 4}}),
    ("scheme", {"epsilon": "1/3"}, {"epsilon": Fraction(1, 3)}),
    ("variants", {"domain": "0, 1", "rule": "min"}, {"domain": "0, 1", "rule": "min"}),
    ("variants", {"costs.b": "2"}, {"costs": {"b": 2}}),
    ("faster_scheme", {"view": "bottleneck"}, {"view": "bottleneck"}),
    ("rounds", {"round": "2"}, {"round": 2}),
    ("barrier", {"measure": "breach", "radius": "1.2"}, {"measure": "breach", "radius": 1.2}),
    ("strait", {"strait": "Strait of Dover"}, {"strait": "Strait of Dover"}),
]


@pytest.mark.parametrize(("name", "link", "values"), VERSION_1)
def test_a_link_of_version_1_opens(name, link, values):
    widget = getattr(widgets, name)()
    page, frame = Page(widget), widget.frame(**values)
    reply = page.ask(**page.ask(link=link | {"v": "1"}))
    assert (reply["picture"], reply["status"]) == (frame.picture.svg(), frame.status)


def anywhere(page, name, rng):
    """Return texts that a reader could give a control."""
    if name != "sensors":
        return [rng.choice(choices) for choices in page.choices(name)]
    (x0, y0, x1, y1), radius, _ = page.sensors()
    return sensors_text([rng.uniform(x0, x1), rng.choice([y0, y1]), radius] for _ in range(8))


def odd_graph():
    G = nx.Graph()
    G.add_weighted_edges_from(
        [("s", "&v=2", 1e-7), ("&v=2", 0, Fraction(1, 3)), (0, "0", math.inf), ("0", "t", 10**20)]
    )
    return widgets.powers(G, "s", "t")


@pytest.mark.parametrize("make", [*(getattr(widgets, name) for name in PAGES), odd_graph])
def test_whatever_a_reader_can_set_comes_back_exactly(make):
    page, rng = Page(make()), random.Random(0)
    keys = json.loads(page.root["data-start"])["parameters"]
    for _ in range(6):
        state = {name: anywhere(page, name, rng) for name in page.controls}
        link = {k: text for name in keys for k, text in zip(keys[name], state[name], strict=True)}
        assert page.ask(link=link | {"v": "1"}) == {"state": state}


@pytest.mark.parametrize(
    ("name", "link", "reason"),
    [
        ("scheme", {"epsilon": "0.2", "v": ""}, "its end is missing"),
        ("scheme", {"epsilon": "0.2", "v": "3"}, "another edition"),
        ("scheme", {"Call this number": "1"}, "does not have"),
        ("scheme", {"weights.s–t": "1"}, "does not have"),
        *[
            ("scheme", {"epsilon": text}, "“Tolerance ε” cannot be set")
            for text in [
                "",
                "0",
                "-1",
                "1e-30",
                "1e999999999",
                "1/0",
                "nan",
                "inf",
                "<b>",
                "9" * 9999,
            ]
        ],
        ("scheme", {"weights.a–c": "1000000"}, "“Weight” cannot be set"),
        ("rounds", {"round": "1.5"}, "“Round” cannot be set"),
        ("partition", {"source_side.a": "yes"}, "cannot be set"),
        ("barrier", {"measure": "Call this number"}, "“Measure” cannot be set"),
        *[
            ("way_through", {"sensors": text}, "“Sensors” cannot be set")
            for text in ["1_2", "1_2_1_", "1_nan_1", "1_2_-1", "1_2_1e300", "-5_2_1", "[[1,2,1]]"]
        ],
        ("way_through", {"sensors": "_".join("1" * 93)}, "“Sensors” cannot be set"),
    ],
)
def test_a_bad_link_is_refused_with_a_reason_and_is_not_quoted(name, link, reason):
    (error,) = Page(getattr(widgets, name)()).ask(link={"v": "1"} | link).values()
    assert reason in error and "Call" not in error and len(error) < 130
