"""The call to OR-Tools, whose push-relabel algorithm counts in 64 bits."""

from typing import Any

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow


def run(
    tails: Any, heads: Any, capacities: Any, nodes: int, source: int, sink: int
) -> tuple[int, Any, bytes, bytes]:
    """Return the value, the arcs in use, and the smallest and largest source side."""
    solver = SimpleMaxFlow()
    arcs = solver.add_arcs_with_capacity(tails, heads, capacities)
    # From one ample arc. Many would overflow together, and be filled a few at a time.
    feed = nodes
    solver.add_arc_with_capacity(feed, source, 2**62)
    status = solver.solve(feed, sink)
    if status != solver.OPTIMAL:
        raise ArithmeticError(f"OR-Tools found no maximum flow: {status}")
    smallest, largest = np.zeros(nodes + 1, np.uint8), np.ones(nodes + 1, np.uint8)
    smallest[solver.get_source_side_min_cut()] = 1
    largest[solver.get_sink_side_min_cut()] = 0
    amounts = solver.flows(arcs)
    in_use = amounts > 0
    used = tails[in_use], heads[in_use], amounts[in_use]
    return solver.optimal_flow(), used, smallest[:nodes].tobytes(), largest[:nodes].tobytes()
