"""Read a channel's land from GeoJSON, and put sensors in it."""

from collections.abc import Sequence
from typing import Any

from mspec._columns.origin import counted, listed, quoted
from mspec._io.geojson import crs_of
from mspec._io.positions import is_distorted
from mspec._io.source import Source
from mspec.barrier import Channel, _crs
from mspec.barrier._checks import Point
from mspec.barrier._crs import System
from mspec.barrier._land import Shape, bounds, divided
from mspec.barrier._layout import longer_side
from mspec.errors import InvalidInput, TooLarge

_STEPS = 500  # across the area. A coast that is straight on a map is curved in degrees


def read_channel(
    source: Source,
    points: list[Point],
    radii: list[float],
    names: list[str],
    degrees: bool,
    system: System | None,
    limit: float,
) -> Channel:
    """`points` are in the file's own coordinates, which are `degrees` or else on `system`."""
    shapes = _shapes(source, degrees, system)
    try:
        if system and system.metres:
            area = bounds([*points, *(p for shape in shapes for p in shape.points())])
            laid = "the channel was laid on a plane of its own"
            if is_distorted(source, area, system, limit, laid):
                code, step = system.code, longer_side(area) / _STEPS
                shapes = [
                    s.mapped(lambda r: _crs.to_degrees(divided(r, step), code)) for s in shapes
                ]
                points, degrees = _crs.to_degrees(points, code), True
                radii = [radius * system.metres / 1000 for radius in radii]
        given: dict[str, Any] = {"left": shapes[0], "right": shapes[1], "islands": shapes[2:]}
        if degrees:
            channel = Channel.from_lonlat(points, radii, **given, names=names, max_distortion=limit)
        else:
            channel = Channel(points, radii, **given, names=names)
    except InvalidInput as error:
        raise source.error(str(error)) from None
    except TooLarge as error:
        advice = "Are both files in the same coordinates? If so, clip the land."
        raise TooLarge(f"{source.name}: {error} {advice}") from None
    if not any(contact.land in ("s", "t") for contact in channel._contacts(channel.radii)):
        source.note("no sensor reaches either shore; are both files in the same coordinates?")
    return channel


def _shapes(source: Source, degrees: bool, system: System | None) -> list[Shape]:
    """Return the left shore, the right shore and the islands."""
    from mspec.barrier._survey import read_shape

    document = source.json(float) if source.text.lstrip().startswith("{") else None
    if not isinstance(document, dict) or not isinstance(document.get("features"), list):
        raise source.error("this is not a GeoJSON FeatureCollection; export the land as one")
    _check_crs(source, crs_of(document), degrees, system)
    land: dict[str, list[Shape]] = {"left": [], "right": [], "island": []}
    left_out, unknown = 0, set()
    for i, feature in enumerate(document["features"], 1):
        if not isinstance(feature, dict) or "geometry" not in feature:
            raise source.error("expected an object with a 'geometry'", f"feature {i}")
        side, geometry = _side(feature), feature["geometry"] or {"type": "Point"}
        if side not in land:
            unknown.add(side)
            side = "island"
        is_point = isinstance(geometry, dict) and geometry.get("type") in ("Point", "MultiPoint")
        if is_point and side == "island":
            left_out += 1
            continue
        try:
            land[side].append(read_shape(feature["geometry"], "its geometry"))
        except InvalidInput as error:
            raise source.error(str(error), f"feature {i}") from None
    if left_out:
        source.note(f"left out {counted(left_out, 'feature')} with no line or polygon")
    if unknown:
        source.note(f"took as islands the features whose side is {listed(sorted(unknown))}")
    return [_shore(source, land[side], side) for side in ("left", "right")] + land["island"]


def _side(feature: dict[str, Any]) -> str:
    properties = feature.get("properties")
    pairs = properties.items() if isinstance(properties, dict) else ()
    side = next((value for key, value in pairs if key.strip().lower() == "side"), None)
    return str(side or "").strip().lower() or "island"


def _shore(source: Source, pieces: Sequence[Shape], side: str) -> Shape:
    if not pieces:
        raise source.error(f"no feature has the property 'side' set to {quoted(side)}")
    return Shape(tuple(part for piece in pieces for part in piece.parts))


def _check_crs(source: Source, named: str | None, degrees: bool, system: System | None) -> None:
    if named is None:
        return
    try:
        own = _crs.lookup(named)
    except InvalidInput as error:
        raise source.error(str(error)) from None
    another_map = system and own.metres and not _crs.are_same(own, system)
    if degrees != (own.metres is None) or another_map:
        theirs = system.code if system else "degrees" if degrees else "plain x and y"
        raise source.error(
            f"the land is in {named}, and the sensors in {theirs}; export both in one"
        )
