"""Turn what a caller passes into plain floats and lists, or say what is wrong with it."""

from collections.abc import Iterable, Mapping, Set
from numbers import Integral
from typing import Any

from mspec._base.numbers import checked
from mspec._base.plane import Box, Point
from mspec.errors import InvalidInput

LARGEST = 1e300  # sums of a few lengths must not overflow


def checked_float(value: Any, what: str, signed: bool = True) -> float:
    """Return a finite number as a float. `what` names it in the error."""
    if type(value) is float and (-LARGEST if signed else 0) <= value <= LARGEST:
        return value
    number = checked(value, what, signed=signed)
    if not -LARGEST <= number <= LARGEST:
        raise InvalidInput(f"{what} must be at most {LARGEST:g} in size")
    return float(number)


def checked_amount(value: Any, what: str) -> float:
    return checked_float(value, what, signed=False)


def checked_positive(value: Any, what: str) -> float:
    if (number := checked_amount(value, what)) == 0:
        raise InvalidInput(f"{what} is 0; it must be positive.")
    return number


def checked_count(value: Any, what: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or value < 1:
        raise InvalidInput(f"{what} is {value!r}; it must be a positive integer.")
    return int(value)


def is_many(value: Any) -> bool:
    """Tell a collection from one value. Text is one value, and so is a 0-d array."""
    return (
        isinstance(value, Iterable)
        and not isinstance(value, str | bytes)
        and getattr(value, "ndim", 1) > 0
    )


def checked_list(values: Any, what: str, count: int | None = None) -> list[Any]:
    """List the values, of which there must be one for each of `count` sensors."""
    if not is_many(values) or isinstance(values, Mapping | Set):
        raise InvalidInput(f"{what} must be a sequence, not {type(values).__name__}.")
    listed = list(values)
    if count is not None and len(listed) != count:
        raise InvalidInput(f"{what} has {len(listed)} entries, but there are {count} sensors.")
    return listed


def checked_point(value: Any, what: str) -> Point:
    pair = value
    if type(value) is not tuple and is_many(value):
        pair = checked_list(value, what)
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise InvalidInput(f"{what} is {value!r}; it must be a pair of numbers.")
    return checked_float(pair[0], f"{what}: x"), checked_float(pair[1], f"{what}: y")


def checked_corners(box: Any) -> Box:
    listed = checked_list(box, "box")
    if len(listed) != 4:
        raise InvalidInput(f"box is {box!r}; give it as (xmin, ymin, xmax, ymax).")
    xmin, ymin, xmax, ymax = (checked_float(x, "A coordinate of box") for x in listed)
    return xmin, ymin, xmax, ymax


def checked_box(box: Any) -> Box:
    box = checked_corners(box)
    xmin, ymin, xmax, ymax = box
    if not (xmin < xmax and ymin < ymax):
        raise InvalidInput(f"box {box} has no area; it needs xmin < xmax and ymin < ymax.")
    return box
