"""Show the package's own source in a chapter, so that the book never holds a pasted copy."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass

from mspec._core import (
    anchor,
    halving,
    incident_weights,
    intervals_of,
    level_network,
    may_join,
    proven_bound,
    windows,
)
from mspec.errors import InvalidInput

#: The inner parts that the chapters print.
_PRINTED: list[Callable[..., object]] = [
    level_network,
    incident_weights,
    intervals_of,
    may_join,
    proven_bound,
    halving,
    anchor,
    windows,
]


@dataclass(frozen=True, repr=False)
class ShownCode:
    """Source code that a notebook shows with highlighting."""

    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_markdown_(self) -> str:
        return f"````python\n{self.code}\n````"


def listing(*definitions: Callable[..., object] | str) -> ShownCode:
    """Show source code in a notebook, with each docstring cut to its first line.

    Parameters
    ----------
    *definitions : function, class or str
        What to show. A string names an inner part of the package that a chapter prints. Those
        parts are for reading: their code may change from one release to the next.

    Returns
    -------
    object
        It displays with highlighting, and its attribute `code` is the text.

    Examples
    --------
    >>> mspec.listing("may_join").code.startswith("def may_join(")
    True
    """
    found = (_printed(item) if isinstance(item, str) else item for item in definitions)
    return ShownCode("\n\n\n".join(map(_abridged, found)))


def _printed(name: str) -> Callable[..., object]:
    known = {part.__name__: part for part in _PRINTED}
    if name not in known:
        raise InvalidInput(f"no chapter prints {name!r}; choose from {', '.join(known)}")
    return known[name]


def _abridged(definition: Callable[..., object]) -> str:
    source = textwrap.dedent(inspect.getsource(definition))
    lines = source.splitlines()
    tree = ast.walk(ast.parse(source))
    nodes = [node for node in tree if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    # From the bottom up, so that the line numbers still to be used stay right.
    for node in sorted(nodes, key=lambda node: -node.lineno):
        if docstring := ast.get_docstring(node):
            text, summary = node.body[0], docstring.splitlines()[0]
            lines[text.lineno - 1 : text.end_lineno] = [f'{" " * text.col_offset}"""{summary}"""']
    return "\n".join(lines)
