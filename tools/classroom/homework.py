"""Write each chapter's exercises as an assignment in a course folder for nbgrader."""

import ast
import re
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from mspec.exercises import needed
from tools.classroom import cells, files
from tools.classroom.book import Book, Page
from tools.classroom.markdown import references
from tools.classroom.notebooks import translated
from tools.live.editor import CHECK

POINTS = {"routine": 2, "moderate": 3, "hard": 5}
EXPLANATION = 1  # more point, for the words that go with an exercise's code
EXERCISE = re.compile(r"> \*\*Exercise ([\d.]+)\*\*.* \*(\w+)\*$", re.M)
OPENING = """\
# Homework: {title}

These are the exercises of that chapter of *{book}*, whose results and figures they cite. Write in
the cells that say `YOUR CODE HERE` or `YOUR ANSWER HERE`. A test below your code is what
marks it: run it as often as you like. To give a graph as an answer, return a networkx graph or its
text, such as `"s-a 9, a-b 7/2, b-t 5"`. The notebook needs the book's package:
`pip install "{wheel}[notebook]"`."""
TEST = """\
from mspec.exercises import check

verdict = check("{label}", {function})
assert verdict, verdict
print(verdict)"""
SET_UP = "# Run this first. It has the chapter's names that the exercises use."
README = """\
{title}: homework for nbgrader. The folder `source` holds every solution.

In this folder, with Python 3.11 or later:

    pip install nbgrader "{wheel}[notebook]"
    nbgrader generate_assignment {first}

Hand out the notebook in release/{first}, and the .whl file. Put each student's
notebook, under the same name, in submitted/STUDENT/{first}. Then:

    nbgrader autograde {first}
    jupyter lab         (Nbgrader > Formgrader, to mark the written answers)
    nbgrader export     (writes grades.csv)

To set only some exercises, first delete the others' cells in `source`.
"""


def write(book: Book, pack: Path) -> None:
    [wheel] = pack.glob("*.whl")
    pages = [page for page in book.pages if page.has_solutions]
    contents: dict[str, str | bytes] = {
        f"source/{page.name}/{page.name}.ipynb": nbformat.writes(assignment(book, page, wheel.name))
        for page in pages
    }
    contents[wheel.name] = wheel.read_bytes()
    contents["README.txt"] = README.format(title=book.title, wheel=wheel.name, first=pages[0].name)
    contents["nbgrader_config.py"] = 'c.CourseDirectory.course_id = "mspec"\n'
    files.write_zip(pack / "mspec-nbgrader.zip", contents)


def assignment(book: Book, page: Page, wheel_name: str) -> NotebookNode:
    chapter = translated(book, page)
    exercises: list[list[NotebookNode]] = []
    for cell in chapter.cells:
        if EXERCISE.match(cell.source):
            exercises.append([cell])
        elif {"attempt", "solution"}.intersection(cells.tags(cell)):
            exercises[-1].append(cell)
    opening = OPENING.format(title=page.title, book=book.title, wheel=wheel_name)
    made = [_cell(new_markdown_cell(opening), "opening")]
    if names := _set_up(chapter.cells, exercises):
        made.append(_cell(new_code_cell(f"{SET_UP}\n{names}"), "set-up"))
    made += [cell for exercise in exercises for cell in _exercise(*exercise)]
    if sources := references(book, cells.prose([exercise[0] for exercise in exercises])):
        made.append(_cell(new_markdown_cell(sources), "references"))
    return new_notebook(cells=made, metadata=chapter.metadata)


