"""Edge lists: a table with a row for each edge."""

import ast
import math
import re
import warnings
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from itertools import chain, combinations
from typing import Any

from mspec._base import listed, quoted
from mspec._columns import ROW_NUMBERS, TIMES, WEIGHT, Table, is_number, plain
from mspec._io.graphs.raw import RawGraph, two_mode
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source
from mspec._io.tables import (
    PANDAS_HEADER,
    comment_or_data,
    find_table,
    is_comment,
    possible_comments,
    refuse_first_row,
    starts_as_pandas_does,
)
from mspec.errors import InvalidInput

Ends = list[tuple[str, str]]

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
_MOST_RIVALS = 6  # columns that are compared in the search for the ends
_TWO_MODES = re.compile(r"\s*+% *+bip\b")  # as the KONECT collection marks them
_TWO_KINDS = re.compile(
    r"(user|customer|person|author|actor|student)(id)?"
    r" (item|product|movie|film|book|paper|event|group|course)(id)?"
)
_WITH_DICT = re.compile(r"(\S++)\s++(\S++)\s++(\{.*\})")
_NUMPY_SCALAR = re.compile(r"\bnp\.(?:float|int)\d+\(([^()]*)\)")


def read_edge_list(source: Source, weight: str | None, merge: str) -> RawGraph:
    table = find_table(source, _knows, MAX_EDGES)
    if _is_matrix(table):
        raise source.error("this is an adjacency matrix; list one edge in each row instead")
    named = any(table.names)
    if starts_as_pandas_does(table) and not table.rows[0][0] and table.rows[1:]:
        table = replace(table.only(range(1, len(table.rows))), has_header=True)
        if not named:
            _name_by_order(table, first=1)
    elif not named:
        _name_by_order(table, first=0)
    a, b = _end_columns(table, weight)
    tails, heads = (table.labels(k, f"vertex under {quoted(table.names[k])}") for k in (a, b))
    kinds = f"{plain(table.names[a])} {plain(table.names[b])}"
    said = _TWO_MODES.match(source.text) or _TWO_KINDS.fullmatch(kinds)
    if said and not set(tails).isdisjoint(heads):
        raise two_mode(source, f"{quoted(said[0].strip())} shows")
    ends = list(zip(tails, heads, strict=True))
    doubtful = _dead_end_comments(source, table, ends, a)
    is_bare = not table.has_header or is_comment(table.names[0])
    if is_bare and source.options.skip_rows is None:
        sure = [i for i in range(len(ends)) if i not in doubtful]
        _check_first_row(source, table.only(sure), [ends[i] for i in sure], merge)
    found = _raw_graph(ends, table, (a, b))
    found.named_columns = named
    return found


def _name_by_order(table: Table, first: int) -> None:
    """Name the columns from `first` on. Before it are the row numbers of pandas."""
    width = len(table.names) - first
    if width > 3:
        raise table.error(
            f"there are {len(table.names)} columns and no header; name them in order, as in"
            f" --columns {'_,' * first}source,target,weight{',_' * min(width - 3, 5)}",
            0,
        )
    names = ["source", "target", "weight"][:width]
    table.names = [""] * first + names
    table.source.note(f"there is no header, so the columns were read as {', '.join(names)}")


def _dead_end_comments(source: Source, table: Table, ends: Ends, tail_column: int) -> set[int]:
    """Find the rows like "#tag,b,3" that could be comments. Refuse them if that matters."""
    marked = possible_comments(source, table)
    if not marked:
        return set()
    heads = {v for _, v in ends}
    degree = Counter(chain.from_iterable(ends))
    doubtful = []
    for i in marked:
        u, v = ends[i]
        if tail_column == 0 and (u in heads or v[0] == u[0]):
            continue  # labels start that way in the other column too
        if tail_column != 0 or degree[u] > 1:
            raise comment_or_data(table, i)
        doubtful.append(i)
    if doubtful:
        labels = listed(ends[i][0] for i in doubtful)
        source.note(f"read {labels} as a label, not a comment; a dead end changes no cut")
    return set(doubtful)


def _check_first_row(source: Source, table: Table, ends: Ends, merge: str) -> None:
    """Refuse a first row that may be no edge, if as an edge it could change the answer."""
    first = [table.rows[0][k] for k in range(len(table.names))]
    (u, v), rest = ends[0], ends[1:]
    vertices = set(chain.from_iterable(rest))
    matters = u != v and u in vertices and v in vertices
    are_new_words = vertices.isdisjoint((u, v)) and not any(map(is_number, first))
    if size := _counted_vertices(first, rest, vertices):
        what = "the numbers of vertices and edges"
        if all(map(_is_count, [u, v, *vertices])):  # a vertex that has no edge counts too
            matters = u != v and max(int(u), int(v)) <= size
    elif starts_as_pandas_does(table):
        what = PANDAS_HEADER
    elif not table.has_header and (_knows(list(map(plain, first))) or (are_new_words and rest)):
        what = "a header"
    else:
        return
    only_repeats = len(first) == 2 and merge == "max" and ((u, v) in rest or (v, u) in rest)
    if matters and not only_repeats:
        refuse_first_row(source, table, what)
    line = table.places[0]
    source.note(
        f"line {line} was read as an edge, but could be {what}, which --skip-rows {line} leaves"
        " out; it changes no cut between the other vertices"
    )


