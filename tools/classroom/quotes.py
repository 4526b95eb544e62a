"""What a deck takes from the book: its figures, statements, tables, code, numbers and widgets."""

import json
import re
from copy import copy
from html import escape

from bs4 import Tag

from mspec.draw import GAP
from tools.classroom import PackError, still
from tools.classroom.book import Book, Page, find, words

_BRACKETED = re.compile(r"(?<=</span>)\s*\((.*)\)(?=\s*(?:<em>\w+</em>)?$)", re.S)
_NUMBER = r"(\d+(?:[.,]\d+)*)"


class Quotes:
    """Each role returns HTML. Text is looked for in the chapter, and a label in the whole book."""

    ROLES = ("code", "figure", "number", "output", "ref", "statement", "table", "widget")

    def __init__(self, book: Book, page: Page) -> None:
        self._book = book
        self._pages = [page, *(other for other in book.pages if other is not page)]
        self.sources: list[tuple[Page, Tag]] = []  # what has been quoted, and where it stands

    def _find(self, selector: str, what: str, text: str = "") -> Tag:
        searched = self._pages[:1] if text else self._pages
        for page in searched:
            for tag in page.article.select(selector):
                if " ".join(text.split()) in words(tag) and not tag.find_parent(class_="solution"):
                    self.sources.append((page, tag))
                    return copy(tag)
        raise PackError(f"the book has no {what}")

    def ref(self, label: str) -> str:
        if label not in self._book.names:
            raise PackError(f"nothing in the book has the label {label}")
        return escape(self._book.names[label])

    def number(self, phrase: str) -> str:
        """Give the number that the chapter has at the # of a phrase, such as "Sharing costs #"."""
        pattern = _NUMBER.join(map(re.escape, phrase.split("#")))
        text = re.sub(r"\\[()]", "", words(self._pages[0].article))
        found = set(re.findall(pattern, text)) if phrase.count("#") == 1 else set()
        if len(found) != 1:
            raise PackError(f"the chapter has {len(found)} numbers for the # of {phrase!r}")
        return found.pop()

    def statement(self, label: str) -> str:
        box = self._find(f".admonition[id={json.dumps(label)}]", f"statement {label}")
        for section in box.select("section"):  # which reveal.js would take for a slide
            section.unwrap()
        title = _BRACKETED.sub(r" \1", find(box, ".admonition-title").extract().decode_contents())
        return f'<div class="statement"><p class="name">{title}</p>{box.decode_contents()}</div>'

    def figure(self, target: str) -> str:
        """Give a figure, or with a number after its label, one of the pictures in its row."""
        label, _, number = target.partition(" ")
        figure = self._find(f"figure[id={json.dumps(label)}]", f"figure {label}")
        still.unstack(figure)
        if number:
            _keep_panel(find(figure, "svg"), number)
        return f"{find(figure, '.drawing')}{find(figure, 'figcaption')}"

    def table(self, text: str) -> str:
        return str(self._find("table", f"table that holds {text!r}", text))

    def code(self, text: str) -> str:
        listing = self._find(".highlight:not(.output *)", f"code that holds {text!r}", text)
        return str(listing)

    def output(self, text: str) -> str:
        return str(self._find(".output pre", f"output that holds {text!r}", text))

    def widget(self, name: str) -> str:
        anchor = json.dumps(f"experiment-{name}")
        return str(self._find(f"[id={anchor}] + .mspec-widget", f"widget {name}"))


def _keep_panel(svg: Tag, number: str) -> None:
    panels = svg.select(":scope > g[transform^=translate]")
    if not number.isdecimal() or not 1 <= int(number) <= len(panels):
        raise PackError(f"that figure has {len(panels)} parts, and no part {number}")
    corners = [tuple(map(float, re.findall(r"[\d.]+", str(p["transform"])))) for p in panels]
    width, height = map(float, str(svg["viewbox"]).split()[2:])
    x, y = corners[int(number) - 1]
    right = min([a - GAP for a, _ in corners if a > x], default=width)
    bottom = min([b for _, b in corners if b > y], default=height)
    svg["viewbox"] = f"{x} {y} {right - x} {bottom - y}"
    del panels[int(number) - 1]
    for panel in panels:
        panel.decompose()
