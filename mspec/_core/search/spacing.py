"""The even levels that every ruler starts with."""

from bisect import bisect_left
from collections.abc import Sequence
from heapq import nlargest
from itertools import pairwise
from statistics import median_high
from typing import NamedTuple

from mspec._core.instance import Edge, crossing
from mspec._core.intervals import IntegerGraph


class Spacing(NamedTuple):
    """Even levels lie `step` apart, up to each vertex's span. From there on, levels double."""

    step: int
    spans: list[int]


def as_asked(graph: IntegerGraph, intervals: int) -> Spacing:
    """Divide a typical ruler into `intervals`."""
    typical = median_high([top for top in graph.tops if top] or [1])
    step = max(1, typical // intervals) if intervals > 1 else max(1, *graph.tops)
    return Spacing(step, [step * intervals] * len(graph.tops))


def to_suit(graph: IntegerGraph, side: Sequence[bool]) -> Spacing:
    """Suit the levels to the edges that a cheap cut pays for, such as the cut of `side`."""
    tops = graph.tops
    paid_for = _greedy_matching(crossing(graph.edges, side), tops) or [1]
    span = 1 + median_high(paid_for) * 8 // 5
    # The longer a cut, the more others come near it, and the finer the levels must be.
    intervals = max(4, round(len(paid_for) ** (1 / 3)))
    if span <= 4 * intervals:  # small integers: with all of them, one round is enough
        return _longer_at_hubs(graph, 1, span)

    heavy = span * 5 // 4
    light = sorted([w for u, v, w in graph.edges if w < heavy and tops[u] and tops[v]]) or [span]
    x = _best_single_level(light)
    if _weights_bunch(light, span):
        return _longer_at_hubs(graph, x, 1)
    return _longer_at_hubs(graph, x // max(1, round(x * intervals / span)), intervals)


def _longer_at_hubs(graph: IntegerGraph, step: int, intervals: int) -> Spacing:
    """A vertex with many times the usual edges may well pay for heavy ones, so its span is long."""
    usual = 1 + 2 * len(graph.edges) // len(graph.tops)
    times = [max(1, len(row) // usual) for row in graph.neighbours]
    return Spacing(step, [step * intervals * k for k in times])


def _greedy_matching(edges: list[Edge], tops: Sequence[int]) -> list[int]:
    """List the weights of a heavy matching, in which a vertex without power may be used at will."""
    used, weights = set[int](), []
    for u, v, w in sorted(edges, key=lambda edge: -edge[2]):
        if u not in used and v not in used:
            used.update(end for end in (u, v) if tops[end])
            weights.append(w)
    return weights


def _best_single_level(rising: list[int]) -> int:
    """Find the x for which the interval [0, x] carries most: x on each edge that is no lighter.

    Where weights differ only by rounding, this is the least of them. One stray cannot move it.
    """
    carried = [(len(rising) - lighter) * w for lighter, w in enumerate(rising)]
    return rising[carried.index(max(carried))]


def _weights_bunch(rising: list[int], span: int) -> bool:
    """Tell whether three quarters of the weights fall in a fifth of their range.

    Then many cuts nearly tie. More levels would only break up the long interval that proves it.
    """
    below = [bisect_left(rising, span * k // 16) for k in range(21)]
    fullest = nlargest(4, (high - low for low, high in pairwise(below)))
    return 4 * sum(fullest) > 3 * len(rising)
