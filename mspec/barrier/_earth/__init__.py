"""The only place for pyproj and shapely. Neither loads until it is needed: the browser has none."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mspec.barrier._earth.coordinates import (
    MAX_DISTORTION,
    WGS84,
    Projection,
    System,
    are_same,
    are_swapped,
    check_degrees,
    degree_box,
    densified,
    find_system,
    fit_plane,
    map_distortion,
    metres_between,
    off_plane,
    onto_plane,
    region_around,
    reproject,
    wrapped,
)

if TYPE_CHECKING:
    from mspec.barrier._earth.shores import check_valid, sight, survey


def __getattr__(name: str) -> Any:
    if name in ("check_valid", "sight", "survey"):
        return getattr(import_module("mspec.barrier._earth.shores"), name)
    raise AttributeError(name)
