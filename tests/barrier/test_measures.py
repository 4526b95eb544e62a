"""Each measure against an oracle of its own, and each path by geometry alone."""

import math
import random
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import Voronoi

import mspec
from mspec import barrier
from mspec.barrier import Field, examples
from mspec.barrier._geometry.diagram import PowerDiagram


def upright(field):
    """Return the centres, width and height, for a vertical crossing of a box at the origin."""
    centers, size = np.array(field.centers).reshape(-1, 2), field.box[2:]
    return (centers, *size) if field.crossing == "vertical" else (centers[:, ::-1], *size[::-1])


def all_pairs_graph(field):
    centers, width, _ = upright(field)
    r, G = field.radii, nx.empty_graph([*range(len(field)), "s", "t"])
    edges = [("s", i, r[i] - x) for i, (x, _) in enumerate(centers)]
    edges += [("t", i, r[i] - width + x) for i, (x, _) in enumerate(centers)]
    for i, j in combinations(range(len(field)), 2):
        edges.append((i, j, r[i] + r[j] - math.dist(centers[i], centers[j])))
    G.add_weighted_edges_from(edge for edge in edges if edge[2] > 1e-11)
    return G


def clearance_by_voronoi(field, geometry):
    """Mirror the centres in the sides, which makes those Voronoi edges; find the widest path."""
    centers, width, height = upright(field)
    mirrors = ((-1, 1), (0, 0)), ((1, -1), (0, 0)), ((-1, 1), (2 * width, 0))
    mirrors += (((1, -1), (0, 2 * height)),)
    diagram = Voronoi(np.vstack([centers, *(centers * flip + shift for flip, shift in mirrors)]))
    G, corners = nx.Graph(), diagram.vertices
    for sites, (a, b) in zip(diagram.ridge_points, diagram.ridge_vertices, strict=True):
        if min(sites) < len(centers):
            G.add_edge(a, b, weight=geometry.nearest(centers[min(sites)], corners[a], corners[b]))
    for corner in list(G):
        for side, y in ("bottom", 0), ("top", height):
            if abs(corners[corner][1] - y) < 1e-9:
                G.add_edge(side, corner, weight=np.hypot(*(centers - corners[corner]).T).min())
    path = nx.shortest_path(nx.maximum_spanning_tree(G), "bottom", "top")
    return min(G.edges[edge]["weight"] for edge in pairwise(path))


def thickness_by_pixels(field, steps):
    """A step between pixels costs the disks it enters. It can only miss gaps, so it errs high."""
    centers, width, height = upright(field)
    x, y = np.meshgrid(np.linspace(0, width, steps), np.linspace(0, height, steps))
    points, radii = np.column_stack([x.ravel(), y.ravel()]), np.array(field.radii)
    number = np.arange(steps**2).reshape(steps, steps)
    a = np.concatenate([number[:-1].ravel(), number[:, :-1].ravel()])
    b = np.concatenate([number[1:].ravel(), number[:, 1:].ravel()])
    inside = np.linalg.norm(points[:, None] - centers, axis=2) < radii
    closest = np.clip(centers, points[a][:, None], points[b][:, None])
    meets = np.linalg.norm(closest - centers, axis=2) < radii
    entries = [(meets & ~inside[start]).sum(axis=1) for start in (a, b)]
    weights = np.concatenate([*entries, inside[number[0]].sum(axis=1)]) + 1e-9
    ends = np.concatenate([a, b, [steps**2] * steps]), np.concatenate([b, a, number[0]])
    graph = csr_array((weights, ends), shape=(steps**2 + 1,) * 2)
    return round(dijkstra(graph, indices=steps**2)[number[-1]].min())


def test_the_graph_matches_all_pairs(geometry):
    for field in geometry.fields(25, most=90):
        found, expected = barrier.to_graph(field), all_pairs_graph(field)
        assert set(map(frozenset, found.edges)) == set(map(frozenset, expected.edges))
        for u, v, w in expected.edges(data="weight"):
            assert found.edges[u, v]["weight"] == pytest.approx(w, abs=1e-14)


def test_shrinkage_matches_highs(geometry):
    for seed, field in enumerate(geometry.fields(40, most=9)):
        rng = random.Random(seed)
        cost = [rng.choice([0, 0.5, 1, 3]) if seed % 3 == 0 else 1 for _ in field.radii]
        result = barrier.minimum_shrinkage(field, cost=cost)
        highs = geometry.shrinkage_by_highs(all_pairs_graph(field), field.radii, cost)
        assert result.value == pytest.approx(highs, abs=2e-5)
        assert result.value == pytest.approx(np.dot(cost, result.shrink))
        assert result.lower_bound <= result.value <= result.lower_bound * (1 + 1e-9)
        geometry.assert_unseen(field, result.shrink, result.path)


