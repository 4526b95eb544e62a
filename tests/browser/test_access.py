"""Touch, keyboard, the dark theme, and an instructor's own graphs and fields."""

import math
from fractions import Fraction

import networkx as nx
import pytest
from playwright.sync_api import expect

from mspec import barrier, widgets
from mspec.barrier import examples
from tests.browser.reader import PHONE


def test_a_finger_drags_adds_and_removes_sensors_and_can_still_scroll(new_reader):
    reader, in_cpython = new_reader(**PHONE), widgets.way_through()
    widget, (x, y) = reader.open("way_through"), examples.welcome().centers[4]
    widget.middle(widget.button("Sensor 5:"))
    top = reader.page.evaluate("scrollY")
    widget.swipe(widget.button("Sensor 5:"), 0, -50)
    widget.settled()
    moved = reader.asked()[-1]["sensors"][4]
    assert moved[0] == pytest.approx(x) and moved[1] > y + 1
    assert reader.page.evaluate("scrollY") == top
    widget.shows(in_cpython.frame(**reader.asked()[-1]))

    box = widget.part("stage").bounding_box()
    corner = {"x": 0.9 * box["width"], "y": 0.2 * box["height"]}
    widget.part("stage").tap(position=corner)
    expect(widget.part("sensor")).to_have_count(13)
    added = widget.button("Sensor 13:").bounding_box()
    assert added["x"] + added["width"] / 2 == pytest.approx(box["x"] + corner["x"], abs=2)
    widget.settled().shows(in_cpython.frame(**reader.asked()[-1]))

    widget.button("Sensor 1:").tap()
    widget.button("Remove sensor").tap()
    widget.settled()
    assert reader.asked()[-1]["sensors"][0][:2] == list(examples.welcome().centers[1])

    widget.middle(widget.part("stage"))
    top = reader.page.evaluate("scrollY")
    widget.swipe(widget.part("stage"), 0, -120, start=(0.25, 0.15))
    assert reader.page.evaluate("scrollY") > top


def test_a_finger_moves_a_vertex_and_a_weight(new_reader):
    widget = new_reader(**PHONE).open("partition")
    widget.button("a is on the side of s").tap()
    widget.shows(widgets.partition().frame(source_side={"a"}))
    widget.part("scrub").last.tap()
    widget.swipe(widget.slider("Weight of d–t"), -150, 0)
    widget.shows(widgets.partition().frame(source_side={"a"}, weights={("d", "t"): 0}))


def test_the_keyboard_reaches_and_works_every_control(reader):
    widget, keys = reader.open("partition"), reader.page.keyboard
    widget.button("Reset").focus()
    for key in ["Tab", "Space", "Tab", "Enter", "Tab", "Tab", "Tab", "End", "Tab", "ArrowLeft"]:
        keys.press(key)
        widget.settled()  # a new frame must not take the focus away
    widget.shows(widgets.partition().frame(source_side={"a", "b"}, weights={("d", "t"): 5}))
    expect(widget.button("a is on the side of s")).to_have_attribute("aria-pressed", "true")


def test_the_keyboard_moves_and_deletes_sensors_without_turning_the_page(reader):
    widget, keys = reader.open("way_through"), reader.page.keyboard
    centers, url = list(examples.welcome().centers), reader.page.url
    widget.button("Reset").focus()
    for key in ["Tab", "Tab", "Delete", "ArrowRight", "ArrowRight", "Shift+ArrowUp"]:
        keys.press(key)
    del centers[1]
    centers[1] = (centers[1][0] + 0.2, centers[1][1] + 0.5)
    widget.shows(widgets.way_through().frame(sensors=centers))
    widget.button("Reset").press("ArrowRight")
    widget.button("Reset").press("Enter")
    widget.shows(widgets.way_through().frame())
    expect(reader.page).to_have_url(url)  # a widget rewrites the address only after a pause


def test_sensors_stay_in_the_box_and_within_their_number(reader):
    own = widgets.way_through(barrier.Field([], box=(0, 0, 20, 10)))
    (widget,) = reader.open_own(own)
    expect(widget.button("Remove sensor")).to_be_disabled()
    widget.button("Add sensor").evaluate("b => { for (let i = 0; i < 35; i++) b.click() }")
    widget.settled().button("Add sensor").click()
    expect(widget.part("error")).to_contain_text("at most 30 sensors")
    widget.drag(widget.button("Sensor 30:"), 900, -900)
    widget.settled()
    sensors = reader.asked()[-1]["sensors"]
    assert len(sensors) == 30 and sensors[-1][:2] == [20, 10]
    widget.shows(own.frame(sensors=sensors))


def test_own_graphs_and_fields_share_one_worker_and_labels_stay_text(reader):
    odd = '<b>&"'
    G = nx.Graph()
    G.add_weighted_edges_from(
        [((0, 1), odd, 0.7), (odd, 0, Fraction(1, 3)), (0, "0", math.inf), ("0", "</svg>", 0.9)],
        weight="length",
    )
    field = barrier.Field([(0.5, 1), (2, 1)], [1.2, 0.9], (0, 0, 2.5, 3), names=[odd, "</div>"])
    own = [
        widgets.powers(G, (0, 1), "</svg>", weight="length"),
        widgets.strait({odd: field}),
        widgets.barrier(field),
    ]
    graph, lights, disks = reader.open_own(*own)
    graph.slide(f"Power of {odd}", "0.5")
    lights.slide("Range of the lights", "1.5×")
    disks.choose("Measure", "resilience")
    graph.shows(own[0].frame(powers={odd: 0.5}))
    lights.shows(own[1].frame(scale=1.5))
    disks.shows(own[2].frame(measure="resilience"))
    expect(graph.part("picture")).to_contain_text(odd)
    expect(lights.root.get_by_role("option")).to_have_text(odd)
    assert reader.page.locator("b").count() == 0
    assert len(reader.page.workers) == 1
