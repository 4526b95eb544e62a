"""The evidence that a table was meant in another way than its headings say."""

import math
from collections.abc import Sequence
from statistics import median

from mspec._base import Point, bounds, distance_to, listed, longer_side, quoted
from mspec._columns import ABOUT_TIME, METRES, Table, plain
from mspec.barrier._table.positions import Axes

_EQUATOR = 40_075  # km
_UNIT_OF_X = "name their unit, in headings such as 'x (m)' and 'y (m)'"


def refuse_repeats(table: Table, points: Sequence[Point], k: int | None, used: list[int]) -> None:
    """Refuse a log of readings, in which each sensor has many rows. Column k names the sensors."""
    is_timed = any(ABOUT_TIME.match(plain(heading)) for heading in table.names)
    mostly_repeats = 2 * len(set(points)) <= len(points)
    if k is None or (is_timed and mostly_repeats and plain(table.names[k]) == "id"):
        names = [""] * len(points)  # a log's ids number its rows
    else:
        names = table.column(k)
    is_log = is_timed or (mostly_repeats and len(table.names) > len(used))
    may_move = is_timed and all(names) and 2 * len(set(names)) <= len(names)
    seen = set()
    for i, (name, point) in enumerate(zip(names, points, strict=True)):
        sensor = name if may_move else (name, point)
        if sensor in seen and (name or is_log):
            raise table.error(
                f"the sensor {quoted(name) if name else f'at {point}'} is listed again, and would"
                " count twice; keep one row for each sensor, or tell them apart in a column 'name'",
                i,
            )
        seen.add(sensor)


def refuse_degrees(
    table: Table, points: Sequence[Point], radii: Sequence[float] | None, radius_unit: str
) -> None:
    """Refuse x and y that may be degrees.

    A layout on a plane starts near its origin or has round numbers, and its radii suit its size.
    """
    if not points or not all(abs(x) <= 360 and abs(y) <= 180 for x, y in points):
        return
    box = bounds(points)
    size, offset = longer_side(box), distance_to(box, (0, 0))
    is_fine = any(round(x, 1) != x or round(y, 1) != y for x, y in points)
    is_speck = size < 2 and offset > 10 * size and any(x % 1 or y % 1 for x, y in points)
    is_crowded = not radii or math.fsum(r * r for r in radii) > 10 * size * size
    is_in_miles = METRES.get(radius_unit, 0) >= 1000
    if size and (is_speck or (is_fine and offset > size / 2 and (is_crowded or is_in_miles))):
        raise table.source.error(
            "x and y look like degrees; if they are longitude and latitude, give --crs EPSG:4326,"
            f" and if they are lengths, {_UNIT_OF_X}"
        )


def presumed_unit(table: Table, axes: Axes, points: Sequence[Point], units: list[str]) -> str:
    """Settle the unit of positions that name none. It is the radius's, except on a map."""
    radius_unit, *others = sorted(set(units)) or [""]
    if others:
        raise table.source.error(
            f"the radii are in {listed([radius_unit, *others])}; for x and y, {_UNIT_OF_X}"
        )
    is_far = any(abs(x) > _EQUATOR or abs(y) > _EQUATOR for x, y in points)
    is_easting = plain(table.names[axes.x]) == "easting"
    if radius_unit not in METRES or not (is_far or is_easting):
        return radius_unit
    if radius_unit == "m" or (is_far and radius_unit == "km"):
        table.source.note("the positions were taken as metres, the unit of every metric map")
        return "m"
    raise table.source.error(
        f"the radii are in {radius_unit}, but the positions may be in metres or in feet; give the"
        f" map's --crs, or {_UNIT_OF_X}"
    )


def refuse_odd_sizes(
    table: Table, r: int, unit: str, axes: Axes, area: Sequence[Point], radii: Sequence[float]
) -> None:
    """Radii and positions of which only one names a unit must be of sizes that go together."""
    xmin, ymin, xmax, ymax = bounds(area)
    size = max(xmax - xmin, ymax - ymin)
    if axes.degrees:
        size = 111 * max((xmax - xmin) * math.cos(math.radians(ymin / 2 + ymax / 2)), ymax - ymin)
    if size and median(radii) > size * max(1, 20 / len(radii)):
        cause = "dwarf"
    elif unit and len(radii) > 2 and 0 < 50 * math.fsum(radii) < size:
        cause = "are specks in"
    else:
        return
    advice = "name their unit, in a heading such as 'radius (m)'"
    raise table.source.error(
        f"the radii under {quoted(table.names[r])} {cause} the area, which is {size:.4g}"
        f" {axes.unit or 'units'} across; {f'for x and y, {_UNIT_OF_X}' if unit else advice}"
    )
