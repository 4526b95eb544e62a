"""Channels: known answers, seeded ones against HiGHS, and every path checked by shapely."""

import json
import math
import pickle
import random
from itertools import combinations

import networkx as nx
import numpy as np
import pyproj
import pytest
import shapely
from shapely import LineString, Point, Polygon, box

import mspec
from mspec import barrier
from mspec.barrier import Channel

WEST, EAST = LineString([(0, -9), (0, 19)]), LineString([(6, -9), (6, 19)])
CAPE = LineString([(6, -9), (6, 4), (3, 5), (6, 6), (6, 19)])
ROCK, PAIR = box(2.5, 4.5, 3.5, 5.5), ([(1, 5), (5, 5)], [1.75, 2])
BAY = LineString([(-5, 9), (-5, -5), (5, -5), (5, 9), (2, 9)])
RING = [(3 * math.cos(k * math.tau / 12), 3 * math.sin(k * math.tau / 12)) for k in range(12)]

# centres, radii, land; then shrinkage, breach, resilience
CASES = {
    "open": ([(1.5, 5)], 2.25, {}, 0, 0, 0),
    "a cape": ([(1.5, 5)], 2.25, {"right": CAPE}, 0.75, 0.75, 1),
    "two apart": (*PAIR, {}, 0, 0, 0),
    "an island": (*PAIR, {"islands": [ROCK]}, 0.25, 0.25, 1),
    "an island, not in a list": (*PAIR, {"islands": ROCK}, 0.25, 0.25, 1),
    "a reef": (*PAIR, {"islands": [LineString([(2.5, 5), (3.5, 5)])]}, 0.25, 0.25, 1),
    "two rocks in one geometry": (
        *PAIR,
        {"islands": [box(2.5, 4, 2.9, 6).union(box(3.1, 4, 3.5, 6))]},
        *(0, 0, 0),
    ),
    "rocks that touch": (*PAIR, {"islands": [box(2.5, 4, 3, 5), box(3, 5, 3.5, 6)]}, 0.25, 0.25, 1),
    "a pier": ([(5, 5)], 2, {"islands": [box(0, 4, 3.5, 6)]}, 0.5, 0.5, 1),
    "a sensor on land": (
        [(-0.5, 5), (4, 5)],
        [3, 2.75],
        {"left": box(-9, -9, 0, 19)},
        0.75,
        0.625,
        1,
    ),
    "a sensor behind a line": ([(-0.5, 5), (4, 5)], [3, 2.75], {}, 0.75, 0.625, 1),
    "a sensor in a lake": (
        [(-3, 5)],
        10,
        {"left": box(-9, -9, 0, 19) - box(-4, 4, -2, 6), "islands": [box(-3.5, 5.5, -3, 5.75)]},
        *(1, 1, 1),
    ),
    "a shore in pieces that touch": (
        [(3, 5)],
        3.5,
        {"left": shapely.MultiLineString([[(0, 19), (0, 5)], [(0, -9), (0, 5 - 1e-9)]])},
        *(0.5, 0.5, 1),
    ),
    "a shore that retraces itself": (
        [(3, 5)],
        2.5,
        {"left": LineString([(0, -9), (0, 5), (2, 5), (0, 5), (0, 19)]), "right": CAPE},
        *(1.5, 1.5, 1),
    ),
    "a shore inside one disk": ([(0, 5)], 7, {"left": box(-1, 4, 1, 6)}, 1, 1, 1),
    "a disk that covers everything": ([(2, 5)], 1000, {}, 996, 996, 1),
    "a chain past the shores' ends": ([(0, 21), (6, 21)], 3.5, {}, 1, 0.5, 1),
    "an island in a bay": ([(0, -3)], 2.5, {"left": BAY, "right": box(-1, -1, 1, 1)}, 0.5, 0.5, 1),
    "a ring that its shore touches": (RING, 1, {"left": box(-2.5, -0.1, 0, 0.1)}, 0, 0, 0),
    "a ring round one shore": (RING, 1, {"left": box(-1, -1, 1, 1)}, 0, 0, 0),
    "no sensors": ([], 1, {"right": CAPE}, 0, 0, 0),
}


