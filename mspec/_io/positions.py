"""Where a table's sensors stand, and in what unit. Degrees are never taken for lengths silently."""

import math
import re
from typing import NamedTuple

from mspec._columns import headings
from mspec._columns.headings import METRES, name_and_unit
from mspec._columns.origin import quoted
from mspec._columns.table import Table
from mspec._io.source import Source
from mspec.barrier._checks import Box, Point
from mspec.barrier._crs import System, distortion
from mspec.errors import InvalidInput

WKT = re.compile(
    r"(?:SRID=(\d++);)?(?:MULTI)?POINT ?Z?M? ?\({1,2} *+([^\s(),]++) ++([^\s(),]++)[^(),]*+\){1,2}",
    re.IGNORECASE,
)
_PART = r"(\d{1,3}+(?:[.,]\d++)?) *+"
_ANGLE = re.compile(
    rf"([-+\u2212NSEW]?) *+{_PART}[°º˚:d]? *+"
    rf"(?:(?<!\d){_PART}['′’:m]? *+(?:(?<!\d){_PART}(?:[\"″”]|''|′′|’’)?)?)? *+([NSEW]?)"
)


class Columns(NamedTuple):
    x: int
    y: int
    degrees: bool


def find_columns(table: Table, system: System | None) -> Columns:
    """Find the two columns of the positions, and tell whether they hold degrees."""
    x, y, lon, lat = map(
        table.find, (headings.X, headings.Y, headings.LONGITUDE, headings.LATITUDE)
    )
    on_a_map = bool(system and system.metres)
    if lon is not None and lat is not None:
        if x is None or y is None or (system and not on_a_map) or _same(table, x, lon):
            if on_a_map and _fit_degrees(_floats(table, lon, lat)):
                raise table.source.error(
                    f"the positions are in degrees, not in {system and system.code}; the crs"
                    " must be the one that they are written in"
                )
            return Columns(lon, lat, not on_a_map)
        if not system:
            table.source.note("used x and y; for longitude and latitude, give --crs EPSG:4326")
    if x is None or y is None:
        raise table.source.error(
            f"the columns {table.headings()} include neither x and y nor longitude and latitude;"
            " name them all in order with --columns"
        )
    unit = name_and_unit(table.names[x])[1]
    if system and unit and (unit == "deg" if on_a_map else unit in METRES):
        raise table.source.error(f"{quoted(table.names[x])} is not in the unit of {system.code}")
    return Columns(x, y, not on_a_map if system else unit == "deg" or "°" in table.rows[0][x])


def split_wkt(table: Table) -> str | None:
    """Make x and y of a column such as "POINT (3 4)". Return its crs, if it names one."""
    columns = (k for k in range(len(table.names)) if WKT.fullmatch(table.rows[0][k]))
    if (k := next(columns, None)) is None and (k := table.find(headings.POINT)) is None:
        return None
    points: list[re.Match[str]] = []
    for i, cell in enumerate(table.column(k)):
        if not (point := WKT.fullmatch(cell)):
            raise table.error(f"{quoted(cell)} is not one point, such as POINT (3 4)", i)
        if points and point[1] != points[0][1]:
            raise table.error("its SRID is not that of the points before", i)
        points.append(point)
    table.add_column("x", [point[2] for point in points])
    table.add_column("y", [point[3] for point in points])
    return f"EPSG:{points[0][1]}" if (points[0][1] or "").strip("0") else None


def read_points(table: Table, columns: Columns, mark: str) -> list[Point]:
    x, y, degrees = columns
    if not degrees:
        xs, ys = (table.numbers(k, "xy"[k == y], mark, signed=True) for k in (x, y))
        return list(zip(map(float, xs), map(float, ys), strict=True))
    lons = table.numbers(x, "longitude", mark, signed=True, other=lambda text: _angle(text, "EW"))
    lats = table.numbers(y, "latitude", mark, signed=True, other=lambda text: _angle(text, "NS"))
    points = list(zip(map(float, lons), map(float, lats), strict=True))
    on_a_map = "if these are a map's coordinates, name it with --crs"
    for i, (lon, lat) in enumerate(points):
        if abs(lat) > 90:
            advice = "is it the longitude?" if abs(lat) <= 360 else on_a_map
            raise table.error(f"the latitude {lat:.10g} is past 90; {advice}", i)
        if not -180 <= lon <= 360:
            raise table.error(f"the longitude {lon:.10g} is not from -180 to 360; {on_a_map}", i)
    return points


def is_distorted(source: Source, area: Box, system: System, limit: float, remedy: str) -> bool:
    """Tell whether a map's lengths are too far off in an area, and if so note the `remedy`."""
    if (error := distortion(area, system)) == math.inf:
        raise InvalidInput(f"the area is off the map of {system.code}; is that the right crs?")
    if error > limit:  # as on Web Mercator, where a metre at 60° north is half of one
        source.note(
            f"lengths on {system.code} are off by {error:.1%} here, so {remedy}, in km; radii were"
            f" taken as {system.unit} on the ground"
        )
    return error > limit


def look_like_degrees(points: list[Point]) -> bool:
    """A layout on a plane starts near its origin, or has round numbers. A place does neither."""
    if not _fit_degrees(points) or all(x == int(x) and y == int(y) for x, y in points):
        return False
    spans = [(min(axis), max(axis)) for axis in zip(*points, strict=True)]
    size = max(high - low for low, high in spans)
    gap = math.hypot(*(max(low, -high, 0) for low, high in spans))
    fine = any(round(x, 1) != x or round(y, 1) != y for x, y in points)
    return gap > (size / 2 if fine else 10 * size) > 0


def _fit_degrees(points: list[Point]) -> bool:
    return all(-180 <= x <= 360 and abs(y) <= 90 for x, y in points)


def _floats(table: Table, x: int, y: int) -> list[Point]:
    return read_points(table, Columns(x, y, False), table.decimal_mark([x, y]))


def _same(table: Table, x: int, lon: int) -> bool:
    """Tell whether x repeats the longitude, as when QGIS adds X and Y to a layer in degrees."""
    pairs = zip(table.sample(x), table.sample(lon), strict=False)
    try:
        gaps = [abs(float(a.replace(",", ".")) - float(b.replace(",", "."))) for a, b in pairs]
    except ValueError:
        return False
    return max(gaps, default=1) < 1e-4


def _angle(text: str, sides: str) -> float | None:
    """Read 52°10'30"N, N 52 10.5 or -52:10:30. `sides` is the positive side and the negative."""
    if not (angle := _ANGLE.fullmatch(text)):
        return None
    first, *given, last = angle.groups()
    parts = [float(part.replace(",", ".")) for part in given if part]
    if (first and last) or (side := first or last or "+") not in f"+-\u2212{sides}":
        raise ValueError(f"must have one sign, or one of {sides[0]} and {sides[1]}")
    if any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        raise ValueError("is not in degrees, minutes and seconds")
    size = sum(part / 60**k for k, part in enumerate(parts))
    return size if side in ("+", sides[0]) else -size
