"""Take the needless corners out of a crossing."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from mspec._base import Point
from mspec.barrier._geometry.index import Coasts, DiskIndex

_LOOK_AHEAD = 12


class Stop(NamedTuple):
    """A point of a crossing, and a count of something up to there, such as entries into disks."""

    point: Point
    tally: int


Sees = Callable[[Stop, Stop], bool]


def straighten(
    stops: Sequence[Stop],
    disks: DiskIndex,
    height: float,
    copies: Sequence[int] | None = None,
    walls: Coasts | None = None,
) -> list[Point]:
    """Take shortcuts that enter disks no more often than the stretch that they replace.

    Entering disk i counts `copies[i]` times, or once. Between curved `walls`, the ends stay put.
    """

    def within(entered: Iterable[int], allowance: int) -> bool:
        for i in entered:
            allowance -= copies[i] if copies else 1
            if allowance < 0:
                return False
        return allowance >= 0

    def sees(a: Stop, b: Stop) -> bool:
        if walls and any(walls.near(a.point, b.point)):
            return False
        return within(disks.entered(a.point, b.point), b.tally - a.tally)

    def foot(stop: Stop) -> Stop:
        below = stop.point[0], 0.0
        return Stop(below, sum(copies[i] if copies else 1 for i in disks.around(below)))

    def head(stop: Stop) -> Stop:
        return Stop((stop.point[0], height), stops[-1].tally)

    if walls:
        return [stop.point for stop in skip_corners(list(stops), sees)]
    return shortcuts(list(stops), sees, foot, head)


def shortcuts(
    path: list[Stop], sees: Sees, foot: Callable[[Stop], Stop], head: Callable[[Stop], Stop]
) -> list[Point]:
    """Come straight in to the last stop that allows it, leave from the first, and skip others."""
    first = next((i for i in reversed(range(len(path))) if sees(foot(path[i]), path[i])), None)
    if first is not None:
        path = [foot(path[first]), *path[first:]]
    last = next((i for i, stop in enumerate(path) if sees(stop, head(stop))), None)
    if last is not None:
        path = [*path[: last + 1], head(path[last])]
    return [stop.point for stop in skip_corners(path, sees)]


def skip_corners(path: list[Stop], sees: Sees) -> list[Stop]:
    while len(shorter := _skip(path, sees)) < len(path):
        path = shorter
    return path


def _skip(path: list[Stop], sees: Sees) -> list[Stop]:
    """Go from each stop to the farthest of the next few that it sees."""
    kept, i = path[:1], 0
    while i < len(path) - 1:
        ahead = range(min(i + _LOOK_AHEAD, len(path) - 1), i + 1, -1)
        i = next((j for j in ahead if sees(path[i], path[j])), i + 1)
        kept.append(path[i])
    return kept
