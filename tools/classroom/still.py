"""A page's article with nothing left to click, for print."""

from copy import copy
from importlib.resources import files

from bs4 import Tag
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from tools.classroom.book import Book, Page, find, has_class, parse, words
from tools.classroom.cells import names_defined, names_used

_SITE_ONLY = "a.headerlink, .viewcode-link, script, .toctree-wrapper, .pack-downloads, .pack-wheel"


def article(page: Page) -> Tag:
    """Return a copy in which nothing is folded, and each widget is its first frame."""
    result = copy(page.article)
    for tag in result.select(_SITE_ONLY):
        tag.decompose()
    for widget in result.select(".mspec-widget"):
        widget.replace_with(_first_frame(widget))
    for editor in result.select(".mspec-editor"):
        editor.replace_with(_starting_code(editor))
    unstack(result)
    for folded in result.select("details"):
        summary = find(folded, "summary")
        if has_class(summary, "admonition-title"):  # a solution's
            summary.name = "p"
        else:
            summary.decompose()
        folded.unwrap()
    _drop_drawing_code(result)
    return result


def _drop_drawing_code(root: Tag) -> None:
    """Folded code that draws a picture teaches nothing, unless later code needs a name from it."""
    wanted: set[str] = set()
    for cell in reversed(root.select(".cell:has(.cell_input)")):
        code = find(cell, ".cell_input pre").get_text()
        draws = has_class(cell, "tag_hide-input") and cell.select_one(".cell_output")
        if draws and not wanted & names_defined(code):
            find(cell, ".cell_input").decompose()
        else:
            wanted = wanted - names_defined(code) | names_used(code)


def unstack(root: Tag) -> None:
    """Keep each row of pictures a row. On a phone the site stacks it, by cropping."""
    for row in root.select("svg.mspec-row"):
        row["class"] = "mspec-scene"
        del row["preserveaspectratio"]


def _first_frame(widget: Tag) -> Tag:
    frame = find(parse('<div class="frame"><p></p><div class="pictures"></div></div>'), "div")
    find(frame, "p").string = words(find(widget, ".mspec-title"))
    find(frame, ".pictures").extend(widget.select(":is(.mspec-picture, .mspec-aside) > svg"))
    frame.extend(widget.select(".mspec-numbers, .mspec-status"))
    return frame


def _starting_code(editor: Tag) -> Tag:
    code = highlight(find(editor, ".editor-sheet").text, PythonLexer(), HtmlFormatter())
    return find(parse(f'<div class="cell tag_attempt">{code}</div>'), "div")


def asset(name: str) -> str:
    return files("tools.classroom").joinpath("static", name).read_text(encoding="utf-8")


def styles(book: Book, name: str) -> str:
    """Return the site's colours for code, the rules that slides and print share, and `name`."""
    colours = (book.site / "_static" / "pygments.css").read_text(encoding="utf-8").splitlines()
    light = [rule for rule in colours if rule.startswith('html[data-theme="light"] .highlight .')]
    return "\n".join([*light, asset("still.css"), asset(name)])
