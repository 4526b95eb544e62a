"""A table of sensors settles its own meaning or is refused, alike as a file and as a DataFrame.

The right values are from HiGHS on geodesic distances.
"""

import io
import json
from importlib.resources import files

import pandas as pd
import pytest

import mspec
from mspec import barrier
from mspec.barrier import Field

COAST = (-0.5, 50.7, 11), (-0.25, 50.72, 12), (0.05, 50.71, 11), (0.3, 50.74, 10)
BREST = (-4.75, 48.25, 9.5), (-4.55, 48.30, 8.25), (-4.35, 48.27, 10.5), (-4.15, 48.35, 7.75)
MERCATOR = (-528767.6, 6148543.0), (-506503.7, 6156905.9), (-484239.8, 6151887.2)
MERCATOR += ((-461975.9, 6165277.0),)
# Natural Earth's ports, which are in the public domain
PORTS = (2.9337, 51.23), (0.6858, 51.4347), (1.5755, 50.7236), (1.8502, 50.9658)
PORTS += (2.1709, 51.0217), (1.3221, 51.1208)
TURNED = (6409500, 1621200), (6412500, 1620700), (6415500, 1621400), (6418500, 1620900)
POLAND = (726292, 474040, 2000), (727387, 477291, 2100), (726816, 480532, 1900)
HELSINKI = (24.90, 60.17, 2), (24.95, 60.17, 2), (25.00, 60.18, 2)
LAGOS = (3.3, 6.4, 6), (3.38, 6.41, 6), (3.46, 6.405, 6)


def table(header, rows, form=None):
    lines = (form.format(*row) if form else ",".join(map(str, row)) for row in rows)
    return "\n".join([header, *lines])


def value(layout):
    return barrier.minimum_shrinkage(layout).value


def as_frame(text, radius=None, **options):
    return Field(pd.read_csv(io.StringIO(text)), radius, **options)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("x,y,radius\n5,5,1\n-1,5,6\n11,5,6", {"box": (0, 0, 10, 10)}, 1),
        (table("lon,lat", PORTS), {"radius": 50, "box": (0, 50, 3, 52)}, 2.310),
        (
            table("x,y,radius_m", TURNED, "{},{},1800"),
            {"crs": "EPSG:3035", "box": (6409000, 1616000, 6419000, 1626000)},
            0.5197,
        ),
        (table("X,Y,radius_km", HELSINKI), {"crs": "EPSG:4326"}, 1.009),
        (table("lon,lat,radius,radius_uom", COAST, "{},{},{},NM"), {}, 20.93),
        (table("lon,lat,Range (nmi)", COAST), {}, 20.93),
        (table("lon,lat,radius\ndegrees_east,degrees_north,m", COAST, "{},{},{}000"), {}, 1.783),
        (table("lon,lat,radius_km", LAGOS), {}, 3.081),
        (table("lon,lat,r,state,elev,elev_unit", LAGOS, "{},{},{},NM,9,ft"), {}, 3.081),
        (table("X,Y,radius", BREST), {"crs": "EPSG:4326"}, 0.952),
        (table("X,Y,lon,lat,radius", BREST, "{0},{1},{0},{1},{2}"), {}, 0.952),
        (table("lon,lat,detection_range_km", BREST), {}, 0.952),
        (
            table("x,y,radius_km", [(*z, b[2]) for z, b in zip(MERCATOR, BREST, strict=True)]),
            {"crs": "EPSG:3857"},
            0.952,
        ),
    ],
    ids=lambda x: x[:30] if isinstance(x, str) else "",
)
def test_a_table_that_settles_its_meaning(field, text, options, expected):
    from_file = value(field(text, **options))
    assert from_file == pytest.approx(expected, rel=2e-3)
    assert value(as_frame(text, **options)) == pytest.approx(from_file)