@pytest.mark.parametrize("options", [{"epsilon": 0.5}, {"time_limit": 1e-9}])
def test_stopping_early_still_opens_a_way(options, geometry):
    for field in geometry.fields(15, most=20):
        rough, exact = barrier.minimum_shrinkage(field, **options), barrier.minimum_shrinkage(field)
        geometry.assert_unseen(field, rough.shrink, rough.path)
        assert rough.lower_bound <= exact.value
        if "epsilon" in options:
            assert rough.value <= 1.5 * rough.lower_bound * (1 + 1e-12)


def test_breach_matches_the_voronoi_method(geometry):
    kinds = set()
    for seed in range(120):
        field = geometry.scattered(seed, most=25, equal=True)
        result, clearance = barrier.maximum_breach(field), clearance_by_voronoi(field, geometry)
        assert result.clearance == pytest.approx(clearance, abs=1e-9)
        assert result.value == pytest.approx(max(0, field.radii[0] - clearance), abs=1e-9)
        kinds.add(result.value > 0)
    assert kinds == {True, False}


@pytest.mark.parametrize("equal", [True, False])
def test_breach_opens_a_way_and_less_would_not(equal, geometry):
    for field in geometry.fields(150, equal=equal):
        result = barrier.maximum_breach(field)
        geometry.assert_unseen(field, result.shrink, result.path)
        nearest = min((geometry.distance(c, result.path) for c in field.centers), default=math.inf)
        assert result.clearance == pytest.approx(nearest, abs=1e-12)
        if result.value:
            less = field.replace(radii=[max(0, r - result.value + 1e-8) for r in field.radii])
            assert nx.has_path(all_pairs_graph(less), "s", "t")


def test_resilience_proves_itself(geometry):
    """A path that needs k removals and k disjoint chains leave no room for another answer."""
    for field in [*geometry.fields(150), examples.scattered(1200, seed=3)]:
        result = barrier.resilience(field)
        assert result.value == len(result.removed) == len(result.chains)
        shrink = [r * (i in result.removed) for i, r in enumerate(field.radii)]
        geometry.assert_unseen(field, shrink, result.path)
        used, G = [v for chain in result.chains for v in chain], all_pairs_graph(field)
        assert len(used) == len(set(used))
        for removed, chain in zip(result.removed, result.chains, strict=True):
            assert removed in chain and nx.is_path(G, ["s", *chain, "t"])


def test_thickness_is_what_its_path_does(geometry):
    for field in [*geometry.fields(150), examples.scattered(300, degree=9)]:
        result = barrier.thickness(field)
        geometry.assert_crosses(field, result.path)
        assert result.value == len(result.entered) == geometry.entries(field, result.path)
        assert result.value >= barrier.resilience(field).value
        spared = [r * (i in result.entered) for i, r in enumerate(field.radii)]
        geometry.assert_unseen(field, spared, result.path)


def winding(seed):
    """A large disk, and spurs of small ones that may force a path out of it and in again."""
    rng = random.Random(seed)
    centers, radii = [(2, 3)], [2.5]
    for y, wall, step, length in (1.4, 6, -0.5, 7), (3, 0, 0.5, 11), (4.6, 6, -0.5, 7):
        copies = rng.randint(1, 3)
        for i in range(length - rng.choice([0, 0, 1, 3])):
            centers += [(wall + step * i, y + rng.uniform(-0.1, 0.1))] * copies
            radii += [rng.uniform(0.3, 0.4)] * copies
    return Field(centers, radii, (0, 0, 6, 6))


def test_thickness_matches_a_search_on_pixels(geometry):
    above_resilience = 0
    for field in [*map(winding, range(12)), *(geometry.scattered(seed) for seed in range(20))]:
        result = barrier.thickness(field)
        assert result.value == thickness_by_pixels(field, 110)
        assert result.value == geometry.entries(field, result.path)
        above_resilience += result.value > barrier.resilience(field).value
    assert above_resilience >= 3


