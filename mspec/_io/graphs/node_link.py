"""Graphs in JSON: the node-link form of networkx and d3, Gephi's and graphology's, Cytoscape's.

The readers of networkx are not used. They keep only the last of repeated edges, and make up a
vertex for an end that is misspelt or given by position. `cytoscape_graph` also needs a "value" in
each vertex, which networkx writes and Cytoscape does not.
"""

import json
from decimal import Decimal
from typing import Any

from mspec._base import quoted
from mspec._columns import plain
from mspec._io.graphs.raw import (
    EdgeEntry,
    RawGraph,
    VertexEntry,
    checked_graph,
    joined,
    weigh_one_by_default,
)
from mspec._io.source import MAX_VERTICES, Source

_ENDS = ("source", "target", "from", "to")
_NUMBERINGS = ("id", "index", "idx", "key", "node", "nodeid", "number")
_KNOWN_BY = {None: ("name",), "key": ("label",)}  # where the ids are only numbers for the file


def read_node_link(source: Source) -> RawGraph:
    document, is_cytoscape = _unwrapped(source, source.json())
    lists = [key for key in ("links", "edges") if key in document]
    if len(lists) != 1:
        raise source.error("expected 'nodes' with 'links' or 'edges', or Cytoscape's 'elements'")
    links = _objects(source, document, lists[0])
    pairs: list[Any] = [
        (e.get("source", e.get("from")), e.get("target", e.get("to"))) for e in links
    ]
    ends = [end for pair in pairs for end in pair]
    lists_vertices = "nodes" in document
    nodes = _objects(source, document, "nodes") if lists_vertices else _from_ends(source, ends)
    source.limit(len(nodes), MAX_VERTICES, "vertices")

    key = _id_key(nodes, ends, is_cytoscape)
    ids = [node.pop(key, None) for node in nodes] if key else list(range(len(nodes)))
    if not key and all("name" in v for v in nodes) and all(isinstance(e, str) for e in ends):
        ids = [node["name"] for node in nodes]
    elif all(isinstance(v, str) for v in ids) and _are_positions(ends, ids):
        _check_positions(source, nodes, ends, has_ids=True)
        source.note("the ends of the edges were read as positions in 'nodes', counted from 0")
        pairs = [(ids[u], ids[v]) for u, v in pairs]
    elif not key:
        _check_positions(source, nodes, ends, has_ids=False)
    # Labels are text. If both 1 and "1" are ids, the second keeps its quotes.
    others = {_text(v) for v in ids if not isinstance(v, str)}
    taken = others & {v for v in ids if isinstance(v, str)}

    def label(v: Any) -> str | None:
        return f'"{v}"' if isinstance(v, str) and v in taken else _text(v)

    vertices: list[VertexEntry] = [
        (f"entry {i} of 'nodes'", label(v), {k: _float(x) for k, x in node.items()})
        for i, (v, node) in enumerate(zip(ids, nodes, strict=True), 1)
    ]
    edges: list[EdgeEntry] = [
        (f"entry {i} of {lists[0]!r}", label(u), label(v), _attributes(link))
        for i, ((u, v), link) in enumerate(zip(pairs, links, strict=True), 1)
    ]
    if key == "key":
        weigh_one_by_default(edges)  # as graphology does
    options = document.get("options")
    one_way = isinstance(options, dict) and options.get("type") == "directed"
    names = ("name", "label") if is_cytoscape else _KNOWN_BY.get(key, ())
    name = next((name for name in names if any(name in node for node in nodes)), None)
    directed = one_way or document.get("directed") is True
    return checked_graph(
        source, vertices, edges, directed=directed, label=name, lists_vertices=lists_vertices
    )


def _unwrapped(source: Source, document: Any) -> tuple[dict[str, Any], bool]:
    """Take Cytoscape's vertices and edges out of their "elements", and tell whether it is that."""
    match document:
        case {"nodes": _} | {"links": _} | {"edges": _}:
            return document, False
        case {"elements": dict(lists)}:
            return {**document, "edges": [], **lists}, True
        case {"elements": [{"data": _}, *_] as elements} | ([{"data": _}, *_] as elements):
            lists = {"nodes": [], "edges": []}
            for element in _objects(source, {"elements": elements}, "elements"):
                lists["edges" if {"source", "target"} <= set(element) else "nodes"].append(element)
            return lists, True
    return {}, False


