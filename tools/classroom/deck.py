"""Turn a deck's Markdown into reveal.js's sections. docs/classroom.md describes the Markdown."""

import re
from html import escape
from pathlib import Path
from typing import Any

import networkx as nx
from bs4 import Tag
from docutils.nodes import make_id
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

import mspec
from mspec import barrier, draw, examples, widgets
from mspec.exercises import run_cell
from tools.classroom import PackError
from tools.classroom.book import Book, Page, find, has_class, parse, words
from tools.classroom.quotes import Quotes

WIDE = 1.8  # a picture with more width to its height goes above the text, not beside it
_STOPPED = re.compile(r'<span class="math inline">[^<]*</span>[.,:;?)]+')
SLIDE = """\
<section{id}><div class="slide {layout}"><h2>{title}</h2>{picture}<div class="text">{text}</div>
<footer>{footer}</footer></div><aside class="notes">{notes}</aside></section>"""


class Deck:
    """The slides of one file. Each `##` heading starts one, and `Notes:` starts its notes."""

    def __init__(self, book: Book, page: Page, path: Path) -> None:
        self._page, self._path, self._quotes = page, path, Quotes(book, page)
        self._ids: set[str] = set()
        self._names: dict[str, Any] = {"G": examples.running_example(), "nx": nx, "mspec": mspec}
        self._names |= {"barrier": barrier, "draw": draw, "examples": examples, "widgets": widgets}
        self._markdown = MarkdownIt("commonmark", {"typographer": True})
        self._markdown.enable(["table", "smartquotes"]).use(myst_role_plugin)
        self._markdown.use(dollarmath_plugin, renderer=_tex, allow_labels=False)

    def slides(self) -> list[str]:
        try:
            text = self._path.read_text(encoding="utf-8-sig")
        except UnicodeError:
            raise PackError(f"{self._path} is not UTF-8; save it as that.") from None
        # However the word is typed, the notes must not end up on the screen.
        tokens = self._markdown.parse(re.sub(r"(?im)^(\s*\n)? *notes?:", "\nNotes:", text))
        starts = [i for i, t in enumerate(tokens) if t.tag == "h2" and t.nesting > t.level]
        if starts[:1] != [0]:
            raise PackError(f"{self._path} must begin with a slide's title, as in `## Title`.")
        return [self._slide(tokens[i:j]) for i, j in zip(starts, [*starts[1:], None], strict=True)]

    def _slide(self, tokens: list[Token]) -> str:
        self._quotes.sources.clear()
        for token in tokens:
            try:
                self._fill_in(token)
            except PackError as error:
                line = token.map[0] + 1 if token.map else "?"
                raise PackError(f"{self._path}, line {line}: {error}.") from None
        markup = self._markdown.renderer.render(tokens, self._markdown.options, {})
        markup = _STOPPED.sub(r'<span class="unbroken">\g<0></span>', markup)
        shown, mark, notes = markup.partition("<p>Notes:")
        text = parse(shown)
        for block in text.select("p > :is(div, table, pre)"):  # which a role has given
            if block.parent and block.parent.name == "p":
                block.parent.unwrap()
        for link in text.select("a:not([href^=http])"):
            if has_class(link, "headerlink"):
                link.decompose()
            else:
                link.unwrap()
        for step in text.select("ol > li:not(.statement *)"):
            step["class"] = "fragment"
        for tag in text.select("[id]:not(.mspec-widget *)"):
            del tag["id"]
        title = find(text, "h2").extract()
        captions = "".join(str(tag.extract().p) for tag in text.select("figcaption"))
        credits = [tag.extract().decode_contents() for tag in text.select("small")]
        for empty in text.select("p:empty"):
            empty.decompose()
        pictures = [tag.extract() for tag in text.select(".drawing, .mspec-widget")]
        return SLIDE.format(
            id=self._id(title),
            layout=_layout(pictures),
            title=title.decode_contents(),
            picture=f'<div class="picture">{"".join(map(str, pictures))}</div>' if pictures else "",
            text=str(text).strip(),
            footer=" · ".join([escape(self._page.title), *self._links(), *credits]),
            notes=f"<p>{notes}{captions}" if mark else captions,
        )

    def _fill_in(self, token: Token) -> None:
        """Replace a drawing's code, and each role, by HTML."""
        if token.type == "fence" and token.info.strip() == "{draw}":
            try:
                svg = run_cell(token.content, self._names).svg()
            except Exception as error:
                raise PackError(f"this gave no drawing: {error!r}") from None
            token.type, token.content = "html_block", f'<div class="drawing">{svg}</div>'
        for child in token.children or []:
            if child.type == "myst_role":
                if (role := child.meta["name"]) not in Quotes.ROLES:
                    raise PackError(f"there is no role {role}; use {', '.join(Quotes.ROLES)}")
                child.type = "html_inline"
                child.content = getattr(self._quotes, role)(child.content.strip())

    def _id(self, title: Tag) -> str:
        """Give the first slide from each section of the chapter that section's address."""
        quoted = [tag for page, tag in self._quotes.sources if page is self._page]
        for section in [*filter(None, map(_section, quoted)), None]:
            name = str(section["id"]) if section else make_id(words(title))
            if name not in self._ids and (section or self._page.article.find("section", id=name)):
                self._ids.add(name)
                return f' id="{name}"'
        return ""

    def _links(self) -> list[str]:
        """Say where in the book the slide's figure or widget is."""
        links = {}
        for page, tag in self._quotes.sources:
            if number := tag.select_one("figcaption .caption-number"):
                links[words(number)] = f"{page.name}.html#{tag['id']}"
            elif tag.has_attr("data-recipe") and (anchor := tag.find_previous_sibling("div")):
                links["This experiment in the book"] = f"{page.name}.html#{anchor['id']}"
        return [f'<a href="../../chapters/{place}">{name}</a>' for name, place in links.items()]


def _section(tag: Tag) -> Tag | None:
    return next((s for s in tag.find_parents("section") if s.find("h2", recursive=False)), None)


def _tex(tex: str, options: dict[str, Any]) -> str:
    """Write a formula as the site does, for `mathematics.typeset`."""
    return rf"\({escape(tex)}\)"


def _layout(pictures: list[Tag]) -> str:
    if not pictures:
        return "plain"
    if "mspec-widget" in pictures[0].get_attribute_list("class"):
        return "experiment"
    boxes = [re.split(r"[ ,]+", str(find(picture, "svg")["viewbox"])) for picture in pictures]
    aspect = sum(float(box[2]) / float(box[3]) for box in boxes)
    if aspect > WIDE:
        return "above"
    return "beside tall" if aspect < 1 else "beside"
