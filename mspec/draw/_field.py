"""A field of sensors, before and after an intruder has had their way."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from mspec._base import (
    Box,
    Point,
    bounds,
    checked_box,
    checked_list,
    checked_point,
    clamp,
    distance_to,
    is_many,
    middle,
)
from mspec.barrier import (
    Breach,
    Deployment,
    Exposure,
    Field,
    Resilience,
    Shrinkage,
    Thickness,
    check_deployment,
    power_diagram,
    read_amounts,
    sensor_label,
    shrunken,
    to_graph,
)
from mspec.draw._labels import Room
from mspec.draw._land import coasts, edge, ground, name_sides, scale_bar
from mspec.draw._scene import WIDTH, Ax, Scene, finish
from mspec.draw._text import in_words, number, shortened, text_width
from mspec.errors import InvalidInput

Measured = Shrinkage | Breach | Resilience | Thickness | Exposure
_MOST_WEIGHTS = 12  # with more edges than this, their weights would hide the picture


class _Story(NamedTuple):
    """What a result has to show."""

    shrink: Sequence[float]
    words: str
    path: Sequence[Point] = ()
    entered: Sequence[int] = ()
    chains: Sequence[Sequence[int]] = ()


def field(
    field: Deployment,
    result: Measured | Iterable[float] | None = None,
    *,
    graph: bool = False,
    diagram: bool = False,
    labels: bool | Mapping[int, object] = False,
    paths: Mapping[str, Sequence[Point]] | None = None,
    zoom: Sequence[float] | None = None,
    width: float = WIDTH,
    title: str | None = None,
    alt: str | None = None,
    ax: Ax | None = None,
) -> Scene | Ax:
    """Draw a field's disks in blue, the ground they lose in orange, and the way through in green.

    Land is grey, and walls and shores are dark lines. A disk that does not reach a field's box is
    not drawn. A resilience's chains are purple, and the disks that a thickness enters have
    orange rims.

    Parameters
    ----------
    field : barrier.Field or barrier.Channel
    result : optional
        What any of the five measures returned, or an amount to shrink each sensor by.
    graph : bool
        Draw ``barrier.to_graph(field)`` on top. Edges that the shrinking removes are red and
        dashed. A small graph shows its weights.
    diagram : bool
        Draw the shrunken disks' power diagram, with the frontier of the disks joined to s.
    labels : bool or mapping
        Label every sensor with its name or number, or only some with given text. A label for
        which there is no room is left out.
    paths : mapping, optional
        Further paths, each labelled with its key.
    zoom : (xmin, ymin, xmax, ymax), optional
        The part to show. By default the box, and the centres that stand outside it.
    width : float
        In pixels.
    title, alt : str, optional
    ax : matplotlib Axes, optional
        Axes to draw on, in the coordinates of ``field.centers``.

    Returns
    -------
    Scene, or `ax` if it is given

    Examples
    --------
    >>> from mspec import barrier
    >>> fence = barrier.examples.four_gates()
    >>> "19 of them shrink" in field(fence, barrier.maximum_breach(fence)).alt
    True
    """
    check_deployment(field)
    story, paths = _story(field, result), _paths(paths)
    view = field._extent if zoom is None else checked_box(zoom)
    foot = 40 if field.projection else 18
    scene = Scene(view, alt=alt or _alt(field, story), width=width, margin=(18, 18, 18, foot))
    radii = shrunken(field, story.shrink)
    shown = [i for i in field._counted if _visible(field, i, view)]
    detail = _detail(scene, field, shown)
    with scene.clipped(view):
        _ground(scene, field, radii, shown)
        _disks(scene, field, radii, shown, detail)
        for i in dict.fromkeys(story.entered):
            _circle(scene, field, i, field.radii[i], stroke="orange", width=1 + 1.5 * detail)
        coasts(scene, field)
        if diagram:
            _diagram(scene, field, radii)
    with scene.clipped(_grown(view, 6 / scene.scale)):
        edge(scene, field, view)
        weights = _graph(scene, field, radii, set(shown), detail) if graph else []
        for link in _links(field, story.chains):
            scene.line(link, stroke="purple", width=max(0.7, 2 * detail))
        _centers(scene, field, story, shown, detail)
        for path in filter(None, [story.path, *paths.values()]):
            scene.line(path, stroke="paper", width=1.5 + 3 * detail, opacity=0.7)
            scene.line(path, stroke="green", width=1.5 + detail)
    _annotate(scene, field, view, _labels(field, labels), weights, paths)
    if graph and bounds([view[:2], view[2:], field.box[:2], field.box[2:]]) == view:
        name_sides(scene, field)
    if field.projection:
        scale_bar(scene, view)
    return finish(scene, title, ax, scene._viewport, ticks=True)


def _story(field: Deployment, result: Any) -> _Story:
    intact = [0.0] * len(field)
    if result is None:
        return _Story(intact, "")
    if isinstance(result, Exposure):
        return _Story(intact, f"A path has exposure {number(result.value)}.", result.path)
    if isinstance(result, Thickness):
        _check_sensors(field, result.entered, "result")
        words = f"A path enters disks {result.value} times: {in_words(result.entered)}."
        return _Story(intact, words, result.path, entered=result.entered)
    if isinstance(result, Resilience):
        _check_sensors(field, (i for chain in result.chains for i in chain), "result")
        shrink = [r if i in result.removed else 0.0 for i, r in enumerate(field.radii)]
        words = f"A path crosses once these sensors are removed: {in_words(result.removed)}."
        return _Story(shrink, words, result.path, chains=result.chains)
    if isinstance(result, Shrinkage | Breach):
        story = _story(field, result.shrink)
        return story._replace(path=result.path, words=f"{story.words} A path crosses between them.")
    amounts = read_amounts(result, "shrinkage", len(field), field.names)
    count, total = sum(amount > 0 for amount in amounts), number(math.fsum(amounts))
    return _Story(amounts, f"{count} of them shrink, by {total} in all.")


def _paths(paths: Any) -> dict[str, list[Point]]:
    if not isinstance(paths, Mapping | None):
        raise InvalidInput('paths must map names to paths, as in paths={"mine": points}.')
    checked = {}
    for name, path in (paths or {}).items():
        points = checked_list(path, f"The path {name!r}")
        if len(points) < 2:
            raise InvalidInput(f"The path {name!r} needs at least two points.")
        checked[name] = [checked_point(p, f"A point of the path {name!r}") for p in points]
    return checked


def _check_sensors(field: Deployment, sensors: Iterable[Any], what: str) -> None:
    for i in sensors:
        if i not in range(len(field)):
            raise InvalidInput(f"{what} names sensor {i!r}, but the field has {len(field)}.")


def _alt(field: Deployment, story: _Story) -> str:
    if not isinstance(field, Field):
        return (
            f"{len(field)} sensor disks in and around a channel between two shores. {story.words}"
        )
    count = len(field._counted)
    way = "bottom to top" if field.crossing == "vertical" else "left to right"
    others = f" {len(field._reaching)} of them reach in from outside." if field._reaching else ""
    return f"{count} sensor disks in a box that is crossed from {way}.{others} {story.words}"


def _visible(field: Deployment, i: int, view: Box) -> bool:
    gap = distance_to(view, field.centers[i])
    return not gap or gap < field.radii[i]


def _detail(scene: Scene, field: Deployment, shown: list[int]) -> float:
    """Return 1 if there is room for rims and dots, and less as the picture gets crowded."""
    xmin, ymin, xmax, ymax = field._extent
    height = min(scene.height, (ymax - ymin) * scene.scale)
    area = min(scene.width, (xmax - xmin) * scene.scale) * height
    return min(1.0, math.sqrt(area / max(1, len(shown))) / 30)


def _grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def _circle(scene: Scene, field: Deployment, i: int, radius: float, **style: Any) -> None:
    """Draw a circle about a sensor. Browsers draw vast ones badly, so those just cover the box."""
    if radius > 0:
        largest = 2 * sum(math.dist(field.centers[i], p) for p in (field.box[:2], field.box[2:]))
        scene.disk(field.centers[i], min(radius, largest), **style)


def _ground(scene: Scene, field: Deployment, radii: list[float], shown: list[int]) -> None:
    """Paint the ground that was watched, over it what still is, and then the land."""
    for i in shown:
        if radii[i] < field.radii[i]:
            _circle(scene, field, i, field.radii[i], fill="pale_orange")
    for i in shown:
        _circle(scene, field, i, radii[i], fill="pale_blue")
    ground(scene, field)


def _disks(
    scene: Scene, field: Deployment, radii: list[float], shown: list[int], detail: float
) -> None:
    """Shade each disk, so that overlaps show, and draw its rim before and after."""
    rim = {"stroke": "blue", "width": 0.9 * detail} if detail > 0.3 else {}
    tint = _tint(field)
    for i in shown:
        _circle(scene, field, i, radii[i], fill="blue", opacity=tint, **rim)
    if detail <= 0.3:
        return
    smaller = [i for i in shown if radii[i] < field.radii[i]]
    weight = detail * min(1.3, 3 / math.sqrt(len(smaller) + 1))
    for i in smaller:
        _circle(scene, field, i, field.radii[i], stroke="orange", width=weight, dashed=True)


def _tint(field: Deployment) -> float:
    """Choose an opacity at which the disks over a typical point still let the page through."""
    frame = field._frame()
    area = frame.width * frame.height
    radii = (frame.radius(field.radii[i]) for i in field._counted)
    depth = sum(min(math.pi * radius**2, area) for radius in radii) / area
    return max(0.01, min(0.1, 0.2 / max(depth, 1)))


def _centers(
    scene: Scene, field: Deployment, story: _Story, shown: list[int], detail: float
) -> None:
    marked = {i for i in shown if story.shrink[i] > 0}.union(story.entered)
    if len(marked) == len(shown) and detail <= 0.3:
        return
    for i in shown:
        if i not in marked and detail > 0.3:
            scene.dot(field.centers[i], 2.4 * detail, fill="blue", tip=_tip(field, story, i))
    for i in sorted(marked):
        scene.dot(field.centers[i], 1.2 + 2 * detail, fill="orange", tip=_tip(field, story, i))


def _tip(field: Deployment, story: _Story, i: int) -> str:
    loss = f", shrunk by {number(story.shrink[i])}" if story.shrink[i] else ""
    return f"{sensor_label(i, field.names)}: radius {number(field.radii[i])}{loss}"


def _feet(field: Deployment) -> dict[int, dict[str, Point]]:
    """Map each sensor to the nearest point of each land that its disk reaches."""
    feet: dict[int, dict[str, Point]] = defaultdict(dict)
    for land, i, foot, _ in field._contacts(field.radii):
        feet[i][land] = foot
    return feet


def _links(field: Deployment, chains: Sequence[Sequence[int]]) -> Iterator[list[Point]]:
    """Yield each chain as a line from land to land. One that crosses an island has two parts."""
    feet, z, r = _feet(field) if chains else {}, field.centers, field.radii
    for chain in chains:
        line = [feet[chain[0]].get("s", z[chain[0]]), z[chain[0]]]
        for u, v in pairwise(chain):
            shared = feet[u].keys() & feet[v].keys()
            if shared and math.dist(z[u], z[v]) >= r[u] + r[v]:
                yield [*line, feet[u][min(shared)]]
                line = [feet[v][min(shared)]]
            line.append(z[v])
        yield [*line, feet[chain[-1]].get("t", z[chain[-1]])]


def _graph(
    scene: Scene, field: Deployment, radii: list[float], shown: set[int], detail: float
) -> list[tuple[Point, float]]:
    """Draw the edges, and return where to write their weights."""
    frame, weights = field._frame(), []
    least = frame.touching * frame.size
    kept: list[tuple[Point, Point]] = []
    gone: list[tuple[Point, Point]] = []
    feet = _feet(field)
    for u, v, weight in to_graph(field).edges(data="weight"):
        if u in shown or v in shown:
            p, to_wall = field.centers[u], isinstance(v, str)
            q = feet[u][v] if to_wall else field.centers[v]
            overlap = radii[u] + (0 if to_wall else radii[v]) - math.dist(p, q)
            stands = overlap >= least and radii[u] > 0 and (to_wall or radii[v] > 0)
            (kept if stands else gone).append((p, q))
            weights.append((middle((p, q)), weight))
    thin = detail * min(1.0, math.sqrt(2 * len(shown) / max(1, len(weights))))
    for ends in kept:
        scene.line(ends, stroke="ink", width=1.3 * thin, opacity=0.75)
    for ends in gone:
        scene.line(ends, stroke="red", width=max(0.4, 1.8 * thin), dashed=detail > 0.6)
    return weights if len(weights) <= _MOST_WEIGHTS else []


def _diagram(scene: Scene, field: Deployment, radii: list[float]) -> None:
    edges, frontier = power_diagram(field, radii)
    for ends in edges:
        scene.line(ends, stroke="muted", width=1)
    if frontier:
        scene.line(frontier, stroke="purple", width=3)


def _labels(field: Deployment, labels: bool | Mapping[int, object]) -> Mapping[int, object]:
    if isinstance(labels, Mapping):
        _check_sensors(field, labels, "labels")
        return labels
    if is_many(labels):
        raise InvalidInput('labels must be True, False or a mapping, as in labels={0: "gate"}.')
    names = field.names or [""] * len(field)
    return {i: names[i] or i for i in field._counted} if labels else {}


def _annotate(
    scene: Scene,
    field: Deployment,
    view: Box,
    labels: Mapping[int, object],
    weights: list[tuple[Point, float]],
    paths: Mapping[str, Sequence[Point]],
) -> None:
    room = Room(scene.width, scene.height, lines=())

    def write(point: Point, text: object, color: str, bold: bool = False) -> None:
        words = shortened(text, 22)
        if clamp(point, view) != point:
            return
        x, y = scene.to_pixel(point)
        if spot := room.if_free((x, y), (text_width(words, 12) + 2, 12)):
            offset = spot[0] - x, spot[1] - y
            scene.text(point, words, size=12, color=color, bold=bold, halo=True, offset=offset)

    for name, path in paths.items():
        write(path[-1], name, "green")
    for point, weight in weights:
        write(point, number(weight), "ink")
    for i, text in labels.items():
        write(field.centers[i], text, "ink", bold=bool(weights))
