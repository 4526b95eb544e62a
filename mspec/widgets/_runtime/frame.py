"""What a widget's function returns: a picture, its numbers and a sentence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from mspec import draw
from mspec.widgets._runtime.text import show

Spot = tuple[float, float]
"""A place in a picture, in fractions of its width and height from the top left corner."""


def spot(scene: draw.Scene, pixel: tuple[float, float]) -> Spot:
    """Return the spot of one of a scene's pixels."""
    return round(pixel[0] / scene.width, 5), round(pixel[1] / scene.height, 5)


@dataclass(frozen=True)
class Reading:
    """One number beside the picture. Readings with a `column` form a table."""

    key: str
    label: str
    value: Any
    text: str | None = None
    column: str | None = None

    def __str__(self) -> str:
        return show(self.value) if self.text is None else self.text


@dataclass(frozen=True)
class Frame:
    """What a widget shows for one setting of its controls.

    Attributes
    ----------
    picture : Scene
        The picture that the reader can touch.
    status : str
        What the picture shows, in a sentence or two.
    """

    picture: draw.Scene = field(repr=False)
    status: str
    readings: Sequence[Reading] = field(repr=False)
    aside: draw.Scene | None = field(default=None, repr=False)  # a second picture
    # For each control, where its members are drawn, so that the reader can tap them there.
    spots: Mapping[str, Mapping[Any, Spot]] = field(default_factory=dict, repr=False)
    # For a slider whose end depends on the other controls, how many of its stops are in use.
    limits: Mapping[str, int] = field(default_factory=dict, repr=False)
    scale: float = field(default=1, repr=False)  # a disk as drawn, over its sensor's radius

    @property
    def numbers(self) -> dict[str, Any]:
        """The numbers beside the picture, by name and unrounded."""
        return {reading.key: reading.value for reading in self.readings}

    @property
    def svg(self) -> str:
        """All that the frame draws, as SVG text."""
        return (draw.row(self.picture, self.aside) if self.aside else self.picture).svg()

    def _repr_svg_(self) -> str:
        return self.svg
