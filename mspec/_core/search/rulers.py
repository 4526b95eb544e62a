"""Which levels the rulers have: even ones, those that cuts have asked for, and their reflections.

An edge carries its whole weight w only if each level d at one end faces the level w - d at the
other. So an edge that has to do so is *linked*, and its two rulers then reflect each other.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from mspec._core.clock import Watch
from mspec._core.connectivity import Components
from mspec._core.intervals import IntegerGraph, Ruler
from mspec._core.search.spacing import Spacing

#: For each linked ruler, the rulers at the other ends of its links, and the links' weights.
Links = dict[int, list[tuple[int, int]]]


class Request(NamedTuple):
    """A matched edge from u to v of weight w, whose ends have p and q in a minimum cut."""

    u: int
    v: int
    w: int
    p: int
    q: int


class Rulers:
    """Each ruler's own levels, which only grow, and how often each edge has been requested."""

    def __init__(self, graph: IntegerGraph, spacing: Spacing) -> None:
        self.tops, self.step, self.spans = graph.tops, spacing.step, spacing.spans
        self.requested: dict[int, Counter[tuple[int, int]]] = defaultdict(Counter)
        self.own: list[Ruler] = []
        self.unlinked: list[Ruler] = []  # the own levels and the even ones together
        for top, span in zip(self.tops, self.spans, strict=True):
            upper = [*_doubled(span, top), top] if top else []
            self.own += [(0, *upper)] * 2
            self.unlinked += [(0, *range(self.step, min(span + 1, top), self.step), *upper)] * 2

        for u, top in enumerate(self.tops):
            if not top:  # the other end of each edge pays alone, and will need this level
                for v, w in graph.neighbours[u].items():
                    self.ask(2 * v, w)
                    self.ask(2 * v + 1, w)

    def ask(self, r: int, level: int) -> None:
        """Give ruler `r` a level for good, unless that lies off it."""
        if 0 < level < self.tops[r // 2]:
            self.own[r] = _with_level(self.own[r], level)
            self.unlinked[r] = _with_level(self.unlinked[r], level)

    def has_linked(self, u: int, v: int, w: int) -> bool:
        return (v, w) in self.requested[u]

    def link(self, requests: Sequence[Request], power: Mapping[int, int]) -> None:
        """Link each edge, and give both ends the level w. If it comes again, it is split.

        A ruler that is asked for many levels takes mostly those near its `power` in the cover.
        """
        for u, v, w in {request[:3] for request in requests}:
            if self.tops[u] and self.tops[v]:
                self.requested[u][v, w] += 1
        wanted = defaultdict(set)
        for u, v, w, p, q in requests:
            again = self.requested[u][v, w] > 1
            wanted[2 * u + 1].add(w - q if again else w)
            wanted[2 * v].add(w - p if again else w)
        for r, levels in wanted.items():
            new = {d for d in levels if d < self.tops[r // 2] and d not in self.own[r]}
            for level in _thinned(new, power.get(r // 2, 0)):
                self.ask(r, level)

    def levels(self, vertices: Sequence[int], watch: Watch) -> list[Ruler]:
        """List each vertex's in-ruler and out-ruler, with this round's reflections."""
        links = self._forest(vertices)
        rows = {}
        for r, offset in self._offsets(links).items():
            even = range(offset, min(self.spans[r // 2] + 1, self.tops[r // 2]), self.step)
            rows[r] = {*self.own[r], *even}
        unseen = {r: [d for d in row if d] for r, row in rows.items()}
        while unseen:
            watch()
            r, fresh = unseen.popitem()
            for other, w in links[r]:
                row, top = rows[other], self.tops[other // 2]
                images = [w - d for d in fresh if 0 < w - d < top and w - d not in row]
                if images:
                    row.update(images)
                    unseen.setdefault(other, []).extend(images)
        wanted = [r for v in vertices for r in (2 * v, 2 * v + 1)]
        return [tuple(sorted(rows[r])) if r in rows else self.unlinked[r] for r in wanted]

    def _forest(self, vertices: Sequence[int]) -> Links:
        """Keep the links most often requested. Round a cycle, reflections might not end."""
        place = {v: 2 * i for i, v in enumerate(vertices)}
        requested = [
            (-count, u, v, w)
            for u in vertices
            if u in self.requested
            for (v, w), count in self.requested[u].items()
            if v in place
        ]
        components, links = Components(2 * len(place)), defaultdict(list)
        for _, u, v, w in sorted(requested):
            if components.join(place[u] + 1, place[v]):
                links[2 * u + 1].append((2 * v, w))
                links[2 * v].append((2 * u + 1, w))
        return links

    def _offsets(self, links: Links) -> dict[int, int]:
        """Slide the even levels of linked rulers to face each other, so that they reflect none."""
        offset: dict[int, int] = {}
        for root in sorted(links, key=lambda r: -len(links[r])):
            if root not in offset:
                offset[root], tree = 0, [root]
                for r in tree:
                    for other, w in links[r]:
                        if other not in offset:
                            offset[other] = (w - offset[r]) % self.step
                            tree.append(other)
        return offset


def _doubled(level: int, top: int) -> Iterator[int]:
    while (level := 2 * level) < top:
        yield level


def _with_level(ruler: Ruler, level: int) -> Ruler:
    i = bisect_left(ruler, level)
    return ruler if ruler[i] == level else (*ruler[:i], level, *ruler[i:])


def _thinned(levels: set[int], center: int) -> Iterator[int]:
    """Yield the levels nearest `center`, and ever fewer of those further off."""
    by_distance, rank = sorted(levels, key=lambda d: (abs(d - center), d)), 0
    while rank < len(by_distance):
        yield by_distance[rank]
        rank += 1 + rank // 3
