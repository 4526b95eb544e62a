"""From the caller's numbers to the integers of the search, and back."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from math import inf

from mspec._base import (
    FLOAT_GAP,
    Number,
    as_typed,
    common_unit,
    float_below,
    in_units,
    power_of_two_below,
    tidy,
)
from mspec._core.cover import top_up
from mspec._core.instance import Instance, crossing, heaviest
from mspec._core.intervals import IntegerGraph

#: Floats have about sixteen digits, so no smaller gap can be promised with them.
_SMALLEST_FLOAT_GAP = Fraction(1, 10**14)


@dataclass(frozen=True)
class Units:
    """What 1 stands for in the search, and how the gap that ε allows is spent.

    Weights are rounded down to whole units, which keeps every lower bound true. The powers are
    worked out at the end, from the best side and the caller's own weights.
    """

    instance: Instance
    least: Fraction  # p*
    power: Fraction
    cost: Fraction
    slack: Fraction  # the part of the gap that goes to rounding
    gap: Fraction  # the rest

    @classmethod
    def choose(cls, instance: Instance, epsilon: Number, least: Fraction) -> "Units":
        """Round as coarsely as ε allows, given that the optimum is at least `least`."""
        gap = as_typed(epsilon)
        if instance.floats:
            gap = max(gap or FLOAT_GAP, _SMALLEST_FLOAT_GAP)
        slack = min(gap, FLOAT_GAP) / 2
        costs, cost_unit = instance.whole_costs
        # One more unit at every vertex would make up for the rounding.
        spare = slack / 2 * least / ((sum(costs[v] for v in instance.holders) or 1) * cost_unit)
        weights = (w for w in instance.weights if w != inf)
        unit = common_unit(weights, at_least=power_of_two_below(spare) if spare else 0)
        return cls(instance, least, unit, cost_unit, slack, gap - slack)

    @property
    def value(self) -> Fraction:
        return self.power * self.cost

    def integer_graph(self, side: list[bool]) -> tuple[IntegerGraph, dict[int, int]]:
        """Round the weights. Also cover `side`, since no ruler need reach past a known cut."""
        instance, (costs, _) = self.instance, self.instance.whole_costs
        costly = instance.costly_edges()
        finite = iter(in_units([w for _, _, w in costly if w != inf], self.power))
        edges = [(u, v, w if w == inf else next(finite)) for u, v, w in costly]
        edges = [edge for edge in edges if edge[2]]
        power: dict[int, int] = defaultdict(int)
        top_up(power, crossing(edges, side), costs)
        known = sum(costs[v] * p for v, p in power.items() if p)
        most = heaviest(costs, edges)
        tops = [min(w, known // c + 1) if w else 0 for w, c in zip(most, costs, strict=True)]
        ceiling = 2 * max(tops)  # no two powers reach it, so it does as well as any larger weight
        if max(most) > ceiling:
            edges = [(u, v, w if w == inf else min(w, ceiling)) for u, v, w in edges]
        return IntegerGraph(instance.s, instance.t, costs, tops, edges), power

    def as_power(self, count: int) -> Number:
        """Turn a level back into the caller's numbers."""
        return self._back(count * self.power, self.instance.float_weights)

    def as_value(self, count: int) -> Number:
        """Turn a bound back into the caller's numbers."""
        return self._back(count * self.value, self.instance.floats)

    def _back(self, exact: Fraction, floats: bool) -> Number:
        return float_below(exact) if floats and self.instance.may_round([exact]) else tidy(exact)
