"""Rewrite a page's MyST as the Markdown that JupyterLab shows with no extension.

MyST's own parser reads it, and mdformat writes it out again. Only what is MyST's is written here.
"""

import re
from collections import Counter

from mdformat.plugins import PARSER_EXTENSIONS
from mdformat.renderer import DEFAULT_RENDERERS, MDRenderer, RenderContext, RenderTreeNode
from myst_parser.config.main import MdParserConfig
from myst_parser.parsers.mdit import create_md_parser

from tools.classroom import PackError
from tools.classroom.book import Book, Page, words
from tools.site.figures import CAPTION_PREFIX
from tools.site.solutions import GRADE

_MYST = MdParserConfig(enable_extensions={"colon_fence", "dollarmath"})
_OPTIONS = re.compile(r"(:[\w-]+:.*\n)*")
_NUMBERED = {"ref", "numref", "prf:ref", "eq"}
_PYTHON = {"func", "class", "meth", "attr", "mod", "data", "exc", "obj"}
_NOTES = {"admonition", "attention", "caution", "hint", "important", "note", "tip", "warning"}


class Translator:
    """Translate a page's Markdown cells. It must be given all of them, in order.

    Whatever has a label is looked up by it. Headings, figures, citations and statements without
    one are matched with the site's by their order.
    """

    def __init__(self, book: Book, page: Page) -> None:
        self._book, self._page = book, page
        self._seen: Counter[str] = Counter()
        self.RENDERERS = {  # which makes this an extension of mdformat
            "colon_fence": self._directive,
            "heading": self._heading,
            "link": _link,
            "math_block": lambda node, _: f"$${_tex(node)}$$",
            "math_block_label": self._equation,
            "math_inline": lambda node, _: f"${_tex(node)}$",
            "myst_role": self._role,
            "myst_target": lambda node, _: "",
        }
        self._markdown = create_md_parser(_MYST, MDRenderer)  # type: ignore[arg-type]
        self._markdown.options.update(
            parser_extension=[self, PARSER_EXTENSIONS["tables"]],
            mdformat={"number": True, "compact_tables": True},
        )

    def cell(self, source: str) -> str:
        if source.startswith(CAPTION_PREFIX):
            number = self._next("figcaption .caption-number")
            source = f"**{number}.** {source.removeprefix(CAPTION_PREFIX)}"
        return self._markdown.render(source).strip()

    def _next(self, selector: str) -> str:
        found = self._page.article.select(selector)
        self._seen[selector] += 1
        if self._seen[selector] > len(found):
            raise self._error(f"it has more {selector} than its page on the site")
        return words(found[self._seen[selector] - 1])

    def _name(self, label: str) -> str:
        if label not in self._book.names:
            raise self._error(f"nothing on the site has the label {label}")
        return self._book.names[label]

    def _error(self, problem: str) -> PackError:
        return PackError(f"Cannot make a plain notebook of {self._page.name}: {problem}.")

    def _heading(self, node: RenderTreeNode, context: RenderContext) -> str:
        number = re.findall(r"^[\d.]+\.(?= )", self._next("section > :is(h1, h2, h3, h4, h5, h6)"))
        return " ".join([node.markup, *number, node.children[0].render(context)])

    def _equation(self, node: RenderTreeNode, _: RenderContext) -> str:
        return rf"$${_tex(node)} \tag{{{self._name(node.info).strip('()')}}}$$"

    def _role(self, node: RenderTreeNode, _: RenderContext) -> str:
        role = node.meta["name"]
        text, _bracket, label = node.content.removesuffix(">").rpartition("<")
        if role.split(":")[0] == "cite":
            return self._next(".bibtex-citation").replace("[", r"\[").replace("]", r"\]")
        if role.removeprefix("py:") in _PYTHON:
            return f"`{text.strip() or (label.split('.')[-1] if label[0] == '~' else label)}`"
        if role in _NUMBERED:
            name = self._name(label)
            return text.strip().replace("%s", name.split()[-1]) or name
        raise self._error(f"tools/classroom/markdown.py does not know the role {{{role}}}")

    def _directive(self, node: RenderTreeNode, _: RenderContext) -> str:
        kind, _brace, title = node.info.strip().removeprefix("{").partition("}")
        heading = self._title(kind, title.strip(), ":nonumber:" not in node.content)
        body = self.cell(_OPTIONS.sub("", node.content, count=1))
        if kind == "prf:proof":
            return f"{heading}{_gap(body)}{body}{_gap(body.splitlines()[-1])}∎"
        if kind == "solution":
            return f"{heading}{_gap(body)}{body}"
        return "\n".join(f"> {line}".rstrip() for line in f"{heading}\n\n{body}".splitlines())

    def _title(self, kind: str, title: str, numbered: bool) -> str:
        if kind == "prf:proof":
            return "*Proof.*"
        if kind == "solution":
            return f"**Solution to {self._name(title)}.**"
        if kind in _NOTES:
            return f"**{self.cell(title) or kind.capitalize()}**"
        if kind == "exercise" or kind.startswith("prf:"):
            short = kind.removeprefix("prf:")
            name = self._next(f".{short} > p > .caption-number") if numbered else short.capitalize()
            grade = f" *{found[1]}*" if (found := GRADE.search(title)) else ""
            subject = f" ({self.cell(GRADE.sub('', title))})" if title else ""
            return f"**{name}**{subject}{grade}"
        raise self._error(f"tools/classroom/markdown.py does not know the directive {{{kind}}}")


def _tex(node: RenderTreeNode) -> str:
    """Put a formula on one line, or JupyterLab would typeset the ">" of a quotation with it."""
    return " ".join(node.content.split())


def _link(node: RenderTreeNode, context: RenderContext) -> str:
    """Keep only the words of a link to another page, which a notebook alone does not have."""
    if str(node.attrs["href"]).startswith(("http:", "https:")):
        return DEFAULT_RENDERERS["link"](node, context)
    return "".join(child.render(context) for child in node.children)


def _gap(text: str) -> str:
    """Return what separates `text` from a word: a new paragraph if it is a block of its own."""
    return "\n\n" if re.match(r"\$\$|\||```|- |\d+\. |> ", text) else " "


def references(book: Book, text: str) -> str:
    """List the sources that translated `text` cites."""
    cited = {
        f"[{n}]"
        for group in re.findall(r"\\\[([\d, ]+)\\\]", text)
        for n in group.replace(",", " ").split()
    }
    entries = [
        f"\\{label[:-1]}\\] {entry}" for label, entry in book.sources.items() if label in cited
    ]
    return "\n\n".join(["## References", *entries]) if entries else ""
