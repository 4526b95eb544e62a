"""§6.2: the best choice among given levels, and the algorithms that only choose those levels."""

from bisect import bisect_left
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice, pairwise
from math import floor, inf
from typing import Any

import networkx as nx

from mspec._base import FLOAT_GAP, Number, checked, common_unit, in_units
from mspec._core.answer import make_cut, total_cost
from mspec._core.bottleneck import find_bottleneck
from mspec._core.cover import cheapest_cover
from mspec._core.cut import PowerCut
from mspec._core.engine import nearest_cut
from mspec._core.instance import Costs, Instance, heaviest
from mspec._core.network import level_network, refuse_if_large
from mspec._core.rules import Rule, removal_test
from mspec._core.terminals import check_vertex
from mspec.errors import InvalidInput, TooLarge

Levels = Sequence[Sequence[Number]]

#: The most powers in one domain.
MAX_DOMAIN = 100_000


def from_domains(
    G: nx.Graph,
    s: Any,
    t: Any,
    *,
    domains: Iterable[Any] | Mapping[Any, Iterable[Any]],
    weight: Hashable = "weight",
    cost: Costs = None,
    rule: Rule = "sum",
    engine: str = "auto",
) -> PowerCut:
    """Find the optimum when each vertex's power comes from a finite set (§6.2).

    Parameters
    ----------
    domains : collection or mapping
        The powers allowed at every vertex, or a collection for each vertex but s and t.
    rule : "sum", "max", "min" or callable
        When two powers remove an edge (§1.1). A function `(p_u, p_v, w) -> bool` must be
        symmetric, and more power must never turn it false.

    Returns
    -------
    PowerCut

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Sections 1.1 and 6.2.

    Examples
    --------
    >>> mspec.from_domains(mspec.examples.running_example(), "s", "t", domains={0, 4}).value
    8
    """
    instance = Instance.from_graph(G, s, t, weight, cost)
    levels = _read_domains(G, instance, domains)
    power, lower = best_levels(instance, levels, rule, engine)
    return make_cut(instance, power, lower, rule=rule, domains=levels)


def uniform_weights(
    G: nx.Graph, s: Any, t: Any, *, weight: Hashable = "weight", engine: str = "auto"
) -> PowerCut:
    """Find the optimum when all edges weigh the same: a minimum vertex cut (§6.1).

    Edges of weight 0 or infinity may be among them.

    Returns
    -------
    PowerCut

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Section 6.1.

    Examples
    --------
    >>> mspec.uniform_weights(mspec.examples.running_example(), "s", "t", weight=None).value
    2
    """
    instance = Instance.without_costs(G, s, t, weight)
    edges = [(u, v, w) for u, v, w in instance.edges() if 0 < w < inf]
    for edge in edges:
        if edge[2] != edges[0][2]:
            raise InvalidInput(
                f"the weights are not uniform: {_describe(instance, *edges[0])} and"
                f" {_describe(instance, *edge)}; use solve"
            )
    return make_cut(instance, *best_levels(instance, incident_weights(instance), "sum", engine))


def integer_weights(
    G: nx.Graph, s: Any, t: Any, *, weight: Hashable = "weight", engine: str = "auto"
) -> PowerCut:
    """Find the optimum when the weights are integers, from the levels 0, 1, ..., W (§6.1).

    The network has O((n + m) W) arcs, and past ten million this raises `TooLarge`.

    Returns
    -------
    PowerCut

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Section 6.1.

    Examples
    --------
    >>> mspec.integer_weights(networkx.les_miserables_graph(), "Cosette", "Enjolras").value
    22
    """
    instance = Instance.without_costs(G, s, t, weight)
    for u, v, w in instance.edges():
        if w != inf and w != floor(w):
            raise InvalidInput(f"{_describe(instance, u, v, w)}, not an integer; use solve")
    enough, _, _ = cheapest_cover(instance, find_bottleneck(instance)[1])
    tops = [int(min(w, enough)) for w in heaviest(instance.costs, instance.edges())]
    _refuse_many_levels(instance, [top + 1 for top in tops])
    levels = [range(top + 1) for top in tops]
    return make_cut(instance, *best_levels(instance, levels, "sum", engine))


def two_approximation(
    G: nx.Graph,
    s: Any,
    t: Any,
    *,
    weight: Hashable = "weight",
    cost: Costs = None,
    rule: str = "sum",
    engine: str = "auto",
) -> PowerCut:
    """Find a cut within twice the optimum, each power being an incident weight or 0 (§7).

    Under the rules "max" and "min" no other power is of any use, so the answer is exact.

    Returns
    -------
    PowerCut

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Theorem 6, which is due to Panigrahi.

    Examples
    --------
    >>> mspec.two_approximation(mspec.examples.running_example(), "s", "t")
    PowerCut(value=9, lower_bound=9/2, powered=2, edges=3)
    """
    if callable(rule):
        raise InvalidInput("rule must be 'sum', 'max' or 'min' here; from_domains takes a function")
    instance = Instance.from_graph(G, s, t, weight, cost)
    power, lower = best_levels(instance, incident_weights(instance), rule, engine)
    return make_cut(instance, power, lower / 2 if rule == "sum" else lower, rule=rule)


