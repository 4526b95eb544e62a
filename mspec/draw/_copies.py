"""The graph G', with each vertex's copies in a column."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any

import networkx as nx

from mspec._base import FLOAT_GAP, Point, bounds
from mspec.draw._layout import layout, positions
from mspec.draw._scene import WIDTH, Ax, Scene, canvas, finish
from mspec.draw._shapes import Viewport
from mspec.draw._state import reached, read_power
from mspec.draw._text import exact, in_words, number, shortened
from mspec.errors import InvalidInput, TooLarge

MAX_COPY_EDGES = 400_000
DOTS = 16  # with more copies than this, a column is a bar and its edges are bands


def copies(
    H: nx.Graph,
    removed: Any = (),
    *,
    s: Hashable = "s",
    t: Hashable = "t",
    pos: nx.Graph | Mapping[Hashable, Sequence[float]] | None = None,
    title: str | None = None,
    alt: str | None = None,
    ax: Ax | None = None,
) -> Scene | Ax:
    """Draw the graph G' of the approximation scheme, with some copies removed.

    Each vertex is a column of copies, copy 0 at the bottom. Removed copies are orange and their
    edges dashed, those that s still reaches are blue, and one that cannot be removed is a
    diamond. With many copies, a column becomes a bar. Only the outermost edges are dashed then,
    and those that stand become a grey band.

    Parameters
    ----------
    H : networkx.Graph
        A result of `mspec.copy_graph`.
    removed : iterable, PowerCut or mapping
        The removed copies, or powers: those pay for the copies below them.
    s, t : hashable
        The terminals.
    pos : networkx.Graph or mapping, optional
        The original graph, or positions for its vertices.
    title, alt : str, optional
        A heading, and alt text to replace the one written from the data.
    ax : matplotlib Axes, optional
        Axes to draw on, with the middle of each column at its vertex's position.

    Returns
    -------
    Scene, or `ax` if it is given

    Examples
    --------
    >>> from mspec import copy_graph, examples
    >>> H = copy_graph(examples.from_text("s-a 2, a-t 5"), "s", "t", epsilon=1)
    >>> copies(H, {"a": 2}).alt.endswith("The terminals are separated.")
    True
    """
    columns = _columns(H, s, t)
    gone = _removed(H, columns, removed)
    standing = filter(gone.isdisjoint, H.edges)
    side = reached(standing, s) if gone else set()
    tallest = max(map(len, columns.values()), default=1)
    points = _points(H, columns, s, t, pos, straighten=ax is None)
    viewport, length, height = _arrange(points, columns)
    centers = {v: viewport.to_pixel(point) for v, point in points.items()}
    pitch = length / tallest
    at = {v: centers[v] for v in (s, t)}
    for v, column in columns.items():
        x, y = centers[v]
        at |= {copy: (x, y + length / 2 - (i + 0.5) * pitch) for i, copy in enumerate(column)}
    counts = {v: sum(copy in gone for copy in column) for v, column in columns.items()}
    scene = canvas(WIDTH, height, alt or _describe(H, counts, s in side and t not in side))
    if tallest <= DOTS:
        _lines(scene, H, at, gone)
    else:
        _bands(scene, H, at, gone)
    look = dict.fromkeys(H, "far") | dict.fromkeys(side, "near") | dict.fromkeys(gone, "gone")
    for v, column in columns.items():
        looks = [look[copy] for copy in column]
        if tallest <= DOTS:
            _dots(scene, H, column, looks, at, min(6.5, 0.42 * pitch))
        else:
            _bar(scene, looks, at[column[0]], pitch)
        x, y = centers[v]
        others = [centers[_vertex(u)][1] for u in H[column[0]]]
        way = -1 if sum(others) > y * len(others) + 1 else 1  # away from the edges
        label = shortened(v, 10)
        if counts[v] and len(columns) < 7:
            label += f": {counts[v]} removed"
        color = "orange" if counts[v] else "ink"
        scene.text((x, y + way * (length / 2 + 10)), label, color=color, bold=True, halo=True)
    for v in (s, t):
        terminal(scene, at[v], v, v in side)
    return finish(scene, title, ax, viewport)


def terminal(scene: Scene, point: Point, name: Hashable, blue: bool) -> None:
    """Draw s or t as a square, with its name inside if it fits."""
    x, y = point
    fill, stroke = ("pale_blue", "blue") if blue else ("paper", "ink")
    scene.rect((x - 12, y - 12, x + 12, y + 12), fill=fill, stroke=stroke)
    if len(str(name)) <= 2:
        scene.text((x, y - 1), name, size=15, italic=True)
    else:
        anchor, dx = ("start", -12) if x < scene.width / 2 else ("end", 12)
        scene.text((x + dx, y + 22), shortened(name, 10), size=12, anchor=anchor, halo=True)


def _columns(H: nx.Graph, s: Hashable, t: Hashable) -> dict[Hashable, list[Any]]:
    if not isinstance(H, nx.Graph) or "alpha" not in H.graph:
        raise InvalidInput("copies draws a result of mspec.copy_graph.")
    if H.number_of_edges() > MAX_COPY_EDGES:
        raise TooLarge(
            f"G' has {H.number_of_edges():,} edges, and a drawing holds {MAX_COPY_EDGES:,}. "
            "Use a larger epsilon."
        )
    columns: dict[Hashable, list[Any]] = {}
    terminals = [node for node in H if not hasattr(node, "vertex")]
    if len(terminals) > 2:
        raise InvalidInput(
            f"{in_words(map(repr, terminals))} have no copies, and this drawing has room for one s "
            "and one t. Draw the cut with draw.graph."
        )
    if s not in terminals or t not in terminals or s == t:
        raise InvalidInput(
            f"The terminals are {in_words(map(repr, terminals))}; pass them as s and t."
        )
    for node in H:
        if node not in terminals:
            columns.setdefault(node.vertex, []).append(node)
    return {v: sorted(column, key=lambda copy: copy.index) for v, column in columns.items()}


def _removed(H: nx.Graph, columns: Mapping[Hashable, list[Any]], removed: Any) -> set[Any]:
    if hasattr(removed, "power") or isinstance(removed, Mapping):
        power, alpha = read_power(columns, removed), H.graph["alpha"]
        cost = getattr(getattr(removed, "problem", None), "cost", None) or {}
        return {
            copy
            for v, column in columns.items()
            for copy in column
            if H.nodes[copy]["removable"] and _pays(power[v], cost.get(v, 1), copy.index, alpha)
        }
    gone = list(removed)
    for copy in gone:
        if copy not in H:
            raise InvalidInput(f"{copy!r} is not a copy in this graph.")
    return set(gone)


def _pays(power: Any, cost: Any, index: int, alpha: Any) -> bool:
    """Tell whether a power removes this copy and those below it, give or take a float's error."""
    if power in (0, math.inf):
        return bool(power)
    return exact(power) * exact(cost) * (1 + FLOAT_GAP) >= (index + 1) * alpha


