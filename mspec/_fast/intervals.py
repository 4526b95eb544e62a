"""`interval_network` once more, with numpy in place of its loops. The tests compare their arcs."""

from collections.abc import Sequence
from itertools import chain
from math import inf
from typing import Any

import numpy as np

#: Edges are handled this many at a time, which keeps the working arrays in the processor's cache.
_BATCH = 5_000


class ArrayGraph:
    """An `IntegerGraph` whose numbers fit in 62 bits, with both directions of each edge."""

    def __init__(self, graph: Any) -> None:
        self.s, self.t = graph.s, graph.t
        costs = [c if top else 0 for c, top in zip(graph.costs, graph.tops, strict=True)]
        self.costs = np.array(costs, np.int64 if max(costs) * max(graph.tops) < 2**63 else object)
        edges = [(*edge[:2], -1) if edge[2] == inf else edge for edge in graph.edges]
        table = np.fromiter(chain.from_iterable(edges), np.int64).reshape(-1, 3).T
        table = np.concatenate([table, table[[1, 0, 2]]], axis=1)
        table = table[:, (table[0] != graph.t) & (table[1] != graph.s)]
        table = table[:, np.argsort(table[0], kind="stable")]
        self.finite, self.infinite = table[:, table[2] >= 0], table[:, table[2] < 0]

    def interval_network(
        self, rulers: Sequence[tuple[int, ...]], limit: int, shift: int
    ) -> tuple[Any, ...]:
        """Return the fields of the `Network`."""
        sizes = np.fromiter(map(len, rulers), np.int64, len(rulers))
        first = np.concatenate([[0], np.cumsum(sizes)])
        level = np.fromiter(chain.from_iterable(rulers), np.int64, first[-1])
        middle, sink = first[1::2] - 1, int(first[-1])

        node = np.flatnonzero(level[1:])  # an interval starts wherever no ruler ends
        ruler = np.repeat(np.arange(len(rulers)), sizes - 1)
        v, leaves = ruler >> 1, (ruler & 1).astype(bool)
        prices = self.costs[v] * (level[node + 1] - level[node]).astype(self.costs.dtype)
        prices = np.minimum(prices >> (shift if prices.dtype == object else min(shift, 63)), limit)
        upper = level[node] > 0
        arcs = [
            (np.where(leaves, middle[v], node), np.where(leaves, node, middle[v])),
            ((node - leaves)[upper], (node - ~leaves)[upper]),
            ([middle[self.t]], [sink]),
            (middle[self.infinite[0]], middle[self.infinite[1]]),
        ]
        joiner, batches = _Joiner(first, level), range(0, self.finite.shape[1], _BATCH)
        arcs += [joiner.arcs(*self.finite[:, k : k + _BATCH]) for k in batches]

        tails, heads = (np.concatenate(ends, dtype=np.int32) for ends in zip(*arcs, strict=True))
        capacities = np.full(len(tails), limit, np.int64)
        capacities[: len(prices)] = prices
        return sink + 1, tails, heads, capacities, int(middle[self.s]), sink, limit


class _Joiner:
    """Applies the joining rule to many edges at once."""

    def __init__(self, first: Any, level: Any) -> None:
        self.first, self.level, self.sizes = first, level, np.diff(first)

    def count_up_to(self, ruler: Any, x: Any) -> Any:
        """Count the levels of each ruler that are at most its x, by binary search in step."""
        start, unknown = self.first[ruler], self.sizes[ruler]
        at = start.copy()
        for _ in range(int(unknown.max() - 1).bit_length()):
            half = unknown >> 1
            unknown -= half
            at += half * (self.level[at + half] <= x)
        return at - start + 1

    def arcs(self, u: Any, v: Any, w: Any) -> tuple[Any, Any]:
        # One row for each of u's levels up to w. Consecutive rows are the ends of an interval.
        ours, theirs = 2 * u + 1, 2 * v
        powerless = self.sizes[ours] == 1  # its interval runs from 0 to 0
        rows = self.count_up_to(ours, w) + powerless
        stop = np.cumsum(rows)
        edge = np.repeat(np.arange(len(u)), rows)
        node = np.arange(stop[-1]) - (stop - rows - self.first[ours])[edge]
        node[(stop - 1)[powerless]] -= 1
        target = theirs[edge]
        fits = self.count_up_to(target, w[edge] - self.level[node]) + (self.sizes[target] == 1)

        count = np.minimum(fits - 1, np.roll(fits, -1))
        count[stop - 1] = 0
        needed = np.flatnonzero(count > np.roll(count, -1))
        tails = node[needed] - powerless[edge[needed]]
        return tails, self.first[target[needed]] + count[needed] - 1
