"""A reader's browser, and a widget as a reader meets it: by its labels and its picture."""

import json
import re
from fractions import Fraction

import pytest
from playwright.sync_api import expect

from tools.chromium import PAGES

PATIENCE = 120_000  # milliseconds; only a failing test waits that long
PHONE = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True}
NARROW = PHONE | {"viewport": {"width": 360, "height": 640}}

# Record what the page asks Python. While `held` is a list, the questions wait there.
EAVESDROP = """
window.asked = [];
window.held = null;
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message) {
  asked.push(message);
  if (held) held.push(() => post.call(this, message));
  else post.call(this, message);
};
"""


# Python takes seconds to start. With this in its place, it stays loading.
NO_PYTHON = """
window.started = 0;
window.Worker = class {
  constructor() { started++; }
  postMessage() {}
  terminate() {}
};
"""
NO_MOTION = "* { transition: none !important; scroll-behavior: auto !important }"


class Reader:
    """A fresh browser profile that notes console errors, missing files and outside requests."""

    def __init__(self, browser, address, **options):
        self.address, self.problems = address, []
        self.context = browser.new_context(**{"viewport": {"width": 1280, "height": 900}} | options)
        self.context.set_default_timeout(PATIENCE)
        self.context.add_init_script(EAVESDROP)
        origin = "/".join(address.split("/")[:3])
        self.context.route(re.compile(f"^(?!{re.escape(origin)}/)https?:"), self._refuse)
        self.context.on("response", self._check_response)
        self.context.on("weberror", lambda event: self.problems.append(f"thrown: {event.error}"))
        self.context.on("console", self._check_message)
        self.page = self.context.new_page()

    def _refuse(self, route):
        self.problems.append(f"outside request: {route.request.url}")
        route.abort()

    def _check_response(self, response):
        if response.status >= 400:
            self.problems.append(f"missing file: {response.url}")

    def _check_message(self, message):
        if message.type == "error":
            self.problems.append(f"console: {message.text} ({message.location['url']})")

    def read(self, name):
        """Go to a page, with no Python."""
        self.context.add_init_script(NO_PYTHON)
        self.page.goto(f"{self.address}{name}.html")
        self.page.add_style_tag(content=NO_MOTION)
        self.page.evaluate("window.MathJax?.startup?.promise")
        return self.page

    def open(self, name, live=True, query=""):
        """Go to the chapter that has the named widget."""
        self.page.goto(f"{self.address}chapters/{PAGES[name]}.html{query}")
        self.page.evaluate("window.MathJax?.startup?.promise")  # typesetting moves the page
        root = self.page.locator(f""".mspec-widget[data-recipe^='{{"widget":"{name}"']""").first
        widget = OnPage(self.page, root)
        return widget.settled() if live else widget

    def open_own(self, *widgets):
        """Show widgets that are not in the book, with the site's own scripts."""
        html = (
            '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'
            '<link rel="stylesheet" href="_static/live/view.css">'
            '<script async src="_static/live/page.js" data-worker="worker.js"></script>'
        ) + "".join(widget._html() for widget in widgets)
        url = f"{self.address}own.html"
        self.page.route(f"{url}*", lambda route: route.fulfill(body=html, content_type="text/html"))
        self.page.goto(url)
        roots = self.page.locator(".mspec-widget").all()
        return [OnPage(self.page, root).settled() for root in roots]

    def asked(self):
        """List the states that the page has sent to Python, with their sensors as numbers."""
        questions = map(json.loads, self.page.evaluate("asked"))
        states = [question["state"] for question in questions if "state" in question]
        for state in states:
            if "sensors" in state:
                numbers = [float(x) for x in state["sensors"][0].split("_") if x]
                state["sensors"] = [numbers[k : k + 3] for k in range(0, len(numbers), 3)]
        return states

    def leave(self):
        problems = list(self.problems)
        self.context.close()
        return problems


class OnPage:
    def __init__(self, page, root):
        self.page, self.root = page, root

    def part(self, name):
        return self.root.locator(f".mspec-{name}")

    def settled(self):
        """Wait until Python has answered every move."""
        self.page.wait_for_function(
            """root => root.dataset.phase === "failed"
                || (root.dataset.phase === "live" && root.ariaBusy !== "true")""",
            arg=self.root.element_handle(),
        )
        assert self.root.get_attribute("data-phase") == "live", self.part("error").inner_text()
        return self

    def slider(self, label):
        return self.root.get_by_role("slider", name=label, exact=True)

    def slide(self, label, text):
        """Move a slider to the stop that reads `text`."""
        slider = self.slider(label)
        slider.fill(str(json.loads(slider.get_attribute("data-texts")).index(text)))
        expect(slider).to_have_attribute("aria-valuetext", text)

    def choose(self, label, text):
        self.root.get_by_role("combobox", name=label, exact=True).select_option(label=text)

    def set_weight(self, edge, text):
        self.choose("Edge", edge)
        self.slide(f"Weight of {edge}", text)

    def button(self, name):
        return self.root.get_by_role("button", name=name)

    def middle(self, locator):
        locator.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
        locator.element_handle().wait_for_element_state("stable")
        box = locator.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, locator, dx, dy):
        self.drag_from(*self.middle(locator), dx, dy)

    def drag_from(self, x, y, dx, dy):
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + dx, y + dy, steps=5)
        self.page.mouse.up()

    def swipe(self, locator, dx, dy, start=(0.5, 0.5)):
        """Drag with a finger, from a share of the element's width and height."""
        self.middle(locator)
        box = locator.bounding_box()
        x, y = box["x"] + start[0] * box["width"], box["y"] + start[1] * box["height"]
        self.swipe_from(x, y, dx, dy)

    def swipe_from(self, x, y, dx, dy):
        touch = self.page.context.new_cdp_session(self.page)
        for k in range(7):
            points = [{"x": x + dx * k / 6, "y": y + dy * k / 6}]
            kind = "touchMove" if k else "touchStart"
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        self.page.wait_for_timeout(200)  # a finger lifted while it moves flings the page
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def numbers(self):
        """Return each number's text, and its unrounded value if it has one."""
        return self.part("numbers").evaluate(
            """box => Object.fromEntries([...box.querySelectorAll("[data-key]")]
                .map(cell => [cell.dataset.key, [cell.textContent, cell.title]]))"""
        )

    def shows(self, frame):
        """Wait, and check the page against a frame that CPython computed."""
        self.settled().shows_now(frame)

    def shows_now(self, frame):
        found = self.numbers()
        assert list(found.keys() ^ frame.numbers.keys()) == []
        for reading in frame.readings:
            text, digits = found[reading.key]
            assert text == str(reading), reading.key
            if digits:
                assert float(Fraction(digits)) == pytest.approx(float(reading.value), rel=1e-8)
        assert self.part("status").text_content() == frame.status
        pictures = self.root.locator("svg.mspec-scene")
        alts = [scene.alt for scene in (frame.picture, frame.aside) if scene]
        assert [picture.get_attribute("aria-label") for picture in pictures.all()] == alts
