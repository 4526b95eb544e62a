"""What every picture is made of, in pixels with y pointing down."""

from collections.abc import Sequence
from typing import NamedTuple

from mspec._base import Box, Point

# Each colour on a light and on a dark page. The hues follow Okabe and Ito's palette for
# colour-blind readers; the shades are chosen so that text in them can be read on "paper".
COLORS = {
    "ink": ("#222832", "#e3e7ec"),
    "muted": ("#667080", "#9aa4b2"),
    "faint": ("#d0d5dc", "#3d4552"),
    "paper": ("#ffffff", "#14181e"),
    "blue": ("#0072b2", "#56b4e9"),
    "orange": ("#a86200", "#f2b13c"),
    "green": ("#007d5c", "#3fcfa4"),
    "red": ("#b3123f", "#ff7d93"),
    "purple": ("#7b4fb3", "#c3a4f0"),
    "pale_blue": ("#c5e3f6", "#17496b"),
    "pale_orange": ("#f7c566", "#96660f"),
}


class Viewport(NamedTuple):
    """A map to the page: the world's `corner` is drawn at `origin`, with so many pixels a unit."""

    corner: Point
    origin: Point
    across: float
    up: float

    def to_pixel(self, point: Sequence[float]) -> Point:
        return (
            self.origin[0] + (float(point[0]) - self.corner[0]) * self.across,
            self.origin[1] - (float(point[1]) - self.corner[1]) * self.up,
        )

    def to_world(self, pixel: Sequence[float]) -> Point:
        return (
            self.corner[0] + (pixel[0] - self.origin[0]) / self.across,
            self.corner[1] - (pixel[1] - self.origin[1]) / self.up,
        )


class Style(NamedTuple):
    """How a shape is painted. `opacity` is that of the fill, or of the stroke if there is none."""

    stroke: str | None = None
    fill: str | None = None
    width: float = 1.5
    opacity: float = 1
    dashed: bool = False
    clip: Box | None = None


class Polyline(NamedTuple):
    """A polyline, or a polygon if it is closed."""

    points: tuple[Point, ...]
    closed: bool
    style: Style
    key: str | None = None
    tip: str | None = None


class Circle(NamedTuple):
    center: Point
    radius: float
    style: Style
    key: str | None = None
    tip: str | None = None


class Font(NamedTuple):
    """How text is set. A halo of the paper's colour keeps it legible over lines."""

    color: str = "ink"
    size: float = 13
    anchor: str = "middle"
    bold: bool = False
    italic: bool = False
    halo: bool = False
    upright: bool = True


class Text(NamedTuple):
    """One line of text, centred vertically on its point."""

    point: Point
    text: str
    style: Font
    key: str | None = None


Shape = Polyline | Circle | Text


class Image(NamedTuple):
    """A finished picture from matplotlib, in the format that each renderer needs."""

    svg: bytes
    png: bytes


class Sheet:
    """All that a renderer reads: from back to front, an image, other sheets, and shapes."""

    def __init__(self, width: float, height: float, alt: str) -> None:
        self.width, self.height, self.alt = width, height, alt
        self._image: Image | None = None
        self._panels: list[Panel] = []
        self._shapes: list[Shape] = []

    @property
    def anchors(self) -> dict[str, Point]:
        """The pixel at the middle of the first shape that has each key."""
        found: dict[str, Point] = {}
        for sheet, dx, dy in self._panels:
            found = {key: (x + dx, y + dy) for key, (x, y) in sheet.anchors.items()} | found
        for shape in self._shapes:
            if shape.key is not None:
                xs, ys = zip(
                    *(shape.points if isinstance(shape, Polyline) else shape[:1]), strict=True
                )
                found.setdefault(shape.key, (sum(xs) / len(xs), sum(ys) / len(ys)))
        return found


class Panel(NamedTuple):
    """A sheet placed inside another, with its top left corner at (x, y)."""

    sheet: Sheet
    x: float
    y: float
