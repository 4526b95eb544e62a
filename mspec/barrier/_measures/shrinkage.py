"""Minimum shrinkage: the least total by which the disks must shrink."""

import dataclasses
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, SupportsFloat

from mspec._base import Point, is_optimal
from mspec._core import PowerCut, solve
from mspec.barrier._deployment import Deployment, check_deployment
from mspec.barrier._measures.result import Result
from mspec.barrier._per_sensor import read_prices
from mspec.barrier._reduction import island_vertices, to_graph
from mspec.barrier._way import path_between, shrunken

SensorCosts = Iterable[float] | Mapping[Any, float] | None


@dataclass(frozen=True, repr=False)
class Shrinkage(Result):
    """The result of `minimum_shrinkage`.

    Attributes
    ----------
    value : float
        The total shrinkage, each sensor's weighted by its cost.
    lower_bound : float
        It is proven that no smaller total opens a way.
    shrink : tuple of float
        For each sensor in order, from 0 up to its radius.
    path : list of (x, y)
        A crossing that avoids the shrunken disks.
    cut : PowerCut
        The answer on ``to_graph(field)``, with the certificate that `mspec.verify` checks.
    """

    value: float
    lower_bound: float
    shrink: tuple[float, ...]
    path: list[Point]
    cut: PowerCut
    field: Deployment | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        optimal = is_optimal(self.cut.value, self.cut.lower_bound)
        return {"lower_bound": self.lower_bound, "optimal": optimal, "shrink": list(self.shrink)}

    def __repr__(self) -> str:
        shrunk = sum(amount > 0 for amount in self.shrink)
        return (
            f"<Shrinkage {self.value:.6g} (at least {self.lower_bound:.6g}), "
            f"in {shrunk} of {len(self.shrink)} sensors>"
        )


def minimum_shrinkage(
    field: Deployment,
    epsilon: float = 0,
    cost: SensorCosts = None,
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
    shrink = as_shrinkage(field, [cut.power[i] for i in range(len(field))])
    value = math.fsum(c * amount for c, amount in zip(costs, shrink, strict=True) if amount)
    path = path_between(field, shrunken(field, shrink), cut.source_side)
    return Shrinkage(value, min(float(cut.lower_bound), value), shrink, path, cut, field=field)


def costs_of(field: Deployment, cost: SensorCosts) -> tuple[float, ...]:
    check_deployment(field)
    cost = field.cost if cost is None else cost
    return read_prices(cost, len(field), field.names, field._sensors.index)


def prices_of(field: Deployment, costs: Iterable[float] | None = None) -> dict[Any, float] | None:
    """Price the graph's vertices. Without `costs`, every sensor costs 1."""
    prices: dict[Any, float] = {} if costs is None else dict(enumerate(costs))
    prices |= dict.fromkeys(island_vertices(field), math.inf)
    return prices if prices or field.cost else None


def as_shrinkage(field: Deployment, powers: Iterable[SupportsFloat]) -> tuple[float, ...]:
    """Turn powers into amounts to shrink. A disk that has vanished needs no more."""
    negligible = 1e-13 * field._frame().size
    shrink = []
    for power, radius in zip(powers, field._masked(field.radii), strict=True):
        radius = max(radius, 0.0)
        # A disk that dwarfs the box has weights whose rounding errors are visible in the box.
        padding = 4 * math.ulp(radius) if power and math.ulp(radius) > negligible else 0.0
        shrink.append(min(float(power) + padding, radius))
    return tuple(shrink)
