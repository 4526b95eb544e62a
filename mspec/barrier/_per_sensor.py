"""Read a value for each sensor: one for all, a list, a mapping or a pandas Series."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from mspec._base import checked_amount, checked_list, is_many
from mspec.errors import InvalidInput

Names = tuple[str, ...] | None
Index = tuple[Any, ...] | None  # the labels of a DataFrame's rows


def sensor_label(i: int, names: Names) -> str:
    return f"sensor {i} ({names[i]})" if names and names[i] else f"sensor {i}"


def read_amounts(values: Any, what: str, count: int, names: Names) -> tuple[float, ...]:
    """Read one non-negative number for all sensors, or one for each."""
    if not is_many(values):
        return (checked_amount(values, f"The {what}"),) * count
    listed = checked_list(values, f"The {what} list", count)
    return tuple(
        checked_amount(x, f"The {what} of {sensor_label(i, names)}") for i, x in enumerate(listed)
    )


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


def read_radii(values: Any, count: int, names: Names, index: Index) -> tuple[float, ...]:
    """Read radii in the sensors' order, or by a Series' index."""
    if _is_by_name(values, names, index):
        given = _by_sensor(values, "radii", count, names)
        if missing := [i for i in range(count) if i not in given]:
            raise InvalidInput(f"radii has no entry for {sensor_label(missing[0], names)}.")
        values = [given[i] for i in range(count)]
    return read_amounts(aligned(values, "radii", index), "radius", count, names)


def read_prices(cost: Any, count: int, names: Names, index: Index) -> tuple[float, ...]:
    """Read costs as radii are read, or by the sensors' numbers. One may be infinite."""
    is_labelled = has_index(cost) and index is None and _has_text(cost.index)
    if isinstance(cost, Mapping) or is_labelled or _is_by_name(cost, names, index):
        given = _by_sensor(cost, "cost", count, names)
        listed = [given.get(i, 1) for i in range(count)]
    elif is_many(cost):
        listed = checked_list(aligned(cost, "cost", index), "The cost list", count)
    else:
        return read_amounts(1 if cost is None else cost, "cost", count, names)
    return tuple(
        math.inf if c == math.inf else checked_amount(c, f"The cost of {sensor_label(i, names)}")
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
            raise InvalidInput(f"{what} has two entries for {sensor_label(int(meant[0]), names)}.")
        given[meant[0]] = value
    return given