def incident_weights(instance: Instance) -> Levels:
    """Give each vertex the levels 0 and the weights of its edges."""
    levels: list[set[Number]] = [{0} for _ in instance.labels]
    for u, v, w in instance.edges():
        for end in u, v:
            if w != inf and instance.costs[end] != inf:
                levels[end].add(Fraction(w) if instance.mixed_weights else w)
    return [sorted(row) for row in levels]


def best_levels(
    instance: Instance, levels: Levels, rule: Rule, engine: str
) -> tuple[list[Number], Fraction]:
    """Choose each vertex's power among its rising levels. Return the powers and a lower bound.

    The bound equals the powers' cost, but for the rounding that floats allow.
    """
    removes, s, t = removal_test(rule), instance.s, instance.t
    if not callable(rule):
        most = heaviest(instance.costs, instance.edges())
        levels = [row[: bisect_left(row, w) + 1] for row, w in zip(levels, most, strict=True)]
    _refuse_many_levels(instance, [len(row) for row in levels])
    power = [row[-1] for row in levels]
    instance.check_feasible(
        (u, v) for u, v, w in instance.edges() if not removes(power[u], power[v], w)
    )

    def reach(u: int, v: int, w: Number) -> Iterator[int]:
        theirs = levels[v]
        count = bisect_left(theirs, True, key=lambda q: removes(levels[u][0], q, w))
        for p in levels[u]:
            while count and removes(p, theirs[count - 1], w):
                count -= 1
            if not count:
                return
            yield count

    prices, unit = _prices(instance, levels)
    floats = instance.floats or any(isinstance(d, float) for row in levels for d in row)
    advance = total_cost(instance, [row[0] for row in levels])
    while True:
        # Floats may be rounded to 60 bits of the best value known. If the new value is far
        # smaller, that was too coarse and we go again.
        known = int((total_cost(instance, power) - advance) / unit)
        shift = max(0, known.bit_length() - 60) if floats else 0
        rounded = [[price >> shift for price in row] for row in prices] if shift else prices
        network = level_network(rounded, instance.edges(), reach, s, t, (known >> shift) + 1)
        flow, removed, side = nearest_cut(network, engine)
        power = [row[i] for row, i in zip(levels, removed, strict=True)]
        lower = advance + (flow << shift) * unit
        if total_cost(instance, power) <= lower * (1 + FLOAT_GAP / 2):
            break
    if callable(rule):
        _check_promise(instance, power, side, rule)
    return power, lower


def _prices(instance: Instance, levels: Levels) -> tuple[list[list[int]], Fraction]:
    """Price each step from one level to the next, as an exact multiple of one unit."""
    costs, cost_unit = instance.whole_costs
    unit = common_unit(d for row in levels for d in row)
    rows = zip(costs, (in_units(row, unit) for row in levels), strict=True)
    return [[c * (b - a) for a, b in pairwise(row)] for c, row in rows], unit * cost_unit


def _check_promise(
    instance: Instance, power: Sequence[Number], side: Sequence[bool], rule: Rule
) -> None:
    removes = removal_test(rule)
    for u, v, w in instance.edges():
        p, q = power[u], power[v]
        if removes(p, q, w) != removes(q, p, w) or (side[u] != side[v] and not removes(p, q, w)):
            raise InvalidInput(
                "rule must be symmetric, and more power must never turn it false; that fails"
                f" around the powers {p} and {q}, where {_describe(instance, u, v, w)}"
            )


def _refuse_many_levels(instance: Instance, sizes: Sequence[int]) -> None:
    between = sum(2 * min(sizes[u], sizes[v]) for u, v, _ in instance.edges())
    refuse_if_large(3 * sum(sizes) + between, "use fewer levels, or solve, which finds its own")


def _describe(instance: Instance, u: int, v: int, w: Number) -> str:
    return f"edge ({instance.labels[u]!r}, {instance.labels[v]!r}) weighs {w}"


def _read_domains(G: nx.Graph, instance: Instance, domains: Any) -> Levels:
    def read(domain: Any, name: str) -> tuple[Number, ...]:
        if isinstance(domain, str | bytes) or not isinstance(domain, Iterable):
            raise InvalidInput(f"{name} must be a collection of numbers")
        values = list(islice(domain, MAX_DOMAIN + 1))
        if len(values) > MAX_DOMAIN:
            raise TooLarge(f"{name} has more than {MAX_DOMAIN:,} powers; use solve")
        if not values:
            raise InvalidInput(f"{name} is empty")
        return tuple(sorted({checked(p, f"a power in {name}") for p in values}))

    levels: list[Sequence[Number]] = [(0,)] * instance.size
    if not isinstance(domains, Mapping):
        shared = read(domains, "domains")
        for v in instance.holders:
            levels[v] = shared
        return levels
    for label in domains:
        check_vertex(G, label, "in domains,")
    for v in instance.holders:
        label = instance.labels[v]
        if label not in domains:
            raise InvalidInput(f"domains has nothing for vertex {label!r}")
        levels[v] = read(domains[label], f"the domain of {label!r}")
    return levels
