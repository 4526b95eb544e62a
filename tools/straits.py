"""Cut the straits of chapter 9 out of two public data sets, into ``mspec/barrier/data``.

    python -m tools.straits LIGHTS.json LAND.json

LIGHTS.json is an Overpass extract of OpenStreetMap, and LAND.json is a TopoJSON file with an
object "land". The README beside the output says which copies were used.
"""

import argparse
import json
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
import shapely

from mspec import barrier
from mspec.barrier import Curved
from mspec.barrier.examples import KM_PER_NAUTICAL_MILE, MAX_SCALE

DATA = Path(barrier.__file__).parent / "data"
STRAITS = {  # (west, south, east, north)
    "North Channel": (-5.95, 54.65, -4.96, 55.45),
    "Strait of Dover": (1.1, 50.65, 1.7, 51.15),
}
CHARTS = {  # the water of the channel, in km; and a point of its left shore and of its right
    "North Channel": ((-80, -122, 80, 62), (-50, -40), (60, 10)),
    "Strait of Dover": ((-70, -75, 75, 70), (-30, 30), (40, -30)),
}
PAST = 170  # km. The walls run on so far past the box: twice the longest range, and a little more
BEYOND = 70  # km. The land runs on so far past the chart, and so past the lights that matter


def lights_with_a_range(overpass: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """A light that is mapped as a building stands at the mean of its corners."""
    nodes = {e["id"]: e for e in overpass["elements"] if e["type"] == "node"}
    for element in overpass["elements"]:
        tags = element.get("tags", {})
        if "seamark:light:range" in tags:
            corners = [nodes[i] for i in sorted(set(element.get("nodes", [element["id"]])))]
            height = tags.get("seamark:light:height")
            yield {
                "osm": f"{element['type']}/{element['id']}",
                "name": tags.get("seamark:name") or tags.get("name", ""),
                "lon": round(fmean(corner["lon"] for corner in corners), 7),
                "lat": round(fmean(corner["lat"] for corner in corners), 7),
                "range": float(tags["seamark:light:range"]),
                "height": float(height) if height else None,
            }


def extract(lights: list[dict[str, Any]], box: Any) -> dict[str, Any]:
    """Keep the lights in the box, and those that reach into it at the largest scale."""
    points = [(light["lon"], light["lat"]) for light in lights]
    ranges = [MAX_SCALE * KM_PER_NAUTICAL_MILE * light["range"] for light in lights]
    selection = barrier.select(points, ranges, box, lonlat=True)
    projection = selection.field.projection
    area = selection.field._area
    assert projection is not None and isinstance(area, Curved)
    placed = [
        {**light, "x": round(x, 4), "y": round(y, 4)}
        for light, (x, y) in zip(lights, projection.to_plane(points), strict=True)
    ]
    return {
        "center": projection.center,
        "distortion": float(f"{projection.distortion:.4g}"),
        "box": rounded(area.retraced("vertical", PAST).to_json(), 7),
        "inside": [placed[i] for i in selection.kept if i not in selection.reaching],
        "outside": [placed[i] for i in selection.reaching],
    }


def rings(topology: dict[str, Any]) -> Iterator[list[tuple[float, float]]]:
    """Decode the outer ring of each polygon."""
    (sx, sy), (tx, ty) = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = []
    for arc in topology["arcs"]:
        xs, ys = (accumulate(steps) for steps in zip(*arc, strict=True))
        arcs.append([(x * sx + tx, y * sy + ty) for x, y in zip(xs, ys, strict=True)])
    for geometry in topology["objects"]["land"]["geometries"]:
        for outer, *_ in geometry["arcs"]:
            yield [p for i in outer for p in (arcs[i] if i >= 0 else arcs[~i][::-1])]


def channel(name: str, strait: dict[str, Any], lights: list[Any], land: list[Any]) -> Any:
    """Keep every light that reaches the chart's water at the largest scale, and survey the land."""
    chart, *inland = CHARTS[name]
    projection = barrier.Projection(tuple(strait["center"]), strait["distortion"])
    window = shapely.box(*chart).buffer(BEYOND, join_style="mitre")
    nearby = shapely.Point(strait["center"]).buffer(4).bounds
    clipped = [shapely.clip_by_rect(shapely.Polygon(r), *nearby) for r in land if len(r) > 3]
    flat = shapely.transform(clipped, lambda p: np.array(projection.to_plane(p.tolist())))
    pieces = shapely.get_parts(
        shapely.intersection(shapely.make_valid(flat), window, grid_size=0.01)
    )
    pieces = [piece for piece in pieces if piece.area]
    shores = [next(p for p in pieces if p.contains(shapely.Point(spot))) for spot in inland]
    islands = [
        p for p in pieces if p not in shores and p.intersects(shapely.box(*chart).buffer(30))
    ]

    water, boxed = (
        shapely.box(*chart) - shapely.union_all(pieces),
        strait["inside"] + strait["outside"],
    )
    places = projection.to_plane([(light["lon"], light["lat"]) for light in lights])
    further = [
        {**light, "x": round(x, 4), "y": round(y, 4)}
        for light, (x, y) in zip(lights, places, strict=True)
        if water.distance(shapely.Point(x, y)) < MAX_SCALE * KM_PER_NAUTICAL_MILE * light["range"]
        and light["osm"] not in {other["osm"] for other in boxed}
    ]
    strait |= {"chart": chart, "further": further}
    centers = [(light["x"], light["y"]) for light in boxed + further]
    radii = [1.001 * MAX_SCALE * KM_PER_NAUTICAL_MILE * x["range"] for x in boxed + further]
    surveyed = barrier.Channel(centers, radii, left=shores[0], right=shores[1], islands=islands)
    surveyed._contacts(radii)
    return rounded(surveyed._land.to_json(), 9)


def rounded(content: Any, places: int) -> Any:
    return json.loads(json.dumps(content), parse_float=lambda digits: round(float(digits), places))


def write(file: str, content: Any) -> None:
    (DATA / file).write_text(json.dumps(content, separators=(",", ":")) + "\n", "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description="Rebuild the data of mspec.barrier.examples.")
    parser.add_argument("lights", type=Path)
    parser.add_argument("land", type=Path)
    files = parser.parse_args()
    lights = list(lights_with_a_range(json.loads(files.lights.read_bytes())))
    land = list(rings(json.loads(files.land.read_bytes())))
    straits = {name: extract(lights, box) for name, box in STRAITS.items()}
    write("shores.json", {name: channel(name, one, lights, land) for name, one in straits.items()})
    notice = "© OpenStreetMap contributors. Open Database License 1.0: see README.md."
    text = json.dumps({"notice": notice, "straits": straits}, ensure_ascii=False)
    (DATA / "lights.json").write_text(text.replace('{"osm"', '\n{"osm"') + "\n", "utf-8")


if __name__ == "__main__":
    main()
