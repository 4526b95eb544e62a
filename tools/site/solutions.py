"""Exercises in notebooks: find the checked ones, fold the solutions, and set off grades."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from docutils import nodes
from sphinx.transforms import SphinxTransform
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_exercise.nodes import exercise_enumerable_node, solution_node

GRADE = re.compile(r" \((routine|moderate|hard)\)$")


class CheckedExercise(NamedTuple):
    """An exercise's label, and the code of its blank and of its solution."""

    name: str
    attempt: str
    solution: str


def checked_exercises(notebook: Path) -> list[CheckedExercise]:
    """Read each run of four cells: an exercise, its attempt, its solution, and that one's code."""
    cells = nbformat.read(notebook, as_version=4).cells
    found = []
    for i, cell in enumerate(cells):
        if "attempt" in cell.metadata.get("tags", []):
            label = re.search(r"\{exercise\}.*\n:label: (\S+)", cells[i - 1].source)
            after = [(c.cell_type, c.metadata.get("tags")) for c in cells[i + 1 : i + 3]]
            if not label or after != [("markdown", ["solution"]), ("code", ["solution"])]:
                raise ValueError(f"{notebook.name}, cell {i}: see docs/exercises.md for the order")
            found.append(CheckedExercise(label[1], cell.source, cells[i + 2].source))
    return found


class FoldSolutionCode(SphinxTransform):
    """A notebook cannot nest cells, so a solution's code comes after it and is moved in here."""

    default_priority = 100

    def apply(self, **kwargs: Any) -> None:
        for solution in list(self.document.findall(solution_node)):
            siblings = solution.parent.children
            after = siblings.index(solution) + 1
            while after < len(siblings) and _is_solution_code(siblings[after]):
                solution.children[-1].append(siblings.pop(after))


class MoveGrades(SphinxPostTransform):
    """Titles are shown in brackets, so an exercise's grade goes after them, not within them."""

    default_priority = 25  # after sphinx-exercise has written the titles
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for title in list(self.document.findall(nodes.title)):
            if isinstance(title.parent, exercise_enumerable_node | solution_node):
                grade = _take_grade(title)
                if grade and not isinstance(title.parent, solution_node):
                    title += [nodes.Text(" "), nodes.emphasis(text=grade)]


class FoldSolutions(SphinxPostTransform):
    """Make each solution a <details>, which opens with no script from anywhere on its title."""

    default_priority = 26  # after MoveGrades
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for solution in self.document.findall(solution_node):
            title, *body = solution.children
            for link in list(title.findall(nodes.reference)):
                link.replace_self(link.children)
            solution[:] = [
                _html('<details><summary class="admonition-title">'),
                nodes.inline("", "", *title.children),
                _html("</summary>"),
                *body,
                _html("</details>"),
            ]


def _html(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")


def _take_grade(title: nodes.Element) -> str | None:
    for parent in title.findall(nodes.Element):
        for i, child in enumerate(parent.children):
            if isinstance(child, nodes.Text) and (grade := GRADE.search(child)):
                parent[i] = nodes.Text(child[: grade.start()])
                return grade[1]
    return None


def _is_solution_code(node: nodes.Node) -> bool:
    return isinstance(node, nodes.container) and "tag_solution" in node["classes"]
