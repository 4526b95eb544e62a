"""Link the site to the parts of the pack that exist. Doing so again changes nothing."""

import re
from collections.abc import Iterable
from html import escape
from pathlib import Path

from tools.classroom.book import Book, Page

PDF = "minimum-shared-power-edge-cut.pdf"
_MENU = re.compile(r'(dropdown-download-buttons".*?<ul class="dropdown-menu">).*?(</ul>)', re.S)
_SIDEBAR = re.compile(
    r'(class="bd-links bd-docs-nav".*?)(?:<div class="pack-links">.*?)?(</nav>)', re.S
)
_TABLE = re.compile(r'(<div class="pack-downloads">).*?(</div>)', re.S)
_WHOLE = {
    PDF: "The book as a PDF",
    "mspec-student.zip": "Notebooks for students",
    "mspec-instructor.zip": "Notebooks with solutions",
    "mspec-slides.zip": "Slides",
}


def write(book: Book, pack: Path) -> None:
    pages = {book.path(page.name): page for page in book.pages}
    for path in [*pages, *book.site.glob("*.html")]:
        links = _Links(pack, "../" if path in pages else "")
        text = path.read_text(encoding="utf-8")
        if path in pages:
            text = _fill(_MENU, text, links.menu(pages[path]))
        text = _fill(_SIDEBAR, text, links.sidebar())
        text = _fill(_TABLE, text, links.table(book))
        path.write_text(text, encoding="utf-8")


def _fill(place: re.Pattern[str], text: str, markup: str) -> str:
    return place.sub(lambda match: match[1] + markup + match[2], text, count=1)


def _files(page: Page) -> dict[str, str]:
    solved = {f"instructor/{page.name}.ipynb": "Notebook with solutions"}
    return {
        f"student/{page.name}.ipynb": "Notebook",
        **(solved if page.has_solutions else {}),
        f"slides/{page.name}.html": "Slides",
    }


def _items(links: Iterable[str]) -> str:
    return "".join(f"<li>{link}</li>" for link in links if link)


class _Links:
    def __init__(self, pack: Path, root: str) -> None:
        self.pack, self.root = pack, root

    def link(self, file: str, text: str, classes: str = "reference") -> str:
        """Return a link to a file of the pack, or nothing if it was not built."""
        if not (self.pack / file).exists():
            return ""
        download = "" if file.endswith((".html", ".pdf")) else " download"
        address = f"{self.root}{self.pack.name}/{file}"
        return f'<a class="{classes}" href="{address}"{download}>{escape(text)}</a>'

    def menu(self, page: Page) -> str:
        classes = "btn btn-sm dropdown-item"
        files = _files(page) | {PDF: _WHOLE[PDF]}
        printing = f'<button class="{classes}" onclick="window.print()">Print this page</button>'
        return _items([*(self.link(*file, classes) for file in files.items()), printing])

    def sidebar(self) -> str:
        items = _items(self.link(*file) for file in _WHOLE.items())
        caption = '<p aria-level="2" class="caption" role="heading">Downloads</p>'
        return f'<div class="pack-links">{caption}<ul class="nav bd-sidenav">{items}</ul></div>'

    def table(self, book: Book) -> str:
        links = [self.link(*file) for file in _WHOLE.items()]
        links.append(self.link("mspec-nbgrader.zip", "Homework for nbgrader, with solutions"))
        links += [self.link(file.name, "The package, for pip") for file in self.pack.glob("*.whl")]
        rows = "".join(self._row(page) for page in book.pages if page.notebook)
        head = "<tr><th>Chapter</th><th>Files</th></tr>"
        return (
            f'<ul>{_items(links)}</ul><table class="table">'
            f"<thead>{head}</thead><tbody>{rows}</tbody></table>"
        )

    def _row(self, page: Page) -> str:
        links = [self.link(file, file.split("/")[0]) for file in _files(page)]
        return f"<tr><td>{escape(page.title)}</td><td>{' · '.join(filter(None, links))}</td></tr>"
