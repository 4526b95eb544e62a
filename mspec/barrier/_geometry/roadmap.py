"""The roads of a channel: the edges of the power diagram that are at sea, and the coasts.

Every way through can be pushed on to these, away from the centre of each cell that it crosses.
A road runs from one junction to the next, and lies in one cell, so that one disk decides whether
it is watched. Three roads meet at each junction, which is a corner of the diagram or a place where
one of its edges meets a coast. Junctions are found exactly, and only when they are reached.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from mspec._base import Point, segment_distance
from mspec.barrier._geometry.diagram import BOTTOM, GridPoint, PowerDiagram, meet, on_grid, through
from mspec.barrier._geometry.index import Coasts, DiskIndex

_ROUNDING = 1e-14


class Border(NamedTuple):
    """A road along the edge between two cells."""

    start: GridPoint
    left: int
    right: int


class Coast(NamedTuple):
    """A road along a rim, into `cell` from `before`. It makes for point i, then i + `step`."""

    start: GridPoint
    cell: int
    before: int
    rim: int
    i: int
    step: int


Road = Border | Coast


class Arrival(NamedTuple):
    """The points of a road, the junction at its end, and the roads that lead on from there."""

    points: list[Point]
    junction: Hashable
    outside: bool  # whether the junction is on the box
    onward: tuple[Road, ...]


class Roadmap:
    """Disks and anticlockwise rims of land, well inside [0, width] x [0, height]."""

    def __init__(
        self, disks: DiskIndex, rims: Sequence[Sequence[Point]], width: float, height: float
    ) -> None:
        self._disks, self._rims = disks, Coasts(rims, _ROUNDING)
        self._diagram = PowerDiagram(disks, width, height)

    def first(self) -> Road:
        """Return the road along the bottom of the box, from its corner."""
        return Border(GridPoint(0, 0), self._diagram.first(), BOTTOM)

    def follow(self, road: Road) -> Arrival | None:
        """Go to the end of a road, unless it is watched."""
        return self._along_border(road) if isinstance(road, Border) else self._along_coast(road)

    def _along_border(self, road: Border) -> Arrival | None:
        start, left, right = road
        ahead, end = self._diagram.end(left, right)
        p, landfall = start.rounded(), None
        if min(left, right) >= 0:
            for rim, i in self._rims.near(p, end.rounded()):
                line = self._diagram.line(left, right)
                a, b = map(on_grid, self._rims.lines[rim][i : i + 2])
                sea = through(b, a)
                if b.beyond(line) > a.beyond(line) and end.beyond(sea) > start.beyond(sea):
                    end, landfall = meet(line, sea), (rim, i)
            # Both disks have the same power here, and floats show it best in the smaller.
            if self._watches(min(left, right, key=self._disks.radii.__getitem__), p, end.rounded()):
                return None
        if landfall:
            return self._landfall([p], end, left, right, *landfall)
        onward = [(left, ahead), (ahead, right), (right, left)]
        roads = tuple(Border(end, u, v) for u, v in onward if max(u, v) >= 0)
        cells = frozenset((left, right, ahead))
        return Arrival([p, end.rounded()], cells, min(cells) < 0, roads)

    def _along_coast(self, road: Coast) -> Arrival | None:
        start, u, before, rim, i, step = road
        sides = [(v, self._diagram.line(u, v)) for v in self._diagram.neighbors(u, before)]
        ring, points = self._rims.lines[rim], [start.rounded()]
        length = len(ring) - 1
        while True:
            end = on_grid(ring[i % length])
            if any(end.beyond(line) for _, line in sides):
                break
            if self._watches(u, points[-1], ring[i % length]):
                return None
            points.append(ring[i % length])
            i += step
        coast = through(on_grid(ring[(i - step) % length]), end)
        for v, line in sides:
            if end.beyond(line):
                after, end = v, meet(coast, line)
        if self._watches(u, points[-1], end.rounded()):
            return None
        if step > 0:
            return self._landfall(points, end, u, after, rim, (i - 1) % length)
        return self._landfall(points, end, after, u, rim, i % length)

    def _landfall(
        self, points: list[Point], place: GridPoint, left: int, right: int, rim: int, i: int
    ) -> Arrival:
        """Arrive where the edge with these cells on either hand runs aground on segment i."""
        onward = (
            Border(place, right, left),
            Coast(place, right, left, rim, i + 1, 1),
            Coast(place, left, right, rim, i, -1),
        )
        return Arrival([*points, place.rounded()], (left, right, rim, i), False, onward)

    def _watches(self, u: int, p: Point, q: Point) -> bool:
        return segment_distance(self._disks.centers[u], p, q) < self._disks.radii[u]
