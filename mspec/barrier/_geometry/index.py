"""Find the disks or the coasts that are near a place, without looking at all of them.

This is a k-d tree. scipy has one, but the browser has no scipy, and this one knows the radii.
"""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from mspec._base import Point, bounds, center_of, leftness, middle, segment_distance
from mspec.errors import TooLarge

MAX_OVERLAPS = 5_000_000
_LEAF_SIZE = 10
_RUN = 16  # segments that share a bounding disk


class Node(NamedTuple):
    """Some disks: the bounding box of their centres, and the largest of their radii."""

    xmin: float
    ymin: float
    xmax: float
    ymax: float
    reach: float
    members: list[int]  # empty unless this is a leaf
    children: tuple[Node, ...]

    def distance(self, point: Point) -> float:
        x, y = point
        dx, dy = 0.0, 0.0
        if x < self.xmin:
            dx = self.xmin - x
        elif x > self.xmax:
            dx = x - self.xmax
        if y < self.ymin:
            dy = self.ymin - y
        elif y > self.ymax:
            dy = y - self.ymax
        return math.hypot(dx, dy)

    def meets(self, other: Node) -> bool:
        dx = max(self.xmin - other.xmax, other.xmin - self.xmax, 0.0)
        dy = max(self.ymin - other.ymax, other.ymin - self.ymax, 0.0)
        return math.hypot(dx, dy) <= self.reach + other.reach


