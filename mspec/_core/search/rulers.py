"""Which levels the rulers have: even ones, those that cuts have asked for, and their reflections.

An edge carries its whole weight w only if each level d at one end faces the level w - d at the
other. So levels are reflected across the edges that cheapest covers have matched.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil
from statistics import median_high

from mspec._core.clock import Watch
from mspec._core.connectivity import Components
from mspec._core.instance import Edge
from mspec._core.intervals import IntegerGraph, Ruler


class Rulers:
    """Each ruler's own levels, which only grow, and how often each edge has been matched."""

    def __init__(self, graph: IntegerGraph, even: list[Ruler]) -> None:
        self.own = [ruler for ruler in even for _ in ("in", "out")]
        self.matched: dict[int, Counter[tuple[int, int]]] = defaultdict(Counter)
        tops = graph.tops
        for u, v, w in graph.edges:
            if not tops[u] or not tops[v]:  # one end pays alone, so it will need this level
                for r in 2 * u, 2 * u + 1, 2 * v, 2 * v + 1:
                    self.ask(r, w)

    def ask(self, r: int, level: int) -> None:
        """Give ruler `r` a level for good, unless that lies off it."""
        ruler = self.own[r]
        i = bisect_left(ruler, level)
        if 0 < level < ruler[-1] and ruler[i] != level:
            self.own[r] = (*ruler[:i], level, *ruler[i:])

    def note_matched(self, edges: Iterable[Edge]) -> None:
        for u, v, w in edges:
            self.matched[u][v, w] += 1

    def levels(self, vertices: Sequence[int], watch: Watch) -> list[Ruler]:
        """List each vertex's in-ruler and out-ruler, with this round's reflections."""
        own, links = self.own, self._forest(vertices)
        rows = {r: set(own[r]) for r in links}
        unseen = {r: list(own[r]) for r in links}
        while unseen:
            watch()
            r, fresh = unseen.popitem()
            for other, w in links[r]:
                row, top = rows[other], own[other][-1]
                images = [w - d for d in fresh if 0 < w - d < top and w - d not in row]
                if images:
                    row.update(images)
                    unseen.setdefault(other, []).extend(images)
        wanted = (r for v in vertices for r in (2 * v, 2 * v + 1))
        return [tuple(sorted(rows[r])) if r in rows else own[r] for r in wanted]

    def _forest(self, vertices: Sequence[int]) -> dict[int, list[tuple[int, int]]]:
        """Link rulers by the edges matched most often. Round a cycle, reflections might not end."""
        place = {v: 2 * i for i, v in enumerate(vertices)}
        matched = [
            (-count, u, v, w)
            for u in self.matched.keys() & place.keys()
            for (v, w), count in self.matched[u].items()
            if v in place
        ]
        components, links = Components(2 * len(place)), defaultdict(list)
        for _, u, v, w in sorted(matched):
            if components.join(place[u] + 1, place[v]):
                links[2 * u + 1].append((2 * v, w))
                links[2 * v].append((2 * u + 1, w))
        return links


def even_rulers(tops: Sequence[int], span: int, intervals: int) -> list[Ruler]:
    """Divide `span` evenly, and double from there on. Each ruler stops at its vertex's top."""
    step, highest = max(1, span // intervals), max(tops)
    levels = [step * i for i in range(intervals + 1)] if intervals > 1 else [0, highest]
    while levels[-1] < highest:
        levels.append(2 * levels[-1])
    rulers = {top: (*levels[: bisect_left(levels, top)], top) for top in set(tops)}
    return [rulers[top] for top in tops]


def first_rulers(graph: IntegerGraph, least: Fraction) -> list[Ruler]:
    """Choose the even levels from p*, since cheap cuts are made of edges up to about 2p*."""
    tops = graph.tops
    cost = median_high([c for c, top in zip(graph.costs, tops, strict=True) if top] or [1])
    span = max(1, ceil(2 * least / cost))
    # The larger the graph, the more cuts come near the best, and the finer the levels must be.
    intervals = max(4, round(0.6 * len(tops) ** 0.25))
    if span <= 4 * intervals:  # small integers: with all of them, one round is enough
        return even_rulers(tops, span, span + 1)
    return even_rulers(tops, span, 1 if _weights_bunch(graph, span) else intervals)


def _weights_bunch(graph: IntegerGraph, span: int) -> bool:
    """Tell whether three quarters of the lighter edges fall in a fifth of their range.

    Then many cuts nearly tie. Even levels would only break up the long intervals that prove it.
    """
    sample, tops = graph.edges[:: 1 + len(graph.edges) // 500], graph.tops
    light = [w for u, v, w in sample if tops[u] and tops[v] and 4 * w < 5 * span]
    bins = Counter(16 * w // span for w in light)
    return 4 * sum(count for _, count in bins.most_common(4)) > 3 * len(light)
