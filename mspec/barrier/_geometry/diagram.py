"""The power diagram of disks in a box, one edge at a time, in exact arithmetic.

The power of a point with respect to a disk is distance² - radius², which is negative just inside
the disk. A disk's cell holds the points of the box at which its power is least. Two powers differ
by a linear function, so the border between two cells is straight, and it ends where a third disk
takes over. A walk needs no more than that. It never computes a whole cell, since one far corner
may be costly: at the middle of a ring of disks, all of them tie.

Coordinates are rounded to a very fine grid and kept as integers, so neighbouring cells always
agree on the edge that they share. Each power gets a tiny random constant, which settles every tie:
coincident disks, four cells that meet at a point, an edge that lies along a wall. (A given tie
survives with probability 2^-48.)
"""

import math
import random
from collections.abc import Container, Iterator
from typing import NamedTuple

from mspec._base import Point
from mspec.barrier._geometry.index import DiskIndex, Node

LEFT, BOTTOM, RIGHT, TOP = -1, -2, -3, -4  # the sides of the box, numbered apart from the disks

_GRID = 2**80
_TIE_BITS = 48  # this changes no radius by more than 2^-56
_ROUNDING = 1e-14  # what a power may be off by in floats, which only decide what to skip

Line = tuple[int, int, int]  # (a, b, c) is the half-plane ax + by <= c, which is on its left
CellPair = tuple[int, int]  # a border, as the cells on its left and on its right


class GridPoint(NamedTuple):
    """The point (x/w, y/w) of the grid, where w > 0."""

    x: int
    y: int
    w: int = 1

    def beyond(self, line: Line) -> bool:
        return line[0] * self.x + line[1] * self.y > line[2] * self.w

    def rounded(self) -> Point:
        return self.x / (self.w * _GRID), self.y / (self.w * _GRID)


def on_grid(point: Point) -> GridPoint:
    return GridPoint(round(point[0] * _GRID), round(point[1] * _GRID))


def through(p: GridPoint, q: GridPoint) -> Line:
    """Return the line from one point of the grid to another."""
    return q.y - p.y, p.x - q.x, p.x * q.y - p.y * q.x


def meet(line: Line, other: Line) -> GridPoint:
    """Return where `line` leaves the half-plane `other`. If it never does, w is not positive."""
    (a, b, c), (d, e, f) = line, other
    return GridPoint(c * e - b * f, a * f - c * d, a * e - b * d)


class PowerDiagram:
    """The diagram of some disks in [0, width] x [0, height], where neither side exceeds 1.

    What lies beyond each side of the box counts as a cell too.
    """

    def __init__(self, disks: DiskIndex, width: float, height: float) -> None:
        self._disks = disks
        self._ends: dict[CellPair, tuple[int, GridPoint]] = {}
        self._powers: dict[int, Line] = {}
        ties = random.Random(0)
        self._ties = [ties.getrandbits(_TIE_BITS) for _ in disks.centers]
        self._sides = {
            LEFT: (-1, 0, 0),
            BOTTOM: (0, -1, 0),
            RIGHT: (1, 0, math.ceil(width * _GRID)),
            TOP: (0, 1, math.ceil(height * _GRID)),
        }

    def first(self) -> int:
        """Return the disk whose cell holds the origin."""
        disks = zip(self._disks.centers, self._disks.radii, strict=True)
        rough = [x * x + y * y - r * r for (x, y), r in disks]
        least = min(rough) + _ROUNDING
        return min((u for u, p in enumerate(rough) if p <= least), key=lambda u: self._power(u)[2])

    def line(self, left: int, right: int) -> Line:
        """Return the line on which an edge lies."""
        if right < 0:
            return self._sides[right]
        (a, b, c), (d, e, f) = (
            (self._sides[left], (0, 0, 0)) if left < 0 else (self._power(left), self._power(right))
        )
        return d - a, e - b, f - c

    def end(self, left: int, right: int) -> tuple[int, GridPoint]:
        """Follow an edge to its end. Return the third cell, which begins there, and the corner."""
        if (left, right) not in self._ends:
            ahead, corner = self._follow(left, right)
            self._ends[left, right] = ahead, corner
            self._ends[right, ahead] = left, corner
            self._ends[ahead, left] = right, corner
        return self._ends[left, right]

    def neighbors(self, u: int, one: int) -> list[int]:
        """List the neighbours of a disk's cell anticlockwise, starting with a given one."""
        found = [one]
        while (following := self.end(u, found[-1])[0]) != one:
            found.append(following)
        return found

    def edges(self) -> Iterator[tuple[Point, Point]]:
        """Yield the ends of every edge between two disks' cells."""
        cells = [(self.first(), BOTTOM)]
        seen = {cells[0][0]}
        for u, one in cells:
            for v in self.neighbors(u, one):
                if v > u:
                    yield self.end(v, u)[1].rounded(), self.end(u, v)[1].rounded()
                if v >= 0 and v not in seen:
                    seen.add(v)
                    cells.append((v, u))

    def frontier(self, on_left: Container[int]) -> list[Point]:
        """Walk from the bottom to the top, with the cells of `on_left` always on the left hand.

        The left wall counts as one of those cells, and the right wall and the bottom as others.
        """
        first = self.first()
        left, right = (first, BOTTOM) if first in on_left else (LEFT, first)
        path = [(0.0, 0.0)]
        while True:
            ahead, corner = self.end(left, right)
            if right == BOTTOM:
                path.clear()  # the crossing starts where the walk last leaves the bottom
            path.append(corner.rounded())
            if ahead == TOP:
                return path
            if ahead == LEFT or ahead in on_left:
                left = ahead
            else:
                right = ahead

    def _power(self, u: int) -> Line:
        """Return (a, b, c) such that u's power at (x, y) is x² + y² - ax - by + c."""
        if u not in self._powers:
            x, y, r = (round(z * _GRID) for z in (*self._disks.centers[u], self._disks.radii[u]))
            self._powers[u] = 2 * x, 2 * y, x * x + y * y - r * r + self._ties[u]
        return self._powers[u]

    def _follow(self, left: int, right: int) -> tuple[int, GridPoint]:
        """Go as far as the box allows, then draw back from each disk that owns the end."""
        line, u = self.line(left, right), left if left >= 0 else right
        exits = [(side, meet(line, wall)) for side, wall in self._sides.items()]
        ahead, corner = next(
            (side, point)
            for side, point in exits
            if point.w > 0 and not any(map(point.beyond, self._sides.values()))
        )
        center, radius, spot = self._disks.centers[u], self._disks.radii[u], corner.rounded()

        def may_own_the_end(node: Node) -> bool:
            lead = node.reach**2 - radius**2 + _ROUNDING
            return node.distance(spot) ** 2 - math.dist(center, spot) ** 2 < lead

        a, b, c = self._power(u)
        for leaf in self._disks.leaves(may_own_the_end, near=center):
            for v in leaf.members:
                d, e, f = self._power(v)
                if corner.beyond(border := (d - a, e - b, f - c)):
                    ahead, corner = v, meet(line, border)
                    spot = corner.rounded()
        return ahead, corner
