"""GML, through networkx."""

import re
from typing import Any

import networkx as nx

from mspec._columns.origin import printable
from mspec._io.listing import Edge, Listing, Vertex, listing
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source

_TOKEN = re.compile(r'"[^"]*+"?|#[^\n]*+|[\[\]\n]|[^\s"\[\]]++')
_LINE = "mspec_line"


def read_gml(source: Source) -> Listing:
    source.limit(source.text.count("["), 2 * (MAX_VERTICES + MAX_EDGES), "lists")
    prepared = _prepared(source)
    try:
        G = nx.parse_gml(prepared, label="id")
    except (nx.NetworkXError, ValueError, TypeError, AttributeError, IndexError) as error:
        found = re.fullmatch(r"(.*) at \((\d+), \d+\)", str(error))
        cause, line = (found[1], int(found[2])) if found else (str(error), None)
        raise source.error(f"this is not valid GML: {printable(cause[:200])}", line) from None
    vertices: list[Vertex] = [(_line(data), str(v), data) for v, data in G.nodes(data=True)]
    edges: list[Edge] = [(_line(data), str(u), str(v), data) for u, v, data in G.edges(data=True)]
    edges.sort(key=lambda edge: edge[0])
    has_labels = any("label" in data for _, _, data in vertices)
    label = "label" if has_labels else "name"  # igraph writes names
    return listing(source, vertices, edges, directed=G.is_directed(), label=label)


def _line(attributes: dict[str, Any]) -> int:
    line = attributes.pop(_LINE, 1)
    return line if isinstance(line, int) else 1


def _prepared(source: Source) -> list[str]:
    """Rewrite the file, line for line, into the GML that networkx reads faithfully.

    Values are quoted, or 1e-05 would be read as the value 1 and an attribute e. Repeated edges are
    allowed. Each vertex and edge is given its line, for messages.
    """
    lines: list[list[str]] = [[]]
    depth, key = 0, None
    for token in (match[0] for match in _TOKEN.finditer(source.text)):
        if token == "\n":
            lines.append([])
        elif token == "]" or (token == "[" and key is None):
            depth, key = depth - 1, None
            lines[-1].append(token)
        elif token == "[":
            depth += 1
            source.limit_depth(depth)
            extra = {(1, "graph"): "multigraph 1", (2, "node"): _LINE, (2, "edge"): _LINE}
            mark = extra.get((depth, key or ""), "")
            lines[-1] += ["[", f"{mark} {len(lines)}" if mark == _LINE else mark]
            key = None
        elif token.startswith("#"):
            continue
        elif key is None:
            key = token
            # networkx would take two edges with one key for the same edge.
            lines[-1].append("id" if key == "key" and depth == 2 else key)
        else:
            if token[0] == '"' and (len(token) == 1 or token[-1] != '"'):
                raise source.error("a quote is not closed", len(lines))
            value = token.strip('"').replace("\n", " ")
            lines[-1].append(token if key == "directed" and depth == 1 else f'"{value}"')
            lines += [[] for _ in range(token.count("\n"))]
            key = None
    return [" ".join(tokens) for tokens in lines]
