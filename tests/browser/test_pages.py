"""Every page of the site, opened once. The `reader` fixture fails on any problem it notes."""

import gzip
import re

import pytest
from packaging.requirements import Requirement
from playwright.sync_api import expect

from tests.browser import audits
from tests.browser.reader import NARROW, OnPage
from tools import ROOT
from tools.chromium import PAGES

SOURCES = sorted([*ROOT.glob("chapters/[!.]*.ipynb"), *ROOT.glob("chapters/*.md")])
EVERY_PAGE = [*(f"chapters/{path.stem}" for path in SOURCES), "search"]
DESK = {"width": 1280, "height": 900}
NEXT_FRAME = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def contrast(*colours):
    """Return the WCAG contrast ratio of two CSS colours."""

    def luminance(colour):
        shares = [int(part) / 255 for part in re.findall(r"\d+", colour)[:3]]
        r, g, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in shares)
        return 0.2126 * r + 0.7152 * g + 0.0722 * b

    dark, light = sorted(map(luminance, colours))
    return (light + 0.05) / (dark + 0.05)


def check_on_a_dark_phone(page):
    for top in 3000, 2000:  # a theme's "Back to top" appears on the way up
        page.evaluate("top => new Promise(done => (scrollTo(0, top), setTimeout(done, 100)))", top)
        page.evaluate(NEXT_FRAME)
    assert page.evaluate(audits.CUT_OFF) == []
    assert page.evaluate(audits.FLOATING) == []
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert [found for found in page.evaluate(audits.CONTRASTS) if found[1] < 3] == []


def check_a_widget_on_a_dark_phone(widget):
    expect(widget.part("badge")).not_to_be_empty()
    assert widget.root.evaluate(audits.OVERFLOWING) == []
    assert widget.root.evaluate(audits.SMALL_TARGETS) == []
    unnamed = r"- (slider|combobox|checkbox|button)\b(?! \")"
    assert re.findall(unnamed, widget.root.aria_snapshot()) == []
    paper = widget.root.evaluate("e => getComputedStyle(e).backgroundColor")
    assert contrast(paper, "rgb(0, 0, 0)") < 1.5
    for text in widget.root.locator("dd, select, .mspec-status").all():
        assert contrast(paper, text.evaluate("e => getComputedStyle(e).color")) > 4.5
    canvas = widget.part("picture").locator("rect").first
    assert canvas.evaluate("e => getComputedStyle(e).fill") == paper


@pytest.mark.parametrize("name", EVERY_PAGE)
def test_a_page_on_a_dark_phone_and_then_on_a_light_desk(new_reader, name):
    page = new_reader(**NARROW, color_scheme="dark").read(name)
    page.evaluate(audits.UNFOLD)
    check_on_a_dark_phone(page)
    roots = page.locator(".mspec-widget").all()
    for root in roots:
        check_a_widget_on_a_dark_phone(OnPage(page, root))
    # test_every_widget.py uses just these widgets, with Python.
    assert len(roots) == page.evaluate("started") == [*PAGES.values()].count(name.split("/")[-1])
    assert page.locator(".mspec-still").count() == 0
    page.evaluate(audits.HOLLOW_OUT)
    assert audits.findings(page) == []

    page.set_viewport_size(DESK)
    page.emulate_media(color_scheme="light")
    expect(page.locator("html")).to_have_attribute("data-theme", "light")
    assert audits.findings(page) == []
    page.keyboard.press("Tab")  # from now on the browser shows the focus
    assert page.evaluate(audits.BAD_STOPS) == []


def test_the_sidebars_which_a_phone_hides_in_the_dark(new_reader):
    page = new_reader(color_scheme="dark").read("chapters/api")
    expect(page.locator(".bd-sidebar-secondary")).to_be_visible()
    assert audits.findings(page) == []


def test_no_page_is_left_out(site):
    built = {path.relative_to(site).with_suffix("").as_posix() for path in site.glob("chapters/*")}
    assert built | {path.stem for path in site.glob("*.html")} == {*EVERY_PAGE, "index"}


def test_the_audits_notice_faults(new_reader):
    page = new_reader(**NARROW).read("chapters/bibliography")
    faults = """<button></button><p style="color: #ddd" tabindex="0">Faint words</p>
        <div style="overflow: hidden; width: 9px">Clipped</div>
        <style>@keyframes fade { from { opacity: 0.2 } }</style>
        <p style="animation: fade 3600s">These fade in for an hour, which is no fault</p>"""
    page.locator("article").evaluate("(article, html) => article.innerHTML = html", faults)
    assert [rule for rule, *_ in audits.findings(page)] == ["button-name", "color-contrast"]
    assert len(page.evaluate(audits.CUT_OFF)) == 1
    assert any("Faint words" in stop for stop in page.evaluate(audits.BAD_STOPS))


def test_the_heaviest_page_downloads_under_8_mb(reader, site):
    name = max(PAGES, key=lambda name: (site / "chapters" / f"{PAGES[name]}.html").stat().st_size)
    paths = set()
    reader.context.on("request", lambda request: paths.add(request.url.split("?")[0]))
    reader.open(name)
    files = [site / p.removeprefix(reader.address) for p in paths if p.startswith(reader.address)]
    assert 6e6 < sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 8e6


def test_the_front_page_leads_to_a_live_widget(reader):
    reader.page.goto(reader.address)
    OnPage(reader.page, reader.page.locator(".mspec-widget").first).settled()
    assert reader.page.url.endswith("/chapters/welcome.html")


def test_the_reader_notes_each_kind_of_problem(reader):
    reader.page.goto(f"{reader.address}search.html")
    reader.page.evaluate("console.error('complaint')")
    reader.page.evaluate("fetch('no-such-file').then(response => response.status)")
    with reader.context.expect_event("weberror"):
        reader.page.evaluate("setTimeout(() => { throw new Error('slip') })")
    kinds = {problem.split(":")[0] for problem in reader.problems}
    assert kinds == {"console", "missing file", "thrown"}
    reader.problems.clear()


@pytest.mark.parametrize("name", ["welcome", "09-real-barrier", "api"])
def test_the_line_that_installs_the_package_has_the_sites_own_wheel(reader, site, name):
    reader.page.goto(f"{reader.address}chapters/{name}.html")
    [wheel] = site.glob("classroom/*.whl")
    _, required, _ = reader.page.locator("pre", has_text="pip install").inner_text().split('"')
    assert Requirement(required).name == "mspec-book"
    assert Requirement(required).url == f"{reader.address}classroom/{wheel.name}"
