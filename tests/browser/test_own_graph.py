"""A reader draws a graph, takes it from chapter to chapter, and runs code on it."""

import json
import re

import pytest
from playwright.sync_api import expect

import mspec
from mspec import examples, widgets
from tests.browser.reader import NARROW, OnPage

DRAWN = examples.from_text("s-a 8, s-b 5, a-c 7, a-d 3, c-t 9, d-t 6, b-e 4, e-t 1")
# What a reader's browser holds. It must open in every later release.
VERSION_1 = """{"version":1,"graphs":[{"pos":{"s":[22,-110],"x":[170,-40],"t":[318,-110]},
"edges":[["s","x","4"],["x","t","7/2"]],"s":"s","t":"t"}]}"""


class Drawing:
    def __init__(self, widget, by_finger=False):
        self.widget, self.root, self.by_finger = widget, widget.part("own"), by_finger
        if self.root.get_attribute("open") is None:
            self.press(self.root.locator("summary"))
        self.text = self.root.get_by_label("Or type the edges")
        self.weight = self.root.get_by_role("textbox", name="Weight")
        self.message, self.board = self.root.get_by_role("status"), widget.part("board")
        expect(self.text).to_be_visible()

    def press(self, locator, **options):
        locator.tap(**options) if self.by_finger else locator.click(**options)

    def button(self, name):
        return self.root.get_by_role("button", name=re.compile(f"^{re.escape(name)}(,|$)"))

    def tap(self, *names):
        for name in names:
            self.press(self.button(name))

    def has_optimum(self, optimum, key="optimum"):
        expect(self.widget.root.locator(f"[data-key={key}]")).to_have_text(str(optimum))
        self.widget.settled()


@pytest.mark.parametrize("by_finger", [False, True])
def test_a_drawn_graph_follows_the_reader(new_reader, by_finger):
    reader = new_reader(**NARROW if by_finger else {})
    optimum = mspec.brute_force(DRAWN, "s", "t").value
    drawing = Drawing(reader.open("powers"), by_finger)
    box = drawing.board.bounding_box()
    drawing.press(drawing.board, position={"x": box["width"] * 0.62, "y": box["height"] * 0.52})
    drawing.tap("Edge b–c", "Delete", "Vertex e", "Vertex t", "Vertex b", "Vertex e")
    drawing.weight.fill("4")
    drawing.weight.press("Enter")
    drawing.has_optimum(optimum)
    before = drawing.button("Vertex e").get_attribute("style")
    (drawing.widget.swipe if by_finger else drawing.widget.drag)(drawing.button("Vertex e"), 5, 40)
    expect(drawing.button("Vertex e")).not_to_have_attribute("style", before)
    drawing.tap("Undo")
    expect(drawing.button("Vertex e")).to_have_attribute("style", before)
    assert reader.page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    for name, key in ("scheme", "optimum"), ("rounds", "upper"):
        widget = reader.open(name)
        widget.shows(getattr(widgets, name)().frame())  # a chapter opens on its own example
        drawing = Drawing(widget, by_finger)
        drawing.tap("Use my last graph")
        expect(widget.root.get_by_label("Weight of e–t")).to_be_attached()
        if name == "rounds":
            widget.slider("Round").press("End")
        drawing.has_optimum(optimum, key)
        reader.page.wait_for_url(f"**{name}.round=*" if name == "rounds" else "**.v=2")
        for other in reader, new_reader():  # a reload, and a friend with the link
            other.page.goto(reader.page.url)
            opened = OnPage(other.page, other.page.locator(".mspec-widget").first).settled()
            assert opened.numbers()[key][0] == str(optimum)
    assert len(json.loads(reader.page.evaluate("localStorage['mspec-graphs']"))["graphs"]) == 1


def test_the_keyboard_alone_draws(reader):
    drawing, keys = Drawing(reader.open("bottleneck")), reader.page.keyboard
    drawing.button("Add vertex").press("Enter")
    before = drawing.button("Vertex e").get_attribute("style")
    keys.press("ArrowUp")
    expect(drawing.button("Vertex e")).not_to_have_attribute("style", before)
    for name in "Vertex s", "Vertex e", "Vertex t", "Vertex e":
        drawing.button(name).press("Enter")
    drawing.has_optimum(8)
    drawing.button("Vertex a").press("Delete")
    drawing.has_optimum(3)
    keys.press("Delete")
    expect(drawing.message).to_have_text("The terminals have to stay.")
    keys.press("Control+z")
    drawing.has_optimum(8)
    drawing.widget.button("Reset").click()
    drawing.has_optimum(7)
    expect(drawing.button("Vertex e")).to_have_count(0)


def test_mistakes_get_a_sentence_and_lose_nothing(reader):
    widget = reader.open("scheme")
    assert "live/graph." not in reader.page.evaluate("JSON.stringify(performance.getEntries())")
    widget.slide("Tolerance ε", "1")
    drawing, many = Drawing(widget), ", ".join(f"s-v{k} 1, v{k}-t 1" for k in range(31))
    for text, message in [
        ("s-a 3, a-t", "'a-t' is not an edge"),
        ("s-t 1, s-a 3, a-t 1", "s and t are adjacent"),
        (many, "a widget takes 30 and 80"),
        ("s-a 3, b-t 1", "apart already"),
    ]:
        drawing.text.fill(text)
        expect(drawing.message).to_contain_text(message)
        expect(drawing.text).to_have_value(text)
    name = "<img src=x onerror=alert(1)>"
    drawing.text.fill(f"s,{name},3\n{name},t,2")
    drawing.has_optimum(2)
    assert widget.root.locator("img").count() == 0
    expect(drawing.button(f"Vertex {name}")).to_be_visible()
    expect(widget.slider("Tolerance ε")).to_have_attribute("aria-valuetext", "1")
    widget.choose("Start from", "The slow graph")
    drawing.has_optimum(59)
    widget.set_weight("c–t", "10")
    expect(drawing.text).to_have_value(re.compile("(c-t|t-c) 10"))


def test_the_laboratory_starts_with_the_readers_graph_and_runs_their_code(new_reader):
    reader = new_reader(permissions=["clipboard-read", "clipboard-write"])
    reader.context.add_init_script(f"localStorage['mspec-graphs'] ??= {json.dumps(VERSION_1)}")
    drawing, page = Drawing(reader.open("laboratory")), reader.page
    drawing.has_optimum(3.5, "value_polynomial")
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.get_by_label("Printed output")).to_contain_text("('x', 't')")
    expect(page.locator(".editor-output svg")).to_be_visible()

    drawing.tap("Copy as Python")
    expect(drawing.message).to_have_text("Copied.")
    assert "G.add_edge('s', 'x', weight=4)" in page.evaluate("navigator.clipboard.readText()")
    with page.expect_download() as saved:
        drawing.tap("Save as CSV")
    assert saved.value.path().read_text() == "source,target,weight\ns,x,4\nx,t,3.5\n"

    page.get_by_role("textbox", name="The cell's code").fill("len(G)")
    page.reload()
    expect(page.get_by_role("textbox", name="The cell's code")).to_have_text("len(G)")