def _points(
    H: nx.Graph, columns: Iterable[Hashable], s: Hashable, t: Hashable, pos: Any, straighten: bool
) -> dict[Hashable, Point]:
    """Place the original vertices. With `straighten`, those that are nearly in a row form one."""
    if pos is None:
        pos = nx.Graph()
        pos.add_nodes_from([s, *columns, t])
        pos.add_edges_from((_vertex(u), _vertex(v)) for u, v in H.edges)
    points = positions([s, *columns, t], layout(pos, s, t) if isinstance(pos, nx.Graph) else pos)
    xs, ys = zip(*points.values(), strict=True)
    if straighten and max(ys) - min(ys) < 0.15 * (max(xs) - min(xs)):
        return {v: (x, 0) for v, (x, _) in points.items()}
    return points


def _arrange(
    points: Mapping[Hashable, Point], columns: Mapping[Hashable, list[Any]]
) -> tuple[Viewport, float, float]:
    """Return the map to the columns' centres, their common length, and the page's height."""
    left, bottom, right, top = bounds(points.values())
    wide, tall = right - left or 1, top - bottom
    across = (WIDTH - 44) / wide
    up = across if tall < 0.15 * wide else (170 if len(columns) <= 8 else 280) / tall
    viewport = Viewport((left, top), (22, 0), across, up)
    spots = [viewport.to_pixel(points[v]) for v in columns]
    gaps = [
        abs(p[1] - q[1]) for i, p in enumerate(spots) for q in spots[:i] if abs(p[0] - q[0]) < 30
    ]
    natural = 22 * max(map(len, columns.values()), default=1)
    length = max(20, min(natural, 170, *(gap - 36 for gap in gaps)))
    return viewport._replace(origin=(22, length / 2 + 22)), length, tall * up + length + 46


