"""The way through: a crossing that enters no disk."""

from collections.abc import Container, Iterable, Sequence
from typing import Any

from mspec._base import Point
from mspec._core import search_tree, shortest_path
from mspec.barrier._channel import Channel
from mspec.barrier._curved import Curved, part_within
from mspec.barrier._deployment import Deployment, check_deployment
from mspec.barrier._field import Field
from mspec.barrier._geometry import (
    DiskIndex,
    Land,
    PowerDiagram,
    Rectangle,
    Stop,
    passage,
    straighten,
)
from mspec.barrier._per_sensor import read_amounts
from mspec.barrier._reduction import overlaps
from mspec.errors import Infeasible


def way_through(field: Deployment, shrink: float | Iterable[float] = 0) -> list[Point]:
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
    check_deployment(field)
    radii = shrunken(field, read_amounts(shrink, "shrinkage", len(field), field.names))
    pairs = [(u, v) for u, v, _ in overlaps(field, radii)]
    joined_to_s = search_tree(pairs, "s")
    if "t" in joined_to_s:
        chain = shortest_path(pairs, "t", "s")[::-1]
        raise _barred(chain, "shores" if isinstance(field, Channel) else "walls")
    return path_between(field, radii, joined_to_s)


def shrunken(field: Deployment, shrink: Sequence[float]) -> list[float]:
    return [max(radius - amount, 0.0) for radius, amount in zip(field.radii, shrink, strict=True)]


def path_between(
    field: Deployment, radii: Sequence[float], source_side: Container[Any]
) -> list[Point]:
    """Pass between the disks on the side of s and the rest, given that no two of them overlap."""
    if isinstance(field, Channel):
        return _passage(field, field._land, radii, source_side)
    if isinstance(field, Field) and isinstance(field._area, Curved):
        return part_within(_passage(field, field._area.land, radii, source_side), field._course)
    frame = field._frame()
    sensors, disks = _standing(field, radii)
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


def _passage(
    field: Deployment, land: Land, radii: Sequence[float], source_side: Container[Any]
) -> list[Point]:
    largest = [(field.centers[i], max(radii[i], field.radii[i])) for i in field._counted]
    return passage(land.box_around(largest), land, field.centers, field._masked(radii), source_side)


def power_diagram(
    field: Deployment, radii: Sequence[float]
) -> tuple[list[list[Point]], list[Point]]:
    """Return the diagram's edges, and if a plain box is open, the frontier of the side of s."""
    frame = field._frame()
    sensors, disks = _standing(field, radii)
    if not sensors:
        return [], []
    cells = PowerDiagram(disks, frame.width, frame.height)
    edges = [list(map(frame.from_unit, ends)) for ends in cells.edges()]
    joined_to_s = search_tree(((u, v) for u, v, _ in overlaps(field, radii)), "s")
    is_plain = isinstance(field, Field) and isinstance(field._area, Rectangle)
    if "t" in joined_to_s or not is_plain:
        return edges, []
    frontier = cells.frontier({i for i, sensor in enumerate(sensors) if sensor in joined_to_s})
    return edges, list(map(frame.from_unit, frontier))


def _standing(field: Deployment, radii: Sequence[float]) -> tuple[list[int], DiskIndex]:
    """List the sensors that have not vanished, and index their disks in the unit frame.

    The disks are a hair smaller there, so that those which count as touching are really apart.
    """
    frame = field._frame()
    smaller = [frame.radius(radius) - 2 * frame.touching for radius in field._masked(radii)]
    sensors = [i for i, radius in enumerate(smaller) if radius > 0]
    centers = [frame.to_unit(field.centers[i]) for i in sensors]
    return sensors, DiskIndex(centers, [smaller[i] for i in sensors])


def _barred(path: list[Any], sides: str) -> Infeasible:
    words = [str(sensor) for sensor in path[1:-1]]
    shown = ", ".join(words if len(words) <= 12 else [*words[:8], "...", *words[-3:]])
    chain = f"the chain of sensors {shown}" if len(words) > 1 else f"sensor {shown}"
    return Infeasible(f"There is no way through: {chain} joins the two {sides}.", path)
