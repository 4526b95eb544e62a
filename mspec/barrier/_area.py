"""A field's area: a box, two of whose sides are walls with land behind them.

The walls run on past the box, until they are beyond every disk that reaches it.
"""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mspec.barrier._checks import Box, Point
from mspec.barrier._coast import side
from mspec.barrier._land import Ring
from mspec.barrier._layout import Frame, distance_to, touching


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
        return side(self.s[0], self.s[1], self.start[1]) > 0

    def in_frame(self, frame: Frame) -> Outline:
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


def middle(line: Ring) -> Point:
    p, q = line[(len(line) - 1) // 2], line[len(line) // 2]
    return (p[0] + q[0]) / 2, (p[1] + q[1]) / 2
