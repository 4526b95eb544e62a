"""A guess at the powers of a cheapest cover, from OR-Tools' minimum-cost flow.

The numbers are rounded to fit it. That does no harm, since the Hungarian method has the last word.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

#: OR-Tools multiplies a weight by about the square of the number of nodes, in 63 bits.
WEIGHT_BITS, COST_BITS = 56, 20


def guess_powers(
    edges: Sequence[tuple[int, int, int]], cost: Sequence[Any], watch: Callable[[], None]
) -> dict[int, int]:
    """Find a heaviest matching of bipartite `edges`, and the powers that make it tight."""
    lefts, rights, weights = zip(*edges, strict=True)
    vertices, ends = np.unique(lefts + rights, return_inverse=True)
    u, v = ends.reshape(2, -1)
    shift = max(0, max(weights).bit_length() + 2 * len(vertices).bit_length() - WEIGHT_BITS)
    w = np.array([weight >> shift for weight in weights])
    costs = [cost[x] for x in vertices]
    coarser = max(0, max(costs).bit_length() - COST_BITS)
    room = np.array([max(1, c >> coarser) for c in costs])

    watch()
    times = _heaviest_matching(u, v, w, room)
    matched = times > 0
    used_up = np.bincount(u, times, len(room)) == room
    # Bellman–Ford: the right ends start with nothing, and pay only what their edges force on them.
    right = np.zeros_like(room)
    for _ in vertices:
        watch()
        left, before = np.where(used_up, w.max(), 0), right.copy()
        np.minimum.at(left, u[matched], w[matched] - right[v[matched]])
        np.maximum.at(right, v, w - left[u])
        if (right == before).all():
            break
    return {x: p << shift for x, p in zip(vertices.tolist(), right.tolist(), strict=True) if p}


def _heaviest_matching(u: Any, v: Any, w: Any, room: Any) -> Any:
    """Count how often each edge is used. A spare node takes what a vertex does not use."""
    lefts, rights, spare = np.unique(u), np.unique(v), len(room)
    solver = SimpleMinCostFlow()
    add = solver.add_arcs_with_capacity_and_unit_cost
    arcs = add(u, v, room[u], -w)
    add(lefts, np.full_like(lefts, spare), room[lefts], np.zeros_like(lefts))
    add(np.full_like(rights, spare), rights, room[rights], np.zeros_like(rights))
    solver.set_nodes_supplies(lefts, room[lefts])
    solver.set_nodes_supplies(rights, -room[rights])
    solver.set_node_supply(spare, room[rights].sum() - room[lefts].sum())
    if (status := solver.solve()) != solver.OPTIMAL:
        raise ArithmeticError(f"OR-Tools found no minimum-cost flow: {status}")
    return solver.flows(arcs)
