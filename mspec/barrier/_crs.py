"""Coordinate reference systems: between the coordinates that data came in and a field's plane.

A `crs` is a code such as "EPSG:32633", or None for plain coordinates or WGS 84. Positions are in
the order of GeoJSON, which is east and then north, whatever order the system's definition gives.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from mspec.barrier._checks import Box, Point
from mspec.barrier._projection import Projection
from mspec.errors import InvalidInput

if TYPE_CHECKING:
    import pyproj

_UNITS = {"metre": "m", "foot": "ft", "US survey foot": "US ft", "kilometre": "km"}


class System(NamedTuple):
    """What `lookup` finds."""

    code: str
    unit: str  # of lengths
    metres: float | None = None  # in a map's unit; None for degrees
    axes: tuple[str, ...] = ()  # a map's own names for a position's numbers
    x_is_east: bool = True  # false if its users may mean something else by x and y
    northing_first: bool = False  # in its definition


WGS84 = System("EPSG:4326", "km")


def lookup(crs: object) -> System:
    """Check a code, or anything else that `pyproj.CRS` takes. Heights are left out."""
    import pyproj

    try:
        found = pyproj.CRS(crs)
        if found.is_compound:
            found = pyproj.CRS(found.sub_crs_list[0].to_string())
        _between(found.srs, WGS84.code)  # there is no way from a local grid, or from Mars
    except (pyproj.exceptions.ProjError, ValueError):
        raise InvalidInput(
            f"the crs {crs!r:.60} is unknown; --crs takes a code such as EPSG:32633, or EPSG:4326 "
            "for longitude and latitude"
        ) from None
    first, second = found.axis_info[:2]
    if found.is_geographic and first.unit_name.lower() == "degree":
        return System(found.srs, "km")
    if not found.is_projected:
        raise InvalidInput(f"the crs {crs!r:.60} is neither a map nor in degrees; export in WGS 84")
    axes = {axis.name.lower(): axis.abbrev.upper() for axis in (first, second)}
    unit = _UNITS.get(first.unit_name, first.unit_name)
    if axes.keys() != {"easting", "northing"}:
        return System(found.srs, unit, first.unit_conversion_factor, tuple(axes), x_is_east=False)
    return System(
        found.srs,
        unit,
        first.unit_conversion_factor,
        ("easting", "northing"),
        x_is_east=axes["northing"] != "X",
        northing_first=first.name == "Northing",
    )


def are_same(one: System, other: System) -> bool:
    import pyproj

    return pyproj.CRS(one.code).equals(other.code, ignore_axis_order=True)


def are_swapped(points: Sequence[Point], system: System) -> bool:
    """Tell whether points are on a map only if their two numbers change places."""
    import pyproj

    found = pyproj.CRS(system.code)
    if not points or not found.area_of_use:
        return False
    west, south, east, north = found.area_of_use.bounds
    as_given, swapped = (
        west <= lon <= east and south <= lat <= north
        for lon, lat in convert([points[0], points[0][::-1]], system.code, WGS84.code)
    )
    return swapped and not as_given


def metres_between(p: Point, q: Point) -> float:
    return _ellipsoid(WGS84.code).inv(*p, *q)[2]


def convert(points: Sequence[Point], source: str, target: str) -> list[Point]:
    """Convert points that are close together, all by the one formula that suits the first."""
    operation = _operation(source, target, points[0], "FORWARD")
    return _apply(operation, points, "FORWARD")


def to_plane(
    points: Sequence[Point], crs: str | None, projection: Projection | None
) -> list[Point]:
    """Convert the input's own coordinates to the plane of a field with this crs and projection."""
    if not projection:
        return list(points)
    if crs:
        operation = _operation(crs, WGS84.code, projection.center, "INVERSE")
        points = _apply(operation, points, "FORWARD")
    if not all(abs(lat) <= 90 for _, lat in points):
        raise InvalidInput(f"A position is not on the Earth, if it is in {crs or WGS84.code}.")
    return projection._convert(points, inverse=False)


def from_plane(
    points: Sequence[Point], crs: str | None, projection: Projection | None
) -> list[Point]:
    """Convert points of the plane, such as a path, back to the input's own coordinates."""
    if not projection:
        return list(points)
    places = projection.to_lonlat(points)
    if not crs:
        return places
    return _apply(_operation(crs, WGS84.code, projection.center, "INVERSE"), places, "INVERSE")


def distortion(box: Box, system: System) -> float:
    """Find the largest relative error of a short length on a map, at nine places in a box.

    Lengths are measured on the map's own datum, since a change of datum has seams.
    """
    import pyproj

    assert system.metres
    xs, ys = ((low, (low + high) / 2, high) for low, high in (box[::2], box[1::2]))
    step, turns = 100 / system.metres, [k * math.pi / 4 for k in range(4)]
    ends = [
        (x + k * step * math.cos(turn), y + k * step * math.sin(turn))
        for x in xs
        for y in ys
        for turn in turns
        for k in (0, 1)
    ]
    globe = pyproj.CRS(system.code).geodetic_crs
    assert globe
    degree = math.degrees(globe.axis_info[0].unit_conversion_factor)  # some count in grads
    places = [(lon * degree, lat * degree) for lon, lat in convert(ends, system.code, globe.srs)]
    earth = _ellipsoid(system.code)
    lengths = (earth.inv(*p, *q)[2] for p, q in zip(places[::2], places[1::2], strict=True))
    return max(abs(100 / length - 1) if length > 0 else math.inf for length in lengths)


def _apply(operation: pyproj.Transformer, points: Sequence[Point], direction: str) -> list[Point]:
    xs, ys = [p[0] for p in points], [p[1] for p in points]
    return list(zip(*operation.transform(xs, ys, direction=direction), strict=True))


@lru_cache(maxsize=16)
def _operation(source: str, target: str, place: Point, direction: str) -> pyproj.Transformer:
    """Choose one formula for a whole layout. Two that meet within it would tear it apart."""
    every = _between(source, target)
    arrival = every.transform(*place, direction=direction)
    if every.name == "noop" or not all(map(math.isfinite, arrival)):
        return every
    return every.get_last_used_operation()


@cache
def _between(source: str, target: str) -> pyproj.Transformer:
    import pyproj

    return pyproj.Transformer.from_crs(source, target, always_xy=True)


@cache
def _ellipsoid(crs: str) -> pyproj.Geod:
    import pyproj

    ellipsoid = pyproj.CRS(crs).get_geod()
    assert ellipsoid
    return ellipsoid