def _set_up(chapter: list[NotebookNode], exercises: list[list[NotebookNode]]) -> str:
    """Collect the chapter's code for the names that are quoted, or that a program needs."""
    wanted: set[str] = set()
    for statement, *rest in exercises:
        quoted = set(re.findall(r"`([A-Za-z]\w*)[`.(]", statement.source))
        if "attempt" in cells.tags(rest[0]):  # its own function and arguments are not the chapter's
            quoted -= set(re.findall(r"\w+", rest[0].source))
        elif _asks_for_a_program(statement):
            quoted |= cells.names_used(_code(rest))
        wanted |= quoted
    taught = [c for c in chapter if not {"attempt", "solution"}.intersection(cells.tags(c))]
    code = [cell.source for cell in taught if cell.cell_type == "code"]
    statements = needed(code, f"[{', '.join(wanted)}]")
    parts = [ast.get_source_segment(code[one.cell], one.node) or "" for one in statements]
    spaced = (f"\n{part}\n" if part.startswith("def ") else part for part in parts)
    return re.sub(r"\n{3,}", "\n\n", "\n".join(spaced)).strip()


def _asks_for_a_program(statement: NotebookNode) -> bool:
    return "(Program:" in statement.source.partition("\n")[0]


def _code(some: Sequence[NotebookNode]) -> str:
    return "\n\n".join(cell.source for cell in some if cell.cell_type == "code")


def _exercise(statement: NotebookNode, *rest: NotebookNode) -> Iterator[NotebookNode]:
    [(number, grade)] = EXERCISE.findall(statement.source)
    name, points = f"exercise-{number.replace('.', '-')}", POINTS[grade]
    yield _cell(new_markdown_cell(f"{statement.source}\n\n*{points} points.*"), name)
    if is_checked := "attempt" in cells.tags(rest[0]):
        blank, words, code, *more = rest
        [(label, function)] = CHECK.findall(blank.source)
        test = TEST.format(label=label, function=function)
        answer = _filled_in(blank.source, code.source, function)
        yield _cell(new_code_cell(answer), f"{name}-code", solution=True)
        yield _cell(new_code_cell(test), f"{name}-test", points=points)
        rest = words, *more
    elif _asks_for_a_program(statement):
        answer = f"### BEGIN SOLUTION\n{_code(rest)}\n### END SOLUTION"
        yield _cell(new_code_cell(answer), f"{name}-program", points=points, solution=True)
        rest = tuple(cell for cell in rest if cell.cell_type == "markdown")
    if is_checked or _asks_for_a_program(statement):
        points = EXPLANATION
        prompt = f"*{points} more point.* Say why your answer is right, and answer any question."
        yield _cell(new_markdown_cell(prompt), f"{name}-prompt")
    parts = [c.source if c.cell_type == "markdown" else f"```python\n{c.source}\n```" for c in rest]
    yield _cell(
        new_markdown_cell("\n\n".join(parts)), f"{name}-words", points=points, solution=True
    )


def _filled_in(blank: str, solution: str, function: str) -> str:
    """Write the blank with the solution in place of its `...`, where nbgrader will take it out.

    The solution's imports and helpers go inside the function too, since they would give hints.
    """
    lines = solution.split("\n")
    [whole] = [node for node in ast.parse(solution).body if getattr(node, "name", "") == function]
    assert isinstance(whole, ast.FunctionDef)
    start = whole.body[0].end_lineno if ast.get_docstring(whole) else whole.body[0].lineno - 1
    helpers = textwrap.indent(_without_check("\n".join(lines[: whole.lineno - 1])), "    ")
    body = "\n\n".join(filter(None, [helpers, "\n".join(lines[start : whole.end_lineno])]))
    head = _without_check(blank[: blank.rindex("\n    ...\n")])
    return f"{head}\n    ### BEGIN SOLUTION\n{body}\n    ### END SOLUTION"


def _without_check(code: str) -> str:
    return re.sub(
        r"\n{3,}", "\n\n", code.replace("from mspec.exercises import check\n", "")
    ).strip()


def _cell(cell: NotebookNode, name: str, solution: bool = False, **points: Any) -> NotebookNode:
    """Make a cell one that the student writes, or else one that nbgrader restores."""
    marks = {"grade_id": name, "grade": bool(points), "solution": solution, "locked": not solution}
    cell.metadata.nbgrader = nbformat.from_dict(marks | points | {"schema_version": 3})
    cell.id = name
    return cell
