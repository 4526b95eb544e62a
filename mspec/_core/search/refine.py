"""The loop under `solve`: find a maximum flow, cover its cut, and add levels where they differ.

All numbers here are integers.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain

from mspec._core.clock import OutOfTime
from mspec._core.cover import top_up
from mspec._core.engine import Engine
from mspec._core.hungarian import cover_and_matching
from mspec._core.instance import Edge, crossing
from mspec._core.intervals import Bound, IntegerGraph, IntervalCut, Ruler
from mspec._core.search.bands import Band, bands_around, sweep
from mspec._core.search.rulers import Rulers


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
    flow_bits: int | None  # how many bits a flow needs for that, or None for all
    shortcuts: bool
    best: Bound | None = field(default=None, init=False)

    @property
    def lower(self) -> int:
        return self.best.value if self.best else 0

    def is_enough(self, bound: int) -> bool:
        return self.upper <= bound * (1 + self.gap)

    def run(self) -> Iterator[Bound]:
        """Play rounds until the bounds meet, and yield the flow of each."""
        whole, once_across = Band.everything(self.graph), sweep(self.graph)
        while True:
            bound = self.find_bound(whole)
            self.offer_bound(bound)
            sides = self.learn_from(bound, whole)
            if self.shortcuts:
                self.settle(chain(bands_around(self.graph, sides), once_across))
            yield bound
            if self.is_enough(self.lower):
                return

    def find_bound(self, band: Band) -> Bound:
        return self.flow_through(band.graph, self.rulers.levels(band.kept, self.engine.watch))

    def flow_through(self, graph: IntegerGraph, rulers: Sequence[Ruler]) -> Bound:
        self.engine.watch()
        shift = max(0, self.upper.bit_length() - self.flow_bits) if self.flow_bits else 0
        limit = (self.upper >> shift) + 1  # more than any flow
        network = self.engine.interval_network(graph, rulers, limit, shift)
        return Bound(rulers, self.engine.max_flow(network), shift)

    def learn_from(self, bound: Bound, band: Band) -> list[list[bool]]:
        """Cover the minimum cuts' sides, and ask for the levels that their powers lack."""
        sides: list[list[bool]] = []
        extremes = [False, True] if self.shortcuts else [False]
        for largest in extremes:
            if self.is_enough(max(bound.value, self.lower)):
                break
            cut = bound.cut(largest=largest)
            if cut.side not in sides:
                sides.append(cut.side)
                edges = crossing(band.graph.edges, cut.side)
                matched = self.cover(band, cut, edges)
            # If the cut's powers removed every matched edge, they would cost as much as the cover.
            asking = matched if self.shortcuts else edges
            for u, v, w in asking:
                p, q = cut.power(u), cut.power(v)
                if p + q < w:
                    self.rulers.ask(2 * band.kept[u] + 1, w - q)
                    self.rulers.ask(2 * band.kept[v], w - p)
        return sides

    def cover(self, band: Band, cut: IntervalCut, edges: list[Edge]) -> list[Edge]:
        """Offer the cheapest cover of a cut's side, and return the edges that it matches."""
        costs, tops, kept = band.graph.costs, band.graph.tops, band.kept
        try:
            power, matching = cover_and_matching(edges, costs, self.engine.watch)
        except OutOfTime:
            power = {end: cut.power(end) for u, v, _ in edges for end in (u, v)}
            top_up(power, edges, costs)
            self.offer_cover(band, cut.side, power)
            raise
        self.offer_cover(band, cut.side, power)
        matched = [(u, v, w) for u, v, w in edges if (u, v) in matching]
        if self.shortcuts:
            shared = ((kept[u], kept[v], w) for u, v, w in matched if tops[u] and tops[v])
            self.rulers.note_matched(shared)
        return matched

    def offer_bound(self, bound: Bound) -> None:
        if bound.value >= self.lower:
            self.best = bound

    def offer_cover(self, band: Band, side: Sequence[bool], power: Mapping[int, int]) -> None:
        value = sum(band.graph.costs[v] * p for v, p in power.items() if p)
        if value < self.upper:
            self.upper, self.side = value, [side[i] for i in band.place]
            self.power = {band.kept[v]: p for v, p in power.items()}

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
