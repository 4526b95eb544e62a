"""The checkers of Chapter 1."""

import random
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement
from typing import Any

import networkx as nx

from mspec._base import Number, short
from mspec.examples import from_text, running_example
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit


@checker("ex-1-side")
def side(attempt: Attempt) -> None:
    rng = random.Random(0)
    cases = [
        (G, {v: rng.randint(1, 7) for v in kit.inner(G) if rng.random() < 0.7})
        for G in kit.small_graphs(150)
    ]
    shared = from_text("s-a 9, a-b 3, b-t 9"), {"a": 2, "b": 2}
    for G, power in sorted([shared, *cases], key=lambda case: len(case[0])):
        answer = attempt(G, "s", "t", power)
        if path := kit.paths_from_s(G, power).get("t"):
            require(answer is None, f"The path {'-'.join(path)} survives, so return None.")
            continue
        require(answer is not None, "These powers are a cut, so there is a side to return.")
        S = kit.as_vertices(answer, G)
        kit.require_side(S)
        kit.require_cover(G, S, power)


@checker("ex-1-convex")
def convex(attempt: Attempt) -> None:
    graph, first, second = kit.as_tuple(attempt(), "graph", "p", "q")
    G = kit.as_graph(graph, max_vertices=10)
    p, q = kit.as_powers(first, G, "p"), kit.as_powers(second, G, "q")
    best = kit.optimum(G)
    for name, power in ("p", p), ("q", q):
        kit.require_cut(G, power)
        value = sum(power.values())
        require(value <= best, f"{name} has value {short(value)}, but OPT is {short(best)}.")
    average = {v: (Fraction(p[v]) + Fraction(q[v])) / 2 for v in G}
    require(
        "t" in kit.paths_from_s(G, average),
        "Both are optimal, but their average is a power cut too.",
    )


@checker("ex-1-program", forbid=kit.EXACT)
def whole_optima(attempt: Attempt) -> None:
    for G in [*kit.small_graphs(40, max_vertices=4, max_weight=4), running_example()]:
        best = int(kit.optimum(G))
        found = [
            kit.as_powers(power, G, "Each entry") for power in kit.as_list(attempt(G, "s", "t"))
        ]
        for power in found:
            kit.require_cut(G, power)
            value = sum(power.values())
            require(value == best, f"One of these has value {value}, but the optimum is {best}.")
            require(all(p == int(p) for p in power.values()), "The powers must be whole numbers.")
            require(found.count(power) == 1, "One of these is listed twice.")
        for units in combinations_with_replacement(kit.inner(G), best):
            power = {v: units.count(v) for v in G}
            missed = "t" not in kit.paths_from_s(G, power) and power not in found
            require(not missed, f"The optimum {dict(Counter(units))} is missing.")


@checker("ex-1-paths")
def weak_paths(attempt: Attempt) -> None:
    for k in 2, 3, 4:
        G = kit.as_graph(attempt(k), max_vertices=8)
        best = kit.optimum(G)
        require(best == k, f"That graph has OPT = {short(best)}, not {k}.")
        bound, paths = _best_path_bound(G)
        shown = " and ".join("-".join(map(str, path)) for path in paths)
        require(bound <= 1, f"With {shown}, the path bound proves {short(bound)}.")


def _best_path_bound(G: nx.Graph) -> tuple[Number, list[list[Any]]]:
    """Find the most that paths with no inner vertex in common can prove, and those paths."""

    @cache
    def one(vertices: tuple[Any, ...]) -> tuple[Number, list[Any]]:
        return kit.widest_path(G.subgraph(["s", "t", *vertices]).copy())

    @cache
    def many(vertices: tuple[Any, ...]) -> tuple[Number, list[list[Any]]]:
        best: tuple[Number, list[list[Any]]] = 0, []
        for size in range(1, len(vertices) + 1):
            for some in combinations(vertices, size):
                width, path = one(some)
                if width:
                    rest, paths = many(tuple(v for v in vertices if v not in some))
                    best = max(best, (width + rest, [path, *paths]), key=lambda pair: pair[0])
        return best

    return many(tuple(kit.inner(G)))
