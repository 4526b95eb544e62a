"""The cheapest powers that remove a given bipartite set of edges, and the matching that proves it.

With costs, the matching may use a vertex as often as its cost: a transportation problem.
All numbers here are integers.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from heapq import heappop, heappush
from math import inf
from typing import Any

from mspec._core.clock import Watch
from mspec._core.connectivity import Pair
from mspec._core.engine import guess_powers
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
    if advance:
        lighter = ((u, v, w - advance[u] - advance[v]) for u, v, w in shared)
        shared = [(u, v, w) for u, v, w in lighter if w > 0]

    guess = guess_powers(shared, cost, watch)
    hungarian = _Hungarian(cost, guess)
    hungarian.match(shared, watch)
    lefts = list(hungarian.neighbours)
    if guess:  # it may have left power at a right end that is not used up
        hungarian.match(((v, u, w) for u, v, w in shared), watch)

    power = hungarian.power
    matching = {(u, v): times for u in lefts for v, times in hungarian.partners[u].items()}
    for x, edge in paid_for.items():
        power[x] += advance[x]
        if cost[x] > hungarian.used[x]:
            matching[edge] = cost[x] - hungarian.used[x]
    return {v: p for v, p in power.items() if p}, matching


class _Hungarian:
    """The primal-dual method. Matched edges stay tight, and it ends with all holders used up."""

    def __init__(self, cost: Sequence[Any], power: Mapping[int, int]) -> None:
        self.cost = cost
        self.power = defaultdict(int, power)
        self.used: dict[int, int] = defaultdict(int)
        self.partners: dict[int, dict[int, int]] = defaultdict(dict)
        self.neighbours: dict[int, list[Pair]] = {}  # of each left end, as (weight, right end)

    def match(self, edges: Iterable[Edge], watch: Watch) -> None:
        """Leave each left end of `edges` used up or without power."""
        self.neighbours = defaultdict(list)
        for u, v, w in edges:
            self.neighbours[u].append((w, v))
        power, used, cost = self.power, self.used, self.cost
        # Those with heavy edges go first, since later ones will seldom displace them.
        for root, row in sorted(self.neighbours.items(), key=lambda item: -max(item[1])[0]):
            power[root] = max(0, *[w - power[v] for w, v in row])
            while power[root] and used[root] < cost[root]:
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
            for w, v in self.neighbours[u]:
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
                times = self.partners[u].pop(v, 0) + change
                self.partners[v].pop(u, 0)
                if times:
                    self.partners[u][v] = self.partners[v][u] = times
        self.used[root] += amount
        self.used[end] += -amount if end in self.neighbours else amount
