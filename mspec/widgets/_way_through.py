"""The welcome page: sensors, and the cheapest way through them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from mspec import draw
from mspec._base import counted
from mspec.barrier import Field, Shrinkage, check_field, examples, minimum_shrinkage
from mspec.widgets._fields import TIME_LIMIT, field_recipe, proof, shrunk
from mspec.widgets._runtime import Frame, Reading, SensorControl, Widget, show, spot

DRAG_HINT = "Drag a disk, or tap away from the dots to add one. Arrows move it, Delete removes it."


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
        now = with_sensors(start, sensors)
        result = quick_shrinkage(now)
        readings = [
            Reading("value", "Total shrinkage", result.value),
            Reading("shrunk", "Sensors shrunk", shrunk(result)),
            Reading("sensors", "Sensors", len(now)),
        ]
        return Frame(
            draw.field(now, result, zoom=start._extent), describe_shrinkage(result), readings
        )

    return Widget(
        frame,
        [sensor_control(start)],
        name="way_through",
        subject={"field": field_recipe(start)},
        title="The way through",
        hint=DRAG_HINT,
    )


def sensor_control(field: Field) -> SensorControl:
    check_field(field, "This widget")
    view = field._extent
    scene = draw.field(field.replace(centers=[], radii=[], names=None), zoom=view)
    low, high = (spot(scene, scene.to_pixel(corner)) for corner in (view[:2], view[2:]))
    rows = [(*center, radius) for center, radius in zip(field.centers, field.radii, strict=True)]
    return SensorControl("sensors", "Sensors", rows, view, (low, high))


def with_sensors(field: Field, rows: Rows) -> Field:
    centers, radii = [row[:2] for row in rows], [row[2] for row in rows]
    return field.replace(centers=centers, radii=radii, names=None)


@lru_cache(maxsize=1)  # so that choosing another measure, or showing the graph, only redraws
def quick_shrinkage(field: Field, epsilon: Any = 0) -> Shrinkage:
    return minimum_shrinkage(field, float(epsilon), time_limit=TIME_LIMIT, progress=False)


def describe_shrinkage(result: Shrinkage) -> str:
    if not result.value:
        return "The way is open: no sensor needs to shrink."
    sensors = counted(shrunk(result), "sensor")
    return (
        f"Shrinking {sensors} by {show(result.value)} in all opens the green way. {proof(result)}"
    )
