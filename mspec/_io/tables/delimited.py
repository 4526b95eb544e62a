"""From rows of cells to a table: find the header, and see that every row fits it."""

import re
from collections.abc import Callable, Collection, Container, Sequence
from typing import Any

from mspec._base import counted, quoted
from mspec._columns import MAX_COLUMNS, WEIGHT, Table, is_number, plain
from mspec._io.source import Source
from mspec._io.tables.cells import (
    SPACES,
    Row,
    find_separator,
    is_comment,
    long_cells,
    rows_of,
    ruled_rows,
    split,
)
from mspec.errors import InvalidInput

#: Tells whether these plain names are a header that the reader knows.
Knows = Callable[[Collection[str]], bool]
_IsHeader = Callable[[list[str]], bool]

_MAX_TITLE = 50  # rows above the header
PANDAS_HEADER = "the header that pandas gives columns without names"


def read_table(source: Source, knows: Knows, most: int) -> Table:
    """Read a table in which every row bears on the answer, so that none may be in doubt."""
    table = find_table(source, knows, most)
    if starts_as_pandas_does(table):
        refuse_first_row(source, table, PANDAS_HEADER)
    if doubtful := possible_comments(source, table):
        raise comment_or_data(table, doubtful[0])
    return table


def refuse_first_row(source: Source, table: Table, what: str) -> None:
    """Refuse a first row that could be `what`, unless the user has said where the data starts."""
    if source.options.skip_rows is None:
        line = int(table.places[0])
        raise source.error(
            f"this row could be data, or {what}; give --skip-rows {line} to leave it out, or"
            f" --skip-rows {line - 1} to keep it",
            line,
        )


def starts_as_pandas_does(table: Table) -> bool:
    """Tell whether the first row is "0,1,2", or ",0,1" above a column of row numbers."""
    first = [table.rows[0][k] for k in range(len(table.names))]
    numbered = [str(k) for k in range(len(first))]
    if table.has_header or (table.separator == SPACES and table.rows[-1][0].isdecimal()):
        return False  # "0 1" starts many lists of whole numbers, and pandas writes no spaces
    return first in (numbered, ["", *numbered[:-1]])


def possible_comments(source: Source, table: Table) -> list[int]:
    """List the rows such as "#tag,b,3". If all rows are so, they are the data."""
    marked = [i for i, row in enumerate(table.rows) if row[0].startswith(("#", "%"))]
    if len(marked) in (0, len(table.rows)):
        return []
    lines = source.lines()
    return [i for i in marked if is_comment(lines[int(table.places[i]) - 1])]


def comment_or_data(table: Table, row: int) -> InvalidInput:
    cell = table.rows[row][0]
    return table.error(
        f"the row that starts with {quoted(cell)} could be data or a comment; put that cell in"
        f" double quotes to keep the row, or a space after the {cell[0]} to leave it out",
        row,
    )


@long_cells()
def find_table(source: Source, knows: Knows, most: int, labels: Container[str] = ()) -> Table:
    """Find the header and the rows. A row above the header that has one of `labels` is no title."""
    columns, decimal = source.options.columns, source.options.decimal

    def is_header(cells: list[str]) -> bool:
        return not any(map(is_number, cells)) and knows([plain(cell) for cell in cells])

    lines = source.lines(most)
    alone = is_header([next(line for line in lines if line.strip())])  # such as "WKT"
    separator, width = (",", 1) if alone else find_separator(lines)
    source.limit(width, MAX_COLUMNS, "columns")
    if rows := ruled_rows(lines):
        width = len(rows[0][1])
    else:
        rows = list(rows_of(source, lines, separator, width, is_header))
    if not rows:
        raise source.error("the file has no rows of data", 1)

    first, header = _find_header(rows, width, is_header)
    before = rows[: first - 1] if header else rows[:first]
    for number, cells in before:
        if not is_comment(lines[number - 1]) and _is_like(cells, rows[first:], width, labels):
            raise source.error(
                f"this row looks like data, but line {rows[first - 1][0]} looks like the header;"
                " put the header first to keep the row, or '# ' before the row to leave it out",
                number,
            )
    if title := [number for number, _ in before]:
        span = f"lines {title[0]} to {title[-1]}" if len(title) > 1 else f"line {title[0]}"
        source.note(f"left out {span} as a title: {quoted(lines[title[0] - 1].strip(' ,;'))}")
    if header and not is_header(header):
        source.note(f"took line {rows[first - 1][0]} as a header")
    if first == len(rows):
        raise source.error("there is a header, but no rows of data", rows[-1][0])
    rows = rows[first:]
    header = header or _commented_header(lines[: rows[0][0] - 1], separator, width, is_header)
    has_header = bool(header)
    if columns is not None and len(_trimmed(header)) < max(len(_trimmed(c)) for _, c in rows):
        header = []  # the names that were given say how wide a row is
    names = _trimmed(header) or [""] * _usual_width(rows)
    if columns is not None:
        names = _given_names(source, columns, len(names))
    if len(names) < 2 and not alone:
        cause = "expected columns between commas, semicolons, tabs or spaces, but found"
        raise source.error(f"{cause} {quoted(lines[rows[0][0] - 1])}", rows[0][0])
    _check_widths(source, rows, len(names), separator)
    data, places = [c for _, c in rows], [n for n, _ in rows]
    above = [line for line in lines[: places[0] - 1] if not all(name in line for name in names)]
    return Table(source, names, data, places, decimal, separator, has_header, title=above)


