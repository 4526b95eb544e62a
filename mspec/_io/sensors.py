"""Read sensors: find the columns, bring all lengths to one unit, and keep those in the box."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from mspec._columns.headings import (
    COST,
    LATITUDE,
    LONGITUDE,
    METRES,
    NAME,
    POINT,
    RADIUS,
    RADIUS_UNIT,
    X,
    Y,
    name_and_unit,
    plain,
    symbol,
)
from mspec._columns.origin import Notify, counted, listed, quoted
from mspec._columns.table import Table
from mspec._io import formats, positions
from mspec._io.delimited import read_table, refuse_first_row
from mspec._io.geojson import read_geojson
from mspec._io.shores import read_channel
from mspec._io.source import MAX_VERTICES, Path, Source, open_source
from mspec.barrier import Channel, Field, _checks, _crs, select
from mspec.barrier._checks import Point
from mspec.barrier._crs import System
from mspec.barrier._land import bounds
from mspec.barrier._projection import MAX_DISTORTION
from mspec.errors import InvalidInput, TooLarge

_PROPERTIES = {*RADIUS, *RADIUS_UNIT, *NAME, *COST}
_TOTALS = ("total", "totals", "grandtotal", "sum", "average", "mean")
_EQUATOR = 40_075  # km


def load_field(
    path: Path,
    notify: Notify,
    *,
    radius: Any = None,
    box: Sequence[float] | None = None,
    crossing: str = "vertical",
    columns: Any = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_rows: int | None = None,
    crs: Any = None,
    max_distortion: float | None = None,
    shores: Path | None = None,
) -> Field | Channel:
    if shores is not None and (box is not None or crossing != "vertical"):
        raise InvalidInput(
            "--shores says where the intruder passes; leave out --box and --crossing"
        )
    radius = None if radius is None else _checks.non_negative(radius, "The radius")
    limit = MAX_DISTORTION if max_distortion is None else max_distortion
    limit = _checks.non_negative(limit, "max_distortion")
    source = open_source(path, notify, encoding, skip_rows)
    table, own_crs = _table(source, columns, decimal)
    system = _system(source, crs, own_crs)
    axes = positions.find_columns(table, system)
    r, c = table.find(RADIUS), table.find(COST)
    if r is not None and radius is not None:
        source.note(f"--radius was used in place of the file's {quoted(table.names[r])}")
        r = None
    mark = table.decimal_mark([k for k in (axes.x, axes.y, r, c) if k is not None])
    names = _names(table)
    points = positions.read_points(table, axes, mark)
    radius_unit = "" if r is None else _radius_unit(table, r)
    unit = "km"
    if not axes.degrees:
        points, unit = _on_a_plane(table, axes, points, system, radius_unit)
    if r is not None:
        scale = _scale(table, r, radius_unit, unit, system)
        radii = [float(length) * scale for length in table.numbers(r, "radius", mark)]
    else:
        if radius is None:
            near = [name for name in table.names if re.search("radius|range", plain(name))]
            advice = f", or call {quoted(near[0])} 'radius' with its unit" if near else ""
            one = f"1 {unit}".strip()
            source.note(f"it gives no radius, so each is {one}; set it with --radius{advice}")
        radii = [1.0 if radius is None else radius] * len(points)
    costs = None if c is None else table.numbers(c, "cost", mark)

    if shores is not None:
        land = open_source(shores, notify, encoding)
        channel = read_channel(land, points, radii, names, axes.degrees, system, limit)
        return channel.replace(cost=costs, unit=unit or None, crs=system and system.code)
    try:
        field, kept = _in_box(
            source, points, radii, names, box, crossing, axes.degrees, system, limit
        )
    except InvalidInput as error:
        raise source.error(str(error)) from None
    except TooLarge as error:
        flags = "As flags: a smaller --box, or --max-distortion."
        raise TooLarge(f"{source.name}: {error} {flags}") from None
    field = field.replace(
        cost=None if costs is None else [costs[i] for i in kept],
        unit=unit or None,
        crs=system and system.code,
    )
    _note_doubts(source, field)
    return field


def _table(source: Source, columns: Any, decimal: str | None) -> tuple[Table, str | None]:
    """Return the sensors, and the crs if the file names one."""
    if (kind := formats.recognise(source)) == "JSON":
        if columns is not None or decimal is not None:
            source.note("--columns and --decimal are for tables, and were not used for this file")
        return read_geojson(source, lambda name: name in _PROPERTIES or "radius" in name)
    if kind != "table":
        raise source.error(f"this is {kind}; export the sensors as CSV or GeoJSON")
    table = read_table(source, _knows, columns, decimal, MAX_VERTICES)
    if not table.has_header and table.rows[0][0] == str(len(table.rows) - 1) != "1":
        refuse_first_row(source, table, "the number of sensors")
    if columns is not None:
        known = {*X, *Y, *LONGITUDE, *LATITUDE, *POINT, *_PROPERTIES, ""}
        if unknown := [name for name in table.names if plain(name) not in known]:
            source.note(f"left out the columns {listed(unknown)}, whose names have no meaning here")
    elif not any(table.names):
        table.names = _guessed_names(table)
        source.note(f"there is no header, so the columns were read as {', '.join(table.names)}")
    if plain(table.rows[-1][0]) in _TOTALS:
        raise table.error("this looks like a row of totals; delete it, or rename the sensor", -1)
    return table, None if _has_axes(list(map(plain, table.names))) else positions.split_wkt(table)


def _knows(names: Collection[str]) -> bool:
    return _has_axes(names) or not set(POINT).isdisjoint(names)


def _has_axes(names: Collection[str]) -> bool:
    pairs = (X, Y), (LONGITUDE, LATITUDE)
    return any(all(not set(role).isdisjoint(names) for role in pair) for pair in pairs)


def _guessed_names(table: Table) -> list[str]:
    width, first = len(table.names), table.column(0)
    if width == 2:
        return ["x", "y"]
    if width == 3 and any(first == [str(i + start) for i in range(len(first))] for start in (0, 1)):
        return ["id", "x", "y"]
    example = "x,y,radius or --columns id,x,y" if width == 3 else "id,x,y,radius"
    raise table.error(
        f"there are {width} columns and no header; name them in order, as in"
        f" --columns {example}{',_' * min(width - 4, 5)}",
        0,
    )


def _system(source: Source, given: Any, own: str | None) -> System | None:
    if given is None and own is None:
        return None
    try:
        system = _crs.lookup(own if given is None else given)
    except InvalidInput as error:
        raise source.error(str(error)) from None
    if own not in (None, system.code.upper()):
        source.note(f"--crs was used in place of the file's {quoted(own)}")
    return system


def _names(table: Table) -> list[str]:
    """A sensor without a name is called by its number in the file, counted from 1."""
    k = table.find(NAME)
    given = [""] * len(table.rows) if k is None else table.column(k)
    return [name or str(i) for i, name in enumerate(given, 1)]


def _radius_unit(table: Table, r: int) -> str:
    """Find the unit in the radius's heading, or in a column of its own."""
    name, unit = name_and_unit(table.names[r])
    if name not in ("radius", "r"):
        table.source.note(f"took {quoted(table.names[r])} as the radius")
    k = None if unit else table.find(RADIUS_UNIT)
    if k is None or METRES.keys().isdisjoint(units := set(map(symbol, set(table.column(k))))):
        return unit
    if len(units) > 1:
        raise table.source.error(f"the radii are in {listed(sorted(units))}; give all in one unit")
    return units.pop()


