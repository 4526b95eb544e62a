"""From disks to a graph (the paper's Section 3.3)."""

import math
from collections.abc import Sequence
from typing import Any

import networkx as nx

from mspec._core import OWN_COSTS
from mspec.barrier._deployment import Deployment, check_deployment
from mspec.barrier._geometry import DiskIndex


def to_graph(field: Deployment) -> nx.Graph:
    """Build the graph whose shared-power cuts are the ways to open a barrier by shrinking.

    Sensor i is vertex i. ``"s"`` is the left wall or shore and ``"t"`` the right one; for a
    horizontal crossing they are the bottom and the top. An edge joins two things that overlap, and
    its ``weight`` is the depth of the overlap. Things that only touch, up to the rounding of their
    coordinates, have no edge, and nor has a disk that does not reach a field's box. Each vertex has
    a position ``pos`` and a ``cost``, which the solvers use unless their ``cost=`` says otherwise.

    A channel's islands are the vertices ``"island 0"``, ``"island 1"`` and so on. Their cost is
    infinite, so they can hold no power.

    Parameters
    ----------
    field : Field or Channel

    Returns
    -------
    networkx.Graph

    Raises
    ------
    TooLarge
        If more than five million pairs of disks overlap.

    References
    ----------
    S. Cabello, K. Jain, A. Lubiw and D. Mondal, *Minimum shared-power edge cut*, Section 3.3.

    Examples
    --------
    >>> from mspec.barrier import Field
    >>> G = to_graph(Field([(0.5, 1), (2, 1)], box=(0, 0, 2.5, 5)))
    >>> list(G.edges(data="weight"))
    [(0, 1, 0.5), (0, 's', 0.5), (1, 't', 0.5)]
    """
    check_deployment(field)
    G = nx.Graph()
    G.graph[OWN_COSTS] = "cost"
    sensors = enumerate(zip(field.centers, field.cost or [1] * len(field), strict=True))
    G.add_nodes_from((i, {"pos": center, "cost": cost}) for i, (center, cost) in sensors)
    G.add_nodes_from((land, {"pos": point}) for land, point in field._landmarks().items())
    G.add_nodes_from(island_vertices(field), cost=math.inf)
    G.add_weighted_edges_from(overlaps(field, field.radii))
    return G


def island_vertices(field: Deployment) -> list[str]:
    return list(field._landmarks())[2:]


def overlaps(field: Deployment, radii: Sequence[float]) -> list[tuple[Any, Any, float]]:
    """List the weighted edges: disk to disk, then land to disk."""
    frame = field._frame()
    least, radii = frame.touching * frame.size, field._masked(radii)
    edges: list[tuple[Any, Any, float]] = DiskIndex(field.centers, radii).overlaps(least)
    depths = ((land, i, radii[i] - distance) for land, i, _, distance in field._contacts(radii))
    return edges + [edge for edge in depths if edge[2] >= least]
