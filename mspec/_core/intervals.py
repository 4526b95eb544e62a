"""The interval network, in which every flow is a lower bound. All numbers here are integers.

A ruler is a rising tuple of levels from 0. Vertex v has two: the in-ruler 2v, by whose intervals
flow enters, and the out-ruler 2v + 1, by whose intervals it leaves. All of it passes one middle
node between them.

The nodes are numbered as the levels are, when all rulers are laid end to end. A node stands for
the interval that starts at its level. No interval starts at a ruler's top, so the in-ruler's top
serves as the middle node, and the out-ruler's is not used.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain, pairwise
from math import inf
from typing import Any

from mspec._core.flow import Flow, Network
from mspec._core.instance import Edge

Ruler = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class IntegerGraph:
    """A problem in whole numbers. Rulers end at `tops`, which is 0 where no power is of use."""

    s: int
    t: int
    costs: list[Any]
    tops: list[int]
    edges: list[Edge]

    @cached_property
    def neighbours(self) -> list[dict[int, Any]]:
        """Each vertex's neighbours, with the weights of the edges to them."""
        rows: list[dict[int, Any]] = [{} for _ in self.costs]
        for u, v, w in self.edges:
            rows[u][v] = w
            rows[v][u] = w
        return rows


def interval_network(
    graph: IntegerGraph, rulers: Sequence[Ruler], limit: int, shift: int
) -> Network:
    """Build the network. A capacity is a cost, rounded down to a multiple of `2**shift`."""
    first = [0, *accumulate(map(len, rulers))]
    middle = [start - 1 for start in first[1::2]]
    sink = first[-1]
    arcs = [(middle[graph.t], sink, limit)]  # at s, this would starve push-relabel of excess

    for r, ruler in enumerate(rulers):
        v, leaves = divmod(r, 2)
        for node, (low, high) in enumerate(pairwise(ruler), first[r]):
            price = min(graph.costs[v] * (high - low) >> shift, limit)
            arcs.append((middle[v], node, price) if leaves else (node, middle[v], price))
            if low:  # whatever an interval is joined to, so is the one below
                arcs.append((node - 1, node, limit) if leaves else (node, node - 1, limit))

    for a, b, w in graph.edges:
        for u, v in (a, b), (b, a):
            if u == graph.t or v == graph.s:
                continue
            if w == inf:
                arcs.append((middle[u], middle[v], limit))
                continue
            ours, theirs = rulers[2 * u + 1], rulers[2 * v]
            tail = first[2 * u + 1] if len(ours) > 1 else middle[u]
            for i, (count, above) in enumerate(pairwise(chain(_joined(ours, theirs, w), [0]))):
                if count > above:  # otherwise the arc from the interval above serves both
                    arcs.append((tail + i, first[2 * v] + count - 1, limit))

    tails, heads, capacities = zip(*arcs, strict=True)
    return Network(sink + 1, tails, heads, capacities, middle[graph.s], sink, limit)


def _joined(ours: Ruler, theirs: Ruler, w: int) -> Iterator[int]:
    """Count for each of our intervals how many of theirs are joined to it, while any are.

    A ruler with one level belongs to a vertex without power, and is the interval [0, 0].
    """
    theirs = theirs if len(theirs) > 1 else (0, 0)
    for low, high in pairwise(ours if len(ours) > 1 else (0, 0)):
        # Interval j is joined when low + theirs[j + 1] <= w and high + theirs[j] <= w.
        count = min(bisect_right(theirs, w - low) - 1, bisect_right(theirs, w - high))
        if count <= 0:
            return
        yield count


@dataclass(frozen=True)
class Bound:
    """A maximum flow, in multiples of `2**shift`, through the intervals of `rulers`."""

    rulers: Sequence[Ruler]
    flow: Flow
    shift: int

    @property
    def value(self) -> int:
        return self.flow.value << self.shift

    @cached_property
    def first(self) -> list[int]:
        """The node of each ruler's lowest interval."""
        return [0, *accumulate(map(len, self.rulers))]

    def cut(self, *, largest: bool) -> "IntervalCut":
        return IntervalCut(self.rulers, self.first, self.flow.source_side(largest=largest))


@dataclass(frozen=True)
class IntervalCut:
    """A cut of the network, read as a side and a power for each vertex."""

    rulers: Sequence[Ruler]
    first: list[int]
    marked: bytes

    @cached_property
    def side(self) -> list[bool]:
        """A vertex is on s's side when its middle node is."""
        return [self.marked[start - 1] == 1 for start in self.first[1::2]]

    def power(self, v: int) -> int:
        """Measure the length that is cut: of the out-ruler on s's side, else of the in-ruler."""
        r = 2 * v + 1 if self.side[v] else 2 * v
        beyond = self.marked.count(not self.side[v], self.first[r], self.first[r + 1] - 1)
        return self.rulers[r][beyond]