def _on_a_plane(
    table: Table, axes: positions.Columns, points: list[Point], system: System | None, radius: str
) -> tuple[list[Point], str]:
    """Settle the unit of x and y, given that of the radius. It is "" if nothing tells."""
    (name, x_unit), (_, y_unit) = (name_and_unit(table.names[k]) for k in axes[:2])
    unit = system.unit if system else x_unit or y_unit
    if not (x_unit or y_unit) and positions.look_like_degrees(points):
        table.source.note(
            "x and y were read as lengths, but look like degrees; if they are longitude and"
            " latitude, give --crs EPSG:4326"
        )
    if not unit and radius:
        # Maps are in metres or feet, and 500,000 km is not on Earth.
        far = METRES.get(radius, 0) >= 1000 and max(max(map(abs, p)) for p in points) > _EQUATOR
        on_a_map = far or (name == "easting" and radius in METRES and radius != "ft")
        unit = "m" if on_a_map else radius
        table.source.note(
            f"the positions have no unit, and were taken as {'metres' if unit == 'm' else unit};"
            " give another with --crs, or in a heading such as 'x (km)'"
        )
    a = _scale(table, axes.x, x_unit or y_unit, unit, system)
    b = _scale(table, axes.y, y_unit or x_unit, unit, system)
    return points if a == b == 1 else [(a * x, b * y) for x, y in points], unit


