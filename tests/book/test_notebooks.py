"""The conventions of docs/writing.md, checked on the notebooks as they are stored."""

import re
from pathlib import Path

import nbformat
import pytest

from tools.site.solutions import checked_exercises

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = sorted((ROOT / "chapters").glob("[!.]*.ipynb"))
CHAPTERS = [path for path in NOTEBOOKS if path.name[0].isdigit()]
every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
every_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)

FENCE = re.compile(r"^(:{3,})\{([\w:]+)\} *([^\n]*)\n(.*?)^\1$", re.M | re.S)
GRADES = ["(routine)", "(moderate)", "(hard)"]
CLAIMS = {"prf:theorem", "prf:lemma", "prf:corollary", "prf:proposition"}


def cells(path):
    return nbformat.read(path, as_version=4).cells


def prose(path):
    return "\n\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")


def fences(path):
    """The (kind, argument, body) of each directive, in order."""
    return [match.groups()[1:] for match in FENCE.finditer(prose(path))]


def grades(path):
    """The last word of each exercise's title."""
    return [title.split()[-1] for kind, title, _ in fences(path) if kind == "exercise"]


def tags(cell):
    return cell.metadata.get("tags", [])


def pictures(cell):
    """A cell's still pictures. A widget, which also has HTML, describes itself."""
    bundles = [output.get("data", {}) for output in cell.get("outputs", [])]
    return [b for b in bundles if "text/html" not in b and any(k.startswith("image/") for k in b)]


def test_the_table_of_contents_lists_exactly_the_pages_that_exist():
    listed = re.findall(r"chapters/(\S+)", (ROOT / "_toc.yml").read_text())
    pages = [*NOTEBOOKS, *(ROOT / "chapters").glob("*.md")]
    assert sorted(listed) == sorted(page.stem for page in pages)


@every_chapter
def test_a_chapter_ends_with_a_summary_and_six_exercises(path):
    assert re.findall(r"^## (.*)", prose(path), re.M)[-2:] == ["What to remember", "Exercises"]
    assert len(grades(path)) >= 6


@every_chapter
def test_exercises_are_graded_and_go_from_routine_to_hard(path):
    found = grades(path)
    assert set(found) == set(GRADES)
    assert found == sorted(found, key=GRADES.index)


def test_the_book_has_sixty_graded_exercises_and_twenty_are_checked():
    assert sum(grade in GRADES for path in CHAPTERS for grade in grades(path)) >= 60
    assert sum(len(checked_exercises(path)) for path in CHAPTERS) >= 20


@every_notebook
def test_every_exercise_is_followed_by_its_folded_solution(path):
    found = [fence for fence in fences(path) if fence[0] in ("exercise", "solution")]
    assert [kind for kind, _, _ in found] == ["exercise", "solution"] * (len(found) // 2)
    for (_, _, exercise), (_, label, solution) in zip(found[::2], found[1::2], strict=True):
        assert f":label: {label}\n" in exercise
        assert solution.startswith(":class: dropdown\n"), label
        assert len(solution.split()) > 10, f"the solution of {label} explains nothing"


@every_notebook
def test_every_claim_is_proved_or_marked_as_quoted(path):
    found = [fence for fence in fences(path) if fence[0] in CLAIMS | {"prf:proof"}]
    following = [kind for kind, _, _ in found[1:]] + [None]
    for (kind, title, body), after in zip(found, following, strict=False):
        if kind in CLAIMS and ":class: quoted" not in body:
            assert after == "prf:proof", f"no proof of {title!r}"


@every_notebook
def test_every_figure_has_a_caption_and_alt_text(path):
    found = cells(path)
    for cell, below in zip(found, [*found[1:], None], strict=True):
        if pictures(cell):
            assert len(pictures(cell)) == 1, cell.source
            alt = cell.metadata.get("mystnb", {}).get("image", {}).get("alt", "")
            assert len(alt.split()) >= 5, cell.source
            assert below and "caption" in tags(below), cell.source
            assert below.source.startswith("**Figure.** ") and alt not in below.source
        elif below and "caption" in tags(below):
            pytest.fail(f"a caption with no picture: {below.source}")


@every_notebook
def test_a_downloaded_notebook_keeps_its_pictures(path):
    assert not re.search(r"!\[.*\]\(|<img|\{(figure|image|literalinclude|include)\}", prose(path))
    code = [cell for cell in cells(path) if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        for bundle in pictures(cell):
            assert "image/png" in bundle, "Jupyter hides untrusted SVG; use `make refresh`"
            assert not re.search(r'href="(?!#|data:)', bundle.get("image/svg+xml", ""))


@every_notebook
def test_a_notebook_uses_nothing_that_jupyterlab_shows_raw(path):
    assert not re.search(r"```\{|\{glue|\{eval\}", prose(path))


def shown(cell):
    """A cell's outputs, but for what varies: spaces in print, a PNG, a widget's id, a chart."""
    # MyST-NB has gathered all that was printed into the first stream, and left the others.
    printed = next((output.text for output in cell.outputs if "text" in output), "")
    found = ["".join(printed.split())]
    for data in (output.data for output in cell.outputs if "data" in output):
        found += [data.get(f"text/{kind}") for kind in ("plain", "html", "markdown", "latex")]
        if "mspec-scene" in data.get("image/svg+xml", ""):
            found.append(data["image/svg+xml"])
    return found


@every_notebook
def test_the_stored_outputs_are_those_that_the_build_got(site, path):
    stored = [cell for cell in cells(path) if cell.cell_type == "code"]
    ran = cells(site.parent / "jupyter_execute" / "chapters" / path.name)
    _, *fresh = (cell for cell in ran if cell.cell_type == "code")  # the first asks for SVG
    assert [cell.source for cell in fresh] == [cell.source for cell in stored], "run `make book`"
    for old, new in zip(stored, fresh, strict=True):
        if "remove-output" not in tags(old):
            assert shown(new) == shown(old), f"run `make refresh`, if this is meant:\n{old.source}"


@every_notebook
def test_no_warning_is_stored(path):
    outputs = [output for cell in cells(path) for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []


@every_notebook
def test_no_cell_is_excused_from_the_comparison(path):
    for cell in cells(path):
        assert "NBVAL_" not in cell.source
        assert ("remove-output" in tags(cell)) == ("interact(" in cell.source)
        # nbval takes what a slider's function shows for the cell's own output. It still runs it.
        allowed = ["nbval-ignore-output"] * ("interact(" in cell.source)
        assert [tag for tag in tags(cell) if tag.startswith("nbval-")] == allowed, cell.source
