"""The proof of a lower bound, and its checker. Nothing here is used to find one."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import inf
from typing import Any

from mspec.errors import FalseClaim

#: An interval: its vertex, the number of the level at which it starts, and "in" or "out".
Interval = tuple[Any, int, str]
LevelRows = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, repr=False)
class Certificate:
    """Two rulers for each vertex, and a flow through their intervals.

    Attributes
    ----------
    vertices : tuple
        The graph's vertices, in the order of the rulers.
    levels : tuple of tuples of int
        The levels of each vertex's two rulers together, as multiples of `level_unit`.
    flow : tuple of (int, int, int)
        The arcs in use, as (tail, head, multiple of `flow_unit`). Count the `levels` of all
        vertices in order from 0. Node 2k is the in-interval that starts at level k, and node
        2k + 1 the out-interval. A ruler's last interval has no upper end.
    level_unit, flow_unit : Fraction
        What the integers above count.
    in_levels, out_levels : tuple of tuples of int, or None
        Which of `levels` each in-ruler and each out-ruler has. None means all.
    """

    vertices: tuple[Hashable, ...]
    levels: LevelRows
    flow: tuple[tuple[int, int, int], ...]
    level_unit: Fraction
    flow_unit: Fraction
    in_levels: LevelRows | None = None
    out_levels: LevelRows | None = None

    def arcs(self) -> Iterator[tuple[Interval, Interval, Fraction]]:
        """Yield (tail, head, amount), with nodes as (vertex, level's number, "in" or "out")."""
        pairs = zip(self.vertices, self.levels, strict=True)
        intervals = [(v, i) for v, levels in pairs for i in range(len(levels))]

        unit = Fraction(self.flow_unit)  # exact, whatever it was given as

        def node(number: int) -> Interval:
            if not 0 <= number < 2 * len(intervals):
                raise FalseClaim(f"the flow uses node {number}, which does not exist")
            return *intervals[number // 2], "out" if number % 2 else "in"

        for tail, head, amount in self.flow:
            yield node(tail), node(head), Fraction(amount) * unit

    def __repr__(self) -> str:
        return f"Certificate(levels={sum(map(len, self.levels))}, arcs={len(self.flow)})"


def intervals_of(proof: Certificate, cost: Mapping[Any, Any]) -> dict[Interval, Any]:
    """Find each interval's two ends. A vertex that holds no power has only [0, 0]."""
    ends: dict[Interval, Any] = {}
    every, unit = proof.levels, Fraction(proof.level_unit)
    rows = proof.vertices, every, proof.in_levels or every, proof.out_levels or every
    for v, levels, ins, outs in zip(*rows, strict=True):
        rising = list(levels) == sorted({*ins, *outs}) and unit > 0
        if not (rising and 0 in levels[:1] and 0 in ins and 0 in outs):
            raise FalseClaim(f"the levels of {v!r} do not rise from 0 on both rulers")
        for kind, ruler in ("in", set(ins)), ("out", set(outs)):
            marks: list[Any] = [(i, Fraction(d) * unit) for i, d in enumerate(levels) if d in ruler]
            marks = [(0, 0), (0, 0)] if cost[v] == inf else [*marks, (0, inf)]
            ends |= {(v, i, kind): (low, high) for (i, low), (_, high) in pairwise(marks)}
    return ends


def may_join(one: Sequence[Any], other: Sequence[Any], w: Any) -> bool:
    """Apply the joining rule. An edge of weight 0 is gone already, and joins nothing."""
    (low, high), (other_low, other_high) = one, other
    if w == inf or inf in (high, other_high):
        return w == inf
    return w > 0 and max(low + other_high, high + other_low) <= w


def proven_bound(
    proof: Certificate,
    sources: Collection[Hashable],
    targets: Collection[Hashable],
    weight: Callable[[Any, Any], Any],
    cost: Mapping[Any, Any],
) -> Fraction:
    """Check a certificate and return its flow's value. `weight` is None where no edge is."""
    ends = intervals_of(proof, cost)
    gain: dict[Interval, Fraction] = defaultdict(Fraction)
    load: dict[Interval, Fraction] = defaultdict(Fraction)
    for tail, head, amount in proof.arcs():
        (u, _, start), (v, _, stop), arc = tail, head, f"the arc from {tail} to {head}"
        if tail not in ends or head not in ends:
            raise FalseClaim(f"{arc} uses an interval that is on no ruler")
        if amount < 0:
            raise FalseClaim(f"{arc} has a negative flow")
        if u != v:
            if (start, stop) != ("out", "in") or weight(u, v) is None:
                raise FalseClaim(f"{arc} does not lie on an edge")
            if not may_join(ends[tail], ends[head], weight(u, v)):
                raise FalseClaim(f"{arc} breaks the joining rule")
        elif (start, stop) == ("in", "out"):  # through the vertex, at the cost of both
            load[tail] += amount
            load[head] += amount
        elif start != stop or (ends[head] < ends[tail]) != (start == "in"):
            raise FalseClaim(f"{arc} is not a chain arc")
        gain[tail] -= amount
        gain[head] += amount

    for node, used in load.items():
        c, (low, high) = cost[node[0]], ends[node]
        if inf not in (c, high) and used > c * (high - low):
            raise FalseClaim(f"the flow through {node} is over its capacity")
    for node, surplus in gain.items():
        if surplus and node[0] not in sources and node[0] not in targets:
            raise FalseClaim(f"the flow is not conserved at {node}")
    return sum((x for node, x in gain.items() if node[0] in targets), Fraction(0))
