"""Where a table's sensors stand, and in which coordinates."""

import math
import re
from typing import NamedTuple

from mspec._base import Point, listed, quoted
from mspec._columns import (
    LATITUDE,
    LONGITUDE,
    METRES,
    POINT,
    Table,
    X,
    Y,
    name_and_unit,
    plain,
)
from mspec.barrier._earth import WGS84, System, are_swapped, find_system, metres_between
from mspec.barrier._table import angles
from mspec.errors import InvalidInput

_WKT = re.compile(
    r"(?:SRID=(\d++);)?(?:MULTI)?POINT ?Z?M? ?\({1,2} *+([^\s(),]++) ++([^\s(),]++)[^(),]*+\){1,2}",
    re.IGNORECASE,
)


class Axes(NamedTuple):
    """The two columns of the positions. `crs` is the code of `system`, if one was named."""

    x: int
    y: int
    system: System | None
    crs: str | None
    unit: str = ""  # of lengths, if the coordinates settle it

    @property
    def degrees(self) -> bool:
        return self.system is not None and self.system.metres is None


def find_axes(table: Table, crs: object, degrees: bool, plane: System | None) -> Axes:
    """Find the positions. The user's `crs` comes before the table's, and may be `degrees`.

    An x and a y that name no system are on the `plane` of the land, if that names one.
    """
    x, y, lon, lat = map(table.find, (X, Y, LONGITUDE, LATITUDE))
    flat = None if x is None or y is None else (x, y)
    globe = None if lon is None or lat is None else (lon, lat)
    paired = None if flat or globe else _split_points(table)
    named = _system(table, crs) or (plane if flat or paired else None)
    system = named or (WGS84 if degrees else None)
    if globe and not flat and system and system.metres:
        paired, globe = globe, None  # GeoJSON on a map
        if _fit_degrees(table, paired):
            raise table.source.error(
                f"the positions are in degrees, not in {system.code}; the crs must be the one that"
                " they are written in"
            )
    if globe and (not flat or (system and not system.metres) or _fit_degrees(table, flat, globe)):
        columns, system = globe, system if system and not system.metres else WGS84
    elif flat and globe and not system:
        return Axes(*flat, None, None, _unit_on_the_ground(table, flat, globe))
    elif flat and system and system.metres:
        columns = _on_the_map(table, flat, system)
    elif pair := flat or paired:
        columns = pair
    else:
        raise table.source.error(
            f"the columns {table.headings()} include neither x and y nor longitude and latitude;"
            " name them all in order with --columns"
        )
    unit = name_and_unit(table.names[columns[0]])[1]
    if not system and (angles.is_degrees(unit) or "°" in "".join(table.sample(columns[0]))):
        system = WGS84
    if system and (angles.is_degrees(unit) if system.metres else unit in METRES):
        heading = quoted(table.names[columns[0]])
        raise table.source.error(f"{heading} is not in the unit of {system.code}")
    return Axes(*columns, system, named.code if named else None, system.unit if system else "")


def _system(table: Table, given: object) -> System | None:
    """Look up the user's crs, or else the table's. All its rows must be in one."""
    own = table.crs
    for k, name in enumerate(map(plain, table.names)):
        is_zone = name == "zone" and table.find(["easting"]) is not None
        if is_zone or name in ("crs", "epsg", "srid", "datum", "utmzone"):
            cells = sorted(set(table.column(k)) - {""})
            # The letter of a UTM zone is a band of latitude, within which nothing changes.
            if len({cell.rstrip("NPQRSTUVWX ") if "zone" in name else cell for cell in cells}) > 1:
                raise table.source.error(
                    f"the positions are in several systems: {quoted(table.names[k])} has"
                    f" {listed(cells)}; convert all to one"
                )
            if cells and name in ("crs", "epsg", "srid"):
                own = own or (f"EPSG:{cells[0]}" if cells[0].isdecimal() else cells[0])
    if given is None and own is None:
        return None
    try:
        system = find_system(own if given is None else given)
    except InvalidInput as error:
        raise table.source.error(str(error)) from None
    if own is not None and own.upper() != system.code.upper():
        table.source.note(f"--crs was used in place of the file's {quoted(own)}")
    return system


