"""Named columns of text. Every format becomes one of these before its numbers are read."""

import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from mspec._base import listed, quoted
from mspec._columns import numerals
from mspec._columns.headings import plain
from mspec._columns.origin import Origin
from mspec.errors import InvalidInput

MAX_COLUMNS = 1_000


class _Sparse(dict[int, str]):
    def __missing__(self, column: int) -> str:
        return ""


@dataclass
class Table:
    """Rows of text, each with its place in the file. Without a header, every name is ""."""

    source: Origin
    names: list[str]
    rows: Sequence[Sequence[str] | _Sparse]
    places: Sequence[int | str]
    decimal: str | None = "."
    separator: str = ""
    has_header: bool = True
    crs: str | None = None  # the coordinate system, if the data names one
    title: Sequence[str] = ()  # the lines above the rows, but for the header

    @classmethod
    def of_records(
        cls, source: Origin, records: Iterable[Mapping[Any, Any]], places: Sequence[int | str]
    ) -> "Table":
        index: dict[str, int] = {}
        rows = [
            _Sparse(
                (index.setdefault(str(name), len(index)), "" if x is None else str(x).strip())
                for name, x in record.items()
            )
            for record in records
        ]
        source.limit(len(index), MAX_COLUMNS, "attributes")
        return cls(source, list(index), rows, places)

    def error(self, cause: str, row: int) -> InvalidInput:
        return self.source.error(cause, self.places[row])

    def headings(self) -> str:
        return listed(self.names)

    def only(self, rows: Sequence[int]) -> "Table":
        return replace(
            self, rows=[self.rows[i] for i in rows], places=[self.places[i] for i in rows]
        )

    def add_column(self, name: str, cells: Sequence[str]) -> int:
        before = range(len(self.names))
        self.rows = [
            [*(row[k] for k in before), x] for row, x in zip(self.rows, cells, strict=True)
        ]
        self.names = [*self.names, name]
        return len(before)

    def column(self, k: int) -> list[str]:
        return [row[k] for row in self.rows]

    def sample(self, k: int) -> list[str]:
        return list(islice(filter(None, (row[k] for row in self.rows)), 200))

    def is_numeric(self, k: int) -> bool:
        """Tell whether half of a column is numbers. The rest will be errors if it is used."""
        cells = self.sample(k)
        return 2 * sum(map(numerals.is_number, cells)) >= len(cells) > 0

    def find(self, names: Iterable[str]) -> int | None:
        """Find the column that has the earliest of these plain names."""
        headings = list(map(plain, self.names))
        for name in names:
            if headings.count(name) > 1:
                same = (text for text in self.names if plain(text) == name)
                raise self.source.error(f"the columns {listed(same)} mean the same; rename one")
            if name in headings:
                return headings.index(name)
        return None

    def labels(self, k: int, what: str) -> list[str]:
        cells = self.column(k)
        if "" in cells:
            raise self.error(f"the {what} is empty", cells.index(""))
        return cells

    def decimal_mark(self, columns: Collection[int], angles: Collection[int] = ()) -> str:
        """Let the numbers in these columns settle what 1,234 and 1.234 mean, or refuse.

        The columns of `angles` are among them, and can have no thousands.
        """
        if self.decimal:
            return self.decimal
        cells = [row[k] for row in self.rows for k in columns]
        if self.separator != ";" and "," not in "".join(cells):
            return "."
        unsettled = None
        for i, cell in enumerate(cells):
            possible = numerals.marks(cell)
            if len(possible) == 1:
                return possible
            if possible and unsettled is None and ("," in cell or "." in cell):
                unsettled = i
        for cell in (row[k] for row in self.rows for k in angles):
            if mark := re.search("[.,]", cell):
                return mark[0]
        if unsettled is None or not all(map(numerals.is_number, cells)):
            return "."
        cell = cells[unsettled]
        small, large = cell.replace(",", "."), re.sub("[.,]", "", cell)
        raise self.error(
            f"{cell} could be {small} or {large}, and no other number settles it;"
            " give the decimal mark with --decimal . or --decimal ,",
            unsettled // len(columns),
        )

    def numbers(
        self,
        k: int,
        what: str,
        mark: str,
        *,
        signed: bool = False,
        infinite: bool = False,
        other: Callable[[str], float | None] | None = None,
    ) -> list[Any]:
        """Read a column. `other` reads another way of writing a number, or returns None."""
        numbers = []
        for i, cell in enumerate(self.column(k)):
            if not cell:
                raise self.error(f"the {what} is empty", i)
            try:
                number: Any = other(cell) if other and not numerals.is_number(cell) else None
                number = numerals.parse(cell, mark) if number is None else number
                if number < 0 and not signed:
                    raise ValueError("is negative")
                if number is math.inf and not infinite:
                    raise ValueError("is not finite")
            except ValueError as cause:
                raise self.error(f"the {what} {quoted(cell)} {cause}", i) from None
            numbers.append(number)
        return numbers
