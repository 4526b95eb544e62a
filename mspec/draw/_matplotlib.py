"""Render a scene with matplotlib."""

import io
from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any

from matplotlib import image, patches, patheffects
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, BboxTransform, BboxTransformTo, Transform

from mspec._base import Point
from mspec.draw._shapes import COLORS, Circle, Font, Polyline, Sheet, Style, Text
from mspec.errors import InvalidInput

PIXELS_PER_INCH = 80
_ALIGN = {"start": "left", "middle": "center", "end": "right"}


def render(scene: Sheet, ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=_inches(scene), layout="none").add_axes((0, 0, 1, 1))
    ax.set(xlim=(0, scene.width), ylim=(scene.height, 0), aspect="equal")
    ax.set_axis_off()
    ax.add_patch(patches.Rectangle((0, 0), scene.width, scene.height, color=_rgba("paper")))
    _draw(scene, ax, ax.transData, _points_per_pixel(ax, ax.transData))
    return ax


def render_as_data(
    scene: Sheet, ax: Axes, to_data: Callable[[Point], Point], title: str | None, ticks: bool
) -> None:
    """Add the scene to whatever the axes hold. `to_data` shifts and scales each coordinate."""
    if not isinstance(ax, Axes):
        raise InvalidInput(
            f"ax must be one matplotlib Axes, as from plt.subplots(), not a {type(ax).__name__}."
        )
    pixels = Bbox([(0, scene.height), (scene.width, 0)])
    data = Bbox([to_data(corner) for corner in pixels.get_points()])
    ax.update_datalim(data.get_points())
    ax.autoscale_view()
    ax.set_aspect(scene.height / scene.width * data.width / data.height)  # circles stay round
    ax.grid(False)
    if not ticks:
        ax.set_axis_off()
    if title:
        ax.set_title(str(title), parse_math=False, usetex=False, wrap=True)
    ax.figure.figure.draw_without_rendering()  # settles the size of the axes
    transform = BboxTransform(pixels, data) + ax.transData
    _draw(scene, ax, transform, _points_per_pixel(ax, transform))


def _points_per_pixel(ax: Axes, transform: Transform) -> float:
    """Measure a pixel of the scene on paper, so that lines and text keep their proportions."""
    ax.apply_aspect()
    return abs(Bbox.unit().transformed(transform).width) * 72 / ax.figure.dpi


def encode(scene: Sheet, kind: str) -> bytes:
    """Render to memory, so that a failure leaves no half-written file."""
    if kind not in ("png", "pdf", "jpg", "jpeg", "webp", "tif", "tiff"):
        raise InvalidInput(
            f"Cannot save a picture as {'.' + kind if kind else 'a name with no ending'}; "
            "end the name in .svg, .png, .pdf, .jpg, .webp or .tif."
        )
    figure, buffer = Figure(figsize=_inches(scene)), io.BytesIO()
    figure.set_layout_engine("none")  # whatever the style asks for
    render(scene, figure.add_axes((0, 0, 1, 1)))
    figure.savefig(buffer, format=kind, dpi=2.5 * PIXELS_PER_INCH)
    return buffer.getvalue()


def _inches(scene: Sheet) -> tuple[float, float]:
    return scene.width / PIXELS_PER_INCH, scene.height / PIXELS_PER_INCH


def _draw(scene: Sheet, ax: Axes, transform: Transform, unit: float) -> None:
    if scene._image:
        picture = image.imread(io.BytesIO(scene._image.png))
        extent = (0, scene.width, scene.height, 0)
        ax.imshow(picture, extent=extent, origin="upper", transform=transform, zorder=1)
    for panel in scene._panels:
        _draw(panel.sheet, ax, Affine2D().translate(panel.x, panel.y) + transform, unit)
    for style, run in groupby(scene._shapes, key=lambda shape: shape.style):
        if isinstance(style, Font):
            for shape in run:
                assert isinstance(shape, Text)
                _write(shape, ax, transform, unit)
        else:
            _paint(run, style, ax, transform, unit)


def _paint(run: Iterable[Any], style: Style, ax: Axes, transform: Transform, unit: float) -> None:
    outlines = [_patch(shape) for shape in run if isinstance(shape, Circle) or shape.points]
    dashed = style.dashed and style.width > 0
    collection = PatchCollection(
        outlines,
        facecolors=[_rgba(style.fill, style.opacity)],
        edgecolors=[_rgba(style.stroke, 1 if style.fill else style.opacity)],
        linewidths=style.width * unit,
        linestyles=[(0, (5 / style.width, 4 / style.width))] if dashed else "solid",
        joinstyle="round",
        capstyle="butt",
        transform=transform,
        zorder=1,  # one layer for everything, so that later shapes cover earlier ones
    )
    ax.add_collection(collection, autolim=False)
    if style.clip:
        window = BboxTransformTo(Bbox.from_extents(*style.clip))
        collection.set_clip_path(Path.unit_rectangle(), window + transform)


def _patch(shape: Circle | Polyline) -> patches.Patch:
    if isinstance(shape, Circle):
        return patches.Circle(shape.center, shape.radius)
    if shape.closed:
        return patches.Polygon(shape.points)
    return patches.PathPatch(Path(shape.points))  # an open Polygon drops a last point that repeats


def _write(text: Text, ax: Axes, transform: Transform, unit: float) -> None:
    font = text.style
    halo = patheffects.withStroke(linewidth=3.5 * unit, foreground=_rgba("paper"))
    ax.text(
        *text.point,
        text.text,
        color=_rgba(font.color),
        fontsize=0.92 * font.size * unit,  # matplotlib's font is wider than a browser's
        fontweight="bold" if font.bold else "normal",
        fontstyle="italic" if font.italic else "normal",
        ha=_ALIGN[font.anchor],
        va="center_baseline",
        rotation=0 if font.upright else 90,
        rotation_mode="anchor",
        path_effects=[halo] if font.halo else [],
        clip_on=True,
        parse_math=False,
        usetex=False,
        transform=transform,
        zorder=1,
    )


def _rgba(color: str | None, opacity: float = 1) -> tuple[float, float, float, float]:
    return to_rgba(COLORS[color][0], opacity) if color else (0, 0, 0, 0)
