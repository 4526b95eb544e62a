"""Sensors, areas and paths in words, for the report of `mspec barrier`."""

import math
import textwrap
from collections import Counter
from collections.abc import Sequence

from mspec._cli import output
from mspec._cli.output import number
from mspec._columns.origin import counted
from mspec.barrier import Channel, Field
from mspec.barrier._checks import Point
from mspec.barrier._layout import Layout
from mspec.barrier._reduction import islands

_MOST_POINTS = 40


def unit(field: Layout) -> str:
    return f" {field.unit}" if field.unit else ""


def names(field: Layout) -> list[str]:
    """Tell sensors of one name apart by their places."""
    times = Counter(field.names)
    places = _coordinates(field, field.centers) if len(times) < len(field) else []
    return [f"{v} {places[i]}" if times[v] > 1 else v for i, v in enumerate(field.names or ())]


def describe(field: Layout) -> str:
    xmin, ymin, xmax, ymax = field.box
    if field.projection:
        extent = (
            f"{number(xmax - xmin)} km from west to east, {number(ymax - ymin)} km south to north"
        )
    else:
        a, b, c, d = (_rounded(x, field.box) for x in (xmin, xmax, ymin, ymax))
        extent = f"x from {a} to {b}{unit(field)}, y from {c} to {d}{unit(field)}"
    what = f"Field: {counted(len(field), 'sensor')}"
    if isinstance(field, Field) and field._reaching:
        what += f" ({len(field._reaching):,} reaching in from outside the box)"
    if isinstance(field, Channel):
        what = f"Channel: {counted(len(field), 'sensor')}, {counted(len(islands(field)), 'island')}"
    return f"{what}, {extent}" + (f" ({field.crs})" if field.crs else "")


def _rounded(x: float, box: Sequence[float]) -> str:
    """Keep six digits that vary within the box, however far from the origin it is."""
    size = max(box[2] - box[0], box[3] - box[1])
    if abs(x) < 1e-9 * size:
        return "0"
    return number(x, min(15, 6 + max(0, math.ceil(math.log10(abs(x) / size)))))


def _coordinates(field: Layout, points: Sequence[Point]) -> list[str]:
    if field.projection:
        return [f"({lon:.6f}, {lat:.6f})" for lon, lat in field.projection.to_lonlat(points)]
    return [f"({_rounded(x, field.box)}, {_rounded(y, field.box)})" for x, y in points]


def path(field: Layout, route: Sequence[Point]) -> list[str]:
    ways = (
        ("south to north", "west to east")
        if field.projection
        else ("bottom to top", "left to right")
    )
    way = "with the left shore on its left"
    if isinstance(field, Field):
        way = f"from {ways[field.crossing == 'horizontal']}"
    if field.projection:
        way += ", as (longitude, latitude)" + (" on WGS 84" if field.crs else "")
    points = " ".join(p.replace(" ", "_") for p in _coordinates(field, route[:_MOST_POINTS]))
    wrapped = textwrap.wrap(points, 76, break_on_hyphens=False)
    lines = [f"  {line.replace('_', ' ')}" for line in wrapped]
    return [f"Path {way}:", *lines, *output.more(len(route) - _MOST_POINTS)]
