"""A picture as a list of plain shapes, and pictures side by side."""

from __future__ import annotations

import math
import os
import pathlib
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

from mspec._base import Box, Point, replacing
from mspec.draw import _svg
from mspec.draw._shapes import COLORS, Circle, Font, Panel, Polyline, Sheet, Style, Text, Viewport
from mspec.draw._text import xml_safe
from mspec.errors import InvalidInput

if TYPE_CHECKING:
    from matplotlib.axes import Axes

WIDTH = 400  # at this width, 12-pixel text can still be read on a phone
GAP = 20  # between scenes in a row

# A drawing returns `Scene | Ax`, which a type checker reads as `Scene` when no axes are given.
Ax = TypeVar("Ax", bound="Axes")


class Scene(Sheet):
    """A picture that shows itself in a notebook, as SVG text or through matplotlib.

    Shapes are given in world coordinates, with y pointing up. Those that take ``**style``
    accept `stroke` and `fill` (a colour's name), `width` (pixels), `opacity`, `dashed`,
    `tip` (a tooltip) and `key` (the SVG attribute ``data-key``). The colours are ink, muted,
    faint, paper, blue, orange, green, red, purple, pale_blue and pale_orange.

    Parameters
    ----------
    bounds : (xmin, ymin, xmax, ymax)
        The part of the world that is shown.
    alt : str
        What the picture shows, for those who cannot see it.
    width, height : float
        The size in pixels. Without a height, both axes get the same scale.
    margin : float or (left, top, right, bottom)
        Pixels left free around the bounds.

    Examples
    --------
    >>> scene = Scene((0, 0, 4, 2), alt="One disk", margin=0)
    >>> scene.disk((2, 1), 1, fill="blue", opacity=0.3)
    >>> scene.to_pixel((2, 1))
    (200.0, 100.0)
    """

    def __init__(
        self,
        bounds: Sequence[float],
        *,
        alt: str = "",
        width: float = WIDTH,
        height: float | None = None,
        margin: float | Sequence[float] = 12,
    ) -> None:
        xmin, ymin, xmax, ymax = map(float, bounds)
        dx, dy = xmax - xmin, ymax - ymin
        if not (0 < dx < math.inf and 0 < dy < math.inf):
            raise InvalidInput(f"The bounds {tuple(bounds)} need a finite, positive size.")
        left, top, right, bottom = margin if isinstance(margin, Sequence) else [margin] * 4
        room = width - left - right
        if room <= 0 or (height is not None and height <= top + bottom):
            raise InvalidInput("The margins leave no room for the picture.")
        if height is None:
            across = min(room / dx, 1.1 * width / dy)
            up, height = across, top + dy * across + bottom
        else:
            across, up = room / dx, (height - top - bottom) / dy
        super().__init__(width, height, alt)
        self.scale = across
        self._viewport = Viewport((xmin, ymax), (left + (room - dx * across) / 2, top), across, up)
        self._clip: Box | None = None

    def to_pixel(self, point: Sequence[float]) -> Point:
        """Map a point of the world to pixels, counted from the top left."""
        return self._viewport.to_pixel(point)

    def to_world(self, pixel: Sequence[float]) -> Point:
        """Map pixels back to the world."""
        return self._viewport.to_world(pixel)

    def line(self, points: Iterable[Sequence[float]], **style: Any) -> None:
        """Add a polyline."""
        self._shapes.append(
            Polyline(tuple(map(self.to_pixel, points)), False, *self._paint(**style))
        )

    def polygon(self, points: Iterable[Sequence[float]], **style: Any) -> None:
        """Add a closed polygon."""
        self._shapes.append(
            Polyline(tuple(map(self.to_pixel, points)), True, *self._paint(**style))
        )

    def rect(self, box: Sequence[float], **style: Any) -> None:
        """Add the rectangle (xmin, ymin, xmax, ymax)."""
        x0, y0, x1, y1 = box
        self.polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], **style)

    def disk(self, center: Sequence[float], radius: float, **style: Any) -> None:
        """Add a circle whose radius is in world units."""
        self.dot(center, float(radius) * self.scale, **style)

    def dot(self, center: Sequence[float], radius: float = 4, **style: Any) -> None:
        """Add a circle whose radius is in pixels."""
        self._shapes.append(Circle(self.to_pixel(center), radius, *self._paint(**style)))

    def arrow(self, p: Sequence[float], q: Sequence[float], bend: float = 0, **style: Any) -> None:
        """Add an arrow from p to q, whose middle is `bend` pixels to the left of straight."""
        points = _curve(self.to_pixel(p), self.to_pixel(q), bend)
        if points[0] == points[-1]:
            return
        paint, key, tip = self._paint(**style)
        neck, head = _arrowhead(points[-2], points[-1], 5 + 1.5 * paint.width)
        self._shapes.append(Polyline((*points[:-1], neck), False, paint, key, tip))
        self._shapes.append(Polyline(head, True, paint._replace(stroke=None, fill=paint.stroke)))

    def text(
        self,
        point: Sequence[float],
        text: object,
        *,
        offset: Point = (0, 0),
        key: str | None = None,
        **font: Any,
    ) -> None:
        """Add text, moved by `offset` pixels. It is never read as markup or mathematics.

        The font is set by `color`, `size`, `anchor` ("start", "middle" or "end"), `bold`,
        `italic`, `halo`, and `upright` (false to run up the page).
        """
        x, y = self.to_pixel(point)
        style = Font(**font)
        _check_color(style.color)
        if style.anchor not in ("start", "middle", "end"):
            raise InvalidInput(f"anchor is {style.anchor!r}; use 'start', 'middle' or 'end'.")
        self._shapes.append(Text((x + offset[0], y + offset[1]), xml_safe(text), style, key))

    @contextmanager
    def clipped(self, box: Sequence[float]) -> Iterator[None]:
        """Clip the shapes, other than text, that are added in a ``with`` block to a box."""
        outer = self._clip
        self._clip = (*self.to_pixel((box[0], box[3])), *self.to_pixel((box[2], box[1])))
        try:
            yield
        finally:
            self._clip = outer

    def titled(self, title: str | None) -> Scene:
        """Return this picture under a heading, or as it is if there is none."""
        if not title:
            return self
        lines = textwrap.wrap(str(title), max(8, int(self.width / 7.8)))
        top = 8 + 18 * len(lines)
        scene = canvas(self.width, self.height + top, f"{str(title).rstrip('.')}. {self.alt}")
        for i, line in enumerate(lines):
            scene.text((self.width / 2, 16 + 18 * i), line, size=14, bold=True)
        scene._panels.append(Panel(self, 0, top))
        return scene

    def svg(self) -> str:
        """Return the picture as SVG text, the same in every run."""
        return _svg.render(self)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the picture with matplotlib, on new axes unless some are given, and return them.

        Their coordinates are the scene's pixels. To plot over a drawing in the coordinates of
        its data, give ``ax=`` to the function that draws it.
        """
        from mspec.draw import _matplotlib

        return _matplotlib.render(self, ax)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture in the format that the name ends in, such as .svg, .png or .pdf."""
        file = pathlib.Path(path)
        kind = file.suffix.lower().removeprefix(".")
        if kind == "svg":
            content = self.svg().encode()
        else:
            from mspec.draw import _matplotlib

            content = _matplotlib.encode(self, kind)
        with replacing(file) as draft:
            draft.write_bytes(content)

    def _paint(
        self, key: str | None = None, tip: str | None = None, **style: Any
    ) -> tuple[Style, str | None, str | None]:
        if not style.get("stroke") and not style.get("fill"):
            style["stroke"] = "ink"
        paint = Style(**style, clip=self._clip)
        for color in filter(None, (paint.stroke, paint.fill)):
            _check_color(color)
        return paint, key, tip

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Scene: {self.alt}>"


