"""What the widgets on sensors share: recipes, scaled ranges, and words for a shrinkage."""

from __future__ import annotations

import dataclasses
from fractions import Fraction
from typing import Any, TypeVar

from mspec.barrier import Channel, Field, Projection, Shrinkage
from mspec.barrier._curved import Curved
from mspec.barrier._land import Land
from mspec.barrier._layout import SENSORS, Layout, longer_side
from mspec.barrier._sensors import on_plane
from mspec.widgets._text import show

SCALES = [Fraction(k, 20) for k in range(10, 31)]
TIME_LIMIT = 5  # seconds; then the best cut so far is shown, with its bound

Kind = TypeVar("Kind", bound=Layout)


def field_recipe(field: Layout) -> dict[str, Any]:
    """Write a field or a channel as JSON's plain types.

    The browser has no shapely or pyproj. So a channel takes along its distances to land at the
    largest scale, and curved walls are made long enough for any disk that may reach their box.
    """
    plane = field.projection
    recipe = {key: getattr(field, key) for key in SENSORS}
    recipe["projection"] = plane and (plane.center, plane.distortion)
    if isinstance(field, Channel):
        field._contacts(scaled(field, SCALES[-1]).radii)
        known = field._land.sightings
        needed = {center: known[center] for center in field.centers if center in known}
        recipe["surveyed"] = dataclasses.replace(field._land, sightings=needed).to_json()
    elif isinstance(field, Field):
        recipe |= {key: getattr(field, key) for key in ("box", "crossing", "outside", "land")}
        if isinstance(field._area, Curved):
            largest = float(SCALES[-1]) * max([*field.radii, longer_side(field.box) / 5])
            recipe["box"] = field._area.retraced(field.crossing, 2 * largest).to_json()
    return recipe


def field_from(recipe: dict[str, Any]) -> Layout:
    """Turn a recipe back into a field or a channel."""
    parts, plane = dict(recipe), recipe["projection"]
    parts["projection"] = plane and Projection(tuple(plane[0]), plane[1])
    sensors: Any = on_plane(**{key: parts.pop(key) for key in SENSORS})
    if "surveyed" in parts:
        return Channel._on(Land.from_json(parts["surveyed"]), sensors)
    if isinstance(parts["box"], dict):
        parts["box"] = Curved.from_json(parts["box"])
    return Field(sensors, **parts)


def scaled(field: Kind, factor: Any) -> Kind:
    changes: dict[str, Any] = {"radii": [float(factor) * radius for radius in field.radii]}
    if isinstance(field, Field):
        changes["outside"] = [(center, float(factor) * radius) for center, radius in field.outside]
    return field.replace(**changes)


def shrunk(result: Shrinkage) -> int:
    return sum(amount > 0 for amount in result.shrink)


def proof(result: Shrinkage) -> str:
    if result.value <= result.lower_bound * (1 + 1e-6):
        return "No smaller total opens a way."
    return f"No total below {show(result.lower_bound)} opens a way."
