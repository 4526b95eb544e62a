"""Turn what a caller passes into plain floats, or say what is wrong with it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from numbers import Integral
from typing import Any

from mspec._core.numbers import checked
from mspec.errors import InvalidInput

Point = tuple[float, float]
Box = tuple[float, float, float, float]
Names = tuple[str, ...] | None
Index = tuple[Any, ...] | None  # the labels of a DataFrame's rows

LARGEST = 1e300  # sums of a few lengths must not overflow


def finite(value: Any, what: str, signed: bool = True) -> float:
    """Return a finite number as a float. `what` names it in the error."""
    if type(value) is float and (-LARGEST if signed else 0) <= value <= LARGEST:
        return value
    number = checked(value, what, signed=signed)
    if not -LARGEST <= number <= LARGEST:
        raise InvalidInput(f"{what} must be at most {LARGEST:g} in size")
    return float(number)


def non_negative(value: Any, what: str) -> float:
    return finite(value, what, signed=False)


def positive(value: Any, what: str) -> float:
    if (number := non_negative(value, what)) == 0:
        raise InvalidInput(f"{what} is 0; it must be positive.")
    return number


def positive_integer(value: Any, what: str) -> int:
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


def in_order(values: Any, what: str, count: int | None = None) -> list[Any]:
    """List the values, of which there must be one for each of `count` sensors."""
    if not is_many(values) or isinstance(values, Mapping | Set):
        raise InvalidInput(f"{what} must be a sequence, not {type(values).__name__}.")
    listed = list(values)
    if count is not None and len(listed) != count:
        raise InvalidInput(f"{what} has {len(listed)} entries, but there are {count} sensors.")
    return listed


def sensor(i: int, names: Names) -> str:
    return f"sensor {i} ({names[i]})" if names and names[i] else f"sensor {i}"


def point(value: Any, what: str) -> Point:
    pair = in_order(value, what) if type(value) is not tuple and is_many(value) else value
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise InvalidInput(f"{what} is {value!r}; it must be a pair of numbers.")
    return finite(pair[0], f"{what}: x"), finite(pair[1], f"{what}: y")


def amounts(values: Any, what: str, count: int, names: Names) -> tuple[float, ...]:
    """Read one non-negative number for all sensors, or one for each."""
    if not is_many(values):
        return (non_negative(values, f"The {what}"),) * count
    listed = in_order(values, f"The {what} list", count)
    return tuple(non_negative(x, f"The {what} of {sensor(i, names)}") for i, x in enumerate(listed))


def has_index(values: Any) -> bool:
    """Tell a pandas Series or DataFrame from a list."""
    return hasattr(values, "reindex")


def aligned(values: Any, what: str, index: Index) -> Any:
    """Put a Series in the order of the DataFrame that the sensors came from, if they did."""
    if index is None or not has_index(values) or tuple(values.index) == index:
        return values
    if not values.index.is_unique or not set(index) <= set(values.index):
        raise InvalidInput(
            f"The index of {what} does not match that of the sensors. If its values are in the "
            "sensors' order, pass them with .to_numpy()."
        )
    return values.loc[list(index)].tolist()


def radii(values: Any, count: int, names: Names, index: Index) -> tuple[float, ...]:
    """Read radii in the sensors' order, or by a Series' index."""
    if _is_by_name(values, names, index):
        given = _by_sensor(values, "radii", count, names)
        if missing := [i for i in range(count) if i not in given]:
            raise InvalidInput(f"radii has no entry for {sensor(missing[0], names)}.")
        values = [given[i] for i in range(count)]
    return amounts(aligned(values, "radii", index), "radius", count, names)


def costs(cost: Any, count: int, names: Names, index: Index) -> tuple[float, ...]:
    """Read costs as radii are read, or by the sensors' numbers. One may be infinite."""
    is_labelled = has_index(cost) and index is None and _has_text(cost.index)
    if isinstance(cost, Mapping) or is_labelled or _is_by_name(cost, names, index):
        given = _by_sensor(cost, "cost", count, names)
        listed = [given.get(i, 1) for i in range(count)]
    elif is_many(cost):
        listed = in_order(aligned(cost, "cost", index), "The cost list", count)
    else:
        return amounts(1 if cost is None else cost, "cost", count, names)
    return tuple(
        math.inf if c == math.inf else non_negative(c, f"The cost of {sensor(i, names)}")
        for i, c in enumerate(listed)
    )


def _is_by_name(values: Any, names: Names, index: Index) -> bool:
    if not (names and has_index(values) and _has_text(values.index)):
        return False
    return index is None or not set(index) <= set(values.index)


def _has_text(labels: Iterable[Any]) -> bool:
    return any(isinstance(label, str) for label in labels)


def _by_sensor(values: Any, what: str, count: int, names: Names) -> dict[int, Any]:
    named = defaultdict(list)
    for i, name in enumerate(names or ()):
        named[name].append(i)
    given: dict[int, Any] = {}
    for key, value in values.items():
        meant = [key] if key in range(count) else named[key]
        if not meant:
            raise InvalidInput(f"{what} has the key {key!r}, which is no sensor's number or name.")
        if len(meant) > 1:
            raise InvalidInput(
                f"{what} has the key {key!r}, which names sensors {meant[0]} and {meant[1]}; "
                "use their numbers."
            )
        if meant[0] in given:
            raise InvalidInput(f"{what} has two entries for {sensor(int(meant[0]), names)}.")
        given[meant[0]] = value
    return given


def corners(box: Any) -> Box:
    listed = in_order(box, "box")
    if len(listed) != 4:
        raise InvalidInput(f"box is {box!r}; give it as (xmin, ymin, xmax, ymax).")
    xmin, ymin, xmax, ymax = (finite(x, "A coordinate of box") for x in listed)
    return xmin, ymin, xmax, ymax


def rectangle(box: Any) -> Box:
    xmin, ymin, xmax, ymax = box = corners(box)
    if not (xmin < xmax and ymin < ymax):
        raise InvalidInput(f"box {box} has no area; it needs xmin < xmax and ymin < ymax.")
    return xmin, ymin, xmax, ymax
