"""Put the site's pages into one document, and print it with Chromium."""

import json
from html import escape
from io import BytesIO
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import Tag
from playwright.sync_api import Page as Tab
from playwright.sync_api import sync_playwright
from pypdf import PdfReader, PdfWriter
from pypdf.generic import NameObject

from tools.chromium import HOW_TO_GET_CHROMIUM, find_chromium, serve
from tools.classroom import PackError, fonts, still
from tools.classroom.book import FRONT_PAGE, Book, Page, find, parse, words
from tools.classroom.links import PDF

DOCUMENT = """\
<!doctype html>
<html lang="en" data-theme="light"><meta charset="utf-8"><title>{title}</title>
<style>{styles}</style>
<script>MathJax = {{options: {{processHtmlClass: "math", ignoreHtmlClass: "tex2jax_ignore",
  enableMenu: false}},
  chtml: {{matchFontHeight: false, scale: 1.04}}}}</script>
<script src="_static/mathjax/tex-chtml-full.js"></script>
<body class="tex2jax_ignore">
<header class="cover"><p class="title">{cover_title}</p>
<p class="subtitle">An executable textbook</p>
{picture}<p>{author}</p><p class="credit">{credit}</p></header>
<nav class="contents"><h1>Contents</h1>{contents}</nav>
{articles}
<script>{script}</script>
"""


def write(book: Book, pack: Path) -> None:
    chromium = find_chromium()
    if chromium is None:
        raise PackError(f"The PDF was not made. {HOW_TO_GET_CHROMIUM}.")
    articles = {page.name: _article(book, page) for page in book.pages}
    document = _document(book, articles)
    # Served, since a snap's Chromium sees no file outside the home folder, nor hidden ones in it.
    with serve(book.site) as address, sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=chromium).new_page()
        tab.emulate_media(media="print")
        tab.route(address, lambda route: route.fulfill(body=document, content_type="text/html"))
        tab.goto(address, timeout=0)
        if problems := tab.evaluate("prepare()"):
            raise PackError("The PDF was not made:\n" + "\n".join(problems))
        printed = _print(tab)
        # Only now is it known which page each heading is on, so the contents are printed again.
        numbers = _page_numbers(printed)
        tab.evaluate("numbers => fillContents(numbers)", numbers)
        contents = _print(tab, pages=f"2-{numbers[FRONT_PAGE] - 1}")
    writer = PdfWriter(clone_from=printed)
    for old, new in zip(writer.pages[1:], contents.pages, strict=False):
        for key in "/Contents", "/Resources":  # and not the links, which lead into `printed`
            old[NameObject(key)] = new.raw_get(key).clone(writer)
    _add_bookmarks(writer, numbers, book, articles)
    draft = pack / "draft.tmp"
    writer.write(draft)
    draft.replace(pack / PDF)


def _print(tab: Tab, pages: str = "") -> PdfReader:
    content = tab.pdf(prefer_css_page_size=True, print_background=True, page_ranges=pages)
    return PdfReader(BytesIO(content))


def _page_numbers(printed: PdfReader) -> dict[str, int]:
    return {
        name.removeprefix("/"): (printed.get_destination_page_number(place) or 0) + 1
        for name, place in printed.named_destinations.items()
    }


def _add_bookmarks(
    writer: PdfWriter, numbers: dict[str, int], book: Book, articles: dict[str, Tag]
) -> None:
    writer.add_outline_item(title="Contents", page_number=1)
    parent = None
    for page in book.pages:
        for depth, target, heading in _entries(page, articles[page.name]):
            above = parent if depth > 1 else None
            title = words(heading).replace(r"\(", "").replace(r"\)", "")
            item = writer.add_outline_item(
                title=title, page_number=numbers[target] - 1, parent=above, is_open=False
            )
            parent = above or item
    writer.page_mode = "/UseOutlines"


def _document(book: Book, articles: dict[str, Tag]) -> str:
    heads = [
        f"@page page-{page.name} {{ @top-right {{ content: "
        f"{json.dumps(words(find(articles[page.name], 'h1')), ensure_ascii=False)}; }} }}"
        for page in book.pages
    ]
    faces = [fonts.embedded("source-serif-4"), fonts.embedded("source-sans-3")]
    return DOCUMENT.format(
        title=escape(book.title),
        cover_title=" ".join(f"<nobr>{escape(word)}</nobr>" for word in book.title.split()),
        author=escape(book.author),
        credit=escape(book.credit),
        styles="\n".join([*faces, still.styles(book, "print.css"), *heads]),
        script=still.asset("print.js"),
        picture=find(articles[FRONT_PAGE], ".drawing"),
        contents=_contents(book, articles),
        articles="\n".join(map(str, articles.values())),
    )


def _article(book: Book, page: Page) -> Tag:
    article = still.article(page)
    if page.name == FRONT_PAGE:
        find(article, "h1").string = page.title  # the cover has given the book's
    _move_solutions_to_the_end(article)
    for section in article.select("section:has(> h2)"):
        # A section may begin, unseen, at the foot of the page before its heading.
        find(section, "h2")["id"] = section.attrs.pop("id")
    _join_links(book, page, article)
    article.attrs = {"id": page.name, "style": f"page: page-{page.name}"}
    return article


def _move_solutions_to_the_end(article: Tag) -> None:
    """Paper cannot fold a solution away, so it goes where the eye will not fall on it."""
    if solutions := article.select("div.solution"):
        section = find(parse('<section id="all-solutions"><h2>Solutions</h2></section>'), "section")
        section.extend(solutions)
        find(article, "section").append(section)


def _join_links(book: Book, page: Page, article: Tag) -> None:
    """Make each id unique in the whole book, and each link between pages a link within it."""
    names = {other.name for other in book.pages}
    for tag in article.select("[id]"):
        tag["id"] = f"{page.name}--{tag['id']}"
    for link in article.select("a[href]"):
        url = urlsplit(str(link["href"]))
        name = Path(url.path).stem or page.name
        if url.scheme:
            continue
        if name in names:
            link["href"] = f"#{name}--{unquote(url.fragment)}".removesuffix("--")
        else:
            link.unwrap()


def _entries(page: Page, article: Tag) -> list[tuple[int, str, Tag]]:
    """List the depth, the id and the heading of each line that a page has in the contents."""
    headings = article.select("section > h2") if page.depth == 1 else []
    lines = [(2, str(heading["id"]), heading) for heading in headings]
    return [(page.depth, page.name, find(article, "h1")), *lines]


def _contents(book: Book, articles: dict[str, Tag]) -> str:
    lines, part = [], ""
    for page in book.pages:
        if page.part != part:
            lines.append(f'<p class="part">{escape(part := page.part)}</p>')
        for depth, target, heading in _entries(page, articles[page.name]):
            lines.append(
                f'<a class="depth-{depth}" href="#{target}">'
                f'<span>{heading.decode_contents()}</span><span class="number">0</span></a>'
            )
    return "\n".join(lines)
