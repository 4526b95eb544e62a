"""Cytoscape's simple interaction format: a vertex, a kind of interaction, and its neighbours."""

from mspec._base import quoted
from mspec._columns import Table
from mspec._io.graphs.raw import RawGraph
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source


def read_sif(source: Source) -> RawGraph:
    separator = "\t" if "\t" in source.text else None  # with tabs, a name may hold spaces
    vertices: dict[str, dict[str, object]] = {}
    edges: dict[tuple[str, str, str], int] = {}  # by the format's rule, a repeat is ignored
    for number, line in enumerate(source.lines(), 1):
        words = [word.strip() for word in line.split(separator) if word.strip()]
        if not words or words[0] == "#" or line.startswith("# "):
            continue
        if len(words) == 2:
            raise source.error("expected a vertex, an interaction and then other vertices", number)
        source.limit(len(edges) + len(words[2:]), MAX_EDGES, "edges")
        vertices |= {v: {} for v in (words[0], *words[2:])}
        edges |= {(words[0], words[1], v): number for v in words[2:]}
    source.limit(len(vertices), MAX_VERTICES, "vertices")
    for (_, kind, _), number in edges.items():
        if kind in vertices:
            cause = f"{quoted(kind)} is both an interaction and a vertex"
            raise source.error(f"{cause}; if this is an edge list, give --columns", number)
    table = Table(source, [], [()] * len(edges), list(edges.values()))
    return RawGraph(vertices, [(u, v) for u, _, v in edges], table, lists_vertices=False)
