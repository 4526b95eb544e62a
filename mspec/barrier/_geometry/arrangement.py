"""The arcs into which circles and the sides of a polygon cut one another.

Circles run anticlockwise and so do the polygon's sides, so "inside" is always on the left. The
curves must be in general position: no two tangent, and no three through one point. Sides are
numbered -1, -2 and so on, apart from the circles.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from mspec._base import Point, middle, segment_distance
from mspec.barrier._geometry.index import DiskIndex
from mspec.barrier._geometry.outline import Outline

MAX_CROSSING_PAIRS = 500_000
_SLIVER = 1e-6


class Segment(NamedTuple):
    start: Point
    end: Point
    direction: Point
    length: float


class Crossing(NamedTuple):
    """Where a curve meets another, and whether it goes to the inside of that one."""

    position: float  # an angle on a circle, a distance along a side
    other: int
    inwards: bool


class Bank(NamedTuple):
    """One side of an arc. Arc i of a curve runs from its crossing i - 1 to its crossing i."""

    curve: int
    arc: int
    inside: bool


class Corner(NamedTuple):
    """One of the four angles at a point where curve a meets curve b, for a < b."""

    a: int
    b: int
    a_goes_in: bool  # two curves meet twice; this says at which of the points
    inside_a: bool
    inside_b: bool


class Leg(NamedTuple):
    """A bank, walked from end to end."""

    bank: Bank
    forwards: bool


def across(corner: Corner) -> Iterator[tuple[Corner, int, bool]]:
    """Yield each corner next to this one, the circle between them, and whether it is entered."""
    a, b, a_goes_in, inside_a, inside_b = corner
    if a >= 0:
        yield Corner(a, b, a_goes_in, not inside_a, inside_b), a, not inside_a
    if b >= 0:
        yield Corner(a, b, a_goes_in, inside_a, not inside_b), b, not inside_b


class Arrangement:
    """Circles in an outline. A curve is cut into arcs when it is first visited."""

    def __init__(self, disks: DiskIndex, outline: Outline) -> None:
        s, t, start, finish = outline
        if outline.is_mirrored:
            s, t, start, finish = t, s, start[::-1], finish[::-1]
        self._disks, self._sides = disks, dict[int, Segment]()
        for p, q in pairwise(Outline(s, t, start, finish).ring()):
            length = math.dist(p, q)
            direction = (q[0] - p[0]) / length, (q[1] - p[1]) / length
            self._sides[~len(self._sides)] = Segment(p, q, direction, length)
        numbers, sides = list(self._sides), self._sides.values()
        self._start = numbers[len(s) - 1 : len(s) + len(start) - 2]
        self.finish = set(numbers[1 - len(finish) :])
        middles = [middle((side.start, side.end)) for side in sides]
        self._near = DiskIndex(middles, [side.length for side in sides])
        self._neighbors: list[list[int]] = [[] for _ in disks.centers]
        self._twinned: set[int] = set()
        for u, v, overlap in disks.overlaps(0.0, MAX_CROSSING_PAIRS):
            if overlap > 2 * max(disks.radii[u], disks.radii[v]) - _SLIVER:
                self._twinned.update((u, v))
            self._neighbors[u].append(v)
            self._neighbors[v].append(u)
        self._cut: dict[int, tuple[list[Crossing], dict[tuple[int, bool], int]]] = {}

    def along_start(self) -> Iterator[Bank]:
        for side in self._start:
            yield from (Bank(side, arc, True) for arc in range(1, len(self._crossings(side)[0])))

    def legs_from(self, corner: Corner) -> Iterator[Leg]:
        """Yield the two banks that form a corner."""
        a, b, a_goes_in, inside_a, inside_b = corner
        # Where a goes into b, b comes out of a.
        for curve, other, inwards, inside, inside_other in (
            (a, b, a_goes_in, inside_a, inside_b),
            (b, a, not a_goes_in, inside_b, inside_a),
        ):
            crossings, place = self._crossings(curve)
            forwards = inwards == inside_other
            arc = (place[other, inwards] + forwards) % len(crossings)
            yield Leg(Bank(curve, arc, inside), forwards)

    def end_of(self, leg: Leg) -> Corner:
        curve, arc, inside = leg.bank
        _, other, inwards = self._crossings(curve)[0][arc - 1 + leg.forwards]
        inside_other = inwards != leg.forwards
        if curve < other:
            return Corner(curve, other, inwards, inside, inside_other)
        return Corner(other, curve, not inwards, inside_other, inside)

    def length(self, bank: Bank) -> float:
        start, end = self._span(bank)
        return (end - start) * (1.0 if bank.curve < 0 else self._disks.radii[bank.curve])

    def effort(self, bank: Bank) -> float:
        """Return a bank's length, or far more if it lies in a sliver between almost equal circles.

        A path along a sliver needs a great many chords.
        """
        length = self.length(bank)
        if bank.curve in self._twinned:
            center, radius = self._disks.centers[bank.curve], self._disks.radii[bank.curve]
            if abs(math.dist(self.beside(bank), center) - radius) < _SLIVER:
                return length / _SLIVER
        return length

    def beside(self, bank: Bank, share: float = 0.5) -> Point:
        """Return a point of the bank's face, next to the point at a given share of the arc."""
        start, end = self._span(bank)
        position = start + share * (end - start)
        if bank.curve < 0:
            (x, y), _, (dx, dy), _ = self._sides[bank.curve]
            return x + position * dx, y + position * dy
        (x, y), radius = self._disks.centers[bank.curve], self._disks.radii[bank.curve]
        dx, dy = math.cos(position), math.sin(position)
        point = x + radius * dx, y + radius * dy
        if bank.inside:
            dx, dy = -dx, -dy
        room = self._room(point, (dx, dy), bank.curve)
        return point[0] + room * dx, point[1] + room * dy

    def _room(self, point: Point, normal: Point, circle: int) -> float:
        """Inflate a ball that touches a circle at a point until it meets another curve."""
        (x, y), (dx, dy) = point, normal
        room = self._disks.radii[circle] / 4
        # Each obstacle is a gap, and the rate at which the growing ball closes it.
        gaps = []
        for k in self._near.around(point, 2 * room):
            p, q, (along_x, along_y), _ = self._sides[~k]
            away = (y - p[1]) * along_x - (x - p[0]) * along_y
            if (distance := segment_distance(point, p, q)) > 2 * away:
                gaps.append((distance, 2.0))
            else:
                gaps.append((away, 1 + dx * along_y - dy * along_x))
        for v in self._disks.around(point, 2 * room):
            if v != circle:
                (vx, vy), r = self._disks.centers[v], self._disks.radii[v]
                d, away = math.hypot(x - vx, y - vy), (x - vx) * dx + (y - vy) * dy
                gaps.append((abs(d - r) * (d + r) / 2, r - away if d > r else r + away))
        return max(0.0, min([room, *(gap / rate for gap, rate in gaps if rate > 0)]))

    def _span(self, bank: Bank) -> tuple[float, float]:
        crossings = self._crossings(bank.curve)[0]
        start, end = crossings[bank.arc - 1].position, crossings[bank.arc].position
        return (start - math.tau if bank.arc == 0 else start), end

    def _crossings(self, curve: int) -> tuple[list[Crossing], dict[tuple[int, bool], int]]:
        """Return a curve's crossings in order, and the place of each in that order."""
        if curve not in self._cut:
            found = sorted(self._on_side(curve) if curve < 0 else self._on_circle(curve))
            self._cut[curve] = found, {(c.other, c.inwards): i for i, c in enumerate(found)}
        return self._cut[curve]

    def _on_side(self, side: int) -> Iterator[Crossing]:
        count, length = len(self._sides), self._sides[side].length
        yield Crossing(0.0, ~((~side - 1) % count), True)
        yield Crossing(length, ~((~side + 1) % count), False)
        for u in self._disks.around(self._near.centers[~side], length):
            for position, _, inwards in self._meetings(u, side):
                yield Crossing(position, u, inwards)

    def _on_circle(self, u: int) -> Iterator[Crossing]:
        for k in self._near.around(self._disks.centers[u], self._disks.radii[u]):
            for _, angle, side_goes_in in self._meetings(u, ~k):
                yield Crossing(angle % math.tau, ~k, not side_goes_in)
        (x, y), r = self._disks.centers[u], self._disks.radii[u]
        for v in self._neighbors[u]:
            (vx, vy), s = self._disks.centers[v], self._disks.radii[v]
            d = math.hypot(vx - x, vy - y)
            # Heron's formula. It is symmetric even in floats, so u and v agree that they cross.
            heron = (r + s - d) * (r + s + d) * (d - abs(r - s)) * (d + abs(r - s))
            if heron > 0:
                towards = math.atan2(vy - y, vx - x)
                spread = math.atan2(math.sqrt(heron), d * d + (r - s) * (r + s))
                yield Crossing((towards - spread) % math.tau, v, True)
                yield Crossing((towards + spread) % math.tau, v, False)

    def _meetings(self, u: int, side: int) -> Iterator[tuple[float, float, bool]]:
        """Yield where a side meets a circle, on the one and on the other, and if it goes in."""
        (x0, y0), _, (dx, dy), length = self._sides[side]
        (x, y), r = self._disks.centers[u], self._disks.radii[u]
        along, away = (x - x0) * dx + (y - y0) * dy, (y - y0) * dx - (x - x0) * dy
        if abs(away) < r:
            half = math.sqrt((r - away) * (r + away))
            outwards, spread = math.atan2(-dx, dy), math.atan2(half, away)
            if 0 < along - half < length:
                yield along - half, outwards - spread, True
            if 0 < along + half < length:
                yield along + half, outwards + spread, False