class DiskIndex:
    """Open disks, numbered as given. One whose radius is 0 or less holds no point."""

    def __init__(self, centers: Sequence[Point], radii: Sequence[float]) -> None:
        self.centers, self.radii = centers, radii
        self._xs, self._ys = [x for x, _ in centers], [y for _, y in centers]
        self.roots = [self._build(list(range(len(centers))))] if centers else []

    def _build(self, members: list[int]) -> Node:
        xs, ys = [self._xs[i] for i in members], [self._ys[i] for i in members]
        xmin, ymin, xmax, ymax = min(xs), min(ys), max(xs), max(ys)
        if len(members) <= _LEAF_SIZE:
            return Node(xmin, ymin, xmax, ymax, max(self.radii[i] for i in members), members, ())
        members.sort(key=(self._xs if xmax - xmin > ymax - ymin else self._ys).__getitem__)
        half = len(members) // 2
        low, high = self._build(members[:half]), self._build(members[half:])
        return Node(xmin, ymin, xmax, ymax, max(low.reach, high.reach), [], (low, high))

    def shrunk(self, amount: float) -> DiskIndex:
        """Return the same disks, each smaller by `amount`. The tree still bounds them."""
        smaller = copy.copy(self)
        smaller.radii = [radius - amount for radius in self.radii]
        return smaller

    def leaves(self, matters: Callable[[Node], bool], near: Point | None = None) -> Iterator[Node]:
        """Yield the leaves, skipping every subtree that does not matter; nearer ones first."""
        stack = list(self.roots)
        while stack:
            node = stack.pop()
            if not matters(node):
                continue
            if node.members:
                yield node
                continue
            low, high = node.children
            swap = near is not None and high.distance(near) < low.distance(near)
            stack += (low, high) if swap else (high, low)

    def around(self, point: Point, margin: float = 0.0) -> Iterator[int]:
        """Yield the disks that would hold the point if they were larger by `margin`."""
        for leaf in self.leaves(lambda node: node.distance(point) < node.reach + margin):
            for i in leaf.members:
                if math.dist(point, self.centers[i]) < self.radii[i] + margin:
                    yield i

    def entered(self, p: Point, q: Point) -> Iterator[int]:
        """Yield the disks that the segment from p to q meets, but does not start in."""
        return (i for i in self.met(p, q) if self.radii[i] <= math.dist(self.centers[i], p))

    def met(self, p: Point, q: Point) -> Iterator[int]:
        """Yield the disks that the segment from p to q meets."""
        for leaf in self.leaves(_near_segment(p, q)):
            for i in leaf.members:
                if segment_distance(self.centers[i], p, q) < self.radii[i]:
                    yield i

    def clearance(self, p: Point, q: Point, at_most: float = math.inf) -> float:
        """Return the distance from the segment to the nearest centre, unless that is larger."""
        half, midpoint = math.dist(p, q) / 2, middle((p, q))

        def may_be_nearer(node: Node) -> bool:
            return node.distance(midpoint) < at_most + half

        for leaf in self.leaves(may_be_nearer, near=midpoint):
            at_most = min(at_most, *(segment_distance(self.centers[i], p, q) for i in leaf.members))
        return at_most

    def overlaps(self, least: float, limit: int = MAX_OVERLAPS) -> list[tuple[int, int, float]]:
        """List each pair (u, v, r_u + r_v - distance) whose overlap is at least `least`."""
        self._refuse_if_crowded(limit)
        disks = [(i, c, r) for i, (c, r) in enumerate(zip(self.centers, self.radii, strict=True))]
        pairs: list[tuple[int, int, float]] = []
        done = set()
        for leaf in self.leaves(lambda _: True):
            done.add(leaf.members[0])
            later = (other for other in self.leaves(leaf.meets) if other.members[0] not in done)
            others = [disks[v] for other in later for v in other.members]
            for u, p, r in (disks[i] for i in leaf.members):
                for v, q, s in others:
                    overlap = r + s - math.dist(p, q)
                    if overlap >= least:
                        pairs.append((v, u, overlap))
                others.append(disks[u])
            if len(pairs) > limit:
                raise _crowded(len(disks), limit)
        return pairs

    def _refuse_if_crowded(self, limit: int) -> None:
        """Judge by a sample, so that a radius in the wrong unit is refused before it costs much."""
        count = len(self.centers)
        if count * (count - 1) <= 2 * limit:
            return
        too_many = 2 * limit // count + 2
        sample = range(0, count, max(1, count // 32))
        meeting = (islice(self.around(self.centers[i], self.radii[i]), too_many) for i in sample)
        if sum(len(list(disks)) == too_many for disks in meeting) > 0.75 * len(sample):
            raise _crowded(count, limit)


def _near_segment(p: Point, q: Point) -> Callable[[Node], bool]:
    """Make a test that passes every node with a disk that meets the segment, and few others."""
    (left, right), (low, high) = sorted((p[0], q[0])), sorted((p[1], q[1]))
    length = math.dist(p, q) or 1.0
    nx, ny = (p[1] - q[1]) / length, (q[0] - p[0]) / length

    def matters(node: Node) -> bool:
        xmin, ymin, xmax, ymax, reach, _, _ = node
        if xmin - right > reach or left - xmax > reach or ymin - high > reach or low - ymax > reach:
            return False
        off_line = abs(nx * (xmin + xmax - 2 * p[0]) + ny * (ymin + ymax - 2 * p[1]))
        return off_line <= abs(nx) * (xmax - xmin) + abs(ny) * (ymax - ymin) + 2 * reach

    return matters


def _crowded(count: int, limit: int) -> TooLarge:
    return TooLarge(
        f"The {count:,} disks overlap in more than the limit of {limit:,} pairs. Check that the "
        "radii are in the same unit as the centres, or take a smaller box with barrier.select."
    )


class Coasts:
    """Broken lines. Segment (k, i) runs from point i of line k to point i + 1."""

    def __init__(self, lines: Sequence[Sequence[Point]], slack: float) -> None:
        self.lines, self._slack = lines, slack
        self._runs = [
            (k, range(i, min(i + _RUN, len(line) - 1)))
            for k, line in enumerate(lines)
            for i in range(0, len(line) - 1, _RUN)
        ]
        centers, radii = [], []
        for k, run in self._runs:
            box = bounds(lines[k][run.start : run.stop + 1])
            centers.append(center_of(box))
            radii.append(math.dist(box[:2], box[2:]) / 2 + 2 * slack)
        self._bounds = DiskIndex(centers, radii)

    def near(self, p: Point, q: Point) -> Iterator[tuple[int, int]]:
        """Yield the segments that meet the one from p to q, and any that `slack` leaves open."""
        for run in self._bounds.met(p, q):
            k, segments = self._runs[run]
            line = self.lines[k]
            for i in segments:
                a, b = line[i], line[i + 1]
                if not (self._beside(p, q, a, b) or self._beside(a, b, p, q)):
                    yield k, i

    def _beside(self, p: Point, q: Point, a: Point, b: Point) -> bool:
        """Tell whether a and b are clearly on one side of the line through p and q."""
        one, other, least = leftness(p, q, a), leftness(p, q, b), self._slack * math.dist(p, q)
        return (one > least and other > least) or (one < -least and other < -least)
