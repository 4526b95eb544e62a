"""The book's running example, and seeded random graphs. All have the terminals "s" and "t"."""

import math
import random
import re
from collections import defaultdict
from fractions import Fraction
from itertools import product
from typing import Any

import networkx as nx

from mspec._base import checked, tidy
from mspec.errors import InvalidInput

__all__ = ["disk_graph", "from_text", "grid_graph", "random_graph", "running_example"]

_EDGE = re.compile(r"([^\s-]+)\s*-\s*([^\s-]+)\s+(inf|∞|[0-9]+/0*[1-9][0-9]*|[0-9]+|[0-9.e+-]+)")


def from_text(text: str) -> nx.Graph:
    """Make a graph from text such as "s-a 9, a-b 7/2, b-t 0.5". A weight may also be "inf"."""
    G = nx.Graph()
    for entry in filter(None, map(str.strip, re.split("[,\n]", text))):
        try:
            u, v, w = _EDGE.fullmatch(entry).groups()  # type: ignore[union-attr]
            exact = w.replace("/", "").isdigit()
            weight = tidy(Fraction(w)) if exact else float(w.replace("∞", "inf"))
        except (AttributeError, ValueError):
            raise InvalidInput(f"{entry!r} is not an edge such as 's-a 9'") from None
        if G.has_edge(u, v):
            raise InvalidInput(f"the edge {u}-{v} is given twice")
        G.add_edge(u, v, weight=weight)
    return G


def running_example() -> nx.Graph:
    """Make the graph that serves the whole book. Its optimum, 7, needs a and c to share an edge."""
    G = from_text("s-a 8, s-b 5, a-c 7, a-d 3, b-c 2, c-t 9, d-t 6")
    places = {"s": (0, 1), "a": (1, 2), "b": (1, 0), "c": (3, 0), "d": (3, 2), "t": (4, 1)}
    for v, place in places.items():
        G.nodes[v]["pos"] = place
    return G


def random_graph(
    n: int, *, degree: float = 8, seed: Any = 0, max_weight: int | None = None
) -> nx.Graph:
    """Join n vertices at random, with this mean degree, and a fifth of them to each terminal.

    Weights are uniform from 0.1 to 1, or whole numbers from 1 to `max_weight` if that is given.
    """
    _check_count(n, "n", least=2)
    rng = random.Random(seed)
    pairs: dict[tuple[Any, Any], None] = {}
    while len(pairs) < min(int(n * checked(degree, "degree") / 2), math.comb(n, 2)):
        u, v = sorted(rng.sample(range(n), 2))
        pairs[u, v] = None
    k = max(1, n // 5)
    ends = [("s", v) for v in range(k)] + [(v, "t") for v in range(n - k, n)]
    G = nx.Graph()
    G.add_nodes_from(["s", *range(n), "t"])
    return _weighted(G, [*pairs, *ends], rng, max_weight)


def grid_graph(
    rows: int, columns: int, *, seed: Any = 0, max_weight: int | None = None
) -> nx.Graph:
    """Make a grid with s joined to its left side and t to its right, weighted as `random_graph`."""
    _check_count(rows, "rows", least=1)
    _check_count(columns, "columns", least=1)
    G = nx.Graph()
    G.add_node("s", pos=(-1.5, (rows - 1) / 2))
    G.add_nodes_from(((y, x), {"pos": (x, y)}) for y, x in product(range(rows), range(columns)))
    G.add_node("t", pos=(columns + 0.5, (rows - 1) / 2))
    edges: list[tuple[Any, Any]] = []
    for y in range(rows):
        row = ["s", *((y, x) for x in range(columns)), "t"]
        edges += zip(row, row[1:], strict=False)
        edges += [((y - 1, x), (y, x)) for x in range(columns) if y]
    return _weighted(G, edges, random.Random(seed), max_weight)


def disk_graph(n: int, *, degree: float = 20, aspect: float = 2, seed: Any = 0) -> nx.Graph:
    """Scatter n unit disks in a box `aspect` times as wide as high. Overlaps are weights (§3.3).

    A disk away from the sides meets `degree` others on average. s is the left side and t the right.
    """
    _check_count(n, "n", least=1)
    if not checked(degree, "degree") or not checked(aspect, "aspect"):
        raise InvalidInput("degree and aspect must be above 0")
    rng = random.Random(seed)
    height = math.sqrt(4 * math.pi * n / degree / aspect)
    width = aspect * height
    centers = [(rng.uniform(0, width), rng.uniform(0, height)) for _ in range(n)]
    G = nx.Graph()
    G.add_nodes_from((v, {"pos": center}) for v, center in enumerate(centers))
    G.add_node("s", pos=(-1.5, height / 2))
    G.add_node("t", pos=(width + 1.5, height / 2))
    cells: dict[tuple[float, float], list[int]] = defaultdict(list)
    for v, (x, y) in enumerate(centers):
        near = [
            u for dx, dy in product((-1, 0, 1), repeat=2) for u in cells[x // 2 + dx, y // 2 + dy]
        ]
        overlaps: list[tuple[Any, float]] = [("s", 1 - x), ("t", 1 - (width - x))]
        overlaps += [(u, 2 - math.dist(centers[u], (x, y))) for u in near]
        G.add_weighted_edges_from((u, v, w) for u, w in overlaps if w > 0)
        cells[x // 2, y // 2].append(v)
    return G


def _weighted(
    G: nx.Graph, edges: list[tuple[Any, Any]], rng: random.Random, max_weight: int | None
) -> nx.Graph:
    if max_weight is not None:
        _check_count(max_weight, "max_weight", least=1)
    for u, v in edges:
        G.add_edge(u, v, weight=rng.randint(1, max_weight) if max_weight else rng.uniform(0.1, 1))
    return G


def _check_count(value: Any, name: str, *, least: int) -> None:
    if not isinstance(checked(value, name), int) or value < least:
        raise InvalidInput(f"{name} must be a whole number from {least} up, not {value!r}")
