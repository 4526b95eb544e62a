"""Tables of sensors, and GeoJSON."""

import json
import math
import pickle

import pytest

import mspec
from mspec import barrier

CENTERS = ((0.5, 1), (2, 1.5), (3.5, 1))


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        ("x,y,radius\n0.5,1,2\n2,1.5,2\n3.5,1,2", {}, ""),
        ("R;Y (m);X (m)\n2;1;0,5\n2;1,5;2\n2;1;3,5", {}, ""),
        ("name,x,y,r\nx,0.5,1,2\ny,2,1.5,2\nz,3.5,1,2", {}, ""),
        ("# y x r\n1 0.5 2\n1.5 2 2\n1 3.5 2", {}, ""),
        ("0.5 1 2\n2 1.5 2\n3.5 1 2", {"columns": "x,y,radius"}, ""),
        (
            "a,b,c,d\n9,0.5,1,2\n9,2,1.5,2\n9,3.5,1,2",
            {"columns": ["_", "x", "y", "r"]},
            "took line 1 as a header",
        ),
        (
            "name   x    y\n------ ---- ---\nOld A  0.5  1\n       2    1.5\nC      3.5  1",
            {"radius": 2},
            "",
        ),
        ("1 0.5 1\n2 2 1.5\n3 3.5 1", {"radius": 2}, "read as id, x, y"),
        ("0 0.5 1\n1 2 1.5\n2 3.5 1", {"radius": 2}, "read as id, x, y"),
        ("0.5,1\n2,1.5\n3.5,1", {"radius": 2}, "read as x, y"),
        ("x,y,radius\n0.5,1,\n2,1.5,7\n3.5,1,7", {"radius": 2}, ""),
        ("x,y,range\n0.5,1,2\n2,1.5,2\n3.5,1,2", {}, "took 'range' as the radius"),
        (
            "x_km,y_km,radius_m\n0.5,1,2000\n2,1.5,2000\n3.5,1,2000",
            {},
            "converted 'radius_m' to km",
        ),
    ],
)
def test_tables(field, content, options, note):
    read = field(content, **options)
    assert (read.centers, read.radii) == (CENTERS, (2, 2, 2))
    assert note in field.notes and bool(note) == bool(field.notes)


def test_a_plain_sensor_is_a_unit_disk_and_a_typed_radius_is_believed(field):
    assert field("id,x,y\n1,0,0\n2,5,5").radii == (1, 1)
    assert field("lon,lat\n4,52\n4.1,52\n4,52.1", radius=500).radii == (500, 500, 500)
    assert field.notes == ""


def test_degrees_become_kilometres(field):
    read = field("Latitude,Longitude,Radius (m)\n0,10,500\n0,11,500")
    assert math.dist(*read.centers) == pytest.approx(2 * math.pi * 6378.137 / 360)
    assert read.radii == (0.5, 0.5)


def test_a_box_keeps_names_and_costs_in_step(field):
    read = field("x,y,r,cost\n9,1,1,7\n0.5,1,1,3\n3,1,1,7\n2,1,1,2", box=(0, 0, 2.5, 5))
    assert (read.names, read.cost) == (("2", "3", "4"), (3, 7, 2))
    assert "left out 1 sensor out of reach of the box" in field.notes
    assert barrier.minimum_shrinkage(read).value == 1
    assert barrier.minimum_shrinkage(read, cost=1).value == 0.5
    assert read.replace(radii=2).cost == pickle.loads(pickle.dumps(read)).cost == (3, 7, 2)
    assert len(field("x,y,r\n9,1,1\n8,2,1", box=(0, 0, 1, 1))) == 0
    assert "they lie in --box 8 1 9 2" in field.notes


def feature(kind, coordinates, **properties):
    geometry = kind and {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties or None}


def named(code):
    return {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}


def collection(*features, **rest):
    return json.dumps({"type": "FeatureCollection", "features": features, **rest})


