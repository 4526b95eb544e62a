"""Pajek's .net files.

`networkx.parse_pajek` is not used: it joins vertices that share a label, drops a weight that is
not a number, and takes the lines of *Edges after *Arcs for more arcs.
"""

import re
from collections.abc import Iterator

from mspec._base import quoted
from mspec._io.graphs.raw import EdgeEntry, RawGraph, VertexEntry, checked_graph
from mspec._io.source import MAX_VERTICES, Source
from mspec._io.tables import Row, words

# A relation's number follows a heading, as in "*Arcs :2", or starts a line, as in "2: 1 3".
_RELATION = re.compile(r"^[ \t]*+(?:(\*\w++)[ \t]*+:(\d++)|(\d++):)", re.MULTILINE)
_EDGES = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_ABOUT_VERTICES = ("*partition", "*vector", "*permutation", "*cluster")


def read_pajek(source: Source) -> RawGraph:
    vertices: list[VertexEntry] = []
    edges: list[EdgeEntry] = []
    directed, first_mode = False, 0
    kind = ""
    for (number, (heading, *rest)), rows in _sections(source):
        previous, kind = kind, heading.lower()
        if kind == "*vertices" and not vertices:
            if not rest or not "".join(rest[:2]).isdecimal() or not all(rest):
                raise source.error("*Vertices needs the number of vertices", number)
            vertices = _vertices(source, int(rest[0][:20]), rows, number)
            first_mode = int(rest[1][:20]) if rest[1:] else 0
        elif kind in _EDGES and vertices:
            directed |= bool(rows) and not kind.startswith("*edges")
            if kind == "*matrix":
                edges += _matrix(source, rows, len(vertices), first_mode, number)
            else:
                edges += _edges(rows, as_lists=kind.endswith("list"))
        elif kind in _ABOUT_VERTICES and vertices:
            source.note(f"left out the {heading} on line {number}")
        elif kind == "*vertices" and previous in _ABOUT_VERTICES:
            continue  # these are its values
        elif kind != "*network" or vertices:
            cause = f"did not expect {quoted(heading)}; the file must hold one network"
            raise source.error(cause, number)
    if len(relations := {match[2] or match[3] for match in _RELATION.finditer(source.text)}) > 1:
        source.note(f"its {len(relations):,} relations were read as one network")
    return checked_graph(source, vertices, edges, directed=directed, label="label")


def _sections(source: Source) -> list[tuple[Row, list[Row]]]:
    sections: list[tuple[Row, list[Row]]] = []
    for number, line in enumerate(source.lines(), 1):
        cells = words((_RELATION.sub(r"\1 ", line) if ":" in line else line).strip())
        if cells and cells[0].startswith("*"):
            sections.append(((number, cells), []))
        elif cells and not cells[0].startswith("%"):
            sections[-1][1].append((number, cells))
    return sections


def _vertices(source: Source, size: int, rows: list[Row], line: int) -> list[VertexEntry]:
    source.limit(size, MAX_VERTICES, "vertices")
    given: list[VertexEntry] = [(n, c[0], {"label": c[1]} if c[1:] else {}) for n, c in rows]
    if len(given) > size:
        raise source.error(f"there are more vertices than the {size} announced", rows[size][0])
    if len(given) == size:
        return given
    named = {vertex for _, vertex, _ in given}  # the others need no line
    return given + [(line, str(v), {}) for v in range(1, size + 1) if str(v) not in named]


def _edges(rows: list[Row], as_lists: bool) -> Iterator[EdgeEntry]:
    """An edge without a value weighs 1. Options for drawing, such as "c Red", may follow."""
    for number, (u, *rest) in rows:
        if as_lists:
            yield from ((number, u, v, {"weight": "1"}) for v in rest)
        else:
            has_value = len(rest) == 2 or (len(rest) > 2 and not rest[1].isalpha()) or "inf" in rest
            yield number, u, rest[0] if rest else None, {"weight": rest[1] if has_value else "1"}


def _matrix(
    source: Source, rows: list[Row], size: int, first_mode: int, line: int
) -> list[EdgeEntry]:
    """In a network of two modes, the rows are the first mode and the columns the second."""
    height, width = (first_mode, size - first_mode) if first_mode else (size, size)
    entries = [(number, cell) for number, cells in rows for cell in cells]
    if len(entries) != height * width:
        raise source.error(f"the matrix has {len(entries)} entries, not {height} x {width}", line)
    return [
        (number, str(k // width + 1), str(k % width + 1 + first_mode), {"weight": cell})
        for k, (number, cell) in enumerate(entries)
        if cell.strip("0.")
    ]
