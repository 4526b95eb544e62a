"""Sensors from tables and generators, and results as dictionaries and GeoJSON."""

import json
import math
import statistics
from importlib.resources import files
from itertools import combinations

import pandas as pd
import pytest
import shapely

import mspec
from mspec import barrier
from mspec.barrier import Channel, Field, deploy

NAMED = Field([(0.75, 1), (2, 1)], 1, (0, 0, 2.5, 5), names=["gate", "tower"])


@pytest.mark.filterwarnings("ignore::mspec.ReadWarning")
@pytest.mark.parametrize(
    "text",
    [
        (files("mspec") / "data" / "sensors.csv").read_text(),
        "Y,Station,X,Sensing radius,cost,colour\n1,a,2,3,4,red\n5,b,6,7,8,blue",
        "id,x (km),y (m),radius_m\na,1,2000,500\nb,3,1000,250",
        "name,lat,lng,Range (nmi)\na,51.1,1.3,10\nb,50.9,1.8,12",
        "name,x,y,radius,unit\na,0,0,1,m\nb,5,5,2,m",
    ],
)
def test_a_dataframe_is_read_as_its_file_is(text, tmp_path):
    (path := tmp_path / "sensors.csv").write_text(text)
    found, expected = Field(pd.read_csv(path)), mspec.read_field(path)
    assert found.radii == pytest.approx(expected.radii)
    assert found.replace(radii=expected.radii) == expected


def test_arguments_come_before_columns():
    frame = pd.DataFrame({"x": [0, 1], "y": [0, 1], "r": [2, 3]}, index=["a", "b"])
    assert Field(frame) == Field([(0, 0), (1, 1)], [2, 3], names=["a", "b"])
    assert Field(frame, 1).radii == (1, 1)
    assert Field(frame[["x", "y"]], frame["r"]) == Field(frame)
    assert barrier.select(frame, None, (2.5, 0, 4, 2)).field.radii == (3,)


def test_a_channel_takes_a_dataframe_in_degrees():
    land = {"left": shapely.box(1, 50, 1.1, 51), "right": shapely.box(1.5, 50, 1.6, 51)}
    frame = pd.DataFrame({"lon": [1.3], "lat": [50.5], "radius": [20]})
    assert Channel(frame, **land) == Channel.from_lonlat([(1.3, 50.5)], 20, **land)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"a": [1], "b": [2]}, "columns 'a', 'b' include neither"),
        ({"x": [1], "X": [2], "y": [2]}, "'x', 'X' mean the same"),
        ({"x": [1, None], "y": [2, 3]}, "row 1: the x is empty"),
        ({"lon": [1], "lat": [2]}, "(?s)no radius.*--radius is radii="),
        ({"lon": [1], "lat": [2], "radius (furlongs)": [3]}, "from 'furlongs' to 'km'"),
    ],
)
def test_bad_tables(columns, message):
    with pytest.raises(mspec.InvalidInput, match=message):
        Field(pd.DataFrame(columns))


@pytest.mark.parametrize(
    "cost",
    [{"gate": 4}, {"gate": math.inf, 1: 1}, pd.Series({"tower": 1, "gate": 4}), pd.Series([4, 1])],
)
def test_costs_by_name(cost):
    for result in (
        barrier.minimum_shrinkage(NAMED, cost=cost),
        barrier.minimum_shrinkage(NAMED.replace(cost=cost)),
    ):
        assert (result.value, result.shrink) == (0.5, (0, 0.5))


def test_a_series_from_other_rows_is_refused():
    frame = pd.DataFrame({"x": [1, 2], "y": [1, 3]}, index=[10, 11])
    with pytest.raises(mspec.InvalidInput, match="index of radii does not match"):
        Field(frame, radii=pd.Series([1, 2]))