def _split_points(table: Table) -> tuple[int, int] | None:
    """Make two columns of one such as "POINT (3 4)", and take its SRID as the table's crs."""
    shaped = (k for k in range(len(table.names)) if any(map(_WKT.fullmatch, table.sample(k)[:1])))
    if (k := next(shaped, table.find(POINT))) is None:
        return None
    points: list[re.Match[str]] = []
    for i, cell in enumerate(table.column(k)):
        if not (point := _WKT.fullmatch(cell)):
            raise table.error(f"{quoted(cell)} is not one point, such as POINT (3 4)", i)
        if points and point[1] != points[0][1]:
            raise table.error("its SRID is not that of the points before", i)
        points.append(point)
    if points and (points[0][1] or "").strip("0"):
        table.crs = f"EPSG:{points[0][1]}"
    x = table.add_column("x", [point[2] for point in points])
    return x, table.add_column("y", [point[3] for point in points])


def _on_the_map(table: Table, flat: tuple[int, int], system: System) -> tuple[int, int]:
    """Put two columns in the order of a map's axes. Surveyors' X is often the northing."""
    names = [plain(table.names[k]) for k in flat]
    if set(names) == set(system.axes):
        return flat if names[0] == system.axes[0] else flat[::-1]
    if not system.x_is_east or (
        system.northing_first and are_swapped(_floats(table, flat), system)
    ):
        raise table.source.error(
            f"in {system.code}, {listed(table.names[k] for k in flat)} do not say which way each"
            f" axis points; call them {' and '.join(system.axes)}, in the header or with --columns"
        )
    return flat


def _unit_on_the_ground(table: Table, flat: tuple[int, int], globe: tuple[int, int]) -> str:
    """Find the unit in which x and y give the lengths that the degrees beside them do."""
    unit = name_and_unit(table.names[flat[0]])[1] or "m"
    points, places = _floats(table, flat), read_points(table, Axes(*globe, WGS84, None), "")
    for point, place in zip(points, places, strict=True):
        length = math.dist(points[0], point) * METRES.get(unit, math.nan)
        if not math.isclose(length, metres_between(places[0], place), rel_tol=0.01, abs_tol=20):
            raise table.source.error(
                f"x and y, in {unit}, do not agree with the longitudes and latitudes; give"
                " --crs EPSG:4326 to use the degrees, or the map's --crs to use x and y"
            )
    table.source.note("used x and y, which agree with the longitudes and latitudes")
    return unit


def read_points(table: Table, axes: Axes, mark: str) -> list[Point]:
    """Read the positions. Without a decimal `mark`, their own numbers settle it."""
    pair = axes.x, axes.y
    mark = mark or table.decimal_mark(pair, angles=pair if axes.degrees else ())
    if axes.degrees:
        xs = angles.read_angles(table, axes.x, "longitude", mark)
        ys = angles.read_angles(table, axes.y, "latitude", mark)
    else:
        xs = table.numbers(axes.x, "x", mark, signed=True)
        ys = table.numbers(axes.y, "y", mark, signed=True)
    return list(zip(map(float, xs), map(float, ys), strict=True))


def _floats(table: Table, pair: tuple[int, int]) -> list[Point]:
    return read_points(table, Axes(*pair, None, None), "")


def _fit_degrees(table: Table, pair: tuple[int, int], same: tuple[int, int] | None = None) -> bool:
    """Tell whether two columns could be degrees, and repeat the `same` ones if those are given."""
    points = _floats(table, pair)
    if not all(-180 <= x <= 360 and abs(y) <= 180 for x, y in points):
        return False
    places = read_points(table, Axes(*same, WGS84, None), "") if same else points
    return all(math.dist(sorted(p), sorted(q)) < 1e-3 for p, q in zip(points, places, strict=True))
