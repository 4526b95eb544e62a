"""The book's fields and channels. They need only the standard library."""

import json
import math
from functools import cache
from importlib import resources
from typing import Any, NamedTuple

from mspec._base import checked_amount, checked_count, checked_positive
from mspec.barrier._channel import Channel, channel_on
from mspec.barrier._curved import Curved
from mspec.barrier._earth import MAX_DISTORTION, Projection, fit_plane
from mspec.barrier._field import Field
from mspec.barrier._geometry import Land
from mspec.barrier._sensors import Sensors, read_sensors
from mspec.barrier.deploy import uniform
from mspec.errors import InvalidInput

__all__ = [
    "CREDIT",
    "STRAITS",
    "GATES",
    "Light",
    "channel",
    "chart",
    "four_disks",
    "four_gates",
    "lights",
    "scattered",
    "strait",
    "welcome",
]

#: The names that `channel`, `chart`, `strait` and `lights` accept.
STRAITS = ("North Channel", "Strait of Dover")
#: The credit to show with any picture of a strait.
CREDIT = "Lights © OpenStreetMap contributors, 2017 (ODbL). Land: Natural Earth."
#: The x of each weak spot of `four_gates`, by its letter.
GATES = {"A": 1.08, "B": 2.81, "C": 5.48, "D": 7.35}

KM_PER_NAUTICAL_MILE = 1.852
MAX_SCALE = 1.5  # the data holds every light that reaches a box or a chart at this scale


class Light(NamedTuple):
    """A sea light: its name, position in degrees, range in km, and height in metres or None."""

    name: str
    position: tuple[float, float]
    range: float
    height: float | None


def welcome() -> Field:
    """Return twelve unit disks that bar a 10 x 5 box.

    Returns
    -------
    Field

    Examples
    --------
    >>> welcome()
    <Field of 12 sensors in a 10 x 5 box, vertical crossing>
    """
    west = [(0.1, 3.6), (1.3, 3.2), (2.6, 3.1), (3.3, 2.3), (4.0, 1.5), (4.7, 3.3)]
    east = [(5.1, 2.1), (6.4, 2.8), (6.7, 1.5), (7.5, 2.2), (8.7, 1.8), (9.8, 2.0)]
    return Field(west + east, radii=1, box=(0, 0, 10, 5))


def four_disks() -> Field:
    """Return the four unit disks a, b, c and d that chapter 8 works by hand.

    Returns
    -------
    Field

    Examples
    --------
    >>> four_disks().names
    ('a', 'b', 'c', 'd')
    """
    centers = [(0.3, 1.2), (0.3, 2.1), (1.5, 1.2), (1.5, 0.3)]
    return Field(centers, radii=1, box=(0, 0, 1.8, 2.4), names=["a", "b", "c", "d"])


def four_gates() -> Field:
    """Return a fence of unit disks with four weak spots, on which the measures disagree.

    Returns
    -------
    Field

    Examples
    --------
    >>> len(four_gates())
    19
    """
    four, two = (0.7, 1.8, 2.9, 4.0), (1.8, 2.9)
    columns = {0.2: four, 1.96: four, 3.66: two, 4.66: two, 6.3: two, 7.35: (2.35,)}
    columns |= {8.4: two, 9.3: two}
    return Field([(x, y) for x, ys in columns.items() for y in ys], radii=1, box=(0, 0, 9.5, 4.7))


def scattered(n: int, degree: float = 20, aspect: float = 2, seed: int = 0) -> Field:
    """Scatter n unit disks uniformly in a box.

    Parameters
    ----------
    n : int
    degree : float
        How many others a disk overlaps on average, away from the sides.
    aspect : float
        The box's width divided by its height.
    seed : int

    Returns
    -------
    Field

    Examples
    --------
    >>> scattered(100)
    <Field of 100 sensors in a 11.21 x 5.605 box, vertical crossing>
    """
    n = checked_count(n, "n")
    degree, aspect = checked_positive(degree, "degree"), checked_positive(aspect, "aspect")
    height = math.sqrt(4 * math.pi * n / degree / aspect)
    box = 0, 0, aspect * height, height
    return Field(uniform(n, box, seed=seed), radii=1, box=box)


