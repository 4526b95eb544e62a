"""Keep the sensors that reach a box, and account for the others."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from mspec.barrier._earth import MAX_DISTORTION
from mspec.barrier._field import Field
from mspec.barrier._sensors import Sensors, read_sensors


@dataclass(frozen=True, repr=False)
class Selection:
    """The result of `select`. Its indices are positions in the list that was given.

    Attributes
    ----------
    field : Field
        The sensors whose disks reach the box. Its sensor i was sensor ``kept[i]``.
    kept, left_out : tuple of int
    reaching : tuple of int
        Those of `kept` that stand outside the box.
    """

    field: Field
    kept: tuple[int, ...]
    left_out: tuple[int, ...]
    reaching: tuple[int, ...]

    def __repr__(self) -> str:
        return (
            f"<Selection: {len(self.kept)} kept, {len(self.reaching)} of those reaching in from "
            f"outside the box, {len(self.left_out)} left out>"
        )


def select(
    centers: Iterable[Sequence[float]],
    radii: float | Iterable[float] | None,
    box: Sequence[float],
    crossing: str = "vertical",
    *,
    names: Iterable[str] | None = None,
    lonlat: bool = False,
    crs: str | int | None = None,
    max_distortion: float = MAX_DISTORTION,
) -> Selection:
    """Make a field of the sensors whose disks reach a box.

    A `Field` of all of them has the same measures. This one is smaller, and says which they are.

    Parameters
    ----------
    centers, radii, box, crossing, names, crs, max_distortion
        As for `Field`.
    lonlat : bool
        Whether the centres and the box are in degrees and the radii in kilometres.

    Returns
    -------
    Selection

    Examples
    --------
    >>> select([(1, 1), (2.5, 1), (9, 1)], 1, box=(0, 0, 2, 2))
    <Selection: 2 kept, 1 of those reaching in from outside the box, 1 left out>
    """
    sensors = read_sensors(centers, radii, names, crs=crs, degrees=lonlat)
    return select_among(sensors, box, crossing, max_distortion)


def select_among(sensors: Sensors, box: Any, crossing: str, max_distortion: float) -> Selection:
    whole = Field._of(sensors, box=box, crossing=crossing, max_distortion=max_distortion)
    kept = tuple(whole._counted)
    left_out = tuple(sorted(set(range(len(whole))).difference(kept)))
    field = Field._of(whole._sensors.only(kept), **whole._boundary()) if left_out else whole
    return Selection(field, kept, left_out, tuple(whole._reaching))
