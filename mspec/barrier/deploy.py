"""The usual ways to place sensors in an experiment.

Each function returns centres, for a `Field`, a `Channel` or `select`, and the same seed gives the
same ones again. A sensor that misses its aim may land outside a box, and counts if it reaches in.
"""

import math
import random
from collections.abc import Sequence
from numbers import Integral
from typing import Any

from mspec._base import (
    Point,
    checked_amount,
    checked_box,
    checked_count,
    checked_point,
    checked_positive,
)
from mspec.errors import InvalidInput, TooLarge

__all__ = ["along_line", "lattice", "uniform"]

_MOST = 5_000_000


def uniform(n: int, box: Sequence[float], *, seed: Any = 0) -> list[Point]:
    """Scatter n sensors independently and uniformly in a box.

    Parameters
    ----------
    n : int
    box : (xmin, ymin, xmax, ymax)
    seed : int or numpy.random.Generator

    Returns
    -------
    list of (x, y)

    Examples
    --------
    >>> [(round(x, 2), round(y, 2)) for x, y in uniform(2, (0, 0, 10, 5), seed=1)]
    [(1.34, 4.24), (7.64, 1.28)]
    """
    (xmin, ymin, xmax, ymax), rng = checked_box(box), _random(seed)
    return [(rng.uniform(xmin, xmax), rng.uniform(ymin, ymax)) for _ in range(_count(n))]


def along_line(
    n: int, start: Sequence[float], end: Sequence[float], *, jitter: float = 0, seed: Any = 0
) -> list[Point]:
    """Drop n sensors along a line, as from an aircraft.

    The line is divided into n equal parts, and a sensor is aimed at the middle of each.

    Parameters
    ----------
    n : int
    start, end : (x, y)
    jitter : float
        The standard deviation of a normal error in x, and of another in y.
    seed : int or numpy.random.Generator

    Returns
    -------
    list of (x, y)

    Examples
    --------
    >>> along_line(4, (0, 1), (8, 1))
    [(1.0, 1.0), (3.0, 1.0), (5.0, 1.0), (7.0, 1.0)]
    """
    (x0, y0), (x1, y1), n = checked_point(start, "start"), checked_point(end, "end"), _count(n)
    shares = ((i + 0.5) / n for i in range(n))
    return _missed([(x0 + a * (x1 - x0), y0 + a * (y1 - y0)) for a in shares], jitter, seed)


def lattice(
    spacing: float,
    box: Sequence[float],
    *,
    pattern: str = "square",
    jitter: float = 0,
    seed: Any = 0,
) -> list[Point]:
    """Aim a sensor at each point of a lattice in a box, row by row from the bottom.

    The first is half a spacing from the left side, and half a row from the bottom.

    Parameters
    ----------
    spacing : float
        The distance between neighbours.
    box : (xmin, ymin, xmax, ymax)
    pattern : {"square", "triangular"}
    jitter, seed
        As for `along_line`.

    Returns
    -------
    list of (x, y)

    Examples
    --------
    >>> lattice(2, (0, 0, 4, 4))
    [(1.0, 1.0), (3.0, 1.0), (1.0, 3.0), (3.0, 3.0)]
    """
    if pattern not in ("square", "triangular"):
        raise InvalidInput(f"pattern is {pattern!r}; use 'square' or 'triangular'.")
    spacing, (xmin, ymin, xmax, ymax) = checked_positive(spacing, "spacing"), checked_box(box)
    rise, stagger = (spacing, 0) if pattern == "square" else (spacing * math.sqrt(3) / 2, 0.5)
    columns, rows = (xmax - xmin) / spacing, (ymax - ymin) / rise
    if (columns + 1) * (rows + 1) > _MOST:
        raise TooLarge(f"A spacing of {spacing:g} puts more than {_MOST:,} sensors in this box.")
    steps = [
        (i + 0.5 - stagger * (j % 2), j + 0.5)
        for j in range(math.floor(rows + 0.5))
        for i in range(math.floor(columns + 0.5 + stagger * (j % 2)))
    ]
    aims = [(min(xmin + a * spacing, xmax), min(ymin + b * rise, ymax)) for a, b in steps]
    return _missed(aims, jitter, seed)


def _missed(aims: list[Point], jitter: float, seed: Any) -> list[Point]:
    """Add normal errors by Box and Muller's rule: of all Python's draws, only `random` is fixed."""
    jitter, rng = checked_amount(jitter, "jitter"), _random(seed)
    errors = ((math.sqrt(-2 * math.log(1 - rng.random())), math.tau * rng.random()) for _ in aims)
    return [
        (x + jitter * length * math.cos(angle), y + jitter * length * math.sin(angle))
        for (x, y), (length, angle) in zip(aims, errors, strict=True)
    ]


def _count(n: int) -> int:
    if (n := checked_count(n, "n")) > _MOST:
        raise TooLarge(f"n is {n:,}; the limit is {_MOST:,} sensors.")
    return n


def _random(seed: Any) -> Any:
    if hasattr(seed, "uniform"):  # a generator, of numpy's or of Python's
        return seed
    if not isinstance(seed, Integral | float | str | bytes | None):
        raise InvalidInput(f"seed is {seed!r:.40}; give an integer, or a numpy Generator.")
    return random.Random(int(seed) if isinstance(seed, Integral) else seed)