def channel(centers=(), radii=1, **land):
    return Channel(centers, radii, **{"left": WEST, "right": EAST} | land)


def losses(channel, result):
    removed = getattr(result, "removed", ())
    return getattr(result, "shrink", [r * (v in removed) for v, r in enumerate(channel.radii)])


@pytest.mark.parametrize("name", CASES)
def test_known_answers(name, waters):
    centers, radii, land, *values = CASES[name]
    one = channel(centers, radii, **land)
    for strait in one, one.replace(left=one.right, right=one.left):
        measures = barrier.minimum_shrinkage, barrier.maximum_breach, barrier.resilience
        for measure, value in zip(measures, values, strict=True):
            result = measure(strait)
            assert result.value == pytest.approx(value, rel=2e-9, abs=0)
            waters.assert_passes(strait, losses(strait, result), result.path)


def test_an_island_is_a_vertex_that_holds_no_power():
    strait = channel([*PAIR[0], (-1, 9)], [*PAIR[1], 0.5], left=box(-9, -9, 0, 19), islands=[ROCK])
    G = barrier.to_graph(strait)
    assert list(G) == [0, 1, 2, "s", "t", "island 0"]
    expected = {(0, "s"): 0.75, (0, "island 0"): 0.25, (1, "island 0"): 0.5, (1, "t"): 1}
    assert {(u, v): w for u, v, w in G.edges(data="weight")} == expected | {(2, "s"): 0.5}
    assert mspec.solve(G, "s", "t", cost="cost").power["island 0"] == 0


def test_shrinkage_matches_highs_and_its_certificate_verifies(geometry, waters):
    barred = 0
    for seed, strait in enumerate(waters.channels(30)):
        rng = random.Random(seed)
        cost = [rng.choice([0, 0.5, 1, 3]) if seed % 4 == 0 else 1 for _ in strait.radii]
        result = barrier.minimum_shrinkage(strait, cost=cost)
        highs = geometry.shrinkage_by_highs(waters.graph(strait), strait.radii, cost)
        assert result.value == pytest.approx(highs, abs=2e-5)
        assert result.value <= result.lower_bound * (1 + 1e-9)
        mspec.verify(barrier.to_graph(strait), "s", "t", result.cut)
        waters.assert_passes(strait, result.shrink, result.path)
        barred += result.value > 0
    assert barred > 25


def test_breach_opens_a_way_and_less_would_not(waters):
    for strait in waters.channels(25):
        result = barrier.maximum_breach(strait)
        waters.assert_passes(strait, result.shrink, result.path)
        less = strait.replace(radii=[max(0, r - result.value + 1e-8) for r in strait.radii])
        assert not result.value or nx.has_path(waters.graph(less), "s", "t")


def test_resilience_proves_itself(waters):
    for strait in waters.channels(25, most=30):
        result, G = barrier.resilience(strait), waters.graph(strait)
        waters.assert_passes(strait, losses(strait, result), result.path)
        assert result.value == len(result.removed) == len(result.chains)
        assert not any(set(a) & set(b) for a, b in combinations(result.chains, 2))
        for chain in result.chains:
            land = [v for v in G if isinstance(v, str)]
            assert nx.has_path(G.subgraph([*chain, *land]), "s", "t")


def test_straight_shores_are_a_field(geometry):
    for field in [*geometry.fields(15, equal=True), *geometry.fields(15)]:
        _, _, width, height = field.box
        if field.crossing == "vertical":
            left, right = (LineString([(x, -9), (x, 19)]) for x in (0, width))
        else:
            left, right = (LineString([(-9, y), (19, y)]) for y in (0, height))
        strait = Channel(field.centers, field.radii, left=left, right=right)
        for measure in barrier.minimum_shrinkage, barrier.resilience, barrier.maximum_breach:
            found, expected = measure(strait), measure(field)
            assert found.value == pytest.approx(expected.value, abs=1e-8)
        if len(set(field.radii)) == 1:
            assert found.clearance == pytest.approx(expected.clearance, abs=3e-5)


