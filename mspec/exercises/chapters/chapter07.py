"""The checkers of Chapter 7."""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

import networkx as nx

import mspec
from mspec._base import common_unit, in_units, short
from mspec._core import level_network, may_join, nearest_cut, proven_bound
from mspec.examples import from_text
from mspec.exercises._attempt import Attempt, require
from mspec.exercises._check import checker
from mspec.exercises.chapters import toolkit as kit

MAX_LEVELS = 50

Levels = dict[Any, list[Any]]
Paths = list[tuple[Any, list[tuple[Any, int]]]]


@checker("ex-7-certificate", forbid=kit.EXACT)
def certificate(attempt: Attempt) -> None:
    G = from_text("s-a 2, s-b 2, a-c 4, b-c 3, c-t 9")
    given_levels, given_paths = kit.as_tuple(attempt(), "levels", "paths")
    levels = _as_levels(given_levels, G)
    paths = [_as_path(entry, levels) for entry in kit.as_list(given_paths, "paths")]
    fault = next(_faults(G, levels, paths), "")
    require(not fault, fault)
    value = sum(amount for amount, _ in paths)
    require(value >= kit.optimum(G), f"That is a flow, but it proves only {short(value)}.")


@checker("ex-7-finer")
def finer(attempt: Attempt) -> None:
    graph, *given = kit.as_tuple(attempt(), "graph", "coarse", "fine")
    G = kit.as_graph(graph)
    coarse, fine = (_as_levels(levels, G) for levels in given)
    for v in kit.inner(G):
        require(set(coarse[v]) <= set(fine[v]), f"The fine levels of {v} lack a coarse one.")
    before, after = _flow(G, coarse, may_join), _flow(G, fine, may_join)
    require(after < before, f"The flow goes from {short(before)} to {short(after)}: no lower.")


