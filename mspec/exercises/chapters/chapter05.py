"""The checkers of Chapter 5."""

import math
import random
from collections import defaultdict
from itertools import combinations, pairwise
from typing import Any

import networkx as nx

import mspec
from mspec._base import Number, short
from mspec._core import level_network
from mspec.errors import Infeasible
from mspec.examples import running_example
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit


@checker("ex-5-rounding")
def rounding(attempt: Attempt) -> None:
    for k in 2, 3, 4:
        G = kit.as_graph(attempt(k), max_vertices=6)
        best, W = kit.optimum(G), max((w for _, _, w in G.edges(data="weight")), default=0)
        require(best > 0, "The terminals are apart already.")
        needed = sum(p > 0 for p in mspec.from_domains(G, "s", "t", domains=[0, W]).power.values())
        for size in range(1, k * needed):
            for some in combinations(kit.inner(G), size):
                # A surcharge on the others changes nothing just if an optimum does without them.
                cost = {v: 2 for v in kit.inner(G) if v not in some}
                require(
                    mspec.brute_force(G, "s", "t", cost=cost).value > best,
                    f"An optimum has power only at {kit.set_text(set(some))}. Rounded up it costs"
                    f" {short(size * W)}, and the best allowed powers cost {short(needed * W)}.",
                )


@checker("ex-5-energy")
def energy(attempt: Attempt) -> None:
    for G in [*kit.small_graphs(60, max_vertices=5, max_weight=12), running_example()]:
        power = kit.as_powers(attempt(G, "s", "t"), G)
        require(all(p == int(p) for p in power.values()), "The powers must be whole numbers.")
        kit.require_cut(G, power)
        best = mspec.from_domains(G, "s", "t", domains=[p * p for p in range(13)], rule=_by_energy)
        better = {v: math.isqrt(int(e)) for v, e in best.power.items() if e}
        spent = sum(p * p for p in power.values())
        require(spent == best.value, f"These use {spent} of energy, but {better} use {best.value}.")


def _by_energy(e: Any, f: Any, w: Any) -> bool:
    return math.isqrt(e) + math.isqrt(f) >= w


@checker("ex-5-network", forbid=[*kit.EXACT, mspec.from_domains, level_network])
def network(attempt: Attempt) -> None:
    rng = random.Random(0)
    cases: list[tuple[nx.Graph, list[float]]] = [
        (G, [0, *sorted(rng.sample(range(1, 10), rng.randint(1, 3)))])
        for G in kit.small_graphs(80, max_vertices=5)
    ]
    for G, levels in [*cases, (running_example(), [k / 4 for k in range(21)])]:
        arcs = [
            kit.as_tuple(arc, "tail", "head", "capacity")
            for arc in kit.as_list(attempt(G, "s", "t", levels))
        ]
        limit = (3 * (len(G) - 2) + 2 * G.size()) * len(levels)
        require(len(arcs) <= limit, f"That is {len(arcs)} arcs, and (3n + 2m)k is {limit}.")
        try:
            best = mspec.from_domains(G, "s", "t", domains=levels).value
        except Infeasible:
            best = math.inf
        flow = _maximum_flow(arcs)
        truth = f"the cheapest allowed cut costs {best}" if best < math.inf else "there is no cut"
        require(flow == best, f"The maximum flow is {short(flow)}, but {truth}.")


def _maximum_flow(arcs: list[tuple[Any, ...]]) -> Number:
    """Augment along shortest paths from "s" to "t". A student's nodes may have any names."""
    room: dict[Any, dict[Any, Number]] = defaultdict(lambda: defaultdict(int))
    for tail, head, capacity in arcs:
        room[tail][head] += kit.as_number(capacity, "A capacity", finite=False)
    total: Number = 0
    while total < math.inf:
        paths, queue = {"s": ["s"]}, ["s"]
        for u in queue:
            ahead = [v for v, left in room[u].items() if left and v not in paths]
            paths |= {v: [*paths[u], v] for v in ahead}
            queue += ahead
        if "t" not in paths:
            break
        amount = min(room[u][v] for u, v in pairwise(paths["t"]))
        for u, v in pairwise(paths["t"]):
            room[u][v] -= amount
            room[v][u] += amount
        total += amount
    return total