def test_the_widest_way_among_many_islands():
    skerries = [box(2, y, 3.5, y + 0.5) for y in range(-8, 18, 2)]
    result = barrier.maximum_breach(channel([(1, 4.25), (5, 4.25)], 0.1, islands=skerries))
    assert result.clearance == pytest.approx(1.5, abs=1e-5)


@pytest.mark.parametrize(("scale", "shift"), [(1e-12, 0), (1e12, 0), (10, 6e6)])
def test_any_scale_and_a_map_far_from_its_origin(scale, shift, waters):
    for strait in waters.channels(6):
        left, right, *islands = shapely.transform(
            waters.shapes(strait), lambda p: p * scale + shift
        )
        centers = np.reshape(strait.centers, (-1, 2)) * scale + shift
        radii = np.multiply(strait.radii, scale)
        image = Channel(centers, radii, left=left, right=right, islands=islands)
        result = barrier.minimum_shrinkage(image)
        value = barrier.minimum_shrinkage(strait).value
        assert result.value / scale == pytest.approx(value, abs=1e-8)
        waters.assert_passes(image, result.shrink, result.path)


def test_a_coast_that_nearly_retraces_itself_is_whole():
    for seed in range(300):
        rng = random.Random(seed)
        steps = [[rng.randint(-1, 1) + 1e-7 * rng.random() for _ in "xy"] for _ in range(9)]
        points = np.cumsum(steps, axis=0)
        reef = LineString([*points, points[0]])
        rim = channel(left=reef, right=box(20, 0, 21, 1))._land.rims["s"]
        assert Polygon(rim).contains_properly(reef)


def test_a_long_winding_river(waters):
    xs = np.linspace(0, 300, 3000)
    left, right = (LineString(np.column_stack([xs, 12 * np.sin(xs / 5) + dy])) for dy in (0.4, 0))
    strait = Channel(barrier.deploy.uniform(300, left.bounds), 1, left=left, right=right)
    result = barrier.minimum_shrinkage(strait)
    assert result.value > 0
    waters.assert_passes(strait, result.shrink, result.path)


def test_a_standing_chain_is_named():
    strait = channel(*PAIR, islands=[ROCK])
    with pytest.raises(mspec.Infeasible, match="0, island 0, 1 joins the two shores"):
        barrier.way_through(strait, 0.2)
    assert barrier.way_through(strait, [0.25, 0])[0][1] == strait.box[1]


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (box(-1, -1, 1, 1), box(1.2, 0, 1.5, 0.5)),
        (box(-9, -0.1, 0, 0.1), box(1.2, 0, 1.5, 0.5)),
    ],
)
def test_disks_that_surround_a_shore(left, right):
    """The graph has no chain, but no route is free: its 0 would be a wrong answer."""
    strait = channel(RING, 1, left=left, right=right)
    for measure in barrier.minimum_shrinkage, barrier.maximum_breach, barrier.resilience:
        with pytest.raises(mspec.InvalidInput, match="close off the water.*weakly NP-hard"):
            measure(strait)


@pytest.mark.parametrize(
    ("land", "message"),
    [
        ({"right": LineString([(6, 0), (0, 5), (6, 9)])}, r"shores touch at \(0, 5\)"),
        ({"right": LineString([(6, 0), (1e-7, 5), (6, 9)])}, "shores touch"),
        ({"left": box(-9, -20, 9, 20)}, "shores touch"),
        ({"islands": [box(0, 0, 3, 1), box(3, 1, 6, 2)]}, "Islands join the shores"),
        ({"left": WEST - box(-1, 4, 1, 5)}, "left shore is in 2 pieces, with a gap at"),
        ({"right": box(-20, -20, 20, 20).exterior}, "surrounds the left shore.*NP-hard"),
        ({"left": box(-20, -20, 20, 20) - box(0, -10, 9, 19.5)}, "surrounds the right shore"),
        (
            {"islands": [Polygon([(1, 1), (2, 2), (2, 1), (1, 2)])]},
            r"Island 0 .*crosses itself.*1\.5",
        ),
        ({"left": LineString([(0, 0), (0, 0)])}, "left shore has a line of fewer than 2"),
        ({"left": {"type": "LineString", "coordinates": [(0, 0), (0, math.nan)]}}, "not nan"),
        ({"left": {"type": "Polygon", "coordinates": [(0, 0), (0, 1)]}}, "position must be"),
        ({"left": {"coordinates": []}}, "or GeoJSON"),
        ({"left": [(0, 0), (0, 5)]}, "give a shapely geometry, or GeoJSON"),
        ({"right": Polygon()}, "right shore is empty"),
        ({"islands": [Point(3, 3)]}, "Island 0 has a Point"),
        ({"islands": 3}, "islands must be a sequence"),
        ({"centers": [(5e8, 0)]}, "same coordinates"),
        ({"centers": [(0, 0)], "radii": -1}, "radius must be"),
    ],
)
def test_bad_channels(land, message):
    with pytest.raises(mspec.InvalidInput, match=message):
        channel(**land)


