"""The pack's parts on small inputs, including what no chapter has yet."""

import shutil
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from tools.classroom import PackError, cells, links, mathematics, pdf
from tools.classroom.book import Book, parse
from tools.classroom.markdown import Translator

PAGE = """
<div class="lemma"><p><span class="caption-number">Lemma 2.3 </span></p></div>
<span class="bibtex-citation">[<a>4</a>, <a>7</a>]</span>"""


def translate(source):
    book = SimpleNamespace(names={"lem-a": "Lemma 2.3", "fig-a": "Fig. 2.1", "eq-a": "(2.5)"})
    return Translator(book, SimpleNamespace(name="demo", article=parse(PAGE))).cell(source)


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        (
            ":::{prf:lemma} Name\n:label: lem-a\nIf $a >\nb$:\n\n$$\nx\n$$\n:::",
            "> **Lemma 2.3** (Name)\n>\n> If $a > b$:\n>\n> $$x$$",
        ),
        (":::{prf:proof}\n- One.\n- Two.\n:::", "*Proof.*\n\n- One.\n- Two.\n\n∎"),
        ("::::{note}\n:::{tip}\nHi.\n:::\n::::", "> **Note**\n>\n> > **Tip**\n> >\n> > Hi."),
        ("{prf:ref}`lem-a`, {numref}`Figure %s <fig-a>`", "Lemma 2.3, Figure 2.1"),
        ("$$x$$ (eq-a)\n\nBy {eq}`eq-a`", "$$x \\tag{2.5}$$\n\nBy (2.5)"),
        ("{func}`~mspec.solve` {class}`mspec.PowerCut`", "`solve` `mspec.PowerCut`"),
        ("{cite}`a,b`", r"\[4, 7\]"),
        ("[Chapter 3](#ch-3), [it](https://a.org)", "Chapter 3, [it](https://a.org)"),
        ("$f[x](y)$ and `a[0](1)`", "$f[x](y)$ and `a[0](1)`"),
        ("```sh\n# costs $1\nor $2\n```", "```sh\n# costs $1\nor $2\n```"),
    ],
)
def test_myst_becomes_plain_markdown(source, plain):
    assert translate(source) == plain


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("{ref}`lost`", "label lost"),
        ("{kbd}`K`", "role {kbd}"),
        (":::{tab-set}\nx\n:::", "directive {tab-set}"),
        ("{cite}`a` {cite}`b`", "more .bibtex-citation"),
    ],
)
def test_what_cannot_be_translated_is_refused(source, cause):
    with pytest.raises(PackError, match=f"demo: .*{cause}"):
        translate(source)


def test_a_solution_without_its_tag_is_refused(tmp_path):
    cell = new_markdown_cell(":::{solution} ex-1-side\nThe answer.\n:::")
    nbformat.write(new_notebook(cells=[cell]), tmp_path / "demo.ipynb")
    with pytest.raises(PackError, match="demo.ipynb lacks the cell tag"):
        cells.read(tmp_path / "demo.ipynb")


def test_bad_tex_stops_the_slides():
    with pytest.raises(PackError, match="nosuchmacro"):
        mathematics.typeset(parse(r'<span class="math">\(\nosuchmacro\)</span>'))


def test_without_chromium_the_pdf_is_refused_with_advice(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("CHROMIUM", raising=False)
    with pytest.raises(PackError, match="apt-get install chromium"):
        pdf.write(None, tmp_path)


def test_the_site_links_to_exactly_the_files_that_were_built(site, tmp_path):
    for folder in ("chapters", "_sources", "classroom"):
        shutil.copytree(site / folder, tmp_path / folder)
    book, pack = Book(tmp_path), tmp_path / "classroom"

    def check():
        links.write(book, pack)
        page = parse(book.path("instructors").read_text(encoding="utf-8"))
        linked = {a["href"].removeprefix("../") for a in page.select("article a[href*=classroom]")}
        built = {f.relative_to(tmp_path).as_posix() for f in pack.rglob("*") if f.is_file()}
        unlinked = {"welcome", "primer", "paper-notes", "laboratory"}  # these have no solutions
        assert linked <= built and {Path(file).stem for file in built - linked} <= unlinked
        return book.path("01-sharing-power").read_text(encoding="utf-8")

    (pack / links.PDF).touch()
    first = check()
    assert links.PDF in first and check() == first
    (pack / links.PDF).unlink()
    shutil.rmtree(pack / "slides", ignore_errors=True)
    last = check()
    assert links.PDF not in last and "slides/" not in last
