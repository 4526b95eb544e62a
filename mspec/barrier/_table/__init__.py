"""Sensors in a table, be it a file's or a DataFrame's.

A table is read if it settles its own meaning. If it can be read in two ways that give different
numbers it is refused, with the flag or the heading that settles it either way.

positions    where the sensors stand, and in which coordinates
angles       longitudes and latitudes
radii        which column holds the radii, and in which unit
qualifiers   other columns, and titles, that may give a unit or a scale
doubts       the evidence that a table was meant in another way
"""

from collections.abc import Sequence

from mspec._base import Point, quoted
from mspec._columns import COST, METRES, NAME, Table, name_and_unit
from mspec.barrier._earth import System
from mspec.barrier._table import doubts, qualifiers
from mspec.barrier._table.positions import Axes, find_axes, read_points
from mspec.barrier._table.radii import (
    find_radius,
    radius_units,
    refuse_unknown_numbers,
)


def read_columns(
    table: Table, axes: Axes, radii: Sequence[float] | None, unit: str, area: Sequence[Point]
) -> tuple[list[Point], Sequence[float], list[float] | None, str]:
    """Return the centres, the radii and the costs, and the one unit of all lengths.

    `radii` and `unit` are the user's own, and `area` has the points of the user's box or land.
    """
    r, c = find_radius(table) if radii is None else None, table.find(COST)
    used = [k for k in (axes.x, axes.y, r, c) if k is not None]
    mark = table.decimal_mark(used, angles=used[:2] if axes.degrees else ())
    points = read_points(table, axes, mark)
    costs = None if c is None else table.numbers(c, "cost", mark, infinite=True)
    doubts.refuse_repeats(table, points, table.find(NAME), used)
    qualifiers.refuse_scales(table, used)

    units = [""] * len(points)
    if r is not None:
        radii = list(map(float, table.numbers(r, "radius", mark)))
        units = radius_units(table, r, axes, radii)
    x_unit, y_unit = ("" if axes.degrees else name_and_unit(table.names[k])[1] for k in axes[:2])
    radius_unit = next(iter(units), "")
    if not (axes.degrees or x_unit or y_unit or unit):
        doubts.refuse_degrees(table, points, radii, radius_unit)
    unit = axes.unit or unit or x_unit or y_unit
    is_presumed = not unit
    unit = unit or doubts.presumed_unit(table, axes, points, units)

    a = _scale(table, axes.x, x_unit or y_unit, unit, axes.system)
    b = _scale(table, axes.y, y_unit or x_unit, unit, axes.system)
    points = [(a * x, b * y) for x, y in points]
    if r is not None and radii:
        scales = {each: _scale(table, r, each, unit, axes.system) for each in dict.fromkeys(units)}
        radii = [radius * scales[each] for radius, each in zip(radii, units, strict=True)]
        if is_presumed or not radius_unit:
            qualifiers.refuse_other_units(table, used, {unit, *units})
            doubts.refuse_odd_sizes(table, r, radius_unit, axes, [*points, *area], radii)
    if radii is None:
        if unit and points:
            raise table.source.error(
                f"there is no radius among {table.headings()}; give one in {unit} with --radius,"
                " or call its column 'radius', with its unit, as in 'radius (km)'"
            )
        refuse_unknown_numbers(table, used)
        radii = [1.0] * len(points)
    return points, radii, costs, unit


def _scale(table: Table, k: int, unit: str, wanted: str, system: System | None) -> float:
    """Find the factor that converts a column such as "radius (m)" to the unit of the field."""
    if not unit or unit.casefold() == wanted.casefold() or (unit, wanted) == ("ft", "US ft"):
        return 1.0
    metres = system.metres if system and system.metres else METRES.get(wanted)
    if unit not in METRES or not metres:
        raise table.source.error(
            f"cannot convert {quoted(table.names[k])} from {quoted(unit)} to {quoted(wanted)}"
        )
    table.source.note(f"converted {quoted(table.names[k])} to {wanted}")
    return METRES[unit] / metres
