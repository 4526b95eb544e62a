"""The checkers of Chapter 3."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

import networkx as nx

import mspec
from mspec._base import short
from mspec.examples import from_text
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit


@checker("ex-3-halve")
def halve(attempt: Attempt) -> None:
    G = kit.as_graph(attempt())
    edges = {w: (u, v) for u, v, w in G.edges(data="weight")}
    require(len(edges) == G.size(), "Give the edges different weights, so that there is no tie.")
    w, path = kit.widest_path(G)
    require(path, "The graph needs a path from s to t.")
    guess, best = _requirement(G, *edges[w]), mspec.bottleneck(G, "s", "t").value
    require(
        guess < best,
        f"Your friend takes the path {'-'.join(map(str, path))} and returns {short(guess)}."
        f" That is a cut, since p* = {short(best)}.",
    )


@checker("ex-3-union", forbid=[*kit.EXACT, *kit.SCHEMES, mspec.bottleneck])
def union(attempt: Attempt) -> None:
    for G in [*kit.small_graphs(150), from_text("s-a 1, b-t 1")]:
        p, best = kit.as_number(attempt(G, "s", "t")), mspec.bottleneck(G, "s", "t").value
        path = kit.paths_from_s(G, dict.fromkeys(kit.inner(G), p)).get("t", [])
        require(not path, f"With {short(p)} at every vertex, the path {'-'.join(path)} survives.")
        require(p == best, f"That is a cut, but so is {short(best)} at every vertex.")


@checker("ex-3-witnesses")
def witnesses(attempt: Attempt) -> None:
    for G in kit.small_graphs(150):
        route, side = kit.as_tuple(attempt(G, "s", "t"), "path", "side")
        path, S = kit.as_list(route, "The path"), kit.as_vertices(side, G, "The side")
        require(path[:1] == ["s"] and path[-1:] == ["t"], "The path must run from s to t.")
        for u, v in pairwise(path):
            require(G.has_edge(u, v), f"The path steps from {u} to {v}, which is not an edge.")
        kit.require_side(S)
        width = min(_requirement(G, u, v) for u, v in pairwise(path))
        most = max(_requirement(G, u, v) for u, v, _ in kit.crossing_edges(G, S))
        require(width == most, f"These prove only that {width} ≤ p* ≤ {most}.")


@checker("ex-3-polish")
def polish(attempt: Attempt) -> None:
    for n in 4, 8, 12:
        G = kit.as_graph(attempt(n), max_vertices=n)
        p = mspec.bottleneck(G, "s", "t").value
        S = set(kit.paths_from_s(G, dict.fromkeys(kit.inner(G), p)))
        polished, best = mspec.cover(G, "s", "t", S).value, mspec.solve(G, "s", "t").value
        require(
            0 < n * best <= 3 * polished,
            f"At p* = {short(p)} the side is {kit.set_text(S)}, and its cheapest cover costs"
            f" {short(polished)}. OPT is {short(best)}, and the ratio must be {n}/3 or more.",
        )


def _requirement(G: nx.Graph, u: Any, v: Any) -> Fraction:
    return Fraction(G[u][v]["weight"]) / (1 if {u, v} & {"s", "t"} else 2)
