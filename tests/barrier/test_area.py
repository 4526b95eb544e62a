"""The area solved is the area asked for, in any coordinates and by any way in.

The oracle works on the ground: pyproj's geodesics give the weights, and HiGHS the optimum.
"""

import math
import random
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely

import mspec
from mspec import barrier
from mspec.barrier import Channel, Field, deploy

EARTH = pyproj.Geod(ellps="WGS84")
CROSSINGS = "vertical", "horizontal"


def layout(seed):
    """Disks in and around the box [0, 6] x [0, 4], of which some do not reach it."""
    rng = random.Random(seed)
    centers = [(rng.uniform(-2, 8), rng.uniform(-2, 6)) for _ in range(rng.randint(8, 22))]
    return centers, [rng.uniform(0.6, 2.2) for _ in centers], CROSSINGS[seed % 2]


class Ground:
    """A box in some coordinates, with lengths in km as they are on the Earth."""

    def __init__(self, crs, box, crossing):
        self.box, self.axis = box, int(crossing == "horizontal")
        self.to_degrees = pyproj.Transformer.from_crs(crs, 4326, always_xy=True).transform

    def km(self, point, others):
        lons, lats = self.to_degrees(*np.transpose(others))
        lon, lat = self.to_degrees(*point)
        return (
            EARTH.inv(np.full_like(lons, lon), np.full_like(lats, lat), lons, lats)[2].min() / 1000
        )

    def side(self, k, past=0):
        """Sample the side on which coordinate k of the box is constant."""
        low, high = self.box[1 - k % 2 :: 2]
        along = np.linspace(low - past * (high - low), high + past * (high - low), 4001)
        return np.column_stack([np.full_like(along, self.box[k]), along][:: -1 if k % 2 else 1])

    def holds(self, point):
        return all(self.box[k] <= point[k] <= self.box[k + 2] for k in (0, 1))

    def graph(self, centers, radii):
        outline = np.concatenate([self.side(k) for k in range(4)])
        counted = [
            i for i, z in enumerate(centers) if self.holds(z) or self.km(z, outline) < radii[i]
        ]
        edges = [
            (u, v, radii[u] + radii[v] - self.km(centers[u], [centers[v]]))
            for u, v in combinations(counted, 2)
        ]
        for wall, k, sign in ("s", self.axis, 1), ("t", self.axis + 2, -1):
            for v in counted:
                is_behind = sign * (centers[v][self.axis] - self.box[k]) < 0
                distance = 0 if is_behind else self.km(centers[v], self.side(k, past=1))
                edges.append((wall, v, radii[v] - distance))
        G = nx.empty_graph([*range(len(centers)), "s", "t"])
        G.add_weighted_edges_from(edge for edge in edges if edge[2] > 0)
        return G

    def assert_passes(self, path, centers, radii, slack):
        """The path keeps between the walls, crosses the box, and is seen nowhere in it."""
        size = max(self.box[2] - self.box[0], self.box[3] - self.box[1])
        across, along = np.transpose(path)[:: -1 if self.axis else 1]
        near = 1e-5 * size
        assert (
            self.box[self.axis] - near
            < across.min()
            <= across.max()
            < self.box[self.axis + 2] + near
        )
        assert (
            along[0] < self.box[1 - self.axis] + near and along[-1] > self.box[3 - self.axis] - near
        )
        dense = shapely.get_coordinates(shapely.segmentize(shapely.LineString(path), size / 200))
        inside = [point for point in dense if self.holds(point)] or [dense[0]]
        assert all(self.km(z, inside) > r - slack for z, r in zip(centers, radii, strict=True))


# A system, the corner of the box, the box's unit along each axis, and the metres in a radius's unit
SYSTEMS = [
    ("EPSG:4326", (-5, 58), (0.17, 0.09), 1000),
    ("EPSG:4326", (179.5, -17), (0.1, 0.09), 1000),  # across the 180th meridian
    ("EPSG:4301", (139, 35), (0.11, 0.09), 1000),  # another datum
    ("EPSG:32633", (512345.1, 5412345.7), (1e4, 1e4), 1),
    ("EPSG:2263", (950_000, 150_000), (32808, 32808), 1200 / 3937),
    ("EPSG:3857", (1.1e6, 8.4e6), (2e4, 2e4), 1),  # it doubles every length here
    ("EPSG:3035", (6_409_000, 1_616_000), (1e4, 1e4), 1),  # turned and sheared here
]


