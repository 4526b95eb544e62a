"""Write each deck in slides/ as one HTML file, which holds reveal.js and needs nothing else."""

from html import escape
from pathlib import Path

from tools import NODE_MODULES, ROOT
from tools.classroom import PackError, files, fonts, mathematics, still
from tools.classroom.book import Book, Page, parse
from tools.classroom.deck import Deck
from tools.site.licences import KEPT_HERE

DECKS = ROOT / "slides"
REVEAL = NODE_MODULES / "reveal.js"
DOCUMENT = """\
<!doctype html>
<html lang="en" data-theme="light">
<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}: slides</title><link rel="icon" href="data:,">
<style>{styles}</style>
<body><main class="reveal" aria-label="Slides"><div class="slides">{slides}</div></main>
<script>{libraries}</script>
<script{python}>{script}</script>
</html>
"""
COVER = """\
<section><div class="slide cover"><p class="book">{book}</p><h1>{title}</h1>
<p class="credit">{credit}</p>
<p class="credit">→ next · S notes · O overview · F full screen · ? all keys</p></div></section>"""


def write(book: Book, pack: Path) -> None:
    pages = {page.name: page for page in book.pages}
    decks = {}
    for path in sorted(DECKS.glob("[!.]*.md")):
        name = path.stem.partition("--")[0]  # a second deck for a page is PAGE--NAME.md
        if name not in pages:
            raise PackError(f"{path} needs the name of a page, such as {book.pages[1].name}.md.")
        decks[f"{path.stem}.html"] = document(book, pages[name], path)
    files.write_folder(pack / "slides", decks)
    files.write_zip(pack / "mspec-slides.zip", decks)


def document(book: Book, page: Page, path: Path) -> str:
    title = escape(page.title)
    cover = COVER.format(book=escape(book.title), title=title, credit=escape(book.credit))
    slides = parse(cover + "\n".join(Deck(book, page, path).slides()))
    still.unstack(slides)
    try:
        mathematics.typeset(slides)
    except PackError as error:
        raise PackError(f"{path}: {error}") from None
    styles = [
        _text(REVEAL / "dist" / "reveal.css"),
        _text(book.site / "_static" / "live" / "view.css"),
        fonts.embedded("source-sans-3"),
        still.styles(book, "slides.css"),
    ]
    licences = [REVEAL / "LICENSE", KEPT_HERE / "marked.txt"]
    libraries = [f"/* {_text(file)} */" for file in licences]
    libraries += [_text(REVEAL / "dist" / name) for name in ("reveal.js", "plugin/notes.js")]
    return DOCUMENT.format(
        title=title,
        styles="\n".join(styles),
        slides=slides,
        libraries="\n".join(libraries)
        .replace("<!--", r"\x3c!--")
        .replace("</script", r"<\/script"),
        python=_python(book) if slides.select_one(".mspec-widget") else "",
        script=still.asset("slides.js"),
    )


def _python(book: Book) -> str:
    """Tell slides.js how the site's own pages start their widgets."""
    page = next(page for page in book.pages if page.article.select_one(".mspec-widget"))
    [tag] = parse(_text(book.path(page.name))).select("script[src*='live/page.js']")
    return f' data-script="../{escape(str(tag["src"]))}" data-worker="{tag["data-worker"]}"'


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
