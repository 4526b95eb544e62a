"""§4: the least power that separates s from t when every vertex has the same."""

from collections.abc import Hashable
from fractions import Fraction
from math import inf
from typing import Any

import networkx as nx

from mspec._base import Exact, Number
from mspec._core.answer import make_cut
from mspec._core.connectivity import Components, reachable
from mspec._core.cover import top_up
from mspec._core.cut import PowerCut
from mspec._core.instance import Costs, Instance, crossing


def bottleneck(
    G: nx.Graph, s: Any, t: Any, *, weight: Hashable = "weight", cost: Costs = None
) -> PowerCut:
    """Find the least p* that separates s from t when every vertex has power p* (§4).

    With costs, every vertex spends p*, and so has power p* / c_v (§6.3). Exact, in
    O((n + m) log m) time.

    Returns
    -------
    PowerCut
        Its `value` is p*.

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Theorem 1.

    Examples
    --------
    >>> mspec.bottleneck(mspec.examples.running_example(), "s", "t").value
    Fraction(7, 2)
    """
    instance = Instance.from_graph(G, s, t, weight, cost)
    least, side = find_bottleneck(instance)
    share = {c: least / Fraction(c) if 0 < c < inf else 0 for c in set(instance.costs)}
    power: list[Exact] = [share[c] for c in instance.costs]
    edges = ((u, v, Fraction(w)) for u, v, w in crossing(instance.edges(), side))
    top_up(power, edges, instance.costs)  # only vertices of cost 0 still have to pay
    return make_cut(instance, power, least, objective="bottleneck", side=side)


def requirement(instance: Instance, u: int, v: int, w: Number) -> Fraction:
    """Find what each vertex must spend for a removable edge to go."""
    costs = [Fraction(c) for c in (instance.costs[u], instance.costs[v]) if c != inf]
    return Fraction(w) / sum(1 / c for c in costs) if w and all(costs) else Fraction(0)


def find_bottleneck(instance: Instance) -> tuple[Fraction, list[bool]]:
    """Return p*, and the vertices that s still reaches when every vertex spends it.

    Put the edges back, hardest first. The one that connects s to t has requirement p*.
    """
    s, t, tails, heads = instance.s, instance.t, instance.tails, instance.heads
    hardness = _hardness(instance)
    components = Components(instance.size)
    forest, least, limit = [], Fraction(0), 0
    for k in sorted(range(len(hardness)), key=hardness.__getitem__, reverse=True):
        if components.join(tails[k], heads[k]):
            forest.append(k)
            if components.find(s) == components.find(t):
                limit = hardness[k]
                if limit == inf:
                    instance.check_feasible()
                least = requirement(instance, tails[k], heads[k], instance.weights[k])
                break
    kept = ((tails[k], heads[k]) for k in forest if hardness[k] > limit)
    return least, reachable(instance.size, kept, s)


def _hardness(instance: Instance) -> list[Any]:
    """Give each edge a number that sorts as its requirement does, and faster than a Fraction."""
    costs, _ = instance.whole_costs

    def alone(u: int, v: int, w: Number) -> Number:
        return _twice(w) if instance.removable(u, v, w) else inf  # one end has to pay it all

    if set(costs) <= {1, inf}:
        return [w if costs[u] == costs[v] == 1 else alone(u, v, w) for u, v, w in instance.edges()]

    def ratio(u: int, v: int, w: Number) -> tuple[int, int]:
        top, bottom = w.as_integer_ratio()
        low, high = sorted((costs[u], costs[v]))
        if top == 0 or low == 0:
            return 0, 1
        if high == inf:
            return top * low, bottom
        return top * low * high, bottom * (low + high)

    ratios = [ratio(*edge) if instance.removable(*edge) else None for edge in instance.edges()]
    # Unequal fractions with denominators up to d differ by at least 1 / d**2.
    scale = max((r[1] for r in ratios if r), default=1) ** 2
    return [r[0] * scale // r[1] if r else inf for r in ratios]


def _twice(w: Number) -> Number:
    return 2 * w if 2 * w != inf else 2 * Fraction(w)
