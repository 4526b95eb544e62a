"""The two editions of each notebook, read as files."""

import re
from pathlib import Path
from zipfile import ZipFile

import nbformat
import pytest

SOURCES = sorted((Path(__file__).resolve().parents[2] / "chapters").glob("[!.]*.ipynb"))
EDITIONS = ["student", "instructor"]
every_notebook = pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.stem)
every_edition = pytest.mark.parametrize("edition", EDITIONS)
RAW = re.compile(r":::|\{[\w:]+\}`|^:\w*:? |^\(\S+\)=|\]\((?!http)\S+\)|\[\^|\*\*Figure\.", re.M)


def cells(path):
    return nbformat.read(path, as_version=4).cells


def prose(path):
    return "\n\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")


def tagged(tag, path):
    return [cell for cell in cells(path) if tag in cell.metadata.get("tags", [])]


def phrases(some_cells):
    """Every eight words in a row, whatever the markup between them."""
    found = set()
    for cell in some_cells:
        words = re.findall(r"\w+", re.sub(r"\{[\w:]+\}`[^`]*`", " ", cell.source))
        found |= {tuple(words[i : i + 8]) for i in range(len(words) - 7)}
    return found


@every_notebook
@every_edition
def test_no_markup_is_left_raw(pack, source, edition):
    nbformat.validate(nbformat.read(pack / edition / source.name, as_version=4))
    text = prose(pack / edition / source.name)
    assert RAW.findall(re.sub(r"\$\$.*?\$\$|\$.*?\$", "", text)) == []
    assert not [line for line in text.splitlines() if line.count("$") % 2]


@every_notebook
def test_the_numbers_are_those_of_the_site(pack, source, articles):
    text, article = prose(pack / "instructor" / source.name), articles[source.stem]
    numbered = re.findall(r"^(?:> |(?=..Fig))\*\*([A-Z][a-z]+\.? [\d.]*\d)\.?\*\*", text, re.M)
    assert numbered == [tag.text.strip() for tag in article.select(".caption-number")]
    sections = [tag.text.strip() for tag in article.select(".section-number")]
    assert re.findall(r"^#+ ([\d.]+\.) ", text, re.M) == sections
    mention = re.compile(r"(?:Theorem|Lemma|Corollary|Proposition|Exercise|Fig\.)\s\d+\.\d+")
    assert set(mention.findall(text)) == set(mention.findall(article.text))


@every_notebook
def test_every_citation_has_its_reference(pack, source, articles):
    _, _, references = prose(pack / "instructor" / source.name).rpartition("## References")
    for link in articles[source.stem].select(".bibtex-citation a"):
        surname = re.split(r",| and |\. [A-Z]\w\w", link["title"])[0].split()[-1]
        assert re.search(rf"^\\\[{link.text}\\\] .*{surname}", references, re.M)


@every_notebook
def test_students_get_every_exercise_and_nothing_of_a_solution(pack, source):
    student, instructor = (pack / edition / source.name for edition in EDITIONS)
    solutions, hidden = tagged("solution", source), tagged("remove-cell", source)
    secret = phrases(solutions) - phrases(c for c in cells(source) if c not in solutions + hidden)
    assert not secret & phrases(cells(student))
    assert len(secret & phrases(cells(instructor))) >= len(secret) / 2
    assert "Solution to" not in prose(student)
    assert prose(instructor).count("**Solution to Exercise") == prose(source).count("{solution}")
    assert prose(student).count("> **Exercise") == prose(source).count("{exercise}")
    blanks = [[cell.source for cell in tagged("attempt", path)] for path in (source, student)]
    assert blanks[0] == blanks[1]


@every_notebook
def test_students_get_no_hidden_assertion(pack, source):
    def assertions(some_cells):
        return [line for c in some_cells for line in re.findall(r"^ *assert .*", c.source, re.M)]

    unseen = tagged("solution", source) + tagged("remove-cell", source)
    seen = [cell for cell in cells(source) if cell not in unseen]
    assert assertions(cells(pack / "student" / source.name)) == assertions(seen)


@every_notebook
def test_every_figure_is_stored_where_an_untrusted_notebook_shows_it(pack, source, articles):
    found = cells(pack / "instructor" / source.name)
    outputs = [output.get("data", {}) for cell in found for output in cell.get("outputs", [])]
    figures = articles[source.stem].select("figure")
    assert sum("image/png" in output for output in outputs) == len(figures)


@every_edition
def test_a_zip_holds_the_notebooks_and_the_wheel_that_they_name(pack, edition):
    with ZipFile(pack / f"mspec-{edition}.zip") as archive:
        files = {Path(name).name: archive.read(name) for name in archive.namelist()}
    [wheel] = [name for name in files if name.endswith(".whl")]
    assert set(files) == {wheel, "README.txt", *(source.name for source in SOURCES)}
    assert f'pip install "{wheel}[notebook]"' in files["README.txt"].decode()
    for source in SOURCES:
        assert files[source.name] == (pack / edition / source.name).read_bytes()
        assert f'pip install "{wheel}[notebook]"' in cells(pack / edition / source.name)[0].source
