"""The homework, set and marked by nbgrader itself in a temporary course folder."""

import csv
import os
import re
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import nbformat
import pytest
from nbgrader.api import Gradebook

from mspec.exercises import run_cell
from tests.classroom.test_notebooks import SOURCES, cells, phrases, prose, tagged
from tools.site.solutions import checked_exercises

CHAPTERS = [path for path in SOURCES if path.name[0].isdigit()]
every_chapter = pytest.mark.parametrize("source", CHAPTERS, ids=lambda path: path.stem)
MARKED = "03-bottleneck"
NOISE = '    warnings.warn("a"), logging.warning("b"), print("c", file=sys.stderr)'


def nbgrader(course, *words):
    homes = dict.fromkeys(["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"], str(course))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"  # for the kernel
    command, env = [sys.executable, "-m", "nbgrader", *words], os.environ | homes | {"PATH": path}
    result = subprocess.run(command, cwd=course, env=env, capture_output=True, text=True)
    assert result.returncode == 0 and "partial credit" not in result.stderr, result.stderr


@pytest.fixture(scope="module")
def course(pack, tmp_path_factory):
    folder = tmp_path_factory.mktemp("homework")
    with ZipFile(pack / "mspec-nbgrader.zip") as archive:
        archive.extractall(folder)
    nbgrader(folder / "mspec-nbgrader", "generate_assignment", "*")
    return folder / "mspec-nbgrader"


def named(ending, some_cells):
    return [cell for cell in some_cells if cell.metadata.nbgrader.grade_id.endswith(ending)]


@every_chapter
def test_every_exercise_is_handed_out_with_room_for_an_answer_and_no_solution(course, source):
    handed = cells(course / "release" / source.stem / source.name)
    written = named("-words", handed)
    assert [cell.source for cell in written] == ["YOUR ANSWER HERE"] * prose(source).count(
        "{exercise}"
    )
    blanks = named("-code", handed)
    assert len(blanks) == len(named("-test", handed)) == len(checked_exercises(source))
    assert all(cell.source.endswith("\n    raise NotImplementedError()") for cell in blanks)
    solutions = tagged("solution", source)
    public = [cell for cell in cells(source) if cell not in solutions]
    assert not (phrases(solutions) - phrases(public)) & phrases(handed)


@every_chapter
def test_the_sources_pass_their_own_tests(course, source):
    whole = cells(course / "source" / source.stem / source.name)
    for code, test in zip(named("-code", whole), named("-test", whole), strict=True):
        assert run_cell(f"{code.source}\n{test.source}\nverdict", {}).passed


@every_chapter
def test_each_program_has_a_code_cell_and_the_names_that_it_needs(course, source):
    whole, names = cells(course / "source" / source.stem / source.name), {}
    programs = named("-program", whole)
    assert len(programs) + len(named("-code", whole)) >= prose(source).count("{exercise} Program")
    for cell in *named("set-up", whole), *programs:
        run_cell(cell.source, names)
    quoted = {"04": "graphs", "05": "novel cheapest", "09": "north strait"}.get(source.name[:2], "")
    assert set(quoted.split()) <= names.keys()


def test_only_a_right_submission_gets_the_marks(course):
    release = course / "release" / MARKED / f"{MARKED}.ipynb"
    solutions = [e.solution for e in checked_exercises(SOURCES[0].with_stem(MARKED))]
    for student in "blank", "wrong", "right":
        notebook = nbformat.read(release, as_version=4)
        for cell, solution in zip(named("-code", notebook.cells), solutions, strict=True):
            wrong = cell.source.replace("raise NotImplementedError()", "return 's-a 1, a-t 1'")
            cell.source = {"blank": cell.source, "wrong": wrong, "right": solution}[student]
        if student == "wrong":  # and takes the tests out
            for cell in named("-test", notebook.cells):
                cell.source = ""
        if student == "right":  # and it warns, logs and prints as it goes
            for cell in named("-code", notebook.cells):
                noisy = re.sub(r'''(?m)^(    """.*""")$''', rf"\1\n{NOISE}", cell.source)
                assert noisy != cell.source
                cell.source = f"import logging, sys, warnings\nlogging.basicConfig()\n{noisy}"
            named("-words", notebook.cells)[0].source = "Because."
        (course / "submitted" / student / MARKED).mkdir(parents=True)
        nbformat.write(notebook, course / "submitted" / student / MARKED / release.name)
    nbgrader(course, "autograde", MARKED)
    nbgrader(course, "export")

    rows = csv.DictReader((course / "grades.csv").read_text().splitlines())
    rows = {row["student_id"]: row for row in rows if row["assignment"] == MARKED}
    tests = sum(cell.metadata.nbgrader.points for cell in named("-test", cells(release)))
    scores = {student: float(row["score"]) for student, row in rows.items()}
    assert tests > 0 and scores == {"blank": 0, "wrong": 0, "right": tests}
    printed = re.findall(r"\*(\d) (?:more )?points?\.\*", prose(release))
    assert float(rows["right"]["max_score"]) == sum(map(int, printed))
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as gradebook:
        waiting = [s for s in scores if gradebook.find_submission(MARKED, s).needs_manual_grade]
    assert waiting == ["right"]
