"""Exposure: the least integral of the sensors' intensity along a crossing."""

import dataclasses
from dataclasses import dataclass
from typing import Any

from mspec._base import Point, checked_count, checked_positive
from mspec.barrier._deployment import Deployment
from mspec.barrier._field import Field, check_field
from mspec.barrier._geometry import UnitFrame
from mspec.barrier._measures.result import Result
from mspec.barrier._way import way_through


@dataclass(frozen=True, repr=False)
class Exposure(Result):
    """The result of `exposure`.

    Attributes
    ----------
    value : float
        The integral of the intensity along `path`, and so an upper bound on the least exposure.
    path : list of (x, y)
    """

    value: float
    path: list[Point]
    field: Deployment | None = dataclasses.field(default=None, compare=False)

    def _particulars(self) -> dict[str, Any]:
        return {"lower_bound": None, "optimal": False}

    def __repr__(self) -> str:
        return f"<Exposure {self.value:.6g}>"


def exposure(field: Field, k: float = 2, resolution: int = 100) -> Exposure:
    """Find a crossing along which the sensors' summed intensity has a small integral.

    The intensity at a point is the sum of ``(r / d) ** k`` over the sensors whose disks reach the
    box, where r is a sensor's radius and d its distance. An intensity has no rim to get beyond, so
    the crossing is from one side of the box to the other. It is a shortest path on a grid. A finer
    grid also allows more directions, so the value tends to the true least exposure as the
    resolution grows. It is always the real exposure of the path, and so never too low. This measure
    needs numpy and scipy.

    Parameters
    ----------
    field : Field
    k : float
        How fast the intensity falls with distance; positive.
    resolution : int
        The number of grid steps along the box's longer side. For a good answer, the gaps between
        sensors should be several steps wide.

    Returns
    -------
    Exposure

    Raises
    ------
    TooLarge
        If the grid would have more than 25 million edges, or there are more than 2 billion pairs
        of a grid point and a sensor.

    Examples
    --------
    Past one sensor in the middle of a square it is best to keep to a wall, which gives π/2.

    >>> exposure(Field([(0, 0)], box=(-1, -1, 1, 1)))
    <Exposure 1.5708>
    """
    check_field(field, "exposure")
    k, resolution = checked_positive(k, "k"), checked_count(resolution, "resolution")
    sensors = [i for i in field._counted if field.radii[i] > 0]
    if not sensors:
        return Exposure(0.0, way_through(field), field=field)
    from mspec.barrier._measures.grid import Intensity, least_exposure

    frame = UnitFrame(field.box, turned=field.crossing == "horizontal")
    outline = field._area.outline.in_frame(frame)
    centers = [frame.to_unit(field.centers[i]) for i in sensors]
    intensity = Intensity(centers, [field.radii[i] / frame.size for i in sensors], k)
    value, path = least_exposure(intensity, outline, resolution)
    return Exposure(value * frame.size, [frame.from_unit(point) for point in path], field=field)