def test_costs_that_leave_doubt_are_refused():
    for field, cost, message in [
        (NAMED, {"Gate": 2}, "no sensor's number or name"),
        (NAMED, {"gate": 2, 0: 3}, r"two entries for sensor 0 \(gate\)"),
        (NAMED.replace(names=["a", "a"]), {"a": 2}, "names sensors 0 and 1"),
    ]:
        with pytest.raises(mspec.InvalidInput, match=message):
            barrier.minimum_shrinkage(field, cost=cost)
    with pytest.raises(mspec.Infeasible):
        barrier.minimum_shrinkage(NAMED, cost=[math.inf] * 2)


@pytest.mark.parametrize(
    ("measure", "kinds"),
    [
        (barrier.minimum_shrinkage, "sensor disk intact"),
        (barrier.maximum_breach, "sensor disk sensor disk"),
        (barrier.resilience, "sensor intact"),
        (barrier.thickness, "sensor disk intact"),
        (barrier.exposure, "intact intact"),
    ],
)
def test_every_result_is_plain_json_and_geojson(measure, kinds):
    result = measure(NAMED)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False)) == result.to_dict()
    path, *others = features = result.__geo_interface__["features"]
    assert [feature["properties"]["kind"] for feature in features] == ["path", *kinds.split()]
    assert list(shapely.geometry.shape(path["geometry"]).coords) == result.path
    for feature in others:
        facts, shape = feature["properties"], shapely.geometry.shape(feature["geometry"])
        assert facts["name"] == NAMED.names[facts["sensor"]]
        assert shape.centroid.coords[0] == pytest.approx(NAMED.centers[facts["sensor"]])
        area = math.pi * (facts["radius"] - facts["shrink"]) ** 2 * (facts["kind"] != "sensor")
        assert shape.area == pytest.approx(area, rel=1e-3)


def test_uniform_sensors_fill_their_box():
    xs, ys = zip(*deploy.uniform(4000, (-2, 1, 8, 3), seed=5), strict=True)
    assert [min(xs), min(ys), max(xs), max(ys)] == pytest.approx([-2, 1, 8, 3], abs=0.02)
    assert statistics.mean(xs) == pytest.approx(3, abs=0.15)


@pytest.mark.parametrize(
    "make",
    [
        lambda **options: deploy.along_line(3000, (0, 0), (300, 400), **options),
        lambda **options: deploy.lattice(1, (0, 0, 60, 50), **options),
    ],
)
def test_jitter_is_a_seeded_normal_error(make):
    missed = make(jitter=0.5, seed=1)
    assert missed == make(jitter=0.5, seed=1) != make(jitter=0.5, seed=2)
    for axis in 0, 1:
        errors = [p[axis] - q[axis] for p, q in zip(missed, make(), strict=True)]
        assert statistics.stdev(errors) == pytest.approx(0.5, rel=0.05)
        assert sum(abs(error) < 0.5 for error in errors) / 3000 == pytest.approx(0.68, abs=0.03)


@pytest.mark.parametrize(("pattern", "neighbors"), [("square", 4), ("triangular", 6)])
def test_a_lattice_has_its_spacing(pattern, neighbors):
    points = Field(deploy.lattice(0.3, (1, 2, 4, 4), pattern=pattern), box=(1, 2, 4, 4)).centers
    assert min(math.dist(*pair) for pair in combinations(points, 2)) == pytest.approx(0.3)
    assert max(sum(0 < math.dist(p, q) < 0.31 for q in points) for p in points) == neighbors


def test_bad_deployments():
    for call, message in [
        (lambda: deploy.uniform(0, (0, 0, 1, 1)), "n is 0"),
        (lambda: deploy.uniform(10**9, (0, 0, 1, 1)), "the limit is"),
        (lambda: deploy.along_line(1, (0, 0), (1, 1), jitter=-1), "jitter must be"),
        (lambda: deploy.lattice(1e-9, (0, 0, 1, 1)), "more than 5,000,000"),
        (lambda: deploy.lattice(1, (0, 0, 1, 1), pattern="hex"), "pattern is 'hex'"),
    ]:
        with pytest.raises(mspec.MspecError, match=message):
            call()
