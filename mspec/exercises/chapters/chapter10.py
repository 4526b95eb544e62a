"""The checkers whose names begin with ex-10. Some of those exercises are in Chapter 11."""

import random
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import Any

import networkx as nx

import mspec
from mspec._core import windows
from mspec.examples import from_text
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit

# These give the nearest side unasked, since each takes the minimum cut nearest s.
BY_FLOWS = [solver for solver in kit.EXACT if solver is not mspec.brute_force]


@checker("ex-10-nearest", forbid=[*BY_FLOWS, mspec.from_domains])
def nearest(attempt: Attempt) -> None:
    for G in kit.small_graphs(120, max_vertices=5, max_weight=3):
        side = kit.as_vertices(attempt(G, "s", "t"), G, "The side")
        kit.require_side(side)
        price, best = mspec.cover(G, "s", "t", side).value, kit.optimum(G)
        require(price == best, f"That side costs {price}, and the optimum is {best}.")
        others = sorted(side - {"s"})
        for some in (c for k in range(len(others)) for c in combinations(others, k)):
            smaller = {"s", *some}
            require(
                mspec.cover(G, "s", "t", smaller).value > best,
                f"{kit.set_text(smaller)} is optimal too.",
            )


@checker("ex-10-naive")
def naive(attempt: Attempt) -> None:
    G = kit.as_graph(attempt(), max_vertices=6)
    weights = [w for _, _, w in G.edges(data="weight")]
    whole = all(isinstance(w, int) and w <= 10**6 for w in weights)
    require(whole, "The weights must be integers up to a million.")
    W = max(1, *weights)
    alpha = 1 << (W - 1).bit_length()
    cut = mspec.from_domains(G, "s", "t", domains=[0, alpha])
    while alpha > 1:
        D = {v: windows([int(cut.power[v])], 20 * alpha, alpha // 2, W) for v in kit.inner(G)}
        cut, alpha = mspec.from_domains(G, "s", "t", domains=D), alpha // 2
    require(cut.value > kit.optimum(G), f"The colleague finds {cut.value}, which is the optimum.")


@checker("ex-10-short")
def short(attempt: Attempt) -> None:
    for G, power in _fractional_cuts():
        answer = attempt(G, "s", "t", power)
        if answer is None:
            path = _short_path(G, power)
            require(not path, f"There is such a path: {_described(G, power, path)}.")
            continue
        path = kit.as_list(answer, "The path")
        require(path[:1] == ["s"] and path[-1:] == ["t"], "The path must go from s to t.")
        for u, v in pairwise(path):
            require(G.has_edge(u, v), f"There is no edge {u}-{v}.")
        require(_length(G, power, path) < 1, f"That is not short: {_described(G, power, path)}.")


@checker("ex-10-gap")
def gap(attempt: Attempt) -> None:
    graph, powers = kit.as_tuple(attempt(), "G", "power")
    G = kit.as_graph(graph, max_vertices=2)
    power = kit.as_powers(powers, G)
    path = _short_path(G, power)
    require(not path, f"The powers do not solve the relaxation: {_described(G, power, path)}.")
    value, best = sum(power.values()), mspec.brute_force(G, "s", "t").value
    require(2 * value < best, f"The optimum is {best}, which is not more than twice {value}.")


def _fractional_cuts() -> Iterator[tuple[nx.Graph, dict[Any, int]]]:
    """Yield graphs with small powers, so that paths of length near 1 are common."""
    yield from_text("s-a 2, a-t 2"), {"s": 0, "a": 1, "t": 0}
    rng = random.Random(0)
    for G in kit.small_graphs(200, max_weight=20):
        yield G, dict.fromkeys(G, 0) | {v: rng.randint(0, 4) for v in kit.inner(G)}
    # The first route to c is not the shortest, and only the shortest leaves room for c-t.
    detour = from_text("s-c 2, s-a 9, a-b 9, b-c 9, c-t 2")
    yield detour, dict.fromkeys(detour, 0) | {"c": 1}


def _short_path(G: nx.Graph, power: Mapping[Any, Any]) -> list[Any]:
    """Return a path from s to t of length less than 1, or an empty list."""
    paths = [["s"]]
    for path in paths:
        if path[-1] == "t":
            return path
        longer = ([*path, v] for v in G[path[-1]] if v not in path)
        paths += [one for one in longer if _length(G, power, one) < 1]
    return []


def _length(G: nx.Graph, power: Mapping[Any, Any], path: Sequence[Any]) -> Fraction:
    """Add up the fractions of the path's edges that the powers pay for."""
    total = Fraction(0)
    for u, v in pairwise(path):
        paid, w = Fraction(power[u] + power[v]), Fraction(G[u][v]["weight"])
        total += paid / w if paid < w else 1
    return total


def _described(G: nx.Graph, power: Mapping[Any, Any], path: Sequence[Any]) -> str:
    return f"along {'-'.join(map(str, path))} the values add up to {_length(G, power, path)}"
