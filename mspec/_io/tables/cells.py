"""Split delimited text into rows of cells, whatever separates them."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from mspec._columns import is_number
from mspec._io.source import MAX_BYTES, Source

Row = tuple[int, list[str]]  # a line's number, and its cells

SPACES = " "
_SAMPLE = 200
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?![^ \t])|([^ \t]+)')
_RULE = re.compile(r"[-=+|: \t]*+")
_DASHES = re.compile(r"-{2,}+( ++-{2,}+)++ *+")
_TAG = re.compile(r"\s*+[#%]\w")
_COMMENT = re.compile(r"\s*+(?:[#%]|//|```|\"?sep=.\"?$)")


@contextmanager
def long_cells() -> Iterator[None]:
    """Lift the csv module's limit on a cell, which a road's geometry can pass."""
    before = csv.field_size_limit(MAX_BYTES)
    try:
        yield
    finally:
        csv.field_size_limit(before)


def is_comment(line: str) -> bool:
    return bool(_COMMENT.match(line))


def words(line: str) -> list[str]:
    """Split at runs of spaces, but not within quotes."""
    if '"' not in line and line.isascii():
        return line.split()
    return [bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line)]


def split(line: str, separator: str) -> list[str]:
    """Split one line on its own. A line that cannot be split has no cells."""
    if separator == SPACES:
        cells = words(line)
        return cells[: cells.index("#")] if "#" in cells and '"#"' not in line else cells
    try:
        reader = csv.reader(
            [line.rstrip(" ")], delimiter=separator, skipinitialspace=True, strict=True
        )
        return [cell.strip() for cell in next(reader)]
    except csv.Error:
        return []


def find_separator(lines: Sequence[str]) -> tuple[str, int]:
    """Find the separator that splits most of the first lines alike, and into how many cells."""
    sample = _sample(lines)
    alike = {each: _alike([split(line, each) for line in sample]) for each in "\t;|," + SPACES}
    common = [each for each, rows in alike.items() if 2 * len(rows) >= len(sample)]
    spaced = alike[SPACES]
    nearly_all = len(spaced) - max(1, len(spaced) // 10)
    if any(each in common and _holding(spaced, each) >= max(1, nearly_all) for each in ",;|"):
        alike[SPACES] = []  # as in "a, b, 3"
    if any(2 * _holding(alike[each], ",") < len(alike[each]) for each in common if each != ","):
        alike[","] = []  # as in "a b 1,5"
    best = max(alike, key=lambda each: len(alike[each]))
    return (best, len(alike[best][0])) if alike[best] else (",", 1)


def _sample(lines: Sequence[str]) -> list[str]:
    """Take the first lines that are not comments, or if there are none, those like "#tag,b,3"."""
    unmarked = (line for line in lines if line.strip() and not is_comment(line))
    return list(islice(unmarked, _SAMPLE)) or list(islice(filter(_TAG.match, lines), _SAMPLE))


def _alike(rows: list[list[str]]) -> list[list[str]]:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    usual = max(widths, key=lambda width: (widths[width], width), default=0)
    return [row for row in rows if len(row) == usual > 0]


def _holding(rows: list[list[str]], separator: str) -> int:
    """Count the rows that still have this character in a cell, other than in a number."""
    return sum(any(separator in cell and not is_number(cell) for cell in row) for row in rows)


def rows_of(
    source: Source,
    lines: Sequence[str],
    separator: str,
    width: int,
    is_header: Callable[[list[str]], bool],
) -> Iterator[Row]:
    """Yield the rows that hold something. "# tag,b,3" is a comment, but "#tag,b,3" may be data."""
    sample = (cell for line in _sample(lines) for cell in split(line, separator))
    needs_number = width > 2 and any(map(is_number, sample))

    def is_data(line: str) -> bool:
        if not is_comment(line):
            return not ("--" in line or "==" in line) or not _RULE.fullmatch(line)
        cells = split(line, separator)
        if not _TAG.match(line) or len(cells) != width or is_header(cells):
            return False
        return not needs_number or any(map(is_number, cells))

    if separator == SPACES:
        for number, line in enumerate(lines, 1):
            if is_data(line) and (cells := split(line, SPACES)):
                yield number, cells
    else:
        start = 0  # the line on which the row began, or 0 between rows: a cell may span lines

        def feed() -> Iterator[str]:
            nonlocal start
            for number, line in enumerate(lines, 1):
                if start or is_data(line):
                    start = start or number
                    yield line.rstrip(" ") + "\n"

        try:
            for cells in csv.reader(
                feed(), delimiter=separator, skipinitialspace=True, strict=True
            ):
                if any(cells := [cell.strip() for cell in cells]):
                    yield start, cells
                start = 0
        except csv.Error:
            raise source.error("a quote is not closed at the end of its cell", start) from None


def ruled_rows(lines: Sequence[str]) -> list[Row] | None:
    """Cut a table of fixed widths, if a line of dashes under its header shows them."""
    rule = next((i for i in range(1, min(10, len(lines))) if _DASHES.fullmatch(lines[i])), None)
    if rule is None or "\t" in lines[rule - 1]:
        return None
    starts = [dashes.start() for dashes in re.finditer("-+", lines[rule])]
    rows = [
        (n, line)
        for n, line in enumerate(lines, 1)
        if n != rule + 1 and n >= rule and line.strip() and not is_comment(line)
    ]
    if any(line[start - 1 : start].strip() for _, line in rows for start in starts[1:]):
        return None  # the dashes are only decoration
    spans = list(zip(starts, [*starts[1:], None], strict=True))
    return [(n, [line[a:b].strip() for a, b in spans]) for n, line in rows]
