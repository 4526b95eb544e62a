"""The two measures that shrink disks: the least total, and the least equal amount."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any, SupportsFloat

from mspec._core.bottleneck import bottleneck
from mspec._core.solve import solve
from mspec.barrier import _checks
from mspec.barrier._checks import Point
from mspec.barrier._closing import closing_radius
from mspec.barrier._index import DiskIndex
from mspec.barrier._layout import Layout, check_layout, longer_side
from mspec.barrier._reduction import islands, to_graph
from mspec.barrier._results import Breach, Shrinkage
from mspec.barrier._way import path_between, shrunken
from mspec.errors import InvalidInput

Costs = Iterable[float] | Mapping[Any, float] | None


def minimum_shrinkage(
    field: Layout,
    epsilon: float = 0,
    cost: Costs = None,
    *,
    time_limit: float | None = None,
    progress: bool | None = None,
) -> Shrinkage:
    """Shrink the disks by the least total amount that opens a way across.

    This is `mspec.solve` on `to_graph`.

    Parameters
    ----------
    field : Field or Channel
    epsilon : float
        Stop once the value is proven to be within a factor 1 + epsilon of the least.
    cost : sequence or mapping, optional
        What a unit of shrinkage costs at each sensor; ``math.inf`` if it cannot shrink. A mapping
        is keyed by the sensors' numbers or names, and one that it omits costs 1. By default
        ``field.cost``, which is the cost column of a file or a table.
    time_limit, progress
        As for `mspec.solve`.

    Returns
    -------
    Shrinkage

    Raises
    ------
    Infeasible
        If sensors that cannot shrink form a chain.
    InvalidInput
        If the shrunken disks close a ring round the water; see `Channel`.

    References
    ----------
    S. Cabello, K. Jain, A. Lubiw and D. Mondal, *Minimum shared-power edge cut*, Section 3.2.

    Examples
    --------
    >>> from mspec.barrier import Field
    >>> field = Field([(0.75, 1), (2, 1)], box=(0, 0, 2.5, 5), names=["gate", "tower"])
    >>> minimum_shrinkage(field)
    <Shrinkage 0.25 (at least 0.25), in 1 of 2 sensors>
    >>> minimum_shrinkage(field, cost={"gate": 4}).shrink
    (0.0, 0.5)
    """
    costs = costs_of(field, cost)
    G, prices = to_graph(field), prices_of(field, None if set(costs) <= {1} else costs)
    cut = solve(G, "s", "t", epsilon=epsilon, cost=prices, time_limit=time_limit, progress=progress)
    shrink = _clipped(field, [cut.power[i] for i in range(len(field))])
    value = math.fsum(c * amount for c, amount in zip(costs, shrink, strict=True) if amount)
    path = path_between(field, shrunken(field, shrink), cut.source_side)
    return Shrinkage(value, min(float(cut.lower_bound), value), shrink, path, cut, field=field)


def maximum_breach(field: Layout) -> Breach:
    """Shrink all disks alike, by the least amount that opens a way across.

    This is `mspec.bottleneck` on `to_graph`. When the radii are equal, the path keeps as far from
    the centres as any crossing can, which is how the paper's Section 3.1 states the measure. That
    holds also if the way is open already, so that the value is 0, unless disks that large would
    close a ring round a channel.

    Parameters
    ----------
    field : Field or Channel

    Returns
    -------
    Breach

    References
    ----------
    S. Meguerdichian, F. Koushanfar, M. Potkonjak and M. Srivastava, *Coverage problems in wireless
    ad-hoc sensor networks*, INFOCOM 2001.

    Examples
    --------
    >>> from mspec.barrier import Field
    >>> maximum_breach(Field([(0.5, 1), (2, 1)], box=(0, 0, 2.5, 5)))
    <Breach 0.25, with clearance 0.75>
    """
    cut = bottleneck(to_graph(field), "s", "t", cost=prices_of(field))
    shrink = _clipped(field, [cut.value] * len(field))
    are_equal = len({field.radii[i] for i in field._counted}) == 1
    path = _widest_way(field) if cut.value == 0 and are_equal else None
    path = path or path_between(field, shrunken(field, shrink), cut.source_side)
    return Breach(float(cut.value), _clearance(field, path), shrink, path, field=field)


def costs_of(field: Layout, cost: Costs) -> tuple[float, ...]:
    check_layout(field)
    cost = field.cost if cost is None else cost
    return _checks.costs(cost, len(field), field.names, field._sensors.index)


def prices_of(field: Layout, costs: Iterable[float] | None = None) -> dict[Any, float] | None:
    """Price the graph's vertices. Without `costs`, every sensor costs 1."""
    prices: dict[Any, float] = {} if costs is None else dict(enumerate(costs))
    prices |= dict.fromkeys(islands(field), math.inf)
    return prices if prices or field.cost else None


def _clipped(field: Layout, powers: Iterable[SupportsFloat]) -> tuple[float, ...]:
    """Turn powers into amounts to shrink. A disk that has vanished needs no more."""
    negligible = 1e-13 * field._frame().size
    shrink = []
    for power, radius in zip(powers, field._masked(field.radii), strict=True):
        radius = max(radius, 0.0)
        # A disk that dwarfs the box has weights whose rounding errors are visible in the box.
        padding = 4 * math.ulp(radius) if power and math.ulp(radius) > negligible else 0.0
        shrink.append(min(float(power) + padding, radius))
    return tuple(shrink)


def _widest_way(field: Layout) -> list[Point] | None:
    """Grow equal disks until a chain is about to close, and pass between them then."""
    # Land is looked for only so far from each sensor, since there may be very many islands.
    reach = 2 * longer_side(field.box) / (256 if len(islands(field)) > 10 else 1)
    while True:
        contacts = field._contacts([reach] * len(field))
        radius, side = closing_radius({i: field.centers[i] for i in field._counted}, contacts)
        if radius <= reach:
            break
        reach *= 4
    with suppress(InvalidInput):  # they close a ring
        return path_between(field, [radius] * len(field), side)
    return None


def _clearance(field: Layout, path: list[Point]) -> float:
    frame, nearest = field._frame(), math.inf
    points = [frame.to_unit(field.centers[i]) for i in field._counted]
    centers = DiskIndex(points, [0.0] * len(points))
    for p, q in pairwise(map(frame.to_unit, path)):
        nearest = centers.clearance(p, q, nearest)
    return nearest * frame.size