@pytest.mark.filterwarnings("ignore::mspec.ReadWarning")
@pytest.mark.parametrize(("crs", "corner", "step", "metres"), SYSTEMS)
def test_every_way_in_gives_the_value_on_the_ground(crs, corner, step, metres, geometry, tmp_path):
    barred = 0
    for seed in range(6):
        points, sizes, crossing = layout(seed)
        centers = [(corner[0] + step[0] * x, corner[1] + step[1] * y) for x, y in points]
        box = *corner, corner[0] + 6 * step[0], corner[1] + 4 * step[1]
        km = [10 * size for size in sizes]
        radii = [1000 * radius / metres for radius in km]
        frame = pd.DataFrame(centers, columns=["x", "y"]).assign(radius_km=km)
        frame.to_csv(tmp_path / "sensors.csv", index=False)
        shuffled = frame[["x", "y"]].sample(frac=1, random_state=seed)
        fields = [
            Field(centers, radii, box, crossing, crs=crs),
            Field(frame, None, box, crossing, crs=crs),
            Field(shuffled, pd.Series(radii), box, crossing, crs=crs),
            barrier.select(centers, radii, box, crossing, crs=crs).field,
            mspec.read_field(tmp_path / "sensors.csv", box=box, crossing=crossing, crs=crs),
        ]
        result, *others = map(barrier.minimum_shrinkage, fields)
        assert [other.value for other in others] == pytest.approx([result.value] * 4, rel=1e-7)

        to_km = 1 if fields[0].unit == "km" else metres / 1000
        ground = Ground(crs, box, crossing)
        best = geometry.shrinkage_by_highs(ground.graph(centers, km), km, [1] * len(km))
        assert result.value * to_km == pytest.approx(best, abs=0.05), seed
        path = shapely.get_coordinates(
            shapely.geometry.shape(result.__geo_interface__["features"][0]["geometry"])
        )
        path = [(x + 360 * (x < 0 and corner[0] > 0), y) for x, y in path]
        left = [r - amount * to_km for r, amount in zip(km, result.shrink, strict=True)]
        ground.assert_passes(path, centers, left, slack=0.02)
        barred += best > 0
    assert barred >= 3


@pytest.mark.parametrize("seed", range(40))
def test_a_field_is_a_channel_between_its_walls(seed, geometry):
    centers, radii, crossing = layout(seed)
    field = Field(centers, radii, (0, 0, 6, 4), crossing)
    box = shapely.box(*field.box)
    kept = [i for i, z in enumerate(centers) if box.distance(shapely.Point(z)) < radii[i]]
    lands = [(-9, -9, 0, 15), (6, -9, 15, 15)], [(-9, -9, 15, 0), (-9, 4, 15, 15)]
    left, right = (shapely.box(*land) for land in lands[seed % 2])
    channel = Channel([centers[i] for i in kept], [radii[i] for i in kept], left=left, right=right)
    for measure in barrier.minimum_shrinkage, barrier.maximum_breach, barrier.resilience:
        assert measure(field).value == pytest.approx(measure(channel).value)

    result, along = barrier.minimum_shrinkage(field), 1 - seed % 2
    for i, (center, radius) in enumerate(zip(centers, radii, strict=True)):
        if i in kept:
            assert geometry.distance(center, result.path) > radius - result.shrink[i] - 1e-8
            assert result.path[0][along] <= center[along] - radius + 1e-9
            assert result.path[-1][along] >= center[along] + radius - 1e-9
        else:
            assert result.shrink[i] == barrier.maximum_breach(field).shrink[i] == 0
    thickness = barrier.thickness(field)
    assert thickness.value == geometry.entries(channel, thickness.path)
    assert thickness.value >= barrier.resilience(field).value


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("crs", ["EPSG:3857", "EPSG:5513"])
def test_all_measures_are_the_same_between_projected_walls(seed, crs):
    """A small box on a conformal map is a rectangle on the ground. EPSG:5513 is mirrored."""
    centers, radii, crossing = layout(seed)
    if seed % 3 == 0:
        centers = [(x % 6, y % 4) for x, y in centers]
    plain = Field(centers, radii, (0, 0, 6, 4), crossing)
    x0, y0 = (1.1e6, 8.4e6) if crs == "EPSG:3857" else (1.1e6, 6e5)
    ground = Ground(crs, (x0, y0, x0 + 600, y0 + 400), crossing)
    km = ground.km((x0, y0), [(x0 + 100, y0)])
    moved = [(x0 + 100 * x, y0 + 100 * y) for x, y in centers]
    sizes = [1000 * km * radius for radius in radii]
    field = Field(moved, sizes, ground.box, crossing, crs=crs, max_distortion=2e-5)
    assert field.projection
    for measure in barrier.resilience, barrier.thickness:
        assert measure(field).value == measure(plain).value
    for measure in barrier.minimum_shrinkage, barrier.maximum_breach, barrier.exposure:
        assert measure(field).value / km == pytest.approx(measure(plain).value, rel=0.01, abs=0.01)
    for measure in barrier.thickness, barrier.exposure, barrier.maximum_breach:
        path = measure(field).__geo_interface__["features"][0]["geometry"]["coordinates"]
        ground.assert_passes(path, [], [], slack=0)


