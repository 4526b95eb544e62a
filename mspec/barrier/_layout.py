"""What a field and a channel have in common: sensors, and land that their disks may reach."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple, Self

from mspec.barrier._checks import Box, Point
from mspec.barrier._land import bounds
from mspec.barrier._projection import Projection
from mspec.barrier._sensors import Sensors, on_plane, read_sensors
from mspec.errors import InvalidInput

#: The arguments that a field and a channel share.
SENSORS = "centers", "radii", "names", "cost", "unit", "crs", "projection"


class Contact(NamedTuple):
    """The point of a wall, a shore or an island that is nearest to a sensor."""

    land: str
    sensor: int
    foot: Point
    distance: float


class Frame:
    """Coordinates in which a box is [0, width] x [0, height] and is crossed upwards.

    The longer side has length 1, so that tolerances need no scale. An overlap of less than
    `touching` is no overlap.
    """

    def __init__(self, box: Box, turned: bool = False) -> None:
        self._box, self._turned, self.size = box, turned, longer_side(box)
        self.width, self.height = self.to_unit(box[2:])
        self.touching = touching(box) / self.size

    def to_unit(self, point: Point) -> Point:
        x, y = (point[0] - self._box[0]) / self.size, (point[1] - self._box[1]) / self.size
        return (y, x) if self._turned else (x, y)

    def from_unit(self, point: Point) -> Point:
        """Map a point back. One on a side of the box lands exactly on that side."""
        shares = point[0] / self.width, point[1] / self.height
        a, b = shares[::-1] if self._turned else shares
        xmin, ymin, xmax, ymax = self._box
        x = xmax if a >= 1 else xmin + a * (xmax - xmin)
        y = ymax if b >= 1 else ymin + b * (ymax - ymin)
        return clamp((x, y), self._box)

    def radius(self, radius: float) -> float:
        """Scale a radius. Past 2 a disk covers the box, whatever its size."""
        return min(radius / self.size, 2.0)


class Layout(ABC):
    """A `Field` or a `Channel`."""

    centers: tuple[Point, ...]
    radii: tuple[float, ...]
    names: tuple[str, ...] | None
    cost: tuple[float, ...] | None
    unit: str | None
    crs: str | None
    projection: Projection | None
    box: Box
    _sensors: Sensors

    def _keep(self, sensors: Sensors) -> None:
        vars(self).update({key: getattr(sensors, key) for key in SENSORS}, _sensors=sensors)

    def _sensors_after(self, changes: dict[str, Any]) -> Sensors:
        """Read the sensors again, with some arguments changed. They stay on the same plane."""
        kept: dict[str, Any] = {key: getattr(self, key) for key in SENSORS}
        kept["index"] = self._sensors.index
        if "centers" in changes:
            kept |= {"cost": None, "index": None}
        kept |= {key: changes[key] for key in SENSORS if key in changes}
        return read_sensors(**kept) if "crs" in changes else on_plane(**kept)

    @property
    def _counted(self) -> Sequence[int]:
        """The sensors that the measures count."""
        return range(len(self))

    @property
    def _extent(self) -> Box:
        """The rectangle that holds the box, and the centres of the sensors that count."""
        return bounds([self.box[:2], self.box[2:], *(self.centers[i] for i in self._counted)])

    def _masked(self, radii: Sequence[float]) -> list[float]:
        """Give each sensor that does not count a radius with which it overlaps nothing."""
        masked = [-math.inf] * len(self)
        for i in self._counted:
            masked[i] = radii[i]
        return masked

    @abstractmethod
    def replace(self, **changes: Any) -> Self: ...

    @abstractmethod
    def _landmarks(self) -> dict[str, Point]:
        """Map the graph's vertices that are not sensors, s and t first, to a point of each."""

    @abstractmethod
    def _contacts(self, radii: Sequence[float]) -> list[Contact]:
        """List the land that each sensor would reach, if these were the radii."""

    def _frame(self) -> Frame:
        return Frame(self.box)

    def __len__(self) -> int:
        return len(self.centers)


def check_layout(field: object) -> None:
    if not isinstance(field, Layout):
        kind = type(field).__name__
        raise InvalidInput(f"field is a {kind}; make one with barrier.Field(centers, radii, box).")


def clamp(point: Point, box: Box) -> Point:
    """Return the point of the box that is nearest to the given one."""
    return min(max(point[0], box[0]), box[2]), min(max(point[1], box[1]), box[3])


def distance_to(box: Box, point: Point) -> float:
    return math.dist(point, clamp(point, box))


def touching(box: Box) -> float:
    """Return the deepest overlap in a box that may be due to the rounding of coordinates."""
    return max(1e-12 * longer_side(box), 4 * math.ulp(max(map(abs, box))))


def longer_side(box: Box) -> float:
    return max(box[2] - box[0], box[3] - box[1])