@pytest.mark.parametrize(
    "text",
    [
        table("Longitude (W),Latitude (N),radius_km", COAST, "{0:.2f},{1},{2}").replace("-", "1"),
        table("lon,lon_dir,lat,lat_dir,radius_km", COAST, "{0:.2f},W,{1},N,{2}").replace("-", "1"),
        table("lon,,lat,,radius_km", COAST, "{0:.2f},W,{1},N,{2}").replace("-", "1"),
    ],
)
def test_a_hemisphere_is_used(field, text):
    for read in field, as_frame:
        layout = read(text)
        [(lon, _)] = layout.projection.to_lonlat(layout.centers[:1])
        assert lon == pytest.approx(-10.5)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (table("X,Y,radius_km", HELSINKI), {}, "look like degrees.*--crs EPSG:4326"),
        (table("lon,lat", COAST, "{},{}"), {}, "no radius.*--radius"),
        (table("x_m,y_m", POLAND, "{},{}"), {}, "no radius.*in m with --radius"),
        ("x,y,size\n0,0,3\n5,5,3", {}, "no radius, unless it is 'size'"),
        ("x,y,radius,max_range\n0,0,3,4\n5,5,3,4", {}, "could be any of 'radius', 'max_range'"),
        ("lat_deg,lat_min,lon_deg,lon_min,r\n54,58,7,50,18\n55,2,8,15,18", {}, "may be a part of"),
        ("lat,,lon,,r\ndeg,min,deg,min,km\n54,58,7,50,18\n55,2,8,15,18", {}, "may be a part of"),
        ("lat,latm,lon,lonm,r\n54,58,7,50,18\n55,2,8,15,18", {}, "may be a part of"),
        (table("lon,lat,range,Einheit", COAST, "{},{},{},nmi"), {}, "'Einheit' speaks of nmi"),
        ("x,y,xy_unit,r_ft\n0,0,m,9\n5,5,m,9", {}, "'xy_unit' speaks of m"),
        (table("lon,lat,radius,radius_scale", COAST, "{},{},{},0.1"), {}, "may be a factor"),
        (table("lon,lat,r,buoy", 2 * COAST, "{0},{1},{2},B{0}"), {}, "listed again"),
        ("id,x,y,sampled_at\n1,0,0,May\n2,5,5,May\n3,0,0,June\n4,5,5,June", {}, "listed again"),
        (table("lon,lat,Range (M)", COAST), {}, "nautical mile.*write nmi or m"),
        (table("lon,lat,radius", COAST, "{},{},{}000"), {}, "dwarf the area"),
        (table("easting,northing,r_ft", POLAND), {}, "metres or in feet"),
        (table("lon,lat,radius_km", [*LAGOS, (0, 0, 6)]), {}, r"\(0, 0\).*may be missing"),
        (
            table(
                "station,lon,lat,time,r",
                [(*x, t) for x in COAST for t in (1, 2)],
                "S{0},{0},{1},{3},{2}",
            ),
            {},
            "listed again, and would count twice",
        ),
        (table("X,Y,radius_m", POLAND), {"crs": "EPSG:2180"}, "call them easting and northing"),
        ("x,y,r,epsg\n5e5,6e6,9,32632\n5e5,6e6,9,32633", {}, "several systems"),
    ],
    ids=lambda x: x[:30] if isinstance(x, str) else "",
)
def test_a_table_that_can_be_read_in_two_ways(field, text, options, message):
    for read in field, as_frame:
        with pytest.raises(mspec.InvalidInput, match=message):
            read(text, **options)


def test_a_title_that_names_another_unit(field):
    assert value(field(table("# Ranges in km\nlon,lat,range", BREST))) == pytest.approx(0.952, 2e-3)
    with pytest.raises(mspec.InvalidInput, match="speaks of nmi"):
        field(table("Ranges in nautical miles\nlon,lat,range", BREST))


def test_a_series_is_matched_by_its_index():
    frame = pd.DataFrame(BREST, columns=["lon", "lat", "radius"])
    by_latitude = frame[["lon", "lat"]].sort_values("lat", ascending=False)
    field = Field(by_latitude, frame["radius"])
    assert value(field) == pytest.approx(0.952, rel=2e-3)
    assert field.replace(radii=frame["radius"]) == field
    cost = pd.Series([1, 2, 3, 4])
    assert Field(by_latitude, 9, cost=cost).cost == (4, 2, 3, 1)
    assert barrier.minimum_shrinkage(field, cost=cost).value == value(Field(frame, cost=cost))
    with pytest.raises(mspec.InvalidInput, match="index of radii.*to_numpy"):
        Field(by_latitude, pd.Series([9, 8, 7, 6], index=[4, 5, 6, 7]))


