"""A box in degrees or on a map, whose sides are curves on the field's plane.

Only tracing the curves needs pyproj. After that they are broken lines, which the browser can use.
"""

from __future__ import annotations

import dataclasses
import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, pairwise
from typing import Any

from mspec._base import (
    Box,
    Point,
    Ring,
    between,
    bounds,
    leftness,
    longer_side,
    segment_distance,
    segments_cross,
)
from mspec.barrier._earth import Projection, onto_plane
from mspec.barrier._geometry import Coasts, Disk, Land, Landform, Outline, Part, tuples
from mspec.errors import InvalidInput, TooLarge

Flatten = Callable[[Sequence[Point]], list[Point]]

_STRAY = 5e-8  # how far a chord may be from its curve, as a share of the box's longer side
_SPARE = 1.1  # a map's grid lines need not cross at right angles


@dataclasses.dataclass(frozen=True)
class Curved:
    """The box `region` of the coordinates `crs`. Its `long` outline runs `reach` km past it."""

    region: Box
    crs: str | None
    center: Point  # of the projection
    crossing: str
    outline: Outline = dataclasses.field(compare=False, repr=False)
    long: Outline = dataclasses.field(compare=False, repr=False)
    reach: float = dataclasses.field(compare=False)

    @classmethod
    def traced(
        cls, region: Box, crs: str | None, center: Point, crossing: str, reach: float = 0
    ) -> Curved:
        flatten = partial(onto_plane, crs=crs, projection=Projection(center, 0))
        corners = flatten(Outline.of(region, crossing).ring())
        stray = _STRAY * longer_side(bounds(corners))
        outline = _trace(Outline.of(region, crossing), flatten, stray)
        long = outline
        if reach:
            longer = widened(region, 1 if crossing == "vertical" else 0, _SPARE * reach, flatten)
            long = _trace(Outline.of(longer, crossing), flatten, stray)
        if min(map(math.dist, long.s, long.t)) < 100 * stray or any(map(_turns_back, long)):
            raise _near_a_pole()
        return cls(region, crs, center, crossing, outline, long, reach)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Curved:
        parts = {key: tuples(value) for key, value in data.items()}
        for key in "outline", "long":
            parts[key] = Outline(*parts[key])
        return cls(**parts)

    def to_json(self) -> dict[str, Any]:
        return {part.name: getattr(self, part.name) for part in dataclasses.fields(self)}

    def retraced(self, crossing: str, reach: float) -> Curved:
        """Make sure of a crossing, and of walls that run at least so far past the box."""
        if crossing == self.crossing and reach <= self.reach:
            return self
        return self.traced(self.region, self.crs, self.center, crossing, reach)

    @cached_property
    def box(self) -> Box:
        return bounds(chain(*self.outline))

    @property
    def rounding(self) -> float:
        return 4 * _STRAY * longer_side(self.box)

    def gap(self, point: Point) -> float:
        if all(border.holds(point) for border in self._borders):
            return 0.0
        return min(math.dist(point, border.nearest(point)[0]) for border in self._borders)

    def feet(self, center: Point, radius: float) -> Iterator[tuple[str, Point]]:
        for wall, border in zip("st", self._walls, strict=True):
            if border.clearance(center) < radius:
                nearest, is_inside = border.nearest(center)
                foot = nearest if is_inside else center
                if math.dist(center, foot) < radius:
                    yield wall, foot

    def stretched(self, disks: Sequence[Disk]) -> Outline:
        return self.long

    @cached_property
    def land(self) -> Land:
        """The walls, as the shores of a channel."""
        walls = {"s": self.long.s, "t": self.long.t}
        shapes = tuple(Landform((Part((wall,), solid=False),)) for wall in walls.values())
        rims = {vertex: _rim(wall, self.rounding) for vertex, wall in walls.items()}
        return Land(shapes, tuple(walls), rims, self.rounding)

    @cached_property
    def _borders(self) -> list[_Border]:
        return _borders(self.outline)

    @cached_property
    def _walls(self) -> list[_Border]:
        return _borders(self.long)[:2]


def widened(region: Box, axis: int, distance: float, flatten: Flatten) -> Box:
    """Move two opposite sides of a box outwards, each by just over a distance on the plane."""
    box, (low, high) = list(region), region[1 - axis :: 2]

    def line_at(level: float) -> list[Point]:
        points = [(level, other) for other in (low, (low + high) / 2, high)]
        return flatten([point[::-1] for point in points] if axis else points)

    for k, step in (axis, -1e-4), (axis + 2, 1e-4):
        for _ in range(50):
            try:
                moved = min(map(math.dist, line_at(region[k]), line_at(region[k] + step)))
                if distance <= moved <= 1.002 * distance:
                    break
                step *= 1.001 * distance / moved
            except (InvalidInput, ZeroDivisionError):
                raise _near_a_pole() from None
        else:
            raise _near_a_pole()
        box[k] += step
    return box[0], box[1], box[2], box[3]