def _find_header(rows: list[Row], width: int, is_header: _IsHeader) -> tuple[int, list[str]]:
    """Return the index of the first row of data, and the header above it if there is one."""
    top = [cells for _, cells in rows[:_MAX_TITLE]]
    like_data = 0
    for i, cells in enumerate(top):
        if is_header(cells) and not _may_be_an_edge(cells, top[i + 1 :], rows):
            return i + 1, cells
        if len(_trimmed(cells)) >= width:
            like_data += (width > 2 and any(map(is_number, cells))) or _recurs(cells, rows)
        if like_data == 2:  # one may be a title with a year in it
            break
    # The names are unknown. A header then has text above a column of numbers.
    for i, cells in enumerate(top[:-1]):
        if len(_trimmed(cells)) >= len(_trimmed(top[i + 1])) > 1:
            named = _over_numbers(cells, top[i + 1 :]) and not any(map(is_number, cells))
            if named and not _may_be_an_edge(cells, top[i + 1 :], rows):
                return i + 1, cells
            break
    titles = (len(_trimmed(cells)) == 1 and not is_number(cells[0]) for cells in top)
    return next((i for i, is_title in enumerate(titles) if not is_title), 0), []


def _is_like(cells: list[str], rows: list[Row], width: int, labels: Container[str]) -> bool:
    """Tell "s,a,9" from a title such as "Survey of 2024", which has the same shape.

    Data has numbers where the rows have them, and either several, or a label that comes up again.
    """
    if len(cells) < width:
        return False
    sample = [row for _, row in rows[:_MAX_TITLE]]
    numeric = [k for k in range(width) if _is_numeric(k, sample)]
    if not all(is_number(cells[k]) for k in numeric):
        return False
    names = {cell for k, cell in enumerate(cells) if cell and k not in numeric}
    if len(numeric) > 1 or any(name in labels for name in names):
        return True
    return any(not names.isdisjoint(row) for _, row in rows)


def _may_be_an_edge(cells: list[str], below: list[list[str]], rows: list[Row]) -> bool:
    """Tell "u,v" or "s,a,n/a" from a header: labels come up again.

    So may a header's names, as flow networks have a vertex called source. But no edge has a cell
    that says "weight", or text above two columns of numbers.
    """
    names = list(map(plain, cells))
    says_weight = {"weight", "cost"}.intersection(names) or WEIGHT.intersection(names[2:])
    return not says_weight and _over_numbers(cells, below) < 2 and _recurs(cells, rows)


def _over_numbers(cells: list[str], below: list[list[str]]) -> int:
    """Count the filled cells under which at least half of the rows have a number."""
    return sum(_is_numeric(k, below) for k, cell in enumerate(cells) if cell)


def _is_numeric(k: int, rows: list[list[str]]) -> bool:
    numbers = sum(k < len(row) and is_number(row[k]) for row in rows)
    return 2 * numbers >= len(rows) > 0


def _recurs(cells: list[str], rows: list[Row]) -> bool:
    labels = set(filter(None, cells[:2]))
    return any(row != cells and not labels.isdisjoint(row[:2]) for _, row in rows)


def _commented_header(
    above: Sequence[str], separator: str, width: int, is_header: _IsHeader
) -> list[str]:
    """Find a header such as "# x y radius", which numpy and gnuplot write."""
    for line in reversed(above[-_MAX_TITLE:]):
        cells = split(line.lstrip("#%/ \t"), separator) if is_comment(line) else []
        if len(cells) == width and is_header(cells):
            return cells
    return []


def _trimmed(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def _usual_width(rows: list[Row]) -> int:
    """Without a header, a column exists if a row fills it and half the rows have its cell."""
    lengths = sorted(len(cells) for _, cells in rows)
    return min(lengths[len(rows) // 2], max(len(_trimmed(cells)) for _, cells in rows))


def _given_names(source: Source, columns: Any, width: int) -> list[str]:
    names = re.split(r"\s*[,;]\s*|\s+", columns.strip()) if isinstance(columns, str) else columns
    if not isinstance(names, list | tuple) or not all(isinstance(name, str) for name in names):
        raise InvalidInput(f"columns must be names such as 'x,y,radius', not {columns!r}")
    if len(names) != width:
        raise source.error(
            f"--columns has {counted(len(names), 'name')}, but the table has"
            f" {counted(width, 'column')}; name them all, with _ for one to leave out"
        )
    return list(names)


def _check_widths(source: Source, rows: list[Row], width: int, separator: str) -> None:
    for number, cells in rows:
        if len(cells) < width or any(cells[width:]):
            found = len(cells) if len(cells) < width else len(_trimmed(cells))
            cause = f"the row is too {'short' if found < width else 'long'}"
            cause += f": it has {counted(found, 'cell')}, and the table has {width} columns"
            if number == rows[0][0]:
                cause += f"; if it holds a title or counts, use --skip-rows {number}"
            elif found > width:
                cause += f"; a cell that holds {separator!r} needs quotes"
            raise source.error(cause, number)
