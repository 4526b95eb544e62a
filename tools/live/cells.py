"""Decide which of a chapter's cells can run in the page. static/cells.js gives them buttons."""

import ast
from collections.abc import Collection, Sequence
from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from mspec.exercises import needed

#: Libraries that the browser lacks, and the package's functions that use one.
ABSENT = {"ipywidgets", "matplotlib", "numpy", "pandas", "pyproj", "scipy", "shapely"}
USE_THEM = {"Channel", "exposure", "from_lonlat", "ilp", "lp_relaxation", "read_field"}
#: Cells with these tags are not the text's own, or their code is not on the page.
APART = {"attempt", "remove-cell", "remove-input", "solution"}


def classes(cells: Sequence[tuple[str, Collection[str]]]) -> list[list[str]]:
    """Give the class of each cell, from the code and the tags of all.

    One that "runs-before" has no buttons, but later cells may use what it defines.
    """
    earlier: list[str] = []
    found: list[list[str]] = []
    slow = set[int]()
    for code, tags in cells:
        if not APART.isdisjoint(tags):
            found.append([])
            continue
        if "slow" in tags:
            slow.add(len(earlier))
        statements = needed(earlier, code)
        if "hide-input" in tags:
            found.append(["runs-before"])
        elif any(map(_needs_library, [ast.parse(code), *(one.node for one in statements)])):
            found.append(["runs-before", "needs-libraries"])
        elif "slow" in tags or any(one.cell in slow and _computes(one.node) for one in statements):
            found.append(["runs-before", "needs-time"])
        else:
            found.append(["runs-here"])
        earlier.append(code)
    return found


def _needs_library(code: ast.AST) -> bool:
    names = set[str]()
    for node in ast.walk(code):
        if isinstance(node, ast.alias):
            names.add(node.name)
        elif isinstance(node, ast.ImportFrom):
            names.add(node.module or "")
        elif isinstance(node, ast.Attribute) and node.attr in USE_THEM:
            return True
    return any(name.partition(".")[0] in ABSENT | USE_THEM for name in names)


def _computes(node: ast.stmt) -> bool:
    return not isinstance(node, ast.FunctionDef | ast.Import | ast.ImportFrom)


class MarkCells(SphinxPostTransform):
    """Put those classes on the cells of the chapters and of the laboratory."""

    default_priority = 40  # before attempts are replaced, and inputs are folded
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        page = self.env.docname.rpartition("/")[2]
        if not (page[0].isdigit() or page == "laboratory"):
            return
        cells = [
            cell
            for cell in self.document.findall(nodes.container)
            if "cell" in cell["classes"] and "cell_input" in cell[0]["classes"]
        ]
        code = (next(cell.findall(nodes.literal_block)).astext() for cell in cells)
        tags = ([name.removeprefix("tag_") for name in cell["classes"]] for cell in cells)
        for cell, more in zip(cells, classes(list(zip(code, tags, strict=True))), strict=True):
            cell["classes"] += more
