"""The built site, read as files. tests/browser/ opens it in a browser."""

import importlib
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

from tools.site import licences

CHAPTERS = Path(__file__).resolve().parents[2] / "chapters"
SUBMODULES = [
    "barrier",
    "barrier.deploy",
    "barrier.examples",
    "draw",
    "examples",
    "exercises",
    "widgets",
]
MODULES = ["mspec", *(f"mspec.{name}" for name in SUBMODULES)]


@pytest.fixture(scope="module")
def pages(site):
    files = [*site.glob("*.html"), *site.glob("chapters/*.html"), *site.glob("_modules/**/*.html")]
    return {f.resolve(): BeautifulSoup(f.read_text(encoding="utf-8"), "html.parser") for f in files}


@pytest.fixture(scope="module")
def articles(pages):
    return {
        path.stem: page.select_one("article")
        for path, page in pages.items()
        if path.parent.name == "chapters"
    }


def test_every_internal_link_resolves(pages):
    anchors = {path: {tag["id"] for tag in page.select("[id]")} for path, page in pages.items()}
    broken = []
    for path, page in pages.items():
        for tag in page.select("a[href], link[href], script[src], img[src]"):
            url = urlsplit(tag.get("href") or tag.get("src") or "")
            if url.scheme or url.netloc:
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            lost_anchor = url.fragment and unquote(url.fragment) not in anchors.get(target, ())
            if not target.exists() or lost_anchor or url.path.startswith("/"):
                broken.append((path.name, url.geturl()))
    assert broken == []


def test_no_page_loads_anything_from_outside(pages):
    for path, page in pages.items():
        for tag in page.select("link[href], [src]"):
            assert not urlsplit(tag.get("href") or tag["src"]).netloc, (path.name, tag)


@pytest.mark.parametrize("module", MODULES)
def test_every_public_name_is_in_the_api_pages(module, articles):
    documented = {
        entry["id"]
        for article in articles.values()
        for entry in article.select("dt.sig[id]")
        if entry.find_next_sibling("dd").get_text(strip=True)
    }
    names = set(importlib.import_module(module).__all__)
    assert {f"{module}.{name}" for name in names} - documented <= set(MODULES)


def test_api_entries_link_to_their_source_and_to_the_names_they_use(articles):
    entries = [e for a in articles.values() for e in a.select("dl:is(.function, .class) > dt[id]")]
    assert [entry["id"] for entry in entries if not entry.select_one("a .viewcode-link")] == []
    links = {
        entry["id"]: {a["href"].partition("#")[2] for a in entry.find_next("dd").select("a")}
        for entry in entries
    }
    assert {"mspec.PowerCut", "mspec.draw.Scene", "mspec.draw.layout"} <= links["mspec.draw.graph"]
    assert "mspec.cover" in links["mspec.draw.matching"]


def test_every_figure_has_a_number_a_caption_and_alt_text(articles):
    figures = [figure for article in articles.values() for figure in article.select("figure")]
    assert figures
    for figure in figures:
        assert figure.select_one("figcaption .caption-number"), figure.get("id")
        assert figure.select_one("figcaption .caption-text").get_text(strip=True)
        assert figure.select_one(".drawing[aria-label] > svg, img[alt]"), figure.get("id")


def test_no_figure_that_stacks_on_a_phone_is_described_by_left_and_right(articles):
    sides = re.compile(
        r"\b(left|right)[- ](hand|half|picture|panel)|(on|at) the (left|right)\b(?! of)", re.I
    )
    rows = [
        row for article in articles.values() for row in article.select("figure:has(.mspec-row)")
    ]
    assert rows
    for row in rows:
        words = row.select_one("figcaption").get_text() + row.select_one(".drawing")["aria-label"]
        sentences = [sentence for sentence in words.split(".") if " wall" not in sentence]
        assert not any(map(sides.search, sentences)), row["id"]


def test_solution_code_is_folded_into_its_solution(articles):
    cells = [cell for article in articles.values() for cell in article.select(".tag_solution")]
    assert cells
    for cell in cells:
        assert cell.find_parent("div", class_="solution"), cell.get_text()


def test_no_markup_reaches_the_reader_raw(articles):
    raw = re.compile(r":::|\{(cite|ref|numref|func|class|prf:\w+)\}|:label:|\$|\*\*|``")
    for name, article in articles.items():
        for text in article.find_all(string=raw):
            literal = text.find_parent(["pre", "code", "svg", "script", "style", "dt"])
            assert literal or text.find_parent(class_="math"), (name, text)


def test_the_download_button_gives_the_plain_notebook_first(pages, site):
    for notebook in CHAPTERS.glob("[!.]*.ipynb"):
        [path] = [path for path in pages if path.stem == notebook.stem]
        link = pages[path].select_one(".dropdown-download-buttons a[download]")["href"]
        assert (path.parent / link).samefile(site / "classroom" / "student" / notebook.name)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Python", "PYTHON SOFTWARE FOUNDATION LICENSE VERSION 2"),
        ("Pyodide", "Mozilla Public License Version 2.0"),
        ("networkx", "NetworkX Developers"),
        ("mathjax", "Apache License"),
        ("@fontsource/source-serif-4", "SIL OPEN FONT LICENSE"),
        ("Font-Awesome", "SIL OPEN FONT LICENSE"),
    ],
)
def test_what_the_site_carries_comes_with_its_licence(site, pages, name, words):
    texts = dict(licences.texts())
    assert words in texts[name]
    assert texts[name].strip() in (site / "_static" / "licences.txt").read_text("utf-8")
    front = pages[(site / "chapters" / "welcome.html").resolve()]
    assert front.select_one("footer a[href='../_static/licences.txt']")


def test_every_page_has_the_icon(pages):
    for path, page in pages.items():
        assert path.name == "index.html" or page.select_one(
            "link[rel=icon][href$='favicon.svg']"
        ), path
