"""Read a graph: recognise the format, choose the weights, and merge repeated edges."""

from dataclasses import replace
from typing import Any, NamedTuple

import networkx as nx

from mspec._base import Number, counted, quoted, tidy
from mspec._columns import Notify, for_solvers, plain
from mspec._core import OWN_COSTS
from mspec._io.formats import recognise
from mspec._io.graphs import (
    dimacs,
    edge_list,
    gml,
    matrix_market,
    node_link,
    pajek,
    sif,
    xml_graphs,
)
from mspec._io.graphs.costs import read_costs
from mspec._io.graphs.raw import RawGraph
from mspec._io.graphs.vertices import by_label, refuse_lookalikes
from mspec._io.graphs.weights import weight_column
from mspec._io.options import TextOptions
from mspec._io.source import FilePath, Source, open_source
from mspec.errors import InvalidInput

_READERS = {
    "JSON": node_link.read_node_link,
    "XML": xml_graphs.read_xml,
    "Pajek": pajek.read_pajek,
    "DIMACS": dimacs.read_dimacs,
    "GML": gml.read_gml,
    "Matrix Market": matrix_market.read_matrix_market,
    "SIF": sif.read_sif,
    "edges with attributes": edge_list.read_dicts,
}


class GraphFile(NamedTuple):
    graph: nx.Graph
    weight: str | None  # the file's name for the weights; None if they are all 1
    terminals: dict[str, list[str]]  # the sources and targets, if the file names them
    costs: dict[str, Number] | None


def load_graph(
    path: FilePath,
    notify: Notify,
    text: TextOptions,
    *,
    weight: str | None = "weight",
    may_guess: bool = False,
    merge: str = "max",
    costs: FilePath | None = None,
    exact_labels: bool = False,
    matrix_as_table: bool = False,
) -> GraphFile:
    if merge not in ("max", "sum"):
        raise InvalidInput(f"merge must be 'max' or 'sum', not {merge!r}")
    if not isinstance(weight, str | None):
        raise InvalidInput(f"weight must be the name of a column, or None, not {weight!r}")
    source = open_source(path, notify, text)
    found = by_label(_raw_graph(source, weight, merge, matrix_as_table))
    if not found.vertices:
        raise source.error("the graph has no vertices")
    found = _without_loops(found)
    column = None if weight is None else weight_column(found, weight, may_guess)
    G = _merged(found, _weights(found, column, text.decimal), merge)
    if not found.lists_vertices and not exact_labels:
        refuse_lookalikes(source, G)
    prices = None
    if costs is not None:
        alike = TextOptions(decimal=text.decimal, encoding=text.encoding)
        prices = read_costs(open_source(costs, notify, alike), G)
        nx.set_node_attributes(G, {v: prices.get(v, 1) for v in G}, "cost")
        G.graph[OWN_COSTS] = "cost"
    name = None if column is None else found.table.names[column]
    return GraphFile(G, name, found.terminals, prices)


def _raw_graph(source: Source, weight: str | None, merge: str, matrix_as_table: bool) -> RawGraph:
    kind, columns = recognise(source), source.options.columns
    as_table = {"table": True, "SIF": columns is not None, "Matrix Market": matrix_as_table}
    if as_table.get(kind):
        _refuse_if_damaged(source)
        return edge_list.read_edge_list(source, weight, merge)
    if kind not in _READERS:
        advice = "convert it to GML, as gv2gml does" if kind == "Graphviz" else "export GraphML"
        raise source.error(f"this is a {kind} file; {advice}")
    if columns is not None:
        source.note("--columns is for tables, and was not used for this file")
    return _READERS[kind](source)


def _refuse_if_damaged(source: Source) -> None:
    """A file that has lost its first lines must not pass for an edge list."""
    starts = {"graphml": "<graphml>", "gexf": "<gexf>", "gml": "'graph ['", "net": "*Vertices"}
    if (ending := source.ending) in starts:
        raise source.error(f"a .{ending} file starts with {starts[ending]}, and this does not", 1)


def _without_loops(found: RawGraph) -> RawGraph:
    """No cut has a loop in it, so what a loop weighs does not matter."""
    table = found.table
    kept = [i for i, (u, v) in enumerate(found.ends) if u != v]
    if len(kept) == len(found.ends):
        return found
    loops = counted(len(found.ends) - len(kept), "edge")
    table.source.note(f"left out {loops} from a vertex to itself")
    return replace(found, ends=[found.ends[i] for i in kept], table=table.only(kept))


def _weights(found: RawGraph, column: int | None, decimal: str | None) -> list[Number]:
    table = found.table
    if column is None:
        return [1] * len(found.ends)
    name = table.names[column]
    what = "weight" if plain(name) == "weight" else f"weight (under {quoted(name)})"
    if not table.separator and "," in "".join(table.column(column)):
        table = replace(table, decimal=decimal)  # the format has no commas, so a locale wrote them
    return for_solvers(table.numbers(column, what, table.decimal_mark([column]), infinite=True))


def _merged(found: RawGraph, weights: list[Number], merge: str) -> nx.Graph:
    edges: dict[tuple[str, str], Any] = {}
    for (u, v), w in zip(found.ends, weights, strict=True):
        pair = (v, u) if (v, u) in edges else (u, v)
        if pair not in edges:
            edges[pair] = w
        elif merge == "max":
            edges[pair] = max(edges[pair], w)
        else:
            total = edges[pair] + w
            edges[pair] = total if isinstance(total, float) else tidy(total)

    note = found.table.source.note
    if repeats := len(weights) - len(edges):
        how = "adding the weights" if merge == "sum" else "keeping the heaviest (--merge sum adds)"
        note(f"merged {counted(repeats, 'edge')} listed again in either direction, {how}")
    elif found.directed and edges:
        note("the edges are directed, and were read as undirected")
    G = nx.Graph()
    G.add_nodes_from(found.vertices.items())
    G.add_weighted_edges_from((u, v, w) for (u, v), w in edges.items())
    return G
