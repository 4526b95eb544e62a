"""How large equal disks can grow before a chain closes."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import count
from typing import Any

from mspec.barrier._checks import Point
from mspec.barrier._index import DiskIndex, Node
from mspec.barrier._layout import Contact


def closing_radius(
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
            reached[item] = radius = max(radius, needed)
            if item == "t":
                return radius, {v for v, joined in reached.items() if joined < radius} | {"s"}
            offers += near[item]
            if isinstance(item, int):
                origin = centers[item]
                offers += [(0.0, root) for root in roots]
        for needed, item in offers:
            heapq.heappush(queue, (needed, next(order), item, origin))
    return math.inf, set(reached)