@pytest.mark.parametrize("gap", [1e-15, 1e-10, 1e-7])
def test_almost_equal_disks_need_no_long_path(gap, geometry):
    for seed in range(20):
        field = geometry.scattered(seed, most=7)
        nudge = gap * (seed % 2)
        centers = [*field.centers, *((x - nudge * x, y) for x, y in field.centers)]
        radii = [*field.radii, *(r + gap for r in field.radii)]
        result = barrier.thickness(field.replace(centers=centers, radii=radii))
        assert result.value == 2 * barrier.thickness(field).value
        assert len(result.path) < 30


def test_there_is_a_way_exactly_when_no_chain_stands(geometry):
    outcomes = set()
    for seed, field in enumerate(geometry.fields(300, most=30)):
        rng = random.Random(seed)
        shrink = [r * rng.choice([0, 0.5, 0.5, 1]) for r in field.radii]
        after = field.replace(radii=np.subtract(field.radii, shrink))
        barred = nx.has_path(all_pairs_graph(after), "s", "t")
        outcomes.add(barred)
        if barred:
            with pytest.raises(mspec.Infeasible):
                barrier.way_through(field, shrink)
        else:
            geometry.assert_unseen(field, shrink, barrier.way_through(field, shrink))
    assert outcomes == {True, False}


@pytest.mark.parametrize("stagger", [0, 1])
def test_a_packing_is_crossed_through_its_touching_points(stagger, geometry):
    rise = math.sqrt(3) if stagger else 2
    centers = [(2 * i + stagger * (j % 2), rise * j) for i in range(12) for j in range(12)]
    field = Field(centers, 1)
    geometry.assert_unseen(field, [0] * len(field), barrier.way_through(field))


def test_a_ring_of_evenly_spaced_sensors_is_not_quadratic(monkeypatch):
    """All of its cells meet at the middle, where no disk can be ruled out."""
    power, calls = PowerDiagram._power, []
    monkeypatch.setattr(PowerDiagram, "_power", lambda *a: calls.append(1) or power(*a))
    turns = np.arange(1500) * math.tau / 1500
    field = Field(200 * np.column_stack([np.cos(turns), np.sin(turns)]))
    assert barrier.resilience(field).value == 4
    assert barrier.maximum_breach(field.replace(radii=0.1)).clearance > 0.4
    assert len(calls) < 100 * len(field)


MOTIONS = {
    "moved": (lambda x, y: (x - 1000.25, y + 77), 1, False),
    "mirrored": (lambda x, y: (-x, y), 1, False),
    "upside down": (lambda x, y: (x, -y), 1, False),
    "turned": (lambda x, y: (-y, x), 1, True),
    "tiny": (lambda x, y: (1e-12 * x, 1e-12 * y), 1e-12, False),
    "vast": (lambda x, y: (1e12 * x, 1e12 * y), 1e12, False),
}


@pytest.mark.parametrize("motion", MOTIONS)
def test_similar_fields_have_similar_answers(motion, geometry):
    move, scale, turned = MOTIONS[motion]
    for field in geometry.fields(10, most=10):
        xs, ys = map(sorted, zip(move(*field.box[:2]), move(*field.box[2:]), strict=True))
        vertical = (field.crossing == "vertical") != turned
        image = Field(
            [move(*center) for center in reversed(field.centers)],
            [scale * radius for radius in reversed(field.radii)],
            (xs[0], ys[0], xs[1], ys[1]),
            "vertical" if vertical else "horizontal",
        )
        for measure in barrier.minimum_shrinkage, barrier.maximum_breach:
            result = measure(image)
            assert result.value / scale == pytest.approx(measure(field).value, abs=1e-8)
            geometry.assert_unseen(image, result.shrink, result.path)
        for measure in barrier.resilience, barrier.thickness:
            assert measure(image).value == measure(field).value
        before, after = (barrier.exposure(f, resolution=12).value for f in (field, image))
        assert after / scale == pytest.approx(before, rel=1e-3)


@pytest.mark.parametrize("speck", [1e-6, 1e-7, 1e-8])
def test_a_speck_that_touches_large_disks_is_passed_safely(speck, geometry):
    """Beside a speck, the power diagram's corners are within rounding of a large disk's rim."""
    for seed in range(100):
        rng, centers, radii = random.Random(seed), [(1, 0.5)], [speck]
        for _ in range(2):
            distance = rng.uniform(0.2, 0.9)
            angle = rng.uniform(-1, 1) * math.sqrt(2 * speck / distance)  # just short of the wall
            centers.append((1 - distance * math.cos(angle), 0.5 + distance * math.sin(angle)))
            radii.append(distance - speck)
        field = Field(centers, radii, (0, 0, 1, 1))
        geometry.assert_unseen(field, [0, 0, 0], barrier.way_through(field))
