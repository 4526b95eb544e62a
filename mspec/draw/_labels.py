"""Find room for labels, away from lines and from each other."""

import math
from collections.abc import Iterable

from mspec._base import Box, Point, between, clamp

_COMPASS = [(0, -1), (0, 1), (1, 0), (-1, 0), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7)]


class Room:
    """What is already on a page of the given size, in pixels."""

    def __init__(self, width: float, height: float, lines: Iterable[tuple[Point, Point]]) -> None:
        self.page = (0.0, 0.0, width, height)
        self.lines = list(lines)
        self.taken: list[Box] = []

    def take(self, center: Point, size: Point) -> Point:
        self.taken.append(_box(center, size))
        return center

    def beside_vertex(self, p: Point, radius: float, size: Point) -> Point:
        """Place a label next to a vertex, by preference on the side facing outwards."""
        middle = (self.page[2] / 2, self.page[3] / 2)
        spots = [_beyond(p, way, radius + 2, size) for way in _COMPASS]
        spots[:2] = sorted(spots[:2], key=lambda spot: -round(math.dist(spot, middle)))
        return self._best(spots, size)

    def away_from(self, p: Point, radius: float, size: Point) -> tuple[Point, Point]:
        """Place a label in a crowd. Return its centre, and where a line from p would meet it."""
        spots = [_beyond(p, way, radius + gap, size) for gap in (2, 18, 36, 60) for way in _COMPASS]
        spot = min(spots, key=lambda q: self._clutter(_box(q, size)) + round(2 * math.dist(p, q)))
        return spot, clamp(p, _box(self.take(spot, size), size))

    def beside_edge(self, p: Point, q: Point, gap: float, size: Point) -> Point:
        """Place a label next to an edge, as near its middle as there is room."""
        length = math.dist(p, q) or 1
        nx, ny = (q[1] - p[1]) / length, (p[0] - q[0]) / length
        if (p[1] + q[1] - self.page[3]) * ny < 0:
            nx, ny = -nx, -ny
        spots = [
            _beyond(between(p, q, f), way, gap, size)
            for f in (0.5, 0.36, 0.64, 0.27, 0.73)
            for way in ((nx, ny), (-nx, -ny))
        ]
        return self._best(spots, size)

    def if_free(self, p: Point, size: Point) -> Point | None:
        """Place a label next to a dot, on the page and clear of the others, or not at all."""
        half = size[0] / 2
        for dx, dy in (0, -11), (0, 12), (half + 4, 0), (-half - 4, 0):
            spot = min(max(p[0] + dx, half), self.page[2] - half), p[1] + dy
            if not any(_overlap(_box(spot, size), other) for other in self.taken):
                return self.take(spot, size)
        return None

    def _best(self, spots: list[Point], size: Point) -> Point:
        return self.take(min(spots, key=lambda spot: self._clutter(_box(spot, size))), size)

    def _clutter(self, box: Box) -> int:
        hidden = sum(_overlap(box, other) for other in self.taken)
        lost = _overlap(box, box) - _overlap(box, self.page)
        return round(hidden + 10 * lost + 40 * sum(_near(box, *line) for line in self.lines))


def _beyond(p: Point, way: Point, gap: float, size: Point) -> Point:
    """Centre a box in the direction `way` from p, so that it keeps `gap` clear."""
    reach = gap + (abs(way[0]) * size[0] + abs(way[1]) * size[1]) / 2
    return p[0] + way[0] * reach, p[1] + way[1] * reach


def _box(center: Point, size: Point) -> Box:
    (x, y), (width, height) = center, size
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def _overlap(a: Box, b: Box) -> float:
    width, height = min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1])
    return width * height if width > 0 and height > 0 else 0


def _near(box: Box, p: Point, q: Point, pad: float = 5) -> bool:
    """Tell whether the segment pq comes within about `pad` of the box."""
    x0, y0, x1, y1 = box
    if max(p[0], q[0]) < x0 or min(p[0], q[0]) > x1:
        return False
    if max(p[1], q[1]) < y0 - pad or min(p[1], q[1]) > y1 + pad:
        return False
    dx, dy = q[0] - p[0], q[1] - p[1]
    across = abs(((x0 + x1) / 2 - p[0]) * dy - ((y0 + y1) / 2 - p[1]) * dx)
    return across < (abs(dy) * (x1 - x0) + abs(dx) * (y1 - y0)) / 2 + pad * math.hypot(dx, dy)
