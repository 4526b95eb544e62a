"""The way through: a crossing that enters no disk."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from typing import Any

from mspec.barrier import _checks
from mspec.barrier._channel import Channel
from mspec.barrier._checks import Point
from mspec.barrier._curved import Curved, part_within
from mspec.barrier._diagram import PowerDiagram
from mspec.barrier._field import Field
from mspec.barrier._index import DiskIndex
from mspec.barrier._layout import Layout, check_layout
from mspec.barrier._passage import passage
from mspec.barrier._reduction import overlaps
from mspec.barrier._straighten import Stop, straighten
from mspec.errors import Infeasible


def way_through(field: Layout, shrink: float | Iterable[float] = 0) -> list[Point]:
    """Find a crossing that avoids every disk, after shrinking them by given amounts.

    It follows the shrunken disks' power diagram, whose edges pass through each point where two
    disks touch, and then takes what shortcuts it can.

    Parameters
    ----------
    field : Field or Channel
    shrink : number, or one for each sensor
        A disk that shrinks by its radius or more vanishes.

    Returns
    -------
    list of (x, y)
        It stays between the walls or off land. In a field it goes from one side of the box to the
        other, or from beyond the disks if any reach in from outside. It enters no shrunken disk by
        more than 1e-9 of the area's longer side, or a few roundings of the coordinates; in a
        channel, or between walls that were projected, by more than 1e-6.

    Raises
    ------
    Infeasible
        If a chain of disks still joins the two walls or shores. Its ``path`` is one.
    InvalidInput
        If the disks close a ring round the water; see `Channel`.

    Examples
    --------
    >>> from mspec.barrier import Field
    >>> path = way_through(Field([(0.5, 1), (2, 1)], box=(0, 0, 2.5, 5)), shrink=0.25)
    >>> [(round(x, 9), y) for x, y in path]
    [(1.25, 0.0), (1.25, 5.0)]
    """
    check_layout(field)
    radii = shrunken(field, _checks.amounts(shrink, "shrinkage", len(field), field.names))
    came_from = _search_from_wall(overlaps(field, radii))
    if "t" in came_from:
        raise _barred(came_from, "shores" if isinstance(field, Channel) else "walls")
    return path_between(field, radii, came_from)


def shrunken(field: Layout, shrink: Sequence[float]) -> list[float]:
    return [max(radius - amount, 0.0) for radius, amount in zip(field.radii, shrink, strict=True)]


def path_between(field: Layout, radii: Sequence[float], source_side: Container[Any]) -> list[Point]:
    """Pass between the disks on the side of s and the rest, given that no two of them overlap."""
    if isinstance(field, Channel):
        return passage(field, field._land, radii, source_side)
    if isinstance(field, Field) and isinstance(field._area, Curved):
        return part_within(passage(field, field._area.land, radii, source_side), field._course)
    frame = field._frame()
    sensors, disks = standing(field, radii)
    if sensors:
        on_left = {i for i, sensor in enumerate(sensors) if sensor in source_side}
        frontier = PowerDiagram(disks, frame.width, frame.height).frontier(on_left)
        # Rounding may put a corner just inside a disk, and a shortcut from there would not count
        # as entering it. So the shortcuts are tested on disks that are a hair smaller still.
        stops = [Stop(point, 0) for point in frontier]
        path = straighten(stops, disks.shrunk(frame.touching), frame.height)
    else:
        path = [(frame.width / 2, 0.0), (frame.width / 2, frame.height)]
    return [frame.from_unit(point) for point in path]


def standing(field: Layout, radii: Sequence[float]) -> tuple[list[int], DiskIndex]:
    """List the sensors that have not vanished, and index their disks in the unit frame.

    The disks are a hair smaller there, so that those which count as touching are really apart.
    """
    frame = field._frame()
    smaller = [frame.radius(radius) - 2 * frame.touching for radius in field._masked(radii)]
    sensors = [i for i, radius in enumerate(smaller) if radius > 0]
    centers = [frame.to_unit(field.centers[i]) for i in sensors]
    return sensors, DiskIndex(centers, [smaller[i] for i in sensors])


def joined_to_source(field: Layout, radii: Sequence[float]) -> Container[Any]:
    return _search_from_wall(overlaps(field, radii))


def _search_from_wall(edges: Iterable[tuple[Any, Any, float]]) -> dict[Any, Any]:
    """Map all that s reaches to the vertex before it on a shortest path."""
    neighbors = defaultdict(list)
    for u, v, _ in edges:
        neighbors[u].append(v)
        neighbors[v].append(u)
    came_from: dict[Any, Any] = {"s": None}
    queue = ["s"]
    for u in queue:
        for v in neighbors[u]:
            if v not in came_from:
                came_from[v] = u
                queue.append(v)
    return came_from


def _barred(came_from: dict[Any, Any], sides: str) -> Infeasible:
    path = ["t"]
    while path[-1] != "s":
        path.append(came_from[path[-1]])
    words = [str(sensor) for sensor in reversed(path[1:-1])]
    shown = ", ".join(words if len(words) <= 12 else [*words[:8], "...", *words[-3:]])
    chain = f"the chain of sensors {shown}" if words[1:] else f"sensor {shown}"
    return Infeasible(f"There is no way through: {chain} joins the two {sides}.", path[::-1])
