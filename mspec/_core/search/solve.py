"""`solve`: check the input, scale it to integers, search, and write down the proved answer."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import networkx as nx

from mspec._base import Number, Progress, checked, in_units, progress_report
from mspec._core.answer import make_cut
from mspec._core.bottleneck import find_bottleneck
from mspec._core.clock import Clock, OutOfTime, Watch
from mspec._core.cover import cheapest_cover, top_up
from mspec._core.cut import PowerCut
from mspec._core.engine import Engine
from mspec._core.instance import Costs, Instance, crossing
from mspec._core.search.bands import Band
from mspec._core.search.certify import certify
from mspec._core.search.refine import Search
from mspec._core.search.rulers import Rulers
from mspec._core.search.spacing import as_asked, to_suit
from mspec._core.search.units import Units

#: The time that the final cover gets, even if the limit has passed.
_LAST_COVER_SECONDS = 0.05


def solve(
    G: nx.Graph,
    s: Any,
    t: Any,
    *,
    weight: Hashable = "weight",
    epsilon: Any = 0,
    cost: Costs = None,
    time_limit: Any = None,
    progress: Progress = None,
    engine: str = "auto",
) -> PowerCut:
    """Find the optimum, or a cut within 1 + ε of it, with a certificate for `verify`.

    This goes beyond the paper, and no polynomial bound on its rounds is known at ε = 0.

    Parameters
    ----------
    s, t : vertex, or a set or list of vertices
        The terminals to separate. They hold no power.
    epsilon : number
        Stop once `value <= (1 + epsilon) * lower_bound`. With floats, 0 means 1e-9.
    cost : mapping or str, optional
        What a unit of power costs at each vertex, or the vertex attribute that says so. A vertex
        of cost `math.inf` holds none. A graph from `read_graph` or `barrier.to_graph` brings its
        own costs, unless others are given here; ``cost={}`` makes them all 1.
    time_limit : number, optional
        Return the best cut so far, with its proven bound, after about this many seconds.
    progress : bool or callable, optional
        By default a long run shows a bar in a terminal or a notebook. True and False force it on
        and off, and a function is called with `(lower, upper)` after every round, and during
        a long one.
    engine : "auto", "plain" or "compiled"
        The maximum-flow routine. Both find the same cut.

    Returns
    -------
    PowerCut

    References
    ----------
    Chapter 7 of this book. Refining levels only where a relaxation asks for them follows Boland,
    Hewitt, Marshall and Savelsbergh (2017).

    Examples
    --------
    >>> mspec.solve(mspec.examples.running_example(), "s", "t")
    PowerCut(value=7, lower_bound=7, powered=2, edges=3)
    """
    clock, error = Clock(time_limit), checked(epsilon, "epsilon")
    hurried = clock.seconds < 5
    with progress_report(progress) as show, Engine(engine, clock.watch, hurried=hurried) as flows:
        units, search = start(Instance.from_graph(G, s, t, weight, cost), error, flows)
        clock.report = lambda: show(units.as_value(search.lower), units.as_value(search.upper))
        try:
            for _ in search.run():
                clock.report()
        except OutOfTime:
            _wrap_up(search, units)
        clock.extend(_LAST_COVER_SECONDS)
        return best_cut(search, units, clock.watch)


def start(
    instance: Instance,
    epsilon: Number,
    engine: Engine,
    intervals: int | None = None,
    shortcuts: bool = True,
) -> tuple[Units, Search]:
    """Start from even levels, and from the bottleneck's side as the cut to beat."""
    least, side = find_bottleneck(instance)
    units = Units.choose(instance, epsilon, least)
    graph, power = units.integer_graph(side)
    spacing = to_suit(graph, side) if intervals is None else as_asked(graph, intervals)
    upper = sum(graph.costs[v] * p for v, p in power.items() if p)
    rulers, goal = Rulers(graph, spacing), (units.gap, units.slack)
    return units, Search(graph, rulers, side, power, upper, engine, *goal, shortcuts)


def best_cut(search: Search, units: Units, watch: Watch = lambda: None) -> PowerCut:
    """Cover the best side in the caller's own weights, with the best flow as the certificate."""
    instance, bound = units.instance, search.best
    assert bound
    try:
        _, power, _ = cheapest_cover(instance, search.side, watch)
    except OutOfTime:  # the search's own powers lack only what was rounded away
        edges = crossing(instance.edges(), search.side)
        negated = in_units([-w for _, _, w in edges], units.power)
        rounded_up = ((u, v, -w) for (u, v, _), w in zip(edges, negated, strict=True))
        whole = defaultdict(int, search.power)
        top_up(whole, rounded_up, instance.costs)
        power = [whole[v] * units.power for v in range(instance.size)]
    return make_cut(instance, power, bound.value * units.value, certificate=certify(bound, units))


def _wrap_up(search: Search, units: Units) -> None:
    """Out of time, make sure of a bound to speak of, and make a cover of its cut by topping up."""
    graph, least = search.graph, units.least / units.value
    if search.lower <= least:  # give each vertex the one interval that p* buys
        pairs = zip(graph.tops, graph.costs, strict=True)
        bought = [(0, min(top, least // c) or 1) if top else (0,) for top, c in pairs]
        rulers = [ruler for ruler in bought for _ in ("in", "out")]
        with Engine(search.engine.name) as untimed:
            search.offer_bound(replace(search, engine=untimed).flow_through(graph, rulers))
    assert search.best
    cut = search.best.cut(largest=False)
    edges = crossing(graph.edges, cut.side)
    power = {end: cut.power(end) for u, v, _ in edges for end in (u, v)}
    top_up(power, edges, graph.costs)
    whole = Band.everything(graph)
    search.offer_cover(whole, cut.side, whole.named(power))