def channel(name: str = "North Channel", scale: float = 1) -> Channel:
    """Return a strait with its real coasts, in kilometres, and every light that reaches its water.

    The water is that of `chart`. The first lights are those of `strait`, in the same order and
    coordinates, and under the same terms.

    Parameters
    ----------
    name : {"North Channel", "Strait of Dover"}
    scale : float
        Multiplies every range. Above 1.5, some far lights may be missing, and shapely is needed.

    Returns
    -------
    Channel

    Examples
    --------
    >>> channel("Strait of Dover")
    <Channel of 37 sensors and 1 island, in km>
    """
    data = _strait(name)
    plane = fit_plane(tuple(data["center"]), _land(name).box, MAX_DISTORTION)
    rows = data["inside"] + data["outside"] + data["further"]
    return channel_on(_land(name), _sensors(rows, scale, plane))


def chart(name: str = "North Channel") -> tuple[float, float, float, float]:
    """Return the part of a `channel` to draw. Its land runs on beyond, and then ends abruptly.

    Returns
    -------
    (xmin, ymin, xmax, ymax)

    Examples
    --------
    >>> chart("North Channel")
    (-80, -122, 80, 62)
    """
    return tuple(_strait(name)["chart"])


def strait(name: str = "North Channel", scale: float = 1) -> Field:
    """Return the sea lights in and around a box of degrees, as a field in kilometres.

    The lights are © OpenStreetMap contributors, under the Open Database License. The extract is
    from 2017 and incomplete: do not navigate by it.

    Parameters
    ----------
    name : {"North Channel", "Strait of Dover"}
    scale : float
        Multiplies every range. Above 1.5, some far lights may be missing, and pyproj is needed.

    Returns
    -------
    Field
        Its ``land`` is only drawn; `channel` counts it.

    Examples
    --------
    >>> strait("Strait of Dover")
    <Field of 18 sensors in a 42.43 x 55.67 km box, vertical crossing>
    """
    data = _strait(name)
    plane = Projection(tuple(data["center"]), data["distortion"])
    box = Curved.from_json(data["box"])
    land = [part.rings[0] for _, part in _land(name).parts()]
    return Field._of(_sensors(data["inside"] + data["outside"], scale, plane), box=box, land=land)


def lights(name: str = "North Channel", *, every: bool = False) -> list[Light]:
    """List the lights in and around a strait.

    They are the sensors of `strait`, in order: those in its box, and then those that reach it at
    1.5 times their range. With `every`, the other sensors of `channel` follow.

    Returns
    -------
    list of Light

    Examples
    --------
    >>> lights("North Channel")[0].name
    'Black Head'
    """
    data = _strait(name)
    rows = data["inside"] + data["outside"]
    if every:
        rows += data["further"]
    return [
        Light(x["name"], (x["lon"], x["lat"]), KM_PER_NAUTICAL_MILE * x["range"], x["height"])
        for x in rows
    ]


def _sensors(rows: list[dict[str, Any]], scale: float, plane: Projection) -> Sensors:
    km = checked_amount(scale, "scale") * KM_PER_NAUTICAL_MILE
    return read_sensors(
        centers=[(light["x"], light["y"]) for light in rows],
        radii=[km * light["range"] for light in rows],
        names=[light["name"] for light in rows],
        projection=plane,
    )


def _strait(name: str) -> dict[str, Any]:
    if name not in STRAITS:
        raise InvalidInput(f"There is no strait {name!r}; choose from {', '.join(STRAITS)}.")
    return _load("lights.json")["straits"][name]


@cache
def _land(name: str) -> Land:
    return Land.from_json(_load("shores.json")[name])


@cache
def _load(file: str) -> Any:
    return json.loads((resources.files(__package__) / "data" / file).read_bytes())
