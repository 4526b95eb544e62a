"""Points, boxes and broken lines."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

Point = tuple[float, float]
Box = tuple[float, float, float, float]
Ring = tuple[Point, ...]  # a broken line, closed or not


def bounds(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def center_of(box: Box) -> Point:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def longer_side(box: Box) -> float:
    return max(box[2] - box[0], box[3] - box[1])


def clamp(point: Point, box: Box) -> Point:
    """Return the point of the box that is nearest to the given one."""
    return min(max(point[0], box[0]), box[2]), min(max(point[1], box[1]), box[3])


def distance_to(box: Box, point: Point) -> float:
    return math.dist(point, clamp(point, box))


def between(p: Point, q: Point, share: float) -> Point:
    return p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])


def divided(path: Sequence[Point], step: float) -> list[Point]:
    """Add points to a broken line, so that none is more than `step` from the next."""
    points = [path[0]]
    for (x, y), q in pairwise(path):
        n = math.ceil(math.dist((x, y), q) / step)
        points += [(x + (q[0] - x) * k / n, y + (q[1] - y) * k / n) for k in range(1, n)] + [q]
    return points


def middle(line: Ring) -> Point:
    p, q = line[(len(line) - 1) // 2], line[len(line) // 2]
    return (p[0] + q[0]) / 2, (p[1] + q[1]) / 2


def leftness(p: Point, q: Point, point: Point) -> float:
    """Return a positive number if a point is to the left of the line from p to q."""
    return (q[0] - p[0]) * (point[1] - p[1]) - (q[1] - p[1]) * (point[0] - p[0])


def segments_cross(a: Point, b: Point, p: Point, q: Point) -> bool:
    """Tell whether ab crosses pq. A point on a line counts as being to its right."""
    parts_pq = (leftness(a, b, p) > 0) != (leftness(a, b, q) > 0)
    return parts_pq and (leftness(p, q, a) > 0) != (leftness(p, q, b) > 0)


def segment_distance(point: Point, p: Point, q: Point) -> float:
    x, y, dx, dy = point[0] - p[0], point[1] - p[1], q[0] - p[0], q[1] - p[1]
    along, squared = x * dx + y * dy, dx * dx + dy * dy
    if along <= 0:
        return math.dist(point, p)
    if along >= squared:
        return math.dist(point, q)
    # Rounding must not let a segment miss a disk that one of its ends is in.
    return min(abs(x * dy - y * dx) / math.sqrt(squared), math.dist(point, p), math.dist(point, q))
