"""Positions for a graph's vertices, the same in every run and without numpy."""

import math
import random
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence, Set
from functools import lru_cache
from typing import Any

import networkx as nx

from mspec._base import Point
from mspec.errors import InvalidInput, TooLarge

MAX_LAYOUT = 8_000  # vertices and edges together
ALL_PAIRS = 100  # with more vertices, distances are kept only to a few landmarks
LANDMARKS = 12
_PARTING = 1.5  # between the sides of a cut, in edge lengths

Neighbours = tuple[tuple[int, ...], ...]


def layout(G: nx.Graph, s: Any = "s", t: Any = "t") -> dict[Hashable, Point]:
    """Give each vertex a position: its attribute ``pos`` if all have one, or else a new one.

    New positions make distances on the page follow numbers of edges, with s to the left of t.

    Returns
    -------
    dict
        The point (x, y) of each vertex.

    Examples
    --------
    >>> pos = layout(nx.path_graph("sat"))
    >>> sorted(pos, key=pos.get)
    ['s', 'a', 't']
    """
    return parted_layout(G, terminals(G, s), terminals(G, t), ())


def terminals(G: nx.Graph, given: Any) -> list[Hashable]:
    """List the one or several vertices that `s` or `t` names, in the same order in every run."""
    if given in G or not isinstance(given, Set | list) or not given:
        return [given]
    return sorted(set(given), key=repr)


def parted_layout(
    G: nx.Graph, sources: list[Hashable], targets: list[Hashable], side: Collection[Hashable]
) -> dict[Hashable, Point]:
    """Lay a graph out with a gap between `side` and the rest, unless it has its own positions."""
    given = dict(G.nodes(data="pos"))
    if all(_point(p) for p in given.values()):
        return positions(G, given)
    if len(G) + G.number_of_edges() > MAX_LAYOUT:
        raise TooLarge(
            f"The graph has {len(G) + G.number_of_edges():,} vertices and edges, and the layout "
            f"stops at {MAX_LAYOUT:,}. Give each vertex the attribute pos, or draw a subgraph."
        )
    index = {v: i for i, v in enumerate(G)}
    neighbours = tuple(tuple(index[u] for u in G[v] if u != v) for v in G)
    inside = tuple(v in side for v in G)
    s = tuple(index[v] for v in sources if v in G) or (0,)
    t = tuple(index[v] for v in targets if v in G) or (len(G) - 1,)
    points = _embed(neighbours, s, t, inside)
    return {v: (z.real, z.imag) for v, z in zip(G, points, strict=True)}


def positions(vertices: Any, pos: Mapping[Hashable, Sequence[float]]) -> dict[Hashable, Point]:
    """Check that `pos` places every vertex."""
    points = {}
    for v in vertices:
        if not (point := _point(pos.get(v))):
            raise InvalidInput(f"pos needs two finite numbers for {v!r}, not {pos.get(v)!r}.")
        points[v] = point
    return points


def _point(p: Any) -> Point | None:
    try:
        x, y = map(float, () if isinstance(p, str) else p)
    except (TypeError, ValueError):
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None


@lru_cache(maxsize=8)  # a widget draws the same graph again at every move
def _embed(
    neighbours: Neighbours, s: tuple[int, ...], t: tuple[int, ...], inside: tuple[bool, ...]
) -> list[complex]:
    """Start from distances to s and t, then pull each pair towards its distance in turn."""
    n, rng = len(neighbours), random.Random(0)
    from_s, from_t = _hops(neighbours, s), _hops(neighbours, t)
    z = [complex(a - b + rng.random(), rng.random()) for a, b in zip(from_s, from_t, strict=True)]
    pairs = [
        (i, j, d if inside[i] == inside[j] else d + _PARTING) for i, j, d in _pairs(neighbours, rng)
    ]
    step = float(max((d * d for _, _, d in pairs), default=1))
    for _ in range(60 if n <= ALL_PAIRS else 20):
        rng.shuffle(pairs)
        for i, j, distance in pairs:
            apart = z[j] - z[i]
            length = math.sqrt(apart.real * apart.real + apart.imag * apart.imag) or 1e-9
            pull = min(1, step / distance / distance) * (length - distance) / length / 2
            z[i] += pull * apart
            z[j] -= pull * apart
        step = max(0.01, step * (0.85 if n <= ALL_PAIRS else 0.6))
    turn = (sum(z[v] for v in t) / len(t) - sum(z[v] for v in s) / len(s)).conjugate() or 1
    return [point * turn / abs(turn) for point in z]


def _pairs(neighbours: Neighbours, rng: random.Random) -> list[tuple[int, int, int]]:
    """List the pairs whose distance the drawing should keep."""
    n = len(neighbours)
    landmarks = range(n) if n <= ALL_PAIRS else rng.sample(range(n), LANDMARKS)
    distance = {(i, j): 1 for i in range(n) for j in neighbours[i] if i < j}
    for i in landmarks:
        hops = enumerate(_hops(neighbours, [i]))
        distance |= {(min(i, j), max(i, j)): d for j, d in hops if d}
    return [(i, j, d) for (i, j), d in distance.items()]


def _hops(neighbours: Neighbours, starts: Iterable[int]) -> list[int]:
    """Count edges from the nearest start. What cannot be reached is just past the farthest."""
    hops, queue = dict.fromkeys(starts, 0), list(starts)
    for u in queue:
        for v in neighbours[u]:
            if v not in hops:
                hops[v] = hops[u] + 1
                queue.append(v)
    return [hops.get(v, hops[queue[-1]] + 1) for v in range(len(neighbours))]
