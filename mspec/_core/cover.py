"""§2: once the partition is chosen, the best powers are a minimum cover of the crossing edges."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import networkx as nx

from mspec._base import Exact, FrozenDict, Number, common_unit, in_units, short, tidy
from mspec._core.answer import make_cut
from mspec._core.clock import Watch
from mspec._core.connectivity import Pair
from mspec._core.hungarian import cover_and_matching
from mspec._core.instance import Costs, Edge, Instance, crossing
from mspec._core.terminals import check_vertex
from mspec.errors import Infeasible, InvalidInput


@dataclass(frozen=True, repr=False)
class Cover:
    """The cheapest powers for one partition, and the matching that proves them cheapest.

    Attributes
    ----------
    power, value, source_side, edges
        As in `PowerCut`.
    matching : mapping
        How often each matched edge is used: once, unless there are costs. A vertex is used no
        more often than its cost, a terminal at will, and the weights used add up to `value`.
    """

    power: Mapping[Any, Number]
    value: Number
    matching: Mapping[tuple[Any, Any], Exact]
    source_side: frozenset[Any]
    edges: tuple[tuple[Any, Any], ...]

    def __repr__(self) -> str:
        return (
            f"Cover(value={short(self.value)}, matched={len(self.matching)},"
            f" edges={len(self.edges)})"
        )


def cover(
    G: nx.Graph,
    s: Any,
    t: Any,
    source_side: Iterable[Hashable],
    *,
    weight: Hashable = "weight",
    cost: Costs = None,
) -> Cover:
    """Find the cheapest powers that remove every edge leaving `source_side` (§2).

    `source_side` holds s, whether or not it is listed, and must not hold t.

    Returns
    -------
    Cover

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Section 2; Kuhn (1955) for the Hungarian method.

    Examples
    --------
    >>> best = mspec.cover(mspec.examples.running_example(), "s", "t", {"s", "a", "b"})
    >>> best.value, best.matching
    (7, {('a', 'c'): 1})
    """
    instance = Instance.from_graph(G, s, t, weight, cost)
    labels, side = instance.labels, _read_side(G, instance, source_side)
    for u, v, w in crossing(instance.edges(), side):
        if not instance.removable(u, v, w):
            pair = labels[u], labels[v]
            raise Infeasible(f"the edge {pair} crosses, and no powers can remove it", pair)
    _, power, matching = cheapest_cover(instance, side)
    cut = make_cut(instance, power, 0, side=side)
    named = FrozenDict(((labels[u], labels[v]), k) for (u, v), k in sorted(matching.items()))
    return Cover(cut.power, cut.value, named, cut.source_side, cut.edges)


def cheapest_cover(
    instance: Instance, side: Sequence[bool], watch: Watch = lambda: None
) -> tuple[Fraction, list[Exact], dict[Pair, Exact]]:
    """Cover a side with no rounding. Return the value, the powers and the matching."""
    (costs, cost_unit), edges = instance.whole_costs, crossing(instance.edges(), side)
    whole, unit = in_whole_units([(u, v, w) for u, v, w in edges if w and costs[u] and costs[v]])
    whole_power, matching = cover_and_matching(whole, costs, watch)
    power: list[Exact] = [0] * instance.size
    for v, p in whole_power.items():
        power[v] = p * unit
    free = ((u, v, Fraction(w)) for u, v, w in edges if not (costs[u] and costs[v]))
    top_up(power, free, costs)
    value = sum(costs[v] * p for v, p in whole_power.items()) * unit * cost_unit
    return value, power, {edge: tidy(k * cost_unit) for edge, k in matching.items()}


def top_up(power: Any, edges: Iterable[Edge], costs: Sequence[Any]) -> None:
    """Make `power` a cover, if not the cheapest: an edge's cheaper end pays what is lacking."""
    for u, v, w in edges:
        if (lacking := w - power[u] - power[v]) > 0:
            power[u if costs[u] <= costs[v] else v] += lacking


def in_whole_units(edges: Sequence[Edge]) -> tuple[list[Edge], Fraction]:
    """Write finite weights as exact multiples of one unit."""
    weights = [w for _, _, w in edges]
    unit = common_unit(weights)
    whole = in_units(weights, unit)
    return [(u, v, w) for (u, v, _), w in zip(edges, whole, strict=True)], unit


def _read_side(G: nx.Graph, instance: Instance, source_side: Iterable[Hashable]) -> list[bool]:
    if isinstance(source_side, str) or not isinstance(source_side, Iterable):
        raise InvalidInput("source_side must be a collection of vertices")
    near = [*(instance.labels[v] for v in instance.sources), *source_side]
    for label in near:
        check_vertex(G, label, "in source_side,")
    chosen = set(near)
    for label in (instance.labels[v] for v in instance.targets):
        if label in chosen:
            raise InvalidInput(f"source_side holds {label!r}, which must be on the other side")
    return [label in chosen for label in instance.labels]
