"""A table of vertices and what a unit of power costs at each."""

from collections.abc import Collection

import networkx as nx

from mspec._base import Number, listed, quoted
from mspec._columns import Table, for_solvers
from mspec._io.formats import recognise
from mspec._io.graphs.vertices import Finder
from mspec._io.source import MAX_VERTICES, Source
from mspec._io.tables import comment_or_data, find_table, possible_comments

_VERTEX_NAMES = ("vertex", "node", "name", "label", "id")


def read_costs(source: Source, G: nx.Graph) -> dict[str, Number]:
    if recognise(source) == "JSON":
        raise source.error("costs must be a table of two columns, vertex and cost, not JSON")
    table = find_table(source, _knows, MAX_VERTICES, labels=G)
    a, b = _columns(table)
    for i in possible_comments(source, table):
        if table.rows[i][0] not in G:
            raise comment_or_data(table, i)
    if table.names[a] in G and table.find(["cost"]) is None and table.find(_VERTEX_NAMES) is None:
        raise source.error(f"the cost {quoted(table.names[b])} is not a number", "first row")
    prices = for_solvers(table.numbers(b, "cost", table.decimal_mark([b]), infinite=True))
    finder = Finder(G)
    costs: dict[str, Number] = {}
    for i, (name, price) in enumerate(zip(table.labels(a, "vertex"), prices, strict=True)):
        try:
            vertex = finder.find(name)
        except LookupError as error:
            raise table.error(str(error), i) from None
        if costs.setdefault(vertex, price) != price:
            raise table.error(f"{quoted(name)} already has another cost", i)
    return costs


def _knows(names: Collection[str]) -> bool:
    return "cost" in names and sum(map(bool, names)) > 1


def _columns(table: Table) -> tuple[int, int]:
    vertex, cost = table.find(_VERTEX_NAMES), table.find(["cost"])
    if vertex is not None and cost is not None:
        return vertex, cost
    if len(table.names) != 2:
        found = f"the columns are {listed(table.names)}" if any(table.names) else "it has no header"
        raise table.source.error(f"expected the columns vertex and cost, but {found}")
    return (1, 0) if cost == 0 or vertex == 1 else (0, 1)
