"""The points of a GeoJSON file, as a table of longitudes, latitudes and properties."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from mspec._columns.headings import plain
from mspec._columns.origin import counted, listed
from mspec._columns.table import Table
from mspec._io.source import MAX_VERTICES, Source

_TYPES = ("FeatureCollection", "Feature", "Point", "MultiPoint", "GeometryCollection")


def read_geojson(source: Source, wanted: Callable[[str], bool]) -> tuple[Table, str | None]:
    """Return the points with the properties whose plain names are `wanted`, and their crs."""
    records, places, left_out, heights = [], [], Counter[str](), 0
    systems: set[str | None] = set()
    spelling: dict[str, str] = {}  # "Name" in one feature is "name" in another

    @cache
    def heading(name: str) -> str | None:
        return spelling.setdefault(name.lower(), name) if wanted(plain(name)) else None

    document = source.json()
    for i, feature in enumerate(features(source, document), 1):
        place = f"feature {i}"
        if not isinstance(feature, dict) or "geometry" not in feature:
            raise source.error("expected an object with a 'geometry'", place)
        properties = feature.get("properties") or {}
        if not isinstance(properties, dict):
            raise source.error("'properties' must be an object", place)
        kept = {heading(name): x for name, x in properties.items() if heading(name)}
        if "id" in feature:
            kept.setdefault(heading("id"), feature["id"])
        for position in _positions(source, feature["geometry"], place, left_out):
            if not isinstance(position, list) or len(position) < 2:
                raise source.error("a point needs a longitude and a latitude", place)
            heights += len(position) > 2
            records.append(kept | {"longitude": position[0], "latitude": position[1]})
            places.append(place)
            systems.add(crs_of(feature["geometry"], feature, document))
        if len({crs or "EPSG:4326" for crs in systems}) > 1:
            raise source.error(
                "its 'crs' is not that of the points before; export all in one", place
            )
        source.limit(len(records), MAX_VERTICES, "sensors")
    if not records:
        raise source.error("there are no points" + f", only {listed(left_out)}" * bool(left_out))
    if left_out:
        count = counted(left_out.total(), "feature")
        source.note(f"left out {count} other than points: {listed(left_out)}")
    if heights:
        source.note(f"left out the heights of {counted(heights, 'point')}")
    return Table.of_records(source, records, places), next(filter(None, systems), None)


def features(source: Source, document: Any) -> list[Any]:
    kind = document.get("type") if isinstance(document, dict) else None
    if kind not in _TYPES:
        raise source.error("this JSON is not GeoJSON; export a FeatureCollection of points, or CSV")
    if kind != "FeatureCollection":
        return [document if kind == "Feature" else {"geometry": document}]
    if not isinstance(document.get("features"), list):
        raise source.error("a FeatureCollection needs a list of 'features'")
    return document["features"]


def crs_of(*objects: dict[str, Any]) -> str | None:
    """Find the code in the 'crs' of the first that has one, such as a feature and its collection.

    Only a code is taken, since a link or a definition could name another file to read.
    """
    crs = next((str(each["crs"]) for each in objects if each.get("crs")), None)
    if crs is None or re.search(r"CRS:?84", crs):
        return crs and "EPSG:4326"
    codes = re.findall(r"\b\d{4,6}\b", crs) if re.search(r"(?i)EPSG|ESRI|^\d+$", crs) else []
    return f"{'ESRI' if 'ESRI' in crs else 'EPSG'}:{codes[-1]}" if codes else "(no EPSG code)"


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
