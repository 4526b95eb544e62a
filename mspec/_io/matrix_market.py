"""Matrix Market, through scipy: the entry in row i and column j is an edge from i to j."""

import io
import re

from mspec._columns.origin import printable, quoted
from mspec._columns.table import Table
from mspec._io.listing import Listing, two_mode
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source
from mspec.errors import InvalidInput

_REAL = r"-?(?:(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{1,2}+|[eE][-+]?[0-2]\d\d)?|(?i:inf(?:inity)?))"
_VALUES = {"pattern": [], "integer": [r"-?\d++"], "unsigned-integer": [r"\d++"]}
_VALUES |= {"real": [_REAL], "double": [_REAL]}
_HEAD = re.compile(r"(\s*+)%++ ?MatrixMarket([^\n]*+\n)((?:\s*+%[^\n]*+)*+\s*+[^\n]*+)", re.I)


def read_matrix_market(source: Source) -> Listing:
    import scipy.io
    import scipy.sparse

    if not (head := _HEAD.match(source.text)):
        raise source.error("the size of the matrix must follow this line", 1)
    # Some collections write one %. Blank lines go after the banner, to keep the lines' numbers.
    top = f"%%MatrixMarket{head[2]}" + "\n" * head[1].count("\n") + head[3]
    try:
        rows, columns, entries, layout, field, symmetry = scipy.io.mminfo(io.StringIO(top + "\n"))
        if rows != columns:
            raise two_mode(source, f"its matrix is {rows} x {columns}")
        source.limit(rows, MAX_VERTICES, "vertices")
        source.limit(entries, MAX_EDGES, "edges")
        _check_entries(source, head.end(), layout, field)
        body = re.sub(r"\n[ \t]*+%.*+", "\n", source.text[head.end() :])
        matrix = scipy.sparse.coo_array(scipy.io.mmread(io.StringIO(f"{top}{body}\n")))
    except (ValueError, OverflowError) as error:
        if isinstance(error, InvalidInput):
            raise
        raise source.error(f"this is not valid Matrix Market: {printable(str(error))}") from None
    if symmetry != "general" and symmetry != "skew-symmetric":
        matrix = scipy.sparse.tril(matrix)  # scipy has added the mirror image
    labels = [str(v + 1) for v in range(rows)]
    pairs = zip(matrix.row.tolist(), matrix.col.tolist(), strict=True)
    ends = [(labels[i], labels[j]) for i, j in pairs]
    names = [] if field == "pattern" else ["weight"]
    cells = [[str(x)] for x in matrix.data.tolist()]
    table = Table(source, names, cells, [f"row {u}, column {v}" for u, v in ends])
    return Listing({v: {} for v in labels}, ends, table, directed=symmetry == "general")


def _check_entries(source: Source, start: int, layout: str, field: str) -> None:
    """scipy reads as much of a line as it can, so that 1,5 would be 1."""
    if field not in _VALUES:
        raise source.error(f"{field} numbers cannot be weights", 1)
    entry = r"[ \t]++".join([r"\d++"] * 2 * (layout == "coordinate") + _VALUES[field])
    other = re.compile(rf"\n(?![ \t]*+(?:{entry}[ \t]*+|%.*+)?$)(.*)", re.MULTILINE | re.ASCII)
    if line := other.search(source.text, start):
        number = source.text.count("\n", 0, line.start(1)) + 1
        raise source.error(f"{quoted(line[1])} is not an entry of a {field} matrix", number)
