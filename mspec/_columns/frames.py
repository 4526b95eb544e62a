"""A DataFrame as the columns of text that its file would have, and a header of two rows."""

import re
from typing import Any

from mspec._columns.headings import (
    LATITUDE,
    LONGITUDE,
    METRES,
    POINT,
    X,
    Y,
    name_and_unit,
    plain,
    symbol,
)
from mspec._columns.origin import Origin
from mspec._columns.table import Table

_POSITIONS = {*X, *Y, *LONGITUDE, *LATITUDE}


def table_of(frame: Any) -> Table:
    """Write out a DataFrame. A float's text reads back as the same float."""
    pairs = frame.items() if hasattr(frame, "items") else ((k, frame[k]) for k in frame.columns)
    columns = [(_heading(key), list(map(_text, cells))) for key, cells in pairs]
    crs = None
    if hasattr(type(frame), "geometry"):  # a GeoDataFrame, whose other positions may be stale
        others = (pair for pair in columns if plain(pair[0]) not in {*_POSITIONS, *POINT})
        columns = [("geometry", list(map(_text, frame.geometry))), *others]
        crs = frame.crs.to_string() if frame.crs else None
    rows = list(zip(*(cells for _, cells in columns), strict=True))
    places = [f"row {label}" for label in getattr(frame, "index", range(len(rows)))]
    origin = Origin("the DataFrame", notify=lambda remark: None)
    table = Table(origin, [name for name, _ in columns], rows, places, crs=crs)
    take_units_row(table)
    return table


def _heading(key: Any) -> str:
    """Join the levels of a heading, of which the second holds a unit."""
    name, *rest = map(str, key) if isinstance(key, tuple) else [str(key)]
    return _with_unit(name, "" if not rest or rest[0].startswith("Unnamed: ") else rest[0])


def _text(cell: Any) -> str:
    text = str(cell).strip()
    is_missing = not isinstance(cell, str) and text in ("None", "nan", "NaT", "<NA>")
    return "" if is_missing else text


def take_units_row(table: Table) -> None:
    """Move a row of units, as data loggers write under the header, into the headings."""
    if len(table.rows) < 2:
        return
    first = [table.rows[0][k] for k in range(len(table.names))]
    under = [
        unit for name, unit in zip(table.names, first, strict=True) if plain(name) in _POSITIONS
    ]
    if under and not re.search(r"\d", "".join(under)):
        symbols = (symbol(unit.strip("()[]")) for unit in first)
        if any(unit in METRES or unit.lower().startswith("deg") for unit in symbols):
            table.names = list(map(_with_unit, table.names, first))
            table.rows, table.places = table.rows[1:], table.places[1:]


def _with_unit(heading: str, unit: str) -> str:
    unit = unit.strip("()[] ")
    is_known = name_and_unit(heading)[1] == symbol(unit)
    return heading if not unit or is_known else f"{heading} ({unit})"
