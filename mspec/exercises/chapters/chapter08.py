"""The checkers of Chapter 8."""

import random
from collections.abc import Iterator
from itertools import pairwise, permutations
from typing import Any

import networkx as nx

from mspec import barrier
from mspec._base import segment_distance
from mspec.barrier.examples import four_disks, four_gates
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit

CLOSE = 1e-6  # lengths that differ by less are the same


@checker("ex-8-graph", forbid=[barrier.to_graph])
def graph(attempt: Attempt) -> None:
    for field in _small_fields(80, most=7):
        found, G = _as_edges(attempt(field), field), barrier.to_graph(field)
        for u, v in found.edges:
            require(G.has_edge(u, v), f"{u} and {v} do not overlap, so they have no edge.")
        for u, v, w in G.edges(data="weight"):
            require(found.has_edge(u, v), f"{u} and {v} overlap, but their edge is missing.")
            given = found[u][v]["weight"]
            require(abs(given - w) < CLOSE, f"{u} and {v} overlap by {w:.6g}, not {given:.6g}.")


@checker("ex-8-depths")
def depths(attempt: Attempt) -> None:
    rng = random.Random(0)
    for field in _small_fields(100, most=4):
        left, bottom, right, top = map(int, field.box)
        heights = [bottom, *(rng.randint(bottom, top) for _ in range(len(field) - 1)), top]
        route = list(dict.fromkeys((rng.randint(left, right), y) for y in heights))
        route += [] if route[-1][1] == top else [(route[-1][0], top)]
        found = kit.as_list(attempt(field, route))
        require(len(found) == len(field), f"Give one depth for each sensor, {len(field)} in all.")
        for v, (center, radius) in enumerate(zip(field.centers, field.radii, strict=True)):
            nearest = min(segment_distance(center, p, q) for p, q in pairwise(route))
            depth = max(0, radius - nearest)
            require(
                abs(kit.as_number(found[v], f"The depth of sensor {v}") - depth) < CLOSE,
                f"The route passes sensor {v} at a distance of {nearest:.6g}, and its radius is "
                f"{radius:g}, so its depth is {depth:.6g}.",
            )


@checker("ex-8-stronger")
def stronger(attempt: Attempt) -> None:
    fence, centers = four_gates(), kit.as_list(attempt())
    require(len(centers) <= len(fence), f"Use at most {len(fence)} disks, not {len(centers)}.")
    centers = [kit.as_point_in(fence.box, center, "A centre") for center in centers]
    rival = barrier.Field(centers, radii=1, box=fence.box)
    # Thickness is at least resilience, and the fence's are equal, so it needs no test of its own.
    for name, measure in ("resilience", barrier.resilience), ("breach", barrier.maximum_breach):
        yours, old = measure(rival).value, measure(fence).value
        require(yours > old + CLOSE, f"Your {name} is {yours:.6g}; it must be above {old:.6g}.")
    yours, old = (barrier.minimum_shrinkage(f, time_limit=2).value for f in (rival, fence))
    require(yours < old - CLOSE, f"Your shrinkage is {yours:.6g}; it must be below {old:.6g}.")


@checker("ex-8-chains", forbid=[barrier.resilience, barrier.disjoint_chains])
def chains(attempt: Attempt) -> None:
    # Whichever chain a greedy search meets first, in one of these orders it blocks the others.
    four = four_disks()
    traps = [barrier.Field(order, 1, four.box) for order in permutations(four.centers)]
    for field in [*_small_fields(12, most=3), *traps, *_small_fields(80, most=14)]:
        G, used = barrier.to_graph(field), set()
        found = [kit.as_list(chain, "A chain") for chain in kit.as_list(attempt(field))]
        for chain in found:
            for v in chain:
                require(_is_sensor(v, field), f"{kit.brief(v)} is not the number of a sensor.")
                require(v not in used, f"Sensor {v} is used twice.")
                used.add(v)
            for u, v in pairwise(["s", *chain, "t"]):
                require(G.has_edge(u, v), f"{chain} is no chain: {u} and {v} do not overlap.")
        most = barrier.resilience(field).chains
        require(len(found) == len(most), f"There are more: {kit.brief([*map(list, most)])}.")


def _small_fields(count: int, most: int) -> Iterator[barrier.Field]:
    """Yield ever larger fields. Their numbers are halves, so some disks touch exactly."""
    rng = random.Random(0)
    for i in range(count):
        n = 1 + i * most // count
        left, width, height = rng.choice([0, 0, -1, 2]), rng.randint(2, 4), rng.randint(2, 5)
        centers = [
            (left + rng.randint(0, 2 * width) / 2, rng.randint(0, 2 * height) / 2) for _ in range(n)
        ]
        radii = [rng.choice([0.5, 1, 1, 1, 1.5, 2]) for _ in centers]
        yield barrier.Field(centers, radii, (left, 0, left + width, height))


def _is_sensor(v: Any, field: barrier.Field) -> bool:
    return type(v) is int and 0 <= v < len(field)


def _as_edges(answer: Any, field: barrier.Field) -> nx.Graph:
    G = nx.Graph()
    for edge in kit.as_list(answer):
        require(isinstance(edge, tuple | list) and len(edge) == 3, "An edge is (u, v, weight).")
        u, v, w = edge
        for end in u, v:
            known = end in ("s", "t") or _is_sensor(end, field)
            require(known, f'{kit.brief(end)} is not "s", "t" or the number of a sensor.')
        require(not G.has_edge(u, v), f"The edge between {u} and {v} is listed twice.")
        G.add_edge(u, v, weight=float(kit.as_number(w, f"The weight between {u} and {v}")))
    return G
