"""The chapters' own cells, run and edited in the page."""

import re
from fractions import Fraction

import nbformat
import pytest
from playwright.sync_api import expect

import mspec
from tests.browser.reader import NARROW, OnPage
from tests.browser.test_exercises import CHAPTERS, PASTE


def press(cell, name):
    cell.locator(".mspec-cell > .editor-bar").get_by_role("button", name=name).click()


def run(cell):
    press(cell, "Run")
    box = cell.locator(".mspec-cell")
    expect(box).to_have_attribute("data-phase", re.compile("done|failed"))
    assert box.get_attribute("data-phase") == "done", box.inner_text()


def rewrite(cell, old, new):
    code = cell.locator(".cell_input pre").text_content()
    assert old in code
    press(cell, "Edit")
    sheet = cell.get_by_role("textbox", name="The cell's code")
    sheet.press("Control+a")
    sheet.evaluate(PASTE, code.replace(old, new))


def words(text):
    return "".join(text.split())


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_each_cell_that_offers_to_run_gives_its_stored_output(reader, path):
    reader.page.goto(f"{reader.address}chapters/{path.stem}.html")
    stored = {cell.source: cell for cell in nbformat.read(path, 4).cells if "outputs" in cell}
    visible = [cell for cell in stored.values() if not cell.metadata.get("tags")]
    marked = reader.page.locator(".cell:is(.runs-here, .needs-libraries, .needs-time)")
    assert marked.count() >= len(visible)
    for cell in reader.page.locator(".cell.runs-here").all():
        outputs = stored[cell.locator(".cell_input pre").text_content().rstrip()].outputs
        run(cell)
        printed = "".join(output.get("text", "") for output in outputs)
        assert cell.get_by_label("Printed output").text_content() == printed
        data = next((output.data for output in outputs if "data" in output), {})
        shown = cell.locator(".editor-output > div")
        if "mspec-still" in data.get("text/html", ""):
            OnPage(reader.page, shown.locator(".mspec-widget")).settled()
        elif markup := data.get("image/svg+xml") or data.get("text/html"):
            parsed = (
                "html => Object.assign(document.createElement('div'), {innerHTML: html}).innerHTML"
            )
            assert shown.inner_html() == reader.page.evaluate(parsed, markup)
        else:
            assert words(shown.text_content()) == words(data.get("text/plain", ""))


@pytest.mark.parametrize("screen", [{}, NARROW], ids=["desktop", "phone"])
def test_the_scheme_edited_for_another_epsilon(new_reader, screen):
    reader = new_reader(**screen)
    reader.page.goto(f"{reader.address}chapters/04-approximation-scheme.html")
    cell = reader.page.locator(".cell.runs-here").first
    rewrite(cell, "epsilon=Fraction(3, 2)", "epsilon=Fraction(7, 10)")
    run(cell)
    G = mspec.examples.running_example()
    right = mspec.fptas(G, "s", "t", epsilon=Fraction(7, 10), bound="bottleneck").value
    expect(cell.get_by_label("Printed output")).to_contain_text(str(right))
    expect(cell.locator(".cell_output")).to_be_hidden()
    assert reader.page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    # A later cell sees what the reader made of an earlier one.
    rewrite(cell, "power = scheme(", 'G["a"]["c"]["weight"] = 8\npower = scheme(')
    later = reader.page.locator(".cell.runs-here").nth(1)
    rewrite(later, "7 <= cut.value <= (1 + Fraction(7, 10)) * 7", "8 <= cut.value")
    run(later)
    press(cell, "Reset")
    expect(cell.locator(".cell_output")).to_be_visible()
    press(later, "Run")
    expect(later.get_by_role("status")).to_contain_text("Line 2 raised AssertionError")
