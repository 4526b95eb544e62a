"""The widgets on the built site: time to come alive, time for an update, and the download."""

import gzip
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from playwright.sync_api import Browser, Page, sync_playwright

from tools.chromium import HOW_TO_GET_CHROMIUM, PAGES, SUB_PATH, find_chromium, serve
from tools.live.archive import PYODIDE

SITE = Path(os.environ.get("MSPEC_SITE", Path(__file__).parent.parent / "_build" / "html"))

BARE_PAGE = """<!doctype html><script>
window.live = new Promise(resolve => {
  new Worker("bare.js", {type: "module"}).onmessage = () => resolve(performance.now());
});
</script>"""
BARE_WORKER = 'import {loadPyodide} from "./pyodide.mjs"; await loadPyodide(); postMessage(0);'
FIRST_FRAME = """window.live = new Promise(resolve =>
  addEventListener("mspec-frame", () => resolve(performance.now()), {once: true}));"""

# Time each move from its event until the new frame is laid out. First comes a seeded random walk
# over all the controls; then the field is filled with sensors, and every slider goes to both ends.
MOVES = """async root => {
  const times = [], all = selector => [...root.querySelectorAll(selector)];
  let seed = 1;
  const random = n => (seed = (seed * 48271) % 2147483647) % n;
  async function timed(move) {
    const start = performance.now();
    move();
    if (root.ariaBusy !== "true") return;  // nothing changed
    await new Promise(done => new MutationObserver((_, observer) => {
      if (root.ariaBusy !== "true") done(observer.disconnect());
    }).observe(root, {attributeFilter: ["aria-busy"]}));
    if (root.matches(".mspec-outdated")) throw new Error(all(".mspec-error")[0].textContent);
    root.getBoundingClientRect();
    times.push(performance.now() - start);
    await new Promise(requestAnimationFrame);
  }
  const set = (input, property, value) => {
    input[property] = value;
    input.dispatchEvent(new Event("input"));
  };
  function nudge(control) {
    const key = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"][random(4)];
    if (control.type === "range") set(control, "value", random(Number(control.max) + 1));
    else if (control.options) set(control, "selectedIndex", random(control.options.length));
    else if (control.matches(".mspec-sensor")) {
      control.dispatchEvent(new KeyboardEvent("keydown", {key, shiftKey: true}));
    } else control.click();
  }
  const controls = all(".mspec-body :is(input, select, .mspec-sensor, [aria-pressed])");
  while (times.length < 60) await timed(() => nudge(controls[random(controls.length)]));
  for (const add of all("[data-action=add]")) {
    for (let i = 0; i < 30; i++) await timed(() => add.click());
  }
  for (const first of all("[type=range]")) {
    for (const end of [0, first.max]) await timed(() => set(first, "value", end));
  }
  for (const slider of all("[type=range]").reverse()) await timed(() => set(slider, "value", 0));
  return times;
}"""


class Visit(NamedTuple):
    """One widget's page, opened with an empty cache. Times are in milliseconds."""

    bare: float
    live: float
    updates: list[float]
    megabytes: float


@contextmanager
def new_page(browser: Browser) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        yield context.new_page()


@contextmanager
def serve_bare_pyodide() -> Iterator[str]:
    """Serve Pyodide as it is published, with a page that only starts it."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(PYODIDE, name, dirs_exist_ok=True))
        (folder / "index.html").write_text(BARE_PAGE)
        (folder / "bare.js").write_text(BARE_WORKER)
        with serve(folder) as address:
            yield address


def visit(browser: Browser, bare_url: str, url: str) -> Visit:
    """Start bare Pyodide and then the page, so that both meet the same machine."""
    with new_page(browser) as page:
        page.goto(bare_url)
        bare = page.evaluate("live")
    with new_page(browser) as page:
        urls: set[str] = set()
        page.context.on("request", lambda request: urls.add(request.url))
        page.add_init_script(FIRST_FRAME)
        page.goto(url)
        live = page.evaluate("live")
        page.evaluate("window.MathJax?.startup?.promise")
        widget = page.locator(".mspec-widget").first
        widget.scroll_into_view_if_needed()
        updates = widget.evaluate(MOVES)
    return Visit(bare, live, updates, gzipped_size(urls) / 1e6)


def gzipped_size(urls: set[str]) -> int:
    paths = {urlsplit(url).path for url in urls if url.startswith("http")}
    files = [SITE / unquote(path).removeprefix(SUB_PATH) for path in paths]
    if not any(file.suffix == ".wasm" for file in files):
        raise RuntimeError("The worker's requests were not seen, so the size would be wrong.")
    return sum(len(gzip.compress(file.read_bytes(), 6)) for file in files)


def row(name: str, one: Visit) -> str:
    start = f"{one.live / 1000:.1f} s / {one.bare / 1000:.1f} s = {one.live / one.bare:.2f}"
    return (
        f"| `{name}` | {start} "
        f"| {median(one.updates):.0f} ms | {max(one.updates):.0f} ms | {one.megabytes:.2f} MB |"
    )


def run() -> str:
    """Measure every widget in its chapter, and return the table."""
    chromium = find_chromium()
    if chromium is None:
        return f"Not measured. {HOW_TO_GET_CHROMIUM}."
    if not (SITE / "index.html").exists():
        return "Not measured. There is no built site; `make book` builds it."
    with serve(SITE) as book, serve_bare_pyodide() as bare, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        rows = [
            row(name, visit(browser, bare, f"{book}chapters/{page}.html"))
            for name, page in PAGES.items()
        ]
        version = browser.version
    method = (
        f"Each widget's chapter is opened once in headless Chromium {version.split('.')[0]}, on "
        "loopback, with an empty cache. The start runs from navigation to the first frame that "
        "Python draws, and is set against an empty page that only starts Pyodide, opened just "
        "before. An update runs from a control's event until the new frame is laid out, over 60 "
        "seeded random moves, then filling the field to 30 sensors and taking every slider to both "
        "ends. The download is all that the page requests, gzipped."
    )
    head = [
        "| Widget | Start / bare Pyodide | Median update | Worst update | Download |",
        "|---|--:|--:|--:|--:|",
    ]
    return "\n".join([method, "", *head, *rows])


if __name__ == "__main__":
    print(run())