def _scale(table: Table, k: int, unit: str, wanted: str, system: System | None) -> float:
    """Find the factor that converts a column such as "radius (m)" to the unit of the field."""
    if not unit or unit.casefold() == wanted.casefold() or (unit, wanted) == ("ft", "US ft"):
        return 1.0
    metres = (system and system.metres) or METRES.get(wanted)
    if unit not in METRES or not metres:
        raise table.source.error(f"cannot convert {quoted(table.names[k])} to {quoted(wanted)}")
    table.source.note(f"converted {quoted(table.names[k])} to {wanted}")
    return METRES[unit] / metres


def _in_box(
    source: Source,
    points: list[Point],
    radii: list[float],
    names: list[str],
    box: Sequence[float] | None,
    crossing: str,
    degrees: bool,
    system: System | None,
    limit: float,
) -> tuple[Field, Sequence[int]]:
    extent = bounds(points)
    if system and system.metres:
        region = extent if box is None else _checks.rectangle(box)
        laid = "the sensors were laid on a plane of their own"
        if positions.is_distorted(source, region, system, limit, laid):
            points, degrees = _crs.to_degrees(points, system.code), True
            box = None if box is None else _crs.box_in_degrees(region, system.code)
            radii = [radius * system.metres / 1000 for radius in radii]
    if box is None:
        if not any(radii) and (extent[0] == extent[2] or extent[1] == extent[3]):
            raise InvalidInput("the sensors span no area, so --box must be given")
        if degrees:
            field = Field.from_lonlat(
                points, radii, None, crossing, names=names, max_distortion=limit
            )
        else:
            field = Field(points, radii, None, crossing, names=names)
        return field, range(len(points))
    chosen = select(points, radii, box, crossing, names=names, lonlat=degrees, max_distortion=limit)
    if chosen.left_out:
        remark = f"left out {counted(len(chosen.left_out), 'sensor')} outside the box"
        source.note(f"{remark}; {len(chosen.reaching):,} of those reach into it")
    if not chosen.kept:
        corners = " ".join(f"{x:.10g}" for x in extent)
        source.note(f"no sensor is in the box; they lie in --box {corners}")
    return chosen.field, chosen.kept


def _note_doubts(source: Source, field: Field) -> None:
    xmin, ymin, xmax, ymax = field.box
    if len(field) > 2 and min(field.radii) > (size := max(xmax - xmin, ymax - ymin)):
        unit = "kilometres" if field.unit == "km" else field.unit or "the unit of x and y"
        source.note(f"every radius is longer than the box ({size:.6g}); are they in {unit}?")
    if field.projection and (error := field.projection.distortion) > MAX_DISTORTION:
        source.note(f"on one plane, lengths in this area are up to {error:.1%} too long")
