"""Smaller problems inside a large one: keep a band of vertices, and merge the rest into s and t."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from math import inf
from typing import NamedTuple

from mspec._core.connectivity import Pair
from mspec._core.instance import Edge
from mspec._core.intervals import IntegerGraph

#: A band around a cut grows until it has this share of the vertices, or reaches this far.
#: With less, more cuts escape it. With more, each weak place of a long graph pays for all of it.
SHARE, REACH = 0.15, 8
#: The first sweep's bands are so many edges wide.
WIDTH = 6


class Side(NamedTuple):
    """Which vertices are on s's side, and the edges that leave them."""

    has: Sequence[bool]
    edges: list[Edge]


@dataclass(frozen=True)
class Band:
    """A graph whose vertex i is `kept[i]` of the whole. Its cuts are cuts of the whole too."""

    graph: IntegerGraph
    kept: Sequence[int]
    in_s: Callable[[int], bool]  # whether a vertex that is not kept has been merged into s

    @classmethod
    def everything(cls, graph: IntegerGraph) -> "Band":
        return cls(graph, range(len(graph.tops)), lambda v: False)

    @classmethod
    def of(
        cls, whole: IntegerGraph, vertices: Iterable[int], in_s: Callable[[int], bool]
    ) -> "Band":
        """Keep `vertices`, in a time that does not depend on how many others there are."""
        kept = [whole.s, whole.t, *sorted(vertices)]
        place = {v: i for i, v in enumerate(kept)}
        edges: list[Edge] = []
        to_terminal: dict[Pair, int] = {}
        for a, u in enumerate(kept[2:], 2):
            for v, w in whole.neighbours[u].items():
                b = place.get(v)
                if b is None:
                    b = 0 if in_s(v) else 1
                if b > a:
                    edges.append((a, b, w))
                elif b < 2 and w > to_terminal.get((b, a), 0):
                    to_terminal[b, a] = w
        costs, tops = [whole.costs[v] for v in kept], [whole.tops[v] for v in kept]
        edges += [(b, a, w if tops[a] else inf) for (b, a), w in to_terminal.items()]
        return cls(IntegerGraph(0, 1, costs, tops, edges), kept, in_s)

    def named(self, power: dict[int, int]) -> dict[int, int]:
        """Give the positive powers by the vertices of the whole."""
        return {self.kept[v]: p for v, p in power.items() if p}

    def in_whole(self, side: Sequence[bool], size: int) -> list[bool]:
        """Extend a side of the band to all the vertices."""
        known = dict(zip(self.kept, side, strict=True))
        return [known[v] if v in known else self.in_s(v) for v in range(size)]


def bands_around(graph: IntegerGraph, sides: list[Side]) -> Iterator[Band]:
    """Yield the vertices within two edges or more of each cut, unless that is most of them."""
    searched, terminals, size = set[int](), {graph.s, graph.t}, len(graph.tops)
    for side in sides:
        rim = {end for u, v, _ in side.edges for end in (u, v)} - terminals
        if rim <= searched:
            continue
        near = set(rim)
        for hops in range(REACH):
            if len(near) > (size / 2 if hops < 2 else SHARE * size):
                break
            rim = set().union(*(graph.neighbours[u] for u in rim)) - near - terminals
            near |= rim
        if len(near) <= size / 2:
            searched |= near
            yield Band.of(graph, near, side.has.__getitem__)


def sweeps(graph: IntegerGraph) -> Iterator[Iterator[Band]]:
    """Yield ways to go from s to t in bands that overlap by half, each four times as wide.

    A flow shows only two of the weak places on its way, so a round on the whole mends only two.
    """
    depth = _depths(graph)
    layers: list[list[int]] = [[] for _ in range(depth[graph.t])]
    for v, k in enumerate(depth):
        if v != graph.t:
            layers[k].append(v)

    def band(low: int, width: int) -> Band:
        return Band.of(graph, chain(*layers[low : low + width]), lambda v: depth[v] < low)

    def sweep(width: int) -> Iterator[Band]:
        return (band(low, width) for low in range(1, len(layers) - width // 2, width // 2))

    width = WIDTH
    while 4 * width <= len(layers):
        yield sweep(width)
        width *= 4


def _depths(graph: IntegerGraph) -> list[int]:
    """Count the edges from s to each vertex. Those as far as t, or further, go just before it."""
    depth, queue = {graph.s: 0}, [graph.s]
    for u in queue:
        for v in graph.neighbours[u]:
            if v not in depth:
                depth[v] = depth[u] + 1
                queue.append(v)
    last = depth.get(graph.t, 1) - 1
    depths = [min(depth.get(v, last), last) for v in range(len(graph.tops))]
    depths[graph.t] = last + 1
    return depths