def collection(kind, shapes, crs=None):
    features = [
        {"type": "Feature", "properties": about, "geometry": {"type": kind, "coordinates": where}}
        for where, about in shapes
    ]
    named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", "features": features, **named})


@pytest.fixture
def banks(tmp_path):
    def write(west, east, south, north, crs=None):
        sides = {"left": west, "right": east}
        lines = [([(x, south), (x, north)], {"side": side}) for side, x in sides.items()]
        (tmp_path / "banks.json").write_text(collection("LineString", lines, crs))
        return tmp_path / "banks.json"

    return write


def test_circles_that_dwarf_their_canal(field, banks):
    circles = ((4.9, 52.38), 120), ((4.903, 52.3802), 110), ((4.906, 52.3801), 125)
    shores = banks(4.899, 4.907, 52.37, 52.39)
    text = collection("Point", [(z, {"radius": r}) for z, r in circles])
    with pytest.raises(mspec.InvalidInput, match="dwarf the area"):
        field(text, shores=shores)
    read = field(text.replace("radius", "radius_m"), shores=shores)
    assert value(read) == pytest.approx(0.0245, rel=5e-3)


def test_land_is_brought_to_the_datum_of_the_sensors(field, banks):
    text = collection("Point", [((139.753217, 35.296718), {})], "urn:ogc:def:crs:EPSG::4301")
    box = 139.74, 139.76, 35.2, 35.4
    read = field(text, radius=1.1, shores=banks(*box, "urn:ogc:def:crs:OGC:1.3:CRS84"))
    assert value(read) == pytest.approx(0.190, rel=5e-3)
    with pytest.raises(mspec.InvalidInput, match="may be in EPSG:4301.*or in WGS 84"):
        field(text, radius=1.1, shores=banks(*box))
    with pytest.raises(mspec.InvalidInput, match="datum is 'Tokyo'.*--crs"):
        field("lon,lat,datum\n139.753217,35.296718,Tokyo", radius=1.1, shores=banks(*box))


def test_plain_sensors_are_on_the_map_of_their_land(field, banks):
    shores = banks(1.1e6, 1.102e6, 8.39e6, 8.41e6, "EPSG:3857")
    read = field("x,y,radius_m\n1101000,8400000,600", shores=shores)
    assert read.unit == "km" and value(read) == pytest.approx(0.1, abs=0.002)


@pytest.mark.parametrize(
    ("kind", "where", "about", "message"),
    [
        ("Point", (59.3, 18.3), {"lat": 59.3, "lon": 18.3, "r": 7}, "has the latitude first"),
        ("LineString", [(0, 0), (1, 1)], {"radius": 7}, "may be a sensor, but is no point"),
        ("Point", [], {"name": "mast"}, "may be a sensor, but is no point"),
    ],
)
def test_a_doubtful_feature(field, kind, where, about, message):
    with pytest.raises(mspec.InvalidInput, match=f"feature 1: .*{message}"):
        field(collection(kind, [(where, about)]))


def test_heights_and_measures_do_not_matter(field, tmp_path):
    places = (506029, 90001, 5), (523631, 92613, 5), (544837, 92045, 5), (562383, 95899, 5)
    points = [(z, {"radius_km": r}) for z, (_, _, r) in zip(places, COAST, strict=True)]
    read = field(collection("Point", points, "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701"))
    assert value(read) == pytest.approx(1783, rel=5e-3)
    assert field("x,y,r\n506029,90001,9", crs="EPSG:27700+5701").crs == "EPSG:27700"

    data = files("mspec") / "data"
    land = json.loads((data / "shores.geojson").read_text())
    for feature in land["features"]:
        for ring in feature["geometry"]["coordinates"]:
            ring[:] = [[*point, 0, 0] for point in ring]
    (tmp_path / "land.json").write_text(json.dumps(land))
    read = field((data / "sensors.csv").read_text(), shores=tmp_path / "land.json")
    assert value(read) == pytest.approx(9.53382, rel=1e-6)
