"""Sensors as a caller gives them: in lists, or in a table such as a pandas DataFrame."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from mspec._columns import headings
from mspec.barrier import _checks
from mspec.barrier._checks import Point
from mspec.errors import InvalidInput


class Sensors(NamedTuple):
    """Checked sensors. If `degrees`, the centres are still to be projected, and `unit` is km."""

    centers: tuple[Point, ...]
    radii: tuple[float, ...]
    names: tuple[str, ...] | None
    cost: tuple[float, ...] | None
    unit: str | None
    degrees: bool


def read_sensors(
    centers: Any,
    radii: Any,
    names: Any,
    cost: Any = None,
    unit: str | None = None,
    degrees: bool = False,
) -> Sensors:
    """Check the arguments. A table in place of `centers` supplies those that are None."""
    if hasattr(centers, "columns"):
        table = _Table(centers)
        centers, unit, degrees = table.positions(unit, degrees)
        radii, unit = table.radii(unit) if radii is None else (radii, unit)
        names = table.names() if names is None else names
        cost = table.column(headings.COST) if cost is None else cost
    listed = _checks.in_order(centers, "centers")
    if names is not None:
        names = tuple(map(str, _checks.in_order(names, "names", len(listed))))
    points = tuple(
        _checks.point(center, f"The centre of {_checks.sensor(i, names)}")
        for i, center in enumerate(listed)
    )
    radii = _checks.amounts(1 if radii is None else radii, "radius", len(points), names)
    cost = None if cost is None else _checks.costs(cost, len(points), names)
    return Sensors(points, radii, names, cost, "km" if degrees else unit, degrees)


class _Table:
    """Columns, found by the names that `read_field` knows. Where that would guess, this refuses."""

    def __init__(self, frame: Any) -> None:
        self._frame = frame
        self._columns = [(*headings.name_and_unit(str(key)), key) for key in frame.columns]

    def _find(self, role: Sequence[str]) -> tuple[str, Any] | None:
        """Return the unit and the heading of the column that has a role."""
        for name in role:
            found = [(unit, key) for plain, unit, key in self._columns if plain == name]
            if len(found) > 1:
                raise InvalidInput(f"The table has both {found[0][1]!r} and {found[1][1]!r}.")
            if found:
                return found[0]
        return None

    def column(self, role: Sequence[str]) -> list[Any] | None:
        found = self._find(role)
        return list(self._frame[found[1]]) if found else None

    def positions(self, unit: str | None, degrees: bool) -> tuple[list[Any], str | None, bool]:
        flat = self._find(headings.X), self._find(headings.Y)
        globe = self._find(headings.LONGITUDE), self._find(headings.LATITUDE)
        x, y = globe if all(globe) and (degrees or not all(flat)) else flat
        if not x or not y:
            raise InvalidInput(
                f"The table's columns {[key for *_, key in self._columns]} include neither x and "
                "y nor longitude and latitude; rename them."
            )
        if degrees or (x, y) == globe or x[0] == "deg":
            return list(zip(self._frame[x[1]], self._frame[y[1]], strict=True)), "km", True
        unit = unit or x[0] or y[0] or None
        xs, ys = (self._lengths(key, [own] * len(self._frame), unit) for own, key in (x, y))
        return list(zip(xs, ys, strict=True)), unit, False

    def radii(self, unit: str | None) -> tuple[list[Any] | None, str | None]:
        if not (found := self._find(headings.RADIUS)):
            return None, unit
        units = [headings.symbol(str(text)) for text in self.column(headings.RADIUS_UNIT) or ()]
        if found[0] or headings.METRES.keys().isdisjoint(units):
            units = [found[0]] * len(self._frame)
        unit = unit or ("m" if set(units) == {"m"} else None)
        return self._lengths(found[1], units, unit), unit

    def _lengths(self, key: Any, units: list[str], wanted: str | None) -> list[Any]:
        values = list(self._frame[key])
        for i, unit in enumerate(units):
            if unit and unit != wanted:
                if not wanted:
                    raise InvalidInput(
                        f"The table's {key!r} is in {unit}, but its positions have no unit; "
                        f"give theirs, as in unit={unit!r}."
                    )
                if not {unit, wanted} <= headings.METRES.keys():
                    raise InvalidInput(f"The table's {key!r} is in {unit}, which is not {wanted}.")
                length = _checks.finite(values[i], f"The {key!r} of sensor {i}")
                values[i] = length * headings.METRES[unit] / headings.METRES[wanted]
        return values

    def names(self) -> list[Any] | None:
        """Take the column of names, or else an index of text or with such a name."""
        index = getattr(self._frame, "index", [])
        named = headings.plain(str(getattr(index, "name", ""))) in headings.NAME
        labels = list(index) if named or any(isinstance(label, str) for label in index) else None
        return self.column(headings.NAME) or labels