@pytest.mark.parametrize("measure", [barrier.thickness, barrier.exposure])
def test_two_measures_need_a_rectangle(measure):
    with pytest.raises(mspec.InvalidInput, match=f"{measure.__name__} needs the box"):
        measure(channel())


def test_land_in_any_wrapping():
    plain = channel(*PAIR, islands=[ROCK])
    feature = {
        "type": "Feature",
        "geometry": json.loads(shapely.to_geojson(shapely.force_3d(WEST))),
    }
    rocks = {"type": "FeatureCollection", "features": [{"geometry": ROCK.__geo_interface__}]}
    assert channel(*PAIR, left=feature, right=plain.right, islands=rocks) == plain
    assert pickle.loads(pickle.dumps(plain)) == plain != plain.replace(islands=[])
    assert shapely.geometry.shape(plain.islands[0]).equals(ROCK)


def test_larger_disks_are_measured_afresh():
    strait = channel([(3, 5)], 1)
    values = [barrier.minimum_shrinkage(strait.replace(radii=r)).value for r in (1, 4, 2, 5)]
    assert values == [0, 1, 0, 2]


@pytest.mark.parametrize("lon", [-5, 179.9])
def test_longitude_and_latitude(lon):
    """The shores are parallels, which one plane bends, and the second pair crosses 180°."""
    east = (lon + 1.5 + 180) % 360 - 180
    north, south = (LineString([(lon - 1.5, lat), (east, lat)]) for lat in (55.2, 54.9))
    strait = Channel.from_lonlat([(lon, 55)], 25, left=north, right=south, names=["Varne"])
    result, earth = barrier.minimum_shrinkage(strait), pyproj.Geod(ellps="WGS84")
    assert result.value == pytest.approx(25 - earth.inv(lon, 55, lon, 55.2)[2] / 1000, abs=1e-4)
    path, sensor, disk = json.loads(json.dumps(result.__geo_interface__))["features"]
    lons = shapely.get_coordinates(shapely.geometry.shape(path["geometry"]))
    route = LineString([(x + 360 * (x < lon - 180), y) for x, y in lons])
    shores = [LineString([(lon - 1.5, lat), (lon + 1.5, lat)]) for lat in (55.20001, 54.9)]
    assert not any(route.intersects(shore) for shore in shores)
    assert route.coords[0][0] < lon - 1.5 and route.coords[-1][0] > lon + 1.5
    assert sensor["geometry"]["coordinates"] == pytest.approx([lon, 55])
    assert shapely.geometry.shape(disk["geometry"]).bounds[3] == pytest.approx(55.2, abs=1e-5)


def test_degrees_are_checked():
    far = LineString([(0, 50), (60, 50)])
    with pytest.raises(mspec.TooLarge, match="one plane overstates"):
        Channel.from_lonlat([], left=far, right=box(0, 40, 1, 41))
    with pytest.raises(mspec.InvalidInput, match="right shore has latitude 95"):
        Channel.from_lonlat([], left=far, right=box(0, 40, 1, 95))
    with pytest.raises(mspec.InvalidInput, match=r"touch at \(1, 41\)"):
        Channel.from_lonlat([], left=box(1, 41, 2, 42), right=box(0, 40, 1, 41))
