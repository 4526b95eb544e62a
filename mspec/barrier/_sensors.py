"""The one way in for sensors: from lists, from a DataFrame, or from a file's table."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from mspec._columns.headings import NAME, plain, symbol
from mspec.barrier import _checks, _crs
from mspec.barrier._checks import Index, Names, Point
from mspec.barrier._projection import Projection, check_degrees
from mspec.errors import InvalidInput

if TYPE_CHECKING:
    from mspec._columns.table import Table


@dataclasses.dataclass(frozen=True)
class Sensors:
    """Checked sensors. With a `system`, the centres are in it, and still to be laid on a plane."""

    centers: tuple[Point, ...]
    radii: tuple[float, ...]
    names: Names
    cost: tuple[float, ...] | None
    unit: str | None
    crs: str | None
    projection: Projection | None
    system: _crs.System | None
    index: Index  # of the DataFrame that they came from

    def only(self, kept: Sequence[int]) -> Sensors:
        changes: dict[str, Any] = {}
        for key in "centers", "radii", "names", "cost", "index":
            if values := getattr(self, key):
                changes[key] = tuple(values[i] for i in kept)
        return dataclasses.replace(self, **changes)


def read_sensors(
    centers: Any,
    radii: Any = None,
    names: Any = None,
    cost: Any = None,
    unit: str | None = None,
    crs: Any = None,
    projection: Projection | None = None,
    *,
    degrees: bool = False,
    index: Index = None,
) -> Sensors:
    """Check the arguments of a layout. A DataFrame in place of `centers` supplies the others."""
    if isinstance(centers, Sensors):
        return centers
    if not isinstance(projection, Projection | None):
        raise InvalidInput(f"projection is {projection!r}; for degrees, use from_lonlat.")
    if _checks.has_index(centers):
        index = tuple(centers.index)
    if hasattr(centers, "columns"):
        sensors = _from_frame(centers, radii, names, unit, None if projection else crs, degrees)
        if projection and sensors.system:
            raise InvalidInput("The centres are not on the plane; use projection.to_plane on them.")
        centers, radii, names, unit = sensors.centers, sensors.radii, sensors.names, sensors.unit
        cost = sensors.cost if cost is None else cost
        system, crs = sensors.system, crs if projection else sensors.crs
    elif crs is None or projection:
        system = _crs.WGS84 if degrees else None
    else:
        system = _crs.lookup(crs)
        crs = system.code
    if degrees and system and system.metres:
        raise InvalidInput(f"The positions cannot be in degrees and also in {crs}, which is a map.")

    listed = _checks.in_order(centers, "centers")
    names = _names(names, len(listed), index)
    points = tuple(
        _checks.point(center, f"The centre of {_checks.sensor(i, names)}")
        for i, center in enumerate(listed)
    )
    if system and not system.metres:
        for i, point in enumerate(points):
            check_degrees(point, f"The position of {_checks.sensor(i, names)}")
    unit = "km" if projection else _unit(unit, system)
    if radii is None and unit and points:
        raise InvalidInput(f"Positions in {'degrees' if degrees else unit} need radii, in {unit}.")
    radii = _checks.radii(1 if radii is None else radii, len(points), names, index)
    cost = None if cost is None else _checks.costs(cost, len(points), names, index)
    return Sensors(points, radii, names, cost, unit, crs, projection, system, index)


def from_table(
    table: Table,
    radii: Sequence[float] | None,
    crs: Any,
    *,
    unit: str | None = None,
    degrees: bool = False,
    area: Sequence[Point] = (),
    plane: _crs.System | None = None,
) -> Sensors:
    """Read the columns of a file or a DataFrame.

    `area` has the points of the box or the land, and `plane` is the map that the land is on.
    """
    from mspec.barrier._table import find_axes, read_columns

    axes = find_axes(table, crs, degrees, plane)
    unit = _unit(unit, axes.system) or ""
    points, radii, cost, unit = read_columns(table, axes, radii, unit, area)
    k = table.find(NAME)
    return Sensors(
        centers=tuple(points),
        radii=tuple(radii),
        names=None if k is None else tuple(table.column(k)),
        cost=None if cost is None else tuple(map(float, cost)),
        unit=unit or None,
        crs=axes.crs,
        projection=None,
        system=axes.system,
        index=None,
    )


def on_plane(crs: str | None, **arguments: Any) -> Sensors:
    """Check sensors that were laid on a plane before. This needs no pyproj."""
    sensors = read_sensors(**arguments)
    if sensors.system:
        raise InvalidInput("The new centres name their own coordinates; make a new layout of them.")
    return dataclasses.replace(sensors, crs=crs)


def _from_frame(
    frame: Any, radii: Any, names: Any, unit: str | None, crs: Any, degrees: bool
) -> Sensors:
    from mspec.barrier._table import table_of

    table = table_of(frame)
    index = tuple(frame.index) if _checks.has_index(frame) else None
    if names is None and (k := table.find(NAME)) is not None:
        names = table.column(k)
    elif names is None and index:
        is_named = plain(str(frame.index.name)) in NAME or any(isinstance(x, str) for x in index)
        names = index if is_named else None
    names = _names(names, len(table.rows), index)
    if radii is not None:
        radii = _checks.radii(radii, len(table.rows), names, index)
    with _flags_explained():
        sensors = from_table(table, radii, crs, unit=unit, degrees=degrees)
    return dataclasses.replace(sensors, names=names)


@contextmanager
def _flags_explained() -> Iterator[None]:
    try:
        yield
    except InvalidInput as error:
        if "--" in str(error):
            error.add_note(
                "In Python, --crs is crs= and --radius is radii=. In place of --columns, rename or"
                " drop the DataFrame's columns."
            )
        raise


def _names(names: Any, count: int, index: Index) -> Names:
    if names is None:
        return None
    return tuple(map(str, _checks.in_order(_checks.aligned(names, "names", index), "names", count)))


def _unit(unit: str | None, system: _crs.System | None) -> str | None:
    if not isinstance(unit, str | None):
        raise InvalidInput(f"unit is {unit!r}; it must be text, such as 'm'.")
    if system is None:
        return unit
    if unit and symbol(unit) not in (system.unit, system.unit.removeprefix("US ")):
        raise InvalidInput(
            f"unit is {unit!r}, but with positions in {system.code} the radii are in {system.unit};"
            " convert them, and leave out unit."
        )
    return system.unit