def test_a_path_keeps_to_a_wall_that_curves_into_the_box():
    field = Field.from_lonlat([(5, 60.2), (5, 60.9)], [30, 50], (0, 60, 10, 62), "horizontal")
    for measure in barrier.minimum_shrinkage, barrier.thickness, barrier.resilience:
        path = measure(field).__geo_interface__["features"][0]["geometry"]["coordinates"]
        assert all(60 - 1e-6 <= lat <= 62 + 1e-6 for _, lat in path)
        assert (path[0][0], path[-1][0]) == pytest.approx((0, 10), abs=1e-5)


def test_walls_that_meet_are_refused():
    with pytest.raises(mspec.TooLarge, match="near a pole"):
        Field.from_lonlat([(0, 89), (40, 89.5)], 100)


def test_the_best_addition_may_stand_outside_the_box():
    field = Field([(1, 2), (5, 2)], 1.5, (0, 0, 6, 4))
    places = [(3, 9), (3, 5), (3, -0.5), (-1, 2)]
    more = (field.replace(centers=[*field.centers, z], radii=[1.5, 1.5, 2.5]) for z in places)
    values = [barrier.minimum_shrinkage(each).value for each in more]
    assert barrier.best_addition(field, places, 2.5) == (2, max(values)) and values[0] == 0


@pytest.mark.parametrize("origin", [(0, 0), (512345.1, 5412345.7), (-2e7 + 0.3, 9e6 + 0.1)])
@pytest.mark.parametrize("crossing", CROSSINGS)
def test_disks_that_only_touch_do_so_anywhere(origin, crossing):
    x0, y0 = origin
    centers = [(x0 + 3.4 + 6.8 * i, y0 + 3.4 + 6.8 * j) for i in range(7) for j in range(7)]
    field = Field(centers, 3.4, (x0, y0, x0 + 47.6, y0 + 47.6), crossing)
    for measure in barrier.minimum_shrinkage, barrier.resilience, barrier.thickness:
        assert measure(field).value == 0
    assert barrier.resilience(field.replace(radii=3.4001)).value == 7


def test_a_seam_between_datums_is_no_distortion():
    centers = [(500_300 + 400 * k, 5_428_200 + 60 * k) for k in range(-3, 4)]
    field = Field(centers, 250, crs="EPSG:26717")
    assert field.unit == "m" and field.projection is None
    fine = Field(centers, 250, crs="EPSG:26717", max_distortion=1e-5)
    lengths = [math.dist(p, q) for p, q in pairwise(fine.centers)]
    assert max(lengths) - min(lengths) < 1e-5


def test_an_island_holds_no_power_unless_its_cost_is_forgotten():
    left, reef, right = (shapely.LineString([(x, -9), (x, 50)]) for x in (0, 5, 10))
    posts = [(0, 0), (10, 13), (0, 26), (10, 39)]
    G = barrier.to_graph(Channel(posts, 6, left=left, right=right, islands=[reef]))
    assert (mspec.solve(G, "s", "t").value, mspec.solve(G, "s", "t", cost={}).value) == (2, 1)


def test_a_field_takes_sensors_that_landed_outside_its_box():
    box, rng = (0, 0, 10, 3), np.random.default_rng(0)
    fields = [Field(deploy.lattice(1, box, jitter=0.3, seed=rng), 1, box) for _ in range(5)]
    results = [barrier.minimum_shrinkage(field) for field in fields]
    assert all(result.value > 0 for result in results) and len(set(fields)) == 5
    assert any(result.to_dict()["reaching"] for result in results)
