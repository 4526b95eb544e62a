"""Small graphs to try an attempt on, and the test of a cut."""

import random
from collections.abc import Mapping
from itertools import combinations
from typing import Any

import networkx as nx

from mspec._core import Rule, removal_test
from mspec.errors import InvalidInput
from mspec.examples import from_text
from mspec.exercises._attempt import Wrong

NAMES = "abcdefghijklmnopqr"
PATIENCE = 5_000  # tries in a row that give no new graph


def small_graphs(
    count: int = 100, *, max_vertices: int = 6, max_weight: int = 9, seed: int = 0
) -> list[nx.Graph]:
    """Make `count` different graphs, the smallest first, with whole weights from 1 up.

    The vertices are "s", "t", "a", "b", ... Each graph is connected, and s is not next to t.
    The same arguments give the same graphs.

    Returns
    -------
    list of networkx.Graph
        Each has at most `max_vertices` vertices besides s and t, which can be up to 18.

    Raises
    ------
    InvalidInput
        If the limits leave too few different graphs.

    Examples
    --------
    >>> [len(G) for G in small_graphs(5, max_vertices=3)]
    [3, 4, 4, 5, 5]
    """
    if not (1 <= max_vertices <= len(NAMES) and max_weight >= 1):
        raise InvalidInput(f"max_vertices must be from 1 to {len(NAMES)}, and max_weight from 1 up")
    rng = random.Random(seed)
    graphs: dict[str, nx.Graph] = {}
    repeats = 0
    while len(graphs) < count:
        text = _random_text(rng, rng.randint(1, max_vertices), max_weight)
        G = from_text(text)
        repeats += 1
        if text not in graphs and "s" in G and "t" in G and len(paths_from_s(G)) == len(G):
            graphs[text], repeats = G, 0
        if repeats > PATIENCE:
            raise InvalidInput(f"found only {len(graphs)} such graphs; raise a limit")
    return sorted(graphs.values(), key=lambda G: (len(G), G.size(), G.size("weight")))


def _random_text(rng: random.Random, n: int, max_weight: int) -> str:
    density = rng.uniform(0.3, 0.7)
    pairs = [p for p in combinations(["s", *NAMES[:n], "t"], 2) if p != ("s", "t")]
    edges = [pair for pair in pairs if rng.random() < density]
    return ", ".join(f"{u}-{v} {rng.randint(1, max_weight)}" for u, v in edges)


def paths_from_s(
    G: nx.Graph, power: Mapping[Any, Any] | None = None, rule: Rule = "sum"
) -> dict[Any, list[Any]]:
    """Map each vertex that s reaches, once `power` has removed its edges, to a path from s."""
    removes = removal_test(rule)
    paths, queue = {"s": ["s"]}, ["s"]
    for u in queue:
        for v, edge in G.adj[u].items():
            gone = power is not None and removes(power.get(u, 0), power.get(v, 0), edge["weight"])
            if v not in paths and not gone:
                paths[v] = [*paths[u], v]
                queue.append(v)
    return paths


def require_cut(G: nx.Graph, power: Mapping[Any, Any], rule: Rule = "sum") -> None:
    """Fail the attempt, showing a path that survives, unless `power` separates "s" from "t".

    Returns
    -------
    None

    Examples
    --------
    >>> require_cut(mspec.examples.running_example(), {"a": 4, "c": 3})
    """
    if path := paths_from_s(G, power, rule).get("t"):
        raise Wrong(f"That is not a power cut: the path {'-'.join(map(str, path))} survives.")
