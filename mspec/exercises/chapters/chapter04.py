"""The checkers of Chapter 4."""

import random
from fractions import Fraction
from itertools import product
from typing import Any

import networkx as nx

import mspec
from mspec._base import short
from mspec.errors import Infeasible
from mspec.examples import from_text
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit

# The shortest path, s-a-b-t, blocks both paths of the maximum flow, so it has to be undone.
DETOURS = "s-a 1, a-b 1, b-t 1, a-c 1, c-d 1, d-t 1, s-e 1, e-f 1, f-b 1"


@checker("ex-4-copies", forbid=[mspec.copy_graph])
def copies(attempt: Attempt) -> None:
    rng = random.Random(0)
    for G in kit.small_graphs(60, max_vertices=4):
        alpha, c = rng.randint(1, 4), rng.randint(1, 3)
        top = {v: c if v in kit.inner(G) else 0 for v in G}
        pairs = {
            frozenset({(u, i), (v, j)}): (f"{u}({i}) and {v}({j})", (i + j) * alpha, w)
            for u, v, w in G.edges(data="weight")
            for i, j in product(range(top[u] + 1), range(top[v] + 1))
        }
        joined = set()
        for edge in kit.as_list(attempt(G, "s", "t", alpha, c)):
            ends = frozenset(map(tuple, kit.as_tuple(edge, "a copy", "a copy")))
            require(ends in pairs, f"{edge} does not join copies of two neighbours.")
            joined.add(ends)
        for ends, (names, power, w) in pairs.items():
            verb = "must" if power < w else "must not"
            require(
                (ends in joined) == (power < w),
                f"{names} stand for a power of {power} against a weight of {w}, so they {verb} be"
                " joined.",
            )


@checker("ex-4-tight")
def tight(attempt: Attempt) -> None:
    for n, epsilon in (2, Fraction(1)), (4, Fraction(1, 2)), (7, Fraction(1, 3)):
        G = kit.as_graph(attempt(n, epsilon), max_vertices=n)
        require(len(G) - 2 == n, f"The graph must have {n} vertices besides s and t.")
        best = kit.optimum(G)
        require(best > 0, "The terminals are apart already.")
        paid = mspec.fptas(G, "s", "t", epsilon=epsilon, bound="bottleneck").value
        error, goal = paid / best - 1, Fraction(9, 10) * epsilon * (n - 1) / n
        require(
            error >= goal,
            f"The scheme pays {short(paid)} and OPT is {short(best)}. That is an error of"
            f" {float(error):.1%}, and the goal is {float(goal):.1%}.",
        )


@checker(
    "ex-4-flow", forbid=[*kit.EXACT, *kit.SCHEMES, mspec.from_domains, mspec.two_approximation]
)
def flow(attempt: Attempt) -> None:
    rng = random.Random(0)
    graphs = kit.small_graphs(120, max_vertices=7, max_weight=1)
    cases = [(G, {v for v in kit.inner(G) if rng.random() < 0.25}) for G in graphs]
    for G, spared in [*cases, (from_text(DETOURS), set()), (from_text(DETOURS), {"a", "e"})]:
        answer, best = attempt(G, "s", "t", spared), _vertex_cut(G, spared)
        if best is None:
            require(answer is None, "The spared vertices alone join s to t, so return None.")
            continue
        require(answer is not None, f"There is a vertex cut: {kit.set_text(best)}.")
        K = kit.as_vertices(answer, G)
        require(not K & {"s", "t", *spared}, "The cut holds a terminal or a spared vertex.")
        path = kit.paths_from_s(G, dict.fromkeys(K, 1)).get("t", [])
        require(not path, f"The path {'-'.join(path)} avoids that set.")
        require(len(K) == len(best), f"That is a vertex cut, but {kit.set_text(best)} is smaller.")


def _vertex_cut(G: nx.Graph, spared: set[Any]) -> set[Any] | None:
    """With weights of 1, a power of 1 deletes its vertex."""
    domains = {v: [0] if v in spared else [0, 1] for v in kit.inner(G)}
    try:
        return {v for v, p in mspec.from_domains(G, "s", "t", domains=domains).power.items() if p}
    except Infeasible:
        return None
