"""The features of a GeoJSON file, and its points as a table of positions and properties."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any

from mspec._base import counted, listed
from mspec._columns import ABOUT_RADIUS, ABOUT_TIME, COST, LATITUDE, LONGITUDE, NAME, Table, plain
from mspec._io.source import MAX_VERTICES, Source

_TYPES = ("FeatureCollection", "Feature", "Point", "MultiPoint", "GeometryCollection")
_plain = cache(plain)


def features(source: Source, document: Any) -> Iterator[tuple[str, Any, dict[str, Any]]]:
    """Yield each feature with its place in the file and its properties."""
    kind = document.get("type") if isinstance(document, dict) else None
    if kind not in _TYPES:
        raise source.error("this JSON is not GeoJSON; export a FeatureCollection of points, or CSV")
    if kind != "FeatureCollection":
        document = {"features": [document if kind == "Feature" else {"geometry": document}]}
    if not isinstance(document.get("features"), list):
        raise source.error("a FeatureCollection needs a list of 'features'")
    for i, feature in enumerate(document["features"], 1):
        if not isinstance(feature, dict) or "geometry" not in feature:
            raise source.error("expected an object with a 'geometry'", f"feature {i}")
        properties = feature.get("properties") or {}
        if not isinstance(properties, dict):
            raise source.error("'properties' must be an object", f"feature {i}")
        yield f"feature {i}", feature, properties


def read_geojson(source: Source) -> Table:
    """List the points, with those of their properties that may bear on a sensor."""
    records, places, left_out, heights = [], [], Counter[str](), 0
    systems: set[str | None] = set()
    spelling: dict[str, str] = {}  # "Name" in one feature is "name" in another
    document = source.json()
    for place, feature, properties in features(source, document):
        own = {"id": feature["id"]} if "id" in feature else {}
        kept = {
            spelling.setdefault(name.lower(), name): value
            for name, value in (own | properties).items()
            if _matters(_plain(name))
        }
        positions = list(_positions(source, feature["geometry"], place, left_out))
        if not positions:
            _refuse_if_a_sensor(source, place, feature, kept)
        for position in positions:
            if not isinstance(position, list) or len(position) < 2:
                raise source.error("a point needs a longitude and a latitude", place)
            _refuse_if_swapped(source, place, position, properties)
            if len(position) > 2:
                heights += 1
            records.append(kept | {"longitude": position[0], "latitude": position[1]})
            places.append(place)
            systems.add(crs_of(feature["geometry"], feature, document))
        if len({crs or "EPSG:4326" for crs in systems}) > 1:
            raise source.error(
                "its 'crs' is not that of the points before; export all in one", place
            )
        source.limit(len(records), MAX_VERTICES, "sensors")
    if not records:
        raise source.error(
            "there are no points" + (f", only {listed(left_out)}" if left_out else "")
        )
    if left_out:
        count = counted(left_out.total(), "feature")
        source.note(f"left out {count} other than points: {listed(left_out)}")
    if heights:
        source.note(f"left out the heights of {counted(heights, 'point')}")
    table = Table.of_records(source, records, places)
    table.crs = next(filter(None, systems), None)
    return table


def _matters(name: str) -> bool:
    return name in (*NAME, *COST, "g", "b") or bool(
        ABOUT_RADIUS.search(name) or ABOUT_TIME.match(name)
    )


def _refuse_if_a_sensor(source: Source, place: str, feature: Any, kept: dict[str, Any]) -> None:
    """A line or a polygon may be scenery. With a radius, or with no geometry, it may not."""
    given = [name for name, value in kept.items() if value not in (None, "")]
    has_radius = any(ABOUT_RADIUS.search(_plain(name)) for name in given)
    is_unplaced = not feature["geometry"] or feature["geometry"].get("coordinates") == []
    if has_radius or (is_unplaced and given):
        raise source.error(
            "this may be a sensor, but is no point; give it one, or delete it", place
        )


def _refuse_if_swapped(source: Source, place: str, position: Any, properties: Any) -> None:
    own = {_plain(name): value for name, value in properties.items()}
    lon, lat = (next((own[k] for k in role if k in own), None) for role in (LONGITUDE, LATITUDE))
    try:
        stated, point = (float(str(lon)), float(str(lat))), tuple(map(float, position[:2]))
    except (TypeError, ValueError, OverflowError):
        return
    if math.dist(stated[::-1], point) < 0.01 < math.dist(stated, point):
        raise source.error(
            "by its own properties its point has the latitude first, and GeoJSON needs the"
            " longitude first; swap them, or export the properties as CSV",
            place,
        )


def crs_of(*objects: dict[str, Any]) -> str | None:
    """Find the code in the 'crs' of the first that has one, such as a feature and its collection.

    Only a code is taken, since a link or a definition could name another file to read.
    """
    crs = next((str(each["crs"]) for each in objects if each.get("crs")), None)
    if crs is None:
        return None
    if re.search(r"CRS:?84", crs):
        return "EPSG:4326"
    codes = re.findall(r"\b\d{4,6}\b", crs) if re.search(r"(?i)EPSG|ESRI|^\d+$", crs) else []
    # A compound system names the map first, and then the heights.
    return f"{'ESRI' if 'ESRI' in crs else 'EPSG'}:{codes[0]}" if codes else "(no EPSG code)"


def _positions(source: Source, geometry: Any, place: str, left_out: Counter[str]) -> Iterator[Any]:
    match geometry:
        case None | {"type": "Point" | "MultiPoint", "coordinates": []}:  # RFC 7946, section 3.1
            left_out["no geometry"] += 1
        case {"type": "Point", "coordinates": position}:
            yield position
        case {"type": "MultiPoint", "coordinates": list(positions)}:
            yield from positions
        case {"type": "GeometryCollection", "geometries": list(parts)}:
            for part in parts:
                yield from _positions(source, part, place, left_out)
        case {"type": "LineString" | "MultiLineString" | "Polygon" | "MultiPolygon" as kind}:
            left_out[kind] += 1
        case _:
            raise source.error("the geometry has no known 'type', or no 'coordinates'", place)
