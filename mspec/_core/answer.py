"""From exact powers on numbered vertices to a result in the caller's labels and numbers."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import inf, nextafter
from typing import Any

from mspec._base import (
    Exact,
    FrozenDict,
    Number,
    common_unit,
    float_above,
    float_below,
    in_units,
    nearest_float,
    tidy,
)
from mspec._core.certificate import Certificate
from mspec._core.connectivity import reachable
from mspec._core.cut import PowerCut, Problem
from mspec._core.instance import Instance, crossing
from mspec._core.rules import Rule, removal_test
from mspec._core.terminals import one_or_several


def in_callers_numbers(instance: Instance, power: Sequence[Number]) -> list[Number]:
    """Give powers the type of the weights. Rounding up keeps a cut a cut."""
    if not (instance.float_weights and instance.may_round(power)):
        return [tidy(Fraction(p)) if p else 0 for p in power]
    floats: list[Any] = [float_above(p) if p else 0.0 for p in power]
    if not instance.mixed_weights:
        return floats
    # The caller adds in floats, and a rounded sum can fall just short of a weight such as 1/3.
    for u, v, w in instance.edges():
        while floats[u] + floats[v] < w <= Fraction(power[u]) + Fraction(power[v]):
            larger = u if floats[u] > floats[v] else v
            floats[larger] = nextafter(floats[larger], inf)
    return floats


def total_cost(instance: Instance, power: Sequence[Number]) -> Fraction:
    """Add up cost times power, exactly."""
    costs, cost_unit = instance.whole_costs
    held = {v: p for v, p in enumerate(power) if p}
    unit = common_unit(held.values())
    whole = zip(held, in_units(held.values(), unit), strict=True)
    return sum(costs[v] * p for v, p in whole) * unit * cost_unit


def make_cut(
    instance: Instance,
    power: Sequence[Number],
    lower: Exact,
    *,
    rule: Rule = "sum",
    domains: Sequence[Sequence[Number]] | None = None,
    objective: str = "sum",
    side: Sequence[bool] | None = None,
    certificate: Certificate | None = None,
) -> PowerCut:
    """Put the caller's labels back on an answer. By default, s's side is what s still reaches."""
    labels, costs = instance.labels, instance.costs
    if domains is None:
        power = in_callers_numbers(instance, power)
    if side is None:
        removes = _removes_exactly if certificate else removal_test(rule)
        left = []
        for u, v, w in instance.edges():
            is_untouched = w > 0 and not (power[u] or power[v] or domains)  # the quick, usual case
            if is_untouched or not removes(power[u], power[v], w):
                left.append((u, v))
        side = reachable(instance.size, left, instance.s)
    if objective == "sum":
        value = total_cost(instance, power)
    else:
        spent = (Fraction(c) * Fraction(p) for c, p in set(zip(costs, power, strict=True)) if p)
        value = max(spent, default=Fraction(0))
    floats = instance.floats or any(isinstance(p, float) for p in power)
    floats = floats and instance.may_round([value], power if domains else ())
    problem = Problem(
        source=one_or_several(labels[v] for v in instance.sources),
        target=one_or_several(labels[v] for v in instance.targets),
        weight=instance.weight_name,
        cost=_at_inner_vertices(instance, costs) if instance.has_costs else None,
        rule=rule,
        domains=_at_inner_vertices(instance, [tuple(d) for d in domains]) if domains else None,
        objective=objective,
    )
    return PowerCut(
        power=FrozenDict(zip(labels, power, strict=True)),
        value=nearest_float(value) if floats else tidy(value),
        lower_bound=float_below(lower) if floats else tidy(lower),
        source_side=frozenset(label for label, near in zip(labels, side, strict=True) if near),
        edges=tuple((labels[u], labels[v]) for u, v, _ in crossing(instance.edges(), side)),
        problem=problem,
        certificate=certificate,
    )


def _removes_exactly(p: Number, q: Number, w: Number) -> bool:
    """Apply the sum rule, without the help of a float sum that rounds up to `w`."""
    if isinstance(w, float) and p + q != w:  # rounding never carries a sum past a float
        return p + q > w
    return p + q >= w and Fraction(p) + Fraction(q) >= w


def _at_inner_vertices(instance: Instance, values: Sequence[Any]) -> Mapping[Any, Any]:
    return FrozenDict((instance.labels[v], values[v]) for v in instance.inner)
