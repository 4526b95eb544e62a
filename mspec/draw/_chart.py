"""A matplotlib chart as a scene, so that it can stand in a row with drawings."""

import io
import math
from collections.abc import Iterable, Mapping
from itertools import cycle
from typing import Any

from mspec._base import Point
from mspec.draw._scene import WIDTH, Scene, canvas
from mspec.draw._shapes import Image
from mspec.draw._text import in_words, number, xml_safe
from mspec.errors import InvalidInput

HEIGHT = 256  # with WIDTH, the shape of the style's figures
KINDS: dict[str, dict[str, Any]] = {
    "line": {},
    "dashed": {"linestyle": "--", "marker": ""},
    "step": {"drawstyle": "steps-post"},
    "scatter": {"linestyle": ""},
}


def chart(
    series: Mapping[str, tuple[Iterable[Any], Iterable[Any]]],
    *,
    x: str,
    y: str,
    kind: str | Mapping[str, str] = "line",
    log: str = "",
    marks: Mapping[str, Any] | None = None,
    rules: Mapping[str, Any] | None = None,
    title: str | None = None,
    alt: str | None = None,
) -> Scene:
    """Plot some series of points with matplotlib, as a scene.

    For anything more, use matplotlib itself: ``plt.style.use("mspec.draw.book")`` gives this look.

    Parameters
    ----------
    series : mapping
        Each series' name, and its pair (xs, ys).
    x, y : str
        The labels of the axes.
    kind : str or mapping
        "line", "dashed", "step" or "scatter", for all series or by name. A step keeps each
        value until the next x.
    log : {"", "x", "y", "xy"}
        The axes that are logarithmic.
    marks, rules : mapping, optional
        Labelled vertical and horizontal lines, each at the given value.
    title, alt : str, optional
        A heading, and alt text to replace the one written from the data.

    Returns
    -------
    Scene

    Examples
    --------
    >>> chart({"squares": ([1, 2, 3], [1, 4, 9])}, x="n", y="area").alt
    'A chart of area against n. squares: from 1 at 1 to 9 at 3.'
    """
    from matplotlib import style
    from matplotlib.figure import Figure

    if log not in ("", "x", "y", "xy"):
        raise InvalidInput(f"log is {log!r}; use '', 'x', 'y' or 'xy'.")
    data = {name: _points(name, pair, log) for name, pair in series.items()}
    if not any(data.values()):
        raise InvalidInput("A chart needs at least one point.")
    kinds = _kinds(data, kind)

    with style.context(["default", "mspec.draw.book", {"svg.hashsalt": "mspec"}]):
        figure = Figure()
        ax, lines = figure.add_subplot(), []
        ax.set(xscale="log" if "x" in log else "linear", yscale="log" if "y" in log else "linear")
        for (name, points), marker in zip(data.items(), cycle("os^Dv")):
            is_marked = kinds[name] == "scatter" or len(points) <= 30
            look: dict[str, Any] = {"marker": marker if is_marked else ""}
            lines += ax.plot(*zip(*points, strict=True), **look | KINDS[kinds[name]])
        guide: dict[str, Any] = {"color": "C5", "linestyle": ":", "linewidth": 1}
        for name, value in (marks or {}).items():
            line = ax.axvline(_value(value, name, "x" in log), **guide)
            ax.annotate(_literal(name), (0.5, 1), xycoords=line, ha="center", va="bottom")
        for name, value in (rules or {}).items():
            line = ax.axhline(_value(value, name, "y" in log), **guide)
            ax.annotate(_literal(name), (1, 1), xycoords=line, ha="right", va="bottom")
        if len(data) > 1:
            # matplotlib may leave out a label that it is given, if that starts with an underscore.
            legend = ax.legend(lines, ["series"] * len(lines))
            for text, name in zip(legend.get_texts(), filter(data.get, data), strict=True):
                text.set_text(_literal(name))
        ax.set(xlabel=_literal(x), ylabel=_literal(y))
        svg, png = io.BytesIO(), io.BytesIO()
        figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
        figure.savefig(png, format="png", dpi=300)

    scene = canvas(WIDTH, HEIGHT, alt or _describe(data, x, y))
    scene._image = Image(svg.getvalue(), png.getvalue())
    return scene.titled(title)


def _literal(text: object) -> str:
    """Keep matplotlib from reading a label as mathematics."""
    return xml_safe(text).replace("$", r"\$")


def _value(v: Any, name: str, log: bool) -> float:
    try:
        value = math.nan if isinstance(v, str) else float(v)
    except (TypeError, OverflowError):
        value = math.nan
    if not math.isfinite(value) or (log and value <= 0):
        need = "a logarithmic axis needs positive numbers" if log else "it must be a finite number"
        raise InvalidInput(f"{name!r} has the value {v!r}; {need}.")
    return value


def _points(name: str, pair: Any, log: str) -> list[Point]:
    try:
        points = list(zip(*pair, strict=True))
        xs, ys = zip(*points, strict=True) if points else ((), ())
    except (TypeError, ValueError):
        raise InvalidInput(f"The series {name!r} must be (xs, ys), equally long.") from None
    return [
        (_value(a, name, "x" in log), _value(b, name, "y" in log))
        for a, b in zip(xs, ys, strict=True)
    ]


def _kinds(names: Iterable[str], kind: str | Mapping[str, str]) -> dict[str, str]:
    kinds = dict.fromkeys(names, kind if isinstance(kind, str) else "line")
    for name, one in (kinds if isinstance(kind, str) else kind).items():
        if name not in kinds:
            raise InvalidInput(f"kind names {name!r}, which is not a series.")
        if one not in KINDS:
            raise InvalidInput(f"kind is {one!r}; choose from {in_words(KINDS)}.")
        kinds[name] = one
    return kinds


def _describe(data: Mapping[str, list[Point]], x: str, y: str) -> str:
    text = f"A chart of {y} against {x}."
    for name, points in data.items():
        if points:
            first, last = (f"{number(b)} at {number(a)}" for a, b in (min(points), max(points)))
            text += f" {name}: from {first} to {last}."
    return text
