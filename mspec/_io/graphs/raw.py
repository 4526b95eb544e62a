"""What every graph format is read into, before weights are chosen and edges merged."""

from dataclasses import dataclass, field
from typing import Any

from mspec._base import quoted
from mspec._columns import Table
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source
from mspec.errors import InvalidInput

#: A vertex's id and attributes, and an edge's two ends and attributes, each after its place.
VertexEntry = tuple[int | str, str | None, dict[str, Any]]
EdgeEntry = tuple[int | str, str | None, str | None, dict[str, Any]]


@dataclass
class RawGraph:
    """Edge i joins `ends[i]`, and its attributes are row i of `table`."""

    vertices: dict[str, dict[str, Any]]
    ends: list[tuple[str, str]]
    table: Table
    directed: bool = False
    end_columns: tuple[int, ...] = ()
    label: str | None = None  # the attribute by which people know a vertex, if not by its id
    terminals: dict[str, list[str]] = field(default_factory=dict)
    named_columns: bool = True  # or else their names are only guessed from their order
    lists_vertices: bool = True  # or else a misspelt end makes a new vertex


def checked_graph(
    source: Source, vertices: list[VertexEntry], edges: list[EdgeEntry], **rest: Any
) -> RawGraph:
    """Check a file that lists its vertices: each comes once, and edges join only those."""
    source.limit(len(vertices), MAX_VERTICES, "vertices")
    source.limit(len(edges), MAX_EDGES, "edges")
    known: dict[str, dict[str, Any]] = {}
    for place, vertex, attributes in vertices:
        if vertex is None:
            raise source.error("the vertex has no id", place)
        if vertex in known:
            raise source.error(f"the id {quoted(vertex)} is given to two vertices", place)
        known[vertex] = attributes
    ends = []
    for place, u, v, _ in edges:
        if u is None or v is None:
            raise source.error("the edge needs a source and a target", place)
        if u not in known or v not in known:
            stranger = quoted(v if u in known else u)
            raise source.error(f"the edge ends at {stranger}, which is not a listed vertex", place)
        ends.append((u, v))
    table = Table.of_records(source, (edge[3] for edge in edges), [edge[0] for edge in edges])
    return RawGraph(known, ends, table, **rest)


def joined(inner: dict[str, Any], outer: dict[str, Any]) -> dict[str, Any]:
    """Join an edge's two sets of attributes. Of two weights that differ, the outer is "@weight"."""
    both = {str(part["weight"]).removesuffix(".0") for part in (inner, outer) if "weight" in part}
    return outer | inner | ({"@weight": outer["weight"]} if len(both) > 1 else {})


def weigh_one_by_default(edges: list[EdgeEntry]) -> None:
    """Fill in the weights that a format lets its writers leave out."""
    if any("weight" in data for *_, data in edges):
        for *_, data in edges:
            data.setdefault("weight", "1")


def two_mode(source: Source, evidence: str) -> InvalidInput:
    return source.error(
        f"this is a two-mode (bipartite) network, as {evidence}: a number stands for two different"
        " vertices; list the edges with a letter before each kind, as in 'a1 b1'"
    )
