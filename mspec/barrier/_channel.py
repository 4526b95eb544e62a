"""A channel: disks anywhere, and two shores between which an intruder wants to pass."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Sequence
from typing import Any

from mspec.barrier import _checks
from mspec.barrier._checks import Box, Point
from mspec.barrier._land import Land, Shape
from mspec.barrier._layout import SENSORS, Contact, Layout, longer_side
from mspec.barrier._placing import on_land
from mspec.barrier._projection import MAX_DISTORTION, Projection
from mspec.barrier._sensors import Sensors, read_sensors
from mspec.errors import InvalidInput

_FARTHEST = 1e5  # how many times longer than the land the box may be, for floats to resolve both


@dataclasses.dataclass(frozen=True, init=False, repr=False)
class Channel(Layout):
    """Sensors in and around the water between two shores, each of which watches an open disk.

    The intruder comes from beyond every disk, passes with `left` on the left hand and `right` on
    the right, and leaves again, without touching land. Sensors may stand anywhere, on land too,
    and see over it. Shrinkage, breach and resilience take a channel as they take a `Field`.

    A closed perimeter round a site is not a channel. That problem is weakly NP-hard, and is not
    solved here: a measure raises `InvalidInput` if the disks that are left form a ring round both
    shores, or from one round the other. That cannot happen if both run on beyond the disks.

    Parameters
    ----------
    centers, radii
        As for `Field`.
    left, right : geometry
        A line or a polygon, as GeoJSON or as anything with ``__geo_interface__``. It may have
        several parts, if they touch. A shore ends where its geometry does, so let it run on past
        the last disk.
    islands : sequence of geometry
        Each may be passed on either side. Land that touches other land is one with it, and a gap
        under 1e-7 of the land's longer side counts as touching.
    names, cost, unit, crs, projection, max_distortion : optional
        As for `Field`. The land is in the coordinates of the centres.

    Attributes
    ----------
    box : (xmin, ymin, xmax, ymax)
        It holds all land and all disks, with a margin. A path begins and ends on its sides.

    Raises
    ------
    InvalidInput
        If a geometry is not valid, a shore is in several pieces, the shores touch, islands join
        them, or other land surrounds one.

    References
    ----------
    S. Cabello and É. Colin de Verdière, *Hardness of minimum barrier shrinkage and minimum
    installation path*, arXiv 1910.04228.

    Examples
    --------
    >>> west = {"type": "LineString", "coordinates": [(0, 0), (0, 9)]}
    >>> east = {"type": "LineString", "coordinates": [(6, 0), (3, 5), (6, 9)]}
    >>> Channel([(1.5, 5)], 2.25, left=west, right=east)
    <Channel of 1 sensor and 0 islands>
    """

    centers: tuple[Point, ...]
    radii: tuple[float, ...]
    left: Shape
    right: Shape
    islands: tuple[Shape, ...]
    names: tuple[str, ...] | None
    cost: tuple[float, ...] | None
    unit: str | None
    crs: str | None
    projection: Projection | None
    box: Box = dataclasses.field(init=False, compare=False)
    _land: Land = dataclasses.field(init=False, compare=False)

    def __init__(
        self,
        centers: Iterable[Sequence[float]],
        radii: float | Iterable[float] | None = None,
        *,
        left: Any,
        right: Any,
        islands: Iterable[Any] = (),
        names: Iterable[str] | None = None,
        cost: Any = None,
        unit: str | None = None,
        crs: str | int | None = None,
        projection: Projection | None = None,
        max_distortion: float = MAX_DISTORTION,
    ) -> None:
        from mspec.barrier._survey import survey

        sensors = read_sensors(centers, radii, names, cost, unit, crs, projection)
        sensors, shapes = on_land(sensors, _read(left, right, islands), max_distortion)
        self._settle(sensors, survey(shapes, sensors.projection))

    def _settle(self, sensors: Sensors, land: Land) -> None:
        self._keep(sensors)
        box = box_around(land, zip(self.centers, self.radii, strict=True))
        if longer_side(box) > _FARTHEST * longer_side(land.box):
            raise InvalidInput(
                f"The disks spread over {longer_side(box):.3g}, and the land over only "
                f"{longer_side(land.box):.3g}. Check that they are in the same coordinates."
            )
        left, right, *islands = land.shapes
        vars(self).update(left=left, right=right, islands=tuple(islands), box=box, _land=land)

    @classmethod
    def _on(cls, land: Land, sensors: Sensors) -> Channel:
        """Make a channel of land that has been surveyed. This needs no shapely."""
        channel = object.__new__(cls)
        channel._settle(sensors, land)
        return channel

    @classmethod
    def from_lonlat(
        cls,
        points: Iterable[Sequence[float]],
        radii: float | Iterable[float] | None = None,
        *,
        left: Any,
        right: Any,
        islands: Iterable[Any] = (),
        names: Iterable[str] | None = None,
        max_distortion: float = MAX_DISTORTION,
    ) -> Channel:
        """Make a channel, in kilometres, from longitudes and latitudes on WGS 84.

        The projection is that of `Field.from_lonlat`, about the middle of the sensors and the
        land. As in GeoJSON, a coast is straight in degrees between its points.

        Parameters
        ----------
        points, radii, names, max_distortion
            As for `Field.from_lonlat`.
        left, right, islands
            As for `Channel`, in degrees.

        Returns
        -------
        Channel

        Raises
        ------
        TooLarge
            If the area is too large for one plane. Clip the land first.

        Examples
        --------
        >>> kent = {"type": "LineString", "coordinates": [(1.0, 50.95), (1.4, 51.15)]}
        >>> artois = {"type": "LineString", "coordinates": [(1.55, 50.7), (1.9, 51.0)]}
        >>> Channel.from_lonlat([(1.4, 51.0)], radii=35, left=kent, right=artois)
        <Channel of 1 sensor and 0 islands, in km>
        """
        sensors: Any = read_sensors(points, radii, names, degrees=True)
        return cls(sensors, left=left, right=right, islands=islands, max_distortion=max_distortion)

    def replace(self, **changes: Any) -> Channel:
        """Return a copy in which some of the arguments of `Channel` are changed.

        The costs stay, unless the centres change. The land is checked again only if it changes.

        Returns
        -------
        Channel

        Examples
        --------
        >>> mspec.barrier.examples.channel().replace(islands=[])
        <Channel of 59 sensors and 0 islands, in km>
        """
        sensors = self._sensors_after(changes)
        if changes.keys() <= set(SENSORS) and not sensors.system:
            return self._on(self._land, sensors)
        kept = {key: getattr(self, key) for key in ("left", "right", "islands")}
        changes["centers"] = sensors
        return Channel(**kept | changes)

    def _landmarks(self) -> dict[str, Point]:
        return self._land.middles

    def _contacts(self, radii: Sequence[float]) -> list[Contact]:
        known, wanted = self._land.sightings, dict[Point, float]()
        for center, radius in zip(self.centers, radii, strict=True):
            if radius > (known[center].reach if center in known else 0):
                wanted[center] = max(radius, wanted.get(center, 0))
        if wanted:
            from mspec.barrier._survey import sight

            known.update(sight(self._land, wanted))
        return [
            Contact(vertex, i, foot, distance)
            for i, (center, radius) in enumerate(zip(self.centers, radii, strict=True))
            if radius > 0
            for vertex, foot in known[center].nearest
            if (distance := math.dist(center, foot)) < radius
        ]

    def __repr__(self) -> str:
        sensors = f"{len(self)} sensor{'s' * (len(self) != 1)}"
        islands = len(self._land.rims) - 2
        unit = f", in {self.unit}" if self.unit else ""
        return f"<Channel of {sensors} and {islands} island{'s' * (islands != 1)}{unit}>"


def box_around(land: Land, disks: Iterable[tuple[Point, float]]) -> Box:
    """Return a box that holds the land and the disks, with room to pass round them."""
    squares = [(x - r, y - r, x + r, y + r) for (x, y), r in disks]
    xmins, ymins, xmaxs, ymaxs = zip(land.box, *squares, strict=True)
    xmin, ymin, xmax, ymax = box = min(xmins), min(ymins), max(xmaxs), max(ymaxs)
    room = longer_side(box) / 50
    return xmin - room, ymin - room, xmax + room, ymax + room


def _read(left: Any, right: Any, islands: Any) -> dict[str, Shape]:
    from mspec.barrier._survey import read_shape

    if isinstance(islands, dict) or hasattr(islands, "__geo_interface__"):
        islands = [islands]
    given = {"The left shore": left, "The right shore": right}
    given |= {f"Island {k}": land for k, land in enumerate(_checks.in_order(islands, "islands"))}
    return {what: read_shape(land, what) for what, land in given.items()}
