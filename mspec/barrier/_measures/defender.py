"""The defender's questions: whose failure hurts most, and where one more sensor helps most.

Either could be answered by one solve for each choice. But a solve also bounds the choices that
were not made, and a choice is solved only if its bound leaves it in the running.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from mspec._base import Point, checked_count, checked_list, checked_point, segment_distance
from mspec.barrier._deployment import Deployment
from mspec.barrier._field import Field
from mspec.barrier._geometry import DiskIndex
from mspec.barrier._measures.shrinkage import SensorCosts, Shrinkage, costs_of, minimum_shrinkage
from mspec.barrier._per_sensor import read_amounts
from mspec.errors import InvalidInput

_TIE = 4e-9  # values within this share of each other are equal, to the solver's accuracy


def most_critical(
    field: Deployment, k: int = 1, cost: SensorCosts = None
) -> list[tuple[int, float]]:
    """Find the k sensors whose failure, each alone, leaves the least shrinkage.

    The answer is that of trying every sensor. Most need no trying: the certificate of the whole
    barrier is a flow, and without one sensor all of it remains that did not pass through that one.

    Parameters
    ----------
    field : Field or Channel
    k : int
        How many to list. If there are fewer sensors, all are listed.
    cost : sequence or mapping, optional
        As for `minimum_shrinkage`.

    Returns
    -------
    list of (sensor, shrinkage without it)
        The least shrinkage first. Of sensors that tie, the one with the lower number comes first.

    Examples
    --------
    >>> field = Field([(0.5, 1), (2, 1), (0.5, 4), (1.75, 4)], box=(0, 0, 2.5, 5))
    >>> most_critical(field, k=3)
    [(0, 0.25), (1, 0.25), (2, 0.5)]
    """
    k, costs = checked_count(k, "k"), costs_of(field, cost)
    whole = minimum_shrinkage(field, cost=costs, progress=False)
    tie, through = _TIE * whole.value, _flow_through(whole)
    low = {v: max(0.0, whole.lower_bound - through[v]) for v in range(len(field))}
    high = {v: _value_without(whole, v, costs[v]) for v in low}
    ranked: list[tuple[int, float]] = []
    while low and len(ranked) < k:
        least = min(low.values())
        v = next(v for v, bound in low.items() if bound <= least + tie)
        if high[v] <= low[v] + tie:
            ranked.append((v, high[v]))
            del low[v]
        else:
            rest = field.replace(radii=[0 if u == v else r for u, r in enumerate(field.radii)])
            value = minimum_shrinkage(rest, cost=costs, progress=False).value
            low[v], high[v] = value, value
    return ranked


def _flow_through(result: Shrinkage) -> dict[Any, float]:
    through: dict[Any, float] = defaultdict(float)
    assert result.cut.certificate
    for (u, *_), (v, *_), amount in result.cut.certificate.arcs():
        if u != v:
            through[u] += float(amount)
    return through


def _value_without(result: Shrinkage, v: int, cost: float) -> float:
    return max(0.0, result.value - cost * result.shrink[v]) if result.shrink[v] else result.value


def best_addition(
    field: Deployment,
    candidates: Iterable[Sequence[float]],
    radius: float | Iterable[float],
    cost: SensorCosts = None,
) -> tuple[int, float]:
    """Choose the place at which one more sensor gives the greatest shrinkage.

    The answer is that of trying every place. Most need no trying: any way through that has been
    found stays open if the new sensor shrinks by the depth to which it cuts that way.

    Parameters
    ----------
    field : Field or Channel
    candidates : sequence of (x, y)
        In the coordinates of ``field.centers``; ``field.projection.to_plane`` converts degrees.
    radius : number, or one for each candidate
    cost : sequence or mapping, optional
        As for `minimum_shrinkage`. The new sensor's cost is 1.

    Returns
    -------
    (index of a candidate, shrinkage with it)
        Of candidates that tie, the first.

    Examples
    --------
    >>> field = Field([(0.5, 1), (2, 1)], box=(0, 0, 2.5, 5))
    >>> best_addition(field, [(0.25, 4), (1.25, 1), (2.25, 1)], radius=1.5)
    (1, 0.75)
    """
    costs, places = [*costs_of(field, cost), 1.0], _places(candidates)
    radii = read_amounts(radius, "radius", len(places), None)
    disks = DiskIndex(places, radii)

    # A new sensor outside a field's box may stand past the ends of a path, and so must vanish.
    outside = [isinstance(field, Field) and field._area.gap(place) > 0 for place in places]

    def bounds(result: Shrinkage, value: float) -> list[float]:
        depths = _depths(disks, result.path)
        return [value + (radii[i] if outside[i] else depth) for i, depth in enumerate(depths)]

    before = minimum_shrinkage(field, cost=costs[:-1], progress=False)
    high, solved = bounds(before, before.value), set[int]()
    while True:
        most = max(high)
        i = next(i for i, bound in enumerate(high) if bound >= most * (1 - _TIE))
        if i in solved or high[i] <= before.value:
            return i, high[i]
        centers = [*field.centers, places[i]]
        more = field.replace(centers=centers, radii=[*field.radii, radii[i]], names=None)
        result = minimum_shrinkage(more, cost=costs, progress=False)
        others = bounds(result, _value_without(result, len(field), 1.0))
        high = [h if j in solved else min(h, others[j]) for j, h in enumerate(high)]
        high[i] = result.value
        solved.add(i)


def _places(candidates: Any) -> list[Point]:
    listed = checked_list(candidates, "candidates")
    places = [checked_point(place, f"Candidate {i}") for i, place in enumerate(listed)]
    if not places:
        raise InvalidInput("candidates is empty; give at least one place.")
    return places


def _depths(disks: DiskIndex, path: Sequence[Point]) -> list[float]:
    depths = [0.0] * len(disks.centers)
    for p, q in pairwise(path):
        for i in disks.met(p, q):
            depths[i] = max(depths[i], disks.radii[i] - segment_distance(disks.centers[i], p, q))
    return depths
