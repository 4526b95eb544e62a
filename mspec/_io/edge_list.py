"""Edge lists: a table with a row for each edge."""

import ast
import re
import warnings
from collections.abc import Collection
from itertools import chain
from typing import Any

from mspec._columns.headings import ROW_NUMBERS, TIMES, WEIGHT, plain
from mspec._columns.numerals import is_number
from mspec._columns.origin import listed, quoted
from mspec._columns.table import Table
from mspec._io.cells import is_comment
from mspec._io.delimited import read_table
from mspec._io.listing import Listing, two_mode
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source

_END_NAMES = [
    ("source", "target"),
    ("source", "destination"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("u", "v"),
    ("tail", "head"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("fromnodeid", "tonodeid"),
]
_TWO_MODES = re.compile(r"\s*+% *+bip\b")  # as the KONECT collection marks them
_TWO_KINDS = re.compile(
    r"(user|customer|person|author|actor|student)(id)?"
    r" (item|product|movie|film|book|paper|event|group|course)(id)?"
)
_WITH_DICT = re.compile(r"(\S++)\s++(\S++)\s++(\{.*\})")
_NUMPY_SCALAR = re.compile(r"\bnp\.(?:float|int)\d+\(([^()]*)\)")


def read_edge_list(
    source: Source, weight: str | None, columns: Any, decimal: str | None
) -> Listing:
    table = read_table(source, _knows, columns, decimal, MAX_EDGES)
    if _is_matrix(table):
        raise source.error("this is an adjacency matrix; list one edge in each row instead")
    if not (named := any(table.names)):
        if len(table.names) > 3:
            raise table.error(
                f"there are {len(table.names)} columns and no header; name them in order, as in"
                f" --columns source,target,weight{',_' * min(len(table.names) - 3, 5)}",
                0,
            )
        table.names = ["source", "target", "weight"][: len(table.names)]
        source.note(f"there is no header, so the columns were read as {', '.join(table.names)}")
    a, b = _end_columns(table, weight)
    tails, heads = (table.labels(k, f"vertex under {quoted(table.names[k])}") for k in (a, b))
    kinds = f"{plain(table.names[a])} {plain(table.names[b])}"
    said = _TWO_MODES.match(source.text) or _TWO_KINDS.fullmatch(kinds)
    if said and not set(tails).isdisjoint(heads):
        raise two_mode(source, f"{quoted(said[0].strip())} shows")
    if not table.has_header:
        _doubt_first_row(table, tails, heads)
    found = _listing(list(zip(tails, heads, strict=True)), table, (a, b))
    found.named_columns = named
    return found


def _doubt_first_row(table: Table, tails: list[str], heads: list[str]) -> None:
    first = [table.rows[0][k] for k in range(len(table.names))]
    vertices, edges = {*tails[1:], *heads[1:]}, len(tails) - 1
    if edges > 1 and all(cell.isdecimal() and len(cell) < 10 for cell in first):
        a, b, c = int(first[0]), int(first[1]), int(first[-1])
        pairs = (a, b), (b, a), (min(a, b), c)  # as in "n m", "m n" and "n n m"
        if any(n >= len(vertices) and m in (edges, 2 * edges, edges / 2) for n, m in pairs):
            table.doubt_first_row("the numbers of vertices and edges")
    elif edges and vertices.isdisjoint((tails[0], heads[0])) and not any(map(is_number, first)):
        table.doubt_first_row("a header")


def _is_matrix(table: Table) -> bool:
    size, first = len(table.names), table.column(0)
    if any(table.names):
        return table.names[1:] == first
    if size == len(first) > 2 and all(table.rows[k][k] in ("0", "0.0") for k in range(size)):
        return all(table.column(k) == list(table.rows[k])[:size] for k in range(size))
    return not first[0] and [table.rows[0][k] for k in range(1, size)] == first[1:]


def _listing(ends: list[tuple[str, str]], table: Table, columns: tuple[int, ...]) -> Listing:
    vertices = dict.fromkeys(chain.from_iterable(ends))
    table.source.limit(len(vertices), MAX_VERTICES, "vertices")
    return Listing({v: {} for v in vertices}, ends, table, end_columns=columns)


def _knows(names: Collection[str]) -> bool:
    has_weight = "weight" in names and sum(map(bool, names)) > 2
    return has_weight or any(a in names and b in names for a, b in _END_NAMES)


def _end_columns(table: Table, weight: str | None) -> tuple[int, int]:
    headings = list(map(plain, table.names))
    for pair in _END_NAMES:
        if set(pair) <= set(headings):
            return table.find(pair[:1]), table.find(pair[1:])  # type: ignore[return-value]
    marks = (cell for k in range(1, len(headings)) for cell in table.sample(k))
    if len(headings) > 2 and not table.is_numeric(0) and {"0", "1"}.issuperset(marks):
        raise table.source.error(
            "this is the matrix of a two-mode network, with one kind of vertex down the side and"
            " another across the top; list one edge in each row instead"
        )
    other = ROW_NUMBERS | TIMES | WEIGHT | {plain(weight or "")}
    possible = [k for k, heading in enumerate(headings) if heading not in other]
    text = [k for k in possible if not table.is_numeric(k)]
    ends = text if len(text) == 2 else possible
    if len(ends) < 2 or len(ends) > 3:
        raise table.source.error(
            f"cannot tell which of the columns {listed(table.names)} hold the ends of an edge;"
            " call them source and target, in the header or with --columns"
        )
    first, second = (quoted(table.names[k]) for k in ends[:2])
    table.source.note(f"took the columns {first} and {second} as the ends of the edges")
    return ends[0], ends[1]


def read_dicts(source: Source) -> Listing:
    """Read "a b {'weight': 3}", which `networkx.write_edgelist` writes by default."""
    ends, records, places = [], [], []
    with warnings.catch_warnings(action="ignore"):  # about odd escapes in the text
        for number, line in enumerate(source.lines(), 1):
            parts = _WITH_DICT.fullmatch(line.strip())
            if parts and parts[1] != "#":
                ends.append((parts[1], parts[2]))
                records.append(_dict(source, parts[3], number))
                places.append(number)
            elif line.strip() and not is_comment(line):
                raise source.error("expected two vertices and {attributes}, as above", number)
    return _listing(ends, Table.of_records(source, records, places), ())


def _dict(source: Source, text: str, line: int) -> dict[Any, Any]:
    source.limit(len(text), 100_000, "characters in a line")
    text = re.sub(r"(?<=: )inf\b", "'inf'", _NUMPY_SCALAR.sub(r"\1", text))
    try:
        return dict(ast.literal_eval(text).items())
    except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
        raise source.error(f"cannot read the attributes {quoted(text)}", line) from None