def canvas(width: float, height: float, alt: str) -> Scene:
    """Make a scene whose world is its own pixels, with y pointing down."""
    scene = Scene((0, 0, width, height), alt=alt, width=width, height=height, margin=0)
    scene._viewport = Viewport((0, 0), (0, 0), across=1, up=-1)
    return scene


def finish(
    scene: Scene, title: str | None, ax: Ax | None, data: Viewport, ticks: bool = False
) -> Scene | Ax:
    """Return a drawing under its title, or put it on `ax` in the coordinates of its `data`."""
    if ax is None:
        return scene.titled(title)
    from mspec.draw import _matplotlib

    _matplotlib.render_as_data(scene, ax, data.to_world, title, ticks)
    return ax


def row(
    *scenes: Scene, columns: int = 2, title: str | None = None, alt: str | None = None
) -> Scene:
    """Put scenes side by side. On a narrow web page they stack instead.

    Parameters
    ----------
    *scenes : Scene
    columns : int
        How many go in a row before the next row starts.
    title, alt : str, optional
        A heading, and alt text to replace that of the scenes.

    Returns
    -------
    Scene

    Examples
    --------
    >>> row(Scene((0, 0, 2, 1), alt="Before."), Scene((0, 0, 2, 1), alt="After."))
    <Scene: Before. After.>
    """
    if not scenes or not all(isinstance(scene, Scene) for scene in scenes):
        raise InvalidInput("row takes one or more scenes, as in row(first, second).")
    if not isinstance(columns, int) or columns < 1:
        raise InvalidInput(f"columns is {columns!r}; it must be a positive integer.")
    panels, y = [], 0.0
    for first in range(0, len(scenes), columns):
        x = 0.0
        for scene in scenes[first : first + columns]:
            panels.append(Panel(scene, x, y))
            x += scene.width + GAP
        y += max(scene.height for scene in scenes[first : first + columns])
    width = max(panel.x + panel.sheet.width for panel in panels)
    whole = canvas(width, y, alt or " ".join(scene.alt for scene in scenes))
    whole._panels = panels
    return whole.titled(title)


def _check_color(color: str) -> None:
    if color not in COLORS:
        raise InvalidInput(f"There is no colour {color!r}; choose from {', '.join(COLORS)}.")


def _curve(p: Point, q: Point, bend: float) -> list[Point]:
    """Sample the parabola from p to q that strays `bend` from the segment."""
    dx, dy, length = q[0] - p[0], q[1] - p[1], math.dist(p, q)
    if not bend or not length:
        return [p, q]
    steps = [(i / 12, 4 * (i / 12) * (1 - i / 12) * bend / length) for i in (*range(11), 12)]
    return [(p[0] + f * dx + off * dy, p[1] + f * dy - off * dx) for f, off in steps]


def _arrowhead(p: Point, tip: Point, size: float) -> tuple[Point, tuple[Point, ...]]:
    """Return where the shaft ends, and the triangle beyond it."""
    dx, dy = ((b - a) * size / math.dist(p, tip) for a, b in zip(p, tip, strict=True))
    x, y = tip[0] - dx, tip[1] - dy
    return (x, y), (tip, (x - 0.45 * dy, y + 0.45 * dx), (x + 0.45 * dy, y - 0.45 * dx))
