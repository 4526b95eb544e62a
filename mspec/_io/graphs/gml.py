"""GML: keys, each followed by a value or by more of the same in [ ].

`networkx.parse_gml` is not used: it reads 1e-05 as the value 1 and an attribute e, refuses repeated
edges, and gives no line for a bad weight.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from networkx.readwrite.gml import unescape

from mspec._base import quoted
from mspec._io.graphs.raw import EdgeEntry, RawGraph, VertexEntry, checked_graph
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source

_TOKEN = re.compile(r'"[^"]*+"?|#[^\n]*+|[\[\]\n]|[^\s"\[\]]++')
_KEY = re.compile(r"[A-Za-z_][\w-]*+")


class _Entry(NamedTuple):
    line: int
    key: str
    value: "str | list[_Entry]"


def read_gml(source: Source) -> RawGraph:
    source.limit(source.text.count("["), 2 * (MAX_VERTICES + MAX_EDGES), "lists")
    top = _entries(source, _tokens(source), depth=0)
    graphs = [value for _, key, value in top if key == "graph" and isinstance(value, list)]
    if len(graphs) != 1:
        raise source.error(f"there are {len(graphs)} graphs in the file; it must hold one")
    vertices: list[VertexEntry] = []
    edges: list[EdgeEntry] = []
    directed = False
    for line, key, value in graphs[0]:
        if key == "node":
            data = _attributes(value)
            vertices.append((line, _take(data, "id"), data))
        elif key == "edge":
            data = _attributes(value)
            edges.append((line, _take(data, "source"), _take(data, "target"), data))
        elif key == "directed":
            directed = value == "1"
    has_labels = any("label" in data for _, _, data in vertices)
    label = "label" if has_labels else "name"  # igraph writes names
    return checked_graph(source, vertices, edges, directed=directed, label=label)


def _tokens(source: Source) -> Iterator[tuple[int, str]]:
    line = 1
    for match in _TOKEN.finditer(source.text):
        token = match[0]
        if token[0] == '"' and token.count('"') == 1:
            raise source.error("a quote is not closed", line)
        if token[0] not in "#\n":
            yield line, token
        line += token.count("\n")


def _entries(source: Source, tokens: Iterator[tuple[int, str]], depth: int) -> list[_Entry]:
    """Read to the end of a list, or at depth 0 to the end of the file."""
    source.limit_depth(depth)
    entries: list[_Entry] = []
    for line, key in tokens:
        if key == "]" and depth > 0:
            return entries
        if not _KEY.fullmatch(key):
            raise source.error(f"this is not valid GML: {quoted(key)} is not a key", line)
        _, value = next(tokens, (line, "]"))
        if value == "]":
            raise source.error(f"this is not valid GML: {quoted(key)} has no value", line)
        if value == "[":
            entries.append(_Entry(line, key, _entries(source, tokens, depth + 1)))
        else:
            entries.append(_Entry(line, key, unescape(value.strip('"').replace("\n", " "))))
    if depth > 0:
        raise source.error("this is not valid GML: a [ is not closed; is the file whole?")
    return entries


def _attributes(entries: str | list[_Entry]) -> dict[str, Any]:
    """A key that comes several times gets the list of its values."""
    values: dict[str, list[Any]] = {}
    if isinstance(entries, list):
        for _, key, value in entries:
            values.setdefault(key, []).append(
                value if isinstance(value, str) else _attributes(value)
            )
    return {key: found[0] if len(found) == 1 else found for key, found in values.items()}


def _take(attributes: dict[str, Any], key: str) -> str | None:
    value = attributes.pop(key, None)
    return value if isinstance(value, str) else None
