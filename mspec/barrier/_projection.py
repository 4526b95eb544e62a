"""Lay longitudes and latitudes on a plane, and measure what that costs in accuracy."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from mspec.barrier import _checks
from mspec.barrier._checks import Box, Point
from mspec.errors import InvalidInput, TooLarge

if TYPE_CHECKING:
    import pyproj

MAX_DISTORTION = 0.01
EARTH_RADIUS = 6357  # km. The least radius of Gaussian curvature, so distortion is not understated
_STEP = 0.005  # degrees. A chord this long strays from its parallel by under a centimetre


@dataclasses.dataclass(frozen=True)
class Projection:
    """An azimuthal equidistant projection of WGS 84, in kilometres.

    Attributes
    ----------
    center : (longitude, latitude)
        The point that maps to the origin. Distances from it are exact.
    distortion : float
        The largest relative error of a length among the sensors that count. Lengths are only ever
        overstated.
    """

    center: Point
    distortion: float

    def to_plane(self, points: Iterable[Sequence[float]]) -> list[Point]:
        """Convert (longitude, latitude) pairs to kilometres east and north of the centre.

        Returns
        -------
        list of (x, y)

        Examples
        --------
        >>> [(x, y)] = Projection((0, 0), 0).to_plane([(1, 0)])
        >>> round(x), round(y)
        (111, 0)
        """
        pairs = [_checks.point(p, "A position") for p in _checks.in_order(points, "points")]
        for pair in pairs:
            check_degrees(pair, "A position")
        return self._convert(pairs, inverse=False)

    def to_lonlat(self, points: Iterable[Sequence[float]]) -> list[Point]:
        """Convert points of the plane, such as a path, back to (longitude, latitude).

        Returns
        -------
        list of (longitude, latitude)

        Examples
        --------
        >>> Projection((5, 50), 0).to_lonlat([(0, 0)])
        [(5.0, 50.0)]
        """
        pairs = [_checks.point(p, "A point") for p in _checks.in_order(points, "points")]
        return self._convert(pairs, inverse=True)

    def _convert(self, points: Sequence[Point], inverse: bool) -> list[Point]:
        xs, ys = self._proj()([p[0] for p in points], [p[1] for p in points], inverse=inverse)
        return list(zip(xs, ys, strict=True))

    def _proj(self) -> pyproj.Proj:
        import pyproj

        lon, lat = self.center
        return pyproj.Proj(proj="aeqd", lon_0=lon, lat_0=lat, ellps="WGS84", units="km")


def densified(line: Sequence[Point]) -> list[Point]:
    """Add points to a line that is straight in degrees, so that its projection may be broken.

    A step goes the short way round the Earth.
    """
    points = [line[0]]
    for (x, y), end in pairwise(line):
        dx, dy = (end[0] - x + 180) % 360 - 180, end[1] - y
        steps = math.ceil(math.hypot(dx, dy) / _STEP)
        points += [
            ((x + dx * i / steps + 180) % 360 - 180, y + dy * i / steps) for i in range(1, steps)
        ]
        points.append(end)
    return points


def check_degrees(position: Point, what: str) -> None:
    lon, lat = position
    if abs(lat) > 90:
        raise InvalidInput(f"{what} has latitude {lat:g}, past 90; longitude comes first.")
    if not -180 <= lon <= 360:
        raise InvalidInput(f"{what} has longitude {lon:g}; it must be from -180 to 360.")


def degree_box(box: Any) -> Box:
    """Check (west, south, east, north), and return it with east above west."""
    west, south, east, north = _checks.corners(box)
    for corner in (west, south), (east, north):
        check_degrees(corner, "A corner of box")
    return _checks.rectangle((west, south, east + 360 * (east < west), north))


def region_around(points: Sequence[Point]) -> Box:
    """Find the smallest box that holds the points: it leaves out the widest gap in longitude."""
    lons, lats = sorted(wrapped(lon) for lon, _ in points), [lat for _, lat in points]
    spans = [(lons[0], lons[-1]), *((b, a + 360) for a, b in zip(lons, lons[1:], strict=False))]
    west, east = min(spans, key=lambda span: span[1] - span[0])
    return west, min(lats), east, max(lats)


def wrapped(lon: float) -> float:
    return lon - 360 if lon > 180 else lon


def fit_plane(center: Point, box: Box, limit: float) -> Projection:
    """Make the projection about a centre, with its distortion within a box on its plane."""
    reach = math.hypot(max(-box[0], box[2]), max(-box[1], box[3]))
    distortion = _distortion_at(reach)
    if distortion > limit:
        amount = "without bound" if distortion == math.inf else f"by {distortion:.2%}"
        raise TooLarge(
            f"The area reaches {reach:,.0f} km from its centre, where one plane overstates lengths "
            f"{amount}; the limit is {limit:.2%}. Choose a smaller box, or raise max_distortion."
        )
    return Projection(center, distortion)


def _distortion_at(reach: float) -> float:
    """A circle `reach` km from the centre is drawn too long by this share of its length."""
    angle = reach / EARTH_RADIUS
    if angle >= math.pi:
        return math.inf
    return angle / math.sin(angle) - 1 if angle else 0.0
