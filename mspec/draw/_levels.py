"""Each vertex's levels as a ruler, with flow between the intervals."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from mspec._base import Point, checked
from mspec.draw._copies import terminal
from mspec.draw._scene import WIDTH, Ax, Scene, canvas, finish
from mspec.draw._shapes import Viewport
from mspec.draw._state import read_power
from mspec.draw._text import exact, in_words, number, shortened
from mspec.errors import InvalidInput, TooLarge

MAX_RULERS = 32
_TOP, _BOTTOM, _HALF = 16, 206, 7  # where the rulers stand, and half their width


def levels(
    levels: Mapping[Hashable, Iterable[Any]],
    power: Any = None,
    *,
    flow: Mapping[tuple[Any, Any], Any] | None = None,
    added: Mapping[Hashable, Iterable[Any]] | None = None,
    side: Iterable[Hashable] | None = None,
    title: str | None = None,
    alt: str | None = None,
    ax: Ax | None = None,
) -> Scene | Ax:
    """Draw each vertex's levels as a ruler, filled up to its power.

    Parameters
    ----------
    levels : mapping
        The levels of each vertex. The rulers stand in this order, on one scale.
    power : PowerCut or mapping, optional
    flow : mapping, optional
        The amount on each arc (tail, head). An end is "s", "t", or a pair (v, i) for the
        interval from the i-th level of v to the next.
    added : mapping, optional
        New levels, which are shown in purple.
    side : iterable, optional
        The vertices to show in blue.
    title, alt : str, optional
        A heading, and alt text to replace the one written from the data.
    ax : matplotlib Axes, optional
        Axes to draw on, with the k-th ruler at x = k, counting from 0, and each level at its own y.

    Returns
    -------
    Scene, or `ax` if it is given

    Examples
    --------
    >>> levels({"a": [0, 3, 7]}, {"a": 3})
    <Scene: The levels of each vertex: a (0, 3, 7). Powers: a 3.>
    """
    if not levels:
        raise InvalidInput("There are no levels to draw.")
    if len(levels) > MAX_RULERS:
        raise TooLarge(f"{len(levels)} rulers do not fit. Choose at most {MAX_RULERS} vertices.")
    old = {v: _rungs(v, levels[v]) for v in levels}
    new = {v: _rungs(v, (added or {}).get(v, ())) for v in levels}
    given = getattr(power, "power", power) or {}
    filled = read_power(levels, {v: given.get(v, 0) for v in levels})
    highest = max(d for v in levels for d in (0, *old[v], *new[v], *_rungs(v, [filled[v]]))) or 1
    inset = 42 if flow else 10
    pitch = (WIDTH - 2 * inset) / len(levels)
    scene = canvas(WIDTH, _BOTTOM + 28, alt or _describe(old, filled, flow or {}))
    spots: dict[Any, Point] = {"s": (16, 130), "t": (WIDTH - 16, 130)}
    rulers = {v: _Gauge(inset + (k + 0.5) * pitch, highest) for k, v in enumerate(levels)}
    for v, ruler in rulers.items():
        ruler.draw(scene, old[v], new[v], filled[v])
        spots |= {(v, i): ruler.at((d + old[v][i + 1]) / 2) for i, d in enumerate(old[v][:-1])}
    _arcs(scene, flow or {}, spots)
    blue = set(side or ())
    for v, ruler in rulers.items():
        if pitch >= 36:
            ruler.label(scene, old[v], new[v], filled[v])
        name, color = shortened(v, max(2, int(pitch / 8))), "blue" if v in blue else "ink"
        scene.text(
            (ruler.x, _BOTTOM + 15), name, size=14 if pitch > 24 else 10, color=color, bold=True
        )
    if flow:
        terminal(scene, spots["s"], "s", blue=bool(blue))
        terminal(scene, spots["t"], "t", blue=False)
    viewport = Viewport((0, 0), (inset + pitch / 2, _BOTTOM), pitch, (_BOTTOM - _TOP) / highest)
    return finish(scene, title, ax, viewport)


class _Gauge:
    def __init__(self, x: float, highest: Any) -> None:
        self.x, self.highest = x, highest

    def at(self, level: Any) -> Point:
        return self.x, _BOTTOM - (_BOTTOM - _TOP) * float(exact(level) / exact(self.highest))

    def draw(self, scene: Scene, old: list[Any], new: list[Any], power: Any) -> None:
        left, right = self.x - _HALF, self.x + _HALF
        if power:
            scene.rect((left, self.at(power)[1], right, _BOTTOM), fill="pale_orange")
        scene.rect(
            (left, self.at(max(0, 0, *old, *new))[1], right, _BOTTOM), stroke="muted", width=1
        )
        for rungs, color, width, out in ((old, "ink", 1.2, 0), (new, "purple", 2.5, 3)):
            for y in dict.fromkeys(round(self.at(level)[1], 1) for level in rungs):
                scene.line([(left - out, y), (right + out, y)], stroke=color, width=width)

    def label(self, scene: Scene, old: list[Any], new: list[Any], power: Any) -> None:
        """Label the levels that there is room for, the most telling first."""
        wanted = [(d, "purple") for d in new]
        if power:
            wanted.append((power, "orange"))
        used: list[float] = []
        for level, color in wanted + [(d, "muted") for d in old[-1:] + old]:
            y = self.at(level)[1]
            if all(abs(y - other) >= 12 for other in used):
                used.append(y)
                spot = (self.x - _HALF - 5, y)
                scene.text(spot, number(level), size=12, color=color, anchor="end", halo=True)


def _rungs(v: Hashable, values: Iterable[Any]) -> list[Any]:
    return sorted({exact(checked(d, f"a level of {v!r}")) for d in values})


def _arcs(scene: Scene, flow: Mapping[tuple[Any, Any], Any], spots: Mapping[Any, Point]) -> None:
    labels = []
    for (tail, head), value in flow.items():
        for end in (tail, head):
            if end not in spots:
                raise InvalidInput(f"The flow uses {end!r}, which is not 's', 't' or an interval.")
        if not value:
            continue
        (x0, y0), (x1, y1) = spots[tail], spots[head]
        way = 1 if x1 >= x0 else -1
        x0 += way * (12 if tail in ("s", "t") else _HALF)
        x1 += _HALF if spots[tail][0] == x1 else -way * (12 if head in ("s", "t") else _HALF)
        bend = (8 if y1 > y0 else -8) if x0 == x1 else 0
        scene.arrow((x0, y0), (x1, y1), bend, stroke="green", width=1.3)
        labels.append(((x0 + 0.3 * (x1 - x0) + 2 * abs(bend), y0 + 0.3 * (y1 - y0)), number(value)))
    if len(labels) <= 20:
        for spot, text in labels:
            scene.text(spot, text, size=12, color="green", bold=True, halo=True)


def _describe(old: Mapping[Hashable, list[Any]], power: Mapping[Hashable, Any], flow: Any) -> str:
    rulers = (f"{v} ({in_words(map(number, rungs), 6)})" for v, rungs in old.items())
    text = f"The levels of each vertex: {in_words(rulers)}."
    if any(power.values()):
        text += f" Powers: {in_words(f'{v} {number(p)}' for v, p in power.items() if p)}."
    if flow:
        text += f" Flow runs along {sum(map(bool, flow.values()))} arcs between the intervals."
    return text
