"""The one construction under every algorithm: copies of a vertex for its levels of power."""

from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from math import inf
from typing import Any

from mspec._base import short
from mspec._core.flow import Network
from mspec._core.instance import Edge
from mspec.errors import TooLarge

#: The largest level network that is built. One of this size takes about 1 GB.
MAX_ARCS = 10_000_000

#: For each copy of u in turn, how many of v's copies it is adjacent to over an edge of weight w.
#: Neighbourhoods are nested, so these are v's first copies and the counts never rise.
Reach = Callable[[int, int, Any], Iterable[int]]


@dataclass(frozen=True)
class LevelNetwork(Network):
    """Copy i of v runs from node 2k to node 2k + 1, for k = first[v] + i."""

    first: list[int]

    def read(self, marked: bytes) -> tuple[list[int], list[bool]]:
        """Read a cut as the number of copies removed at each vertex, and the side of each.

        The source's side holds a prefix of a vertex's in-nodes and a suffix of its out-nodes.
        The vertex is on that side when both ends of one of its copies are.
        """
        rows = [marked[2 * start : 2 * stop] for start, stop in pairwise(self.first)]
        removed = [min(row[0::2].count(1), row[1::2].count(0)) for row in rows]
        return removed, [2 * row.count(1) > len(row) for row in rows]


def level_network(
    prices: Sequence[Sequence[int]], edges: Iterable[Edge], reach: Reach, s: int, t: int, limit: int
) -> LevelNetwork:
    """Build the network in which removing copy i of v costs `prices[v][i]`.

    Each vertex has one more copy than prices: the last, which cannot be removed.
    """
    first = [0, *accumulate(len(row) + 1 for row in prices)]
    tails = array("i", range(0, 2 * first[-1], 2))  # in -> out, for every copy
    heads = array("i", range(1, 2 * first[-1], 2))
    capacities = [min(price, limit) for row in prices for price in (*row, limit)]

    for start, stop in pairwise(first):  # flow may step down before a copy, and up after it
        ins, outs = range(2 * start, 2 * stop, 2), range(2 * start + 1, 2 * stop, 2)
        tails.extend(chain(ins[1:], outs[:-1]))
        heads.extend(chain(ins[:-1], outs[1:]))

    for a, b, w in edges:
        for u, v in (a, b), (b, a):
            if u == t or v == s:
                continue
            counts = [len(prices[v]) + 1] * (len(prices[u]) + 1) if w == inf else reach(u, v, w)
            for i, (count, count_above) in enumerate(pairwise(chain(counts, [0]))):
                if count > count_above:  # otherwise the arc from the copy above serves both
                    tails.append(2 * (first[u] + i) + 1)
                    heads.append(2 * (first[v] + count - 1))

    capacities += [limit] * (len(tails) - len(capacities))
    nodes, source, sink = 2 * first[-1], 2 * first[s], 2 * first[t]
    return LevelNetwork(nodes, tails, heads, capacities, source, sink, limit, first)


def refuse_if_large(arcs: int, advice: str) -> None:
    """Raise `TooLarge` before a network past `MAX_ARCS` is built."""
    if arcs > MAX_ARCS:
        size = f"{arcs:,}" if arcs < 10**15 else short(arcs)
        raise TooLarge(
            f"the network would have {size} arcs or so, and the limit is {MAX_ARCS:,}; {advice}"
        )
