"""Write each notebook in two editions, for students and for instructors, and zip each edition."""

import shutil
import tomllib
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from tools import ROOT
from tools.classroom import cells, files, wheel
from tools.classroom.book import Book, Page
from tools.classroom.markdown import Translator, references

KEPT_TAGS = ("attempt", "solution", "raises-exception", "nbval-ignore-output")
FOLDED = {"jupyter": {"source_hidden": True}}
HOW_TO_RUN = """\
*From the book* {title}. *To run this notebook, install the book's package in Python 3.11 or \
later:* `pip install "{wheel}[notebook]"`. *That file is in the zip of all the notebooks, and on \
the book's welcome page. Some code is folded away; click it to see it.*"""
CHECK = """\
# Check that the book's package is installed.
try:
    from mspec import PowerCut  # the mspec on PyPI is another package
except ImportError as error:
    raise ImportError(
        "Install the book's package, and then restart the kernel:\\n"
        '    pip install "{wheel}[notebook]"\\n'
        "The top of this notebook says where to find that file."
    ) from error"""
# Where the wheel has an address. Not "[notebook]", which would replace Colab's own Jupyter, and not
# OR-Tools, which would replace its protobuf. scipy finds the flows then.
INSTALL = """\
# Install the book's package, if this Python lacks it.
try:
    from mspec import PowerCut  # the mspec on PyPI is another package
except ImportError:
    %pip install --quiet anywidget {libraries}
    %pip install --quiet --no-deps {address}"""
README = """\
{title}: the {edition}s' notebooks

In this folder, with Python 3.11 or later:

    python3 -m venv .venv
    . .venv/bin/activate        (on Windows: .venv\\Scripts\\activate)
    pip install "{wheel}[notebook]"
    jupyter lab

Each notebook runs by itself, in any folder. Start with welcome.ipynb.

{credit}
"""


def write(book: Book, pack: Path) -> None:
    package = wheel.build(pack)
    plain = {page.name: translated(book, page) for page in book.pages if page.notebook}
    for edition in "student", "instructor":
        shutil.rmtree(pack / edition, ignore_errors=True)
        if edition == "instructor" and not any(page.has_solutions for page in book.pages):
            continue
        made = {
            f"{name}.ipynb": nbformat.writes(edition_of(book, notebook, edition, package.name))
            for name, notebook in plain.items()
        }
        readme = README.format(
            title=book.title, edition=edition, wheel=package.name, credit=book.credit
        )
        files.write_folder(pack / edition, made)
        files.write_zip(
            pack / f"mspec-{edition}.zip",
            {**made, "README.txt": readme, package.name: package.read_bytes()},
        )


def translated(book: Book, page: Page) -> NotebookNode:
    """Read a page's notebook in plain Markdown, without the cells that the site hides."""
    assert page.notebook
    notebook, translator = cells.read(page.notebook), Translator(book, page)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = translator.cell(cell.source)
    return notebook


def edition_of(book: Book, plain: NotebookNode, edition: str, wheel_name: str) -> NotebookNode:
    notebook = nbformat.from_dict(plain)  # a copy
    first, *rest = cells.without("solution", notebook) if edition == "student" else notebook.cells
    title, _, opening = first.source.partition("\n")
    note = HOW_TO_RUN.format(title=book.title, wheel=wheel_name)
    setup = CHECK.format(wheel=wheel_name)
    if book.branch:
        setup = INSTALL.format(libraries=_libraries(), address=f"{book.branch}/{wheel_name}")
    made = [
        new_markdown_cell(f"{title}\n\n{note}"),
        new_code_cell(setup, metadata={"tags": [] if book.branch else ["hide-input"]}),
        new_markdown_cell(opening.strip()),
        *rest,
        new_markdown_cell(references(book, cells.prose([first, *rest]))),
    ]
    notebook.cells = [cell for cell in made if cell.source]
    notebook.nbformat_minor = 5  # the first with cell ids
    _tidy(notebook.cells)
    return notebook


def _libraries() -> str:
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    return " ".join(f'"{one}"' for one in needed if not one.startswith("ortools"))


def _tidy(made: list[NotebookNode]) -> None:
    """Fold what the site folds, keep no metadata of the site's, and number the cells afresh."""
    for number, cell in enumerate(made):
        folded = {"hide-input", "remove-input"}.intersection(cells.tags(cell))
        kept = [tag for tag in cells.tags(cell) if tag in KEPT_TAGS]
        cell.metadata = nbformat.from_dict((FOLDED if folded else {}) | {"tags": kept})
        cell.id = f"cell-{number}"
    for count, cell in enumerate((c for c in made if c.cell_type == "code"), start=1):
        for counted in [cell, *(o for o in cell.outputs if "execution_count" in o)]:
            counted.execution_count = count
