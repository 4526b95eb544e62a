"""The PDF, read back and held against the site."""

import re
import subprocess
import sys
import unicodedata
from itertools import pairwise

import pytest
from pypdf import PdfReader
from pypdfium2 import PdfDocument

from tools.classroom import still

MM = 72 / 25.4


def page_texts(pdf):
    """pypdf would take thirty times as long."""
    with PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range().replace("\r", "") for page in document]


def letters(text):
    """Spaces, ligatures and punctuation do not survive a PDF in one form."""
    return re.sub(r"[^A-Za-z0-9]", "", unicodedata.normalize("NFKC", text))


@pytest.fixture(scope="module")
def pdf(pdf_file):
    return PdfReader(pdf_file)


@pytest.fixture(scope="module")
def texts(pdf_file):
    return page_texts(pdf_file)


@pytest.fixture(scope="module")
def pages(texts):
    """The text without the running heads and page numbers, which come first on each page."""
    return [letters(text.partition(f"{k}\n")[2]) for k, text in enumerate(texts, start=1)]


def is_printed(piece, pages):
    """On one page, or across two. A page's formulas are read after its words."""
    return any(piece in page for page in pages) or any(
        piece[:k] in page and following.startswith(piece[k:])
        for page, following in pairwise(pages)
        for k in range(len(piece))
    )


def bookmarks(outline):
    for item in outline:
        yield from bookmarks(item) if isinstance(item, list) else [item]


def test_the_title_page_credits_the_paper_and_the_rest_are_numbered(pdf, texts):
    assert pdf.metadata.title == "Minimum Shared-Power Edge Cut"
    assert letters(pdf.metadata.title) in letters(texts[0]) and "Cabello" in texts[0]
    for number, text in enumerate(texts[1:], start=2):
        assert str(number) in text.splitlines()[:2]
        assert len(text.split()) > 8, f"page {number} is blank"


def test_the_contents_and_the_bookmarks_lead_to_their_headings(pdf, texts, articles):
    _, *marks = bookmarks(pdf.outline)
    contents = letters("".join(texts[1 : pdf.get_destination_page_number(marks[0])]))
    for mark in marks:
        index = pdf.get_destination_page_number(mark)
        assert letters(mark.title) in letters(texts[index]), mark.title
        assert f"{letters(mark.title)}{index + 1}" in contents, mark.title
    titles = {letters(article.h1.text) for name, article in articles.items() if name != "welcome"}
    assert titles <= {letters(mark.title) for mark in marks}


def test_every_link_leads_into_the_book_or_onto_the_web(pdf, articles):
    links = [note.get_object() for page in pdf.pages for note in page.get("/Annots", [])]
    inner = [link["/Dest"] for link in links if "/Dest" in link]
    assert set(inner) <= set(pdf.named_destinations)
    assert all(link["/A"]["/URI"].startswith("http") for link in links if "/Dest" not in link)
    results = {
        f"/{name}--{box['id']}"
        for name, article in articles.items()
        for box in article.select(".theorem, .lemma")
        if article.select_one(f"a[href='#{box['id']}']")
    }
    assert results and results <= set(inner)


@pytest.mark.parametrize(
    "selector",
    [".admonition-title", "figcaption", ".solution p", ".mspec-title", ".mspec-status"],
)
def test_what_the_site_shows_or_folds_is_printed(pages, articles, selector):
    tags = [tag for article in articles.values() for tag in article.select(selector)]
    pieces = [
        letters(line)
        for tag in tags
        for text in tag.strings
        if not text.find_parent(class_="math") and not text.find_parent("summary")
        for line in text.splitlines()
    ]
    assert pieces
    assert [piece for piece in pieces if not is_printed(piece, pages)] == []


def test_every_line_of_code_is_printed_to_its_end(pages, articles):
    listings = [
        pre
        for a in articles.values()
        for pre in a.select("pre")
        if not pre.css.closest("details.hide")
    ]
    lines = [letters(line) for pre in listings for line in pre.text.splitlines()]
    assert len(lines) > 100
    assert [line for line in lines if not is_printed(line, pages)] == []


def test_no_tex_is_left_raw(texts):
    assert not [text for text in texts if re.search(r"\\\(|\\mathrm|\\varepsilon", text)]


def test_the_type_is_at_its_full_size_and_inside_the_margins(pdf):
    sizes = []

    def visit(text, page_matrix, text_matrix, font, size):
        if text.strip() and "SourceSerif" in str(font):
            x = text_matrix[4] * page_matrix[0] + page_matrix[4]
            assert 25 * MM < x < 185 * MM, text
            sizes.append(round(size * text_matrix[0] * page_matrix[0], 1))

    for page in pdf.pages[::5]:
        page.extract_text(visitor_text=visit)
    assert max(set(sizes), key=sizes.count) == 10.5


def test_printed_code_uses_no_name_that_is_not_printed(book):
    for page in (page for page in book.pages if page.notebook):
        code = "\n".join(tag.get_text() for tag in still.article(page).select(".cell_input pre"))
        command = [sys.executable, "-m", "ruff", "check", "--isolated", "--select", "F821", "-"]
        result = subprocess.run(command, input=code, capture_output=True, text=True)
        assert result.returncode == 0, f"{page.name}: {result.stdout}"
