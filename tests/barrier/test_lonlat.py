import math
import random
from itertools import combinations

import pytest
from pyproj import Geod

import mspec
from mspec import barrier
from mspec.barrier import Field, examples

EARTH = Geod(ellps="WGS84")


def km(p, q):
    return EARTH.inv(*p, *q)[2] / 1000


@pytest.mark.parametrize(
    "box", [(-6, 54, -4, 56), (10, -8, 26, 8), (170, -50, -172, -40), (0, 80, 40, 89)]
)
def test_lengths_are_within_the_reported_distortion(box):
    rng, (west, south, east, north) = random.Random(0), box
    span = (east - west) % 360
    points = [(west + span * rng.random(), rng.uniform(south, north)) for _ in range(30)]
    field = Field.from_lonlat(points, 10, box)
    distortion = field.projection.distortion
    for i, j in combinations(range(30), 2):
        stretch = math.dist(field.centers[i], field.centers[j]) / km(points[i], points[j]) - 1
        assert -1e-9 < stretch <= distortion

    x, y = max(field.box[::2], key=abs), max(field.box[1::2], key=abs)
    step = [(x, y), (x - y / 1e4, y + x / 1e4)]  # round the centre, at the farthest corner
    worst = math.dist(*step) / km(*field.projection.to_lonlat(step)) - 1
    assert 0.95 * distortion < worst <= distortion


def test_the_rectangle_is_the_smallest_that_holds_the_box():
    field = Field.from_lonlat([], box=(0, 50, 10, 55))
    assert field.projection.center == (5, 52.5)
    (xmin, _), (_, ymin), (xmax, _), (_, ymax) = field.projection.to_plane(
        [(0, 50), (5, 50), (10, 50), (10, 55)]
    )
    assert field.box == pytest.approx((xmin, ymin, xmax, ymax))


def test_the_default_box_may_span_the_date_line():
    points = [(179.9, 0), (-179.9, 0.1)]
    field = Field.from_lonlat(points, 5)
    assert field.box[2] - field.box[0] == pytest.approx(22.26, abs=0.01)
    assert field.projection.to_lonlat(field.centers) == [pytest.approx(p) for p in points]


@pytest.mark.parametrize("points", [[(3, 50)], [(3, 50), (3, 50.01)], [(3, 50), (3.01, 50)]])
def test_a_side_of_no_length_is_widened(points):
    xmin, ymin, xmax, ymax = Field.from_lonlat(points, 5).box
    assert max(xmax - xmin, ymax - ymin) == pytest.approx(10.01, abs=0.011)


def test_too_large_an_area_is_refused():
    points = [(-124, 25), (-67, 49)]
    with pytest.raises(mspec.TooLarge, match=r"km from its centre.*limit is 1.00%"):
        Field.from_lonlat(points, 100)
    assert 0.01 < Field.from_lonlat(points, 100, max_distortion=0.1).projection.distortion < 0.1
    with pytest.raises(mspec.TooLarge):
        Field.from_lonlat(points, 100, (-180, -90, 180, 90))
    with pytest.raises(mspec.TooLarge, match="Check the radii's unit"):
        Field.from_lonlat([(1, 50)], 20_000)  # a radius in metres


def test_a_point_with_no_radius_needs_a_box():
    with pytest.raises(mspec.InvalidInput, match="span no area, so box must be given"):
        Field.from_lonlat([(1, 50)], 0)


def test_degrees_are_not_on_a_map():
    with pytest.raises(mspec.InvalidInput, match="cannot be in degrees and also in EPSG:32631"):
        barrier.select([(0.5, 50.5)], 10, (0, 50, 1, 51), lonlat=True, crs="EPSG:32631")


def test_the_name_of_a_projection_does_not_pass_for_one():
    with pytest.raises(mspec.InvalidInput, match="use from_lonlat"):
        Field([(1, 50), (2, 51)], projection="EPSG:4326")


@pytest.mark.parametrize(
    "points, box, message",
    [
        ([(0, 0), (50, 120)], None, "sensor 1 has latitude 120"),
        ([(400, 0)], None, "sensor 0 has longitude 400"),
        ([(0, 0)], (0, 0, 1, 91), "box has latitude 91"),
        ([(0, 0)], (0, 0, 0, 1), "no area"),
        ([], None, "box must be given"),
    ],
)
def test_bad_positions(points, box, message):
    with pytest.raises(mspec.InvalidInput, match=message):
        Field.from_lonlat(points, 1, box)


def test_selecting_in_degrees():
    points = [(-179.5, 0), (178.9, 0), (178, 0), (0, 0), (179.5, 0.5)]
    selection = barrier.select(points, 20, (179, -1, -179, 1), lonlat=True)
    assert (selection.kept, selection.reaching) == ((0, 1, 4), (1,))


@pytest.mark.parametrize(
    "name, box",
    [
        ("North Channel", (-5.95, 54.65, -4.96, 55.45)),
        ("Strait of Dover", (1.1, 50.65, 1.7, 51.15)),
    ],
)
@pytest.mark.parametrize("scale", [1, 1.5])
def test_the_stored_straits_are_what_the_projection_gives(name, box, scale):
    stored, lights = examples.strait(name, scale), examples.lights(name)
    positions, ranges = [x.position for x in lights], [scale * x.range for x in lights]
    fresh = Field.from_lonlat(positions, ranges, box)
    assert stored.box == pytest.approx(fresh.box, abs=1e-4)
    assert stored.projection.distortion >= 0.999 * fresh.projection.distortion
    assert max(map(math.dist, stored.centers, fresh.centers)) < 1e-4
    values = [barrier.minimum_shrinkage(field).value for field in (stored, fresh)]
    assert values[0] == pytest.approx(values[1], abs=1e-3) and values[0] > 0
