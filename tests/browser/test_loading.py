"""Before Python arrives, while it works, and when it never comes."""

import re

from playwright.sync_api import expect

from mspec import examples, widgets
from mspec.widgets import rebuild
from tests.browser.reader import OnPage
from tools.chromium import PAGES


def hold(reader, pattern):
    """Keep a file from arriving until the function returned is called."""
    waiting = []
    reader.context.route(pattern, lambda route: waiting.append(route))

    def release():
        while not waiting:
            reader.page.wait_for_timeout(50)
        waiting.pop().continue_()

    return release


def test_the_first_frame_needs_no_script(new_reader):
    reader = new_reader(java_script_enabled=False)
    for name, page in PAGES.items():
        reader.page.goto(f"{reader.address}chapters/{page}.html")
        root = reader.page.locator(f""".mspec-widget[data-recipe^='{{"widget":"{name}"']""").first
        expect(root.locator(".mspec-picture > svg")).to_be_visible()
        OnPage(reader.page, root).shows_now(rebuild(root.get_attribute("data-recipe")).frame())


def test_moves_made_while_python_loads_are_kept(reader):
    release = hold(reader, "**/python.zip*")
    widget = reader.open("scheme", live=False)
    expect(widget.part("badge")).to_have_text("Loading Python…")
    widget.slide("Tolerance ε", "0.25")
    widget.set_weight("b–c", "6")
    expect(widget.part("error")).to_contain_text("will catch up")
    widget.shows_now(widgets.scheme().frame())
    release()
    widget.shows(widgets.scheme().frame(epsilon=0.25, weights={("b", "c"): 6}))
    expect(widget.part("badge")).to_have_text("Live")
    expect(widget.part("error")).to_be_empty()
    assert len(reader.asked()) == 1


def test_moves_made_before_the_script_arrives_are_kept(reader):
    release = hold(reader, "**/live/page.js*")
    reader.page.goto(f"{reader.address}chapters/{PAGES['powers']}.html", wait_until="commit")
    widget = OnPage(reader.page, reader.page.locator(".mspec-widget").first)
    widget.slider("Power of a").fill("6")
    widget.slider("Power of c").fill("8")
    release()
    widget.shows(widgets.powers().frame(powers={"a": 3, "c": 4}))


def test_fast_moves_do_not_queue_up(reader):
    widget = reader.open("bottleneck")
    reader.page.evaluate("asked.length = 0; held = []")
    for power in range(3, 13):
        widget.slide("Power p", str(power))
    expect(widget.part("badge")).to_have_text("Working…")
    widget.shows_now(widgets.bottleneck().frame())
    reader.page.evaluate("const waiting = held; held = null; waiting.forEach(send => send())")
    widget.shows(widgets.bottleneck().frame(power=12))  # which also counts the pictures
    assert len(reader.asked()) == 2
    expect(widget.part("badge")).to_have_text("Live")


FAULTS = {
    "missing": lambda route: route.fulfill(status=404),
    "cut": lambda route: route.abort(),
    "replaced": lambda route: route.fulfill(body="<p>Log in to use this network"),
}


FAILURES = [
    ("worker.js", "missing", "a script did not download"),
    ("pyodide.js", "cut", "a script did not download"),
    ("pyodide.asm.wasm", "missing", "the server did not send pyodide.asm.wasm: error 404"),
    ("pyodide.asm.wasm", "replaced", "its files arrived damaged"),
    ("python.zip", "missing", "the server did not send python.zip: error 404"),
    ("python.zip", "cut", "the connection was lost while python.zip was downloading"),
    ("python.zip", "replaced", "its files arrived damaged"),
]


def test_each_failure_to_load_is_said_and_can_be_retried(reader):
    widget = None
    for file, fault, reason in FAILURES:
        reader.context.route(f"**/live/{file}*", FAULTS[fault])
        if widget:
            widget.button("Try again").click()
        else:
            widget = reader.open("bottleneck", live=False)
        expect(widget.part("badge")).to_have_text("Not live")
        widget.slide("Power p", "5")
        expect(widget.root.get_by_role("alert")).to_contain_text(f"Python could not run ({reason}")
        widget.shows_now(widgets.bottleneck().frame())
        reader.context.unroute(f"**/live/{file}*")
    widget.button("Try again").click()
    widget.shows(widgets.bottleneck().frame(power=5))
    expect(widget.part("error")).to_be_empty()
    reader.problems.clear()


def test_a_server_needs_to_know_only_the_oldest_types(reader, site):
    def plainly(route):
        route.fulfill(response=route.fetch(), content_type="application/octet-stream")

    reader.context.route(re.compile(r"/_static/[^?]*(?<!\.js)(?<!\.css)(?<!\.svg)(\?|$)"), plainly)
    reader.open("bottleneck").shows(widgets.bottleneck().frame())
    assert list(site.rglob("*.mjs")) == []  # the editor's and the slides' files too


def test_a_page_opened_from_a_file_says_to_serve_it(reader, site):
    reader.page.goto((site / "chapters" / "welcome.html").resolve().as_uri())
    widget = OnPage(reader.page, reader.page.locator(".mspec-widget").first)
    expect(widget.part("error")).to_contain_text("make serve")
    widget.shows_now(widgets.way_through().frame())
    reader.problems.clear()


def test_python_that_never_answers_is_stopped(reader):
    reader.page.clock.install()
    (widget,) = reader.open_own(widgets.bottleneck())
    reader.page.evaluate("held = []")
    widget.slide("Power p", "5")
    reader.page.clock.fast_forward("01:00")
    expect(widget.part("error")).to_contain_text("it took too long")
    reader.page.evaluate("held = null")
    widget.button("Try again").click()
    widget.shows(widgets.bottleneck().frame(power=5))


def test_an_error_is_a_message_and_the_next_move_clears_it(reader):
    own = widgets.bottleneck(examples.from_text("s-t 0, s-a 2, a-t 3"))
    (widget,) = reader.open_own(own)
    widget.slide("Weight of s–t", "1")
    expect(widget.root.get_by_role("alert")).to_contain_text("no powers can cut the path")
    widget.shows(own.frame())
    widget.slide("Weight of s–t", "0")
    widget.slide("Power p", "2")
    widget.shows(own.frame(power=2))
    expect(widget.part("error")).to_be_empty()