def test_geojson_with_heights_and_other_shapes(field):
    read = field(
        collection(
            feature("Point", [4, 52, 300], Name="mast", radius=2, lat="ignored"),
            feature("LineString", [[0, 0], [1, 1]]),
            feature(None, None),
            feature("Point", []),
            feature("MultiPoint", [[4.1, 52], [4.2, 52.1]], radius="3"),
            crs={"properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}},
        )
    )
    expected = barrier.Field.from_lonlat([(4, 52), (4.1, 52), (4.2, 52.1)], 1)
    assert (read.centers, read.radii) == (expected.centers, (2, 3, 3))
    assert read.names == ("mast", "2", "3")
    assert "3 features other than points" in field.notes and "heights of 1 point" in field.notes


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("lon,lat\n4,52\n34,-118", "line 3: the latitude -118 is past 90"),
        ("lon,lat\n400,52", "line 2: the longitude 400"),
        ("lon,lat\n4°30'N,52", "line 2: the longitude .* one of E and W"),
        ("lon,lat\n-4°30'W,52", "line 2: the longitude .* must have one sign"),
        ("lon,lat\n4°75',52", "line 2: the longitude .* is not in degrees, minutes"),
        ("lon,lat\n500000,6650000", "line 2: the longitude .*--crs"),
        ("WKT,r\nPOINT (1 2),1\nPOINT EMPTY,1", "line 3: 'POINT EMPTY' is not one point"),
        ("x,y,r,unit\n0,0,1,km\n1,1,500,m", "the radii are in 'km', 'm'"),
        ("3\n0 0\n1 1\n2 2", "line 1: .*--skip-rows 1"),
        (b"SQLite format 3\0" + bytes(52) + b"GPKG", "GeoPackage.*GeoJSON"),
        (collection(feature("Point", None)), "feature 1: a point needs"),
        (
            collection(feature("Point", [4, 5]), feature("Point", [4, 5]) | {"crs": named(3857)}),
            "feature 2: its 'crs'",
        ),
        ("5 1 2\n7 3 2", "line 1: .*--columns x,y,radius"),
        ("1 1 2\n3 3 2", "line 1: .*--columns"),
        ("1 1 2 5\n2 3 2 5", "line 1: there are 4 columns"),
        ("x,y,radius\n1,2,-3", "line 2: the radius '-3' is negative"),
        ("x,y,radius\n1,2,3\n1,2,", "line 3: the radius is empty"),
        ("x,y\n1,inf", "line 2: the y 'inf' is not finite"),
        ("x,y,radius\n1,2,3\n1,2", "line 3: the row is too short"),
        ("name,x,y\nA,1,2\nB,3,4\nTotal,4,6", "line 4: .*totals"),
        ("east,north\n1,2", "'east', 'north' include neither"),
        ("lon,lat,radius (furlongs)\n1,2,3", "cannot convert"),
        ("x,y,r\n1,2,0", "--box must be given"),
        (collection(feature("Point", [4, 95])), "feature 1: the latitude 95"),
        (collection(feature("Point", [4, 5]), feature("Point", [4])), "feature 2: a point needs"),
        (collection(feature("Polygon", [])), "no points, only 'Polygon'"),
        (collection(feature("Point", [4, 5]), crs=named(99999)), "'EPSG:99999' is unknown"),
        (collection(feature("Point", [4, 5]), crs={"properties": {"href": "a.prj"}}), "--crs"),
        (collection(feature("Point", [4, 5]) | {"properties": [1]}), "must be an object"),
        ("name,x,y\na,1,2\n#b,3,4\nc,5,6", "line 3: .*comment"),
        ('{"elements": []}', "not GeoJSON"),
        ("<kml></kml>", "CSV or GeoJSON"),
    ],
)
def test_refusals(field, content, message):
    with pytest.raises(mspec.InvalidInput, match=f"input.txt.*{message}"):
        field(content)


def test_json_that_does_not_start_as_json_is_not_read_as_a_table(field, graph):
    for read in field, graph:
        with pytest.raises(mspec.InvalidInput, match="line 1: this is not valid JSON"):
            read("// pasted\n" + collection(feature("Point", [4, 52])), name="points.geojson")


def test_an_area_too_large_for_one_plane(field):
    with pytest.raises(mspec.TooLarge, match="input.txt.*smaller box.*--box"):
        field("lon,lat\n-100,40\n10,50", radius=9)
