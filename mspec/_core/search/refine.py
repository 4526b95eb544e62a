"""The loop under `solve`: find a maximum flow, cover its cut, and add levels where they differ.

All numbers here are integers.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain

from mspec._core.engine import Engine
from mspec._core.hungarian import cover_and_matching
from mspec._core.instance import Edge, crossing
from mspec._core.intervals import Bound, IntegerGraph, Ruler
from mspec._core.search.bands import Band, Side, bands_around, sweeps
from mspec._core.search.rulers import Request, Rulers


@dataclass
class Search:
    """The best cover so far (`side`, `power`, `upper`), and the best flow (`best`, `lower`)."""

    graph: IntegerGraph
    rulers: Rulers
    side: Sequence[bool]
    power: Mapping[int, int]
    upper: int
    engine: Engine
    gap: Fraction  # how near the bounds must come
    slack: Fraction  # the share of a flow that may be lost to rounding
    shortcuts: bool
    best: Bound | None = field(default=None, init=False)

    @property
    def lower(self) -> int:
        return self.best.value if self.best else 0

    def is_enough(self, bound: int) -> bool:
        return self.upper <= bound * (1 + self.gap)

    def run(self) -> Iterator[Bound]:
        """Play rounds until the bounds meet, and yield the flow of each."""
        whole, across = Band.everything(self.graph), sweeps(self.graph)
        while True:
            bound = self.find_bound(whole)
            self.offer_bound(bound)
            if self.shortcuts:
                sides = self.learn_from(bound, whole)
                if sides:
                    self.settle(chain(next(across, []), bands_around(self.graph, sides)))
            else:
                self.learn_barely(bound, whole)
            yield bound
            if self.is_enough(self.lower):
                return

    def find_bound(self, band: Band) -> Bound:
        return self.flow_through(band.graph, self.rulers.levels(band.kept, self.engine.watch))

    def flow_through(self, graph: IntegerGraph, rulers: Sequence[Ruler]) -> Bound:
        self.engine.watch()
        # Each capacity loses under 2**shift, and all together under a quarter of the slack.
        spare = self.slack / 4 * self.upper / sum(map(len, rulers))
        shift = max(0, int(spare).bit_length() - 1)
        limit = (self.upper >> shift) + 1  # more than any flow that is needed
        network = self.engine.interval_network(graph, rulers, limit, shift)
        return Bound(rulers, self.engine.max_flow(network), shift)

    def learn_barely(self, bound: Bound, band: Band) -> None:
        """Do as the book does: cover the nearest cut's side, and split each edge left in place."""
        if self.is_enough(self.lower):
            return
        cut = bound.cut(largest=False)
        edges = crossing(band.graph.edges, cut.side)
        self.cover(band, Side(cut.side, edges))
        for u, v, w in edges:
            p, q = cut.power(u), cut.power(v)
            if p + q < w:
                self.rulers.ask(2 * u + 1, w - q)
                self.rulers.ask(2 * v, w - p)

    def learn_from(self, bound: Bound, band: Band) -> list[Side]:
        """Cover the sides of both extreme cuts, and link the matched edges that need it."""
        sides: list[Side] = []
        requests = []
        for largest in False, True:
            if self.is_enough(max(bound.value, self.lower)):
                break
            cut = bound.cut(largest=largest)
            if not sides or cut.side != sides[0].has:
                sides.append(Side(cut.side, crossing(band.graph.edges, cut.side)))
                power, matched = self.cover(band, sides[-1])
                is_best = power == self.power
            # If the cut's powers removed every matched edge, they would cost as much as the cover.
            # And if this cover is optimal, the last flow must fill all its matched edges.
            for a, b, w in matched:
                u, v, p, q = band.kept[a], band.kept[b], cut.power(a), cut.power(b)
                if p + q < w or (is_best and not self.rulers.has_linked(u, v, w)):
                    requests.append(Request(u, v, w, p, q))
        if requests:
            self.rulers.link(requests, power)
        return sides

    def cover(self, band: Band, side: Side) -> tuple[dict[int, int], list[Edge]]:
        """Offer the cheapest cover of a side. Return it, and the edges that it matches."""
        power, matching = cover_and_matching(side.edges, band.graph.costs, self.engine.watch)
        power = band.named(power)
        self.offer_cover(band, side.has, power)
        return power, [(u, v, w) for u, v, w in side.edges if (u, v) in matching]

    def offer_bound(self, bound: Bound) -> None:
        if bound.value >= self.lower:
            self.best = bound

    def offer_cover(self, band: Band, side: Sequence[bool], power: Mapping[int, int]) -> None:
        value = sum(self.graph.costs[v] * p for v, p in power.items())
        if value < self.upper:
            self.upper, self.power = value, power
            self.side = band.in_whole(side, len(self.graph.tops))

    def settle(self, bands: Iterator[Band]) -> None:
        """In each band, where rounds are cheap, play on until no cut there can beat the best."""
        while not self.is_enough(self.lower):
            band = next(bands, None)
            if band is None:
                return
            while True:
                bound = self.find_bound(band)
                sides = self.learn_from(bound, band)
                if not sides or self.is_enough(bound.value):
                    break
