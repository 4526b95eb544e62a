"""Each deck, opened from a file that has nothing beside it, and served with the site."""

import re
import shutil
from io import BytesIO
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from mspec import widgets
from tests.browser.audits import findings
from tests.browser.reader import NO_PYTHON, OnPage
from tools.chromium import PAGES
from tools.classroom.slides import DECKS

NAMES = sorted(path.stem for path in DECKS.glob("*.md"))
SCREEN = {"width": 1280, "height": 720}
# What is wrong with the slide that is shown, in pixels of 1280 by 720.
MEASURE = """() => {
    const slide = Reveal.getCurrentSlide(), problems = [];
    const foot = slide.querySelector("footer")?.getBoundingClientRect().top ?? 720;
    for (const part of slide.querySelectorAll("h2, .text, .mspec-body, .mspec-controls")) {
        if (part.scrollWidth > part.clientWidth + 4) problems.push("is too wide");
        if (part.scrollHeight > part.clientHeight + 4) problems.push("is too high");
        if (part.getBoundingClientRect().bottom > foot) problems.push("covers its foot");
    }
    for (const tag of slide.querySelectorAll(".text :is(p, li, pre, td)")) {
        const size = parseFloat(getComputedStyle(tag).fontSize);
        if (size < (tag.matches("pre") ? 19 : 24)) problems.push(`has type of ${size}px`);
    }
    for (const svg of slide.querySelectorAll(":is(.drawing, .mspec-picture) > svg")) {
        const { width, height } = svg.viewBox.baseVal;
        const size = Math.max(width, height) * svg.getScreenCTM().a;
        if (size < 450) problems.push("has a tiny picture");
    }
    if (/\\\\\\(|\\$|`/.test(slide.textContent)) problems.push("has raw markup");
    if (!slide.matches(":first-child") && !Reveal.getSlideNotes()) problems.push("has no notes");
    return problems.map(problem => `${slide.querySelector("h1, h2").textContent} ${problem}`);
}"""


@pytest.fixture
def slides(site):
    if not (site / "classroom" / "slides").exists():
        pytest.skip("there are no slides; `make slides` writes them")
    return site / "classroom" / "slides"


@pytest.fixture
def from_file(new_reader, slides, tmp_path):
    def from_file(name, ending=""):
        alone = Path(shutil.copy(slides / f"{name}.html", tmp_path))
        page = new_reader(viewport=SCREEN, offline=True).page
        page.goto(alone.as_uri() + ending)
        page.wait_for_selector(".reveal.ready")
        return page

    return from_file


def served(reader, name):
    """Go to the slide that has the named widget."""
    reader.page.goto(f"{reader.address}classroom/slides/{PAGES[name]}.html")
    reader.page.wait_for_selector(".reveal.ready")
    root = reader.page.locator(".mspec-widget")
    root.evaluate("e => Reveal.slide(Reveal.getSlides().indexOf(e.closest('section')))")
    return OnPage(reader.page, root)


@pytest.mark.parametrize("name", NAMES)
def test_every_slide_fits_and_has_notes(from_file, name):
    page, problems = from_file(name), []
    count = page.evaluate("Reveal.getTotalSlides()")
    for k in range(count):
        page.evaluate("k => Reveal.slide(k)", k)
        problems += page.evaluate(MEASURE)
    assert problems == [] and 15 <= count <= 25
    assert page.workers == [] and page.locator("input:visible").count() == 0


@pytest.mark.parametrize("name", [name for name in PAGES if PAGES[name] in NAMES])
def test_a_served_widget_starts_python_and_fits_its_slide(new_reader, slides, name):
    reader = new_reader(viewport=SCREEN)
    reader.context.add_init_script(NO_PYTHON)  # the next test has it
    expect(served(reader, name).part("badge")).to_have_text("Loading Python…")
    assert reader.page.evaluate("started") == 1 and reader.page.evaluate(MEASURE) == []


def test_a_widget_follows_the_mouse_on_a_scaled_slide_and_leaves_the_remote_alone(
    new_reader, slides
):
    reader = new_reader(viewport={"width": 1920, "height": 1080})
    widget, page = served(reader, "barrier").settled(), reader.page
    sensor = widget.root.locator(".mspec-sensor").nth(14)
    x, y = widget.middle(sensor)
    widget.drag(sensor, 40, -90)
    widget.settled()
    assert widget.middle(sensor) == pytest.approx((x + 40, y - 90), abs=8)

    widget = served(reader, "bottleneck").settled()
    widget.slide("Power p", "3")
    widget.slider("Power p").press("ArrowRight")
    power = float(widget.slider("Power p").get_attribute("aria-valuetext"))
    assert power > 3
    expect(widget.root).to_be_in_viewport()
    for key, count in ("PageDown", 0), ("PageUp", 1):
        page.keyboard.press(key)
        expect(page.locator(".present .mspec-widget")).to_have_count(count)
    widget.slider("Power p").focus()
    for key, count in ("Escape", 1), ("ArrowRight", 0), ("ArrowLeft", 1):
        page.keyboard.press(key)
        expect(page.locator(".present .mspec-widget")).to_have_count(count)
    assert not page.evaluate("Reveal.isOverview()")
    widget.shows(widgets.bottleneck().frame(power=power))
    page.get_by_role("link", name="This experiment in the book").click()
    page.evaluate("window.MathJax?.startup?.promise")
    expect(page.locator(".mspec-widget .mspec-title")).to_be_in_viewport()


def test_a_lecturer_steps_through_a_proof_with_the_notes_in_another_window(from_file):
    page = from_file("04-approximation-scheme", "#the-theorem")  # a section of the chapter
    slide = page.locator("section.present")
    expect(slide).to_contain_text("The scheme is an FPTAS")
    for key, count in [("ArrowRight", 1), ("PageDown", 2), ("ArrowLeft", 1)]:
        page.keyboard.press(key)
        expect(slide.locator(".fragment.visible")).to_have_count(count)
    page.reload()
    expect(slide).to_contain_text("The scheme is an FPTAS")
    assert findings(page) == []
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    expect(opened.value.locator(".speaker-controls-notes")).to_contain_text("only in the proof")


def test_a_handout_has_a_page_for_each_slide(from_file):
    page = from_file("03-bottleneck", "?print-pdf")
    page.wait_for_selector(".pdf-page")
    pages = PdfReader(BytesIO(page.pdf(prefer_css_page_size=True))).pages
    titles = re.findall("^## ", (DECKS / "03-bottleneck.md").read_text("utf-8"), re.M)
    assert len(pages) == 1 + len(titles) and "What to remember" in pages[-1].extract_text()
