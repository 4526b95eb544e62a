"""The paper's graph G' with every copy and edge written out, and its size against our network's."""

from collections.abc import Hashable
from dataclasses import dataclass
from math import inf
from typing import Any

import networkx as nx

from mspec._base import Exact, Number, divided_up, short, tidy
from mspec._core.fptas import Grid, choose_grid
from mspec._core.instance import Costs, Instance
from mspec.errors import TooLarge

#: The most vertices and edges, together, that `copy_graph` writes out.
MAX_COPY_GRAPH = 3_000_000


@dataclass(frozen=True, slots=True)
class Copy:
    """The vertex v(i) of G'. It equals no label of the caller's, not even the tuple (v, i)."""

    vertex: Hashable
    index: int

    def __repr__(self) -> str:
        return f"{self.vertex}({self.index})"


@dataclass(frozen=True)
class Plan:
    """What `fptas` would build.

    Attributes
    ----------
    alpha : number
        What removing one copy costs.
    copies : int
        The paper's c, the number of copies of each vertex.
    lower, upper : number
        The bracket around the optimum: p* and np*, or Z/2 and Z.
    nodes, arcs : int
        The size of the level network that `fptas` solves.
    printed_vertices, printed_edges : int
        The size of G' as the paper defines it.
    """

    alpha: Exact
    copies: int
    lower: Exact
    upper: Exact
    nodes: int
    arcs: int
    printed_vertices: int
    printed_edges: int


def fptas_plan(
    G: nx.Graph,
    s: Any,
    t: Any,
    *,
    epsilon: Any,
    weight: Hashable = "weight",
    cost: Costs = None,
    bound: str = "discrete",
) -> Plan:
    """Work out α and the size of the network for `fptas`, however large, without building it.

    Returns
    -------
    Plan

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Sections 5 and 7.

    Examples
    --------
    >>> plan = mspec.fptas_plan(mspec.examples.running_example(), "s", "t", epsilon=0.5)
    >>> plan.alpha, plan.copies
    (Fraction(9, 16), 16)
    """
    grid = choose_grid(Instance.from_graph(G, s, t, weight, cost), epsilon, bound)
    sizes = _sizes(grid, grid.copies)
    return Plan(
        alpha=tidy(grid.alpha),
        copies=grid.copies,
        lower=tidy(grid.lower),
        upper=tidy(grid.upper),
        nodes=2 * sum(grid.sizes),
        arcs=grid.count_arcs(),
        printed_vertices=sum(sizes),
        printed_edges=sum(_count_pairs(grid, sizes, *edge) for edge in grid.edges),
    )


def copy_graph(
    G: nx.Graph,
    s: Any,
    t: Any,
    *,
    epsilon: Any,
    weight: Hashable = "weight",
    cost: Costs = None,
    bound: str = "discrete",
    repaired: bool = True,
) -> nx.Graph:
    """Build the graph G' of the paper's Algorithm 1, for small inputs.

    Its vertices are `Copy(v, i)` and those that hold no power, such as s and t. Each has the
    attribute `removable`, and the graph has the attributes `alpha` and `copies`. With
    `repaired=False` it is as printed, without the last copy v(c) that cannot be removed. Past three
    million vertices and edges this raises `TooLarge`.

    Returns
    -------
    networkx.Graph

    References
    ----------
    Cabello, Jain, Lubiw and Mondal (2018), Algorithm 1.

    Examples
    --------
    >>> H = mspec.copy_graph(mspec.examples.running_example(), "s", "t", epsilon=2)
    >>> H.graph["alpha"], list(H["s"])
    (Fraction(9, 4), [a(0), a(1), a(2), a(3), b(0), b(1), b(2)])
    """
    instance = Instance.from_graph(G, s, t, weight, cost)
    grid = choose_grid(instance, epsilon, bound, to_build=True)
    sizes = _sizes(grid, grid.copies + 1 if repaired else grid.copies)
    size = sum(sizes) + sum(_count_pairs(grid, sizes, *edge) for edge in grid.edges)
    if size > MAX_COPY_GRAPH:
        raise TooLarge(
            f"G' would have {short(size)} vertices and edges, and the limit is {MAX_COPY_GRAPH:,};"
            " use a larger epsilon, or fptas, which does not write G' out"
        )
    H = nx.Graph(alpha=tidy(grid.alpha), copies=grid.copies)
    nodes: list[list[Hashable]] = []
    for v, label in enumerate(instance.labels):
        single = instance.costs[v] == inf
        nodes.append([label] if single else [Copy(label, i) for i in range(sizes[v])])
        for i, node in enumerate(nodes[v]):
            H.add_node(node, removable=not single and i < grid.copies)
    for u, v, w in grid.edges:
        a, b, r = (0, 1, sizes[v]) if w == inf else grid.inequality(u, v, w)
        for i, node in enumerate(nodes[u]):
            joined = max(0, divided_up(r - i * a, b))
            H.add_edges_from((node, other) for other in nodes[v][:joined])
    return H


def _sizes(grid: Grid, copies: int) -> list[int]:
    return [1 if c == inf else copies for c in grid.instance.costs]


def _count_pairs(grid: Grid, sizes: list[int], u: int, v: int, w: Number) -> int:
    """Count the adjacent pairs u(i), v(j), by inclusion and exclusion on i and j too large."""
    if w == inf:
        return sizes[u] * sizes[v]
    a, b, r = grid.inequality(u, v, w)
    past_u, past_v = sizes[u] * a, sizes[v] * b
    terms = (1, 0), (-1, past_u), (-1, past_v), (1, past_u + past_v)
    return sum(sign * _lattice_points(a, b, r - shift - 1) for sign, shift in terms)


def _lattice_points(a: int, b: int, r: int) -> int:
    """Count the pairs i, j >= 0 with ia + jb <= r, in as many steps as Euclid's algorithm."""
    count = 0
    while r >= 0:
        a, b = max(a, b), min(a, b)
        last, k, h = r // a, a // b, r % a // b + 1
        # Column i has at least k(last - i) + h points. Those above form a smaller triangle.
        count += k * last * (last + 1) // 2 + h * (last + 1)
        r, a = r - (k * last + h) * b, a - k * b
    return count
