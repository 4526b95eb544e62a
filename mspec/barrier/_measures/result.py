"""What the five measures return. Each has a `value` and a `path` from one side to the other."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from mspec._base import Point, divided, longer_side
from mspec.barrier._deployment import Deployment
from mspec.barrier._earth import find_system, off_plane
from mspec.errors import InvalidInput

_CORNERS = 128  # of the polygon that stands for a disk, and lies just inside it
_STEPS = 200  # across the box. A straight path in the plane is curved in degrees


class Result:
    """What every measure's result has. `field` is the `Field` or `Channel` that was measured."""

    value: float
    path: list[Point]
    field: Deployment | None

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
        return _features(self._field(), self.path, self._losses(), about)

    def _field(self) -> Deployment:
        if self.field is None:
            raise InvalidInput("This result was made by hand, and does not know its field.")
        return self.field

    def _particulars(self) -> dict[str, Any]:
        return {}

    def _losses(self) -> dict[int, float]:
        """Map the sensors that the result is about to the radius that each loses."""
        return {i: amount for i, amount in enumerate(getattr(self, "shrink", ())) if amount}


def some_sensors(lead: str, sensors: tuple[int, ...]) -> str:
    """List the first few sensors after some leading words, or say nothing if there are none."""
    if not sensors:
        return ""
    more = ", ..." if len(sensors) > 10 else ""
    return f"{lead} {', '.join(map(str, sensors[:10]))}{more}"


def _features(
    field: Deployment, path: Sequence[Point], losses: Mapping[int, float], about: Mapping[str, Any]
) -> dict[str, Any]:
    """List a path, and each sensor in `losses` with what is left of its disk."""

    def feature(geometry: str, coordinates: Any, **properties: Any) -> dict[str, Any]:
        shape = {"type": geometry, "coordinates": coordinates}
        return {"type": "Feature", "geometry": shape, "properties": {**properties, **about}}

    system = find_system(field.crs) if field.crs else None

    def placed(points: Sequence[Point]) -> list[list[float]]:
        points = off_plane(points, field.crs, field.projection)
        if not field.projection or (system and system.metres):
            return list(map(list, points))
        # Longitudes run on past 180, where a jump would be drawn right across the map.
        middle = field.projection.center[0]
        return [[lon + 360 * round((middle - lon) / 360), lat] for lon, lat in points]

    line = divided(path, longer_side(field.box) / _STEPS) if field.projection else path
    found = [feature("LineString", placed(line), kind="path")]
    for i, shrink in losses.items():
        center, radius = field.centers[i], field.radii[i]
        name = field.names[i] if field.names else None
        facts = {"sensor": i, "name": name or None, "radius": radius, "shrink": shrink}
        point, *disk = placed([center, *_circle(center, radius - shrink)])
        found.append(feature("Point", point, kind="sensor", **facts))
        if radius - shrink > 1e-9 * longer_side(field.box):
            found.append(feature("Polygon", [disk], kind="disk", **facts))
    collection: dict[str, Any] = {"type": "FeatureCollection", "features": found}
    if system and system.code.upper() != "EPSG:4326":  # not in RFC 7946, but GDAL and QGIS read it
        collection["crs"] = {"type": "name", "properties": {"name": system.code}}
    return collection


def _circle(center: Point, radius: float) -> list[Point]:
    angles = [math.tau * k / _CORNERS for k in (*range(_CORNERS), 0)]
    return [(center[0] + radius * math.cos(a), center[1] + radius * math.sin(a)) for a in angles]