def _vertex(node: Any) -> Hashable:
    return getattr(node, "vertex", node)


def _describe(H: nx.Graph, counts: Mapping[Hashable, int], separated: bool) -> str:
    text = (
        f"The graph of copies: {len(H)} vertices and {H.number_of_edges()} edges, "
        f"with a step of {number(H.graph['alpha'])}."
    )
    if any(counts.values()):
        text += f" Copies removed: {in_words(f'{k} of {v}' for v, k in counts.items() if k)}."
        text += " The terminals are " + ("separated." if separated else "still connected.")
    return text


def _lines(scene: Scene, H: nx.Graph, at: Mapping[Any, Point], gone: set[Any]) -> None:
    width = 1 if H.number_of_edges() <= 150 else 0.6
    for u, v in sorted(H.edges, key=gone.isdisjoint):
        if gone.isdisjoint((u, v)):
            scene.line([at[u], at[v]], stroke="ink", width=1.5 * width)
        else:
            scene.line([at[u], at[v]], stroke="muted", width=width, dashed=True)


def _bands(scene: Scene, H: nx.Graph, at: Mapping[Any, Point], gone: set[Any]) -> None:
    """For each pair of columns, dash the outermost edges, and shade those that still stand."""
    every: dict[Any, list[Any]] = {}
    for u, v in H.edges:
        every.setdefault((_vertex(u), _vertex(v)), []).append((u, v))
    for edges in every.values():
        corners = _span(edges, at)
        for rim in corners[1:3], corners[::3]:
            scene.line(rim, stroke="muted", width=1, dashed=True)
    for edges in every.values():
        if standing := [edge for edge in edges if gone.isdisjoint(edge)]:
            scene.polygon(_span(standing, at), fill="muted", stroke="muted", width=0.8, opacity=0.4)


def _span(edges: Iterable[tuple[Any, Any]], at: Mapping[Any, Point]) -> list[Point]:
    here, there = ([at[end] for end in ends] for ends in zip(*edges, strict=True))
    return [min(here), max(here), max(there), min(there)]


_LOOKS = {"gone": ("pale_orange", "orange"), "near": ("blue", "blue"), "far": ("paper", "ink")}


def _dots(
    scene: Scene,
    H: nx.Graph,
    column: list[Any],
    looks: list[str],
    at: Mapping[Any, Point],
    r: float,
) -> None:
    for copy, look in zip(column, looks, strict=True):
        (x, y), (fill, stroke) = at[copy], _LOOKS[look]
        if H.nodes[copy]["removable"]:
            scene.dot((x, y), r, fill=fill, stroke=stroke, width=1.1)
        else:
            d = 1.25 * r
            diamond = [(x - d, y), (x, y - d), (x + d, y), (x, y + d)]
            scene.polygon(diamond, fill=fill, stroke=stroke, width=1.1)


def _bar(scene: Scene, looks: list[str], bottom: Point, pitch: float) -> None:
    x, y = bottom[0], bottom[1] + pitch / 2
    ends = [y]
    for look, run in groupby(looks):
        ends.append(ends[-1] - pitch * len(list(run)))
        fill, stroke = _LOOKS[look]
        scene.rect((x - 6, ends[-1], x + 6, ends[-2]), fill=fill, stroke=stroke, width=1)
    if pitch < 2.5:
        return
    for i in range(1, len(looks)):
        scene.line([(x - 6, y - i * pitch), (x + 6, y - i * pitch)], stroke="muted", width=0.5)
