"""Chapter 8: four measures of a barrier."""

from fractions import Fraction
from functools import lru_cache
from typing import Any

from mspec import draw
from mspec.barrier import (
    Field,
    examples,
    maximum_breach,
    resilience,
    thickness,
)
from mspec.widgets._fields import SCALES, field_recipe, scaled
from mspec.widgets._runtime import (
    Choice,
    Frame,
    Reading,
    Slider,
    Toggle,
    Widget,
    show,
)
from mspec.widgets._way_through import (
    DRAG_HINT,
    Rows,
    describe_shrinkage,
    quick_shrinkage,
    sensor_control,
    with_sensors,
)

TOLERANCES = [Fraction(k, 100) for k in (0, 1, 5, 10, 25, 50, 100)]
MEASURES = {
    "shrinkage": "minimum shrinkage",
    "breach": "maximum breach",
    "resilience": "resilience",
    "thickness": "thickness",
}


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
    control = sensor_control(start)
    gates = examples.GATES if start == examples.four_gates() else {}

    def frame(sensors: Rows, measure: str, graph: bool, radius: Any, epsilon: Any) -> Frame:
        now = scaled(with_sensors(start, sensors), radius)
        results = {"shrinkage": quick_shrinkage(now, epsilon), **_other_measures(now)}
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
            Slider("epsilon", "Tolerance ε", 0, TOLERANCES),
            control,
        ],
        name="barrier",
        subject={"field": field_recipe(start)},
        title="Four measures of a barrier",
        hint=DRAG_HINT,
    )


@lru_cache(maxsize=1)  # so that choosing another measure, or showing the graph, only redraws
def _other_measures(field: Field) -> dict[str, Any]:
    return {
        "breach": maximum_breach(field),
        "resilience": resilience(field),
        "thickness": thickness(field),
    }


def _describe(measure: str, result: Any) -> str:
    if measure == "shrinkage":
        return describe_shrinkage(result)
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
