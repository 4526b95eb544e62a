"""The cheapest powers that remove a given bipartite set of edges, and the matching that proves it.

With costs, the matching may use a vertex as often as its cost: a transportation problem.
All numbers here are integers.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from math import inf
from typing import Any

from mspec._core.clock import Watch
from mspec._core.connectivity import Pair
from mspec._core.instance import Edge


def cover_and_matching(
    edges: Sequence[Edge], cost: Sequence[Any], watch: Watch = lambda: None
) -> tuple[dict[int, int], dict[Pair, int]]:
    """Cover `edges`, each given from s's side to t's. Return the powers and the matching."""
    # A vertex that holds no power cannot share, so the other end of its edge pays in advance.
    advance: dict[int, int] = defaultdict(int)
    paid_for, shared = {}, []
    for u, v, w in edges:
        if cost[u] != inf and cost[v] != inf:
            shared.append((u, v, w))
            continue
        payer = v if cost[u] == inf else u
        if w > advance[payer]:
            advance[payer], paid_for[payer] = w, (u, v)
    rest = ((u, v, w - advance[u] - advance[v]) for u, v, w in shared)
    hungarian = _Hungarian(((u, v, w) for u, v, w in rest if w > 0), cost, watch)

    totals = {v: p + hungarian.power[v] for v, p in advance.items()}
    power = {v: p for v, p in totals.items() if p}
    matching = {(u, v): k for v, row in hungarian.partners.items() for u, k in row.items()}
    for x, edge in paid_for.items():
        if cost[x] > hungarian.used[x]:
            matching[edge] = cost[x] - hungarian.used[x]
    return power, matching


class _Hungarian:
    """The primal-dual method. Matched edges stay tight, and only used-up vertices hold power."""

    def __init__(self, edges: Iterable[Edge], cost: Sequence[Any], watch: Watch) -> None:
        self.cost = cost
        self.power: dict[int, int] = defaultdict(int)
        self.used: dict[int, int] = defaultdict(int)
        self.partners: dict[int, dict[int, int]] = defaultdict(dict)  # of each right vertex
        self.neighbours: dict[int, list[Pair]] = defaultdict(list)  # of each left vertex
        for u, v, w in edges:
            self.neighbours[u].append((v, w))
        for root, row in self.neighbours.items():
            self.power[root] = max(0, *(w - self.power[v] for v, w in row))
            while self.power[root] and self.used[root] < cost[root]:
                watch()
                self._augment(root, *self._shift_power(root))

    def _shift_power(self, root: int) -> tuple[int, dict[int, int]]:
        """Move power from left to right until a tight path from `root` can end somewhere.

        This is Dijkstra's algorithm on the edges' slack. A path can end at a right vertex that
        is not used up, or at a left vertex that has run out of power.
        """
        power, distance, parent = self.power, {}, {}
        heap: list[tuple[int, int, int]] = []
        offered: dict[int, int] = {}  # the least distance that the heap has for a right vertex

        def reach_left(u: int, via: int, d: int) -> None:
            distance[u], parent[u] = d, via
            heappush(heap, (d + power[u], u, u))
            start = d + power[u]
            for v, w in self.neighbours[u]:
                further = start + power[v] - w
                if further <= offered.get(v, further) and v not in distance:
                    offered[v] = further
                    heappush(heap, (further, v, u))

        reach_left(root, root, 0)
        while True:
            d, v, u = heappop(heap)
            if v == u:
                break
            if v not in distance:
                distance[v], parent[v] = d, u
                if self.used[v] < self.cost[v]:
                    break
                for partner in self.partners[v]:
                    if partner not in distance:
                        reach_left(partner, v, d)
        for x, reached in distance.items():
            power[x] += reached - d if x in self.neighbours else d - reached
        return v, parent

    def _augment(self, root: int, end: int, parent: dict[int, int]) -> None:
        """Match as much as possible along the alternating path from `root` to `end`."""
        path = [end]
        while path[-1] != root:
            path.append(parent[path[-1]])
        path.reverse()
        gaining = list(zip(path[0::2], path[1::2], strict=False))
        losing = list(zip(path[2::2], path[1::2], strict=False))
        ends = [root] if end in self.neighbours else [root, end]
        amount = min(
            [self.cost[x] - self.used[x] for x in ends] + [self.partners[v][u] for u, v in losing]
        )
        for edges, change in (gaining, amount), (losing, -amount):
            for u, v in edges:
                self.used[u] += change
                self.used[v] += change
                self.partners[v][u] = self.partners[v].get(u, 0) + change
                if not self.partners[v][u]:
                    del self.partners[v][u]