def _objects(source: Source, document: dict[str, Any], key: str) -> list[dict[str, Any]]:
    """List the vertices or the edges, each with its "data" or "attributes" unwrapped."""
    if not isinstance(document[key], list):
        raise source.error(f"{key!r} must be a list")
    objects = []
    for i, entry in enumerate(document[key], 1):
        if not isinstance(entry, dict):
            raise source.error("expected an object in { }", f"entry {i} of {key!r}")
        for wrapper in "data", "attributes":
            if isinstance(inner := entry.get(wrapper), dict):
                del entry[wrapper]
                if "key" in entry:  # in graphology an "id" is an attribute like any other
                    inner.pop("id", None)
                own = {name: entry[name] for name in ("id", "key", *_ENDS) if name in entry}
                entry = joined(inner, entry) | own
        objects.append(entry)
    return objects


def _from_ends(source: Source, ends: list[Any]) -> list[dict[str, Any]]:
    nodes: dict[str, dict[str, Any]] = {}
    for end in ends:
        nodes.setdefault(repr(end), {"id": end})
        source.limit(len(nodes), MAX_VERTICES, "vertices")
    return list(nodes.values())


def _id_key(nodes: list[dict[str, Any]], ends: list[Any], is_cytoscape: bool) -> str | None:
    """Find the field by which edges name their ends. With none, they go by position or name."""

    def fits(key: str) -> bool:
        return {_text(node.get(key)) for node in nodes}.issuperset(map(_text, ends))

    if any("id" in node for node in nodes):  # networkx gives Cytoscape's vertices a "value" too
        return "value" if is_cytoscape and not fits("id") and fits("value") else "id"
    if all("name" in node for node in nodes):
        return "key" if fits("key") and all(isinstance(end, str) for end in ends) else None
    return "key" if all("key" in node for node in nodes) else None


def _are_positions(ends: list[Any], ids: list[Any]) -> bool:
    in_range = all(type(end) is int and 0 <= end < len(ids) for end in ends)
    return bool(ends) and in_range and set(ids).isdisjoint(map(str, ends))


def _check_positions(
    source: Source, nodes: list[dict[str, Any]], ends: list[Any], has_ids: bool
) -> None:
    """Refuse to read ends as positions from 0 where they could be other numbers.

    Without ids that is how d3 has them. Beside ids it takes an end at 0 to show it.
    """
    positions = list(range(len(nodes)))
    is_settled = not has_ids or 0 in ends
    for name in next(iter(nodes), {}):
        if plain(name) in _NUMBERINGS:
            numbers = [node.get(name) for node in nodes]
            if numbers == positions:
                is_settled = True
            elif set(map(_text, numbers)).issuperset(map(_text, ends)) and ends:
                raise source.error(
                    f"the ends of the edges could be positions in 'nodes', or the {quoted(name)} of"
                    " a vertex; call that field 'id' if they are, and otherwise remove it"
                )
    if not is_settled:
        raise source.error(
            "the ends of the edges are not ids, and could be positions in 'nodes' from 0 or from"
            " 1; write the ids as the ends, or give each vertex its number as its 'id'"
        )


def _attributes(link: dict[str, Any]) -> dict[str, Any]:
    return {name: _as_written(value) for name, value in link.items() if name not in _ENDS}


def _as_written(x: Any) -> Any:
    """Keep JSON's spelling of what is no number or text, for messages."""
    return json.dumps(x, default=float) if isinstance(x, bool | list | dict) else x


def _float(x: Any) -> Any:
    if isinstance(x, list):
        return list(map(_float, x))
    return float(x) if isinstance(x, Decimal) else x


def _text(v: Any) -> str | None:
    if isinstance(v, list):  # networkx writes the vertex (0, 1) as a list
        return str(tuple(_float(v)))
    if isinstance(v, Decimal):
        return str(float(v)).removesuffix(".0")
    return None if v is None else str(v)
