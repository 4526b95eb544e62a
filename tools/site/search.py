"""The book's search: cut the built pages into passages, for MiniSearch to rank in the browser.

Sphinx's own search ignores numbers and finds only whole pages. Here each statement, exercise,
figure, section and API entry is a passage with its own title and address. Formulas are shown, but
not searched.
"""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag
from sphinx.application import Sphinx

from tools import NODE_MODULES

PASSAGES = (
    "div.admonition[id]:not(#proof), figure[id], dl.py, section[id]:has(> :is(h1, h2, h3, h4))"
)
TITLES = ".admonition-title, .caption-number, dt, h1, h2, h3, h4"
BLOCKS = "p, pre, tr, div.math"
UNSEARCHED = "svg, .headerlink, .viewcode-link, .mspec-widget, .mspec-editor, .output, details.hide"


def passages(page: str, markup: str) -> list[dict[str, Any]]:
    """List a page's passages, each with the paragraphs that are in no smaller one."""
    article = BeautifulSoup(markup, "html.parser").select_one("article")
    assert article is not None
    for part in article.select(UNSEARCHED):
        part.extract()
    found: dict[int, dict[str, Any]] = {}
    heading = _words(article.select("h1")[0])
    for part in article.select(PASSAGES):
        title = part.select(TITLES)[0].extract()
        anchor = title.get("id") or part.get("id")
        if anchor:
            name = anchor if part.name == "dl" else _words(title)
            found[id(part)] = {
                "url": f"{page}#{anchor}",
                "page": heading,
                "title": name,
                "text": [],
            }
    for block in article.select(BLOCKS):
        if not block.find_parent("tr") and (text := _words(block)):
            home = next(found[id(part)] for part in block.parents if id(part) in found)
            home["text"] += block.get_text().splitlines() if block.name == "pre" else [text]
    return list(found.values())


def _words(part: Tag) -> str:
    if part.name == "tr":
        return " · ".join(map(_words, part.select("th, td")))
    return " ".join(part.get_text().split())


def replace_search(app: Sphinx) -> None:
    app.builder.search = False  # type: ignore[attr-defined]


def add_page(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
    yield "search", {}, "search.html"


def add_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if page == "search":
        for script in "minisearch.js", "passages.js", "search.js", app.config.mathjax_path:
            app.add_js_file(script, loading_method="defer")


def write_index(app: Sphinx, error: Exception | None) -> None:
    """Write the passages as a script, which even a page opened from a file may load."""
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    pages = [f"{name}.html" for name in sorted(app.env.found_docs)]
    found = [part for page in pages for part in passages(page, (site / page).read_text("utf-8"))]
    (site / "_static" / "passages.js").write_text(f"const PASSAGES = {json.dumps(found)};\n")
    library = NODE_MODULES / "minisearch" / "dist" / "umd" / "index.js"
    shutil.copyfile(library, site / "_static" / "minisearch.js")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("builder-inited", replace_search)
    app.connect("html-collect-pages", add_page)
    app.connect("html-page-context", add_scripts)
    app.connect("build-finished", write_index)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