def part_within(path: Sequence[Point], outline: Outline) -> list[Point]:
    """Cut from a path that starts outside, and passes between the walls, the part that crosses."""
    ends, crossings = Coasts([outline.start, outline.finish], 0.0), []
    for i, (p, q) in enumerate(pairwise(path)):
        for end, j in ends.near(p, q):
            a, b = ends.lines[end][j : j + 2]
            if segments_cross(a, b, p, q):
                before, after = leftness(a, b, p), leftness(a, b, q)
                share = before / (before - after)
                crossings.append((i, share, end, between(p, q, share)))
    crossings.sort()
    visits = zip(crossings[::2], crossings[1::2], strict=True)
    (i, _, end, first), (j, _, _, last) = next((a, b) for a, b in visits if a[2] != b[2])
    part = [first, *path[i + 1 : j + 1], last]
    return part[::-1] if end else part


class _Border:
    """A gently curved line that has the area on its left."""

    def __init__(self, line: Ring) -> None:
        self._line, self._length = line, math.dist(line[0], line[-1])
        self._bulge = max(leftness(line[0], line[-1], point) for point in line)

    def clearance(self, point: Point) -> float:
        """Quickly find a distance that the point is at least inside the line."""
        return (leftness(self._line[0], self._line[-1], point) - self._bulge) / self._length

    def holds(self, point: Point) -> bool:
        return self.clearance(point) > 0 or self.nearest(point)[1]

    def nearest(self, point: Point) -> tuple[Point, bool]:
        """Return the line's nearest point, and whether the given one is on the area's side."""
        line = self._line

        def share(i: int) -> float:
            (x, y), (dx, dy) = line[i], (line[i + 1][0] - line[i][0], line[i + 1][1] - line[i][1])
            return ((point[0] - x) * dx + (point[1] - y) * dy) / (dx * dx + dy * dy)

        i = bisect_left(range(len(line) - 2), True, key=lambda i: share(i) <= 1)
        foot = between(line[i], line[i + 1], min(max(share(i), 0), 1))
        return foot, leftness(line[i], line[i + 1], point) >= 0


def _borders(outline: Outline) -> list[_Border]:
    s, t, start, finish = outline
    lines = [s[::-1], t, start, finish[::-1]]
    return [_Border(line[::-1] if outline.is_mirrored else line) for line in lines]


def _trace(straight: Outline, flatten: Flatten, stray: float) -> Outline:
    """Divide opposite sides into equally many chords, none of which strays too far."""

    def divided(line: Ring, chords: int) -> Ring:
        inner = (between(line[0], line[1], k / chords) for k in range(1, chords))
        return tuple(flatten([line[0], *inner, line[1]]))

    sides: list[Ring] = []
    for pair in straight[:2], straight[2:]:
        coarse = [divided(line, 16) for line in pair]
        worst = max(
            segment_distance(c[i], c[i - 1], c[i + 1]) for c in coarse for i in range(1, 16)
        )
        chords = math.ceil(9 * math.sqrt(worst / stray)) or 1  # half the chord, a quarter the gap
        if chords > 100_000:
            raise _near_a_pole()
        sides += [divided(line, chords) for line in pair]
    return Outline(*sides)


def _turns_back(line: Ring) -> bool:
    """Tell whether a line makes half a turn, so that a point may be near to two parts of it."""
    dx, dy = line[-1][0] - line[0][0], line[-1][1] - line[0][1]
    return any((q[0] - p[0]) * dx + (q[1] - p[1]) * dy <= 0 for p, q in pairwise(line))


def _rim(wall: Ring, margin: float) -> Ring:
    """Go anticlockwise round a wall, `margin` away from it."""
    rim = []
    for line in wall, wall[::-1]:
        for i, (x, y) in enumerate(line):
            p, q = line[max(i - 1, 0)], line[min(i + 1, len(line) - 1)]
            dx, dy = ((b - a) * margin / math.dist(p, q) for a, b in zip(p, q, strict=True))
            past = {0: -1, len(line) - 1: 1}.get(i, 0)  # the ends reach beyond the wall's
            rim.append((x + dy + past * dx, y - dx + past * dy))
    return (*rim, rim[0])


def _near_a_pole() -> TooLarge:
    return TooLarge(
        "The walls of this box meet or curl up before they are past its disks, as meridians and "
        "parallels do near a pole. Check the radii's unit and the box, or give the positions on a "
        "polar map, such as EPSG:3413 or EPSG:3031."
    )
