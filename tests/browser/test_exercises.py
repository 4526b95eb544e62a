"""The editor of a checked exercise, as a student uses it."""

import json
import re
from itertools import chain
from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

from mspec import widgets
from mspec.exercises import run_cell
from tests.browser.reader import PHONE
from tools.live.editor import markup
from tools.site.solutions import checked_exercises

CHAPTERS = sorted((Path(__file__).resolve().parents[2] / "chapters").glob("[0-9]*.ipynb"))
EXERCISES = {path.stem: checked_exercises(path) for path in CHAPTERS}
UNION = next(exercise for exercise in EXERCISES["03-bottleneck"] if exercise.name == "ex-3-union")
NO_STORAGE = """Object.defineProperty(window, "localStorage", {
  get() { throw new DOMException("denied", "SecurityError"); }
});"""

PASTE = """(target, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""
KEY, FIRST_KEY = f"mspec-attempt:{UNION.name}", f"mspec-attempt:v1:{UNION.name}"


class Editor:
    def __init__(self, page, name=UNION.name):
        self.root = page.locator(f'.mspec-editor[data-name="{name}"]')
        self.code = self.root.get_by_role("textbox", name="Your code for")
        self.result = self.root.get_by_role("status")
        self.printed = self.root.get_by_label("Printed output")

    def press(self, name):
        self.root.get_by_role("button", name=name).click()

    def write(self, code):
        self.code.press("Control+a")
        self.code.evaluate(PASTE, code)

    def holds(self, code):
        self.root.scroll_into_view_if_needed()  # CodeMirror draws only the lines in view
        lines = [re.compile(f"^{re.escape(line)}$") for line in code.split("\n")]
        expect(self.code.locator(".cm-line")).to_have_text(lines)

    def start(self, code):
        self.write(code)
        self.press("Run")

    def run(self, code):
        """Run the code to its end, and return what the page says."""
        self.start(code)
        expect(self.root).not_to_have_attribute("data-phase", "running")
        return self.result.inner_text()


def in_chapter(reader):
    reader.open("bottleneck")
    return Editor(reader.page)


def alone(reader):
    """Open a page that has one editor between two links, and no widget."""
    html = (
        '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'
        '<link rel="stylesheet" href="_static/live/editor.css">'
        '<script defer src="_static/live/editor.js" data-worker="runner.js"></script>'
        f'<a href="#">before</a>{markup(UNION.attempt)}<a href="#">after</a>'
    )
    url = f"{reader.address}alone.html"
    reader.context.route(url, lambda route: route.fulfill(body=html, content_type="text/html"))
    reader.page.goto(url)
    return Editor(reader.page)


def test_an_exercise_is_failed_then_solved_and_survives_a_reload(reader):
    editor = in_chapter(reader)
    title = reader.page.locator("#ex-3-union > .admonition-title")
    expect(title).to_contain_text("(Program: turn the dial backwards) moderate")
    editor.holds(UNION.attempt)
    assert len(reader.page.workers) == 1, "the editor's Python waits until it is wanted"
    assert "returns nothing so far" in editor.run(UNION.attempt)

    wrong = UNION.solution.replace("(1 if {u, v} & {s, t} else 2)", "2")
    verdict, said = run_cell(wrong, {}), editor.run(wrong)
    assert not verdict and said.startswith(f"Not yet. {verdict.message}")
    assert verdict.example.splitlines()[-1] in said and verdict.answer in said

    reader.page.reload()
    editor.holds(wrong)
    peeking = UNION.attempt.replace("...", "return mspec.bottleneck(G, s, t).value")
    assert "It calls bottleneck" in editor.run(f"import mspec\n{peeking}")
    assert editor.run(UNION.solution).startswith("Passed.")
    editor.code.press_sequentially("#")
    expect(editor.result).to_be_empty()
    for key in "ArrowLeft", "ArrowRight", "/":  # which elsewhere turn the page, or search
        editor.code.press(key)
    editor.holds(f"{UNION.solution}#/")


def test_every_blank_is_an_editor_in_its_chapter(site):
    for chapter, exercises in EXERCISES.items():
        page = (site / "chapters" / f"{chapter}.html").read_text("utf-8")
        assert page.count('class="mspec-editor"') == len(exercises)
        assert all(markup(exercise.attempt) in page for exercise in exercises)
        assert ("live/editor.js" in page) == bool(exercises)


def test_every_solution_passes_in_the_browser_and_no_blank_does(reader):
    editor = alone(reader)
    for exercise in chain(*EXERCISES.values()):
        assert "returns nothing so far" in editor.run(exercise.attempt), exercise.name
        assert editor.run(exercise.solution).startswith("Passed."), exercise.name


def test_an_endless_loop_is_stopped_and_the_widget_never_notices(reader):
    widget = reader.open("bottleneck")
    editor = Editor(reader.page)
    for power, body in (5, "print('again')"), (2, "print('again', end='')"), (4, "pass"):
        editor.start(f"print('again')\nwhile True:\n    {body}")
        expect(editor.printed).to_contain_text(
            re.compile("^again" if body == "pass" else "^.Earlier")
        )
        widget.slide("Power p", str(power))
        widget.shows(widgets.bottleneck().frame(power=power))
        editor.press("Stop")
        expect(editor.result).to_have_text("Stopped.")
        assert len(editor.printed.inner_text()) < 6000
    assert editor.run(UNION.solution).startswith("Passed.")
    widget.slide("Power p", "3")
    widget.shows(widgets.bottleneck().frame(power=3))


def test_a_forgotten_loop_is_stopped_by_the_clock_or_by_another_exercise(reader):
    reader.page.clock.install()
    editor = in_chapter(reader)
    editor.start("while True: pass")
    assert Editor(reader.page, "ex-3-halve").run("6 * 7").endswith("42")
    expect(editor.result).to_have_text("Stopped, to run other code.")
    editor.press("Run")
    expect(editor.result).to_have_text("Running…")
    reader.page.clock.fast_forward("01:01")
    expect(editor.result).to_contain_text("Is there a loop that never ends?")


def test_errors_and_output_are_text_and_name_their_line(reader):
    editor = alone(reader)
    said = editor.run("print('<b>&amp;')\n\nraise ValueError('<img src=x>')")
    assert said == "Not yet. Line 3 raised ValueError: <img src=x>"
    expect(editor.printed).to_have_text("<b>&amp;")
    expect(editor.root.locator(".editor-fault")).to_contain_text("raise ValueError")
    for code, advice in {
        "x = 1\nif x\n    pass": "Line 2 is not valid Python",
        "def f():\n    return f()\nf()": "Line 2 raised RecursionError",
        "x = []\nwhile True:\n    x.append(bytes(10**7))": "Line 3 raised MemoryError",
        "import sys\nsys.exit()": "Line 2 raised SystemExit",
        "input()": "Line 1 raised EOFError",
    }.items():
        said = editor.run(code)
        assert said.startswith("Not yet.") and advice in said
    assert editor.run(UNION.solution).startswith("Passed.")


def test_a_recursion_that_fills_the_browsers_stack_is_blamed_on_the_code(reader):
    editor = alone(reader)
    said = editor.run("from functools import cache\n@cache\ndef f(n):\n    return f(n + 1)\nf(0)")
    assert said == "Not yet. The calls went too deep. Is there a recursion that never ends?"
    reader.problems.clear()  # Pyodide has logged its end
    assert editor.run(UNION.solution).startswith("Passed.")


def test_an_editor_has_the_whole_of_networkx_and_a_widget_does_not_load_it(reader):
    requested = []
    reader.context.on("request", lambda request: requested.append(request.url))
    reader.open("powers")
    assert [name for name in ("python.zip", "networkx.zip") if name in str(requested)] == [
        "python.zip"
    ]
    code = (
        "import networkx as nx, mspec\n"
        "G, ends = nx.les_miserables_graph(), ('Cosette', 'Enjolras')\n"
        "flow = nx.maximum_flow_value(G, *ends, capacity='weight')\n"
        "nx.has_path(G, *ends), flow, mspec.solve(G, *ends).value"
    )
    G = nx.les_miserables_graph()
    flow = nx.maximum_flow_value(G, "Cosette", "Enjolras", capacity="weight")
    assert f"(True, {flow}, 22)" in alone(reader).run(code)


def test_a_library_that_the_browser_lacks_is_explained(reader):
    editor = alone(reader)
    for line in (
        "import numpy",
        "import networkx as nx; nx.adjacency_matrix(G)",
        "import mspec; mspec.ilp(G, s, t)",
    ):
        said = editor.run(UNION.attempt.replace("...", line))
        assert "It has no numpy, scipy or matplotlib" in said, line
        assert "micropip" not in said


def test_starting_over_loses_nothing_to_a_key_a_reload_or_a_second_start(reader):
    editor = alone(reader)
    editor.write("first")
    editor.root.get_by_role("button", name="Start over").dblclick()
    editor.holds(UNION.attempt)
    editor.write("second")
    editor.press("Start over")
    editor.write("third")
    reader.page.reload()
    for code in "third", "second", "first", "third":
        editor.holds(code)
        editor.press("Bring my code back")


def test_a_verdict_on_code_that_has_changed_since_is_not_shown(reader):
    editor = alone(reader)
    reader.page.evaluate("held = []")
    editor.start(UNION.solution)
    expect(editor.result).to_have_text("Running…")
    editor.write("broken")
    reader.page.evaluate("held.forEach(send => send())")
    expect(editor.result).to_have_text("The code has changed since that run. Run it again.")


def test_a_double_click_runs_once(reader):
    editor = alone(reader)
    editor.write(UNION.solution)
    editor.root.get_by_role("button", name="Run").dblclick()
    expect(editor.result).to_contain_text("Passed.")
    assert len(reader.page.evaluate("asked")) == 1


def test_a_flood_of_output_has_the_page_laid_out_once_a_frame_at_most(reader):
    editor = alone(reader)
    editor.printed.evaluate(
        """pre => {
          window.scrolledIn = [];
          const set = () => scrolledIn.push(document.timeline.currentTime);
          Object.defineProperty(pre, "scrollTop", { set });
        }"""
    )
    editor.run("for i in range(300): print(i)")
    expect(editor.printed).to_contain_text("299")
    reader.page.wait_for_function("scrolledIn.length")
    assert reader.page.evaluate("new Set(scrolledIn).size === scrolledIn.length")


def stored(page):
    return page.evaluate("({...localStorage})")


def store(page, key, text):
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, text])


@pytest.mark.parametrize("code", ['def f():\n\treturn "ε <b> \\n 🙂"  \n\n', '{"version": 2}', ""])
def test_an_attempt_of_the_first_edition_opens_whole_and_moves_at_the_first_edit(reader, code):
    editor, page = alone(reader), reader.page
    store(page, FIRST_KEY, code)
    page.reload()
    editor.holds(code)
    assert stored(page) == {FIRST_KEY: code}
    editor.code.press("Control+End")
    editor.code.press("#")
    page.reload()
    editor.holds(f"{code}#")
    [(key, text)] = stored(page).items()
    assert (key, json.loads(text)) == (KEY, {"version": 2, "code": f"{code}#", "earlier": []})


def test_an_attempt_of_the_first_edition_follows_its_exercise_to_another_chapter(reader):
    [chapter] = [c for c in EXERCISES if "ex-10-gap" in [e.name for e in EXERCISES[c]]]
    alone(reader)
    store(reader.page, "mspec-attempt:v1:ex-10-gap", "mine")
    reader.page.goto(f"{reader.address}chapters/{chapter}.html")
    reader.page.evaluate("window.MathJax?.startup?.promise")
    Editor(reader.page, "ex-10-gap").holds("mine")


def test_other_tabs_are_followed_whichever_edition_they_show(reader):
    editor = alone(reader)
    other_tab = reader.context.new_page()
    other_tab.goto(reader.page.url)
    Editor(other_tab).write("new")
    editor.holds("new")
    store(other_tab, FIRST_KEY, "old")
    editor.holds("old")
    editor.press("Bring my code back")
    Editor(other_tab).holds("new")


@pytest.mark.parametrize("text", ['{"version": 3, "cells": ["mine"]}', '{"version": 2, "co'])
def test_what_cannot_be_read_is_not_overwritten(reader, text):
    editor = alone(reader)
    store(reader.page, KEY, text)
    reader.page.reload()
    editor.write("x")
    expect(editor.root).to_contain_text("This browser is not keeping your code")
    assert stored(reader.page) == {KEY: text}


def test_without_storage_the_editor_works_and_says_that_it_keeps_nothing(reader):
    reader.context.add_init_script(NO_STORAGE)
    editor = alone(reader)
    assert editor.run(UNION.solution).startswith("Passed.")
    expect(editor.root).to_contain_text("This browser is not keeping your code")


def test_python_that_does_not_load_can_be_tried_again(reader):
    reader.context.route("**/python.zip*", lambda route: route.fulfill(status=404))
    editor = alone(reader)
    assert "Python could not run" in editor.run(UNION.solution)
    reader.context.unroute("**/python.zip*")
    assert editor.run(UNION.solution).startswith("Passed.")
    reader.problems.clear()


def test_the_keyboard_indents_runs_and_is_never_trapped(reader):
    editor, keyboard = alone(reader), reader.page.keyboard
    run = editor.root.get_by_role("button", name="Run")
    for _ in range(3):  # the link, the editor, the button
        keyboard.press("Tab")
    expect(run).to_be_focused()
    editor.holds(UNION.attempt)

    keyboard.press("Shift+Tab")
    keyboard.press("Control+a")
    keyboard.type("def f():\nif 1:\nreturn 2\n")
    keyboard.press("Shift+Tab")
    keyboard.press("Shift+Tab")
    keyboard.type("f()")
    typed = "def f():\n    if 1:\n        return 2\nf()"
    editor.holds(typed)
    keyboard.press("Control+a")
    keyboard.press("Tab")
    editor.holds("    " + typed.replace("\n", "\n    "))
    keyboard.press("Control+z")
    editor.holds(typed)
    keyboard.press("Control+Enter")
    expect(editor.result).to_contain_text("It returned:2")
    keyboard.press("Escape")
    keyboard.press("Tab")
    expect(run).to_be_focused()


def test_the_blank_shows_without_scripts_and_in_print(new_reader):
    for media, scripts in ("screen", False), ("print", True):
        reader = new_reader(java_script_enabled=scripts)
        reader.page.emulate_media(media=media)
        reader.page.goto(f"{reader.address}chapters/03-bottleneck.html")
        root = Editor(reader.page).root
        root.scroll_into_view_if_needed()
        lines = root.locator(".editor-sheet > pre, .cm-content")
        expect(lines).to_have_text(UNION.attempt, use_inner_text=True)
        expect(root.locator("button").first).to_be_hidden()


def test_on_a_phone_all_the_code_shows_and_the_page_does_not_widen(new_reader):
    reader = new_reader(**PHONE, color_scheme="dark")
    editor = in_chapter(reader)
    assert "Not yet" in editor.run(UNION.solution.replace("reverse=True", "reverse=False"))
    scroller = editor.root.locator(".cm-scroller")
    assert scroller.evaluate(
        "e => e.scrollHeight <= e.clientHeight && e.scrollWidth <= e.clientWidth"
    )
    assert reader.page.evaluate("document.documentElement.scrollWidth") <= 375
