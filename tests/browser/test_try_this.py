"""Each "Try this" on a phone, with a finger that lands up to 8 pixels from where it is aimed."""

import cmath
import json
import math
import random

import pytest
from playwright.sync_api import expect

from mspec import widgets
from mspec.barrier.examples import GATES
from tests.browser.audits import HOLD_STILL, OVERFLOWING
from tests.browser.reader import PHONE
from tools.chromium import PAGES


class Finger:
    def __init__(self, widget):
        self.widget, self.rng = widget, random.Random(0)
        self.touch = widget.page.context.new_cdp_session(widget.page)

    def near(self, x, y):
        miss = cmath.rect(8, self.rng.uniform(0, math.tau))
        return x + miss.real, y + miss.imag

    def send(self, kind, *point):
        points = [dict(zip("xy", point, strict=True))] if point else []
        self.touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def tap(self, target):
        place = target if isinstance(target, tuple) else self.widget.middle(target)
        self.widget.page.touchscreen.tap(*self.near(*place))
        self.widget.settled()

    def press(self, name):
        self.tap(self.widget.button(name))

    def slide(self, label, text):
        """Take hold of the thumb, and creep along until the number beside it is the right one."""
        slider = self.widget.settled().slider(label)  # a new picture may move it
        stops, (_, y) = json.loads(slider.get_attribute("data-texts")), self.widget.middle(slider)
        box, now = slider.bounding_box(), int(slider.input_value())
        x, y = self.near(
            box["x"] + 8 + (box["width"] - 16) * now / int(slider.get_attribute("max")), y
        )
        self.send("touchStart", x, y)
        self.send("touchMove", x := x + math.copysign(20, stops.index(text) - now), y)
        for _ in range(150):
            self.widget.page.evaluate("new Promise(requestAnimationFrame)")
            if not (gap := stops.index(text) - int(slider.input_value())):
                break
            self.send("touchMove", x := x + math.copysign(max(3, 2 * abs(gap)), gap), y)
        self.send("touchEnd")
        expect(slider).to_have_attribute("aria-valuetext", text, timeout=5000)
        self.widget.settled()

    def weigh(self, edge, text):
        self.widget.choose("Edge", edge)
        self.slide(f"Weight of {edge}", text)

    def place_in_field(self, point):
        """Find a point of the field on the screen, from the handles of two of its sensors."""
        rows = self.widget.root.get_attribute("data-start")
        x0, y0, _, *rest = map(float, json.loads(rows)["state"]["sensors"][0].split("_"))
        self.widget.middle(self.widget.part("stage"))
        first, last = (
            self.widget.part("sensor").nth(k).bounding_box() for k in (0, len(rest) // 3)
        )
        scale = (last["x"] - first["x"]) / (rest[-3] - x0)
        return first["x"] + 12 + scale * (point[0] - x0), first["y"] + 12 - scale * (point[1] - y0)


def try_way_through(finger, widget):
    places = [finger.place_in_field((0.1 + 0.89 * i, 2.5)) for i in range(12)]
    for i in 2 * [*range(12)]:  # the second pass mends where a neighbour was taken by mistake
        box = widget.part("sensor").nth(i).bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        if math.dist((x, y), places[i]) > 3:
            widget.swipe_from(*finger.near(x, y), places[i][0] - x, places[i][1] - y)
    assert float(widget.settled().numbers()["value"][1]) > 0.8
    assert widget.numbers()["sensors"][0] == "12"
    yield from ()


def try_powers(finger, widget):
    finger.slide("Power of a", "3.5")
    finger.slide("Power of c", "3.5")
    yield {"powers": {"a": 3.5, "c": 3.5}}
    for w in 4, 5, 6:
        finger.weigh("a–d", str(w))
        yield {"powers": {"a": 3.5, "c": 3.5}, "weights": {("a", "d"): w}}


def try_partition(finger, widget):
    for side in "b", "ba":
        finger.press(f"{side[-1]} is ")
        expect(widget.part("numbers")).to_be_in_viewport(ratio=0.95)
        yield {"source_side": set(side)}


def try_bottleneck(finger, widget):
    finger.slide("Power p", "3.5")
    for w in 6, 7, 8:
        finger.weigh("a–d", str(w))
        yield {"power": 3.5, "weights": {("a", "d"): w}}


def try_scheme(finger, widget):
    for epsilon in 1, 0.7:
        finger.slide("Tolerance ε", str(epsilon))
        yield {"epsilon": epsilon}
    finger.weigh("a–c", "9")
    yield {"epsilon": 0.7, "weights": {("a", "c"): 9}}


def try_variants(finger, widget):
    for cost in 1.5, 2:
        finger.slide("Cost of a", str(cost))
        yield {"costs": {"a": cost}}
    widget.root.locator("[data-name=domain] select").select_option(label="0, 3, 9")
    finger.slide("Cost of a", "0.5")
    yield {"costs": {"a": 0.5}, "domain": "0, 3, 9"}


def try_faster_scheme(finger, widget):
    finger.slide("Tolerance ε", "0.1")
    yield {"epsilon": 0.1}
    finger.weigh("s–b", "0")
    finger.weigh("s–a", "2")
    yield {"epsilon": 0.1, "weights": {("s", "b"): 0, ("s", "a"): 2}}


def try_rounds(finger, widget):
    for number in 2, 3:
        finger.tap(widget.root.locator("[data-step='1']"))
        yield {"round": number}
    finger.weigh("a–c", "5")
    yield {"round": 3, "weights": {("a", "c"): 5}}


def try_barrier(finger, widget):
    for _ in range(6):
        finger.tap(widget.root.get_by_label("Show the graph"))
        finger.tap(finger.place_in_field((GATES["B"], 2.35)))
        assert [widget.numbers()[key][0] for key in ("shrinkage", "resilience")] == ["0.72", "1"]
        finger.press("Reset")
    widget.choose("Measure", "resilience")
    for radius in 0.9, 0.85:
        finger.slide("Radius", f"{radius}×")
        yield {"measure": "resilience", "radius": radius}
    finger.press("Reset")
    finger.slide("Tolerance ε", "0.25")
    yield {"epsilon": 0.25}


def try_strait(finger, widget):
    finger.slide("Range of the lights", "0.5×")
    widget.choose("Strait", "Strait of Dover")
    for scale in 0.55, 0.6, 1:
        finger.slide("Range of the lights", f"{scale}×")
        yield {"strait": "Strait of Dover", "scale": scale, "coasts": True}
    finger.tap(widget.root.get_by_label("Real coasts"))
    yield {"strait": "Strait of Dover", "coasts": False}


def try_uncross(finger, widget):
    sides = {"first": {"a"}, "second": {"b"}}
    for v, side in ("d", "first"), ("c", "second"), ("b", "first"), ("a", "second"):
        finger.press(f"{v} is in the {side} side")
        expect(widget.part("numbers")).to_be_in_viewport(ratio=0.95)
        sides[side].add(v)
        yield sides


@pytest.mark.parametrize("name", sorted(PAGES.keys() - {"laboratory"}))
def test_with_a_finger(new_reader, name):
    widget, same = new_reader(**PHONE).open(name), getattr(widgets, name)()
    for values in globals()[f"try_{name}"](Finger(widget), widget):
        widget.shows(same.frame(**values))
        assert widget.root.evaluate(OVERFLOWING) == []
    widget.page.add_style_tag(content=HOLD_STILL)
    widget.page.set_viewport_size({"width": 1280, "height": 900})
    assert widget.root.evaluate(OVERFLOWING) == []
