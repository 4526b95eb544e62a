"""What lies under the sensors: a field's box and walls, or a channel's shores and islands."""

import math
from itertools import pairwise

from mspec._base import Box, Point, Ring
from mspec.barrier import Channel, Deployment, Field
from mspec.draw._scene import Scene


def ground(scene: Scene, field: Deployment) -> None:
    if isinstance(field, Field):
        for polygon in field.land:
            scene.polygon(polygon, fill="muted", opacity=0.35, stroke="muted", width=0.7)
        for center, radius in field.outside:
            scene.disk(center, radius, stroke="muted", width=0.8, dashed=True)


def _with_holes(outer: Ring, *holes: Ring) -> list[Point]:
    """Make one ring that goes out to each hole, round it the other way, and back."""

    def clockwise(ring: Ring) -> bool:
        return sum((q[0] - p[0]) * (q[1] + p[1]) for p, q in pairwise(ring)) > 0

    points = list(outer)
    for hole in holes:
        points += hole[::-1] if clockwise(hole) == clockwise(outer) else hole
        points.append(outer[0])
    return points


def coasts(scene: Scene, field: Deployment) -> None:
    """Lay a channel's land over the disks, which show through faintly: only the water counts."""
    if not isinstance(field, Channel):
        return
    for vertex, (rings, solid) in field._land.parts():
        if solid:
            scene.polygon(_with_holes(*rings), fill="paper", opacity=0.72)
            scene.polygon(_with_holes(*rings), fill="muted", opacity=0.35)
        for ring in rings:
            if vertex in ("s", "t"):
                scene.line(ring, stroke="ink", width=0.9 if solid else 2.5)
            else:
                scene.line(ring, stroke="muted", width=0.7 if solid else 1.5)


def edge(scene: Scene, field: Deployment, view: Box) -> None:
    """Frame the picture. Walls are just outside the box, so that a path does not hide one."""
    if not isinstance(field, Field):
        scene.rect(view, stroke="muted", width=0.8)
        return
    scene.polygon(field._area.outline.ring(), stroke="muted", width=0.8)
    for wall in field._course.walls(gap=3 / scene.scale):
        scene.line(wall, stroke="ink", width=3.5)


def name_sides(scene: Scene, field: Deployment) -> None:
    """Write s and t beside their walls or shores, each on the side away from the other."""
    places = field._landmarks()
    for side, other in ("s", "t"), ("t", "s"):
        (x, y), (x0, y0) = places[side], places[other]
        step = 12 / (math.dist((x, y), (x0, y0)) or 1)
        offset, on_a_map = (step * (x - x0), step * (y0 - y)), isinstance(field, Channel)
        scene.text((x, y), side, size=15, italic=True, offset=offset, halo=on_a_map)


def scale_bar(scene: Scene, view: Box) -> None:
    longest = (view[2] - view[0]) / 4
    unit = 10 ** math.floor(math.log10(longest))
    length = max(step * unit for step in (1, 2, 5) if step == 1 or step * unit <= longest)
    y = view[1] - 22 / scene.scale
    scene.line([(view[0], y), (view[0] + length, y)], stroke="ink", width=2)
    scene.text((view[0] + length, y), f"{length:g} km", size=12, anchor="start", offset=(6, 0))
