"""The welcome page and Chapter 8: sensors, and the way through them."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from mspec import draw
from mspec.barrier import (
    Field,
    Shrinkage,
    examples,
    maximum_breach,
    minimum_shrinkage,
    resilience,
    thickness,
)
from mspec.barrier._field import check_field
from mspec.widgets._controls import Choice, Slider, Toggle
from mspec.widgets._fields import SCALES, TIME_LIMIT, field_recipe, proof, scaled, shrunk
from mspec.widgets._frame import Frame, Reading, spot
from mspec.widgets._sensors import Sensors
from mspec.widgets._text import count, show
from mspec.widgets._widget import Widget

EPSILONS = [Fraction(k, 100) for k in (0, 1, 5, 10, 25, 50, 100)]
MEASURES = {
    "shrinkage": "minimum shrinkage",
    "breach": "maximum breach",
    "resilience": "resilience",
    "thickness": "thickness",
}
DRAG_HINT = "Drag a disk, or tap open ground to add one. Keys: arrows move it, Delete removes it."

Rows = Sequence[tuple[float, ...]]


def way_through(field: Field | None = None) -> Widget:
    """Drag, add and remove sensors, and watch the cheapest way through move.

    The one control is ``sensors``, a list of (x, y) or (x, y, radius).

    Parameters
    ----------
    field : barrier.Field, optional
        Your own, with up to 30 sensors.

    Returns
    -------
    Widget

    Examples
    --------
    >>> way_through().frame(sensors=[]).status
    'The way is open: no sensor needs to shrink.'
    """
    start = examples.welcome() if field is None else field

    def frame(sensors: Rows) -> Frame:
        now = _with_sensors(start, sensors)
        result = _shrinkage(now)
        readings = [
            Reading("value", "Total shrinkage", result.value),
            Reading("shrunk", "Sensors shrunk", shrunk(result)),
            Reading("sensors", "Sensors", len(now)),
        ]
        return Frame(
            draw.field(now, result, zoom=start._extent), _describe_shrinkage(result), readings
        )

    return Widget(
        frame,
        [_sensor_control(start)],
        name="way_through",
        subject={"field": field_recipe(start)},
        title="The way through",
        hint=DRAG_HINT,
    )


def barrier(field: Field | None = None) -> Widget:
    """Drag, add and remove sensors, and compare four measures of how well they bar the way.

    The controls are ``sensors``, ``radius`` (a factor), ``epsilon``, ``measure`` and ``graph``.

    Parameters
    ----------
    field : barrier.Field, optional
        Your own, with up to 30 sensors.

    Returns
    -------
    Widget

    Examples
    --------
    >>> round(barrier().frame(radius=0.9).numbers["shrinkage"], 2)
    0.16
    """
    start = examples.four_gates() if field is None else field
    control = _sensor_control(start)
    gates = examples.GATES if start == examples.four_gates() else {}

    def frame(sensors: Rows, measure: str, graph: bool, radius: Any, epsilon: Any) -> Frame:
        now = scaled(_with_sensors(start, sensors), radius)
        results = {"shrinkage": _shrinkage(now, epsilon), **_other_measures(now)}
        readings = [
            Reading("shrinkage", "Total shrinkage", results["shrinkage"].value),
            Reading("lower_bound", "Proven lower bound", results["shrinkage"].lower_bound),
            Reading("breach", "Maximum breach", results["breach"].value),
            Reading("resilience", "Resilience", results["resilience"].value),
            Reading("thickness", "Thickness", results["thickness"].value),
        ]
        picture = draw.field(now, results[measure], graph=graph, zoom=start._extent)
        for letter, x in gates.items():
            picture.line([(x, 0), (x, now.box[3])], stroke="muted", width=0.8, dashed=True)
            picture.text((x, now.box[3]), letter, bold=True, offset=(0, -9))
        return Frame(picture, _describe(measure, results[measure]), readings, scale=float(radius))

    return Widget(
        frame,
        [
            Choice("measure", "Measure", "shrinkage", MEASURES),
            Toggle("graph", "Show the graph", False),
            Slider("radius", "Radius", 1, SCALES, unit="×"),
            Slider("epsilon", "Tolerance ε", 0, EPSILONS),
            control,
        ],
        name="barrier",
        subject={"field": field_recipe(start)},
        title="Four measures of a barrier",
        hint=DRAG_HINT,
    )


def _sensor_control(field: Field) -> Sensors:
    check_field(field, "This widget")
    view = field._extent
    scene = draw.field(field.replace(centers=[], radii=[], names=None), zoom=view)
    low, high = (spot(scene, scene.to_pixel(corner)) for corner in (view[:2], view[2:]))
    rows = [(*center, radius) for center, radius in zip(field.centers, field.radii, strict=True)]
    return Sensors("sensors", "Sensors", rows, view, (low, high))


def _with_sensors(field: Field, rows: Rows) -> Field:
    centers, radii = [row[:2] for row in rows], [row[2] for row in rows]
    return field.replace(centers=centers, radii=radii, names=None)


# These remember one field, so that choosing another measure or showing the graph only redraws.
@lru_cache(maxsize=1)
def _shrinkage(field: Field, epsilon: Any = 0) -> Shrinkage:
    return minimum_shrinkage(field, float(epsilon), time_limit=TIME_LIMIT, progress=False)


@lru_cache(maxsize=1)
def _other_measures(field: Field) -> dict[str, Any]:
    return {
        "breach": maximum_breach(field),
        "resilience": resilience(field),
        "thickness": thickness(field),
    }


def _describe_shrinkage(result: Shrinkage) -> str:
    if not result.value:
        return "The way is open: no sensor needs to shrink."
    sensors = count(shrunk(result), "sensor")
    return (
        f"Shrinking {sensors} by {show(result.value)} in all opens the green way. {proof(result)}"
    )


def _describe(measure: str, result: Any) -> str:
    if measure == "shrinkage":
        return _describe_shrinkage(result)
    if not result.value:
        return "The way is open already."
    if measure == "breach":
        return f"Every disk must shrink by {show(result.value)} before the green way opens."
    if measure == "resilience":
        if result.value == 1:
            return "Removing one sensor breaks the purple chain, and opens the green way."
        chains = "both purple chains" if result.value == 2 else f"all {result.value} purple chains"
        return f"Removing {result.value} sensors opens the green way. Fewer cannot break {chains}."
    times = {1: "once", 2: "twice"}.get(result.value, f"{result.value} times")
    return f"The green way enters a disk {times}, and no way does better."
