"""A students' site with one chapter's solutions released, and with a repository's address."""

import html
import re
import subprocess
import unicodedata
from io import BytesIO
from itertools import islice
from zipfile import ZipFile

import nbformat
import pytest

from tests.classroom.test_notebooks import SOURCES, cells, phrases, tagged
from tests.classroom.test_pdf import page_texts
from tests.classroom.test_running import python_without_the_package, run
from tools import ROOT
from tools.chromium import serve
from tools.classroom import PackError, student_site
from tools.classroom.book import Book, parse
from tools.classroom.links import PDF

RELEASED = "03-bottleneck"
BRANCH = "https://github.com/owner/name/raw/notebooks/"


def configured(folder, old, new):
    text = (ROOT / "_config.yml").read_text("utf-8")
    (folder / "config.yml").write_text(re.sub(old, new, text, count=1), "utf-8")
    return folder / "config.yml"


@pytest.fixture(scope="module")
def students(pdf_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("students")
    config = configured(folder, "  url: .*", "  url: https://github.com/owner/name.git")
    student_site.build(folder / "site", config, student_site.released(["3"]))
    return folder / "site"


def texts(name, content):
    """Yield the name and text of a file, or of each file in it, as a reader would get it out."""
    if content.startswith(b"PK"):
        with ZipFile(BytesIO(content)) as archive:
            for inner in archive.namelist():
                yield from texts(f"{name}/{inner}", archive.read(inner))
    elif name.endswith(".pdf"):
        yield name, unicodedata.normalize("NFKC", "\n".join(page_texts(content)))
    else:
        text = content.decode(errors="replace")
        yield name, text.replace("\\n", " ")  # as in JSON
        if name.endswith(".html"):
            yield name, html.unescape(re.sub("<[^>]*>", "", text))


def leaks(site, secrets):
    """Map each chapter to the files that have eight words in a row of its secrets."""
    found = {}
    for path in filter(lambda path: path.is_file(), site.rglob("*")):
        for name, text in texts(path.relative_to(site).as_posix(), path.read_bytes()):
            words = re.findall(r"\w+", text)
            for phrase in secrets.keys() & zip(*(islice(words, k, None) for k in range(8))):  # noqa: B905
                found.setdefault(secrets[phrase], set()).add(name)
    return found


@pytest.fixture(scope="module")
def public():
    """All that students are meant to have: the rest of the book, and the package."""
    hidden = {"solution", "remove-cell"}
    shown = [c for s in SOURCES for c in cells(s) if not hidden & {*c.metadata.get("tags", [])}]
    outputs = [output for cell in shown for output in cell.get("outputs", [])]
    others = [o.get("text") or o.data.get("text/plain", "") for o in outputs]
    for pattern in "chapters/*.md", "mspec/**/*.py", "mspec/**/*.json":
        others += [path.read_text("utf-8") for path in ROOT.glob(pattern)]
    return shown + [nbformat.v4.new_raw_cell(text) for text in others]


def test_no_file_holds_a_solution_that_was_not_released(students, public):
    known = phrases(public) | phrases(tagged("solution", SOURCES[0].with_stem(RELEASED)))
    secrets = {}
    for source in SOURCES:
        solutions = tagged("solution", source)
        for cell in solutions if source.stem != RELEASED else []:
            assert cell.cell_type == "code" or phrases([cell]) - known, "nothing to look for"
        allowed = phrases(public) if source.stem == RELEASED else known
        secrets |= dict.fromkeys(phrases(solutions) - allowed, source.stem)
        secrets |= dict.fromkeys(phrases(tagged("remove-cell", source)) - known, "assertions")
    # Digits alone also turn up in a drawing's coordinates.
    found = leaks(students, {p: name for p, name in secrets.items() if not "".join(p).isdigit()})
    assert found.pop(RELEASED) >= {  # so the search can see into each kind of file
        f"chapters/{RELEASED}.html",
        f"_sources/chapters/{RELEASED}.ipynb",
        f"classroom/mspec-instructor.zip/mspec-instructor/{RELEASED}.ipynb",
        f"classroom/{PDF}",
    }
    assert found == {}


def test_everything_else_keeps_its_number(students, book):
    ours, whole = Book(students), book
    assert ours.names.items() <= whole.names.items() and ours.sources == whole.sources
    assert {label for label in whole.names if label.startswith("ex-")} <= ours.names.keys()
    assert [page.name for page in ours.pages if page.has_solutions] == [RELEASED]


def test_chapters_are_named_by_number_and_a_slip_is_refused():
    named = student_site.released(["01,", "10", "none"])
    assert sorted(path.name[:2] for path in named) == ["01", "10"]
    for slip in "12", "1-3", "0":
        with pytest.raises(PackError, match=f"no chapter '{slip}'"):
            student_site.released([slip])


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("    language: en", "    hide_solutions: true", "run `make student-site`"),
        ("  url: .*", "  url: github.com/owner", "https://github.com/OWNER/NAME"),
    ],
)
def test_a_setting_that_would_mislead_stops_the_build(tmp_path, capfd, old, new, advice):
    with pytest.raises(PackError, match="was not built"):
        student_site.build(tmp_path / "site", configured(tmp_path, old, new), set())
    assert advice in "".join(capfd.readouterr()) and not (tmp_path / "site").exists()


def test_the_buttons_lead_to_files_of_the_branch_that_is_pushed(students, book, tmp_path):
    def pushed(folder):
        subprocess.run([ROOT / ".ci" / "notebooks", folder, tmp_path], check=True)
        return run("git", "ls-tree", "-r", "--name-only", "notebooks", cwd=tmp_path).stdout.split()

    assert run("git", "init", "--bare", cwd=tmp_path).returncode == 0
    if not book.branch:
        assert pushed(book.site) == []
    files = pushed(students)
    for source in SOURCES:
        page = parse((students / "chapters" / f"{source.stem}.html").read_text("utf-8"))
        path = f"chapters/{source.name}"
        assert path in files
        assert {a["href"] for a in page.select(".dropdown-launch-buttons a")} == {
            f"https://colab.research.google.com/github/owner/name/blob/notebooks/{path}",
            f"https://mybinder.org/v2/gh/owner/name/notebooks?urlpath=lab/tree/{path}",
        }
        first_cell = cells(students / "classroom" / "student" / source.name)[1].source
        assert first_cell.split(BRANCH)[1] in files
    required = run("git", "show", "notebooks:requirements.txt", cwd=tmp_path).stdout
    assert required.strip().removeprefix("./").removesuffix("[notebook]") in files


def test_the_first_cell_installs_the_package(students, tmp_path):
    python = python_without_the_package(tmp_path / "environment")
    first_cell = cells(students / "classroom" / "student" / SOURCES[0].name)[1].source
    assert "shapely" in first_cell and "ortools" not in first_cell and "--no-deps" in first_cell
    with serve(students) as address:
        local = first_cell.replace(BRANCH, f"--no-index --no-deps -I {address}classroom/")
        local = re.sub(r" +%pip .* anywidget .*\n", "", local)
        script = f"{local}\nimport mspec; print(mspec.__file__)"
        result = run(
            python, "-m", "IPython", "--HistoryManager.enabled=False", "-c", script, cwd=tmp_path
        )
    assert str(tmp_path / "environment") in result.stdout.splitlines()[-1], result.stdout
