"""The checkers of Chapter 6."""

import math
from fractions import Fraction

import networkx as nx

import mspec
from mspec._base import short
from mspec.examples import from_text
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit

SLACK = 1 + Fraction(1, 10**9)  # so that a level computed in floats still reaches its weight


@checker("ex-6-levels", forbid=[*kit.EXACT, *kit.SCHEMES, mspec.from_domains])
def levels(attempt: Attempt) -> None:
    graphs = sorted(kit.small_graphs(30, max_vertices=4) + _lopsided(5), key=len)
    for G, epsilon in ((G, Fraction(1, k)) for G in graphs for k in (1, 3)):
        answer = kit.as_list(attempt(G, "s", "t", epsilon))
        domain = {Fraction(kit.as_number(level, "A level")) * SLACK for level in answer}
        limit = math.ceil(2 * len(kit.inner(G)) / epsilon) + 1
        require(0 < len(domain) <= limit, f"Give from 1 to {limit} levels, not {len(domain)}.")
        path = kit.paths_from_s(G, dict.fromkeys(kit.inner(G), max(domain))).get("t", [])
        require(not path, f"Even with the top level everywhere, {'-'.join(path)} survives.")
        paid, best = mspec.from_domains(G, "s", "t", domains=domain).value / SLACK, kit.optimum(G)
        require(
            paid <= (1 + epsilon) * best * SLACK,
            f"The best cut from these levels costs {float(paid):.6g}, and OPT is {best}.",
        )


@checker("ex-6-loose")
def loose(attempt: Attempt) -> None:
    G = kit.as_graph(attempt(), max_vertices=10)
    Z, best = mspec.two_approximation(G, "s", "t").value, kit.optimum(G)
    require(best > 0, "The terminals are apart already.")
    require(
        Fraction(149, 100) <= Fraction(Z) / Fraction(best),
        f"Z is {short(Z)} and OPT is {short(best)}, a ratio of {float(Z / best):.4f}.",
    )


@checker("ex-6-doubling", forbid=[*kit.EXACT, *kit.SCHEMES, mspec.two_approximation])
def doubling(attempt: Attempt) -> None:
    for G in sorted(kit.small_graphs(40, max_vertices=5) + _lopsided(9), key=len):
        low, high = kit.as_tuple(attempt(G, "s", "t"), "L", "U")
        L, U, best = (
            kit.as_number(low, "L"),
            kit.as_number(high, "U"),
            mspec.solve(G, "s", "t").value,
        )
        require(L <= best <= U, f"OPT is {best}, which is not in that bracket.")
        require(U <= 4 * L, "OPT is in that bracket, but U is more than 4L.")


def _lopsided(most: int) -> list[nx.Graph]:
    """Make separate paths of two edges, on which p* and the heaviest weight say little of OPT."""
    lights = ([1] * n for n in range(1, most + 1)), ([100] + [1] * n for n in range(1, most))
    return [
        from_text(", ".join(f"s-{v} {w}, {v}-t 1000" for v, w in zip(kit.NAMES, row, strict=False)))
        for family in lights
        for row in family
    ]