@checker("ex-7-reflect")
def reflect(attempt: Attempt) -> None:
    rng = random.Random(0)
    for n in (1 + k // 15 for k in range(60)):
        path, weights = ["s", *kit.NAMES[:n], "t"], [rng.randint(4, 9) for _ in range(n + 1)]
        edges = [(u, v, w) for (u, v), w in zip(pairwise(path), weights, strict=True)]
        G = from_text(", ".join(f"{u}-{v} {w}" for u, v, w in edges))
        out = {u: sorted({0, w, *rng.sample(range(1, 12), 2)}) for u, _, w in edges[1:]}
        ins = _as_levels(attempt(G, path, out), G)
        for u, v, w in edges[:-1]:
            ours = out.get(u, [0, 0])
            require(len(ins[v]) <= len(ours) + 2, f"The in-ruler of {v} has too many levels.")
            # On a path, the unbounded nodes let each edge be judged on its own.
            pair = from_text(f"s-{v} {w}" if u == "s" else f"s-{u} 99, {u}-{v} {w}")
            pair.add_edge(v, "t", weight=99)
            flow = _flow(pair, {v: ins[v]} | ({u: ours} if u in out else {}), may_join)
            require(flow >= min(weights), f"Only {short(flow)} can cross the edge {u}-{v}.")


@checker("ex-7-verifier", forbid=[mspec.verify, proven_bound])
def verifier(attempt: Attempt) -> None:
    rng = random.Random(0)
    for G in kit.small_graphs(400, max_vertices=4):
        levels = {v: [0, *sorted(rng.sample(range(1, 6), 2))] for v in kit.inner(G)}
        walks = [_random_path(rng, G) for _ in range(rng.randint(1, 2))]
        paths = [walk for walk in walks if walk]
        answer = attempt(G, levels, paths)
        if fault := next(_faults(G, levels, paths), None):
            require(answer is None, f"{fault} So return None.")
        else:
            value = sum(amount for amount, _ in paths)
            require(answer is not None and kit.as_number(answer) == value, f"This proves {value}.")


@checker("ex-7-midpoints")
def midpoints(attempt: Attempt) -> None:
    graph, levels = kit.as_tuple(attempt(), "graph", "levels")
    G = kit.as_graph(graph, max_vertices=10)
    flow = _flow(G, _as_levels(levels, G), lambda one, other, w: sum(one + other) <= 2 * w)
    best = kit.optimum(G)
    require(flow > best, f"The flow is {short(flow)} and OPT is {short(best)}: the bound holds.")


def _as_levels(answer: Any, G: nx.Graph) -> Levels:
    require(
        isinstance(answer, Mapping), f"The levels must be a dict of lists, not {kit.kind(answer)}"
    )
    kit.as_vertices(list(answer), G, "The dict of levels")
    levels = {}
    for v in kit.inner(G):
        given = kit.as_list(answer.get(v, [0]), f"The levels of {v}")
        require(len(given) <= MAX_LEVELS, f"Use at most {MAX_LEVELS} levels at a vertex.")
        row = [Fraction(kit.as_number(d, f"A level of {v}")) for d in given]
        require(row[:1] == [0] and row == sorted(set(row)), f"The levels of {v} must rise from 0.")
        levels[v] = row
    return levels


def _as_path(entry: Any, levels: Levels) -> tuple[Any, list[tuple[Any, int]]]:
    amount, route = kit.as_tuple(entry, "amount", "route")
    steps = [kit.as_tuple(step, "vertex", "interval") for step in kit.as_list(route, "A route")]
    known = [(v, i) for v in levels for i in range(len(levels[v]) - 1)]
    for step in steps:
        require(step in known, f"There is no interval {kit.brief(step)}.")
    return kit.as_number(amount, "An amount"), [(v, int(i)) for v, i in steps]


def _faults(G: nx.Graph, levels: Levels, paths: Paths) -> Iterator[str]:
    """Yield the reasons why the paths are not a flow."""
    ends = levels | {"s": [0, 0], "t": [0, 0]}
    load: Counter[tuple[Any, int]] = Counter()
    for amount, route in paths:
        if amount < 0:
            yield "An amount is negative."
        for (u, i), (v, j) in pairwise([("s", 0), *route, ("t", 0)]):
            (a, b), (c, d) = ends[u][i : i + 2], ends[v][j : j + 2]
            if not G.has_edge(u, v):
                yield f"There is no edge {u}-{v}."
            elif not may_join((a, b), (c, d), G[u][v]["weight"]):
                yield f"The interval [{a}, {b}] of {u} is not joined to [{c}, {d}] of {v}."
            load[v, j] += amount
    for (v, i), amount in load.items():
        if v != "t" and amount > ends[v][i + 1] - ends[v][i]:
            yield f"Interval {i} of {v} carries {amount}, which is more than its length."


def _random_path(rng: random.Random, G: nx.Graph) -> tuple[int, list[tuple[Any, int]]] | None:
    """Wander from s, mostly along edges and through low intervals, so that some paths are flows."""
    walk = ["s"]
    while "t" not in G[walk[-1]] and rng.random() < 0.9:
        onward = [v for v in G[walk[-1]] if v not in walk]
        if not onward:
            return None
        walk.append(rng.choice(onward))
    return rng.choice([1, 1, 1, 1, 1, 2, 2, -1]), [(v, rng.choice([0, 0, 0, 1])) for v in walk[1:]]


def _flow(G: nx.Graph, levels: Levels, joined: Callable[..., bool]) -> Fraction:
    """Find the maximum flow through the intervals, under a joining rule that is nested."""
    index = {v: k for k, v in enumerate(G)}
    intervals = [list(pairwise(levels.get(v, [0, 0]))) for v in G]
    unit = common_unit(d for row in levels.values() for d in row)
    prices = [in_units([b - a for a, b in pairwise(levels.get(v, []))], unit) for v in G]

    def reach(u: int, v: int, w: Any) -> list[int]:
        return [sum(joined(mine, other, w) for other in intervals[v]) for mine in intervals[u]]

    edges = [(index[u], index[v], w) for u, v, w in G.edges(data="weight")]
    limit = sum(map(sum, prices)) + 1
    network = level_network(prices, edges, reach, index["s"], index["t"], limit)
    return nearest_cut(network, "plain")[0] * unit
