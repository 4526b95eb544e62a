"""The checkers whose names begin with ex-2. One of those exercises is in Chapter 10."""

import random
from typing import Any

import networkx as nx

import mspec
from mspec._base import Number, short
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit


@checker("ex-2-uncross", forbid=[*kit.EXACT, *kit.SCHEMES, mspec.cover, mspec.from_domains])
def uncross(attempt: Attempt) -> None:
    rng = random.Random(0)
    for G in kit.small_graphs(150):
        A, B = _random_side(G, rng), _random_side(G, rng)
        p, q = (dict(mspec.cover(G, "s", "t", S).power) for S in (A, B))
        answer = kit.as_tuple(
            attempt(G, A, p, B, q), "cover of the union", "cover of the intersection"
        )
        union, both = (kit.as_powers(power, G, "Each cover") for power in answer)
        kit.require_cover(G, A | B, union)
        kit.require_cover(G, A & B, both)
        before, after = sum([*p.values(), *q.values()]), sum([*union.values(), *both.values()])
        require(after <= before, f"These cost {after} together, but p and q cost only {before}.")


@checker("ex-2-local")
def local_minimum(attempt: Attempt) -> None:
    graph, side = kit.as_tuple(attempt(), "graph", "side")
    G = kit.as_graph(graph, max_vertices=10)
    S = kit.as_vertices(side, G, "The side")
    kit.require_side(S)
    price, best = mspec.cover(G, "s", "t", S).value, kit.optimum(G)
    for v in kit.inner(G):
        moved = mspec.cover(G, "s", "t", S ^ {v}).value
        require(moved >= price, f"Moving {v} lowers τ from {short(price)} to {short(moved)}.")
    require(
        0 < 100 * best <= price,
        f"The side costs {short(price)} and OPT is {short(best)}. OPT must be positive, and the"
        " side at least 100 times dearer.",
    )


@checker("ex-2-hungarian", forbid=[*kit.EXACT, *kit.SCHEMES, mspec.cover, mspec.from_domains])
def hungarian(attempt: Attempt) -> None:
    rng = random.Random(0)
    for G in [*kit.small_graphs(100), *kit.small_graphs(40, max_vertices=9, max_weight=30, seed=1)]:
        S = _random_side(G, rng)
        powers, matching = kit.as_tuple(attempt(G, "s", "t", S), "powers", "matching")
        power = kit.as_powers(powers, G, "The cover")
        kit.require_cover(G, S, power)
        value, weight = sum(power.values()), _weigh_matching(G, S, matching)
        require(
            value == weight,
            f"The cover costs {value} and the matching weighs {weight}. Both should be"
            f" {mspec.cover(G, 's', 't', S).value}.",
        )


def _random_side(G: nx.Graph, rng: random.Random) -> set[Any]:
    return {"s", *(v for v in kit.inner(G) if rng.random() < 0.5)}


def _weigh_matching(G: nx.Graph, S: set[Any], answer: Any) -> Number:
    unused = {frozenset((u, v)): w for u, v, w in kit.crossing_edges(G, S)}
    touched: set[Any] = set()
    total: Number = 0
    for edge in kit.as_list(answer, "The matching"):
        ends = frozenset(kit.as_vertices(edge, G, "An edge of the matching"))
        require(ends in unused, f"{edge} is not a crossing edge, or is listed twice.")
        for v in ends - {"s", "t"}:
            require(v not in touched, f"Two edges of the matching share {v}.")
        touched |= ends
        total += unused.pop(ends)
    return total
