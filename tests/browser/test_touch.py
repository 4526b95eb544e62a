"""What a press means: a drag, a tap, or the start of a scroll."""

import math

import pytest
from playwright.sync_api import expect

from mspec import widgets
from mspec.barrier import examples
from tests.browser.reader import PHONE

FIELD = examples.welcome()


def test_a_disk_is_dragged_from_anywhere_inside_it_and_a_tap_away_from_the_dots_adds(reader):
    widget, mouse = reader.open("way_through"), reader.page.mouse
    x, y = widget.middle(widget.button("Sensor 4:"))
    widget.drag_from(x, y - 30, 0, -20)
    sensors = widget.settled() and reader.asked()[-1]["sensors"]
    assert [i for i, row in enumerate(sensors) if tuple(row[:2]) != FIELD.centers[i]] == [3]
    assert widget.button("Sensor 4:").bounding_box()["y"] + 12 == pytest.approx(y - 20, abs=1)

    x, y = widget.middle(widget.button("Sensor 1:"))
    mouse.click(x, y - 15)
    expect(widget.button("Sensor 1:")).to_be_focused()
    box = widget.part("stage").bounding_box()
    x, y = box["x"] + 0.9 * box["width"], box["y"] + 0.12 * box["height"]
    widget.drag_from(x, y, -30, 0)
    expect(widget.part("sensor")).to_have_count(len(FIELD))
    mouse.click(x, y)
    expect(widget.part("sensor")).to_have_count(len(FIELD) + 1)


def test_a_disk_is_as_large_to_the_pointer_as_it_is_drawn(reader):
    field = FIELD.replace(centers=[(5, 2.5)], radii=1)
    (widget,) = reader.open_own(widgets.barrier(field))
    for factor, moves in ("0.9×", False), ("1.5×", True):
        widget.slide("Radius", factor)
        x, y = widget.settled().middle(widget.button("Sensor 1:"))
        widget.drag_from(x + 0.12 * widget.part("stage").bounding_box()["width"], y, 30, 0)
        assert (widget.settled() and reader.asked()[-1]["sensors"] != [[5, 2.5, 1]]) == moves


def scrolls(widget, swipe):
    top = widget.page.evaluate("scrollY")
    swipe()
    return widget.page.evaluate("scrollY") > top + 30


def test_a_vertical_swipe_on_a_slider_or_a_weight_scrolls_and_changes_nothing(new_reader):
    reader = new_reader(**PHONE)
    widget = reader.open("scheme")
    epsilon = widget.slider("Tolerance ε")
    before, asked = epsilon.input_value(), reader.asked()
    for target in epsilon, widget.root.get_by_role("slider").last, widget.part("scrub").last:
        x, y = widget.middle(target)
        assert scrolls(widget, lambda x=x, y=y: widget.swipe_from(x - 8, y, 25, -120))
    assert (epsilon.input_value(), reader.asked()) == (before, asked)
    epsilon.tap()
    widget.settled()
    assert reader.asked()[-1]["epsilon"] == [epsilon.get_attribute("aria-valuetext")]
    assert epsilon.input_value() != before


@pytest.mark.parametrize("name", ["way_through", "barrier"])
def test_a_vertical_swipe_between_two_sensors_scrolls_and_a_sideways_one_drags(new_reader, name):
    reader = new_reader(**PHONE)
    widget = reader.open(name)

    def between():
        first = widget.middle(widget.button("Sensor 1:"))
        boxes = [dot.bounding_box() for dot in widget.part("sensor").all()[1:]]
        dots = [(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for box in boxes]
        second = min(dots, key=lambda dot: math.dist(dot, first))
        return [(a + b) / 2 for a, b in zip(first, second, strict=True)]

    asked, place = reader.asked(), between()
    assert scrolls(widget, lambda: widget.swipe_from(*place, 0, -120))
    assert reader.asked() == asked
    place = between()
    assert not scrolls(widget, lambda: widget.swipe_from(*place, 60, -15))
    widget.settled()
    pairs = zip(asked[-1]["sensors"], reader.asked()[-1]["sensors"], strict=True)
    assert sum(new[0] > old[0] for old, new in pairs) == 1
