"""Matrix Market: the entry in row i and column j is an edge from i to j.

`scipy.io.mmread` is not used: it reads 1,5 as 1, and fills a symmetric array that is cut short with
zeros.
"""

import re
from collections.abc import Iterator

from mspec._base import counted, quoted
from mspec._columns import Table
from mspec._io.graphs.raw import RawGraph, two_mode
from mspec._io.source import MAX_EDGES, MAX_VERTICES, Source
from mspec._io.tables import Row

_BANNER = re.compile(  # some collections write one %
    r"\s*+%++ ?MatrixMarket\s++matrix\s++(coordinate|array)\s++(\S++)\s++(\S++)", re.IGNORECASE
)
_COUNT = r"[0-9]{1,20}+"
_REAL = r"[-+]?(?:(?:\d++\.?\d*+|\.\d++)(?:e[-+]?[0-2]?\d\d?)?|inf(?:inity)?)"
_VALUES = {"pattern": [], "integer": [r"[-+]?\d++"], "unsigned-integer": [r"\d++"]}
_VALUES |= {"real": [_REAL], "double": [_REAL]}


def read_matrix_market(source: Source) -> RawGraph:
    layout, field, is_symmetric = _banner(source)
    is_array = layout == "array"
    split = ((n, line.split()) for n, line in enumerate(source.lines(), 1))
    lines = ((n, words) for n, words in split if words and not words[0].startswith("%"))
    first, counts = next(lines, (1, []))
    size, promised = _size(source, counts, first, is_array, is_symmetric)
    shape = _VALUES[field] if is_array else [_COUNT, _COUNT, *_VALUES[field]]
    entry = re.compile(" ".join(shape), re.ASCII | re.IGNORECASE)
    entries = list(lines)
    for number, words in entries:
        if not entry.fullmatch(text := " ".join(words)):
            raise source.error(f"{quoted(text)} is not an entry of a {field} matrix", number)
    if len(entries) != promised:
        has = counted(len(entries), "value")
        raise source.error(f"the matrix has {has} of {promised:,}; is the file whole?", first)

    vertices: dict[str, dict[str, object]] = {str(v): {} for v in range(1, size + 1)}
    if is_array:
        entries = list(_with_positions(entries, size, is_symmetric))
    ends, rows, places = [], [], []
    for number, (i, j, *value) in entries:
        u, v = i.lstrip("0"), j.lstrip("0")
        if u not in vertices or v not in vertices:
            raise source.error(f"row {i}, column {j} is not between 1 and {size}", number)
        if field in ("real", "double"):  # 1.0000000000000001e-01 is how some write 0.1
            value = [str(float(value[0]))]
        ends.append((u, v))
        rows.append(value)
        places.append(number)
    table = Table(source, [] if field == "pattern" else ["weight"], rows, places)
    return RawGraph(vertices, ends, table, directed=not is_symmetric)


def _banner(source: Source) -> tuple[str, str, bool]:
    if not (banner := _BANNER.match(source.text)):
        raise source.error(
            "expected a line like '%%MatrixMarket matrix coordinate real general'", 1
        )
    layout, field, symmetry = (word.lower() for word in banner.groups())
    if field not in _VALUES:
        raise source.error(f"{quoted(field)} entries cannot be weights", 1)
    if symmetry not in ("general", "symmetric", "hermitian"):
        raise source.error(f"the matrix must be general or symmetric, not {quoted(symmetry)}", 1)
    return layout, field, symmetry != "general"


def _size(
    source: Source, counts: list[str], line: int, is_array: bool, is_symmetric: bool
) -> tuple[int, int]:
    """Return the number of vertices, and of the entries that must follow."""
    expected = ["rows", "columns"] if is_array else ["rows", "columns", "entries"]
    if len(counts) != len(expected) or not all(re.fullmatch(_COUNT, word) for word in counts):
        raise source.error(f"expected the size of the matrix: {', '.join(expected)}", line)
    size, width, entries = int(counts[0]), int(counts[1]), int(counts[-1])
    if size != width:
        raise two_mode(source, f"its matrix is {size} x {width}")
    if is_array:
        entries = size * (size + 1) // 2 if is_symmetric else size * size
    source.limit(size, MAX_VERTICES, "vertices")
    source.limit(entries, MAX_EDGES, "edges")
    return size, entries


def _with_positions(values: list[Row], size: int, is_symmetric: bool) -> Iterator[Row]:
    """An array goes column by column, from the diagonal down if it is symmetric. 0 is no edge."""
    positions = ((i, j) for j in range(size) for i in range(j if is_symmetric else 0, size))
    for (i, j), (number, [value]) in zip(positions, values, strict=True):
        if float(value):
            yield number, [str(i + 1), str(j + 1), value]
