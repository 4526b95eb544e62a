"""Use each widget in its chapter, and find the numbers that CPython finds."""

import pytest

from mspec import widgets
from mspec.barrier import examples
from tools.chromium import PAGES


def use_way_through(widget, reader):
    field = examples.welcome()
    widget.drag(widget.button("Sensor 4:"), 10, 40)
    widget.settled()
    sensors = reader.asked()[-1]["sensors"]
    assert sensors[3][0] > field.centers[3][0] and sensors[3][1] < field.centers[3][1]
    yield {"sensors": sensors}
    widget.button("Remove sensor").click()
    yield {"sensors": sensors[:3] + sensors[4:]}
    widget.button("Add sensor").click()
    widget.settled()
    assert len(reader.asked()[-1]["sensors"]) == len(field)
    yield reader.asked()[-1]


def use_powers(widget, reader):
    widget.slide("Power of a", "4.5")
    widget.slide("Power of c", "2.5")
    yield {"powers": {"a": 4.5, "c": 2.5}}
    widget.set_weight("a–c", "10")
    widget.root.get_by_label("Show an optimum").check()
    yield {"powers": {"a": 4.5, "c": 2.5}, "weights": {("a", "c"): 10}, "reveal": True}


def use_partition(widget, reader):
    for vertex in "abc":
        widget.button(f"{vertex} is on the side of s").click()
    yield {"source_side": {"a", "b", "c"}}
    widget.button("c is on the side of s").click()
    widget.set_weight("a–d", "8")
    yield {"source_side": {"a", "b"}, "weights": {("a", "d"): 8}}


def use_bottleneck(widget, reader):
    widget.slide("Power p", "3.5")
    yield {"power": 3.5}
    # The number on the edge a–c is dragged two stops to the right.
    widget.middle(widget.part("scrub").first)
    label = widget.part("picture").locator("text[data-key^=e]", has_text="7").bounding_box()
    x, y = label["x"] + label["width"] / 2, label["y"] + label["height"] / 2
    widget.page.mouse.move(x, y)
    widget.page.mouse.down()
    widget.page.mouse.move(x + 30, y, steps=3)
    widget.page.mouse.up()
    assert widget.slider("Weight of a–c").is_visible()
    yield {"power": 3.5, "weights": {("a", "c"): 9}}


def use_scheme(widget, reader):
    widget.slide("Tolerance ε", "0.1")
    yield {"epsilon": 0.1}
    widget.set_weight("a–c", "4")
    widget.slide("Tolerance ε", "0.7")
    yield {"epsilon": 0.7, "weights": {("a", "c"): 4}}


def use_variants(widget, reader):
    widget.choose("Allowed powers", "0, 1")
    yield {"domain": "0, 1"}
    widget.choose("Allowed powers", "any")
    widget.slide("Cost of a", "3")
    yield {"domain": "any", "costs": {"a": 3}}
    widget.choose("Rule", "both ends ≥ w")
    yield {"domain": "any", "costs": {"a": 3}, "rule": "min"}


def use_faster_scheme(widget, reader):
    widget.slide("Tolerance ε", "0.15")
    widget.choose("Cut shown", "§5, the first scheme")
    yield {"epsilon": 0.15, "view": "bottleneck"}


def use_rounds(widget, reader):
    widget.button("Next round").click()
    yield {"round": 2}
    widget.slider("Round").press("End")
    last = widgets.rounds().frame().numbers["rounds"]
    assert widget.slider("Round").get_attribute("aria-valuetext") == str(last)
    yield {"round": last}
    widget.set_weight("c–t", "0")
    yield {"round": last, "weights": {("c", "t"): 0}}


def use_uncross(widget, reader):
    widget.button("d is in the first side").click()
    widget.button("c is in the second side").click()
    yield {"first": {"a", "d"}, "second": {"b", "c"}}
    widget.set_weight("a–c", "2")
    yield {"first": {"a", "d"}, "second": {"b", "c"}, "weights": {("a", "c"): 2}}


def use_barrier(widget, reader):
    widget.slide("Radius", "1.2×")
    widget.slide("Tolerance ε", "0.25")
    widget.root.get_by_label("Show the graph").check()
    values = {"radius": 1.2, "epsilon": 0.25, "graph": True}
    yield values
    widget.drag(widget.button("Sensor 1:"), 25, -30)
    widget.settled()
    values["sensors"] = reader.asked()[-1]["sensors"]
    for measure, text in [
        ("breach", "maximum breach"),
        *[(m, m) for m in ("resilience", "thickness")],
    ]:
        widget.choose("Measure", text)
        yield values | {"measure": measure}


def use_strait(widget, reader):
    widget.choose("Strait", "Strait of Dover")
    yield {"strait": "Strait of Dover"}
    widget.slide("Range of the lights", "1.25×")
    yield {"strait": "Strait of Dover", "scale": 1.25}
    widget.root.get_by_label("Real coasts").uncheck()
    yield {"strait": "Strait of Dover", "scale": 1.25, "coasts": False}


def use_laboratory(widget, reader):
    widget.choose("Cut shown", "Bottleneck")
    yield {"algorithm": "bottleneck"}
    widget.choose("Cut shown", "The scheme")
    widget.slide("Tolerance ε", "1.5")
    yield {"algorithm": "scheme", "epsilon": 1.5}


@pytest.mark.parametrize("name", PAGES)
def test_the_page_agrees_with_cpython_and_resets(reader, name):
    options = {"coasts": True} if name == "strait" else {}
    in_cpython, widget = getattr(widgets, name)(**options), reader.open(name)
    before = in_cpython.frame()
    widget.shows(before)
    for values in globals()[f"use_{name}"](widget, reader):
        frame = in_cpython.frame(**values)
        assert frame.svg != before.svg, f"{values} would pass on a dead widget"
        widget.shows(frame)
        before = frame
    widget.button("Reset").click()
    widget.shows(in_cpython.frame())
    assert widget.part("error").text_content() == "" and len(reader.page.workers) == 1


def test_every_widget_has_a_page():
    assert set(PAGES) == set(widgets.__all__) - {"Widget", "Frame"}
