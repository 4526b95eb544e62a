"""Make the names in docstrings links: `solve`, or PowerCut as the type of a parameter or result."""

import inspect
import re
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

QUOTED = re.compile(r"(?<![`:\w])`([A-Za-z][\w.]*)`(?!`)")
CLASS = re.compile(r"(?<![`\w.\"])(?:mspec\.)?(?:barrier\.)?[A-Z][a-z]\w+(?![`\w])")


def mark_names(
    app: Sphinx, what: str, name: str, subject: Any, options: Any, lines: list[str]
) -> None:
    """Ask for a link for each name but a parameter's, which may also be that of a function."""
    try:
        parameters = set(inspect.signature(subject).parameters)
    except (TypeError, ValueError):
        parameters = set()

    def marked(match: re.Match[str]) -> str:
        return match[0] if match[1].partition(".")[0] in parameters else f":py:obj:{match[0]}"

    for i, line in enumerate(lines):
        if line.startswith((">>>", "...")):
            continue
        before, colon, kind = line.partition(" : ")
        if colon and not line.startswith(" "):
            line = before + colon + CLASS.sub(r"`\g<0>`", kind)
        elif i > 1 and lines[i - 2] == "Returns":
            line = CLASS.sub(r"`\g<0>`", line)
        lines[i] = QUOTED.sub(marked, line)


def link_or_leave(
    app: Sphinx, env: BuildEnvironment, node: pending_xref, text: nodes.Element
) -> nodes.Element | None:
    """Look for the name in the other modules too. One that is not ours stays as it is."""
    page, python = node.get("refdoc", ""), env.get_domain("py")
    if node.get("refdomain") != "py" or not page.startswith("chapters/api-"):
        return None
    for module in "mspec", "mspec.barrier", "mspec.draw":
        name = f"{module}.{node['reftarget']}"
        if link := python.resolve_xref(env, page, app.builder, "obj", name, node, text):
            return link
    return text


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("autodoc-process-docstring", mark_names, priority=400)  # before napoleon
    app.connect("missing-reference", link_or_leave)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