def _counted_vertices(first: list[str], rest: Ends, vertices: set[str]) -> int:
    """Return n if the row could be "n m", "m n" or "n n m" for the other rows, and otherwise 0."""
    if len(rest) < 2 or not all(map(_is_count, first)):
        return 0
    a, b, last = int(first[0]), int(first[1]), int(first[-1])
    least = len(vertices)
    if all(map(_is_count, vertices)):
        least = max(least, *map(int, vertices))
    pairs = {frozenset(edge) for edge in rest}
    readings = [(a, b), (b, a)] if len(first) == 2 else [(a, b), (max(a, b), last)]
    for n, m in readings:
        if n >= least and m in (len(rest), len(pairs), 2 * len(pairs)):
            return n
    return 0


def _is_count(cell: str) -> bool:
    return cell.isdecimal() and len(cell) < 10


def _is_matrix(table: Table) -> bool:
    size, first = len(table.names), table.column(0)
    if any(table.names):
        return table.names[1:] == first
    if size == len(first) > 2 and all(table.rows[k][k] in ("0", "0.0") for k in range(size)):
        return all(table.column(k) == list(table.rows[k])[:size] for k in range(size))
    return not first[0] and [table.rows[0][k] for k in range(1, size)] == first[1:]


def _raw_graph(ends: Ends, table: Table, columns: tuple[int, ...]) -> RawGraph:
    vertices = dict.fromkeys(chain.from_iterable(ends))
    table.source.limit(len(vertices), MAX_VERTICES, "vertices")
    return RawGraph(
        {v: {} for v in vertices}, ends, table, end_columns=columns, lists_vertices=False
    )


def _knows(names: Collection[str]) -> bool:
    has_weight = "weight" in names and sum(map(bool, names)) > 2
    return has_weight or any(a in names and b in names for a, b in _END_NAMES)


def _end_columns(table: Table, weight: str | None) -> tuple[int, int]:
    headings = list(map(plain, table.names))
    known = [pair for pair in _END_NAMES if set(pair) <= set(headings)]
    if known[:1] == [("source", "target")]:
        known = known[:1]
    if known:
        return _first_pair(table, [(table.find([a]), table.find([b])) for a, b in known])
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
        raise _unknown_ends(table)
    a, b = _first_pair(table, [(ends[0], ends[1]), *combinations(possible[:_MOST_RIVALS], 2)])
    first, second = quoted(table.names[a]), quoted(table.names[b])
    table.source.note(f"took the columns {first} and {second} as the ends of the edges")
    return a, b


def _first_pair(table: Table, pairs: list[tuple[Any, Any]]) -> tuple[int, int]:
    """Take the first pair of columns as the ends, unless another pair looks more like them.

    The two columns of ends have labels in common, but seldom in one row. Small weights look like
    numbered vertices by chance, so a few more labels in common show nothing by themselves.
    """
    if len(set(pairs)) > 1:
        shared, loops = _overlap(table, *pairs[0])
        chance = math.sqrt(2 * shared)
        for pair in pairs[1:]:
            its_shared, its_loops = _overlap(table, *pair)
            if its_shared > shared + chance or (its_shared >= shared and its_loops == 0 < loops):
                raise _unknown_ends(table)
    return pairs[0]


def _overlap(table: Table, a: int, b: int) -> tuple[int, int]:
    """Count the labels that two columns share between different rows, and the rows of loops."""
    edges = [(row[a], row[b]) for row in table.rows if row[a] != row[b]]
    shared = {u for u, _ in edges} & {v for _, v in edges}
    return len(shared - {""}), len(table.rows) - len(edges)


def _unknown_ends(table: Table) -> InvalidInput:
    return table.source.error(
        f"cannot tell which of the columns {listed(table.names)} hold the ends of an edge;"
        " call them source and target, in the header or with --columns"
    )


def read_dicts(source: Source) -> RawGraph:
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
    return _raw_graph(ends, Table.of_records(source, records, places), ())


def _dict(source: Source, text: str, line: int) -> dict[Any, Any]:
    source.limit(len(text), 100_000, "characters in a line")
    text = re.sub(r"(?<=: )inf\b", "'inf'", _NUMPY_SCALAR.sub(r"\1", text))
    try:
        return dict(ast.literal_eval(text).items())
    except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
        raise source.error(f"cannot read the attributes {quoted(text)}", line) from None
