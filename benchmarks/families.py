"""Families of graphs that are hard for `solve` in one way or another. The tests use them too.

Each takes about how many vertices it is to have, and a seed. Costs are in the attribute "cost".
"""

import math
import random
from collections.abc import Callable, Iterable
from functools import partial
from itertools import product
from typing import Any

import networkx as nx
import shapely

from mspec import barrier
from mspec.barrier.examples import scattered
from mspec.examples import disk_graph, grid_graph, random_graph

Point = tuple[float, float]
Family = Callable[..., nx.Graph]


# Sensors placed by plan


def fence(n: int) -> list[Point]:
    """Spots 0.3 apart on a line."""
    return [(0.3 * i, 0) for i in range(n)]


def tapering(n: int) -> list[Point]:
    """A fence whose gaps widen from 0.6 to 0.8, so that each place is weaker than the last."""
    return [(0.6 * i + 0.1 * i * i / n, 0) for i in range(n)]


def belt(n: int) -> list[Point]:
    """Five rows of a square lattice of spacing 1.2."""
    return [(1.2 * i, 1.2 * j) for i, j in product(range(n // 5), range(5))]


def square(n: int) -> list[Point]:
    """A square of a square lattice of spacing 1.2."""
    return [(1.2 * i, 1.2 * j) for i, j in product(range(math.isqrt(n)), repeat=2)]


def triangular(n: int) -> list[Point]:
    """A triangular lattice of spacing 1.1, with as many rows as columns."""
    sites = product(range(math.isqrt(n)), repeat=2)
    return [(1.1 * (i + j % 2 / 2), 1.1 * j * math.sqrt(3) / 2) for i, j in sites]


def honeycomb(n: int) -> list[Point]:
    """The corners of hexagons whose sides are 1.3 long."""
    sites = product(range(math.isqrt(n)), repeat=2)
    return [(1.3 * i * math.sqrt(3) / 2, 1.3 * (1.5 * j + (i + j) % 2 / 2)) for i, j in sites]


def between_walls(spots: Iterable[Point], error: float, seed: int) -> barrier.Field:
    """Put unit disks within `error` of the spots, and walls 0.1 beyond the outermost spots."""
    rng, spots = random.Random(seed), list(spots)
    xs, ys = zip(*spots, strict=True)
    centers = [tuple(k + rng.uniform(-error, error) for k in spot) for spot in spots]
    return barrier.Field(centers, box=(min(xs) - 0.1, min(ys) - 0.1, max(xs) + 0.1, max(ys) + 0.1))


def planned(
    plan: Callable[[int], list[Point]], n: int, seed: int = 0, error: float = 0
) -> nx.Graph:
    """Follow a plan. The seed shifts it as a whole, which changes how its distances round."""
    spots = ((x + seed / 7, y + seed / 7) for x, y in plan(n))
    return barrier.to_graph(between_walls(spots, error, seed))


def inner(plan: Callable[[int], list[Point]], n: int, seed: int = 0) -> nx.Graph:
    """Follow a plan to within 0.01. The walls' edges weigh 9, so the best cut is not at a wall."""
    G = planned(plan, n, seed, error=0.01)
    for _, _, edge in G.edges(["s", "t"], data=True):
        edge["weight"] = 9
    return G


def ring(n: int, seed: int = 0) -> nx.Graph:
    """Unit disks evenly spaced on a circle of radius n/4. The seed turns it by part of a step."""
    angles = (2 * math.pi * (k + seed / 7) / n for k in range(n))
    centers = [(n / 4 * math.cos(a), n / 4 * math.sin(a)) for a in angles]
    return barrier.to_graph(barrier.Field(centers))


def with_strays(n: int, seed: int = 0) -> nx.Graph:
    """The belt, and one more sensor for each hundred, dropped anywhere on it."""
    rng, spots = random.Random(seed), belt(n)
    width, height = spots[-1]
    spots += [(rng.uniform(0, width), rng.uniform(0, height)) for _ in range(1 + n // 100)]
    return barrier.to_graph(between_walls(spots, 0, seed))


def with_failures(n: int, seed: int = 0) -> nx.Graph:
    """The triangular lattice, after one sensor in twenty has failed."""
    rng = random.Random(seed)
    spots = [spot for spot in triangular(n) if rng.random() > 0.05]
    return barrier.to_graph(between_walls(spots, 0, seed))


# Sensors placed by chance


def clusters(n: int, seed: int = 0) -> nx.Graph:
    """Two tight clusters of unit disks. Each disk overlaps all those of the other."""
    rng = random.Random(seed)
    spots = ((x, 0) for x in (0.2, 1.9) for _ in range(n // 2))
    centers = [tuple(k + rng.uniform(-0.05, 0.05) for k in spot) for spot in spots]
    return barrier.to_graph(barrier.Field(centers, box=(0, -1, 2.1, 1)))


def villages(n: int, seed: int = 0) -> nx.Graph:
    """Disks that crowd round a hundredth as many centres, with a thin scatter in between."""
    field, rng = scattered(n, seed=seed), random.Random(seed)
    _, _, width, height = field.box
    homes = field.centers[: 1 + n // 100]
    crowd = [[rng.gauss(k, 2) for k in rng.choice(homes)] for _ in range(n // 3)]
    inside = [(x % width, y % height) for x, y in crowd]
    return barrier.to_graph(field.replace(centers=[*field.centers[n // 3 :], *inside]))


def two_tiers(n: int, seed: int = 0) -> nx.Graph:
    """Uniform disks, of which one in a hundred has radius 10."""
    field = scattered(n, seed=seed)
    return barrier.to_graph(field.replace(radii=[1 if v % 100 else 10 for v in range(n)]))


def channel(n: int, aspect: float, seed: int) -> barrier.Channel:
    """Put the sensors of `scattered` between two ragged, winding banks of n points each."""
    field, rng = scattered(n, aspect=aspect, seed=seed), random.Random(seed)
    _, _, width, height = field.box

    def bank(x: float) -> shapely.LineString:
        bends = (width / 14 * math.sin(9 * i / n) + 0.3 * math.sin(i / 9) for i in range(n))
        heights = (height * (1.6 * i / n - 0.3) for i in range(n))
        return shapely.LineString(
            [(x + dx + rng.random() / 20, y) for dx, y in zip(bends, heights, strict=True)]
        )

    left, right = bank(width / 12), bank(width * 11 / 12)
    return barrier.Channel(field.centers, field.radii, left=left, right=right)


def river(n: int, seed: int = 0) -> nx.Graph:
    """A channel five times as long as it is wide."""
    return barrier.to_graph(channel(n, 0.2, seed))


# Other graphs


def grid(n: int, seed: int = 0) -> nx.Graph:
    """A square `grid_graph`."""
    return grid_graph(math.isqrt(n), math.isqrt(n), seed=seed)


def tie_grid(n: int, seed: int = 0) -> nx.Graph:
    """A grid whose inner weights are uniform from 1 to 1.1."""
    G, rng = grid(n), random.Random(seed)
    for u, v, edge in G.edges(data=True):
        edge["weight"] = 3 if {u, v} & {"s", "t"} else rng.uniform(1, 1.1)
    return G


def wild_grid(n: int, seed: int = 0) -> nx.Graph:
    """A grid whose weights are spread over six orders of magnitude."""
    G, rng = grid(n), random.Random(seed)
    for _, _, edge in G.edges(data=True):
        edge["weight"] = 10 ** rng.uniform(0, 6)
    return G


def cube(n: int, seed: int = 0) -> nx.Graph:
    """A grid in three dimensions, from one face to the opposite one."""
    side, rng = round(n ** (1 / 3)), random.Random(seed)
    G = nx.grid_graph([side] * 3)
    G.add_edges_from([("s", v) for v in G if v[0] == 0] + [(v, "t") for v in G if v[0] == side - 1])
    for u, v, edge in G.edges(data=True):
        edge["weight"] = 9 if {u, v} & {"s", "t"} else rng.uniform(0.1, 1)
    return G


def scale_free(costs: str, n: int, seed: int = 0) -> nx.Graph:
    """Barabási–Albert with m = 3, where s and t each stand for a tenth of the vertices.

    The `costs` are "unit", "degree", or "spread" from 1 to 10,000.
    """
    G, rng = nx.barabasi_albert_graph(n, 3, seed=seed), random.Random(seed)
    for _, _, edge in G.edges(data=True):
        edge["weight"] = rng.uniform(0.1, 1)
    for v in G:
        spread = 10 ** rng.uniform(0, 4)
        G.nodes[v]["cost"] = {"unit": 1, "degree": G.degree[v], "spread": spread}[costs]
    ends = rng.sample(range(n), 2 * math.ceil(n / 10))
    terminal = dict.fromkeys(ends[0::2], "s") | dict.fromkeys(ends[1::2], "t")
    merged = nx.Graph()
    merged.add_nodes_from((v, data) for v, data in G.nodes(data=True) if v not in terminal)
    for u, v, w in sorted(G.edges(data="weight"), key=lambda edge: edge[2]):
        if u not in terminal or v not in terminal:
            merged.add_edge(terminal.get(u, u), terminal.get(v, v), weight=w)
    return merged


def bipartite(n: int, seed: int = 0) -> nx.Graph:
    """Two halves with 5n random edges between them. s is joined to one half, and t to the other."""
    half, rng = n // 2, random.Random(seed)
    G = nx.empty_graph(2 * half)
    for pair in rng.sample(range(half**2), min(5 * n, half**2)):
        G.add_edge(pair // half, half + pair % half, weight=rng.uniform(0.1, 1))
    for v in range(2 * half):
        G.add_edge("s" if v < half else "t", v, weight=rng.uniform(0.5, 1.5))
    return G


def products(n: int, seed: int = 0) -> nx.Graph:
    """A complete bipartite graph, in which edge ij weighs ij."""
    G, numbers = nx.Graph(), list(range(1, n // 2 + 1))
    random.Random(seed).shuffle(numbers)
    G.add_weighted_edges_from((i, -j, i * j) for i, j in product(numbers, repeat=2))
    G.add_weighted_edges_from(("s", i, n**3) for i in numbers)
    G.add_weighted_edges_from((-j, "t", n**3) for j in numbers)
    return G


def hub(n: int, seed: int = 0) -> nx.Graph:
    """Spoke i weighs i on both sides, and the optimum is n. The seed shuffles their order."""
    G, spokes = nx.Graph(), list(range(1, n + 1))
    random.Random(seed).shuffle(spokes)
    G.add_weighted_edges_from((end, i, i) for i in spokes for end in "sh")
    G.add_edge("h", "t", weight=10 * n)
    return G


def dear_hub(n: int, seed: int = 0) -> nx.Graph:
    """A hub whose power costs n/2, with n spokes of weight 1 to 2. Half of them are matched."""
    G, rng = nx.Graph(), random.Random(seed)
    G.add_weighted_edges_from(("s", i, 5) for i in range(n))
    G.add_weighted_edges_from((i, "h", rng.uniform(1, 2)) for i in range(n))
    G.add_edge("h", "t", weight=100)
    G.nodes["h"]["cost"] = n // 2
    return G


def with_costs(family: Family, n: int, seed: int = 0) -> nx.Graph:
    """Give each vertex a cost from 1 to 3."""
    G, rng = family(n, seed=seed), random.Random(seed)
    nx.set_node_attributes(G, {v: rng.uniform(1, 3) for v in G}, "cost")
    return G


def whole(family: Family, n: int, seed: int = 0) -> nx.Graph:
    """Round the weights to whole thousandths, so that many tie and the proof must be exact."""
    G = family(n, seed=seed)
    for _, _, edge in G.edges(data=True):
        edge["weight"] = round(1_000 * edge["weight"])
    return G


def costs_of(G: nx.Graph) -> dict[Any, Any] | None:
    """Give a member's costs as `solve` and HiGHS take them."""
    costs = nx.get_node_attributes(G, "cost")
    return costs if any(cost != 1 for cost in costs.values()) else None


FAMILIES: dict[str, Family] = {
    "fence": partial(planned, fence),
    "lattice belt": partial(planned, belt),
    "triangular": partial(planned, triangular),
    "honeycomb": partial(planned, honeycomb),
    "ring": ring,
    "belt with strays": with_strays,
    "triangular with failures": with_failures,
    "inner fence": partial(inner, fence),
    "inner belt": partial(inner, belt),
    "tapering fence": partial(inner, tapering),
    "inner triangular": partial(inner, triangular),
    "whole belt": partial(whole, partial(inner, belt)),
    "belt with costs": partial(with_costs, partial(inner, belt)),
    "rough lattice": partial(planned, square, error=0.02),
    "disks": disk_graph,
    "long field": partial(disk_graph, aspect=25),
    "two tiers": two_tiers,
    "villages": villages,
    "disks with costs": partial(with_costs, disk_graph),
    "river": river,
    "clusters": clusters,
    "clusters with costs": partial(with_costs, clusters),
    "grid": grid,
    "wild grid": wild_grid,
    "cube": cube,
    "tie grid": tie_grid,
    "random": random_graph,
    "scale-free": partial(scale_free, "unit"),
    "scale-free, degree costs": partial(scale_free, "degree"),
    "scale-free, spread costs": partial(scale_free, "spread"),
    "bipartite": bipartite,
    "products": products,
    "hub": hub,
    "dear hub": dear_hub,
}
