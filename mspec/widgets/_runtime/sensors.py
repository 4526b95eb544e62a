"""The control that drags, adds and removes sensors."""

from dataclasses import dataclass
from statistics import median_low
from typing import Any

from mspec._base import Box, distance_to, longer_side
from mspec.errors import InvalidInput, TooLarge
from mspec.widgets._runtime.controls import Control
from mspec.widgets._runtime.frame import Spot
from mspec.widgets._runtime.markup import Html, button, tag

MOST_SENSORS = 30


@dataclass
class SensorControl(Control):
    """Sensors in `box`. Its value is a list of (x, y, radius).

    `corners` are where the box's bottom left and top right corners are drawn.
    """

    box: Box
    corners: tuple[Spot, Spot]

    def __post_init__(self) -> None:
        self.check(self.start)  # refuses a field that is too large

    @property
    def new_radius(self) -> float:
        """The radius of a sensor that the reader adds."""
        xmin, ymin, xmax, ymax = self.box
        radii = [radius for _, _, radius in self.start if radius > 0]
        return median_low(radii) if radii else min(xmax - xmin, ymax - ymin) / 5

    def check(self, given: Any) -> list[tuple[float, ...]]:
        try:
            rows = [tuple(map(float, row)) for row in given]
            if any(len(row) not in (2, 3) for row in rows):
                raise ValueError
        except (TypeError, ValueError):
            raise InvalidInput(f"{self.name} must list (x, y) or (x, y, radius)") from None
        if len(rows) > MOST_SENSORS:
            raise TooLarge(
                f"{len(rows)} sensors are too many to drag (the limit is {MOST_SENSORS}); "
                "use mspec.barrier.minimum_shrinkage and mspec.draw.field"
            )
        return [(*row, self.new_radius) if len(row) == 2 else row for row in rows]

    def texts(self, value: list[tuple[float, ...]]) -> list[str]:
        return ["_".join(repr(x).removesuffix(".0") for row in value for x in row)]

    def read(self, texts: list[str]) -> list[tuple[float, ...]]:
        [text] = texts
        numbers = text.split("_") if text else []
        return self.check(zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True))

    def reaches(self, texts: list[str]) -> bool:
        widest = max([longer_side(self.box), *(radius for _, _, radius in self.start)])
        rows = self.read(texts)
        return all(distance_to(self.box, (x, y)) == 0 and 0 <= r <= widest for x, y, r in rows)

    def inputs(self) -> Html:
        setup = {
            "box": self.box,
            "corners": self.corners,
            "radius": self.new_radius,
            "most": MOST_SENSORS,
        }
        return tag(
            "div",
            button("Add sensor", data_action="add"),
            button("Remove sensor", data_action="remove", disabled=not self.start),
            class_="mspec-control",
            data_kind="sensors",
            data_name=self.name,
            data_setup=setup,
        )
