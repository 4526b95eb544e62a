"""Maximum breach: the least amount by which all disks must shrink alike."""

import dataclasses
import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import count, pairwise
from typing import Any

from mspec._base import Point, longer_side
from mspec._core import PowerCut, bottleneck
from mspec.barrier._deployment import Deployment
from mspec.barrier._geometry import Contact, DiskIndex, Node
from mspec.barrier._measures.result import Result
from mspec.barrier._measures.shrinkage import as_shrinkage, prices_of
from mspec.barrier._reduction import island_vertices, to_graph
from mspec.barrier._way import path_between, shrunken
from mspec.errors import InvalidInput


@dataclass(frozen=True, repr=False)
class Breach(Result):
    """The result of `maximum_breach`.

    Attributes
    ----------
    value : float
        The least amount by which all disks must shrink alike.
    clearance : float
        The distance from the path to the nearest centre; infinite if there are no sensors.
    shrink : tuple of float
        For each sensor in order: `value`, or its radius if that is less.
    path : list of (x, y)
        A crossing that avoids the shrunken disks.
    """

    value: float
    clearance: float
    shrink: tuple[float, ...]
    path: list[Point]
    field: Deployment | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        clearance = self.clearance if math.isfinite(self.clearance) else None
        return {"shrink": list(self.shrink), "clearance": clearance}

    def __repr__(self) -> str:
        return f"<Breach {self.value:.6g}, with clearance {self.clearance:.6g}>"


def maximum_breach(field: Deployment) -> Breach:
    """Shrink all disks alike, by the least amount that opens a way across.

    This is `mspec.bottleneck` on `to_graph`. When the radii are equal, the path keeps as far from
    the centres as any crossing can, which is how the paper's Section 3.1 states the measure. That
    holds also if the way is open already, so that the value is 0, unless disks that large would
    close a ring round a channel.

    Parameters
    ----------
    field : Field or Channel

    Returns
    -------
    Breach

    References
    ----------
    S. Meguerdichian, F. Koushanfar, M. Potkonjak and M. Srivastava, *Coverage problems in wireless
    ad-hoc sensor networks*, INFOCOM 2001.

    Examples
    --------
    >>> from mspec.barrier import Field
    >>> maximum_breach(Field([(0.5, 1), (2, 1)], box=(0, 0, 2.5, 5)))
    <Breach 0.25, with clearance 0.75>
    """
    cut = breach_cut(field)
    shrink = as_shrinkage(field, [cut.value] * len(field))
    are_equal = len({field.radii[i] for i in field._counted}) == 1
    path = _widest_way(field) if cut.value == 0 and are_equal else None
    path = path or path_between(field, shrunken(field, shrink), cut.source_side)
    return Breach(float(cut.value), _clearance(field, path), shrink, path, field=field)


def breach_cut(field: Deployment) -> PowerCut:
    return bottleneck(to_graph(field), "s", "t", cost=prices_of(field))


def _widest_way(field: Deployment) -> list[Point] | None:
    """Grow equal disks until a chain is about to close, and pass between them then."""
    # Land is looked for only so far from each sensor, since there may be very many islands.
    reach = 2 * longer_side(field.box) / (256 if len(island_vertices(field)) > 10 else 1)
    while True:
        contacts = field._contacts([reach] * len(field))
        radius, side = _closing_radius({i: field.centers[i] for i in field._counted}, contacts)
        if radius <= reach:
            break
        reach *= 4
    with suppress(InvalidInput):  # they close a ring
        return path_between(field, [radius] * len(field), side)
    return None


def _clearance(field: Deployment, path: list[Point]) -> float:
    frame, nearest = field._frame(), math.inf
    points = [frame.to_unit(field.centers[i]) for i in field._counted]
    centers = DiskIndex(points, [0.0] * len(points))
    for p, q in pairwise(map(frame.to_unit, path)):
        nearest = centers.clearance(p, q, nearest)
    return nearest * frame.size


def _closing_radius(
    centers: Mapping[int, Point], to_land: Iterable[Contact]
) -> tuple[float, set[Any]]:
    """Return that radius, and what is joined to s just below it.

    This is Prim's algorithm from s. A sensor does not offer an edge to every other, but one to the
    whole index, which is opened a node at a time and only as far as its turn comes.
    """
    near: dict[Any, list[tuple[float, Any]]] = defaultdict(list)
    for land, i, _, distance in to_land:
        near[land].append((distance, i))
        near[i].append((distance, land))
    sensors = list(centers)
    roots = DiskIndex(list(centers.values()), [0.0] * len(centers)).roots
    reached: dict[Any, float] = {}  # the radius at which each is joined to s
    spent: set[int] = set()

    def is_spent(node: Node) -> bool:
        if id(node) not in spent:
            are_reached = all(sensors[k] in reached for k in node.members)
            if not (are_reached and all(map(is_spent, node.children))):
                return False
            spent.add(id(node))
        return True

    order, radius = count(1), 0.0
    queue: list[tuple[float, int, Any, Point]] = [(0.0, 0, "s", (0.0, 0.0))]
    while queue:
        needed, _, item, origin = heapq.heappop(queue)
        offers: list[tuple[float, Any]] = []
        if isinstance(item, Node):
            offers += [(n.distance(origin) / 2, n) for n in item.children if not is_spent(n)]
            unreached = (sensors[k] for k in item.members if sensors[k] not in reached)
            offers += [(math.dist(origin, centers[v]) / 2, v) for v in unreached]
        elif item not in reached:
            radius = max(radius, needed)
            reached[item] = radius
            if item == "t":
                return radius, {v for v, joined in reached.items() if joined < radius} | {"s"}
            offers += near[item]
            if isinstance(item, int):
                origin = centers[item]
                offers += [(0.0, root) for root in roots]
        for needed, item in offers:
            heapq.heappush(queue, (needed, next(order), item, origin))
    return math.inf, set(reached)
