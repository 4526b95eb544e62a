"""Which cells of a chapter are handed out. Their tags alone decide."""

import re
import symtable
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from tools.classroom import PackError


def tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def without(tag: str, notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if tag not in tags(cell)]


def prose(cells: list[NotebookNode]) -> str:
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def names_defined(code: str) -> set[str]:
    symbols = symtable.symtable(code, "<cell>", "exec").get_symbols()
    return {one.get_name() for one in symbols if one.is_assigned() or one.is_imported()}


def names_used(code: str) -> set[str]:
    """Find the global names that some code takes from earlier cells, and the built-in ones."""
    tables = [symtable.symtable(code, "<cell>", "exec")]
    for table in tables:
        tables += table.get_children()
    symbols = (one for table in tables for one in table.get_symbols())
    used = {one.get_name() for one in symbols if one.is_global() and one.is_referenced()}
    return used - names_defined(code)


def read(path: Path) -> NotebookNode:
    """Read a chapter without its hidden assertions, some of which hold an exercise's answer."""
    notebook = nbformat.read(path, as_version=4)
    notebook.cells = without("remove-cell", notebook)
    if re.search(r"^[:`]{3,}\{solution", prose(without("solution", notebook)), re.M):
        raise PackError(f"A solution in {path.name} lacks the cell tag `solution`.")
    return notebook
