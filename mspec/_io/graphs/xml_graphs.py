"""GraphML and GEXF.

The readers of networkx are not used: they give no line for a bad value, skip nested graphs and
default weights, and refuse a mix of directed and undirected edges. Entities and nesting need a
guarded pass over the XML anyway, and little is left to do after it.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from mspec._base import quoted
from mspec._io.graphs.raw import (
    EdgeEntry,
    RawGraph,
    VertexEntry,
    checked_graph,
    joined,
    weigh_one_by_default,
)
from mspec._io.source import MAX_EDGES, MAX_TAGS, MAX_VERTICES, Source

_LINE = " line"  # no real attribute has a space in its name


def read_xml(source: Source) -> RawGraph:
    source.limit(source.text.count("<node "), MAX_VERTICES, "vertices")
    source.limit(source.text.count("<edge "), MAX_EDGES, "edges")
    source.limit(source.text.count("<"), MAX_TAGS, "tags")
    root = _parsed(source)
    if root.tag not in ("graphml", "gexf"):
        raise source.error(f"this is XML for {quoted(root.tag)}, not GraphML or GEXF", _line(root))
    graphs = root.findall("graph")
    if len(graphs) != 1:
        raise source.error(f"there are {len(graphs)} graphs in the file; it must hold one")
    return _graphml(source, root, graphs[0]) if root.tag == "graphml" else _gexf(source, graphs[0])


def _parsed(source: Source) -> Element:
    """Build the tree, with each element's line and without the prefixes of namespaces."""
    parser, builder, depth = expat.ParserCreate(), TreeBuilder(), 0
    text = source.text.lstrip()
    skipped = source.text.count("\n", 0, len(source.text) - len(text))

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        source.limit_depth(depth)
        attributes[_LINE] = str(parser.CurrentLineNumber + skipped)
        builder.start(tag.rpartition(":")[2], attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def doctype(name: str, system: str | None, public: str | None, has_definitions: bool) -> None:
        if has_definitions:  # a few lines of entities can expand to gigabytes
            cause = "a DOCTYPE with definitions of its own, such as entities, is not accepted"
            raise source.error(cause, parser.CurrentLineNumber + skipped)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, doctype
    parser.buffer_text = True
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = f"this is not valid XML: {expat.ErrorString(error.code)}"
        raise source.error(cause, error.lineno + skipped) from None
    return builder.close()


def _line(element: Element) -> int:
    return int(element.attrib[_LINE])


def _within(element: Element, tag: str) -> Iterator[Element]:
    """Look in nested graphs too, but not in data, where any XML may stand."""
    for child in element:
        if child.tag == tag:
            yield child
        if child.tag in ("graph", "node", "edge", "nodes", "edges"):
            yield from _within(child, tag)


def _edge(element: Element, attributes: dict[str, str]) -> EdgeEntry:
    return _line(element), element.get("source"), element.get("target"), attributes


def _graphml(source: Source, root: Element, graph: Element) -> RawGraph:
    hyperedge = next(_within(graph, "hyperedge"), None)
    if hyperedge is not None:
        raise source.error("a hyperedge cannot be read as an edge", _line(hyperedge))
    keys = root.findall("key")
    names = {key.get("id"): key.get("attr.name") or key.get("id", "") for key in keys}
    defaults = {
        tag: {
            names[key.get("id")]: key.findtext("default", "")
            for key in keys
            if key.get("for", "all") in (tag, "all") and key.findtext("default")
        }
        for tag in ("node", "edge")
    }
    source.limit(sum(map(len, defaults.values())), 100, "default values")

    def attributes(element: Element) -> dict[str, str]:
        found: dict[str, str] = {}
        drawn = {}
        for data in element.findall("data"):
            if not len(data):
                name, text = names.get(data.get("key")) or data.get("key", ""), data.text or ""
                found[name] = text if found.get(name, text) == text else "(two values)"
            elif label := data.findtext(".//NodeLabel") or data.findtext(".//EdgeLabel"):
                drawn = {"label": label.strip()}  # yEd keeps it in its drawing
        return drawn | defaults[element.tag] | found

    vertices: list[VertexEntry] = [
        (_line(v), v.get("id"), attributes(v)) for v in _within(graph, "node")
    ]
    edges = [_edge(edge, attributes(edge)) for edge in _within(graph, "edge")]
    label = None
    if all(re.fullmatch(r"n\d+(::n\d+)*", vertex or "") for _, vertex, _ in vertices):
        # igraph and yEd make these ids up, and keep the real names in an attribute.
        label = "name" if any("name" in data for _, _, data in vertices) else "label"
    directed = graph.get("edgedefault") == "directed"
    return checked_graph(source, vertices, edges, directed=directed, label=label)


def _gexf(source: Source, graph: Element) -> RawGraph:
    names: dict[tuple[str | None, str | None], str] = {}
    defaults: dict[str | None, dict[str, str]] = {"node": {}, "edge": {}}
    for group in graph.findall("attributes"):
        for key in group.findall("attribute"):
            name = key.get("title") or key.get("id", "")
            names[group.get("class"), key.get("id")] = name
            if default := key.findtext("default"):
                defaults.setdefault(group.get("class"), {})[name] = default
    source.limit(sum(map(len, defaults.values())), 100, "default values")

    def attributes(element: Element) -> dict[str, str]:
        found: dict[str, str] = {}
        for values in element.findall("attvalues"):
            for value in values:
                key = value.get("for") or value.get("id", "")
                name = names.get((element.tag, key), key)
                found[name] = "(changing over time)" if name in found else value.get("value", "")
        own: dict[str, str] = {
            name: x for name, x in element.items() if name in {"label", "weight"}
        }
        return defaults[element.tag] | joined(found, own)

    vertices: list[VertexEntry] = [
        (_line(v), v.get("id"), attributes(v)) for v in _within(graph, "node")
    ]
    edges = [_edge(edge, attributes(edge)) for edge in _within(graph, "edge")]
    weigh_one_by_default(edges)
    directed = graph.get("defaultedgetype") == "directed"
    return checked_graph(source, vertices, edges, directed=directed, label="label")
