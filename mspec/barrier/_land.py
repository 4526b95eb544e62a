"""A channel's land as plain data, which the browser can hold though it has no shapely."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise
from typing import Any, NamedTuple

from mspec.barrier._checks import Box, Point

Ring = tuple[Point, ...]

PERIMETER = (
    "A barrier all round a site is a different problem, which is weakly NP-hard (Cabello and "
    "Colin de Verdière, arXiv 1910.04228), and mspec does not solve it."
)


class Part(NamedTuple):
    """One line, or one polygon as its outer ring and then its holes."""

    rings: tuple[Ring, ...]
    solid: bool


@dataclasses.dataclass(frozen=True, repr=False)
class Shape:
    """A shore or an island. ``shapely.geometry.shape`` takes it, as do other libraries for maps."""

    parts: tuple[Part, ...]

    def points(self) -> Iterator[Point]:
        return (point for part in self.parts for ring in part.rings for point in ring)

    def mapped(self, convert: Callable[[Ring], Iterable[Point]]) -> Shape:
        """Return the shape with each of its rings in other coordinates."""
        parts = (
            Part(tuple(tuple(convert(r)) for r in rings), solid) for rings, solid in self.parts
        )
        return Shape(tuple(parts))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        members = [
            {"type": "Polygon", "coordinates": rings}
            if solid
            else {"type": "LineString", "coordinates": rings[0]}
            for rings, solid in self.parts
        ]
        return members[0] if len(members) == 1 else _collection(members)

    def __repr__(self) -> str:
        return f"<{self.__geo_interface__['type']} of {len([*self.points()]):,} points>"


class Sighting(NamedTuple):
    """The nearest point of each land that is within `reach` of some centre."""

    reach: float
    nearest: tuple[tuple[str, Point], ...]


@dataclasses.dataclass(frozen=True)
class Land:
    """Shores and islands that have been checked. Parts that touch are one vertex of the graph.

    Attributes
    ----------
    shapes : tuple of Shape
        The left shore, the right shore, and the islands.
    owners : tuple of str
        The vertex of each part of those, in order.
    rims : dict
        For each vertex, an anticlockwise ring round its land, about `margin` away.
    sightings : dict
        What has been measured so far, by centre.
    """

    shapes: tuple[Shape, ...]
    owners: tuple[str, ...]
    rims: dict[str, Ring]
    margin: float
    sightings: dict[Point, Sighting] = dataclasses.field(default_factory=dict)

    def parts(self) -> Iterator[tuple[str, Part]]:
        parts = (part for shape in self.shapes for part in shape.parts)
        return zip(self.owners, parts, strict=True)

    @cached_property
    def box(self) -> Box:
        return bounds(chain(*self.rims.values()))

    @cached_property
    def middles(self) -> dict[str, Point]:
        boxes = {vertex: bounds(rim) for vertex, rim in self.rims.items()}
        return {vertex: ((a + c) / 2, (b + d) / 2) for vertex, (a, b, c, d) in boxes.items()}

    def to_json(self) -> dict[str, Any]:
        return {
            "shapes": [shape.parts for shape in self.shapes],
            "owners": self.owners,
            "rims": self.rims,
            "margin": self.margin,
            "sightings": list(self.sightings.items()),
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Land:
        shapes = (tuple(Part(*part) for part in parts) for parts in tuples(data["shapes"]))
        rims = {vertex: tuples(rim) for vertex, rim in data["rims"].items()}
        sightings = {center: Sighting(*seen) for center, seen in tuples(data["sightings"])}
        return cls(
            tuple(map(Shape, shapes)), tuple(data["owners"]), rims, data["margin"], sightings
        )


def bounds(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def between(p: Point, q: Point, share: float) -> Point:
    return p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])


def divided(path: Sequence[Point], step: float) -> list[Point]:
    """Add points to a broken line, so that none is more than `step` from the next."""
    points = [path[0]]
    for (x, y), q in pairwise(path):
        n = math.ceil(math.dist((x, y), q) / step)
        points += [(x + (q[0] - x) * k / n, y + (q[1] - y) * k / n) for k in range(1, n)] + [q]
    return points


def _collection(members: list[dict[str, Any]]) -> dict[str, Any]:
    if len({member["type"] for member in members}) > 1:
        return {"type": "GeometryCollection", "geometries": members}
    return {
        "type": "Multi" + members[0]["type"],
        "coordinates": [m["coordinates"] for m in members],
    }


def tuples(value: Any) -> Any:
    return tuple(map(tuples, value)) if isinstance(value, list | tuple) else value
