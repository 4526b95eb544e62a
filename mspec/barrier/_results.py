"""What the five measures return. Each has a `value` and a `path` from one side to the other."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from mspec._core.numbers import is_optimal
from mspec.barrier._checks import Point
from mspec.barrier._features import features
from mspec.barrier._layout import Layout
from mspec.errors import InvalidInput

if TYPE_CHECKING:
    from mspec import PowerCut


class Result:
    """What every measure's result has. `field` is the `Field` or `Channel` that was measured."""

    value: float
    path: list[Point]
    field: Layout | None

    def to_dict(self) -> dict[str, Any]:
        """Return what ``mspec barrier --json`` prints, in JSON's plain types.

        Returns
        -------
        dict

        Examples
        --------
        >>> fence = mspec.barrier.examples.four_gates()
        >>> mspec.barrier.resilience(fence).to_dict()["removed"]
        [14]
        """
        field = self._field()
        document = {
            "measure": type(self).__name__.lower(),
            "value": self.value,
            "lower_bound": self.value,
            "optimal": True,
            "unit": field.unit,
            "crs": field.crs,
            "crossing": getattr(field, "crossing", None),
            "box": list(field.box),
            "names": list(field.names or ()),
            "reaching": list(getattr(field, "_reaching", ())),
            "path": list(map(list, self.path)),
        }
        if field.projection:
            document["path_lonlat"] = list(map(list, field.projection.to_lonlat(self.path)))
        return document | self._particulars()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The path, and the sensors that give way to it, as a GeoJSON feature collection.

        It is in the coordinates that the sensors came in. Each feature has a ``kind``: the "path",
        a "sensor" (a point), or the "disk" that is left of one (a polygon).
        """
        about = {"measure": type(self).__name__.lower(), "value": self.value}
        return features(self._field(), self.path, self._losses(), about)

    def _field(self) -> Layout:
        if self.field is None:
            raise InvalidInput("This result was made by hand, and does not know its field.")
        return self.field

    def _particulars(self) -> dict[str, Any]:
        return {}

    def _losses(self) -> dict[int, float]:
        """Map the sensors that the result is about to the radius that each loses."""
        return {i: amount for i, amount in enumerate(getattr(self, "shrink", ())) if amount}


@dataclass(frozen=True, repr=False)
class Shrinkage(Result):
    """The result of `minimum_shrinkage`.

    Attributes
    ----------
    value : float
        The total shrinkage, each sensor's weighted by its cost.
    lower_bound : float
        It is proven that no smaller total opens a way.
    shrink : tuple of float
        For each sensor in order, from 0 up to its radius.
    path : list of (x, y)
        A crossing that avoids the shrunken disks.
    cut : PowerCut
        The answer on ``to_graph(field)``, with the certificate that `mspec.verify` checks.
    """

    value: float
    lower_bound: float
    shrink: tuple[float, ...]
    path: list[Point]
    cut: PowerCut
    field: Layout | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        optimal = is_optimal(self.cut.value, self.cut.lower_bound)
        return {"lower_bound": self.lower_bound, "optimal": optimal, "shrink": list(self.shrink)}

    def __repr__(self) -> str:
        shrunk = sum(amount > 0 for amount in self.shrink)
        return (
            f"<Shrinkage {self.value:.6g} (at least {self.lower_bound:.6g}), "
            f"in {shrunk} of {len(self.shrink)} sensors>"
        )


@dataclass(frozen=True, repr=False)
class Breach(Result):
    """The result of `maximum_breach`.

    Attributes
    ----------
    value : float
        The least amount by which all disks must shrink alike.
    clearance : float
        The distance from the path to the nearest centre; infinite if there are no sensors.
    shrink : tuple of float
        For each sensor in order: `value`, or its radius if that is less.
    path : list of (x, y)
        A crossing that avoids the shrunken disks.
    """

    value: float
    clearance: float
    shrink: tuple[float, ...]
    path: list[Point]
    field: Layout | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        clearance = self.clearance if math.isfinite(self.clearance) else None
        return {"shrink": list(self.shrink), "clearance": clearance}

    def __repr__(self) -> str:
        return f"<Breach {self.value:.6g}, with clearance {self.clearance:.6g}>"


@dataclass(frozen=True, repr=False)
class Resilience(Result):
    """The result of `resilience`.

    Attributes
    ----------
    value : int
    removed : tuple of int
        That many sensors, whose removal opens a way.
    chains : tuple of tuple of int
        That many chains of overlapping disks from wall to wall, no two of which share a sensor.
        They prove that fewer removals cannot do. Chain i holds ``removed[i]``. In a channel, a
        chain may pass from one sensor to the next by way of an island.
    path : list of (x, y)
        A crossing that avoids all the other disks.
    """

    value: int
    removed: tuple[int, ...]
    chains: tuple[tuple[int, ...], ...]
    path: list[Point]
    field: Layout | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        return {"removed": list(self.removed)}

    def _losses(self) -> dict[int, float]:
        return {i: self._field().radii[i] for i in self.removed}

    def __repr__(self) -> str:
        return f"<Resilience {self.value}{_sensors(', removing', self.removed)}>"


@dataclass(frozen=True, repr=False)
class Thickness(Result):
    """The result of `thickness`.

    Attributes
    ----------
    value : int
    entered : tuple of int
        The sensors whose disks the path enters, in order and with repeats.
    path : list of (x, y)
    """

    value: int
    entered: tuple[int, ...]
    path: list[Point]
    field: Layout | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        return {"entered": list(self.entered)}

    def _losses(self) -> dict[int, float]:
        return dict.fromkeys(self.entered, 0.0)

    def __repr__(self) -> str:
        return f"<Thickness {self.value}{_sensors(', entering', self.entered)}>"


@dataclass(frozen=True, repr=False)
class Exposure(Result):
    """The result of `exposure`.

    Attributes
    ----------
    value : float
        The integral of the intensity along `path`, and so an upper bound on the least exposure.
    path : list of (x, y)
    """

    value: float
    path: list[Point]
    field: Layout | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        return {"lower_bound": None, "optimal": False}

    def __repr__(self) -> str:
        return f"<Exposure {self.value:.6g}>"


def _sensors(lead: str, sensors: tuple[int, ...]) -> str:
    if not sensors:
        return ""
    return f"{lead} {', '.join(map(str, sensors[:10]))}{', ...' * (len(sensors) > 10)}"
