"""A box, two of whose sides are walls with land behind them.

The walls run on past the box, until they are beyond every disk that reaches it.
"""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mspec._base import Box, Point, Ring, clamp, distance_to, leftness, longer_side, middle


class Disk(NamedTuple):
    """An open disk: its boundary is not part of it."""

    center: Point
    radius: float


class Outline(NamedTuple):
    """Four broken lines. The walls run from `start` to `finish`, and those from `s` to `t`."""

    s: Ring
    t: Ring
    start: Ring
    finish: Ring

    @classmethod
    def of(cls, box: Box, crossing: str) -> Outline:
        xmin, ymin, xmax, ymax = box
        left, right = ((xmin, ymin), (xmin, ymax)), ((xmax, ymin), (xmax, ymax))
        bottom, top = ((xmin, ymin), (xmax, ymin)), ((xmin, ymax), (xmax, ymax))
        if crossing == "vertical":
            return cls(left, right, bottom, top)
        return cls(bottom, top, left, right)

    @property
    def is_mirrored(self) -> bool:
        """Whether `s` is on the intruder's right, so that `ring` goes clockwise."""
        return leftness(self.s[0], self.s[1], self.start[1]) > 0

    def in_frame(self, frame: UnitFrame) -> Outline:
        return Outline(*(tuple(map(frame.to_unit, line)) for line in self))

    def walls(self, gap: float) -> list[list[Point]]:
        """Return the two walls, each moved away from the other by `gap`."""
        moved = []
        for wall, other in (self.s, self.t), (self.t, self.s):
            (x, y), (x0, y0) = middle(wall), middle(other)
            share = gap / math.dist((x, y), (x0, y0))
            moved.append([(a + share * (x - x0), b + share * (y - y0)) for a, b in wall])
        return moved

    def ring(self) -> list[Point]:
        return [*self.s[::-1], *self.start[1:], *self.t[1:], *self.finish[-2::-1]]


@dataclasses.dataclass(frozen=True)
class Rectangle:
    """A box on the plane itself. `Curved` has the same methods."""

    box: Box
    crossing: str

    @property
    def outline(self) -> Outline:
        return Outline.of(self.box, self.crossing)

    @property
    def rounding(self) -> float:
        """How far a point that is meant to be on a side may be from it."""
        return touching(self.box)

    def gap(self, point: Point) -> float:
        return distance_to(self.box, point)

    def feet(self, center: Point, radius: float) -> Iterator[tuple[str, Point]]:
        """Yield each wall whose land a disk reaches, with the nearest point of that land."""
        (x, y), (xmin, ymin, xmax, ymax) = center, self.box
        if self.crossing == "vertical":
            s, t = (min(x, xmin), y), (max(x, xmax), y)
        else:
            s, t = (x, min(y, ymin)), (x, max(y, ymax))
        if math.dist(center, s) < radius:
            yield "s", s
        if math.dist(center, t) < radius:
            yield "t", t

    def stretched(self, disks: Sequence[Disk]) -> Outline:
        """Return the outline of the box, with both its ends moved beyond the disks."""
        axis, box = 1 if self.crossing == "vertical" else 0, list(self.box)
        box[axis] = min([box[axis], *(center[axis] - radius for center, radius in disks)])
        box[axis + 2] = max([box[axis + 2], *(center[axis] + radius for center, radius in disks)])
        return Outline.of((box[0], box[1], box[2], box[3]), self.crossing)


class UnitFrame:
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


def touching(box: Box) -> float:
    """Return the deepest overlap in a box that may be due to the rounding of coordinates."""
    return max(1e-12 * longer_side(box), 4 * math.ulp(max(map(abs, box))))
