"""Smaller problems inside a large one: keep a band of vertices, and merge the rest into s and t."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from mspec._core.connectivity import Pair
from mspec._core.instance import Edge, crossing
from mspec._core.intervals import IntegerGraph

#: A band around a cut has at least this share of the vertices. With less, more cuts escape it.
SHARE = 0.15


@dataclass(frozen=True)
class Band:
    """A graph whose vertex i is `kept[i]` of the whole. Its cuts are cuts of the whole too."""

    graph: IntegerGraph
    kept: Sequence[int]
    place: Sequence[int]  # where each vertex of the whole has gone

    @classmethod
    def everything(cls, graph: IntegerGraph) -> "Band":
        return cls(graph, range(len(graph.tops)), range(len(graph.tops)))

    @classmethod
    def of(cls, whole: IntegerGraph, vertices: set[int], side: Sequence[bool]) -> "Band":
        """Keep `vertices`, and merge each other vertex into the terminal on its `side`."""
        kept, place = [whole.s, whole.t, *sorted(vertices)], [0 if near else 1 for near in side]
        for i, v in enumerate(kept):
            place[v] = i
        edges: list[Edge] = []
        to_terminal: dict[Pair, int] = {}
        for a, u in enumerate(kept[2:], 2):
            for v, w in whole.neighbours[u].items():
                b = place[v]
                if b > a:
                    edges.append((a, b, w))
                elif b < 2 and w > to_terminal.get((b, a), 0):
                    to_terminal[b, a] = w
        costs, tops = [whole.costs[v] for v in kept], [whole.tops[v] for v in kept]
        edges += [(b, a, w if tops[a] else inf) for (b, a), w in to_terminal.items()]
        return cls(IntegerGraph(0, 1, costs, tops, edges), kept, place)


def bands_around(graph: IntegerGraph, sides: list[list[bool]]) -> Iterator[Band]:
    """Yield the vertices within two edges or more of each cut, unless that is most of them."""
    searched, terminals = set[int](), {graph.s, graph.t}
    for side in sides:
        rim = {end for u, v, _ in crossing(graph.edges, side) for end in (u, v)} - terminals
        if rim <= searched:
            continue
        near, hops = set(rim), 0
        while rim and (hops < 2 or len(near) < SHARE * len(side)):
            rim = {v for u in rim for v in graph.neighbours[u]} - near - terminals
            near, hops = near | rim, hops + 1
        if 2 * len(near) <= len(side):
            searched |= near
            yield Band.of(graph, near, side)


def sweep(graph: IntegerGraph) -> Iterator[Band]:
    """Yield overlapping bands from s to t, each a quarter of the way, if that way is long."""
    depth, queue = {graph.s: 0}, [graph.s]
    for u in queue:
        for v in graph.neighbours[u]:
            if v not in depth:
                depth[v] = depth[u] + 1
                queue.append(v)
    last = depth.get(graph.t, 0) - 1
    layer = [min(depth.get(v, last), last) for v in range(len(graph.tops))]
    layer[graph.t], width = last + 1, last // 4
    if width < 5:
        return
    for low in range(1, last + 1 - width // 2, width // 2):
        inside = {v for v, k in enumerate(layer) if low <= k <= min(low + width - 1, last)}
        yield Band.of(graph, inside, [k < low for k in layer])
